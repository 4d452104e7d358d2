"""The private drives that the scenario's own trucks may use: those to its depots and stations."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from ...core.model.geo import LonLat, flat_km
from ...core.model.scenario import Scenario
from ...core.model.schema import Floats
from .elements import Way

_NEAR_KM = 0.3


def yards_of(scenario: Scenario) -> list[LonLat]:
    return list(dict.fromkeys(site.position for site in (*scenario.depots, *scenario.stations)))


def drives_to(
    yards: Sequence[LonLat], private: Sequence[Way], public: Sequence[Floats]
) -> list[Way]:
    """Return the private ways that lead to a yard, if it lies nearer to one than to any street."""
    if not (yards and private):
        return []
    to_public = Lines(public)
    to_private = Lines([np.reshape(way.positions, (-1, 2)) for way in private])
    ways_at = defaultdict(list)
    for number, way in enumerate(private):
        for node in way.nodes:
            ways_at[node].append(number)
    found: set[int] = set()
    for yard in yards:
        nearest, gap_km = to_private.nearest(yard)
        is_on_a_drive = gap_km < min(_NEAR_KM, to_public.nearest(yard)[1])
        waiting = [nearest] if is_on_a_drive else []
        while waiting:
            if (number := waiting.pop()) not in found:
                found.add(number)
                waiting += [other for node in private[number].nodes for other in ways_at[node]]
    return [private[number] for number in sorted(found)]


def _gaps_km(place: LonLat, starts: Floats, ends: Floats) -> Floats:
    """Return how far a place is from each of some straight segments."""
    origin = np.array(place)
    start = flat_km(starts, origin)
    along = flat_km(ends, origin) - start
    start = start - flat_km(origin[None], origin)
    share = -(start * along).sum(axis=1) / np.maximum((along**2).sum(axis=1), 1e-12)
    return np.hypot(*(start + np.clip(share, 0, 1)[:, None] * along).T)


class Lines:
    """Some ways, among which to find the nearest."""

    def __init__(self, lines: Sequence[Floats]) -> None:
        vertices = np.concatenate([np.empty((0, 2)), *lines])
        way = np.repeat(np.arange(len(lines)), [len(line) for line in lines])
        is_placed = np.isfinite(vertices).all(axis=1)
        is_segment = (way[:-1] == way[1:]) & is_placed[:-1] & is_placed[1:]
        self._starts = vertices[:-1][is_segment]
        self._ends = vertices[1:][is_segment]
        self._way = way[1:][is_segment]

    def nearest(self, place: LonLat) -> tuple[int, float]:
        """Return the number of the nearest way, and the distance to it."""
        if not len(self._starts):
            return 0, np.inf
        gaps = _gaps_km(place, self._starts, self._ends)
        return int(self._way[gaps.argmin()]), float(gaps.min())
