"""The rules of a route, compiled. `model/pricing.py` states the same rules to be read.

A route is checked in two passes. `check_loads` follows what the truck carries, and `check_times`
follows the clock from a given departure. Each returns a cost, and the rules that the route breaks,
which are called its faults. A route with faults is followed to its end all the same.

Nothing else decides whether a route is allowed, or what it costs. The rest only proposes.
"""

import math
from typing import NamedTuple

import numpy as np

from ...jit import inline_kernel, inner_kernel
from ...model.schema import Floats
from ..instance import TOLERANCE, BreakRow, Instance, NodeRow, VehicleRow, dtype_of

# The faults, as bits. `routes.Fault` says what each means.
ACCESS = 1 << 0
CAPACITY = 1 << 1
MOST_KG = 1 << 2
MOST_STOPS = 1 << 3
STILL_LOADED = 1 << 4
WINDOW = 1 << 5
STATION_HOURS = 1 << 6
LATE_BREAK = 1 << 7
NO_BREAK = 1 << 8
DUE = 1 << 9
LONGEST = 1 << 10
RANGE = 1 << 11

SOFT_FAULTS = CAPACITY | WINDOW | STATION_HOURS | DUE | LONGEST | RANGE
"""Those that can be measured, so that a search may pay a penalty for them."""

NOT_TAKEN = -1
"""As the position of a break."""


class StopRow:
    """What is at one position of a route. The rules read `node`, and write all but `trip_end`."""

    node: int
    place: int
    trip_end: int
    """For the search: the first position from here on that is no visit."""
    km: float
    """Of the leg that arrives here."""
    driven_km: float
    collected_kg: float
    """Both are from the start until arriving here."""


class TimeRow:
    """The times at one position. The rules write the first five, and `route.refresh` the rest."""

    rest_min: float
    """Of the breaks just before the leg that arrives here."""
    drive_min: float
    """Of that leg."""
    arrival_min: float
    begin_min: float
    leave_min: float
    latest_min: float
    """The latest arrival that keeps this and every later stop in time."""
    delay_cost_per_min: float
    """What a slightly later arrival costs, over this and the later stops."""
    busy_min: float
    """From the start until leaving here, without any wait."""
    depart_by_min: float
    """The latest departure from the start that keeps this and every earlier stop in time."""
    finish_min: float
    """The earliest end of the route that the windows from here on allow."""


class PlacedBreakRow:
    """Where in a route one of the crew's breaks falls."""

    after: int
    """The position after which it is taken, or `NOT_TAKEN`."""
    best_after: int
    """The same, in the best timing that has been tried so far."""
    latest_after: int
    """The last position that is left before the break's window closes."""
    free_min: float
    """When the crew could begin it, were its window open."""


STOP = dtype_of(StopRow)
TIME = dtype_of(TimeRow)
PLACED_BREAK = dtype_of(PlacedBreakRow)


class RouteTimeline(NamedTuple):
    """One route. The rules read its nodes and where its breaks fall, and fill in the rest."""

    stops: np.ndarray
    """Of `StopRow`, by position."""
    times: np.ndarray
    """Of `TimeRow`, by position."""
    breaks: np.ndarray
    """Of `PlacedBreakRow`."""
    room_kg: Floats
    """By [position, stream]: what the truck could still take when it reaches a station."""
    aboard_kg: Floats
    """By stream, at the end."""
    penalty_per_min: float = math.inf
    """If finite, a late truck pays it and goes on as if it had been in time (a time warp)."""


class LoadCheck(NamedTuple):
    """What the rules of load and distance find."""

    cost: float
    faults: int
    excess_kg: float
    km: float


class RuleCheck(NamedTuple):
    """What the rules of time find."""

    cost: float
    faults: int
    excess: float
    """The minutes too late."""


