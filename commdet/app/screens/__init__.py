"""What each page shows. The scripts in pages/ put these together."""
