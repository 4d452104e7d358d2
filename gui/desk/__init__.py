"""What the window shows and does, apart from how it looks. Only `desk` and `clock` use Qt."""
