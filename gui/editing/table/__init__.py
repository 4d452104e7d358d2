"""The table of a scenario's points."""
