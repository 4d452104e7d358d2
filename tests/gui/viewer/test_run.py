"""One point at kilometre 5 holds 60 + 90 kg, and gains 48 kg of kitchen waste from 7:00 to 9:00."""

import numpy as np
import pytest

from support.days import at_km, line_scenario, play, play_line, small_scenario
from wastehawk.gui.panels.axis import TimeAxis
from wastehawk.gui.viewer import curves, words
from wastehawk.gui.viewer.measures import SERVICE, TOTAL, total_change
from wastehawk.gui.viewer.run import Run


@pytest.fixture(scope="module")
def run():
    scenario = line_scenario([at_km("A", 5)], effort=0.05)
    return Run(play_line(scenario, [[60, 90]], [(0, 0, 420, 540, 48)]))


def test_a_fill_curve_is_in_percent_of_each_bin_and_drops_when_the_truck_comes(run):
    fill = curves.fill(run.replay, 0)
    assert fill.at(480) == pytest.approx([70, 50])
    assert fill.at(549.9) == pytest.approx([90, 50])
    assert fill.at(550.1) == pytest.approx([0, 0])
    assert fill.until(480).minutes[-1] == 480


def test_a_load_curve_is_in_percent_of_each_compartment(run):
    load = curves.load(run.replay, curves.tour_near(run.replay, 0, 420))
    assert load.at(545) == pytest.approx([0, 0])
    assert load.at(555) == pytest.approx([54, 22.5])
    assert load.at(565) == pytest.approx([0, 22.5])  # the kitchen station comes first
    assert load.percent[-1] == pytest.approx([0, 0])
    assert curves.tour_near(run.replay, 1, 420) is None


def test_a_forecast_follows_the_mean_profile_and_not_the_real_waste():
    told = Run(play(scenario := small_scenario(3)))
    doubled = Run(play(scenario.replace(waste=scenario.waste.replace(real_factor=2))))
    ahead = [curves.forecast(r.replay, 0, np.array([10, 20]), 600, 720) for r in (told, doubled)]
    assert ahead[0].percent == pytest.approx(ahead[1].percent)
    # Two hours off the peak bring 10 kg each, into bins of 120 and 180 kg.
    assert (ahead[0].percent[-1] - [10, 20]) @ [1.2, 1.8] == pytest.approx(20)


def test_a_truck_s_work_is_found_and_put_into_words(run):
    assert [run.truck_for(0, t) for t in (520, 545, 551, 560)] == [None, 0, 0, None]
    doing = [words.activity(run.log, run.replay.truck(0, t).activity) for t in (500, 545, 551, 560)]
    assert doing == [
        "Not on the road",
        "Driving to A",
        "Collecting 198 kg at A",
        "Unloading 108 kg at K",
    ]


def test_figures_and_their_changes_read_as_worked_out(run):
    whole, early = run.outcome.summary, run.summary_at(520)
    shown = {measure.label: measure.text(whole) for measure in SERVICE}
    assert (shown["Average wait, min"], shown["Driven, km"], shown["CO₂, kg"]) == ("40", "10", "10")
    assert TOTAL.change(early, whole) == "−232"
    assert TOTAL.change(whole, whole) == "="
    assert total_change(1100, 1000) == ("▲ +100 (+10.0%)", "bad")
    assert total_change(5, 0) == ("▲ +5.00", "bad")


def test_the_days_of_a_long_run_are_shown_one_at_a_time():
    run = Run(play(small_scenario(3, days=3)))
    assert run.days_around(1859) == (420, 1860)
    assert run.days_around(1860) == (1860, 3300)
    assert run.days_around(run.log.end_min) == (3300, run.log.end_min)
    assert run.days_around(2000, 7) == (420, run.log.end_min)


@pytest.mark.parametrize("days", [1, 7, 1000])
def test_the_labels_of_an_axis_never_crowd(days):
    axis = TimeAxis(420, days * 1440, 0, 600)
    xs = [axis.x(minute) for minute, _ in axis.ticks(small_scenario())]
    assert len(xs) >= 3
    assert np.diff(xs).min() >= 50


@pytest.mark.parametrize(("km", "before"), [(5, "B"), (7, "C"), (2, None)])
def test_the_nearest_gap_is_the_least_detour_after_the_leg_under_way(km, before):
    points = [at_km("A", 4), at_km("B", 6), at_km("C", 8), at_km("quiet", km)]
    run = Run(play_line(line_scenario(points), [(0, 150), (100, 0), (100, 0), (0, 0)]))
    gap = run.nearest_gap(run.truck_index["own-1"], run.place_index["quiet"], 545)
    assert gap == run.place_index.get(before)


def test_a_truck_is_broken_down_for_the_rest_of_its_working_day():
    breakdown = {"kind": "breakdown", "at_min": 553, "truck": "own-1"}
    run = Run(play(small_scenario(5, days=2, actions=[breakdown])))
    own = {run.truck_index["own-1"]}
    assert [run.broken_down(at) for at in (552, 553, 1300, 2000)] == [set(), own, own, set()]
