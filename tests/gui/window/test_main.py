"""The real window, with the real web view, worker and simulator."""

import re
from datetime import date

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QLabel, QScrollArea

from support import shared
from support.cli import run as command
from support.days import play, small_scenario
from support.exports import HOSTILE
from support.web import wait_for
from support.window import cells, choose, click, click_row, open_dialog, settled, until
from wastehawk.core.log.figures import summarize
from wastehawk.core.model import scenario as scenario_module
from wastehawk.core.model.generate import with_points_listed
from wastehawk.core.model.scenario import load_scenario
from wastehawk.core.model.sensors import Emptyings, start_of
from wastehawk.gui.interventions.move_stop import effect_on_run
from wastehawk.gui.kit import theme
from wastehawk.gui.map.view import Thing


def export_map(qtbot, window, path):
    window.commands.export.trigger()
    form = open_dialog(window)
    with qtbot.waitSignal(form.exported, timeout=60_000):
        form.write(path)
    return path.read_text(encoding="utf-8")


def test_a_day_plays_a_slider_changes_its_cost_and_it_exports(qtbot, open_shell, tmp_path):
    scenario = with_points_listed(small_scenario())
    scenario = scenario.replace(points=[p.replace(name=HOSTILE) for p in scenario.points])
    window = open_shell(scenario).window
    viewer, totals = window.viewer, window.right.totals
    log = settled(qtbot, window).log
    first = summarize(play(scenario))
    assert totals.paid.whole.text() == f"{first.cost_by_kind['paid']:,.0f}"
    assert totals.collected.whole.text() == f"{sum(sum(v.kg) for v in log.services) / 1000:.1f}"
    assert f"total is {first.cost['total']:,.0f} CNY" in totals.total.text()

    leg = max(log.legs, key=lambda leg: leg.km)
    truck, ends = log.trucks[leg.truck], (log.places[leg.origin], log.places[leg.destination])
    viewer.clock.seek((leg.start_min + leg.end_min) / 2)
    halfway = viewer.clock.minute
    seen = wait_for(qtbot, window.map, lambda seen: truck.id in seen["trucks"])
    middle = [(ends[0].lon + ends[1].lon) / 2, (ends[0].lat + ends[1].lat) / 2]
    assert seen["trucks"][truck.id] == pytest.approx(middle, abs=1e-4)
    cost_halfway = totals.paid.so_far.text()
    window.commands.play.trigger()
    wait_for(qtbot, window.map, lambda now: now["trucks"].get(truck.id) != seen["trucks"][truck.id])
    until(qtbot, lambda: totals.paid.so_far.text() != cost_halfway)
    window.commands.play.trigger()
    viewer.clock.seek(halfway)
    assert totals.paid.so_far.text() == cost_halfway

    before = totals.paid.whole.text()
    window.left.sliders.rows["kitchen"].slider.setValue(40)
    changed = settled(qtbot, window)
    expected = summarize(play(scenario.with_thresholds({"kitchen": 0.4}))).cost_by_kind["paid"]
    assert before != totals.paid.whole.text() == f"{expected:,.0f}"
    share = abs(expected / first.cost_by_kind["paid"] - 1)
    assert re.search(f"for {share:.0%} (more|less) money", totals.change.headline.text())
    assert "Improved HHO + search" in totals.change.against.toolTip()
    assert changed.log.waste == log.waste
    assert viewer.clock.minute == halfway

    viewer.select(Thing("point", "p1"))
    assert window.right.title.text() == HOSTILE
    wait_for(qtbot, window.map, lambda seen: HOSTILE in seen["text"])
    assert any(HOSTILE in text for _, text in cells(window.bottom.decisions.sheet))
    rich = [w for w in window.findChildren(QLabel) if w.textFormat() != Qt.TextFormat.PlainText]
    assert not any("<img" in each.text() for each in rich)
    page = export_map(qtbot, window, tmp_path / "day.html")
    assert HOSTILE.replace("<", "\\u003c") in page
    assert "<img src=x" not in page


def test_imported_skips_play_a_whole_day_and_export(qtbot, open_shell, tmp_path):
    source, saved = shared("data/points/blantyre_skips.csv"), tmp_path / "blantyre.json"
    assert command("import", str(source), "--out", str(saved)).code == 0
    window = open_shell(load_scenario(saved).replace(effort=0.05)).window
    log = settled(qtbot, window).log
    window.viewer.clock.set_speed(240)
    window.commands.play.trigger()
    until(qtbot, lambda: not window.viewer.clock.is_playing)
    seen = wait_for(qtbot, window.map, lambda seen: seen["minute"] == pytest.approx(log.end_min))
    assert len(seen["states"]) == 53
    paid = window.right.totals.paid
    assert paid.so_far.text() == f"{paid.whole.text()} so far" != "0 so far"
    assert not window.right.totals.total.isVisible()  # it is not the paper's city
    assert log.places[0].name in export_map(qtbot, window, tmp_path / "blantyre.html")


