"""What a truck's remaining stops are expected to cost, and by how much they break each rule."""

from typing import NamedTuple

import numpy as np

from ...jit import kernel
from ...model.schema import Bools, Floats, Ints


class Network(NamedTuple):
    """By place. Those below `point_count` are points."""

    km: Floats
    minutes: Floats
    stay_min: Floats
    accepts: Bools
    point_count: int


class Demand(NamedTuple):
    """What is known at one moment: by point, and for opening times by place."""

    kg: Floats
    since_min: Floats
    wait_cost_per_min: Floats
    opens_min: Floats
    closes_min: Floats


class Start(NamedTuple):
    """A truck at the first moment when its route can change."""

    place: int
    ready_min: float
    load_kg: Floats
    capacity_kg: Floats
    end: int
    due_min: float
    cost_per_km: float


class Outcome(NamedTuple):
    cost: float
    """Distance and waiting."""
    excess_kg: float
    """Above capacity at any time, or still aboard at the end."""
    late_min: float
    """After windows close."""
    finish_min: float


@kernel
def drive(
    network: Network, demand: Demand, start: Start, stops: Ints, begins_min: Floats, load_kg: Floats
) -> Outcome:
    """Follow `stops` to the end. Write when work begins at each, and the load after the last."""
    here, now = start.place, start.ready_min
    cost = excess_kg = late_min = 0.0
    for stream in range(len(load_kg)):
        load_kg[stream] = start.load_kg[stream]
    for i in range(len(stops)):
        stop = stops[i]
        cost += network.km[here, stop] * start.cost_per_km
        now = max(now + network.minutes[here, stop], demand.opens_min[stop])
        begins_min[i] = now
        if stop < network.point_count:
            late_min += max(0.0, now - demand.closes_min[stop])
            cost += demand.wait_cost_per_min[stop] * max(0.0, now - demand.since_min[stop])
        for stream in range(len(load_kg)):
            if network.accepts[stop, stream]:
                load_kg[stream] = 0.0
            elif stop < network.point_count:
                room_kg, kg = start.capacity_kg[stream], demand.kg[stop, stream]
                # A heap larger than the compartment fills it, and the rest stays behind.
                wanted_kg = load_kg[stream] + (min(kg, room_kg) if room_kg > 0 else kg)
                excess_kg += max(0.0, wanted_kg - room_kg)
                load_kg[stream] = min(wanted_kg, room_kg)
        here, now = stop, now + network.stay_min[stop]
    for stream in range(len(load_kg)):
        excess_kg += load_kg[stream]
    cost += network.km[here, start.end] * start.cost_per_km
    return Outcome(cost, excess_kg, late_min, now + network.minutes[here, start.end])


class Insertions(NamedTuple):
    """By position: what putting a point there changes, and when it would be served."""

    added_cost: Floats
    added_excess_kg: Floats
    added_late_min: Floats
    finish_min: Floats
    begin_min: Floats


@kernel
def try_insertions(
    network: Network, demand: Demand, start: Start, stops: Ints, point: int
) -> Insertions:
    """Price `point` ahead of each stop, and after the last."""
    size = len(stops) + 1
    begins_min, load_kg = np.empty(size), np.empty(len(start.load_kg))
    before = drive(network, demand, start, stops, begins_min, load_kg)
    found = Insertions(
        np.empty(size), np.empty(size), np.empty(size), np.empty(size), np.empty(size)
    )
    trial = np.empty(size, np.int64)
    for i in range(len(stops)):
        trial[i + 1] = stops[i]
    for position in range(size):
        if position:
            trial[position - 1] = stops[position - 1]
        trial[position] = point
        after = drive(network, demand, start, trial, begins_min, load_kg)
        found.added_cost[position] = after.cost - before.cost
        found.added_excess_kg[position] = after.excess_kg - before.excess_kg
        found.added_late_min[position] = after.late_min - before.late_min
        found.finish_min[position] = after.finish_min
        found.begin_min[position] = begins_min[position]
    return found
