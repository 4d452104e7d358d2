"""Each move of the route search against the readable price.

The kernels run as plain Python here. That reaches the inner ones, and checks every index.
"""

import sys
from types import SimpleNamespace

import numpy as np
import pytest
from numba.extending import is_jitted

from support.problems import on_a_line, random_problem, ruled_problem
from wastehawk.core.model.plan import Route
from wastehawk.core.model.pricing import price
from wastehawk.core.solvers import kernels
from wastehawk.core.solvers.encode import make_instance
from wastehawk.core.solvers.instance import Routes
from wastehawk.core.solvers.kernels import (
    exchange,
    insertion,
    labels,
    recreate,
    route,
    ruin,
    search,
    segments,
)
from wastehawk.core.solvers.kernels.workspace import make_workspace
from wastehawk.core.solvers.prepare import prepared


@pytest.fixture(autouse=True)
def interpreted(monkeypatch):
    monkeypatch.setattr(recreate, "FEW_VISITS", 0)  # or the rules would check every estimate
    for name, module in list(sys.modules.items()):
        if name.startswith(kernels.__name__) and not name.endswith("trials"):
            for attribute, value in vars(module).items():
                if is_jitted(value):
                    monkeypatch.setattr(module, attribute, value.py_func)
    with np.errstate(over="ignore", invalid="ignore"):  # random bits wrap; costs may be infinite
        yield


class Fields(np.void):
    """A record whose fields are attributes, as they are in a kernel."""

    def __getattribute__(self, name):
        return super().dtype if name == "dtype" else self[name]

    def __setattr__(self, name, value):
        self[name] = value


def with_fields(arrays):
    return type(arrays)(
        *(
            a.view((Fields, a.dtype)) if isinstance(a, np.ndarray) and a.dtype.names else a
            for a in arrays
        )
    )


class Search:
    """A first plan, ready for moves."""

    def __init__(self, problem, seed, change_cost=0.0):
        self.problem, self.plain = problem, prepared(make_instance(problem))
        self._load(self.plain, Routes.of([[]] * len(self.plain.vehicles)), seed)
        if change_cost:
            self._load(prepared(self.plain, self.routes(), change_cost), self.routes(), seed)

    def _load(self, instance, routes, seed):
        workspace = make_workspace(instance)
        pool = labels.make_label_pool(instance, workspace.drafts.shape[1])
        self.instance, self.workspace, self.pool = map(with_fields, (instance, workspace, pool))
        self.workspace.random[0] = 12345 + seed
        search.load(self.instance, self.workspace, self.pool, *routes, labels.QUICK)

    def routes(self):
        nodes, sizes = self.workspace.stops["node"], enumerate(self.workspace.routes["size"][:-1])
        return Routes.of([nodes[v, 1 : size + 1].tolist() for v, size in sizes])

    def repriced(self):
        """Return the readable price, which fails if a rule is broken."""
        routes = [
            Route(
                vehicle=vehicle.id,
                day=day,
                stops=[self._name(node) for node in nodes],
                **self._timing(v, len(nodes)),
            )
            for v, ((vehicle, day), nodes) in enumerate(
                zip(self.problem.shifts(), self.routes().lists(), strict=True)
            )
        ]
        cost = price(self.problem, routes)
        return cost.total - cost.volume

    def _name(self, node):
        if node < self.plain.visits:
            return self.problem.requests[self.plain.nodes["request"][node]].name
        return self.problem.stations[node - self.plain.visits].place

    def _timing(self, v, size):
        timeline, breaks = route.timeline_of(self.workspace, v), self.plain.vehicles["breaks"][v]
        route.evaluate(self.instance, self.workspace, v, v, size)
        after = [None if n < 0 else n for n in timeline.breaks["after"][:breaks].tolist()]
        timing = {"depart_min": timeline.times["leave_min"][0], "breaks_after": after}
        route.refresh(self.instance, self.workspace, v)
        return timing


