"""The compiled rules of a route, and the route search that is built on them.

Begin with `../instance.py`, which defines their words and tables. Then read in this order:

- `rules` says whether a route is allowed and what it costs. `timing` chooses its departure and its
  breaks, and `labels` its unloads. `trials` offers these three to Python.
- `workspace` holds the plan that a search works on, and `route` keeps it true and undoes changes.
- `ruin`, `recreate` and `exchange` are the moves. `recreate` asks `insertion` where a visit goes,
  which asks `estimates` for prices. `exchange` has `segments` draw what it trades.
- `search` anneals over the moves. `loading` takes a plan in.

Throughout, `v` is the number of a vehicle, and a position counts the stops of its route: 0 is the
start, 1 to `size` are its visits and stations, and `size + 1` is the end. A trip is the visits
between two unloads. `s` is the number of a station sequence, and a `rest` is a crew's break.
A range stops before its `end`, and includes its `last`.

A class such as `StopRow` is never instantiated: it describes a row of a numpy table. A row is a
view, so after `stop = stops[3]`, setting `stop.km` writes to the table. For the same reason,
numbers that kernels change are kept in a table of one row, such as `workspace.state[0]`.
"""
