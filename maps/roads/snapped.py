"""The ways in which a truck may arrive at a place and leave it.

In mid-street a truck cannot turn, so a two-way street offers two stops for a bin, one facing each
way, and `headings` chooses between them. In a yard, such as a depot or a station, a truck may come
and go in either direction. At a junction it may come by any of the streets that meet there.
"""

from typing import NamedTuple

import numpy as np

from ...core.model.geo import LonLat
from .graph import arc_of, km_and_minutes
from .kernels.search import ENTRY
from .parts import Part
from .permits import LOCAL, THROUGH
from .routes import Pose
from .stops import Snaps

AT_JUNCTION_M = 8
"""A truck that stops this near a junction stands at it, and may come by any of its streets."""


class SnappedStop(NamedTuple):
    """Where and how a truck stands at a place. Equal stops have equal rows in the matrices."""

    place: LonLat
    kerb: LonLat
    off_road_km: float
    """What is driven beyond the kerb: nothing, unless the place is outside the network."""
    vertex: int
    """The last one before the kerb."""
    arrivals: tuple[Pose, ...]
    """A drive to it may end in any of these."""
    departures: tuple[Pose, ...]


def possible_stops(
    part: Part, snaps: Snaps, i: int, *, is_yard: bool, side: int = 0, reach_m: float
) -> list[SnappedStop]:
    """Return the stops to choose from for place `i`. A yard, where trucks turn, has one.

    `side` is 1 if the place must be on the truck's right, and -1 on its left. A stop within
    `reach_m` of a junction is moved to it.
    """
    graph = part.graph
    street = int(snaps.street[i])
    from_tail = int(snaps.offset[i])
    from_head = int(graph.street_weight[street]) - from_tail
    poses = [Pose(state, from_tail) for state in graph.states_of(arc_of(street, is_back=False))]
    poses += [Pose(state, from_head) for state in graph.states_of(arc_of(street, is_back=True))]
    stop = SnappedStop(
        place=tuple(snaps.place[i].tolist()),
        kerb=tuple(snaps.kerb[i].tolist()),
        off_road_km=float(snaps.gap_km[i]) if snaps.is_outside[i] else 0.0,
        vertex=int(snaps.vertex[i]),
        arrivals=tuple(poses),
        departures=tuple(pose for pose in poses if pose.state == graph.arc[pose.state]),
    )
    if side and snaps.side[i]:
        return _beside_kerb(part, stop, arc_of(street, is_back=side != snaps.side[i]))

    from_nearer_end = arc_of(street, is_back=from_head < from_tail)
    junction = graph.streets.arc_start[from_nearer_end]
    to_junction_km, _ = km_and_minutes(np.array(min(from_tail, from_head)))
    if to_junction_km * 1000 <= reach_m and graph.junction_level[junction] == THROUGH:
        stop = _at_junction(part, stop, from_nearer_end)
        may_turn = is_yard
    else:  # inside a restriction, a truck must remember how it came
        may_turn = is_yard or (graph.permits.u_turns and stop.arrivals == stop.departures)
    return [stop] if may_turn else _one_for_each_pose(part, stop)


def _at_junction(part: Part, stop: SnappedStop, arc: int) -> SnappedStop:
    """Move a stop to the junction at which `arc` starts."""
    graph = part.graph
    junction = graph.streets.arc_start[arc]
    arrivals = [
        Pose(state, int(graph.street_weight[graph.arc[state] // 2]))
        for state in graph.arriving(junction)
    ]
    leaving = [Pose(onward, 0) for onward in graph.leaving(junction)]
    # With the arrivals among the departures, what stands at the same junction is no drive away.
    departures = []
    for pose in leaving + arrivals:
        is_local = graph.arc_level[graph.arc[pose.state]] == LOCAL
        departures.append(pose._replace(extra=ENTRY) if is_local else pose)
    return stop._replace(
        kerb=tuple(graph.streets.arc_line(arc)[0].tolist()),
        arrivals=tuple(arrivals),
        departures=tuple(departures),
    )


def _one_for_each_pose(part: Part, stop: SnappedStop) -> list[SnappedStop]:
    """Return stops that a truck leaves facing the way it came."""
    poses = [pose for pose in stop.arrivals if part.holds[pose.state]]
    return [stop._replace(arrivals=(pose,), departures=(pose,)) for pose in poses]


def _beside_kerb(part: Part, stop: SnappedStop, arc: int) -> list[SnappedStop]:
    """Return the stops that face along `arc`. In a one-way street there may be only others."""
    graph = part.graph
    choices = _one_for_each_pose(part, stop)
    facing = [each for each in choices if graph.arc[each.arrivals[0].state] == arc] or choices
    if not graph.permits.u_turns:
        return facing

    def or_after_a_u_turn(own: Pose, poses: tuple[Pose, ...]) -> tuple[Pose, ...]:
        opposite = (pose for pose in poses if graph.arc[pose.state] != graph.arc[own.state])
        return own, *(pose._replace(extra=graph.turn_weight) for pose in opposite)

    return [
        each._replace(
            arrivals=or_after_a_u_turn(each.arrivals[0], stop.arrivals),
            departures=or_after_a_u_turn(each.departures[0], stop.departures),
        )
        for each in facing
    ]
