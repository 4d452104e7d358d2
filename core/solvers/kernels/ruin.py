"""Taking strings of neighbouring visits out of their trips.

After Christiaens and Vanden Berghe's slack induction by string removals, with a trip between two
unloads in the place of their tour.
"""

from ...jit import inline_kernel, inner_kernel
from ..instance import Instance
from .random import below, uniform
from .route import list_idle, refresh, spot_of, touch, trip_start
from .work import UNSERVED, Work

_LONGEST_STRING = 10
_LONGEST_CLOSED = 100
_UNSERVED_AT_ONCE = 6
_TRIP_IS_CUT = -1.0  # marks a trip's last stop, in a field that `refresh` writes anew


@inner_kernel
def ruin(
    instance: Instance, work: Work, centre: int, mean_removed: float, changes_fleet: bool
) -> bool:
    """Remove strings around the visit `centre`. Fail if a route is late without them, as may be.

    If the tally `keeps_days`, they are all of its day. Otherwise a request loses every visit.
    If it `changes_fleet`, the centre's route is closed, or an unused vehicle is opened, or both.
    """
    strings, longest, tally, day = 0, 0, work.tally[0], instance.nodes[centre].day
    if changes_fleet:
        _change_fleet(instance, work, centre)
    for request in instance.near[instance.nodes[centre].request]:
        spot = work.spots[request, day if tally.keeps_days else some_day(instance, work, request)]
        v, position = spot.vehicle, spot.position
        if v < 0 or work.stops[v, work.stops[v, position].trip_end].km == _TRIP_IS_CUT:
            continue
        first, end = trip_start(instance, work, v, position), work.stops[v, position].trip_end
        if longest == 0:
            longest = min(_LONGEST_STRING, max(end - first, 3))
            strings = 1 + int(uniform(work.random) * max(1.0, 4 * mean_removed / (1 + longest) - 1))
        touch(work, v)
        work.stops[v, end].km = _TRIP_IS_CUT
        length = 1 + below(work.random, min(longest, end - first))
        _mark_string(instance, work, v, position, first, end, length)
        strings -= 1
        if strings == 0:
            break
    is_valid = True
    for v in work.touched[: tally.touched]:
        _close_gaps(instance, work, v)
        is_valid &= refresh(instance, work, v)
    for _ in range(0 if tally.keeps_days else min(tally.unserved, _UNSERVED_AT_ONCE)):
        _list_removed(work, take_unserved(work))
    return is_valid


@inline_kernel
def _change_fleet(instance: Instance, work: Work, centre: int) -> None:
    tally, v, kind = work.tally[0], spot_of(instance, work, centre).vehicle, below(work.random, 3)
    list_idle(instance, work)
    if kind > 0 and tally.idle > 0 and (instance.days == 1 or tally.keeps_days):
        tally.opened = work.idle[below(work.random, tally.idle)]
    if v < 0 or work.routes[v].served > _LONGEST_CLOSED or (kind == 2 and tally.opened >= 0):
        return
    tally.closed = instance.vehicles[v].twin
    if tally.opened >= 0 and instance.vehicles[tally.opened].twin == tally.closed:
        tally.opened = -1
    for position in range(1, work.routes[v].size + 1):
        if work.stops[v, position].node < instance.visits:
            _mark(instance, work, work.stops[v, position].node)


@inline_kernel
def some_day(instance: Instance, work: Work, request: int) -> int:
    """Return a random day on which `request` is served, or any if there is none."""
    day = below(work.random, instance.days) if instance.days > 1 else 0
    for _ in range(instance.days - 1):
        if work.spots[request, day].vehicle >= 0:
            break
        day = (day + 1) % instance.days
    return day


@inline_kernel
def take_unserved(work: Work) -> int:
    """Take a random request off the list of the unserved."""
    tally = work.tally[0]
    i = below(work.random, tally.unserved)
    tally.unserved -= 1
    visit, work.unserved[i] = work.unserved[i], work.unserved[tally.unserved]
    return visit


@inline_kernel
def _mark_string(
    instance: Instance, work: Work, v: int, position: int, first: int, end: int, length: int
) -> None:
    """Mark `length` visits around `position`; half the time, some in their midst are spared."""
    spared = 0
    if 1 < length < end - first and uniform(work.random) < 0.5:
        spared = 1 + below(work.random, end - first - length)
    span = length + spared
    lowest, highest = max(first, position - span + 1), min(position, end - span)
    start = lowest + below(work.random, highest - lowest + 1)
    before_spared = 1 + below(work.random, max(1, length - 1))
    for i in range(length):
        _mark(instance, work, work.stops[v, start + i + (spared if i >= before_spared else 0)].node)


@inline_kernel
def _mark(instance: Instance, work: Work, visit: int) -> None:
    node = instance.nodes[visit]
    if work.spots[node.request, node.day].is_removed:
        return
    _list_removed(work, visit)
    for each in range(node.first_of_pattern, node.end_of_pattern):
        if each == visit or not work.tally[0].keeps_days:
            spot = work.spots[node.request, instance.nodes[each].day]
            spot.is_removed = True
            touch(work, spot.vehicle)


@inline_kernel
def _list_removed(work: Work, visit: int) -> None:
    work.removed[work.tally[0].removed] = visit
    work.tally[0].removed += 1


@inline_kernel
def _close_gaps(instance: Instance, work: Work, v: int) -> None:
    """Drop the marked visits, and the stations that then have nothing to take."""
    stops, size, aboard = work.stops[v], 0, instance.vehicles[v].streams
    for position in range(1, work.routes[v].size + 1):
        number = stops[position].node
        node = instance.nodes[number]
        if number >= instance.visits:
            is_kept, aboard = aboard & node.streams != 0, aboard & ~node.streams
        else:
            spot = work.spots[node.request, node.day]
            is_kept, spot.is_removed, spot.vehicle = not spot.is_removed, False, UNSERVED
            aboard |= node.streams if is_kept else 0
        if is_kept:
            size += 1
            stops[size].node = number
    work.routes[v].size = size
