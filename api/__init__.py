"""Every job that a user can do, as a function: the one door to the packages below.

The commands and the window call these, so whatever a planner can do, a script can. The names that
`wastehawk` exports are public. The rest serves the window and the commands, and is private.

Numba, pandas and the like are imported inside the functions that need them, so that a command
starts at once and the window opens before the solver is loaded.
"""
