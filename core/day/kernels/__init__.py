"""The simulator's compiled loops. They have a folder of their own, and so a cache of their own."""