def with_exact_rules(seed):
    """Return a problem with the rules that an insertion's estimate holds exactly."""
    ruled = ruled_problem(seed, 10, vehicles=3)
    hourless = {"cost_per_min": 0, "overtime": None, "longest_min": None, "breaks": ()}
    return ruled.replace(
        vehicles=[vehicle.replace(**hourless) for vehicle in ruled.vehicles],
        requests=[request.replace(windows_min=()) for request in ruled.requests],
    )


@pytest.mark.parametrize("change_cost", [0, 3])
def test_an_insertion_costs_what_was_predicted(change_cost):
    checked = 0
    for seed in range(12):
        plain = random_problem(seed, 10, vehicles=3, shortcuts=seed % 2)
        plan = Search(plain if seed % 3 else with_exact_rules(seed), seed, change_cost)
        instance, workspace, state = plan.instance, plan.workspace, plan.workspace.state[0]
        for centre in range(10):
            is_valid = ruin.ruin(instance, workspace, centre, 4.0, False)
            state.may_split_trips = centre % 2 and not change_cost
            for visit in workspace.removed[: state.removed_count * is_valid]:
                best = insertion.cheapest_insertion(
                    instance, workspace, visit, centre % 3, False, np.inf
                )
                if best.vehicle >= 0:
                    before, where = state.cost, SimpleNamespace(visit=visit, **best._asdict())
                    assert recreate.insert(instance, workspace, where), seed
                    assert best.added_cost == pytest.approx(state.cost - before, abs=1e-6), seed
                    assert change_cost or state.cost == pytest.approx(plan.repriced()), seed
                    checked += 1
            route.undo(instance, workspace)
    assert checked > 150


def test_a_visit_that_no_trip_has_room_for_brings_its_own_unload():
    # The truck is full after p and q. With r between them, it unloads on the way at no cost.
    requests = {"p": {"kg": {"a": 5}}, "q": {"kg": {"a": 5}}, "r": {"kg": {"a": 5}}}
    road = {"depot": 0, "p": 1, "r": 2, "near": 3, "q": 8, "far": 9}
    problem = on_a_line(road, {"near": "ab", "far": "ab"}, [{}], requests)
    plan = Search(problem, 0)
    instance, workspace = plan.instance, plan.workspace
    for splits, expected in [(False, (0, 4)), (True, (0, 2))]:
        route.clear_placements(instance, workspace, 0)
        assert route.set_route(instance, workspace, 0, np.array([0, 1, 4]))
        workspace.state[0].may_split_trips = splits
        best = insertion.cheapest_insertion(instance, workspace, 2, 3, False, np.inf)
        assert (best.vehicle, best.position) == expected
        assert best.added_cost == pytest.approx(0 if splits else 2)
        assert recreate.insert(instance, workspace, SimpleNamespace(visit=2, **best._asdict()))
        assert plan.repriced() == pytest.approx(18 + best.added_cost)


def test_every_move_keeps_its_true_cost_and_can_be_undone():
    changed = 0
    for seed in range(16):
        ruled = ruled_problem(seed, 13, vehicles=3, days=1 + seed % 3, slow_hours=seed % 4 == 1)
        plan = Search(ruled if seed % 2 else random_problem(seed, 13, vehicles=3), seed)
        instance, workspace, state = plan.instance, plan.workspace, plan.workspace.state[0]
        for step in range(16):
            before, visit = plan.routes().lists(), search._some_visit(instance, workspace)
            if step % 4 == 3:
                is_valid = ruin.ruin(instance, workspace, visit, 3.0, step % 8 == 7)
                is_valid = is_valid and recreate.recreate(instance, workspace, 1e9, 5)
            else:
                params = labels.LabelParams(
                    8 if step % 4 == 0 else labels.QUICK, np.inf, 0.0, np.inf
                )
                drawing = segments.DrawParams(1 + 3 * (step % 2), 0.5, step % 8 == 1)
                is_valid = exchange.exchange(instance, workspace, plan.pool, visit, params, drawing)
            if is_valid:
                changed += plan.routes().lists() != before
                assert state.cost == pytest.approx(plan.repriced()), seed
                served = (workspace.placements["vehicle"] >= 0).any(axis=1).sum()
                assert served + state.unserved_count == 13, seed
            if is_valid and step % 3:
                route.keep(workspace)
            else:
                route.undo(instance, workspace)
                assert plan.routes().lists() == before, seed
                assert state.cost == pytest.approx(plan.repriced()), seed
    assert changed > 40


