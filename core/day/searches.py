"""Running the solver for a simulated day.

Each region becomes an instance of its own, and the regions are searched side by side. A search
stops after a number of iterations, and its seed follows from how many came before it, so neither
the clock nor the number of cores changes a result.

When the planner changes something at noon, the day is run again from its start. A `Memory` lets
that run reuse every search whose inputs are the same, which is all those of the morning.
"""

import hashlib
import math
import threading
from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from ..errors import CancelledError
from ..log.flock import Flight
from ..log.records import Search
from ..model.schema import Floats
from ..progress import Progress, share
from ..solvers.budget import Budget, Trace
from ..solvers.instance import Instance, Routes
from ..solvers.prepare import StuckError, prepared, restricted
from ..solvers.routes import schedule
from ..solvers.solve import iterations_for, search
from ..threads import side_by_side, thread_count
from .regions import Region
from .router import Router
from .world import Demand, World

_MOST_AT_FULL_EFFORT = 1000
"""Past so many requests, the work grows only with the root of their number.

They then lie so close that most good plans cost alike, and more work finds little.
"""
_SHARE_OF_MATRICES = 0.1
"""Of a search's progress."""
_TRACE_POINTS = 50


class PlannedRoute(NamedTuple):
    """What a search has given one truck to do."""

    stops: list[int]
    cost: float
    """With the volume charge."""
    spare_min: float
    """How much longer the truck could have stayed out."""


class _Found(NamedTuple):
    """The result of one region's search."""

    routes: dict[int, PlannedRoute]
    """By vehicle, in the instance's nodes. A truck that cannot unload in time has none."""
    trace: Trace
    flight: Flight


Memory = dict[bytes, _Found]
"""Searches by a digest of all that they depend on."""