@inline_kernel
def check_loads(instance: Instance, v: int, timeline: RouteTimeline, size: int) -> LoadCheck:
    """Apply the rules that do not depend on time, and charge for the truck, distance and fees."""
    vehicle, km_between = instance.vehicles[v], instance.km[instance.vehicles[v].profile]
    aboard_kg = timeline.aboard_kg
    total_kg = _start_route(instance, v, timeline, size)
    km = kg_km = charges = collected_kg = excess_kg = 0.0
    may_serve = fits = True
    served = 0
    here = vehicle.start
    for position in range(1, size + 2):
        stop = timeline.stops[position]
        node = instance.nodes[stop.node]
        there = stop.place = node.place if position <= size else vehicle.end
        stop.km = km_between[here, there]
        km += stop.km
        stop.driven_km = km
        stop.collected_kg = collected_kg
        kg_km += stop.km * total_kg
        here = there
        if stop.node < instance.visits:
            may_serve &= instance.may_serve[node.access, v]
            served += 1
            charges += node.charge
            collected_kg += node.total_kg
            total_kg += node.total_kg
            for stream in range(len(aboard_kg)):
                aboard_kg[stream] += instance.kg[stop.node, stream]
        else:  # the truck is at its fullest when it reaches a station or its end
            for stream in range(len(aboard_kg)):
                room_kg = instance.capacity_kg[v, stream] - aboard_kg[stream]
                timeline.room_kg[position, stream] = room_kg
                fits &= room_kg >= -TOLERANCE
                if has_stream(node.streams, stream):
                    charges += node.fee_per_kg * aboard_kg[stream]
                    excess_kg += beyond_tolerance(-room_kg)
                    total_kg -= aboard_kg[stream]
                    aboard_kg[stream] = 0.0
    faults = _faults_of_totals(vehicle, collected_kg, served, aboard_kg)
    if not may_serve:
        faults |= ACCESS
    if not fits:
        faults |= CAPACITY
    if km > vehicle.longest_km + TOLERANCE:
        faults |= RANGE
    charges += km * vehicle.cost_per_km + kg_km * vehicle.cost_per_kg_km
    return LoadCheck(vehicle.fixed_cost + charges, faults, excess_kg, km)


@inline_kernel
def _start_route(instance: Instance, v: int, timeline: RouteTimeline, size: int) -> float:
    """Write the route's two ends and the load that it starts with, and return that load's sum."""
    start, end = timeline.stops[0], timeline.stops[size + 1]
    start.node = end.node = len(instance.nodes) - 1
    start.place = instance.vehicles[v].start
    end.place = instance.vehicles[v].end
    total_kg = 0.0
    for stream in range(len(timeline.aboard_kg)):
        timeline.aboard_kg[stream] = instance.load_kg[v, stream]
        total_kg += instance.load_kg[v, stream]
    return total_kg


@inline_kernel
def _faults_of_totals(
    vehicle: VehicleRow, collected_kg: float, served: int, aboard_kg: Floats
) -> int:
    """Return the faults that show only at the end of a route."""
    faults = 0
    if collected_kg > vehicle.most_kg + TOLERANCE:
        faults |= MOST_KG
    if served > vehicle.most_stops:
        faults |= MOST_STOPS
    for stream in range(len(aboard_kg)):
        if aboard_kg[stream] > 0:
            faults |= STILL_LOADED
    return faults


@inner_kernel
def check_times(
    instance: Instance, v: int, timeline: RouteTimeline, size: int, depart_min: float
) -> RuleCheck:
    """Apply the rules of time, after `check_loads`, and charge for waiting and labour."""
    vehicle, stops = instance.vehicles[v], timeline.stops
    minutes = instance.minutes[vehicle.profile]
    now = timeline.times[0].leave_min = depart_min
    waiting = time_warp_min = 0.0
    faults = 0
    for position in range(1, size + 2):
        stop, time = stops[position], timeline.times[position]
        node = instance.nodes[stop.node]
        time.rest_min = 0.0
        for i in range(vehicle.breaks):
            if timeline.breaks[i].after == position - 1:
                rest = instance.breaks[v, i]
                timeline.breaks[i].free_min = now
                if now > rest.closes_min + TOLERANCE:
                    faults |= LATE_BREAK
                now = max(now, rest.opens_min) + rest.duration_min
                time.rest_min += rest.duration_min
        time.drive_min = driving_min(instance, now, minutes[stops[position - 1].place, stop.place])
        now = time.arrival_min = now + time.drive_min
        now = time.begin_min = opening_min(instance, node, now)
        if now > node.closes_min + TOLERANCE:
            faults |= WINDOW if stop.node < instance.visits else STATION_HOURS
            if timeline.penalty_per_min < math.inf:
                time_warp_min += now - node.closes_min
                now = time.begin_min = node.closes_min
        waiting += waiting_cost(node, now)
        now = time.leave_min = now + node.stay_min
    if _skips_a_break(instance, v, timeline, depart_min, now):
        faults |= NO_BREAK
    duty_min = now - depart_min + time_warp_min
    late_min = beyond_tolerance(now - vehicle.due_min)
    if late_min > 0:
        faults |= DUE
    too_long_min = beyond_tolerance(duty_min - vehicle.longest_min)
    if too_long_min > 0:
        faults |= LONGEST
    cost = waiting + labour_cost(vehicle, duty_min)
    return RuleCheck(cost, faults, time_warp_min + late_min + too_long_min)


