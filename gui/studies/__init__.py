"""The Studies view: choose a study, watch it run, and apply what it finds."""
