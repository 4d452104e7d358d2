"""Choosing when a route departs, and where its breaks fall.

A crew that is paid by the minute should not leave early only to wait at a locked gate, and a break
is best taken where the truck would stand idle anyway. A timing is a departure together with a
position for each break. This module proposes timings, and the rules check each one.

The quick choice tries up to three departures, and places the breaks greedily for each. The thorough
one tries every placing of the breaks. For a given placing, the cost is a piecewise linear function
of the departure, so it needs to try only the departures at which that function bends or jumps.
"""

import math
from typing import NamedTuple

from ...jit import inline_kernel, inner_kernel
from ..instance import TOLERANCE, BreakRow, Instance, NodeRow, VehicleRow
from .rules import (
    DUE,
    LATE_BREAK,
    NO_BREAK,
    NOT_TAKEN,
    SOFT_FAULTS,
    STATION_HOURS,
    WINDOW,
    LoadCheck,
    RouteTimeline,
    RuleCheck,
    TimeRow,
    check_loads,
    check_times,
    is_owed,
)

_TOO_LATE = WINDOW | STATION_HOURS | LATE_BREAK | DUE
"""The faults that leaving later cannot mend."""
_WORSE_THAN_ANY_FAULTS = 2**62
"""Sets of faults are compared as numbers, so that having none is best."""
_QUICK_DEPARTURES = 3
_JUST_AFTER_MIN = 1e-5
"""A step past the moment at which a window closes."""
_MOST_STOPS_TIMED = 300_000
"""The thorough choice gives up once the rules have followed this many stops for one route."""
_LEAST_GAIN = 1e-9
_STANDSTILL = 1e-12
"""A pace at which a moment of the route counts as not moving with the departure."""


class _BestTiming(NamedTuple):
    """The best so far: by faults first, then by cost. Its breaks are each one's `best_after`."""

    faults: int
    cost: float
    depart_min: float


@inline_kernel
def check_route(
    instance: Instance, v: int, timeline: RouteTimeline, size: int, is_thorough: bool
) -> tuple[LoadCheck, RuleCheck]:
    """Apply the rules of load and of time, at a good timing or, if `is_thorough`, at the best."""
    vehicle = instance.vehicles[v]
    loads = check_loads(instance, v, timeline, size)
    if vehicle.breaks or counts_duty(vehicle):
        is_thorough &= not loads.faults and timeline.penalty_per_min == math.inf
        return loads, _choose_timing(instance, v, timeline, size, is_thorough)
    return loads, check_times(instance, v, timeline, size, vehicle.ready_min)


@inline_kernel
def counts_duty(vehicle: VehicleRow) -> bool:
    """Tell whether the time from departure to arrival is paid or limited."""
    is_paid = vehicle.cost_per_min + vehicle.overtime_per_min + vehicle.balance_cost > 0
    return is_paid or vehicle.longest_min < math.inf


@inner_kernel
def _choose_timing(
    instance: Instance, v: int, timeline: RouteTimeline, size: int, is_thorough: bool
) -> RuleCheck:
    """Leave at once, or later by what costs the requests nothing, or later by all the idle time.

    The best timing is left in `timeline`.
    """
    vehicle = instance.vehicles[v]
    best = _BestTiming(_WORSE_THAN_ANY_FAULTS, math.inf, 0.0)
    check = RuleCheck(0.0, 0, 0.0)
    depart_min = vehicle.ready_min
    for attempt in range(_QUICK_DEPARTURES):
        check = _place_breaks(instance, v, timeline, size, depart_min)
        best = _better_timing(best, timeline, check, depart_min)
        is_last = attempt == _QUICK_DEPARTURES - 1
        if is_last or not counts_duty(vehicle) or _hard_faults(timeline, check) & _TOO_LATE:
            break
        harmless_min, all_idle_min = _avoidable_waits_min(instance, v, timeline, size)
        delay_min = harmless_min if attempt == 0 and harmless_min > TOLERANCE else all_idle_min
        if delay_min <= TOLERANCE:
            break
        depart_min += delay_min
    if is_thorough and (best.faults or best.cost > 0):
        best = _try_every_timing(instance, v, timeline, size, best)
    elif best.depart_min == depart_min:  # the timeline holds the best already
        return check
    for i in range(vehicle.breaks):
        timeline.breaks[i].after = timeline.breaks[i].best_after
    return check_times(instance, v, timeline, size, best.depart_min)


