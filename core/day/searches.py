"""Running the solver on some regions, side by side. The number of cores changes no result."""

import hashlib
import math
import os
import threading
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from functools import partial
from typing import NamedTuple

import numpy as np

from ..errors import CancelledError
from ..log.records import Search
from ..progress import Progress, share
from ..solvers.budget import Budget
from ..solvers.instance import Instance, Routes
from ..solvers.prepare import StuckError, prepared, restricted
from ..solvers.routes import schedule
from ..solvers.solve import iterations_for, search
from .regions import Region
from .router import Router
from .world import Demand, World

_MOST_AT_FULL_EFFORT = 1000
_POLL_S = 0.02
_SHARE_OF_MATRICES = 0.1
_TRACE_POINTS = 50

Trace = tuple[tuple[int, float], ...]


class Route(NamedTuple):
    stops: list[int]
    cost: float
    spare_min: float
    """How much longer the truck could have stayed out."""


class _Found(NamedTuple):
    routes: dict[int, Route]
    """By vehicle, in the instance's nodes. A truck that cannot unload in time has none."""
    trace: Trace


Memory = dict[bytes, _Found]
"""Searches by all that they depend on, for a run that repeats part of another."""


class Searches:
    def __init__(
        self,
        world: World,
        router: Router,
        threads: int | None,
        progress: Progress,
        cancel: threading.Event | None,
        memory: Memory | None,
    ) -> None:
        self._world, self._router, self._memory = world, router, memory
        self._threads, self._progress, self._cancel = (
            threads or os.cpu_count() or 1,
            progress,
            cancel,
        )

    def run(self, demand: Demand, regions: Sequence[Region], effort: float) -> dict[int, Route]:
        """Return the routes by truck, and write the search into the journal."""
        world, stations = self._world, self._world.city.stations
        requests = sum(len(region.jobs) for region in regions)
        # Where requests lie this close, most good plans cost alike, and more work finds little.
        effort *= min(1.0, math.sqrt(_MOST_AT_FULL_EFFORT / requests))
        threads, tasks = max(1, self._threads // len(regions)), []
        for jobs, starts, begun in regions:
            self._progress(0.0)
            node_of = {stop: node for node, stop in enumerate([*jobs, *stations])}
            first = [[node_of[stop] for stop in stops] for stops in begun]
            make = self._router.part(demand, starts, jobs)
            tasks.append(partial(self._search, make, first, effort, threads))
        found = self._side_by_side(tasks) if tasks[1:] else [tasks[0](self._progress, self._cancel)]
        trace = _joined([each.trace for each in found])
        world.journal.searches.append(Search(world.now_min, requests, trace))
        routes = {}
        for (jobs, starts, _), each in zip(regions, found, strict=True):
            stops = [*jobs, *stations]
            for v, route in each.routes.items():
                routes[starts[v].truck] = route._replace(stops=[stops[n] for n in route.stops])
        return routes

    def _side_by_side(self, tasks: Sequence[Callable[..., _Found]]) -> list[_Found]:
        done, stop = [0.0] * len(tasks), threading.Event()

        def note(number: int, fraction: float) -> None:
            done[number] = fraction
            if stop.is_set():
                raise CancelledError

        pool = ThreadPoolExecutor(min(self._threads, len(tasks)), "wastehawk-region")
        try:
            futures = [pool.submit(task, partial(note, i), stop) for i, task in enumerate(tasks)]
            while wait(futures, _POLL_S).not_done:
                self._progress(sum(done) / len(done))
            return [future.result() for future in futures]
        finally:
            stop.set()
            pool.shutdown(cancel_futures=True)

    def _search(
        self,
        make: Callable[[Progress], Instance],
        first: list[list[int]],
        effort: float,
        threads: int,
        progress: Progress,
        cancel: threading.Event | None,
    ) -> _Found:
        world, scenario = self._world, self._world.scenario
        instance, vehicles = _without_the_stuck(make(share(progress, 0, _SHARE_OF_MATRICES)))
        if not vehicles:
            return _Found({}, ((0, 0.0),))
        volume, first = instance.kg @ world.city.cost_per_kg, [first[v] for v in vehicles]
        iterations = iterations_for(instance.requests, effort)
        seed = scenario.seed + len(world.journal.searches)
        memory, key = self._memory, b""
        if memory is not None:
            key = _digest(*instance, volume, vehicles, first, iterations, scenario.algorithm, seed)
            if known := memory.get(key):
                return known
        searching = share(progress, _SHARE_OF_MATRICES, 1)
        budget = Budget(
            iterations=iterations,
            constant_cost=float(volume.sum()),
            progress=lambda step: searching(step.done),
            cancel=cancel,
        )
        start = Routes.of(first) if any(first) else None
        plan = search(instance, budget, scenario.algorithm, start, seed, threads)
        if budget.is_cancelled:
            raise CancelledError
        instance.vehicles["balance_cost"] = 0.0
        routes = [_priced(instance, v, nodes, volume) for v, nodes in enumerate(plan.lists())]
        found = _Found(
            dict(zip(vehicles, routes, strict=True)), budget.trace(sum(r.cost for r in routes))
        )
        if memory is not None:
            memory[key] = found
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


def _priced(instance: Instance, v: int, nodes: list[int], volume: np.ndarray) -> Route:
    due_min, ready_min, longest_min = (
        float(instance.vehicles[name][v]) for name in ("due_min", "ready_min", "longest_min")
    )
    if not nodes:
        return Route([], 0.0, min(due_min - ready_min, longest_min))
    route = schedule(instance, v, nodes)
    cost = route.cost + float(volume[[node for node in nodes if node < len(volume)]].sum())
    return Route(
        nodes, cost, min(due_min, route.timing.depart_min + longest_min) - route.finish_min
    )


def _digest(*parts: object) -> bytes:
    digest = hashlib.blake2b()
    for part in parts:
        if isinstance(part, np.ndarray):
            digest.update(repr(part.shape).encode() + part.tobytes())
        else:
            digest.update(repr(part).encode() + b";")
    return digest.digest()


def _joined(traces: list[Trace]) -> Trace:
    """Add up the regions' traces, as if each search had come equally far at any moment."""
    if len(traces) == 1:
        return traces[0]
    parts, total = np.linspace(0, 1, _TRACE_POINTS), np.zeros((2, _TRACE_POINTS))
    for trace in traces:
        spent, costs = np.transpose(trace)
        last = np.maximum(spent.searchsorted(parts * spent[-1], side="right") - 1, 0)
        total += parts * spent[-1], costs[last]
    return tuple((round(spent), cost) for spent, cost in total.T.tolist())
