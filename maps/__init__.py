"""Coordinates, point files, road networks and the Leaflet page.

Private: the public API is what `wastehawk` itself exports.
"""
