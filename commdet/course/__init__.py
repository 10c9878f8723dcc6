"""Lessons as pages with live views and questions, for the app and for a static site."""
