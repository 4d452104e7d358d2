import re
from dataclasses import replace
from statistics import NormalDist

import numpy as np
import pytest

from support.days import (
    Line,
    at_km,
    decisions,
    line_scenario,
    play,
    play_line,
    scripted_waste,
    small_scenario,
)
from wastehawk.core.day.city import City
from wastehawk.core.day.estimates import paces
from wastehawk.core.day.world import World
from wastehawk.core.log.explain import describe
from wastehawk.core.log.figures import summarize
from wastehawk.core.log.replay import Replay
from wastehawk.core.log.waste import Curves
from wastehawk.core.policies.foresight.forecast import Forecaster
from wastehawk.core.policies.foresight.kernels import (
    Forecast,
    Prices,
    costs_to_go,
    expected_penalties,
    improve_timetable,
)


def penalties(forecast):
    return expected_penalties(forecast, np.ones(13, dtype=bool))


def one_bin(level_kg, sd_kg_an_hour=0.0, has_called=False):
    """Return a bin of 100 kg that calls at 75 and gains 10 kg an hour, over 12 hours."""
    hours = np.arange(13.0)
    return Forecast(
        slots_min=60 * hours,
        level_kg=np.array([[level_kg]], dtype=float),
        growth_kg=10 * hours[None, :, None],
        variance=sd_kg_an_hour**2 * hours[None],
        call_kg=np.array([[75.0]]),
        capacity_kg=np.array([[100.0]]),
        has_called=np.array([has_called]),
        is_charged=np.array([has_called]),
        free_share=np.zeros(13),
        wait_cost_per_min=np.array([0.1]),
        overflow_cost_per_kg=np.array([2.0]),
    )


def test_penalties_of_a_bin_that_fills_evenly():
    table = penalties(one_bin(50))[..., 0]
    # As it is, it calls after 2.5 h and overflows after 5. Emptied at 1 h: after 8.5 and 11.
    assert table[-1, [2, 4, 7]] == pytest.approx([0, 90 * 0.1, 270 * 0.1 + 20 * 2], abs=1e-6)
    assert table[1, [8, 12]] == pytest.approx([0, 210 * 0.1 + 10 * 2], abs=1e-6)


def test_a_call_in_a_free_peak_costs_from_its_end_and_an_earlier_call_throughout():
    peak = np.isin(np.arange(13), [3, 4]) * 1.0  # from 2 h to 4 h
    for level_kg, minutes in ((50, 60), (70, 270)):
        forecast = one_bin(level_kg)._replace(free_share=peak, overflow_cost_per_kg=np.zeros(1))
        assert penalties(forecast)[-1, 5, 0] == pytest.approx(minutes * 0.1)


def test_a_points_shares_are_learnt_from_its_readings():
    scenario = line_scenario([at_km("A", 4)])
    waste = scripted_waste([(0, 0)], [(0, 0, 420, 1260, 600), (0, 1, 420, 1260, 200)])
    told = Curves(waste.real.knots_min, waste.real.kg[..., ::-1])
    world = World(City(scenario, Line()), replace(waste, mean=told))
    for world.agenda.now_min, kitchen in ((420, 120 / 300), (600, 0.75)):
        growth_kg = Forecaster(world).forecast().growth_kg[0, -1]
        assert growth_kg[0] / growth_kg.sum() == pytest.approx(kitchen, abs=0.01)


def test_what_has_already_overflowed_is_not_charged_again():
    table = penalties(one_bin(130, has_called=True))
    assert table[-1, 1, 0] == pytest.approx(60 * 0.1 + 10 * 2)


def test_expected_overflow_is_close_to_that_of_a_normal_distribution():
    forecast = one_bin(50, sd_kg_an_hour=5)._replace(wait_cost_per_min=np.zeros(1))
    for hours in (4, 5, 7):
        excess = NormalDist(50 + 10 * hours - 100, 5 * hours**0.5)
        kg = excess.mean * (1 - excess.cdf(0)) + excess.variance * excess.pdf(0)
        assert penalties(forecast)[-1, hours, 0] == pytest.approx(2 * kg, abs=0.5)


def test_the_timetable_spaces_its_waves_evenly_when_penalties_grow_with_the_square():
    times = np.arange(12.0)
    spans = (np.append(times, 12) - np.append(times, 0)[:, None]).clip(0)[..., None] ** 2
    # A wave and its visit cost 10: k waves cost 10 k + 144 / (k + 1), which is least for k = 3.
    assert costs_to_go(spans, np.array([3, 6, 9]), 4.0)[-1] == pytest.approx(3 * 4 + 4 * 9)
    waves = np.zeros(12, dtype=bool)
    assert improve_timetable(spans, waves, np.arange(12), Prices(4.0, 2.0, 4.0)) == pytest.approx(
        66
    )
    assert np.flatnonzero(waves).tolist() == [3, 6, 9]


