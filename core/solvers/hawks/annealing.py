"""One task: a hawk's routes go through the compiled search, at a falling temperature."""

import math
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np

from ...model.schema import Ints
from ..budget import Score
from ..instance import Instance, Routes
from ..kernels.labels import QUICK
from ..kernels.loading import load, read
from ..kernels.search import Tuning, anneal
from ..kernels.work import FEW_VISITS, MOST_LABELS, best_routes, make_work

_MENDING_STEPS = 500
_RENEWED_UP_TO = 150  # requests; on longer routes, labelling takes more time than it is worth
_PRETENDING = 0.6  # of a task with pretended fixed costs

_WORK_AT_ONCE = 400_000  # between two looks at the clock; some hundredths of a second


class Hawk(NamedTuple):
    score: Score
    routes: Routes


class Stage(NamedTuple):
    """A part of the budget, over which the temperature falls from `hot` to `cold`."""

    steps: int
    hot: float = 0.0
    cold: float = 0.0

    def share(self, tasks: int) -> "Stage":
        return self._replace(steps=math.ceil(self.steps / tasks))


class Penalties(NamedTuple):
    """The prices at which a search may overload a truck or be late, on its way to a valid plan."""

    per_kg: float = math.inf
    per_min: float = math.inf


class Task(NamedTuple):
    routes: Routes
    """Where it begins. They may lack requests, or break rules."""
    seed: int
    stage: Stage
    penalties: Penalties
    fixed_costs: np.ndarray | None = None
    """Pretended for the first part of the task, to make it open or close a route."""
    centres: Ints | None = None
    """The requests around which it searches, if not all."""
    fleet: Ints | None = None
    """The vehicles of `routes`, if not all. The task then sees only their requests."""


class Result(NamedTuple):
    last: Hawk
    best: Hawk
    penalties: Penalties


class Annealer:
    """The memory of one thread. What it returns depends on the task alone."""

    def __init__(self, instance: Instance, is_interrupted: Callable[[], bool]) -> None:
        self._instance, self._is_interrupted = instance, is_interrupted
        self._whole, self._room = make_work(instance)
        self._work, self._tuning = self._whole, _tuning_for(instance)
        step_work = (instance.requests + 50) * _ways_each(instance)
        self._steps_at_once = min(max(_WORK_AT_ONCE // step_work, 20), 1000)

    def run(self, task: Task) -> Result:
        routes, (steps, hot, cold) = task.routes, task.stage
        self._work = self._whole
        if task.fleet is not None:
            members = routes.nodes[routes.nodes < self._instance.visits]
            self._work = self._whole._replace(fleet=task.fleet, members=members, centres=members)
        if task.centres is not None:
            self._work = self._work._replace(centres=self._whole.members[task.centres])
        self._work.random[0] = task.seed | 1
        if task.fixed_costs is not None:
            vehicles = self._instance.vehicles.copy()
            vehicles["fixed_cost"] = task.fixed_costs
            vehicles["twin"] = np.arange(len(vehicles))
            pretending = int(steps * _PRETENDING)
            pretended = self._instance._replace(vehicles=vehicles)
            routes = self._anneal(
                pretended, routes, Stage(pretending, hot, hot), task.penalties
            ).last.routes
            steps -= pretending
        return self._anneal(self._instance, routes, Stage(steps, hot, cold), task.penalties)

    def polish(self, hawk: Hawk) -> Hawk:
        """Place the unloads of every route optimally."""
        self._work = self._whole
        self._work.random[0] = 1
        self._work.tally[["penalty_per_kg", "penalty_per_min"]] = Penalties()
        load(self._instance, self._work, self._room, *hawk.routes, MOST_LABELS)
        return min(hawk, self._last(), key=lambda candidate: candidate.score)

    def _anneal(
        self, instance: Instance, routes: Routes, stage: Stage, penalties: Penalties
    ) -> Result:
        (steps, hot, cold), tally = stage, self._work.tally
        # Closing a long route takes as long as several ruins, so it is tried that much less often.
        usual_size = len(routes.nodes) / max(int(np.count_nonzero(routes.sizes)), 1)
        fleet_share = self._tuning.fleet_share / max(1.0, usual_size / self._tuning.mean_removed)
        tuning = self._tuning._replace(fleet_share=fleet_share)
        search = partial(anneal, instance, self._work, self._room, tuning)
        is_relaxed = steps >= 2 * _MENDING_STEPS  # or it might not come back to a valid plan
        tally[["penalty_per_kg", "penalty_per_min"]] = penalties if is_relaxed else Penalties()
        load(instance, self._work, self._room, *routes, QUICK)
        cooling = (cold / hot) ** (1 / steps) if hot and steps else 1.0
        for done in range(0, steps, self._steps_at_once):
            if self._is_interrupted():
                break
            search(min(self._steps_at_once, steps - done), hot * cooling**done, cooling, False)
        if is_relaxed:
            penalties = Penalties(tally["penalty_per_kg"][0], tally["penalty_per_min"][0])
        search(min(_MENDING_STEPS, self._steps_at_once), cold, 1.0, True)
        is_valid = not (tally["overloaded"][0] or tally["late"][0])
        return Result(self._last() if is_valid else self._best(), self._best(), penalties)

    def _last(self) -> Hawk:
        work = self._work
        sizes = work.routes["size"][work.fleet]
        nodes = np.empty(sizes.sum(), dtype=np.int64)
        read(work, nodes, sizes)
        score = Score(int(work.tally["unserved"][0]), float(work.tally["cost"][0]))
        return Hawk(score, Routes(nodes, sizes))

    def _best(self) -> Hawk:
        work = self._work
        score = Score(int(work.tally["best_unserved"][0]), float(work.tally["best_cost"][0]))
        return Hawk(score, best_routes(work))


def _ways_each(instance: Instance) -> int:
    return int((instance.vehicles["end_way"] - instance.vehicles["first_way"]).max(initial=1))


def _tuning_for(instance: Instance) -> Tuning:
    vehicles, has_choice = instance.vehicles, _ways_each(instance) > 1
    counts_duty = vehicles["cost_per_min"] + vehicles["overtime_per_min"] + vehicles["balance_cost"]
    has_hours = (counts_duty > 0) | np.isfinite(vehicles["longest_min"]) | (vehicles["breaks"] > 0)
    misleads_labels = bool(has_hours.any() or len(instance.speeds))
    tuning = Tuning(blind_share=0.03 * misleads_labels, one_day_share=0.5 * (instance.days > 1))
    if instance.visits <= FEW_VISITS:
        return tuning._replace(thorough_share=0.9, blind_share=0.4 * misleads_labels)
    if instance.nodes["wait_cost_per_min"].any():  # the order of the trips matters
        return tuning._replace(rewire_share=0.75, screened_share=0.6, thorough_share=0.85, width=5)
    can_renew = has_choice and instance.requests <= _RENEWED_UP_TO
    unload_min = instance.nodes["stay_min"][instance.visits : -1].min(initial=math.inf)
    has_trips = (2 * unload_min < vehicles["due_min"] - vehicles["ready_min"]).any()
    split_share = 0.3 * bool(has_trips and not instance.change_cost)
    tuning = tuning._replace(renew_share=0.5 * can_renew, split_share=split_share)
    if instance.days > 1:  # a request takes several visits with it
        tuning = tuning._replace(mean_removed=6.0, split_share=2 * split_share)
        return tuning._replace(rewire_share=0.3, mend_share=0.3)
    return tuning._replace(screened_share=0.8)
