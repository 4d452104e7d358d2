"""From an order of genes to routes, by the paper's rule.

There is a gene for each request, then one for each vehicle. A vehicle serves the requests between
its gene and the next vehicle's, so one with none behind it stays at home. Requests ahead of all
vehicles go to the first. A request that its vehicle cannot serve is offered to the later ones.
"""

from typing import NamedTuple

import numpy as np

from ...jit import inline_kernel, kernel
from ...model.schema import Floats, Ints
from ..instance import TOLERANCE, Instance, Routes

Mark = tuple[int, float]
"""A `Score` as kernels pass it: the requests left unserved, and the cost."""

_TRUCK = np.dtype(
    [
        ("here", np.int64),
        ("clock_min", np.float64),
        ("aboard", np.int64),  # a bit for each stream
        ("is_used", np.bool_),
    ]
)
_VISIT = np.dtype([("vehicle", np.int64), ("node", np.int64)])
_TALLY = np.dtype([("visits", np.int64), ("cost", np.float64)])


class Decoder(NamedTuple):
    """The scratch space of `decode`."""

    nearest_station: Ints
    """By [node, stream]."""
    queue: Ints
    """The vehicles in the order of their genes."""
    trucks: np.ndarray
    load_kg: Floats
    visits: np.ndarray
    tally: np.ndarray


def make_decoder(instance: Instance) -> Decoder:
    vehicles, streams = instance.load_kg.shape
    nearest = np.empty((len(instance.nodes), streams), dtype=np.int64)
    for stream in range(streams):
        takes = instance.nodes["streams"][instance.requests :] >> stream & 1
        stations = instance.requests + np.flatnonzero(takes)
        nearest[:, stream] = stations[instance.km[:, stations].argmin(axis=1)]
    return Decoder(
        nearest,
        np.empty(vehicles, dtype=np.int64),
        np.empty(vehicles, dtype=_TRUCK),
        np.empty_like(instance.load_kg),
        np.empty((instance.requests + vehicles) * (1 + streams), dtype=_VISIT),
        np.empty(1, dtype=_TALLY),
    )


def routes_for(instance: Instance, decoder: Decoder, order: Ints) -> Routes:
    decode(instance, decoder, order)
    visits = decoder.visits[: decoder.tally["visits"][0]]
    nodes = visits["node"][visits["vehicle"].argsort(kind="stable")]
    return Routes(nodes, np.bincount(visits["vehicle"], minlength=len(instance.vehicles)))


def order_for(instance: Instance, routes: Routes) -> Ints:
    """Return the order of these routes' requests. Those they lack follow the last route in use."""
    count = instance.requests
    used, idle = [], []
    for vehicle, nodes in enumerate(routes.lists()):
        if requests := [node for node in nodes if node < count]:
            used += [count + vehicle, *requests]
        else:
            idle.append(count + vehicle)
    lacking = np.setdiff1d(np.arange(count), routes.nodes)
    return np.array([*used, *lacking, *idle], dtype=np.int64)


@kernel
def decode(instance: Instance, decoder: Decoder, order: Ints) -> Mark:
    """Drive the routes that `order` stands for, and leave their stops in `decoder.visits`."""
    _line_up(instance, decoder, order)
    unserved, vehicles_passed = 0, 0
    for gene in order:
        if gene >= instance.requests:
            vehicles_passed += 1
        elif not _offer(instance, decoder, gene, max(0, vehicles_passed - 1)):
            unserved += 1
    for vehicle in range(len(instance.vehicles)):
        if decoder.trucks[vehicle].is_used:
            _go_home(instance, decoder, vehicle)
    return unserved, decoder.tally[0].cost


@inline_kernel
def _line_up(instance: Instance, decoder: Decoder, order: Ints) -> None:
    decoder.tally[0].visits, decoder.tally[0].cost = 0, 0.0
    lined_up = 0
    for gene in order:
        if gene >= instance.requests:
            vehicle = gene - instance.requests
            decoder.queue[lined_up] = vehicle
            lined_up += 1
            truck, spec = decoder.trucks[vehicle], instance.vehicles[vehicle]
            truck.here, truck.clock_min = spec.start, spec.ready_min
            truck.aboard, truck.is_used = spec.streams, spec.streams != 0
            for stream in range(instance.load_kg.shape[1]):
                decoder.load_kg[vehicle, stream] = instance.load_kg[vehicle, stream]


@inline_kernel
def _offer(instance: Instance, decoder: Decoder, request: int, first: int) -> bool:
    """Give a request to the first vehicle that can serve it, going round the queue from `first`."""
    count = len(decoder.queue)
    for turn in range(first, first + count):
        if _serve(instance, decoder, decoder.queue[turn - count * (turn >= count)], request):
            return True
    return False


