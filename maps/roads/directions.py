"""A drive in words: where to turn, into which street, and how far to follow it.

A driver is told only what is easy to miss: a turn at a junction, a fork, a roundabout's exit, or
a new street name. A bend in the road is no instruction.
"""

from itertools import pairwise
from typing import Literal, NamedTuple

import numpy as np

from ...core.model.geo import LonLat, great_circle_km
from ...core.model.schema import Floats
from ...core.text import tr, translatable
from .compass import bearing_deg, turn_deg
from .graph import row
from .snapped import SnappedStop
from .travel import RoadTravel

Turn = Literal["ahead", "bear_left", "bear_right", "left", "right", "back", "roundabout"]

_WORDS: dict[Turn, tuple[str, str]] = {  # with the street's name, and without
    "ahead": (translatable("straight on into {street}"), translatable("straight on")),
    "bear_left": (translatable("bear left into {street}"), translatable("keep left")),
    "bear_right": (translatable("bear right into {street}"), translatable("keep right")),
    "left": (translatable("left into {street}"), translatable("turn left")),
    "right": (translatable("right into {street}"), translatable("turn right")),
    "back": (translatable("turn round into {street}"), translatable("turn round")),
    "roundabout": (
        translatable("roundabout, exit {exit} into {street}"),
        translatable("roundabout, exit {exit}"),
    ),
}
_COMPASS = (
    *(translatable("north"), translatable("north-east"), translatable("east")),
    *(translatable("south-east"), translatable("south"), translatable("south-west")),
    *(translatable("west"), translatable("north-west")),
)
_STRAIGHT_DEG = 25
"""Up to this angle, a driver goes straight on."""
_BEAR_DEG = 45
"""Up to this angle a driver bears left or right, and beyond it turns."""
_SIDE_DEG = 30
"""A place within this angle of dead ahead or behind is on neither side."""
_WALK_KM = 0.03
"""A shorter walk to a bin, or a shorter stretch of street, is not worth a mention."""
_SIGHT_KM = 0.015
"""How far from a junction a street's direction is judged."""
_ONE_METRE_KM = 0.001


class Instruction(NamedTuple):
    """A turn, and the stretch that follows it."""

    turn: Turn
    street: str
    km: float
    exit: int = 0
    """Of a roundabout."""


class Directions(NamedTuple):
    """The way to one stop."""

    steps: list[Instruction]
    heading_deg: float | None
    """Which way to set off, where a truck has a choice."""
    side: int
    """Where the destination lies: 1 on the right, -1 on the left, 0 if neither."""
    walk_km: float
    """From where the truck stops."""

    def words(self) -> list[str]:
        """Return a phrase for each step, and then where to look for the destination."""
        told = [
            tr("{step}, {length}", step=self._phrase(i), length=_length(step.km))
            for i, step in enumerate(self.steps)
        ]
        if self.side:
            told.append(tr("on the right") if self.side > 0 else tr("on the left"))
        if self.walk_km > _WALK_KM:
            told.append(tr("{length} from the truck", length=_length(self.walk_km)))
        return told

    def _phrase(self, i: int) -> str:
        turn, street, _, exits = self.steps[i]
        if i == 0 and self.heading_deg is not None:
            point = tr(_COMPASS[round(self.heading_deg / 45) % 8])
            return tr("{point} along {street}", point=point, street=street) if street else point
        if i == 0 and turn == "ahead" and street:
            return tr("along {street}", street=street)
        is_same = i > 0 and street == self.steps[i - 1].street and turn not in ("left", "right")
        with_name, without_name = _WORDS[turn]
        return tr(with_name if street and not is_same else without_name, street=street, exit=exits)


def directions(travel: RoadTravel, origin: LonLat, destination: LonLat) -> Directions:
    """Return the way from one place to another. Stretches off the streets are left out."""
    drive = travel.drive(origin, destination)
    start, end = travel.snapped_stops([origin, destination])
    steps = _steps(travel, drive.pieces) if drive.pieces else []
    walk_km = 0.0 if end.off_road_km else float(great_circle_km(end.kerb, end.place))
    if not steps:
        return Directions([], None, 0, walk_km)
    line = np.concatenate([line for _, line in drive.pieces])
    heading_deg = _bearing_from(line) if len(start.departures) > 1 else None
    arriving_deg = _bearing_from(line[::-1]) + 180
    return Directions(steps, heading_deg, _side(arriving_deg, end), walk_km)