@inline_kernel
def _skips_a_break(
    instance: Instance, v: int, timeline: RouteTimeline, depart_min: float, finish_min: float
) -> bool:
    skips = False
    for i in range(instance.vehicles[v].breaks):
        if timeline.breaks[i].after == NOT_TAKEN:
            skips |= is_owed(instance.breaks[v, i], depart_min, finish_min)
    return skips


@inline_kernel
def is_owed(rest: BreakRow, depart_min: float, finish_min: float) -> bool:
    """Tell whether a crew is out when a break's window closes, and so has to take that break."""
    return depart_min + TOLERANCE < rest.closes_min < finish_min - TOLERANCE


@inline_kernel
def has_stream(streams: int, stream: int) -> bool:
    """Tell whether a set of streams holds one of them."""
    return (streams >> stream) & 1 == 1


@inline_kernel
def covers(streams: int, others: int) -> bool:
    """Tell whether a set of streams holds all of another set."""
    return others & ~streams == 0


@inline_kernel
def beyond_tolerance(amount: float) -> float:
    """Return by how much a limit is passed, or 0 if rounding explains it."""
    return amount if amount > TOLERANCE else 0.0


@inline_kernel
def penalty(amount: float, price: float) -> float:
    """Price the passing of a limit by `amount`. At an infinite price, that is ruled out."""
    return amount * price if amount > TOLERANCE else 0.0


@inline_kernel
def driving_min(instance: Instance, leave_min: float, minutes: float) -> float:
    """Return how long a drive takes from `leave_min`, if it is `minutes` at the highest speed."""
    if len(instance.speeds) == 0:
        return minutes
    now, factor = leave_min, 1.0
    for i in range(len(instance.speeds)):
        speed = instance.speeds[i]
        if speed.from_min > now:
            covered_min = (speed.from_min - now) * factor
            if covered_min >= minutes:
                break
            now = speed.from_min
            minutes -= covered_min
        factor = speed.factor
    return now - leave_min + minutes / factor


@inline_kernel
def opening_min(instance: Instance, node: NodeRow, arrival_min: float) -> float:
    """Return when work can begin. Past the last window, that is at once, and too late."""
    for i in range(node.first_window, node.first_window + node.windows):
        if arrival_min <= instance.windows[i].closes_min + TOLERANCE:
            return max(arrival_min, instance.windows[i].opens_min)
    return max(arrival_min, node.opens_min)


@inline_kernel
def waiting_cost(node: NodeRow, begin_min: float) -> float:
    """Return the charge for keeping a request waiting until `begin_min`."""
    return node.wait_cost_per_min * max(0.0, begin_min - node.since_min)


@inline_kernel
def labour_cost(vehicle: VehicleRow, duty_min: float) -> float:
    """Return the wages and overtime for a time on duty, and the charge for uneven hours."""
    overtime_min = max(0.0, duty_min - vehicle.overtime_after_min)
    # (worked + duty)² is more than worked² by duty × (duty + 2 × worked).
    per_min = vehicle.cost_per_min + vehicle.balance_cost * (duty_min + 2 * vehicle.worked_min)
    return duty_min * per_min + overtime_min * vehicle.overtime_per_min
