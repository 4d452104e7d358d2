"""From sites and streams to a first believable week: depot, stations, trucks, shifts and costs."""
