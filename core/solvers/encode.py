"""Turning a `Problem` into an `Instance`: names become numbers, and objects rows of tables."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ..model.problem import Problem, Stop, Vehicle
from ..model.schema import Bools, Floats
from ..model.travel import Matrices
from .instance import (
    BREAK,
    NEW,
    NO_LIMIT,
    NODE,
    SEQUENCE,
    SPEED,
    VEHICLE,
    WINDOW,
    Instance,
    stream_bits,
)
from .sequences import with_sequences


class TravelTables(NamedTuple):
    """The four matrices of an `Instance`, under the same names."""

    km: Floats
    km_from: Floats
    minutes: Floats
    minutes_from: Floats


def make_instance(problem: Problem, matrices: Matrices | None = None) -> Instance:
    """Number the places and streams as the problem does, and the vehicles as its `shifts`.

    `matrices` are the problem's own, if the caller has them already.
    """
    place_rows = {place.id: row for row, place in enumerate(problem.places)}
    nodes, kg, windows = _node_tables(problem, place_rows)
    shifts = problem.shifts()
    trucks = [truck for truck, _ in shifts]
    load_kg = _by_stream(problem, (truck.load_kg for truck in trucks))
    vehicles = _vehicle_table(trucks, place_rows, [None, *problem.profiles])
    vehicles["day"] = [day for _, day in shifts]
    vehicles["streams"] = stream_bits(load_kg)
    speed_factors = problem.travel.speed_factors
    top_speed = top_speed_of(speed_factors)
    travel = travel_tables([matrices or problem.matrices(), *problem.profiles.values()], top_speed)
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
        breaks=_break_table(trucks),
        may_serve=_grant_access(problem, nodes[: len(kg)]),
        speeds=speed_table([(-np.inf, 1.0), *speed_factors], top_speed),
        sequences=np.empty(0, SEQUENCE),
        near=np.empty((0, 0), np.int64),
        change_cost=0.0,
        **travel._asdict(),
    )
    return with_sequences(instance)


def top_speed_of(speed_factors: Iterable[tuple[float, float]]) -> float:
    """Return the highest of some factors on the listed speed, which is 1 before the first."""
    return max([1.0, *(factor for _, factor in speed_factors)])


def speed_table(speed_factors: Sequence[tuple[float, float]], top_speed: float) -> np.ndarray:
    """Return an instance's `speeds`, given each factor on the listed speed and when it begins.

    The first holds for all earlier times too.
    """
    speeds = np.array(speed_factors, dtype=SPEED)
    speeds["from_min"][0] = -np.inf
    speeds["factor"] /= top_speed
    return speeds if (speeds["factor"] != 1).any() else speeds[:0]


def travel_tables(by_profile: Sequence[Matrices], top_speed: float) -> TravelTables:
    """Return an instance's matrices, given those of each profile at the listed speed."""
    km = _stacked([each.distance_km for each in by_profile])
    minutes = [each.time_min / top_speed if top_speed > 1 else each.time_min for each in by_profile]
    quickest = _stacked(minutes)
    return TravelTables(km, _transposed(km), quickest, _transposed(quickest))


def _stacked(matrices: Sequence[Floats]) -> Floats:
    """Stack matrices. One alone is not copied; all are read-only, so that one kernel serves."""
    stacked = np.ascontiguousarray(matrices[0][None] if len(matrices) == 1 else np.stack(matrices))
    stacked.flags.writeable = False
    return stacked


def _transposed(stacked: Floats) -> Floats:
    is_symmetric = np.array_equal(stacked, stacked.transpose(0, 2, 1))
    return stacked if is_symmetric else _stacked([layer.T for layer in stacked])


def _by_stream(problem: Problem, amounts: Iterable[Mapping[str, float]]) -> Floats:
    """Return a row for each of `amounts`, with a column for each stream."""
    streams = [stream.id for stream in problem.streams]
    rows = [[amount.get(stream, 0.0) for stream in streams] for amount in amounts]
    return np.array(rows, dtype=float).reshape(-1, len(streams))


def _node_tables(
    problem: Problem, place_rows: Mapping[str, int]
) -> tuple[np.ndarray, Floats, np.ndarray]:
    """Return an instance's `nodes`, `kg` and `windows`."""
    requests, stations = problem.requests, problem.stations
    stops: list[Stop] = [*requests, *stations]
    nodes, windows = _nodes_with_windows(stops)
    nodes["place"][:-1] = [place_rows[stop.place] for stop in stops]
    nodes["was_vehicle"] = NEW

    of_requests = nodes[: len(requests)]
    of_requests["stay_min"] = [request.service_min for request in requests]
    of_requests["since_min"] = [request.since_min for request in requests]
    of_requests["wait_cost_per_min"] = [problem.wait_cost_per_min(r) for r in requests]

    of_stations = nodes[len(requests) : -1]
    of_stations["stay_min"] = [station.unload_min for station in stations]
    of_stations["fee_per_kg"] = [station.fee_per_kg for station in stations]
    accepts = _by_stream(problem, (dict.fromkeys(s.accepts, 1.0) for s in stations))
    of_stations["streams"] = stream_bits(accepts)

    visits, load_shares = _visits(problem, of_requests)
    request_kg = _by_stream(problem, (request.kg for request in requests))
    kg = request_kg[visits["request"]] * load_shares[:, None]
    visits["streams"] = stream_bits(kg)
    visits["total_kg"] = kg.sum(axis=1)
    return np.concatenate([visits, nodes[len(requests) :]]), kg, windows


