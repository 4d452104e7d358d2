"""What any part of the window is built from. Nothing here knows of scenarios or runs."""
