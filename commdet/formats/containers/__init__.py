"""Files that hold other files or several tables: archives and workbooks."""
