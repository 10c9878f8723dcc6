"""Work for the pages: cached, and done in processes that can be stopped."""