@inline_kernel
def _hard_faults(timeline: RouteTimeline, check: RuleCheck) -> int:
    """Return the faults that no penalty can buy off."""
    return check.faults & ~SOFT_FAULTS if timeline.penalty_per_min < math.inf else check.faults


@inline_kernel
def _better_timing(
    best: _BestTiming, timeline: RouteTimeline, check: RuleCheck, depart_min: float
) -> _BestTiming:
    """Return the better of `best` and the timing that has just been checked."""
    faults, cost = _hard_faults(timeline, check), check.cost
    if faults != check.faults:
        cost += check.excess * timeline.penalty_per_min
    if (faults, cost + _LEAST_GAIN) >= (best.faults, best.cost):
        return best
    for i in range(len(timeline.breaks)):
        timeline.breaks[i].best_after = timeline.breaks[i].after
    return _BestTiming(faults, cost, depart_min)


@inner_kernel
def _place_breaks(
    instance: Instance, v: int, timeline: RouteTimeline, size: int, depart_min: float
) -> RuleCheck:
    """Take each owed break where it delays least or, if that breaks a rule, as soon as it opens."""
    check = RuleCheck(0.0, 0, 0.0)
    for is_early in (False, True):
        _take_no_breaks(instance, v, timeline)
        check = check_times(instance, v, timeline, size, depart_min)
        if _hard_faults(timeline, check) & _TOO_LATE or not check.faults & NO_BREAK:
            break
        while check.faults & NO_BREAK:
            i = _first_owed_break(instance, v, timeline, size)
            rest = instance.breaks[v, i]
            timeline.breaks[i].after = _position_for_break(rest, timeline, size, is_early)
            check = check_times(instance, v, timeline, size, depart_min)
        if not check.faults:
            break
    return check


@inline_kernel
def _take_no_breaks(instance: Instance, v: int, timeline: RouteTimeline) -> None:
    for i in range(instance.vehicles[v].breaks):
        timeline.breaks[i].after = NOT_TAKEN


@inline_kernel
def _first_owed_break(instance: Instance, v: int, timeline: RouteTimeline, size: int) -> int:
    """Of the breaks that are owed and not yet taken, return the one whose window closes first."""
    depart_min, finish_min = timeline.times[0].leave_min, timeline.times[size + 1].leave_min
    first, closes_min = -1, math.inf
    for i in range(instance.vehicles[v].breaks):
        rest = instance.breaks[v, i]
        is_missed = timeline.breaks[i].after == NOT_TAKEN and is_owed(rest, depart_min, finish_min)
        if is_missed and rest.closes_min < closes_min:
            first, closes_min = i, rest.closes_min
    return first


@inline_kernel
def _position_for_break(rest: BreakRow, timeline: RouteTimeline, size: int, is_early: bool) -> int:
    """Return the position after which a break would delay the next stop least.

    If `is_early`, it is the first at which the break's window is open, where there is one.
    """
    best, least_delay_min = 0, math.inf
    for position in range(size + 1):
        free_min, following = timeline.times[position].leave_min, timeline.times[position + 1]
        if free_min > rest.closes_min + TOLERANCE:
            break
        if is_early and free_min >= rest.opens_min:
            return position
        resume_min = max(free_min, rest.opens_min) + rest.duration_min + following.rest_min
        delay_min = max(0.0, resume_min + following.drive_min - following.begin_min)
        if delay_min < least_delay_min + TOLERANCE:
            best, least_delay_min = position, delay_min
    return best


