"""What one browser tab has chosen, and its form in a link."""