def test_the_clock_steps_and_scrubs_and_a_selection_shows_everywhere(qtbot, open_shell):
    window = open_shell(small_scenario()).window
    viewer, bottom, timeline = window.viewer, window.bottom, window.playback.timeline
    log = settled(qtbot, window).log
    first, second, *_ = sorted({decision.at_min for decision in log.decisions})
    for step, minute in (("forward", first), ("forward", second), ("back", first), ("back", 420)):
        getattr(window.commands, step).trigger()
        assert viewer.clock.minute == minute
    window.activateWindow()
    until(qtbot, timeline.hasFocus)
    QTest.keyClick(timeline, Qt.Key.Key_Space)
    assert viewer.clock.is_playing
    window.left.sliders.from_now.setFocus()
    QTest.keyClick(window.left.sliders.from_now, Qt.Key.Key_Space)
    assert (viewer.clock.is_playing, window.left.sliders.from_now.isChecked()) == (True, True)
    viewer.clock.pause()
    click(timeline, QPoint(timeline.width() // 2, 12))
    assert viewer.clock.minute == pytest.approx((420 + log.end_min) / 2, abs=2)
    QTest.keyClick(timeline, Qt.Key.Key_Home)
    QTest.keyClick(timeline, Qt.Key.Key_Right)
    assert window.playback.time.text() == "07:05"

    row, decision = next((i, d) for i, d in enumerate(log.decisions) if d.kind == "inserted")
    click_row(bottom.decisions.sheet, row)
    point, truck = log.places[decision.place], log.trucks[decision.truck]
    assert (viewer.clock.minute, viewer.selected_truck) == (decision.at_min, decision.truck)
    assert window.right.title.text() == point.name
    assert truck.name in [name for _, name, _ in cells(window.right.details["point"].visits)]
    wait_for(qtbot, window.map, lambda seen: seen["selected"] == point.id)

    click(bottom.gantt, bottom.gantt.centre_of(decision.truck, 600).toPoint())
    wait_for(qtbot, window.map, lambda seen: seen["selected"] == truck.id)
    served = [visit.place for visit in log.services if visit.truck == decision.truck]
    listed = [name for _, name, _ in cells(window.right.details["truck"].visits)]
    assert f"{served.index(decision.place) + 1}. {point.name}" in listed
    bottom.decisions.only_selected.click()
    assert all(truck.name in text for _, text in cells(bottom.decisions.sheet))

    window.map.selected.emit(Thing("station", log.scenario.stations[0].id))
    assert window.right.details["site"].visits.model().rowCount() > 0
    window.commands.deselect.trigger()
    assert window.right.overview.isVisible()

    bottom.tabs.setCurrentWidget(bottom.convergence)
    viewer.clock.seek(540)
    assert list(bottom.convergence.chart.lines[0].y[::2]) == [c for _, c in log.searches[0].trace]


def test_runs_are_compared_with_a_baseline_and_across_fleets(qtbot, open_shell):
    window = open_shell(scenario := small_scenario(12)).window
    settled(qtbot, window)
    fleets = "mixed", "own", "outsourced"
    summaries = {fleet: summarize(play(scenario.replace(fleet=fleet))) for fleet in fleets}
    totals = {fleet: summary.cost["total"] for fleet, summary in summaries.items()}
    paid = {fleet: summary.cost_by_kind["paid"] for fleet, summary in summaries.items()}
    window.commands.pin_baseline.trigger()
    window.commands.compare_fleets.trigger()
    dialog = open_dialog(window)
    until(qtbot, dialog.confirm_button.isVisible)
    assert cells(dialog.table)[0][1::2] == [f"{money:,.0f}" for money in paid.values()]
    dialog.use_buttons["own"].click()
    assert settled(qtbot, window).scenario.fleet == window.left.fleet.value == "own"

    window.commands.compare_baseline.trigger()
    dialog = open_dialog(window)
    choose(window.left.fleet, "outsourced")
    settled(qtbot, window)
    difference = f"{round(paid['outsourced']) - round(paid['mixed']):+,}".replace("-", "−")
    assert cells(dialog.table)[0][4] == difference
    assert window.right.totals.change.against.text() == "Against the kept run:"
    assert window.right.totals.change.headline.text() == dialog.verdict.text()
    ends = [line.y[-1] for line in dialog.chart.lines]
    assert ends == pytest.approx([totals["mixed"], totals["outsourced"]])


def test_unserved_requests_are_prominent_with_reason_and_remedy(qtbot, open_shell):
    scenario = small_scenario(5)
    trucks = [truck.replace(capacity_kg={"other": 2000}) for truck in scenario.trucks]
    window = open_shell(scenario.replace(trucks=trucks)).window
    settled(qtbot, window)
    assert window.right.totals.missed.whole.text() == "5"
    click(window.right.totals.unserved)
    name, _, reason, remedy = cells(window.bottom.unserved.sheet)[0]
    assert (reason, remedy[:12]) == ("no truck carries its waste", "Give a truck")
    click_row(window.bottom.unserved.sheet, 0)
    assert window.right.title.text() == name
    assert remedy in window.right.details["point"].unserved.text()
    window.left.points.setValue(0)
    assert settled(qtbot, window).outcome.total == 0
    assert not window.right.totals.unserved.isVisible()
    assert not window.commands.report_full.isEnabled()


def test_it_fits_a_small_screen_and_keeps_its_state_through_theme_and_language(qtbot, open_shell):
    shell = open_shell(small_scenario(8))
    old = shell.window
    total = settled(qtbot, old).outcome.total
    old.viewer.clock.seek(600)
    old.commands.pin_baseline.trigger()
    old.left.seed.setValue(5)
    old.bottom.setSizes([100, 0])
    shell.preferences.set("theme", "dark")
    shell.preferences.set("language", "zh_CN")
    until(qtbot, lambda: shell.window is not old)
    window = shell.window
    assert settled(qtbot, window).scenario.seed == 5
    assert (window.viewer.clock.minute, window.viewer.baseline.total) == (600, total)
    assert window.commands.play.text() == "播放"
    assert theme.is_dark()
    assert window.grab().toImage().pixelColor(4, 300).name() == theme.colours().paper
    assert window.bottom.sizes()[1] == 0
    window.editor.actions.undo.trigger()
    assert window.document.scenario.seed == 1

    window.showNormal()
    window.resize(1366, 700)
    window.commands.reset_layout.trigger()
    qtbot.wait(10)
    assert (window.width(), window.height()) == (1366, 700)
    assert "高峰" in str(cells(window.bottom.decisions.sheet))
    assert window.map.width() > 0.6 * 1366
    assert window.map.height() > 0.6 * 700
    assert not any(a.horizontalScrollBar().maximum() for a in window.findChildren(QScrollArea))


def test_the_fitted_example_says_what_is_fitted_and_offers_the_other(qtbot, open_shell):
    window = open_shell(load_scenario("xiangzhou-fitted")).window
    window.viewer.hold(True)
    card = window.notices.cards["example"]
    assert card.text.text().endswith("what the paper reports.")
    card.buttons[0].click()
    qtbot.wait(1)
    assert window.document.scenario == load_scenario("xiangzhou")
    assert "example" not in window.notices.cards
    window.editor.files.open_example("xiangzhou-fitted")
    until(qtbot, lambda: "example" in window.notices.cards)


def test_a_city_too_large_to_simulate_is_shown_and_says_so(qtbot, open_shell, monkeypatch):
    monkeypatch.setattr(scenario_module, "MAX_POINT_DAYS", 12)
    window = open_shell(small_scenario(8)).window
    settled(qtbot, window)
    window.left.points.setValue(13)
    until(qtbot, lambda: "error" in window.notices.cards)
    card = window.notices.cards["error"]
    assert "points × days: 13 is above the limit of 12" in card.text.text()
    wait_for(qtbot, window.map, lambda seen: len(seen["states"]) == 13)
    assert (window.right.totals.paid.whole.text(), window.commands.export.isEnabled()) == (
        "…",
        False,
    )
    card.buttons[-1].click()
    assert settled(qtbot, window).scenario.point_count == 8


def test_playing_hurries_through_nights_and_days_off_and_the_gantt_shows_the_next_shift(
    qtbot, open_shell
):
    scenario = small_scenario(6, days=4, first_day="2025-03-07", fleet="own")
    shift = {"days": ["mon", "fri"], "start_min": 480, "end_min": 960}
    trucks = [scenario.trucks[0].replace(shifts=[shift], cost_per_hour=40)]
    window = open_shell(scenario.replace(trucks=trucks)).window
    run, clock, monday_min = settled(qtbot, window), window.viewer.clock, 3 * 1440
    clock.seek(959.9)
    assert window.bottom.gantt.axis(run)[:2] == (460, 980)
    window.commands.play.trigger()
    until(qtbot, lambda: clock.minute > monday_min + 480)
    clock.pause()
    assert monday_min + 480 <= clock.minute < monday_min + 600
    assert window.bottom.gantt.axis(run)[:2] == (monday_min + 460, monday_min + 980)
    assert cells(window.bottom.decisions.sheet)[-1][0].startswith("Mon ")
    overview = window.right.overview
    assert [name for name, *_ in overview.parts.rows()][:4] == [
        "Paid",
        "Using the trucks",
        "Own driving",
        "Wages",
    ]
    assert not overview.folds["fleets"].isVisible()
    clock.seek(clock.start_min)
    assert overview.service.rows()[0][:2] == ("Paid per tonne, CNY", "–")


def test_a_call_after_the_last_shift_asks_for_no_remedy(qtbot, open_shell):
    scenario = small_scenario(6, days=2, first_day="2025-03-07", fleet="own")
    shift = {"days": ["fri"], "start_min": 480, "end_min": 960}
    window = open_shell(
        scenario.replace(trucks=[scenario.trucks[0].replace(shifts=[shift])])
    ).window
    assert settled(qtbot, window).unserved[-1].is_awaiting
    waiting = window.right.totals.unserved
    qtbot.waitUntil(lambda: waiting.sizeHint().width() <= waiting.width())
    click(waiting)
    assert cells(window.bottom.unserved.sheet)[-1][3] == "None is needed."


def test_a_run_on_a_log_is_not_judged_against_one_without(qtbot, open_shell):
    scenario = with_points_listed(small_scenario(3))
    window = open_shell(scenario).window
    settled(qtbot, window)
    times = [start_of(date(2025, 3, day)) for day in range(1, 6)]
    log = [Emptyings(at_min=times, kg=[90.0] * 5)]
    points = [point.replace(emptyings=log) for point in scenario.points]
    window.document.apply(scenario.replace(points=points, sensors={"first_day": "2025-03-07"}), "")
    settled(qtbot, window)
    assert window.right.totals.change.headline.text() == "Runs on different logs are not compared"


def test_a_city_is_judged_against_one_of_like_size_only(qtbot, open_shell):
    window = open_shell(small_scenario(8)).window
    settled(qtbot, window)
    for count, words in (9, "Against the run before:"), (18, "different sizes are not compared"):
        window.left.points.setValue(count)
        settled(qtbot, window)
        note = window.right.totals.change
        assert (note.against if note.against.isVisible() else note.headline).text().endswith(words)


def test_the_councils_example_says_what_is_assumed_and_its_rounds_miss_no_stop(qtbot, open_shell):
    scenario = load_scenario("helsinki-rounds")
    window = open_shell(scenario).window
    assert "are assumed" in window.notices.cards["example"].text.text()
    paths = "depots.depot", "stations", "trucks.mixed.shifts", "streams.food.bin_kg", "waste"
    assert {scenario.origin_of(path) for path in paths} == {"assumed"}
    log = settled(qtbot, window).log
    assert len(log.services) == sum(len(round_.calls) for round_ in scenario.schedule.rounds)
    kg = window.viewer.run.outcome.summary.kg
    assert kg["collected"] == pytest.approx(kg["generated"], rel=0.1)  # a usual week
    assert window.right.totals.missed.whole.text() == "0"
    assert not window.right.totals.total.isVisible()


def test_stops_that_a_crew_has_no_time_for_are_an_alarm_and_no_saving(qtbot, open_shell):
    scenario = load_scenario("helsinki-rounds")
    window = open_shell(scenario).window
    planned = len(settled(qtbot, window).log.services)
    short = {"days": ["mon", "tue", "wed", "thu", "fri"], "start_min": 420, "end_min": 520}
    trucks = [truck.replace(shifts=[short]) for truck in scenario.trucks]
    window.document.apply(scenario.replace(trucks=trucks), "")
    missed = planned - len(settled(qtbot, window).log.services)
    totals = window.right.totals
    assert totals.missed.whole.text() == str(missed) != "0"
    assert totals.change.headline.text() == (
        f"Misses more stops ({missed} against 0), so paying less is no saving."
    )
    viewer = window.viewer
    assert effect_on_run(viewer.run.outcome, viewer.previous) == (
        totals.change.headline.text(),
        "bad",
    )
    click(totals.unserved)
    assert cells(window.bottom.unserved.sheet)[0][2] == "no shift has time left for it"
