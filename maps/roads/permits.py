"""What a truck may do on a network. Trucks with equal permits share their searches.

Each street, barrier and turn has a `Passage`, which says who may pass. For one size of truck that
comes down to a *level*: open to through traffic, open only to reach a place there, or barred.
"""

from typing import NamedTuple

from ...core.model.driving import Driving, TruckSize
from ...core.model.roads import RoadNetwork
from ...core.model.signs import HEAVY_T, Limits, Passage

THROUGH, LOCAL, BARRED = range(3)

_LEVELS = {"yes": THROUGH, "destination": LOCAL, "no": BARRED}
# The load on the heaviest axle is assumed from the laden weight.
_AXLE_SHARE = 0.64
_HEAVIEST_AXLE_T = 11.5


class Permits(NamedTuple):
    """All that a graph depends on, apart from its roads."""

    levels: tuple[int, ...]
    """By passage: `THROUGH`, `LOCAL` or `BARRED`."""
    u_turns: bool
    """Whether a truck may turn round in mid-street."""
    turn_min: float
    closed: frozenset[int] = frozenset()
    """The streets that the planner has closed."""


def permits_for(roads: RoadNetwork, driving: Driving, size: TruckSize | None) -> Permits:
    """Return the permits of a truck, or without a `size` those of whichever truck has most."""
    levels = tuple(_level(passage, size) for passage in roads.rules.passages)
    if roads.signs is None:
        return Permits(levels, u_turns=True, turn_min=0)
    return Permits(levels, driving.u_turns, driving.turn_min)


def _level(passage: Passage, size: TruckSize | None) -> int:
    heavy = _LEVELS[passage.heavy]
    light = _LEVELS[passage.light]
    if size is None:
        return min(heavy, light)
    if _exceeds(size, passage.limits):
        return BARRED
    level = heavy if size.weight_t > HEAVY_T else light
    return max(level, LOCAL) if _exceeds(size, passage.through_limits) else level


def _exceeds(size: TruckSize, limits: Limits | None) -> bool:
    measures = dict(size, axle_t=min(size.weight_t * _AXLE_SHARE, _HEAVIEST_AXLE_T))
    return any(most is not None and measures[name] > most for name, most in limits or ())
