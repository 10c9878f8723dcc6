"""The user's work as one document: its actions, its written forms, and the views that it gives."""
