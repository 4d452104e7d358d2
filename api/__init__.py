"""Every job that a user can do, as a function: the one door to the packages below.

The commands and the window call these, so whatever a planner can do, a script can. The names that
`wastehawk` exports are public. The rest serves the window and the commands, and is private. Where
a job below needs nothing added, its module here only passes the name on, with `import x as x`.

A command imports the module of its job only when it runs. Numba, pandas and folium are imported
inside the functions that need them, so that the window opens before they are loaded.
"""
