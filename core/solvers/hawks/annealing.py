"""One task: a plan goes through the compiled route search, at a falling temperature.

A task is the unit of work of `ihho-ls`. It carries its own seed, and what comes of it depends on
nothing else, so tasks can run on any number of threads and give the same plans.
"""

import math
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np

from ...model.schema import Floats, Ints
from ..budget import Score
from ..instance import Instance, Routes
from ..kernels.labels import MOST_LABELS, QUICK, make_label_pool
from ..kernels.search import SearchParams, anneal, load
from ..kernels.workspace import FEW_VISITS, best_routes, make_workspace, present_routes

_REPAIR_STEPS = 500
"""The most steps that a task takes at its end, to get back to a valid plan."""
_PRETENDING_SHARE = 0.6
"""Of the steps of a task with pretended fixed costs: so many are taken at those costs."""
_MOST_REQUESTS_FOR_NEW_UNLOADS = 150
"""With more, routes are so long that placing their unloads after a ruin is not worth its time."""
_CREDIT_LEGS = 2.0
"""The most usual legs that a dear truck is credited for a visit of the mean weight."""
_USUAL_LEG_RANK = 3
"""A usual leg leads to the third nearest request."""

# The kernel returns to Python after some hundredths of a second, to look at the clock. A step takes
# time in proportion to the station sequences, and to the requests plus an overhead.
_WORK_AT_ONCE = 400_000
_OVERHEAD_IN_REQUESTS = 50
_FEWEST_STEPS_AT_ONCE = 20
_MOST_STEPS_AT_ONCE = 1000


class Hawk(NamedTuple):
    """A valid plan and its score."""

    score: Score
    routes: Routes


class Stage(NamedTuple):
    """Some steps, over which the temperature falls from `hot` to `cold`. At 0, it is a descent."""

    steps: int
    hot: float = 0.0
    cold: float = 0.0

    def share(self, tasks: int) -> "Stage":
        """Return the stage of each of several tasks that divide these steps."""
        return self._replace(steps=math.ceil(self.steps / tasks))


class Penalties(NamedTuple):
    """The prices at which a search may overload a truck or be late, on its way to a valid plan."""

    per_kg: float
    per_min: float


HARD_LIMITS = Penalties(math.inf, math.inf)


class AnnealingTask(NamedTuple):
    """A plan to anneal, and how."""

    routes: Routes
    """Where it begins. They may lack requests, or break rules."""
    seed: int
    stage: Stage
    penalties: Penalties
    fixed_costs: Floats | None = None
    """Pretended for the first part of the task, to make it open or close a route."""
    centres: Ints | None = None
    """The requests around which it searches, if not all."""
    fleet: Ints | None = None
    """The vehicles of `routes`, if not all. The task then sees only their requests."""


class TaskResult(NamedTuple):
    """What came of a task."""

    last: Hawk
    """The plan at its end, from which a longer annealing goes on."""
    best: Hawk
    penalties: Penalties
    """As they have adapted."""


class Annealer:
    """Runs tasks one after another, in the memory of one thread."""

    def __init__(self, instance: Instance, is_interrupted: Callable[[], bool]) -> None:
        self._instance = instance
        self._is_interrupted = is_interrupted
        self._params = search_params_for(instance)
        self._whole = make_workspace(instance)
        self._workspace = self._whole
        """The same memory, narrowed to the vehicles and requests of the task at hand."""
        self._pool = make_label_pool(instance, self._whole.drafts.shape[1])
        step_work = (instance.requests + _OVERHEAD_IN_REQUESTS) * _most_sequences(instance)
        steps = _WORK_AT_ONCE // step_work
        self._steps_at_once = min(max(steps, _FEWEST_STEPS_AT_ONCE), _MOST_STEPS_AT_ONCE)

    def run(self, task: AnnealingTask) -> TaskResult:
        """Repair the task's plan, and anneal it."""
        self._narrow_to(task)
        self._workspace.random[0] = task.seed | 1  # xorshift would stay at 0
        routes, stage = task.routes, task.stage
        if task.fixed_costs is not None:
            vehicles = self._instance.vehicles.copy()
            vehicles["fixed_cost"] = task.fixed_costs
            vehicles["type"] = np.arange(len(vehicles))
            pretended = self._instance._replace(vehicles=vehicles)
            pretending = Stage(int(stage.steps * _PRETENDING_SHARE), stage.hot, stage.hot)
            routes = self._anneal(pretended, routes, pretending, task.penalties).last.routes
            stage = stage._replace(steps=stage.steps - pretending.steps)
        return self._anneal(self._instance, routes, stage, task.penalties)

    def polish(self, hawk: Hawk) -> Hawk:
        """Place the unloads of every route with the widest beam, if that makes the plan better."""
        self._workspace = self._whole
        self._workspace.random[0] = 1
        self._set_penalties(HARD_LIMITS)
        load(self._instance, self._workspace, self._pool, *hawk.routes, MOST_LABELS)
        return min(hawk, self._last(), key=lambda candidate: candidate.score)

    def _narrow_to(self, task: AnnealingTask) -> None:
        workspace = self._whole
        if task.fleet is not None:
            members = task.routes.nodes[task.routes.nodes < self._instance.visits]
            workspace = workspace._replace(fleet=task.fleet, members=members, centres=members)
        if task.centres is not None:
            workspace = workspace._replace(centres=self._whole.members[task.centres])
        self._workspace = workspace

    def _anneal(
        self, instance: Instance, routes: Routes, stage: Stage, penalties: Penalties
    ) -> TaskResult:
        steps, hot, cold = stage
        state = self._workspace.state
        search = partial(anneal, instance, self._workspace, self._pool, self._params_for(routes))
        is_relaxed = steps >= 2 * _REPAIR_STEPS  # a shorter task might not get back to a valid plan
        self._set_penalties(penalties if is_relaxed else HARD_LIMITS)
        load(instance, self._workspace, self._pool, *routes, QUICK)
        cooling = (cold / hot) ** (1 / steps) if hot and steps else 1.0
        for done in range(0, steps, self._steps_at_once):
            if self._is_interrupted():
                break
            search(min(self._steps_at_once, steps - done), hot * cooling**done, cooling, False)
        if is_relaxed:
            penalties = Penalties(state["penalty_per_kg"][0], state["penalty_per_min"][0])
        search(min(_REPAIR_STEPS, self._steps_at_once), cold, 1.0, True)  # until it is valid
        is_valid = not (state["overloaded_routes"][0] or state["late_routes"][0])
        best = self._best()
        return TaskResult(self._last() if is_valid else best, best, penalties)

    def _params_for(self, routes: Routes) -> SearchParams:
        """Closing a long route takes as long as several ruins, so try it that much less often."""
        usual_size = len(routes.nodes) / max(int(np.count_nonzero(routes.sizes)), 1)
        ruins_a_route = max(1.0, usual_size / self._params.mean_removed)
        return self._params._replace(fleet_share=self._params.fleet_share / ruins_a_route)

    def _set_penalties(self, penalties: Penalties) -> None:
        self._workspace.state[["penalty_per_kg", "penalty_per_min"]] = penalties

    def _last(self) -> Hawk:
        state = self._workspace.state[0]
        score = Score(int(state["unserved_count"]), float(state["cost"]))
        return Hawk(score, present_routes(self._workspace))

    def _best(self) -> Hawk:
        state = self._workspace.state[0]
        score = Score(int(state["best_unserved_count"]), float(state["best_cost"]))
        return Hawk(score, best_routes(self._workspace))


