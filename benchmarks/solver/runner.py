"""Running solvers on problems, each run on one core of its own."""

import json
import math
import multiprocessing
import os
import sys
import time
from collections import Counter
from contextlib import ExitStack
from itertools import chain
from pathlib import Path
from typing import NamedTuple

import numpy as np
from generated import KINDS
from problems import best_known, document, referee_cost, vrplib_path

from wastehawk.core.model.problem import Problem
from wastehawk.core.solvers.solve import ALGORITHMS, solve

OR_TOOLS, PYVRP, ALONE = "OR-Tools", "PyVRP", "route search alone"


class Trial(NamedTuple):
    solver: str
    problem: str
    seconds: float | None
    iterations: int | None = None
    is_release: bool = False
    seeds: int | None = None
    """If fewer than the others get."""


class Outcomes(NamedTuple):
    """By seed."""

    cost: np.ndarray
    iterations: np.ndarray


class Runner:
    """Pools of pinned processes. A trial that two tables need is run once."""

    def __init__(self, processes, seeds, release, plans):
        self.seeds, self.release = range(seeds), release
        self._processes, self._plans, self._found = processes, plans, {}

    def run(self, trials):
        """Return, for each trial, the referee's cost of its plan with each seed."""
        new = sorted(dict.fromkeys(trials).keys() - self._found.keys(), key=str)
        context = multiprocessing.get_context("spawn")
        cores = context.SimpleQueue()
        for core in sorted(os.sched_getaffinity(0))[: self._processes]:
            cores.put(core)
        with ExitStack() as pools:  # by turns on the same cores, as a machine's speed drifts
            pending = []
            for is_release in sorted({trial.is_release for trial in new}):
                runs = [
                    (trial, seed, self._plans)
                    for trial in new
                    for seed in self.seeds[: trial.seeds]
                    if trial.is_release == is_release
                ]
                pool = pools.enter_context(self._pool(context, is_release, cores))
                pending.append(zip(pool.imap(_on_a_free_core, runs), runs, strict=True))
            for outcome, (trial, _, _) in chain(*pending):
                self._found.setdefault(trial, []).append(outcome)
        return {trial: Outcomes(*np.transpose(self._found[trial])) for trial in trials}

    def _pool(self, context, is_release, cores):
        path = sys.path.copy()
        sys.path[:0] = [str(self.release)] * is_release  # the workers start with this path
        try:
            return context.Pool(self._processes, _begin, (cores,))
        finally:
            sys.path[:] = path


def _begin(cores):
    global _free_cores
    _free_cores = cores
    time.perf_counter = time.process_time  # so that a busy machine gives each run the same work
    ALGORITHMS[ALONE] = ".hawks.single"


def _on_a_free_core(run):
    os.sched_setaffinity(0, {core := _free_cores.get()})
    try:
        return _outcome(run)
    finally:
        _free_cores.put(core)


def _outcome(run):
    (solver, name, seconds, iterations, *_), seed, plans = run
    if solver == PYVRP:
        return _pyvrp_cost(name, seconds, seed), 0
    problem = Problem.model_validate(document(name))
    if solver == OR_TOOLS:
        import or_tools

        pairs = zip(problem.vehicles, or_tools.solve(problem, seconds), strict=True)
        routes = [{"vehicle": vehicle.id, "stops": stops} for vehicle, stops in pairs]
        return referee_cost(name, {"routes": routes}), 0
    budget = {"seconds": seconds, "iterations": iterations}
    found = solve(problem, algorithm=solver, seed=seed, threads=1, **budget)
    plan = found.plan.model_dump(mode="json", exclude_none=True)
    cost = referee_cost(name, plan)
    if plans and not name.startswith(tuple(KINDS)) and cost < best_known(name) - 0.01:
        (plans / f"{Path(name).stem}-{cost:.2f}.json").write_text(json.dumps(plan))
    return cost, found.iterations


def _pyvrp_cost(name, seconds, seed):
    """Solve the instance in its own form with PyVRP's defaults, and return its own price."""
    import pyvrp
    from pyvrp.stop import MaxRuntime

    data, scale = _made_up_data(name) if name.startswith("mixed_fleet") else _public_data(name)
    result = pyvrp.solve(data, MaxRuntime(seconds), seed=seed, collect_stats=False)
    return result.cost() / scale if result.is_feasible() else math.inf


def _made_up_data(name):
    """Return a made-up mixed fleet as PyVRP's data, and the scale of its whole-number costs."""
    import pyvrp

    source, km_scale, rate_scale = document(name), 100, 1000
    places = [0, *(int(request["place"]) for request in source["requests"])]
    km = (km_scale * source["travel"]["distance_km"][np.ix_(places, places)]).round().astype(int)
    kinds = Counter(
        (truck["capacity_kg"]["a"], truck["fixed_cost"], truck["cost_per_km"])
        for truck in source["vehicles"]
    )
    scale = km_scale * rate_scale
    trucks = [
        pyvrp.VehicleType(
            count,
            [scale * kg],
            fixed_cost=round(scale * fixed_cost),
            unit_distance_cost=round(rate_scale * per_km),
        )
        for (kg, fixed_cost, per_km), count in kinds.items()
    ]
    clients = [
        pyvrp.Client(1 + i, [scale * request["kg"]["a"]])
        for i, request in enumerate(source["requests"])
    ]
    spots = [pyvrp.Location(0, 0) for _ in places]
    return pyvrp.ProblemData(spots, clients, [pyvrp.Depot(0)], trucks, [km], [0 * km]), scale


def _public_data(name):
    import pyvrp

    # Each set has its own rounding. The mixed fleets' files give costs in hundredths.
    rounding, scale = "exact", 1000 * (100 if name.startswith("classic/X") else 1)
    if name.startswith("X-") or "_10_" in name:
        rounding, scale = ("round", 1) if name.startswith("X-") else ("dimacs", 10)
    data = pyvrp.read(vrplib_path(name), round_func=rounding)
    # Its first descent does not end while forbidden stops lie at its own, huge distance.
    km, minutes = data.distance_matrices(), data.duration_matrices()
    capped = [[np.minimum(matrix, 10**7) for matrix in each] for each in (km, minutes)]
    return data.replace(distance_matrices=capped[0], duration_matrices=capped[1]), scale
