"""A file for each format that states its own structure."""
