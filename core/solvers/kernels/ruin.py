"""The first half of ruin and recreate: taking visits out of the plan.

A ruin picks a visit as its centre, and cuts a string of consecutive visits out of each of a few
trips nearby. That leaves room in several trips of one neighbourhood, so that `recreate` has real
choices. It follows Christiaens and Vanden Berghe's slack induction by string removals, with a trip
between two unloads in the place of their tour.

Visits are first marked, and then all taken out at once, so that positions hold while it chooses.
"""

from enum import IntEnum

from ...jit import inline_kernel, inner_kernel
from ..instance import NO_VEHICLE, Instance
from .random import below, chance, draw, uniform, weighted
from .route import list_idle, placement_of, refresh, touch, trip_start
from .workspace import Workspace

_LONGEST_STRING = 10
_SHORT_TRIP = 3
"""A trip with fewer visits limits the length of strings no further than this."""
_SPLIT_STRING_SHARE = 0.5
"""Of the strings: these spare some visits in their midst."""
_MOST_VISITS_CLOSED = 100
"""A route with more is never closed, as it would take too long to put them all back."""
_UNSERVED_AT_ONCE = 6
"""How many unserved requests get another chance with each ruin."""
_TRIP_IS_CUT = -1.0
"""Marks a trip that has lost a string, as the `km` of its end. `refresh` writes that anew."""


class _FleetMove(IntEnum):
    CLOSE = 0
    """Empty the centre's route, and let no unused vehicle of its type take its place."""
    REPLACE = 1
    """Do that, and bring an unused vehicle of another type into use."""
    OPEN = 2
    """Only bring an unused vehicle into use."""


_FLEET_MOVES = weighted({_FleetMove.CLOSE: 1, _FleetMove.REPLACE: 1, _FleetMove.OPEN: 1})


@inner_kernel
def ruin(
    instance: Instance, workspace: Workspace, centre: int, mean_removed: float, changes_fleet: bool
) -> bool:
    """Remove strings around the visit `centre`, and list them in `workspace.removed`.

    If the state `keeps_days`, they are all of the centre's day. Otherwise a request loses every
    visit. Return False if a route breaks a rule without them, as it can if a visit was a shortcut.
    """
    state = workspace.state[0]
    if changes_fleet:
        _change_fleet(instance, workspace, centre)
    _mark_strings(instance, workspace, centre, mean_removed)
    is_allowed = True
    for v in workspace.touched[: state.touched_count]:
        _take_out_marked(instance, workspace, v)
        is_allowed &= refresh(instance, workspace, v)
    if not state.keeps_days:
        for _ in range(min(state.unserved_count, _UNSERVED_AT_ONCE)):
            list_removed(workspace, take_unserved(workspace))
    return is_allowed


@inline_kernel
def _change_fleet(instance: Instance, workspace: Workspace, centre: int) -> None:
    """Close the centre's route, or open an unused vehicle, or both."""
    state = workspace.state[0]
    move = draw(workspace.random, _FLEET_MOVES)
    list_idle(instance, workspace)
    can_open = state.idle_count > 0 and (instance.days == 1 or state.keeps_days)
    if move != _FleetMove.CLOSE and can_open:
        state.opened_vehicle = workspace.idle[below(workspace.random, state.idle_count)]
        if move == _FleetMove.OPEN:
            return
    v = placement_of(instance, workspace, centre).vehicle
    if v == NO_VEHICLE or workspace.routes[v].served > _MOST_VISITS_CLOSED:
        return
    state.closed_type = instance.vehicles[v].type
    opened = state.opened_vehicle
    if opened != NO_VEHICLE and instance.vehicles[opened].type == state.closed_type:
        state.opened_vehicle = NO_VEHICLE
    for position in range(1, workspace.routes[v].size + 1):
        if workspace.stops[v, position].node < instance.visits:
            _mark(instance, workspace, workspace.stops[v, position].node)