def test_the_pace_follows_the_readings_only_beyond_chance():
    random, expected, variance = np.random.default_rng(0), np.full(400, 100.0), np.full(400, 100.0)
    noise = random.normal(0, 10, 400)
    assert paces(expected + noise, expected, variance) == pytest.approx(1, abs=0.04)
    assert paces(1.3 * (expected + noise), expected, variance) == pytest.approx(1.3, abs=0.05)
    true = np.tile([0.5, 1.5], 200)
    assert np.abs(paces(true * expected + noise, expected, variance) - true).mean() < 0.1


@pytest.fixture(scope="module")
def log():
    return play(small_scenario(40, policy="foresight", warmup_days=1))


def test_it_is_cheaper_than_hybrid_and_overflows_less(log):
    ours, theirs = summarize(log), summarize(play(log.scenario.replace(policy="hybrid")))
    assert ours.cost["total"] < 0.8 * theirs.cost["total"]
    assert ours.kg["overflowed"] < 0.5 * theirs.kg["overflowed"]


def test_early_visits_are_explained_with_the_true_fill(log):
    early, replay = decisions(log, "early"), Replay(log)
    sentence = r".+ will empty WCP \d+ early: \d+% full now, expected to overflow by \d\d:\d\d"
    assert any(re.fullmatch(sentence, describe(log, decision)) for decision in early)
    for decision in early[::10]:
        kg = replay.levels_kg(decision.at_min - 1e-6)[decision.place]
        assert decision.figures["fill"] == pytest.approx((kg / (120, 180)).max(), abs=1e-6)


def test_a_high_charge_for_changes_stops_the_reshuffling(monkeypatch):
    # With so little search, a wave's first routes leave something to revise.
    monkeypatch.setattr("wastehawk.core.policies.foresight.waves._MOST_PASSED", 0)

    def stops_changed(change_cost):
        log = play(small_scenario(80, policy="foresight", effort=0.01, change_cost=change_cost))
        return sum(decision.figures["changed"] for decision in decisions(log, "revised"))

    assert stops_changed(0) > stops_changed(1e6) == 0


def test_its_timing_moves_with_the_profile():
    def departures(shift_min):
        peak = {
            "start_min": 400 + shift_min,
            "end_min": 520 + shift_min,
            "mean_kg": 250,
            "sd_kg": 9,
        }
        waste = {"start_min": 100 + shift_min, "end_min": 900 + shift_min, "peaks": [peak]}
        log = play(small_scenario(30, policy="foresight", waste=waste))
        return log.tours[0].start_min

    assert departures(420) - departures(0) == pytest.approx(420, abs=30)


def test_a_stop_given_back_after_the_last_review_is_still_served():
    # Both points call just before 21:00. The station then closes, and the tour would run over.
    rises = [(point, 1, 1250, 1255, 170) for point in (0, 1)]
    closing = {"kind": "close_station", "at_min": 1265, "station": "O", "for_min": 60}
    scenario = line_scenario([at_km("A", 4), at_km("B", 10)], policy="foresight", actions=[closing])
    truck = scenario.trucks[0].replace(longest_tour_min=65)
    log = play_line(scenario.replace(trucks=[truck]), [(0, 0), (0, 0)], rises)
    assert [decision.at_min > 1260 for decision in decisions(log, "dropped")] == [True]
    assert summarize(log).requests == {"raised": 2, "served": 2, "unserved": 0, "awaiting": 0}


def test_with_shifts_and_wages_it_empties_bins_before_they_call():
    shift = {"days": ["mon", "tue", "wed", "thu", "fri"], "start_min": 420, "end_min": 930}
    waste = {"peaks": [], "off_peak_kg_per_hour": (0, 10)}
    town = small_scenario(15, fleet="own", waste=waste, days=5, first_day="2025-03-06")
    town = town.replace(trucks=[town.trucks[0].replace(shifts=[shift], cost_per_hour=30)])
    ours, theirs = (play(town.replace(policy=policy)) for policy in ("foresight", "hybrid"))
    assert decisions(ours, "early")
    assert summarize(ours).cost["total"] < 0.7 * summarize(theirs).cost["total"]
