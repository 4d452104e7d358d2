"""The parts of `scripts/reference.py`: a template and a module for each page."""
