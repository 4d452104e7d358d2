"""Planning day by day for a share of overflow, with sensors and without."""

from dataclasses import replace

import numpy as np
import pytest

from support.days import audit, decisions, play, small_scenario
from support.odd import SHIFTS, odd_scenario
from support.rounds import site, town
from wastehawk.core.day.city import City
from wastehawk.core.day.waste import make_waste
from wastehawk.core.day.world import World
from wastehawk.core.log.explain import describe
from wastehawk.core.log.figures import summarize
from wastehawk.core.log.waste import Curves
from wastehawk.core.policies.foresight.price import OverflowPrice

TOWN = town([site(i, 3 + i % 7) for i in range(50)], count=3)
TOWN = TOWN.replace(service_min=20, effort=0.1, max_overflow=0.02, days=7)


def without_sensors(scenario):
    return scenario.replace(points=[point.replace(has_sensor=False) for point in scenario.points])


def overflow_and_paid(log):
    figures = summarize(log)
    return figures.kg["overflowed"] / figures.kg["generated"], figures.cost_by_kind["paid"]


def own_waste(scenario):
    return make_waste(scenario, City(scenario, scenario.travel).points)


@pytest.fixture(scope="module")
def long_run():
    return play(TOWN.replace(days=98))


def test_the_overflow_comes_within_a_fifth_of_its_target(long_run):
    assert 0.016 <= overflow_and_paid(long_run)[0] <= 0.02


def test_it_pays_less_than_the_threshold_rule_that_overflows_as_much(long_run):
    rule = long_run.scenario.replace(policy="periodic", interval_min=1440)
    theirs = overflow_and_paid(play(rule.with_thresholds({"paper": 0.7})))
    ours = overflow_and_paid(long_run)
    assert ours[0] < theirs[0]
    assert ours[1] < theirs[1]


def test_the_trucks_that_go_out_are_full_and_every_tour_keeps_its_shift(long_run):
    assert np.mean([tour.end_min - tour.start_min for tour in long_run.tours]) > 0.9 * 510
    assert all(
        420 <= tour.start_min % 1440 < tour.end_min % 1440 <= 930.001 for tour in long_run.tours
    )
    requests = summarize(long_run).requests
    assert requests["unserved"] == requests["awaiting"]


def test_assumed_penalties_and_thresholds_steer_nothing():
    stream = TOWN.streams[0].replace(overflow_cost_per_kg=99, wait_cost_per_min=9, threshold=0.3)
    assert play(TOWN.replace(streams=[stream])).services == play(TOWN).services


