"""Choosing truck-days by prices, against an exact integer programme."""

from itertools import product

import numpy as np
import pytest
from scipy.optimize import linprog

from wastehawk.core.rounds.filling import excess_kg
from wastehawk.core.rounds.kernels.paths import NO_SHIFT, Network, ShadowPrices
from wastehawk.core.rounds.truck_days import Shifts, TruckDaySearch, first_arc_costs

DAYS, JOBS = 3, 60
SHIFTS = Shifts(np.full(DAYS, 100.0), np.full(DAYS, 150.0), np.zeros(DAYS), np.full(DAYS, 2))


def one_visit_or_none(seed):
    """Return a network in which each job is served on one of the days, or left at a cost."""
    random = np.random.default_rng(seed)
    cost = np.vstack([random.uniform(0, 6, (DAYS, JOBS)), random.uniform(5, 20, JOBS)])
    minutes = np.vstack([np.tile(random.uniform(5, 12, JOBS), (DAYS, 1)), np.zeros(JOBS)])
    arcs = np.zeros(DAYS + 1, np.int64)
    return Network(arcs, arcs + 1, np.array([0, 1, 2, NO_SHIFT]), cost, minutes, 0 * cost)


def exact_cost(network, trucks):
    once = np.tile(np.eye(JOBS), DAYS + 1)
    minutes = np.kron(np.eye(DAYS + 1), network.minutes[0])[:DAYS]
    visits = linprog(network.cost.ravel(), minutes, trucks * SHIFTS.minutes, once, np.ones(JOBS))
    return visits.fun + SHIFTS.cost @ trucks


@pytest.mark.parametrize("seed", range(5))
def test_the_trucks_chosen_cost_as_little_as_any(seed):
    network = one_visit_or_none(seed)
    search = TruckDaySearch(network, SHIFTS, lambda: None)
    found = search.improved(search.priced(SHIFTS.trucks, ShadowPrices(np.zeros(DAYS), 0.0)))
    least = min(exact_cost(network, np.array(trucks)) for trucks in product(range(3), repeat=DAYS))
    assert exact_cost(network, found.trucks) == pytest.approx(least, rel=0.005)
    assert found.cost == pytest.approx(least, rel=0.005)


def test_a_path_is_priced_by_its_minutes_and_its_overflow():
    # Two visits, in shifts 0 and 1; one visit, in shift 1; or one in shift 2, which is not driven.
    tails, heads, shifts = np.array([[0, 0, 0, 1], [1, 2, 2, 2], [0, 1, 2, 1]])
    cost, minutes, overflow_kg = np.array([[3, 4, 0, 3], [5, 8, 1, 5], [0, 20, 0, 1.0]])[..., None]
    network = Network(tails, heads, shifts, cost, minutes, overflow_kg)
    costs = first_arc_costs(network, np.array([1, 1, 0]), ShadowPrices(np.array([1, 2, 0.0]), 0.5))
    assert costs.ravel().tolist() == [3 + 5 + 3 + 10 + 0.5, 4 + 16 + 10, np.inf]


@pytest.mark.parametrize(("room", "mean", "sd"), [(100, 70, 30), (20, 70, 5), (500, 70, 200)])
def test_the_expected_excess_is_what_draws_give(room, mean, sd):
    draws = np.random.default_rng(0).gamma((mean / sd) ** 2, sd**2 / mean, 400_000)
    expected = excess_kg(*np.array([room, mean, sd**2], dtype=float))
    assert expected == pytest.approx((draws - room).clip(0).mean(), rel=0.03)
