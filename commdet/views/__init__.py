"""What is drawn: pure functions from networks and results to data, and browser/ to draw them."""
