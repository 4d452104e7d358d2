"""The streets of a scenario, as plain arrays."""

from .schema import ArrayRecord


class RoadNetwork(ArrayRecord):
    """Directed streets that a truck may drive."""
