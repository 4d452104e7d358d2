"""What holds of every real day, whatever its crews do. Each seed makes up another."""

import random
from collections import Counter
from datetime import timedelta
from itertools import pairwise

import pytest

from support.real_days import MORNING, POLICIES, SITES, STOP, dated, on_routes, village, when
from wastehawk import absent, intervene, summarize
from wastehawk.core.log.explain import describe
from wastehawk.dispatch.entries import Mark, Reading

TIMES = "06:00", "07:20", "08:45", "10:10", "11:50", "16:00"


def any_village(chance, policy):
    shifts = chance.choice([[MORNING], [MORNING, {"start_min": 780, "end_min": 1020}], []])
    truck = {"shifts": shifts, "capacity_kg": {"rest": chance.choice([1500, 4000])}}
    truck["longest_tour_min"] = chance.choice([150, 480])
    scenario = village(policy, trucks=chance.choice([2, 3]), truck=truck)
    if policy == "foresight" and chance.random() < 0.3:
        scenario = scenario.replace(max_overflow=None)
    return scenario


def work_carelessly(desk, plan, until, chance):
    """Mark a plan's stops late or early, and now and then not at all, or as blocked."""
    for route in plan.routes:
        late = timedelta(minutes=chance.choice([-5, 0, 10, 40]))
        for stop in route.stops if chance.random() < 0.85 else ():
            at = int((stop.at + STOP + late).timestamp())
            status = chance.choices(["done", "blocked", None], [20, 1, 1])[0]
            if status and at <= when(until) and (stop.point or chance.random() < 0.5):
                truck = route.truck if chance.random() < 0.8 else None
                desk.journal.add([Mark(stop.point or stop.station, None, truck, status, at=at)])


def upset(desk, at, chance):
    scenario, journal, at = desk.scenario, desk.journal, dated(at)
    truck, site = chance.choice(scenario.truck_ids), chance.choice(SITES)
    match chance.randrange(8):
        case 0:
            absent(scenario, journal, truck, at=at)
        case 1:
            intervene(scenario, journal, "breakdown", at=at, truck=truck)
        case 2:
            intervene(scenario, journal, "report_full", at=at, point=site)
        case 3:
            intervene(scenario, journal, "close_station", at=at, station="tip", for_min=45)
        case 4:
            intervene(scenario, journal, "move_stop", at=at, point=site, truck=truck)
        case 5:
            desk.read({site: chance.random()}, at=at)


def check(plan, before):
    log = plan.log
    to_do = Counter(on_routes(plan))
    left = {stop.point for stop in plan.left}
    done = {stop.point for stop in plan.done}
    full = {level.point for level in plan.levels if level.fill >= 0.8}
    assert full <= to_do.keys() | left, "every full bin is on a route or listed"
    assert max(to_do.values(), default=1) == 1
    asked_for = {getattr(action, "point", None) for action in log.scenario.actions}
    assert not done & to_do.keys() - full - asked_for, "a stop that is done is not repeated"
    if before and log.scenario.policy == "schedule":
        assert set(on_routes(before)) <= to_do.keys() | left | done, "no stop is dropped quietly"
    for route in plan.routes:
        times = [plan.at, *(stop.at for stop in route.stops), route.finish]
        assert times == sorted(times)
    for number in range(len(log.trucks)):
        records = log.legs + log.services + log.unloads + log.holds
        spans = sorted((r.start_min, r.end_min) for r in records if r.truck == number)
        assert all(a[1] <= b[0] + 1e-4 for a, b in pairwise(spans)), "one thing at a time"
        on_tour_min = sum(t.end_min - t.start_min for t in log.tours if t.truck == number)
        assert sum(end - start for start, end in spans) == pytest.approx(on_tour_min, abs=1e-3)
    assert all(describe(log, decision) for decision in log.decisions)
    assert summarize(log).trucks["stops"] == len(log.services)


@pytest.mark.parametrize("seed", range(10))
def test_any_day_keeps_the_rules(office, seed):
    chance = random.Random(seed)
    desk = office(scenario=any_village(chance, POLICIES[seed % len(POLICIES)]))
    desk.read({site: chance.choice([0.2, 0.7, 0.85, 1.0]) for site in SITES})
    plan = None
    for at in TIMES:
        if plan:
            work_carelessly(desk, plan, at, chance)
        upset(desk, at, chance)
        before, plan = plan, desk.plan(at)
        check(plan, before)
        has_waves = desk.scenario.policy == "foresight" and not desk.scenario.max_overflow
        if not has_waves:  # those are revised at each plan
            again = desk.plan(at, issue=False)
            assert not any(change.removed for change in again.changes), "no news moves no stop"


def test_a_plan_follows_from_the_entries_so_far_in_whatever_order_they_came(office):
    desk = office("hybrid")
    work_carelessly(desk, desk.morning(), "11:00", random.Random(1))
    readings = [
        Reading(site, fill=0.97 if i < 30 else 0.1, at=when("05:45"))
        for i, site in enumerate(SITES)
    ]
    entries = [*readings, *desk.journal.entries(until=when("09:00"))]
    random.Random(2).shuffle(entries)
    other = office("hybrid")
    for entry in entries * 2:
        other.journal.add([entry])
    assert other.plan("09:00").entry == desk.plan("09:00").entry
