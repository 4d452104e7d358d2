"""Odd scenarios keep the rules, and the day keeps its word."""

from dataclasses import replace

import numpy as np
import pytest
from msgspec.structs import replace as altered

from support import SAMPLES, shared
from support.days import audit, decisions, play
from support.odd import odd_scenario
from wastehawk.core.log.figures import summarize
from wastehawk.core.log.replay import Replay
from wastehawk.core.model.scenario import load_scenario


@pytest.mark.parametrize("seed", range(36))
def test_an_odd_day_passes_the_audit(seed):
    audit(play(odd_scenario(seed, algorithm="ihho-ls")))


@pytest.mark.parametrize("path", sorted((SAMPLES / "days").glob("*.json")), ids=lambda p: p.stem)
def test_a_day_that_once_broke_a_rule_passes_the_audit(path):
    audit(play(load_scenario(path)))


def test_a_truck_that_is_given_a_stop_as_it_comes_home_still_has_it_overnight():
    """Its last leg takes no time, and so starts in the very minute of its new plan."""
    log = play(load_scenario(SAMPLES / "days" / "planned-as-it-comes-home.json"))
    (sent,) = (d for d in decisions(log, "dispatched") if d.at_min < 1440)
    assert any(leg.truck == sent.truck and leg.start_min == sent.at_min for leg in log.legs)
    assert Replay(log).truck(sent.truck, 1440).stops[0] == sent.place


def one_plan(seed):
    """Return an odd town whose bins are all full at the start, and gain nothing."""
    town = odd_scenario(seed, policy="hybrid", fleet="own", algorithm="ihho-ls", sensors=None)
    roomy = {"kind": "own", "capacity_kg": {stream.id: 1000 for stream in town.streams}}
    shift = {"start_min": 420, "end_min": 1000}
    shift["breaks"] = [{"window_min": (450, 500), "duration_min": 30}]
    return town.replace(
        days=1,
        actions=(),
        balance_cost=0,
        waste={"peaks": [], "off_peak_kg_per_hour": (0, 0), "initial_fill": (1, 1)},
        trucks=[truck.replace(**roomy, shifts=[shift]) for truck in town.trucks],
        stations=[
            s.replace(bays=None, daily_limit_t=None, others_per_hour=None) for s in town.stations
        ],
        # A second stop in the same place is a stop of its own only if the places differ.
        points=[p.replace(lon=p.lon + i / 1e4) for i, p in enumerate(town.points)],
    )


def test_a_plan_made_on_true_loads_is_driven_exactly_as_planned_at_the_planned_cost():
    compared = breaks = 0
    for seed in range(40):
        log = play(one_plan(seed))
        plans = decisions(log, "shift", "period", "replanned", "dispatched")
        if [plan.kind for plan in plans] != ["shift"]:
            continue
        for number in {tour.truck for tour in log.tours}:
            (planned,) = (plan.stops for plan in log.itineraries if plan.truck == number)
            assert tuple(leg.destination for leg in log.legs if leg.truck == number)[:-1] == planned
        unserved = {request.place for request in log.requests if request.served_min is None}
        charges = (c for c in log.charges if c.part != "owning" and c.place not in unserved)
        assert sum(charge.amount for charge in charges) == pytest.approx(plans[0].figures["cost"])
        compared, breaks = compared + 1, breaks + any(h.reason == "break" for h in log.holds)
    assert compared >= 20
    assert breaks >= 8


def with_remedy(town, obstacle, point):
    """Do what the remedy for `obstacle` says."""

    def trucks(**fields):
        return town.replace(trucks=[truck.replace(**fields) for truck in town.trucks])

    def stations(**fields):
        return town.replace(stations=[station.replace(**fields) for station in town.stations])

    everything = {stream.id: 1e6 for stream in town.streams}
    remedies = {
        None: lambda: town.replace(days=town.days + 1),
        "no_truck": lambda: trucks(count=20).replace(fleet="mixed"),
        "capacity": lambda: trucks(capacity_kg=everything),
        "no_compartment": lambda: trucks(capacity_kg=everything),
        "skill": lambda: trucks(skills=["crane", "narrow"], capacity_kg=everything),
        "tour_length": lambda: trucks(longest_tour_min=1440),
        "no_shift": lambda: trucks(shifts=[]),
        "station_closed": lambda: stations(window_min=None, days=None),
        "station_full": lambda: stations(daily_limit_t=None),
        "queue": lambda: stations(bays=100),
        "window": lambda: town.replace(
            points=[p.replace(window_min=None) if p.id == point else p for p in town.points]
        ),
    }
    return remedies[obstacle]()


def test_each_remedy_removes_its_reason_until_the_request_is_served():
    tried = set()
    for seed in range(100, 160):
        policy = ("hybrid", "periodic", "continuous")[seed % 3]
        town = odd_scenario(seed, days=1, actions=(), algorithm="ihho-ls", policy=policy)
        requests = play(town).requests
        first, reasons = next((r for r in requests if r.served_min is None), None), []
        while first and first.served_min is None:
            assert first.obstacle not in reasons, f"seed {seed}"
            reasons.append(first.obstacle)
            town = with_remedy(town, first.obstacle, town.points[first.place].id)
            requests = play(town).requests
            same = (r for r in requests if r.place == first.place and first.streams[0] in r.streams)
            first = next(same, None)
        tried.update(reasons)
    assert tried >= {"no_truck", "no_compartment", "skill", "tour_length", "no_shift"}
    assert tried >= {"window", "station_closed"}


def _first(log, name, **changes):
    record, *rest = getattr(log, name)
    change = record._replace if hasattr(record, "_replace") else lambda **c: altered(record, **c)
    return replace(log, **{name: (change(**changes), *rest)})


def _with(log, **fields):
    return replace(log, scenario=log.scenario.replace(**fields))


@pytest.mark.parametrize(
    "spoil",
    [
        lambda log: _first(log, "legs", km=99.0),
        lambda log: _first(log, "charges", amount=log.charges[0].amount + 1),
        lambda log: _first(log, "services", kg=tuple(np.add(log.services[0].kg, 1))),
        lambda log: replace(log, holds=tuple(h._replace(reason="window") for h in log.holds)),
        lambda log: _first(log, "itineraries", stops=log.itineraries[0].stops[1:]),
        lambda log: replace(log, requests=log.requests[1:]),
        lambda log: replace(log, unloads=log.unloads[:-1]),
        lambda log: _with(log, points=[p.replace(skills=["magnet"]) for p in log.scenario.points]),
        lambda log: _with(log, stations=[s.replace(days=["sun"]) for s in log.scenario.stations]),
    ],
)
def test_the_audit_notices_a_spoilt_log(spoil, day_with_a_break):
    with pytest.raises(AssertionError):
        audit(spoil(day_with_a_break))


@pytest.fixture(scope="module")
def day_with_a_break():
    logs = (play(one_plan(seed)) for seed in range(40))
    log = next(log for log in logs if any(hold.reason == "break" for hold in log.holds))
    audit(log)
    return log


@pytest.mark.parametrize(
    "name",
    ["slow_near_station", "closed_station", "idle_fleet", "collects_nothing", "truck_a_stream"],
)
def test_the_shared_cases_are_served(name):
    log = play(load_scenario(shared(f"cases/days/{name}.json")).replace(effort=0.05))
    audit(log)
    assert summarize(log).requests["unserved"] == 0