def _steps(travel: RoadTravel, pieces: list[tuple[int, Floats]]) -> list[Instruction]:
    rules = travel.area.layout.roads.rules
    km = [float(great_circle_km(line[:-1], line[1:]).sum()) for _, line in pieces]
    names = [rules.names[rules.street_name[arc // 2]] for arc, _ in pieces]
    steps = [Instruction("ahead", names[0], km[0])]
    for i, ((before, _), (arc, _)) in enumerate(pairwise(pieces), start=1):
        last = steps[-1]
        if rules.is_roundabout[before // 2] and last.turn == "roundabout":
            exits = last.exit + 1 if _has_exit(travel, before) else last.exit
            steps[-1] = Instruction("roundabout", names[i], last.km + km[i], exits)
        elif turn := _turn(travel, before, arc, is_renamed=names[i] not in ("", last.street)):
            if last.turn == "ahead" and last.km < _WALK_KM and len(steps) > 1:  # a mere crossing
                steps[-2:] = [steps[-2]._replace(km=steps[-2].km + last.km)]
            steps.append(Instruction(turn, names[i], km[i]))
        else:
            steps[-1] = last._replace(km=last.km + km[i])
    if steps[-1].turn == "roundabout" and rules.is_roundabout[pieces[-1][0] // 2]:
        steps[-1] = steps[-1]._replace(turn="ahead")  # the stop comes before any exit is taken
    if steps[0].km < _ONE_METRE_KM:  # a truck at a junction begins with its turn
        return steps[1:]
    return steps


def _turn(travel: RoadTravel, before: int, arc: int, *, is_renamed: bool) -> Turn | None:
    """Return what a driver must be told between two arcs, if anything."""
    graph = travel.part.graph
    rules = travel.area.layout.roads.rules
    if arc == before ^ 1:
        return "back"
    if rules.is_roundabout[arc // 2] and not rules.is_roundabout[before // 2]:
        return "roundabout"
    arriving = _bearing_from(graph.streets.arc_line(before ^ 1)) + 180

    def angle_to(onward: int) -> float:
        return turn_deg(arriving, _bearing_from(graph.streets.arc_line(onward)))

    angle = angle_to(arc)
    legal = graph.arc[row(graph.forward, before)[0]].tolist()
    others = [angle_to(other) for other in legal if other not in (arc, before ^ 1)]
    is_junction = rules.has_room[graph.streets.arc_start[arc]]
    if abs(angle) > _BEAR_DEG and (is_junction or is_renamed):
        return "right" if angle > 0 else "left"
    # At a fork, what counts is the other branch.
    if rivals := [other for other in others if abs(other) < abs(angle) + _STRAIGHT_DEG]:
        return "bear_right" if angle > min(rivals, key=abs) else "bear_left"
    if not is_renamed:
        return None
    if abs(angle) <= _STRAIGHT_DEG:
        return "ahead"
    return "bear_right" if angle > 0 else "bear_left"


def _has_exit(travel: RoadTravel, arc: int) -> bool:
    """Tell whether a street leads off the roundabout at the end of one of its arcs."""
    roads = travel.area.layout.roads
    streets = roads.unpacked
    leaving = np.flatnonzero(streets.arc_start == streets.arc_end[arc])
    is_against = streets.one_way[leaving // 2] & (leaving % 2 == 1)
    return bool((~is_against & ~roads.rules.is_roundabout[leaving // 2]).any())


def _bearing_from(line: Floats) -> float:
    """Return the direction in which a line sets off, as a driver would judge it."""
    is_in_sight = great_circle_km(line[0], line) >= _SIGHT_KM
    return bearing_deg(line[0], line[is_in_sight.argmax() if is_in_sight.any() else -1])


def _side(heading_deg: float, stop: SnappedStop) -> int:
    """Return 1 if a place lies to the right of a truck, -1 to its left, and otherwise 0."""
    kerb, place = np.array([stop.kerb, stop.place])
    angle = turn_deg(heading_deg, bearing_deg(kerb, place))
    is_clear = (
        great_circle_km(kerb, place) > _ONE_METRE_KM and _SIDE_DEG < abs(angle) < 180 - _SIDE_DEG
    )
    return int(np.sign(angle)) if is_clear else 0


def _length(km: float) -> str:
    if km >= 0.995:
        return tr("{km:,.1f} km", km=km)
    return tr("{metres:,.0f} m", metres=max(10, round(km * 1000, -1)))
