"""Making an instance of a problem."""

from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from ..model.problem import Problem, Stop, Vehicle
from ..model.schema import Bools, Floats
from ..model.travel import Matrices
from .instance import BREAK, NEW, NO_LIMIT, NODE, SPEED, VEHICLE, WAY, WINDOW, Instance, stream_bits
from .ways import with_ways


def make_instance(problem: Problem, matrices: Matrices | None = None) -> Instance:
    """Number the places and streams as the problem does, and the vehicles as its `shifts`."""
    row = {place.id: i for i, place in enumerate(problem.places)}
    nodes, kg, windows = _nodes(problem, row)
    shifts = problem.shifts()
    trucks, days = [v for v, _ in shifts], [day for _, day in shifts]
    load_kg = _by_stream(problem, (truck.load_kg for truck in trucks))
    vehicles = _vehicles(trucks, row, [None, *problem.profiles])
    vehicles["day"], vehicles["streams"] = days, stream_bits(load_kg)
    speeds = np.array([(-np.inf, 1.0), *problem.travel.speed_factors], dtype=SPEED)
    highest = speeds["factor"].max()
    speeds["factor"] /= highest
    travel = [matrices or problem.matrices(), *problem.profiles.values()]
    km = layers([each.distance_km for each in travel])
    minutes = layers([m.time_min / highest if highest > 1 else m.time_min for m in travel])
    instance = Instance(
        requests=len(problem.requests),
        visits=len(kg),
        days=problem.days,
        nodes=nodes,
        kg=kg,
        windows=windows,
        vehicles=vehicles,
        capacity_kg=_by_stream(problem, (truck.capacity_kg for truck in trucks)),
        load_kg=load_kg,
        breaks=_breaks(trucks),
        may_serve=_grant_access(problem, nodes[: len(kg)]),
        km=km,
        km_from=transposed(km),
        minutes=minutes,
        minutes_from=transposed(minutes),
        speeds=speeds if (speeds["factor"] < 1).any() else speeds[:0],
        ways=np.empty(0, WAY),
        near=np.empty((0, 0), np.int64),
        change_cost=0.0,
    )
    return with_ways(instance)


def transposed(stacked: Floats) -> Floats:
    is_symmetric = np.array_equal(stacked, stacked.transpose(0, 2, 1))
    return stacked if is_symmetric else layers([layer.T for layer in stacked])


def layers(matrices: Sequence[Floats]) -> Floats:
    """Stack matrices. One alone is not copied; all are read-only, so that one kernel serves."""
    stacked = np.ascontiguousarray(matrices[0][None] if len(matrices) == 1 else np.stack(matrices))
    stacked.flags.writeable = False
    return stacked


def _by_stream(problem: Problem, amounts: Iterable[Mapping[str, float]]) -> Floats:
    streams = [stream.id for stream in problem.streams]
    rows = [[amount.get(stream, 0.0) for stream in streams] for amount in amounts]
    return np.array(rows, dtype=float).reshape(-1, len(streams))


def _nodes(problem: Problem, row: Mapping[str, int]) -> tuple[np.ndarray, Floats, np.ndarray]:
    """Return the nodes, the visits' loads and the table of windows."""
    requests, stations = problem.requests, problem.stations
    stops: list[Stop] = [*requests, *stations]
    nodes, windows = _with_windows(stops)
    nodes["place"][:-1] = [row[stop.place] for stop in stops]
    nodes["was_vehicle"] = NEW
    of_requests, of_stations = nodes[: len(requests)], nodes[len(requests) : -1]
    of_requests["stay_min"] = [request.service_min for request in requests]
    of_requests["since_min"] = [request.since_min for request in requests]
    of_requests["wait_cost_per_min"] = [problem.wait_cost_per_min(r) for r in requests]
    of_stations["stay_min"] = [station.unload_min for station in stations]
    of_stations["fee_per_kg"] = [station.fee_per_kg for station in stations]
    accepts = _by_stream(problem, (dict.fromkeys(s.accepts, 1.0) for s in stations))
    of_stations["streams"] = stream_bits(accepts)
    visits, shares = _visits(problem, of_requests)
    kg = _by_stream(problem, (request.kg for request in requests))[visits["request"]] * shares
    visits["streams"], visits["total_kg"] = stream_bits(kg), kg.sum(axis=1)
    return np.concatenate([visits, nodes[len(requests) :]]), kg, windows