@inline_kernel
def _serve(instance: Instance, decoder: Decoder, vehicle: int, request: int) -> bool:
    """Add a request to the end of a route, after any unloads that it needs, if the rules allow."""
    truck, spec = decoder.trucks[vehicle], instance.vehicles[vehicle]
    node, tally = instance.nodes[request], decoder.tally[0]
    full = 0
    for stream in range(instance.kg.shape[1]):
        room_kg = instance.capacity_kg[vehicle, stream] + TOLERANCE - instance.kg[request, stream]
        if room_kg < 0:
            return False
        if node.streams >> stream & 1 and decoder.load_kg[vehicle, stream] > room_kg:
            full |= 1 << stream

    here, clock_min, km, emptied, visits = truck.here, truck.clock_min, 0.0, 0, tally.visits
    while full & ~emptied:
        station = _nearest_station(instance, decoder, here, full & ~emptied)
        km += instance.km[here, station]
        clock_min += instance.minutes[here, station] + instance.nodes[station].stay_min
        here, emptied = station, emptied | instance.nodes[station].streams
        visits = _note(decoder, visits, vehicle, station)
    start_min = max(clock_min + instance.minutes[here, request], node.opens_min)
    clock_min, aboard = start_min + node.stay_min, truck.aboard & ~emptied | node.streams
    if start_min > node.closes_min + TOLERANCE:
        return False
    if not _can_get_home(instance, vehicle, request, clock_min, aboard):
        return False

    tally.visits = _note(decoder, visits, vehicle, request)
    tally.cost += (km + instance.km[here, request]) * spec.cost_per_km
    tally.cost += max(0.0, start_min - node.since_min) * node.wait_cost_per_min
    truck.here, truck.clock_min, truck.aboard, truck.is_used = request, clock_min, aboard, True
    for stream in range(instance.kg.shape[1]):
        kept_kg = 0.0 if emptied >> stream & 1 else decoder.load_kg[vehicle, stream]
        decoder.load_kg[vehicle, stream] = kept_kg + instance.kg[request, stream]
    return True


@inline_kernel
def _nearest_station(instance: Instance, decoder: Decoder, here: int, streams: int) -> int:
    nearest = -1
    for stream in range(instance.kg.shape[1]):
        if streams >> stream & 1:
            station = decoder.nearest_station[here, stream]
            if nearest < 0 or instance.km[here, station] < instance.km[here, nearest]:
                nearest = station
    return nearest


@inline_kernel
def _note(decoder: Decoder, visits: int, vehicle: int, node: int) -> int:
    decoder.visits[visits].vehicle, decoder.visits[visits].node = vehicle, node
    return visits + 1


@inline_kernel
def _can_get_home(
    instance: Instance, vehicle: int, here: int, clock_min: float, aboard: int
) -> bool:
    spec = instance.vehicles[vehicle]
    left_min = spec.due_min + TOLERANCE - clock_min
    if not aboard:
        return instance.minutes[here, spec.end] <= left_min
    for way in range(len(instance.ways)):
        if _minutes_home(instance, here, way, spec.end, aboard) <= left_min:
            return True
    return False


@inline_kernel
def _minutes_home(instance: Instance, here: int, index: int, end: int, aboard: int) -> float:
    """Return the time to `end` by one of the ways, or infinity if it leaves waste aboard."""
    way = instance.ways[index]
    if aboard & ~way.empties:
        return np.inf
    return instance.minutes[here, way.first] + way.minutes + instance.minutes[way.last, end]


@inline_kernel
def _go_home(instance: Instance, decoder: Decoder, vehicle: int) -> None:
    """Unload everything by the shortest way that is in time, and drive to the end."""
    truck, spec, tally = decoder.trucks[vehicle], instance.vehicles[vehicle], decoder.tally[0]
    least_km = instance.km[truck.here, spec.end]
    if truck.aboard:
        left_min = spec.due_min + TOLERANCE - truck.clock_min
        least_km, best = np.inf, 0
        for index in range(len(instance.ways)):
            way = instance.ways[index]
            km = instance.km[truck.here, way.first] + way.km + instance.km[way.last, spec.end]
            minutes = _minutes_home(instance, truck.here, index, spec.end, truck.aboard)
            if km < least_km and minutes <= left_min:
                least_km, best = km, index
        for step in range(instance.ways[best].size):
            tally.visits = _note(decoder, tally.visits, vehicle, instance.way_stations[best, step])
    tally.cost += spec.fixed_cost + least_km * spec.cost_per_km
