"""Starting the web server, and what commdet adds to it."""