def search_params_for(instance: Instance) -> SearchParams:
    """Return the mix of moves that suits a kind of problem. `SearchParams` explains each share."""
    is_cycle = instance.days > 1
    misleads_labels = _has_rules_unknown_to_labels(instance)
    params = SearchParams(
        blind_share=0.03 if misleads_labels else 0.0, one_day_share=0.5 if is_cycle else 0.0
    )
    if instance.visits <= FEW_VISITS:  # there is time to look for the optimum
        return params._replace(thorough_share=0.9, blind_share=0.4 if misleads_labels else 0.0)
    if instance.nodes["wait_cost_per_min"].any():  # the order of the trips matters
        return params._replace(
            exchange_share=0.75, screened_share=0.6, thorough_share=0.85, beam_width=5
        )
    if _most_sequences(instance) > 1 and instance.requests <= _MOST_REQUESTS_FOR_NEW_UNLOADS:
        params = params._replace(new_unloads_share=0.5)
    if _has_time_for_two_trips(instance) and not instance.change_cost:
        params = params._replace(split_share=0.6 if is_cycle else 0.3)
    if is_cycle:  # a removed request takes several visits with it
        return params._replace(mean_removed=6.0, exchange_share=0.3, repair_share=0.3)
    params = params._replace(screened_share=0.8)
    return _for_packing(instance, params) if is_packing(instance) else params


def is_packing(instance: Instance) -> bool:
    """Tell whether each truck makes one trip, and no request cares when. Then room counts most."""
    visits = instance.nodes[: instance.visits]
    is_timed = np.isfinite(visits["closes_min"]).any() or visits["wait_cost_per_min"].any()
    return instance.days == 1 and not (is_timed or _has_time_for_two_trips(instance))


def _for_packing(instance: Instance, params: SearchParams) -> SearchParams:
    """Ruin less and swap more. Where trucks differ in their rates, spare the room in cheap ones."""
    params = params._replace(
        mean_removed=7.0, neighbours=12, draws=40, swap_share=0.6, has_single_trips=True
    )
    rates, visits = instance.vehicles["cost_per_km"], instance.nodes[: instance.visits]
    mean_kg = visits["total_kg"].mean()
    if len(set(rates)) < 2 or mean_kg == 0:
        return params
    places = visits["place"]
    usual_leg_km = np.median(instance.km[0, places, places[instance.near[:, _USUAL_LEG_RANK]]])
    return params._replace(
        credit_share=0.3,
        most_credit_km_a_kg=float(_CREDIT_LEGS * usual_leg_km / mean_kg),
        least_cost_per_km=float(rates.min()),
    )


def _most_sequences(instance: Instance) -> int:
    """Return how many station sequences a vehicle has to choose from, at most."""
    vehicles = instance.vehicles
    return int((vehicles["end_sequence"] - vehicles["first_sequence"]).max(initial=1))


def _has_rules_unknown_to_labels(instance: Instance) -> bool:
    """Tell whether there are wages, limits on duty or range, breaks or slow hours."""
    vehicles = instance.vehicles
    is_paid = vehicles["cost_per_min"] + vehicles["overtime_per_min"] + vehicles["balance_cost"] > 0
    has_hours = is_paid | np.isfinite(vehicles["longest_min"]) | (vehicles["breaks"] > 0)
    has_range = np.isfinite(vehicles["longest_km"])
    return bool(has_hours.any() or has_range.any() or len(instance.speeds))


def _has_time_for_two_trips(instance: Instance) -> bool:
    unload_min = instance.nodes["stay_min"][instance.visits : -1].min(initial=math.inf)
    shift_min = instance.vehicles["due_min"] - instance.vehicles["ready_min"]
    return bool((2 * unload_min < shift_min).any())
