"""Days at the limits of the model."""

import pytest

from support.days import (
    SENSOR_POLICIES,
    at_km,
    audit,
    decisions,
    line_scenario,
    play,
    play_line,
    small_scenario,
    visits,
)
from wastehawk.core.log.explain import explain_unserved
from wastehawk.core.log.figures import summarize
from wastehawk.core.model.profile import WasteProfile
from wastehawk.core.policies.daily import period_ends_min

every_policy = pytest.mark.parametrize("policy", SENSOR_POLICIES)


@every_policy
@pytest.mark.parametrize("threshold", [0.1, 1.0])
def test_extreme_thresholds(policy, threshold):
    scenario = small_scenario(8, policy=policy)
    log = play(scenario.with_thresholds({"kitchen": threshold, "other": threshold}))
    audit(log)
    assert summarize(log).kg["collected"] > 0


@every_policy
def test_a_day_without_requests_costs_nothing(policy):
    log = play_line(line_scenario([at_km("A", 4)], policy=policy), [(10, 10)])
    assert summarize(log).cost["total"] == 0
    assert log.end_min == 1260


@every_policy
def test_a_town_without_points_or_without_trucks(policy):
    assert summarize(play(small_scenario(0, policy=policy))).cost["total"] == 0
    scenario = small_scenario(5, policy=policy)
    none = [truck.replace(count=0, points_per_truck=None) for truck in scenario.trucks]
    log = play(scenario.replace(trucks=none))
    assert {explain_unserved(log, request)[0] for request in log.requests} == {"no truck is free"}


@every_policy
def test_a_heap_larger_than_any_truck_goes_in_several_loads(policy):
    scenario = line_scenario([at_km("A", 4, bin_kg={"kitchen": 50})], policy=policy)
    log = play_line(scenario, [(0, 0)], [(0, 0, 420, 421, 450)])
    assert [service.kg[0] for service in log.services] == [200, 200, 50]
    assert summarize(log).kg["overflowed"] == pytest.approx(400)  # each kilogram once


def test_a_truck_unloads_first_when_a_bin_has_outgrown_the_plan():
    scenario = line_scenario([at_km("A", 4), at_km("B", 6)])
    log = play_line(scenario, [(97, 0), (97, 0)], [(1, 0, 541, 545, 20)])
    assert visits(log, "own-1") == [("A", 548), ("K", 555), ("B", 571), ("K", 582)]
    assert len(decisions(log, "extra_unload")) == 1


def test_what_arrives_during_the_last_leg_and_does_not_fit_stays_in_the_bin():
    scenario = line_scenario([at_km("A", 4), at_km("B", 6)])
    log = play_line(scenario, [(97, 0), (97, 0)], [(1, 0, 552, 554, 20)])
    assert [service.kg[0] for service in log.services] == [97, 103]
    assert summarize(log).kg["left"] == pytest.approx(14)


def test_a_truck_waits_for_a_window_but_not_at_its_first_stop():
    late = at_km("B", 6, window_min=(600, 660))
    log = play_line(line_scenario([late]), [(100, 0)])
    assert (log.tours[0].start_min, log.holds) == (588, ())
    log = play_line(line_scenario([at_km("A", 4), late]), [(100, 0), (100, 0)])
    assert visits(log, "own-1")[:2] == [("A", 548), ("B", 600)]
    assert [(hold.start_min, hold.reason) for hold in log.holds] == [(555, "window")]


def test_an_unserved_request_says_why_and_goes_on_costing_overnight():
    scenario = line_scenario([at_km("A", 170)], days=2)
    log = play_line(scenario, [(100, 0)])
    assert explain_unserved(log, log.requests[0])[0] == "the tour would last too long"
    assert summarize(log).cost["total"] == pytest.approx((1440 + 840) * 0.04)


@every_policy
def test_a_window_that_no_tour_can_wait_for_is_named_as_the_reason(policy):
    scenario = line_scenario([at_km("A", 4, window_min=(330, 360))], policy=policy)
    log = play_line(scenario, [(100, 0)])
    assert log.requests[0].served_min is None
    assert explain_unserved(log, log.requests[0])[0] == "an access window would be missed"


def test_a_stream_that_no_truck_carries_is_reported():
    scenario = line_scenario([at_km("A", 4)])
    trucks = [truck.replace(capacity_kg={"other": 400}) for truck in scenario.trucks]
    log = play_line(scenario.replace(trucks=trucks), [(100, 0)])
    assert (log.tours, log.requests[0].obstacle) == ((), "no_compartment")


def test_a_warm_up_day_carries_its_fill_over_and_is_not_counted():
    scenario = line_scenario([at_km("A", 4)], warmup_days=1)
    log = play_line(scenario, [(100, 0)], [(0, 0, 700, 800, 50), (0, 0, 1860, 1920, 46)])
    summary = summarize(log)
    assert [summary.kg[key] for key in ("initial", "generated", "collected")] == [50, 46, 96]
    assert summary.cost["total"] == pytest.approx(200 + 8 * 3 + 96 * 0.004 + 68 * 0.04)


def test_periods_end_each_interval_after_nine_and_at_seven():
    assert period_ends_min(WasteProfile(), 240) == [780, 1020, 1140]
    assert period_ends_min(WasteProfile(), 300) == [840, 1140]
    midday = WasteProfile(peaks=[{"start_min": 660, "end_min": 780, "mean_kg": 1, "sd_kg": 0}])
    assert period_ends_min(midday, 300) == [660, 1080, 1260]
