"""A problem as the arrays that kernels read, and routes in the same terms.

Nodes are numbered: first the requests, then the stations, then the vehicles' starts and ends.
"""

from collections.abc import Iterable, Mapping, Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np

from ..model.problem import Problem
from ..model.schema import Floats, Ints
from ..model.travel import Matrices
from .ways import list_ways

TOLERANCE = 1e-7  # on kilograms and minutes; a tenth of what pricing allows
NEIGHBOURS = 64
_ROWS_AT_ONCE = 512

NODE = np.dtype(
    [
        ("stay_min", np.float64),
        ("since_min", np.float64),
        ("wait_cost_per_min", np.float64),
        ("opens_min", np.float64),
        ("closes_min", np.float64),
        ("streams", np.int64),  # a bit for each stream that a request has or a station takes
    ]
)
VEHICLE = np.dtype(
    [
        ("start", np.int64),
        ("end", np.int64),
        ("fixed_cost", np.float64),
        ("cost_per_km", np.float64),
        ("ready_min", np.float64),
        ("due_min", np.float64),
        ("streams", np.int64),  # a bit for each stream aboard at the start
        ("twin", np.int64),  # the first vehicle that is just like it
    ]
)


class Instance(NamedTuple):
    requests: int
    nodes: np.ndarray
    kg: Floats
    """By [request, stream]."""
    vehicles: np.ndarray
    capacity_kg: Floats
    load_kg: Floats
    km: Floats
    km_from: Floats
    """`km` transposed, so that the legs into one node lie together in memory."""
    minutes: Floats
    near: Ints
    """Each request's nearest requests, itself first."""
    ways: np.ndarray
    way_stations: Ints


class Routes(NamedTuple):
    """Each vehicle's requests and stations, one vehicle after another."""

    nodes: Ints
    sizes: Ints

    @staticmethod
    def of(routes: Sequence[Sequence[int]]) -> "Routes":
        nodes = np.fromiter(chain.from_iterable(routes), dtype=np.int64)
        return Routes(nodes, np.fromiter(map(len, routes), dtype=np.int64))

    def lists(self) -> list[list[int]]:
        nodes, ends = self.nodes.tolist(), self.sizes.cumsum().tolist()
        return [
            nodes[end - size : end] for size, end in zip(self.sizes.tolist(), ends, strict=True)
        ]


def stop_places(problem: Problem) -> list[str]:
    """Return the place of each request and station node."""
    return [request.place for request in problem.requests] + [s.place for s in problem.stations]


def make_instance(problem: Problem, matrices: Matrices) -> Instance:
    places = stop_places(problem)
    ends = dict.fromkeys(place for v in problem.vehicles for place in (v.start, v.end))
    end_nodes = {place: len(places) + i for i, place in enumerate(ends)}
    row = {place.id: i for i, place in enumerate(problem.places)}
    rows = [row[place] for place in (*places, *ends)]
    km, minutes = (m.take(rows, 0).take(rows, 1) for m in (matrices.distance_km, matrices.time_min))
    count = len(problem.requests)
    kg = _by_stream(problem, (request.kg for request in problem.requests))
    capacity_kg = _by_stream(problem, (vehicle.capacity_kg for vehicle in problem.vehicles))
    load_kg = _by_stream(problem, (vehicle.load_kg for vehicle in problem.vehicles))
    nodes = _nodes(problem, kg, len(ends))
    empties = {node: int(nodes["streams"][node]) for node in range(count, len(places))}
    return Instance(
        count,
        nodes,
        kg,
        _vehicles(problem, end_nodes, capacity_kg, load_kg),
        capacity_kg,
        load_kg,
        km,
        km if np.array_equal(km, km.T) else km.T.copy(),
        minutes,
        _nearest(km[:count, :count]),
        *list_ways(empties, nodes["stay_min"], km, minutes),
    )


def _by_stream(problem: Problem, amounts: Iterable[Mapping[str, float]]) -> Floats:
    streams = [stream.id for stream in problem.streams]
    rows = [[amount.get(stream, 0.0) for stream in streams] for amount in amounts]
    return np.array(rows, dtype=float).reshape(-1, len(streams))


def _stream_bits(amounts: Floats) -> list[int]:
    return ((amounts > 0) @ (1 << np.arange(amounts.shape[1]))).tolist()


def _nodes(problem: Problem, kg: Floats, ends: int) -> np.ndarray:
    always = -np.inf, np.inf
    accepts = _by_stream(problem, (dict.fromkeys(s.accepts, 1.0) for s in problem.stations))
    rows = [
        (r.service_min, r.since_min, problem.wait_cost_per_min(r), *(r.window_min or always), bits)
        for r, bits in zip(problem.requests, _stream_bits(kg), strict=True)
    ]
    rows += [
        (station.unload_min, 0, 0, *always, bits)
        for station, bits in zip(problem.stations, _stream_bits(accepts), strict=True)
    ]
    return np.array(rows + [(0, 0, 0, *always, 0)] * ends, dtype=NODE)


def _vehicles(
    problem: Problem, end_nodes: Mapping[str, int], capacity_kg: Floats, load_kg: Floats
) -> np.ndarray:
    rows, firsts = [], dict[tuple[object, ...], int]()
    for i, (v, bits) in enumerate(zip(problem.vehicles, _stream_bits(load_kg), strict=True)):
        ends = end_nodes[v.start], end_nodes[v.end]
        row = *ends, v.fixed_cost, v.cost_per_km, v.ready_min, v.due_min, bits
        twin = firsts.setdefault((*row, capacity_kg[i].tobytes(), load_kg[i].tobytes()), i)
        rows.append((*row, twin))
    return np.array(rows, dtype=VEHICLE)


def _nearest(km: Floats) -> Ints:
    count = min(len(km), NEIGHBOURS)
    near = np.empty((len(km), count), dtype=np.int64)
    for first in range(0, len(km), _ROWS_AT_ONCE):
        rows = km[first : first + _ROWS_AT_ONCE].copy()
        np.fill_diagonal(rows[:, first:], -1)
        some = rows.argpartition(count - 1, axis=1)[:, :count]
        order = np.take_along_axis(rows, some, 1).argsort(axis=1, kind="stable")
        near[first : first + len(rows)] = np.take_along_axis(some, order, 1)
    return near
