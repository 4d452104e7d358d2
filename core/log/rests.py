"""When nobody works: the nights and days off between shifts."""

from .records import DayLog

_SHORTEST_MIN = 60
"""A shorter gap between two shifts is a handover, not a rest."""


def rests(log: DayLog) -> list[tuple[float, float]]:
    """Return the spans in which no truck is on duty. A truck without shifts always is."""
    if not log.duties or not all(truck.type.shifts for truck in log.trucks):
        return []
    busy = [(start_min, end_min) for _, start_min, end_min in (*log.duties, *log.tours)]
    found = []
    free_min = log.start_min
    for start_min, end_min in [*sorted(busy), (log.end_min, log.end_min)]:
        if start_min - free_min >= _SHORTEST_MIN:
            found.append((free_min, start_min))
        free_min = max(free_min, end_min)
    return found
