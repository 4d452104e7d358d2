"""The times at which each bin was seen: by its sensor, or by the crew that emptied it.

Here a bin is one stream at one site. Bins are numbered by site, and then by stream. Each begins
with a guess, so that it has a sighting before any time that is asked about.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..core.day.city import City
from ..core.model.schema import Bools, Floats, Ints
from .clock import DayClock
from .entries import Instant
from .journal import Journal
from .sensors import BinLevels, bin_levels
from .visits import CrewVisit

GUESS, READING, EMPTYING = range(3)
"""The kinds of sighting. At one instant, they count in this order."""

_GUESSED_MIN = -1.0
_NO_VISIT = -1
_SETTLING_MIN = 15
"""A reading so soon after a mark may be from before the lift."""
_RIM = 1.02
"""A sensor that reads full, and no more than this, cannot see what lies beside the bin."""


class Sightings(NamedTuple):
    """Parallel arrays, in order of bin and then of time."""

    bin: Ints
    at_min: Floats
    kind: Ints
    found_kg: Floats
    """NaN at an emptying that was neither weighed nor judged."""
    is_at_the_rim: Bools
    follows_emptying: Bools
    visit: Ints
    """An emptying's index among the visits."""

    @property
    def left_kg(self) -> Floats:
        return np.where(self.kind == EMPTYING, 0.0, self.found_kg)


def before(values: np.ndarray) -> np.ndarray:
    """Return for each sighting the value of the one before. For a guess, that means nothing."""
    return np.roll(values, 1)


def bin_sizes_kg(city: City) -> Floats:
    """Return the capacities by [point, stream]: 0 where there is no bin, as at a pickup."""
    sizes_kg = np.zeros((city.point_count, len(city.scenario.streams)))
    for point, place in enumerate(city.places[: len(city.points)]):
        sizes_kg[point] = place.bin_kg
    return sizes_kg


def with_later_guess(seen: Sightings, bins: Bools, at_min: float, kg: Floats) -> Sightings:
    """Guess some bins anew, just before a minute by which they have not been seen."""
    is_moved = (seen.kind == GUESS) & bins[seen.bin]
    return seen._replace(
        at_min=np.where(is_moved, at_min + _GUESSED_MIN, seen.at_min),
        found_kg=np.where(is_moved, kg[seen.bin], seen.found_kg),
    )


def readings_of(
    city: City,
    journal: Journal,
    day_starts: Sequence[Instant],
    until: Instant,
    emptyings: Sequence[CrewVisit],
) -> BinLevels:
    """Return the good readings that matter: the last of each day, and before each emptying."""
    rows = [(city.place_of[v.stop], stream, v.at) for v in emptyings for stream in v.streams]
    points, streams, instants = np.reshape(rows, (-1, 3)).astype(np.int64).T
    emptied = points, streams, instants
    return bin_levels(city.scenario, city.points, journal, day_starts, until, emptied)


def sightings(
    city: City,
    clock: DayClock,
    guessed_kg: Floats,
    readings: BinLevels,
    emptyings: Sequence[CrewVisit],
) -> Sightings:
    """Join all that was seen since the midnight of `clock`."""
    count = guessed_kg.size
    guessed = _of_kind(GUESS, np.arange(count), np.full(count, _GUESSED_MIN), guessed_kg.ravel())
    parts = guessed, _sensed(city, clock, readings), _emptied(city, clock, emptyings)
    joined = Sightings._make(map(np.concatenate, zip(*parts, strict=True)))
    order = np.lexsort((joined.kind, joined.at_min, joined.bin))
    seen = _rows(joined, order[joined.at_min[order] >= _GUESSED_MIN])
    is_soon = seen.at_min - before(seen.at_min) < _SETTLING_MIN
    is_unsettled = (seen.kind == READING) & (before(seen.kind) == EMPTYING) & is_soon
    return _rows(seen, ~is_unsettled)


def _sensed(city: City, clock: DayClock, readings: BinLevels) -> Sightings:
    bins = readings.point * len(city.scenario.streams) + readings.stream
    is_within_rim = readings.kg <= _RIM * bin_sizes_kg(city).ravel()[bins]
    sensed = _of_kind(READING, bins, clock.minutes(readings.at), readings.kg)
    return sensed._replace(
        is_at_the_rim=readings.is_full & is_within_rim, follows_emptying=readings.follows_emptying
    )


def _emptied(city: City, clock: DayClock, emptyings: Sequence[CrewVisit]) -> Sightings:
    rows = []
    found_kg = []
    for number, visit in enumerate(emptyings):
        point = city.place_of[visit.stop]
        for stream in visit.streams:
            rows.append((point * len(city.scenario.streams) + stream, visit.at, number))
            judged_kg = visit.fill.get(stream, np.nan) * city.places[point].bin_kg[stream]
            found_kg.append(visit.kg.get(stream, judged_kg))
    bins, instants, numbers = np.reshape(rows, (-1, 3)).astype(np.int64).T
    emptied = _of_kind(EMPTYING, bins, clock.minutes(instants), np.array(found_kg))
    return emptied._replace(visit=numbers)


def _of_kind(kind: int, bins: Ints, at_min: Floats, found_kg: Floats) -> Sightings:
    count = len(bins)
    never = np.zeros(count, dtype=bool)
    no_visit = np.full(count, _NO_VISIT)
    return Sightings(bins, at_min, np.full(count, kind), found_kg, never, never, no_visit)


def _rows(seen: Sightings, rows: Ints | Bools) -> Sightings:
    return Sightings._make(column[rows] for column in seen)
