"""The forms for everything in a scenario but its points and roads."""
