"""The flock of `ihho-ls` keeps to the paper's section 4.1, and its record says what it did."""

import dataclasses
import math
from itertools import pairwise

import numpy as np
import pytest

from support.problems import city
from wastehawk.core.log.figures import summarize
from wastehawk.core.model.scenario import load_scenario
from wastehawk.core.simulate import simulate
from wastehawk.core.solvers.budget import Budget, Score
from wastehawk.core.solvers.encode import make_instance
from wastehawk.core.solvers.hawks import population
from wastehawk.core.solvers.prepare import prepared
from wastehawk.core.solvers.solve import search


def flight_of(requests, iterations, algorithm="ihho-ls"):
    budget = Budget(iterations=iterations)
    search(prepared(make_instance(city(requests))), budget, algorithm, None, 0, 1)
    return budget.flight()


def test_a_dearer_plan_is_accepted_as_often_as_the_metropolis_rule_says():
    random, old = np.random.default_rng(0), Score(1, 100.0)

    def share_accepted(new):
        return np.mean([population.passes_metropolis(new, old, 10, random) for _ in range(4000)])

    assert share_accepted(Score(1, 110.0)) == pytest.approx(math.exp(-1), abs=0.03)
    assert share_accepted(Score(1, 99.0)) == share_accepted(Score(0, 1e6)) == 1
    assert share_accepted(Score(2, 0.0)) == 0


def test_every_move_is_put_to_the_test_and_a_hawk_that_fails_it_keeps_its_plan(monkeypatch):
    tested = []
    monkeypatch.setattr(population, "passes_metropolis", lambda *pair: tested.append(pair))
    flight = flight_of(40, 100)
    assert len(tested) == flight.moves == sum(len(state.energies) for state in flight.states) > 4
    for before, after in pairwise(flight.states):
        assert not after.energies or after.costs == before.costs


def test_after_each_iteration_the_best_hawks_are_crossed_with_the_worst(monkeypatch):
    pairings, ranking, cross = [], population.ranking, population.cross

    def ranked(instance, hawks, apart):
        order = ranking(instance, hawks, apart)
        pairings.append(([hawks[i].routes for i in order], order, []))
        return order

    def crossed(instance, base, donor, random):
        if pairings:
            pairings[-1][-1].append((id(base), id(donor)))
        return cross(instance, base, donor, random)

    monkeypatch.setattr(population, "ranking", ranked)
    monkeypatch.setattr(population, "cross", crossed)
    flight = flight_of(40, 200)
    assert len(pairings) >= flight.moves // flight.hawks - 1 >= 1
    around = [(a, b) for a, b in pairwise(flight.states) if not b.energies]
    for (plans, order, crossings), (before, after) in zip(pairings, around, strict=True):
        assert crossings[:2] == [(id(plans[0]), id(plans[-1])), (id(plans[1]), id(plans[-2]))]
        assert before.costs[order[0]] == min(before.costs)
        assert all(after.costs[elite] == before.costs[elite] for elite in order[:-2])
    assert any(before.costs != after.costs for before, after in around)


def test_the_escape_energy_stays_within_a_limit_that_falls():
    states = flight_of(40, 200).states
    limits = [state.energy_limit for state in states]
    assert limits == sorted(limits, reverse=True)
    assert limits[0] == 2 > 1 > limits[-1]
    assert all(0 <= energy <= state.energy_limit for state in states for energy in state.energies)


@pytest.mark.parametrize(
    ("algorithm", "moves"), [("ihho-ls", 0), ("ihho", 300), ("hho", 300), ("ga", 0), ("sa", 0)]
)
def test_a_short_search_counts_moves_only_where_hawks_fly(algorithm, moves):
    flight = flight_of(20, 3, algorithm)
    assert flight.moves == moves
    assert bool(flight.states) == bool(flight.hawks) == bool(moves)


def test_the_flock_searches_both_peak_rounds_of_the_default_day():
    scenario = load_scenario("xiangzhou")
    log = simulate(scenario, scenario.travel)
    flown = [each for each in log.searches if each.flight.moves]
    assert [each.at_min for each in flown] == list(scenario.waste.rounds_min)
    assert summarize(log).search == {"hawk_moves": sum(each.flight.moves for each in flown)}
    for each in flown:  # the hawks' costs are on the scale of the trace, volume charge and all
        last_cost = each.trace[-1][1]
        assert last_cost - 1e-6 <= min(each.flight.states[-1].costs) < 1.05 * last_cost

    hasty = simulate(scenario.replace(effort=0.1), scenario.travel)
    assert summarize(hasty).search == {"hawk_moves": 0}


def test_a_large_peak_round_has_no_flock_until_it_has_time_to_settle(monkeypatch):
    params = dataclasses.replace(population._WAITING_PARAMS, large_plan=20)
    monkeypatch.setattr(population, "_WAITING_PARAMS", params)
    # 30 requests need 20 * 30 * 30 steps, which are 180 iterations.
    assert flight_of(30, 170).moves == 0 < flight_of(30, 190).moves
