"""The parts of scripts/wine.py: a Windows Python under wine, and what is run in it."""