@inline_kernel
def _avoidable_waits_min(
    instance: Instance, v: int, timeline: RouteTimeline, size: int
) -> tuple[float, float]:
    """Return how much waiting a later departure can save without making any stop too late.

    The first figure also adds nothing to any request's charge for waiting. The second may.
    """
    vehicle = instance.vehicles[v]
    idle_min = 0.0  # the truck's waits so far, which swallow a delay
    slack_min = vehicle.leaves_by_min - timeline.times[0].leave_min  # what the windows allow
    harmless_min = math.inf
    for position in range(1, size + 2):
        for i in range(vehicle.breaks):
            if timeline.breaks[i].after == position - 1:
                rest, free_min = instance.breaks[v, i], timeline.breaks[i].free_min
                slack_min = min(slack_min, idle_min + rest.closes_min - free_min)
                idle_min += max(0.0, rest.opens_min - free_min)
        time, node = timeline.times[position], instance.nodes[timeline.stops[position].node]
        idle_min += time.begin_min - time.arrival_min
        closes_min = _closing_min(instance, node, time.begin_min)
        slack_min = min(slack_min, idle_min + closes_min - time.begin_min)
        if node.wait_cost_per_min > 0:
            harmless_min = min(harmless_min, idle_min + max(0.0, node.since_min - time.begin_min))
    return min(harmless_min, slack_min, idle_min), min(slack_min, idle_min)


@inline_kernel
def _closing_min(instance: Instance, node: NodeRow, begin_min: float) -> float:
    """Return when the window closes in which work at `node` begins."""
    for i in range(node.first_window, node.first_window + node.windows):
        if begin_min <= instance.windows[i].closes_min + TOLERANCE:
            return instance.windows[i].closes_min
    return node.closes_min


@inner_kernel
def _try_every_timing(
    instance: Instance, v: int, timeline: RouteTimeline, size: int, best: _BestTiming
) -> _BestTiming:
    """Try every placing of the breaks, each at every departure at which the cost can turn."""
    vehicle = instance.vehicles[v]
    _take_no_breaks(instance, v, timeline)
    if check_times(instance, v, timeline, size, vehicle.ready_min).faults & _TOO_LATE:
        return best
    _take_breaks_at_the_latest(instance, v, timeline, size)
    depart_min = vehicle.ready_min
    stops_timed = 0
    while stops_timed < _MOST_STOPS_TIMED:
        check = check_times(instance, v, timeline, size, depart_min)
        best = _better_timing(best, timeline, check, depart_min)
        stops_timed += size + 1
        may_gain = (check.faults or counts_duty(vehicle)) and not check.faults & _TOO_LATE
        if may_gain and depart_min < vehicle.leaves_by_min:
            delay_min = _delay_to_next_turn(instance, v, timeline, size)
            depart_min = min(depart_min + delay_min, vehicle.leaves_by_min)
            if depart_min <= vehicle.due_min:
                continue
        if not _next_placing(timeline, vehicle.breaks):
            break
        depart_min = vehicle.ready_min
    return best


@inline_kernel
def _take_breaks_at_the_latest(
    instance: Instance, v: int, timeline: RouteTimeline, size: int
) -> None:
    """Put each break after the last stop that is left before its window closes."""
    for i in range(instance.vehicles[v].breaks):
        closes_min = instance.breaks[v, i].closes_min + TOLERANCE
        latest = size
        while latest != NOT_TAKEN and timeline.times[latest].leave_min > closes_min:
            latest -= 1
        timeline.breaks[i].after = timeline.breaks[i].latest_after = latest


@inline_kernel
def _next_placing(timeline: RouteTimeline, breaks: int) -> bool:
    """Count the breaks' positions down, like an odometer. Return False after the last placing."""
    for i in range(breaks):
        placed = timeline.breaks[i]
        if placed.after != NOT_TAKEN:
            placed.after -= 1  # from position 0, that is to NOT_TAKEN
            return True
        placed.after = placed.latest_after
    return False