class Searches:
    """Runs the searches of one simulation, and writes them into its log."""

    def __init__(
        self,
        world: World,
        router: Router,
        threads: int | None,
        progress: Progress,
        cancel: threading.Event | None,
        memory: Memory | None,
    ) -> None:
        self._world = world
        self._router = router
        self._threads = thread_count(threads)
        self._progress = progress
        self._cancel = cancel
        self._memory = memory

    def run(
        self, demand: Demand, regions: Sequence[Region], effort: float
    ) -> dict[int, PlannedRoute]:
        """Search the regions, and return the routes by truck."""
        world, stations = self._world, self._world.city.stations
        requests = sum(len(region.jobs) for region in regions)
        effort *= min(1.0, math.sqrt(_MOST_AT_FULL_EFFORT / requests))
        threads_each = max(1, self._threads // len(regions))
        tasks = []
        for region in regions:
            self._progress(0.0)  # a chance to cancel
            node_of = {stop: node for node, stop in enumerate([*region.jobs, *stations])}
            begun = [[node_of[stop] for stop in stops] for stops in region.begun]
            make_instance = self._router.part(demand, region.starts, region.jobs)
            tasks.append(partial(self._search, make_instance, begun, effort, threads_each))
        if len(tasks) == 1:
            results = [tasks[0](self._progress, self._cancel)]
        else:
            results = side_by_side(tasks, self._threads, self._progress)

        trace = _summed([found.trace for found in results])
        flight = _all_flights([found.flight for found in results])
        world.records.searches.append(Search(world.now_min, requests, trace, flight))
        routes = {}
        for region, found in zip(regions, results, strict=True):
            stop_of = [*region.jobs, *stations]
            for v, route in found.routes.items():
                stops = [stop_of[node] for node in route.stops]
                routes[region.starts[v].truck] = route._replace(stops=stops)
        return routes

    def _search(
        self,
        make_instance: Callable[[Progress], Instance],
        begun: list[list[int]],
        effort: float,
        threads: int,
        progress: Progress,
        cancel: threading.Event | None,
    ) -> _Found:
        """Search one region from the routes `begun`, or recall the result. Any thread may call."""
        world, scenario = self._world, self._world.scenario
        instance = make_instance(share(progress, 0, _SHARE_OF_MATRICES))
        instance, vehicles = _without_the_stuck(instance)
        if not vehicles:
            return _Found({}, ((0, 0.0),), Flight())
        begun = [begun[v] for v in vehicles]
        volume_charges = instance.kg @ world.city.cost_per_kg
        iterations = iterations_for(instance.requests, effort)
        seed = scenario.seed + len(world.records.searches)
        key = b""
        if self._memory is not None:
            settings = iterations, scenario.algorithm, seed
            key = _digest(*instance, volume_charges, vehicles, begun, *settings)
            if known := self._memory.get(key):
                return known

        searching = share(progress, _SHARE_OF_MATRICES, 1)
        budget = Budget(
            iterations=iterations,
            constant_cost=float(volume_charges.sum()),
            progress=lambda step: searching(step.done),
            cancel=cancel,
        )
        start = Routes.of(begun) if any(begun) else None
        plan = search(instance, budget, scenario.algorithm, start, seed, threads)
        if budget.is_cancelled:
            raise CancelledError

        instance.vehicles["balance_cost"] = 0.0  # it has steered the search, and is no cost
        routes = [
            _priced(instance, v, nodes, volume_charges) for v, nodes in enumerate(plan.lists())
        ]
        trace = budget.trace(sum(route.cost for route in routes))
        found = _Found(dict(zip(vehicles, routes, strict=True)), trace, budget.flight())
        if self._memory is not None:
            self._memory[key] = found
        return found


def _without_the_stuck(instance: Instance) -> tuple[Instance, list[int]]:
    """Prepare an instance without the trucks that cannot unload in time, and list the others."""
    vehicles = list(range(len(instance.vehicles)))
    while vehicles:
        try:
            return prepared(restricted(instance, range(instance.visits), vehicles)), vehicles
        except StuckError as stuck:
            del vehicles[stuck.vehicle]
    return instance, vehicles


def _priced(instance: Instance, v: int, nodes: list[int], volume_charges: Floats) -> PlannedRoute:
    vehicle = instance.vehicles[v]
    due_min, longest_min = float(vehicle["due_min"]), float(vehicle["longest_min"])
    if not nodes:
        return PlannedRoute([], 0.0, min(due_min - float(vehicle["ready_min"]), longest_min))
    route = schedule(instance, v, nodes)
    visits = [node for node in nodes if node < instance.visits]
    cost = route.cost + float(volume_charges[visits].sum())
    home_by_min = min(due_min, route.timing.depart_min + longest_min)
    return PlannedRoute(nodes, cost, home_by_min - route.finish_min)


def _digest(*parts: object) -> bytes:
    digest = hashlib.blake2b()
    for part in parts:
        if isinstance(part, np.ndarray):
            digest.update(repr(part.shape).encode() + part.tobytes())
        else:
            digest.update(repr(part).encode() + b";")
    return digest.digest()


def _all_flights(flights: list[Flight]) -> Flight:
    """Count the hawks and the moves of the regions' flocks together."""
    if len(flights) == 1:
        return flights[0]
    return Flight(sum(each.hawks for each in flights), sum(each.moves for each in flights))


def _summed(traces: list[Trace]) -> Trace:
    """Add up the regions' traces, as if each search had come equally far at any moment."""
    if len(traces) == 1:
        return traces[0]
    shares_done = np.linspace(0, 1, _TRACE_POINTS)
    all_iterations, all_costs = np.zeros((2, _TRACE_POINTS))
    for trace in traces:
        iterations, costs = np.transpose(trace)
        spent = shares_done * iterations[-1]
        latest = np.maximum(iterations.searchsorted(spent, side="right") - 1, 0)
        all_iterations += spent
        all_costs += costs[latest]
    return tuple(zip(map(round, all_iterations.tolist()), all_costs.tolist(), strict=True))
