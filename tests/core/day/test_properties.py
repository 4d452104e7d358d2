"""Rules that hold for every seed, policy and fleet."""

import threading
from dataclasses import replace

import numpy as np
import pytest

from support.days import SENSOR_POLICIES, audit, play, small_scenario
from wastehawk.core.errors import CancelledError
from wastehawk.core.log.explain import describe
from wastehawk.core.log.figures import summarize
from wastehawk.core.log.waste import Curves
from wastehawk.core.model.generate import with_points_listed
from wastehawk.core.model.scenario import TRUCKS
from wastehawk.core.model.streams import STREAMS

every_policy = pytest.mark.parametrize("policy", SENSOR_POLICIES)


def awkward_scenario(seed, **fields):
    """Return a town with three streams, small trucks, short tours, windows and odd bins."""
    random = np.random.default_rng(seed)
    base = with_points_listed(small_scenario(14, seed=seed, **fields))
    glass = STREAMS[1].replace(id="glass", bin_kg=60, share=(0.05, 0.2))
    both = base.stations[0].replace(id="both", lon=113.53, lat=22.27, accepts=("glass", "other"))
    points = [
        point.replace(
            volume=random.choice([0.3, 1, 1, 4]),
            bin_kg=random.choice([{}, {}, {"glass": 0}, {"other": 900}]),
            window_min=[None, None, (600, 780), (1200, 120)][random.integers(4)],
        )
        for point in base.points
    ]
    trucks = [
        truck.replace(
            count=int(random.integers(1, 4)),
            capacity_kg={s: random.uniform(150, 900) for s in ("kitchen", "other", "glass")},
            longest_tour_min=random.uniform(90, 300),
        )
        for truck in TRUCKS
    ]
    return base.replace(
        streams=(*STREAMS, glass), stations=(*base.stations, both), points=points, trucks=trucks
    )


@every_policy
@pytest.mark.parametrize("fleet", ["mixed", "own", "outsourced"])
@pytest.mark.parametrize("seed", [1, 2])
def test_an_ordinary_day_keeps_the_rules_and_serves_everybody(policy, fleet, seed):
    log = play(small_scenario(policy=policy, fleet=fleet, seed=seed))
    audit(log)
    assert log.requests
    assert summarize(log).requests["unserved"] == 0


@every_policy
@pytest.mark.parametrize("seed", range(4))
def test_awkward_days_keep_the_rules(policy, seed):
    fleet = ["mixed", "mixed", "own", "outsourced"][seed]
    log = play(awkward_scenario(seed, policy=policy, fleet=fleet, days=2))
    audit(log)
    for tour in log.tours:
        assert tour.end_min - tour.start_min <= log.trucks[tour.truck].type.longest_tour_min + 1e-4
    for service in log.services:
        if window := log.scenario.points[service.place].window_min:
            assert (service.start_min - window[0] + 1e-5) % 1440 <= (
                window[1] - window[0]
            ) % 1440 + 1e-4
    assert all(describe(log, decision) for decision in log.decisions)


@pytest.mark.parametrize("algorithm", ["ihho", "hho", "ga", "sa"])
def test_each_algorithm_can_plan_a_day(algorithm):
    log = play(small_scenario(12, algorithm=algorithm))
    audit(log)
    assert summarize(log).requests["unserved"] == 0


@every_policy
def test_the_same_seed_gives_the_same_log(policy):
    scenario = small_scenario(policy=policy)
    assert play(scenario) == play(scenario)
    assert play(scenario).legs != play(scenario.replace(seed=2)).legs


@every_policy
@pytest.mark.parametrize("until_min", [480, 780, 1200])
def test_no_policy_sees_the_future(policy, until_min):
    scenario = small_scenario(policy=policy)
    first = play(scenario)
    real = first.waste.real
    later_kg = (real.kg - real.at(until_min)).clip(0)
    second = play(
        scenario, waste=replace(first.waste, real=Curves(real.knots_min, real.kg + 2 * later_kg))
    )
    assert first.decisions != second.decisions
    for records, time in (
        ("decisions", "at_min"),
        ("itineraries", "at_min"),
        ("legs", "start_min"),
    ):
        one, other = (
            [record for record in getattr(log, records) if getattr(record, time) < until_min]
            for log in (first, second)
        )
        assert one == other


@every_policy
def test_overflow_and_waiting_equal_a_minute_by_minute_count(policy):
    log = play(awkward_scenario(7, policy=policy))
    minutes = np.arange(log.start_min, log.end_min, 1.0)
    overflow = waiting = 0.0
    for i, place in enumerate(log.places[: log.point_count]):
        served = [service for service in log.services if service.place == i]
        times = np.unique([*minutes, *(s.start_min for s in served), log.end_min])
        rate = 0.0
        for k, stream in enumerate(log.scenario.streams):
            arrived = np.interp(times, log.waste.real.knots_min, log.waste.real.kg[:, i, k])
            level = log.waste.initial_kg[i, k] + arrived
            for service in served:
                level[times > service.start_min] -= service.kg[k]
            after = level[:-1] - [
                sum(s.kg[k] for s in served if s.start_min == t) for t in times[:-1]
            ]
            spilt = (level[1:] - np.maximum(after, place.bin_kg[k])).clip(0).sum()
            overflow += spilt * stream.overflow_cost_per_kg
            rate += stream.wait_cost_per_min * (place.bin_kg[k] > 0)
        mine = [request for request in log.requests if request.place == i]
        waiting += rate * sum((r.served_min or log.end_min) - r.raised_min for r in mine)
    cost = summarize(log).cost
    assert cost["overflow"] == pytest.approx(overflow)
    # After a partial collection one stream may be empty, and then it costs no waiting.
    assert 0.9 * waiting <= cost["waiting"] <= waiting + 1e-6


def test_the_streamed_log_grows_into_the_final_one():
    partial = []
    final = play(small_scenario(), hourly=lambda minute, log: partial.append((minute, log())))
    noon = dict(partial)[720]
    assert noon.end_min == 720
    assert not noon.complete
    assert noon.legs == final.legs[: len(noon.legs)]
    paid = sum(c.amount for c in final.charges if c.end_min <= 720 and c.part == "waiting")
    assert summarize(noon).cost["waiting"] == pytest.approx(paid)


def test_cancelling_stops_the_day():
    cancel = threading.Event()
    with pytest.raises(CancelledError):
        play(small_scenario(), cancel=cancel, progress=lambda done: done > 0.1 and cancel.set())