@inline_kernel
def _delay_to_next_turn(instance: Instance, v: int, timeline: RouteTimeline, size: int) -> float:
    """Return how much later the route can leave while its cost changes evenly.

    That lasts until any moment of the route reaches a boundary: a window, a change of speed, or a
    limit. `pace` is by how many minutes the moment at hand moves for each minute of delay. It is 1
    at the start, and 0 after a wait.
    """
    vehicle = instance.vehicles[v]
    delay_min, pace = math.inf, 1.0
    for position in range(1, size + 2):
        for i in range(vehicle.breaks):
            if timeline.breaks[i].after == position - 1:
                rest, free_min = instance.breaks[v, i], timeline.breaks[i].free_min
                delay_min, pace = _at_window(
                    delay_min, pace, free_min, rest.opens_min, rest.closes_min
                )
        time, node = timeline.times[position], instance.nodes[timeline.stops[position].node]
        delay_min, pace = _over_leg(instance, delay_min, pace, time)
        closes_min = _closing_min(instance, node, time.begin_min)
        delay_min, pace = _at_window(delay_min, pace, time.arrival_min, time.begin_min, closes_min)
        if node.wait_cost_per_min > 0:
            delay_min = _until_boundary(delay_min, pace, node.since_min - time.begin_min)
    depart_min, finish_min = timeline.times[0].leave_min, timeline.times[size + 1].leave_min
    delay_min = _until_boundary(delay_min, pace, vehicle.due_min - finish_min)
    for i in range(vehicle.breaks):  # a break ceases to be owed, or comes to be
        closes_min = instance.breaks[v, i].closes_min
        delay_min = _until_boundary(delay_min, 1.0, closes_min - depart_min)
        delay_min = _until_boundary(delay_min, pace, closes_min - finish_min)
    for limit_min in (vehicle.longest_min, vehicle.overtime_after_min):
        over_min = finish_min - depart_min - limit_min  # the time on duty may shrink or grow to it
        delay_min = _until_boundary(delay_min, 1 - pace, over_min)
        delay_min = _until_boundary(delay_min, pace - 1, -over_min)
    return delay_min


@inline_kernel
def _over_leg(
    instance: Instance, delay_min: float, pace: float, time: TimeRow
) -> tuple[float, float]:
    """Carry the delay and the pace over a leg, at either end of which the speed may change."""
    leaving_speed = arriving_speed = 1.0
    for speed in instance.speeds:
        ahead_min = speed.from_min - (time.arrival_min - time.drive_min)
        delay_min = _until_boundary(delay_min, pace, ahead_min)
        if ahead_min <= TOLERANCE:
            leaving_speed = speed.factor
        if speed.from_min <= time.arrival_min + TOLERANCE:
            arriving_speed = speed.factor
    pace *= leaving_speed / arriving_speed
    for speed in instance.speeds:
        delay_min = _until_boundary(delay_min, pace, speed.from_min - time.arrival_min)
    return delay_min, pace


@inline_kernel
def _at_window(
    delay_min: float, pace: float, arrival_min: float, opens_min: float, closes_min: float
) -> tuple[float, float]:
    """Carry the delay and the pace past a window. Nothing after a wait moves with the departure."""
    if arrival_min < opens_min - TOLERANCE:
        return _until_boundary(delay_min, pace, opens_min - arrival_min), 0.0
    return _until_boundary(delay_min, pace, max(closes_min - arrival_min, _JUST_AFTER_MIN)), pace


@inline_kernel
def _until_boundary(delay_min: float, pace: float, ahead_min: float) -> float:
    """Cut a delay short where a moment moving at `pace` reaches a boundary `ahead_min` away."""
    if pace > _STANDSTILL and ahead_min > TOLERANCE:
        return min(delay_min, ahead_min / pace)
    return delay_min
