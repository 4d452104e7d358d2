"""Each move of the route search against the readable price.

The kernels run as plain Python here. That reaches the inner ones, and checks every index.
"""

import sys

import numpy as np
import pytest
from numba.extending import is_jitted

from support.problems import random_problem
from wastehawk.core.model.plan import Route
from wastehawk.core.model.pricing import price
from wastehawk.core.solvers import kernels
from wastehawk.core.solvers.instance import make_instance, stop_places
from wastehawk.core.solvers.kernels import labels, recreate, rewire, route, ruin, search
from wastehawk.core.solvers.kernels.work import make_work


@pytest.fixture(autouse=True)
def interpreted(monkeypatch):
    for name, module in list(sys.modules.items()):
        if name.startswith(kernels.__name__):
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
    """A first plan for a random problem, ready for moves."""

    def __init__(self, seed):
        self.problem = random_problem(seed, 10, vehicles=3, shortcuts=seed % 2)
        instance = make_instance(self.problem, self.problem.matrices())
        self.instance, self.work, self.room = map(with_fields, (instance, *make_work(instance)))
        self.work.random[0] = 12345 + seed
        no_routes = np.zeros(0, np.int64), np.zeros(3, np.int64)
        assert search.load(self.instance, self.work, self.room, *no_routes, labels.QUICK)

    def routes(self):
        places, work = stop_places(self.problem), self.work
        return [
            Route(vehicle=f"t{v}", stops=[places[n] for n in work.stops["node"][v, 1 : size + 1]])
            for v, size in enumerate(work.routes["size"])
        ]

    def repriced(self):
        cost = price(self.problem, self.routes())
        return cost.total - cost.volume


def test_an_insertion_costs_what_was_predicted():
    checked = 0
    for seed in range(20):
        state = Search(seed)
        instance, work = state.instance, state.work
        for centre in range(10):
            if ruin.ruin(instance, work, centre, 4.0):
                cost = state.repriced()
                assert work.tally[0].cost == pytest.approx(cost), seed
                for request in work.removed[: work.tally[0].removed]:
                    best = recreate.cheapest_insertion(instance, work, request, centre % 3)
                    if best.vehicle >= 0:
                        assert recreate.insert(instance, work, request, best), seed
                        before, cost = cost, state.repriced()
                        assert best.added_cost == pytest.approx(cost - before, abs=1e-6), seed
                        checked += 1
            route.undo(instance, work)
    assert checked > 300


def test_a_rewiring_keeps_its_true_cost_and_can_be_undone():
    changed = 0
    for seed in range(20):
        state = Search(seed)
        instance, work = state.instance, state.work
        for step in range(20):
            before, width = state.routes(), 8 if step % 4 == 0 else labels.QUICK
            is_valid = rewire.rewire(instance, work, state.room, step % 10, width)
            if is_valid:
                changed += state.routes() != before
                assert work.tally[0].cost == pytest.approx(state.repriced()), seed
                served = sum(stop.startswith("p") for r in state.routes() for stop in r.stops)
                assert served + work.tally[0].unserved == 10, seed
            if is_valid and step % 2:
                route.keep(work)
            else:
                route.undo(instance, work)
                assert state.routes() == before, seed
                assert work.tally[0].cost == pytest.approx(state.repriced()), seed
    assert changed > 50
