"""A study in words, tables and charts: for the report, the window and the terminal."""