def test_no_bin_waits_longer_than_its_streams_longest_gap():
    stream = TOWN.streams[0].replace(longest_gap_days=7)
    slow = TOWN.replace(points=[site(i, 90) for i in range(5)], streams=[stream], days=24)
    log = play(slow)
    for place in range(5):
        days = [0, *(visit.start_min // 1440 for visit in log.services if visit.place == place), 23]
        assert np.diff(days).max() <= 7


@pytest.mark.parametrize("policy", ["foresight", "hybrid"])
@pytest.mark.parametrize("max_overflow", [0.02, None])
def test_without_sensors_no_plan_depends_on_what_is_in_the_bins(policy, max_overflow):
    scenario = without_sensors(TOWN).replace(policy=policy, max_overflow=max_overflow)
    waste = own_waste(scenario)
    doubled = Curves(waste.real.knots_min, 2 * waste.real.kg)
    one = play(scenario, waste=waste)
    other = play(scenario, waste=replace(waste, initial_kg=waste.initial_kg / 3, real=doubled))
    first_min = one.services[0].start_min
    plans = [[each for each in log.itineraries if each.at_min < first_min] for log in (one, other)]
    assert plans[0]
    assert plans[0] == plans[1]
    assert one.services != other.services


def test_a_bin_without_a_sensor_is_learnt_from_its_weighings():
    scenario = without_sensors(TOWN).replace(days=42)
    waste = own_waste(scenario)
    faster = waste.real.kg.copy()
    faster[:, 6] *= 3  # the slowest bin
    logs = [
        play(scenario, waste=replace(waste, real=Curves(waste.real.knots_min, kg)))
        for kg in (waste.real.kg, faster)
    ]
    usual, busy = (sum(visit.place == 6 for visit in log.services) for log in logs)
    assert busy >= 2 * usual > 0


def test_bins_that_start_emptier_than_was_guessed_are_not_taken_to_get_no_waste():
    scenario = without_sensors(TOWN).replace(days=14)
    waste = own_waste(scenario)
    log = play(scenario, waste=replace(waste, initial_kg=0 * waste.initial_kg))
    assert overflow_and_paid(log)[0] < 0.05


def test_an_estimate_is_the_last_level_seen_and_the_usual_gain_since():
    scenario = without_sensors(TOWN).replace(points=without_sensors(TOWN).points[:1])
    world = World(City(scenario, scenario.travel), own_waste(scenario))
    assert world.bins.known_kg(0) == pytest.approx(35)  # the middle of the first fills
    world.bins.take(0, np.array([1e6]))
    world.agenda.now_min += 2 * 1440
    assert world.bins.known_kg(0) == pytest.approx(2 * 70 / 3)


@pytest.mark.parametrize("at_min", [600, 1440 + 300])
def test_a_pickup_and_a_reported_bin_are_served_by_the_next_shift(at_min):
    pickup = {"kind": "pickup", "id": "heap", "lon": 7.63, "lat": 51.93, "kg": {"paper": 50}}
    report = {"kind": "report_full", "point": "s6"}
    log = play(
        TOWN.replace(days=2, actions=[each | {"at_min": at_min} for each in (pickup, report)])
    )
    served_min = {log.places[visit.place].id: visit.start_min for visit in log.services}
    assert at_min < served_min["heap"] < at_min + 630
    assert at_min < served_min["s6"] < at_min + 630


@pytest.mark.parametrize(
    ("at", "window_min", "reason"),
    [
        (None, (1200, 1300), "window"),
        ((7.7, 51.95), (400, 422), "window"),  # it closes while the truck is on its way
        ((9.6, 51.95), None, "tour_length"),  # there and back takes longer than the shift
    ],
)
def test_a_site_that_no_shift_can_reach_is_reported_with_its_reason(at, window_min, reason):
    shut = site(50, 1, at).replace(window_min=window_min)
    log = play(TOWN.replace(points=[*TOWN.points, shut], days=3))
    (request,) = [each for each in log.requests if log.places[each.place].id == "s50"]
    assert (request.obstacle, request.is_awaiting) == (reason, False)


def test_a_site_that_cannot_be_served_does_not_make_the_others_dearer():
    shut = site(50, 1).replace(window_min=(1200, 1300))
    usual, with_it = (
        overflow_and_paid(play(TOWN.replace(points=points, days=14)))[1]
        for points in (TOWN.points, [*TOWN.points, shut])
    )
    assert with_it < 1.15 * usual


def test_a_round_that_runs_late_loses_its_least_urgent_stops_and_not_its_last():
    scenario = without_sensors(TOWN)
    scenario = scenario.replace(trucks=[TOWN.trucks[0].replace(capacity_kg={"paper": 500})])
    log = play(scenario.replace(waste=scenario.waste.replace(real_factor=2)))
    dropped = decisions(log, "dropped")
    last_stops_min = {
        tour: max(
            v.start_min
            for v in log.services
            if tour.start_min <= v.start_min <= tour.end_min and v.truck == tour.truck
        )
        for tour in log.tours
    }
    assert any(
        tour.truck == each.truck and tour.start_min < each.at_min < last_min - 60
        for each in dropped
        for tour, last_min in last_stops_min.items()
    )
    assert all(tour.end_min % 1440 <= 930.001 for tour in log.tours)


def test_trucks_without_shifts_pay_less_as_more_may_overflow():
    city = small_scenario(20, policy="foresight", days=8)
    strict, easy = (overflow_and_paid(play(city.replace(max_overflow=s))) for s in (0.002, 0.2))
    assert strict[0] < easy[0] < 0.25
    assert strict[1] > easy[1]


def test_a_town_too_small_to_fill_a_shift_is_served_in_its_first_week():
    log = play(TOWN.replace(points=[site(i, 7) for i in range(3)], service_min=3))
    assert {visit.place for visit in log.services} == {0, 1, 2}


@pytest.mark.parametrize("keeps_shifts", [True, False])
def test_what_overflows_of_one_stream_does_not_steer_the_trucks_of_another(keeps_shifts):
    paper = TOWN.trucks[0] if keeps_shifts else TOWN.trucks[0].replace(shifts=())
    streams = [*TOWN.streams, TOWN.streams[0].replace(id="glass")]
    points = [
        point.replace(
            bin_kg={"paper": 100, "glass": 100}, containers={"paper": bins, "glass": bins}
        )
        for point in TOWN.points[:12]
        for bins in point.containers.values()
    ]
    scenario = TOWN.replace(
        streams=streams,
        stations=[TOWN.stations[0].replace(accepts=["paper", "glass"])],
        trucks=[paper, paper.replace(id="glass", capacity_kg={"glass": 5000})],
        points=points,
        days=14,
    )
    waste = own_waste(scenario)
    flood = replace(waste, real=Curves(waste.real.knots_min, waste.real.kg * [1, 5]))
    prices = []
    for each in (waste, flood):
        world = World(City(scenario, scenario.travel), each)
        price = OverflowPrice(world, frozenset({paper.id}), 0.02)
        world.agenda.now_min += 5 * 1440
        world.bins.settle()
        for job in range(len(world.city.jobs)):
            world.bins.take(job, np.full(2, 1e6))
        price.learn()
        prices.append(price.per_kg)
    assert prices[0] == prices[1]
    assert {visit.kg[1] > 0 for visit in play(scenario).services} == {True, False}


@pytest.mark.filterwarnings("error::RuntimeWarning")
@pytest.mark.parametrize("seed", range(24))
def test_an_odd_day_under_a_target_passes_the_audit(seed):
    scenario = odd_scenario(seed, policy="foresight", algorithm="ihho-ls")
    trucks = [kind.replace(shifts=kind.shifts or SHIFTS[seed % 5]) for kind in scenario.trucks]
    scenario = scenario.replace(
        max_overflow=(0, 0.02, 0.02, 0.9)[seed % 4],
        trucks=trucks if seed % 6 else scenario.trucks,
        days=3,
    )
    audit(play(scenario))
    play(without_sensors(scenario))  # the audit takes every bin to call at its true level


def test_a_shift_on_which_no_truck_goes_says_so_and_when_one_is_expected():
    empty = TOWN.waste.replace(initial_fill=(0, 0))
    log = play(TOWN.replace(points=[site(i, 3) for i in range(9)], waste=empty, days=5))
    first, *_ = at_home = decisions(log, "at_home")
    days = [each.at_min // 1440 for each in at_home] + [t.start_min // 1440 for t in log.tours]
    assert sorted(days) == [0, 1, 2, 3, 4]
    assert first.figures["next_min"] // 1440 == log.tours[0].start_min // 1440
    assert describe(log, first).startswith("Rear loader stays at home: the bins can wait. Next")
    assert describe(log, first).endswith("07:00")
