"""Installing Wastehawk with nothing but Python, for `start.py` and for `launch.py`."""
