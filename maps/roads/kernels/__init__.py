"""Compiled searches over a road network. They release the GIL, so the window runs on."""
