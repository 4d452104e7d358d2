"""The Leaflet page that plays a day, in the window and as a file of its own."""