def _nodes_with_windows(stops: Sequence[Stop]) -> tuple[np.ndarray, np.ndarray]:
    """Return a node for each stop and one for the ends, and the windows of those with several."""
    nodes = np.zeros(len(stops) + 1, NODE)
    nodes["opens_min"], nodes["closes_min"] = -np.inf, np.inf
    table: list[tuple[float, float]] = []
    for i, stop in enumerate(stops):
        windows = _without_overlaps(stop.windows)
        if windows:
            nodes["opens_min"][i] = windows[0][0]
            nodes["closes_min"][i] = windows[-1][1]
        if len(windows) > 1:
            nodes["first_window"][i] = len(table)
            nodes["windows"][i] = len(windows)
            table += windows
    return nodes, np.array(table, dtype=WINDOW)


def _without_overlaps(windows: Iterable[tuple[float, float]]) -> list[tuple[float, float]]:
    """Merge the windows that overlap. They come in order of opening."""
    merged: list[tuple[float, float]] = []
    for opens, closes in windows:
        if merged and opens <= merged[-1][1]:
            merged[-1] = merged[-1][0], max(closes, merged[-1][1])
        else:
            merged.append((opens, closes))
    return merged


class _Visit(NamedTuple):
    """The fields in which a visit's node differs from its request's, and its share of the load."""

    request: int
    day: int
    first_of_pattern: int
    end_of_pattern: int
    charge: float
    load_share: float


def _visits(problem: Problem, request_nodes: np.ndarray) -> tuple[np.ndarray, Floats]:
    """Repeat each request's node for its visits. Return those, and their shares of its load."""
    listed: list[_Visit] = []
    for number, request in enumerate(problem.requests):
        patterns = problem.patterns_of(request)
        charges = request.pattern_charges or [0.0] * len(patterns)
        seen: set[frozenset[int]] = set()
        for pattern, charge in zip(patterns, charges, strict=True):
            if frozenset(pattern) in seen:  # a plan could not tell two such apart
                continue
            seen.add(frozenset(pattern))
            first, end = len(listed), len(listed) + len(pattern)
            for day, load_share in pattern.items():
                listed.append(_Visit(number, day, first, end, charge / len(pattern), load_share))
    columns = dict(
        zip(_Visit._fields, np.reshape(listed, (-1, len(_Visit._fields))).T, strict=True)
    )
    load_shares, requests = columns.pop("load_share"), columns["request"]
    visits = request_nodes[requests.astype(int)]
    for name, column in columns.items():
        visits[name] = column
    visits["first_visit"] = requests.searchsorted(requests)
    visits["end_visit"] = requests.searchsorted(requests, side="right")
    return visits, load_shares


def _grant_access(problem: Problem, visits: np.ndarray) -> Bools:
    """Give each visit its `access`, and return `may_serve`, by set of skills and day."""
    needs = [frozenset(request.skills) for request in problem.requests]
    skill_sets = list(dict.fromkeys([frozenset[str](), *needs]))
    numbers = {skills: number for number, skills in enumerate(skill_sets)}
    set_of_request = np.array([numbers[skills] for skills in needs], dtype=np.int64)
    visits["access"] = set_of_request[visits["request"]] * problem.days + visits["day"]
    shifts = problem.shifts()
    may_serve = np.zeros((len(skill_sets), problem.days, len(shifts)), dtype=bool)
    for v, (vehicle, day) in enumerate(shifts):
        may_serve[:, day, v] = [skills.issubset(vehicle.skills) for skills in skill_sets]
    return may_serve.reshape(len(skill_sets) * problem.days, len(shifts))


def _vehicle_table(
    trucks: Sequence[Vehicle], place_rows: Mapping[str, int], profiles: list[str | None]
) -> np.ndarray:
    vehicles = np.zeros(len(trucks), VEHICLE)
    for name in ("start", "end"):
        vehicles[name] = [place_rows[getattr(truck, name)] for truck in trucks]
    for name in ("fixed_cost", "cost_per_km", "ready_min", "due_min", "cost_per_min"):
        vehicles[name] = [getattr(truck, name) for truck in trucks]
    for name in ("leaves_by_min", "longest_min", "longest_km", "most_kg", "most_stops"):
        limits = (getattr(truck, name) for truck in trucks)
        vehicles[name] = [NO_LIMIT if limit is None else limit for limit in limits]
    overtimes = [truck.overtime for truck in trucks]
    vehicles["overtime_after_min"] = [each.after_min if each else NO_LIMIT for each in overtimes]
    vehicles["overtime_per_min"] = [each.extra_per_min if each else 0.0 for each in overtimes]
    vehicles["profile"] = [profiles.index(truck.profile) for truck in trucks]
    vehicles["breaks"] = [len(truck.breaks) for truck in trucks]
    return vehicles


def _break_table(trucks: Sequence[Vehicle]) -> np.ndarray:
    most_breaks = max((len(truck.breaks) for truck in trucks), default=0)
    table = np.zeros((len(trucks), most_breaks), BREAK)
    for v, truck in enumerate(trucks):
        for i, rest in enumerate(truck.breaks):
            table[v, i] = *rest.window_min, rest.duration_min
    return table
