"""Layouts, colours and charts: pure functions from networks and results to what is drawn."""