@inline_kernel
def _mark_strings(
    instance: Instance, workspace: Workspace, centre: int, mean_removed: float
) -> None:
    """Mark one string in each of the trips nearest to `centre`."""
    keeps_days, centre_day = workspace.state[0].keeps_days, instance.nodes[centre].day
    strings_left = longest = 0
    for request in instance.near[instance.nodes[centre].request]:
        day = centre_day if keeps_days else some_day(instance, workspace, request)
        placement = workspace.placements[request, day]
        v, position = placement.vehicle, placement.position
        if v == NO_VEHICLE:
            continue
        end = workspace.stops[v, position].trip_end
        if workspace.stops[v, end].km == _TRIP_IS_CUT:
            continue
        first = trip_start(instance, workspace, v, position)
        if longest == 0:  # the first trip sets the scale
            longest = min(_LONGEST_STRING, max(end - first, _SHORT_TRIP))
            # Lengths and counts are both uniform, so their product has the mean that was asked for.
            most_strings = max(1.0, 4 * mean_removed / (1 + longest) - 1)
            strings_left = 1 + int(uniform(workspace.random) * most_strings)
        touch(workspace, v)
        workspace.stops[v, end].km = _TRIP_IS_CUT
        length = 1 + below(workspace.random, min(longest, end - first))
        _mark_string(instance, workspace, v, position, first, end, length)
        strings_left -= 1
        if strings_left == 0:
            break


@inline_kernel
def _mark_string(
    instance: Instance,
    workspace: Workspace,
    v: int,
    position: int,
    first: int,
    end: int,
    length: int,
) -> None:
    """Mark `length` visits around `position`, in the trip that runs from `first` up to `end`."""
    spared = 0
    if 1 < length < end - first and chance(workspace.random, _SPLIT_STRING_SHARE):
        spared = 1 + below(workspace.random, end - first - length)
    span = length + spared
    earliest, latest = max(first, position - span + 1), min(position, end - span)
    start = earliest + below(workspace.random, latest - earliest + 1)
    before_spared = 1 + below(workspace.random, max(1, length - 1))
    for i in range(length):
        offset = i if i < before_spared else i + spared
        _mark(instance, workspace, workspace.stops[v, start + offset].node)


@inline_kernel
def _mark(instance: Instance, workspace: Workspace, visit: int) -> None:
    """Mark `visit` for removal and, unless days are kept, the other visits of its pattern."""
    node = instance.nodes[visit]
    if workspace.placements[node.request, node.day].is_marked:
        return
    list_removed(workspace, visit)
    for each in range(node.first_of_pattern, node.end_of_pattern):
        if each == visit or not workspace.state[0].keeps_days:
            placement = workspace.placements[node.request, instance.nodes[each].day]
            placement.is_marked = True
            touch(workspace, placement.vehicle)


@inline_kernel
def _take_out_marked(instance: Instance, workspace: Workspace, v: int) -> None:
    """Drop the marked visits of route `v`, and the stations that then have nothing to take."""
    stops = workspace.stops[v]
    aboard = instance.vehicles[v].streams
    size = 0
    for position in range(1, workspace.routes[v].size + 1):
        number = stops[position].node
        node = instance.nodes[number]
        if number < instance.visits:
            placement = workspace.placements[node.request, node.day]
            is_kept = not placement.is_marked
            placement.is_marked = False
            placement.vehicle = NO_VEHICLE  # `refresh` enters those that are kept again
            if is_kept:
                aboard |= node.streams
        else:
            is_kept = aboard & node.streams != 0
            aboard &= ~node.streams
        if is_kept:
            size += 1
            stops[size].node = number
    workspace.routes[v].size = size


@inline_kernel
def some_day(instance: Instance, workspace: Workspace, request: int) -> int:
    """Return a random day on which `request` is served, or any if there is none."""
    day = below(workspace.random, instance.days) if instance.days > 1 else 0
    for _ in range(instance.days - 1):
        if workspace.placements[request, day].vehicle != NO_VEHICLE:
            break
        day = (day + 1) % instance.days
    return day


@inline_kernel
def list_removed(workspace: Workspace, visit: int) -> None:
    """Put `visit` on the list of those that `recreate` is to insert."""
    state = workspace.state[0]
    workspace.removed[state.removed_count] = visit
    state.removed_count += 1


@inline_kernel
def list_unserved(workspace: Workspace, visit: int) -> None:
    """Put the request of `visit` on the list of the unserved."""
    state = workspace.state[0]
    workspace.unserved[state.unserved_count] = visit
    state.unserved_count += 1


@inline_kernel
def take_unserved(workspace: Workspace) -> int:
    """Take a random request off the list of the unserved, and return a visit of it."""
    state = workspace.state[0]
    i = below(workspace.random, state.unserved_count)
    visit = workspace.unserved[i]
    state.unserved_count -= 1
    workspace.unserved[i] = workspace.unserved[state.unserved_count]
    return visit
