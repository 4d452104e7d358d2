"""The compiled rules of a route, and the route search that is built on them.

Read them in this order:

- `rules` says whether a route is allowed and what it costs. `timing` chooses its departure and its
  breaks, and `labels` its unloads. `trials` offers these three to Python.
- `workspace` holds the plan that a search works on, and `route` keeps it true and undoes changes.
- `ruin`, `recreate` with `insertion`, and `exchange` are the moves.
- `search` anneals over the moves. `loading` takes a plan in, and hands it back.

Throughout, `v` is the number of a vehicle, and a position counts the stops of its route: 0 is the
start, 1 to `size` are its visits and stations, and `size + 1` is the end. A trip is the visits
between two unloads.
"""
