"""Roads: from OpenStreetMap to the distances, times and lines of a truck's legs.

Reading a map: `files` or `download` give `elements`, whose tags `access` interprets, and `build`
joins them into the `RoadNetwork` that a scenario saves.

Driving on it: a truck's `permits` turn the network into a `graph` of allowed turns. `stops` and
`snapped` put each place on a street, `headings` chooses which way a truck faces there, and `routes`
searches between such stops for `matrices`, `legs` and `paths`. `travel` is the way in to all this.
"""