def _with_windows(stops: Sequence[Stop]) -> tuple[np.ndarray, np.ndarray]:
    """Return a node for each stop and one for the ends, and the windows of those with several."""
    nodes, table = np.zeros(len(stops) + 1, NODE), list[tuple[float, float]]()
    nodes["opens_min"], nodes["closes_min"] = -np.inf, np.inf
    for i, stop in enumerate(stops):
        if windows := _merged(stop.windows):
            nodes["opens_min"][i], nodes["closes_min"][i] = windows[0][0], windows[-1][1]
        if len(windows) > 1:
            nodes["first_window"][i], nodes["windows"][i] = len(table), len(windows)
            table += windows
    return nodes, np.array(table, dtype=WINDOW)


def _merged(windows: Iterable[tuple[float, float]]) -> list[tuple[float, float]]:
    merged: list[tuple[float, float]] = []
    for opens, closes in windows:
        if merged and opens <= merged[-1][1]:
            merged[-1] = merged[-1][0], max(closes, merged[-1][1])
        else:
            merged.append((opens, closes))
    return merged


def _visits(problem: Problem, requests: np.ndarray) -> tuple[np.ndarray, Floats]:
    """Repeat each request's node for its visits, and return their shares of its load too."""
    rows: list[tuple[float, ...]] = []
    for number, request in enumerate(problem.requests):
        patterns, seen = problem.patterns_of(request), set[frozenset[int]]()
        charges = request.pattern_charges or [0.0] * len(patterns)
        for pattern, charge in zip(patterns, charges, strict=True):
            if frozenset(pattern) not in seen:  # a plan could not tell two such apart
                seen.add(frozenset(pattern))
                first, end, each = len(rows), len(rows) + len(pattern), charge / len(pattern)
                rows += [(number, day, first, end, each, share) for day, share in pattern.items()]
    numbers, *columns, shares = np.reshape(rows, (-1, 6)).T
    visits = requests[numbers.astype(int)]
    visits["request"] = numbers
    visits["first_visit"] = numbers.searchsorted(numbers)
    visits["end_visit"] = numbers.searchsorted(numbers, side="right")
    names = "day", "first_of_pattern", "end_of_pattern", "charge"
    for name, column in zip(names, columns, strict=True):
        visits[name] = column
    return visits, shares[:, None]


def _grant_access(problem: Problem, visits: np.ndarray) -> Bools:
    """Give each visit its `access`, and return who has each."""
    needs = [frozenset(request.skills) for request in problem.requests]
    kinds = {skills: i for i, skills in enumerate(dict.fromkeys([frozenset[str](), *needs]))}
    kind_of_request = np.array([kinds[skills] for skills in needs], dtype=np.int64)
    visits["access"] = kind_of_request[visits["request"]] * problem.days + visits["day"]
    shifts = problem.shifts()
    may_serve = np.zeros((len(kinds), problem.days, len(shifts)), dtype=bool)
    for v, (vehicle, day) in enumerate(shifts):
        may_serve[:, day, v] = [skills.issubset(vehicle.skills) for skills in kinds]
    return may_serve.reshape(len(kinds) * problem.days, len(shifts))


def _vehicles(
    trucks: Sequence[Vehicle], row: Mapping[str, int], profiles: list[str | None]
) -> np.ndarray:
    vehicles = np.zeros(len(trucks), VEHICLE)
    for name in ("start", "end"):
        vehicles[name] = [row[getattr(truck, name)] for truck in trucks]
    for name in ("fixed_cost", "cost_per_km", "ready_min", "due_min", "cost_per_min"):
        vehicles[name] = [getattr(truck, name) for truck in trucks]
    for name in ("leaves_by_min", "longest_min", "most_kg", "most_stops"):
        limits = (getattr(truck, name) for truck in trucks)
        vehicles[name] = [NO_LIMIT if limit is None else limit for limit in limits]
    overtimes = [truck.overtime for truck in trucks]
    vehicles["overtime_after_min"] = [each.after_min if each else NO_LIMIT for each in overtimes]
    vehicles["overtime_per_min"] = [each.extra_per_min if each else 0.0 for each in overtimes]
    vehicles["profile"] = [profiles.index(truck.profile) for truck in trucks]
    vehicles["breaks"] = [len(truck.breaks) for truck in trucks]
    return vehicles


def _breaks(trucks: Sequence[Vehicle]) -> np.ndarray:
    table = np.zeros((len(trucks), max((len(truck.breaks) for truck in trucks), default=0)), BREAK)
    for v, truck in enumerate(trucks):
        for i, rest in enumerate(truck.breaks):
            table[v, i] = *rest.window_min, rest.duration_min
    return table