def test_the_guess_at_an_exchange_of_tails_is_its_new_legs_less_its_old():
    road = {"depot": 0, "tip": 0, "p": 1, "q": 8, "r": 7, "s": 2}
    requests = {name: {"kg": {"a": 1}} for name in "pqrs"}
    for closes_min, expected in [(1000, (1 - 7) + (1 - 5)), (7.5, np.inf)]:
        requests["q"] |= {"window_min": [0, closes_min]}
        plan = Search(on_a_line(road, {"tip": "ab"}, [{}, {}], requests), 0)
        instance, workspace = plan.instance, plan.workspace
        route.set_route(instance, workspace, 0, np.array([0, 1, 4]))
        route.set_route(instance, workspace, 1, np.array([2, 3, 4]))
        tails = segments.Segment(0, 2, 4, False), segments.Segment(1, 2, 4, False)
        assert segments.estimated_cost(instance, workspace, *tails, False) == expected


def two_trucks(rates, capacity_kg, routes):
    """Return a search of five stops along a road, at 1 to 5 km, with these routes."""
    road = {"depot": 0, "tip": 0} | {name: 1 + i for i, name in enumerate("pqrst")}
    requests = {name: {"kg": {"a": kg}} for name, kg in zip("pqrst", [1, 4, 2, 2, 3], strict=True)}
    trucks = [{"cost_per_km": rate, "capacity_kg": {"a": capacity_kg}} for rate in rates]
    plan = Search(on_a_line(road, {"tip": "ab"}, trucks, requests), 0)
    plan.workspace.state[0].penalty_per_kg = 100
    for v in range(len(routes)):
        route.clear_placements(plan.instance, plan.workspace, v)
    for v, visits in enumerate(routes):
        route.set_route(plan.instance, plan.workspace, v, np.array([*visits, 5]))
    return plan.instance, plan.workspace


@pytest.mark.parametrize(("capacity_kg", "penalty"), [(9, 0), (7, 100)])
def test_the_guess_at_a_swap_between_single_trips_is_exact(capacity_kg, penalty):
    # p q | r s t becomes p r s t | q: from 4 and 10 km to 10 and 4, and from 5 and 7 kg to 8 and 4.
    instance, workspace = two_trucks([1, 3], capacity_kg, [[0, 1], [2, 3, 4]])
    strings = segments.Segment(0, 2, 3, False), segments.Segment(1, 1, 4, False)
    assert segments.estimated_cost(instance, workspace, *strings, True) == 6 - 3 * 6 + penalty


def test_a_string_is_swapped_for_one_of_the_nearest_weight():
    instance, workspace = two_trucks([1, 1], 9, [[0, 1], [2, 3, 4]])
    p, r = workspace.placements[0, 0], workspace.placements[2, 0]
    draws = [segments._swap_strings(instance, workspace, p, r) for _ in range(40)]
    # For q, of 4 kg, go r and s, or r alone if its string ends there. For nothing goes r alone.
    assert {(one[1:3], other[1:3]) for one, other in draws} == {
        ((2, 3), (1, 3)),
        ((2, 3), (1, 2)),
        ((1, 1), (1, 2)),
    }


@pytest.mark.parametrize(("credit_km_a_kg", "truck"), [(0, 0), (1, 1)])
def test_a_credit_sends_a_heavy_visit_to_the_dear_truck(credit_km_a_kg, truck):
    # t, of 3 kg, adds 6 km at 1 to the first truck, or 2 km at 4 to the second.
    instance, workspace = two_trucks([1, 4], 9, [[0, 1], [2, 3]])
    workspace.state[0].credit_km_a_kg, workspace.state[0].least_cost_per_km = credit_km_a_kg, 1
    best = insertion.cheapest_insertion(instance, workspace, 4, 5, False, np.inf)
    assert (best.vehicle, best.added_cost) == (truck, 8 - 9 if credit_km_a_kg else 6)
