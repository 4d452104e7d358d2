"""What keeps a real day up to date by itself: the sensors' feed and the crews' phones."""
