"""Planning, seeing and editing rounds in the real window."""

import re

import pytest
from pypdf import PdfReader
from PySide6.QtGui import QDesktopServices

from support.editing import town
from support.studies import InProcess
from support.web import wait_for
from support.window import cells, choose, open_dialog, settled, until
from wastehawk.gui.map.view import Thing
from wastehawk.gui.rounds.worker import assess_rounds, week_in_words
from wastehawk.gui.studies import form as study_form
from wastehawk.gui.studies import view as study_view

WEEK = {"days": ["mon", "tue", "thu"], "start_min": 420, "end_min": 900}


def council(**fields):
    """Return a town of six sites, each of which gains 30 kg a day."""
    stream = {"id": "glass", "bin_kg": 300, "cost_per_kg": 0, "wait_cost_per_min": 0}
    truck = {"id": "own", "kind": "own", "count": 2, "fixed_cost": 100, "cost_per_km": 1}
    return town(
        fleet="own",
        effort=0.02,
        streams=[stream | {"overflow_cost_per_kg": 1, "every_days": 7}],
        waste={"peaks": [], "by_size": {"fill_at_emptying": 0.7}},
        trucks=[truck | {"capacity_kg": {"glass": 5000}, "shifts": [WEEK]}],
        stations=[{"id": "tip", "lon": 7.61, "lat": 51.95, "accepts": ["glass"]}],
        **fields,
    ).replace(points=[{"id": f"b{n}", "lon": 7.6 + n / 100, "lat": 51.96} for n in range(6)])


def with_rounds(**days):
    rounds = [
        {"name": name, "day": day, "truck": "own-1", "start_min": 420}
        | {"calls": [{"point": f"b{n}", "streams": ["glass"]} for n in points]}
        for name, (day, points) in days.items()
    ]
    return council(schedule={"rounds": rounds})


def days_of(scenario, point):
    return [r.day for r in scenario.schedule.rounds if any(c.point == point for c in r.calls)]


def plan(qtbot, window):
    window.commands.plan_rounds.trigger()
    form = open_dialog(window)
    form.seconds.setValue(1)
    form.footer.ok_button.click()
    return form


def test_planned_rounds_are_shown_first_then_driven_and_can_be_undone(qtbot, open_shell):
    window = open_shell(before := council()).window
    tabs = window.bottom.tabs
    assert not tabs.isTabVisible(tabs.indexOf(window.rounds))
    plan(qtbot, window).reject()
    form = plan(qtbot, window)
    until(qtbot, lambda: form.proposal)
    assert window.document.scenario is before
    assert window.viewer.step is None  # no run takes time from the search
    form.footer.ok_button.click()
    run = settled(qtbot, window)
    assert (run.scenario.policy, run.scenario.days) == ("schedule", 7)
    assert {visit.place for visit in run.log.services} == set(range(6))
    assert (tabs.currentWidget(), window.left.sliders.isVisible()) == (window.rounds, False)
    assert not tabs.isTabVisible(tabs.indexOf(window.bottom.convergence))
    window.editor.actions.undo.trigger()
    assert (tabs.currentWidget(), window.left.sliders.isVisible()) == (window.bottom.gantt, True)
    wait_for(qtbot, window.map, lambda seen: not seen["colours"])


def test_planning_again_lists_the_sites_whose_days_change(qtbot, open_shell):
    window = open_shell(with_rounds(West=(0, range(5)))).window
    form = plan(qtbot, window)
    until(qtbot, lambda: form.proposal)
    planned = form.proposal.planned.scenario
    changed = {f"b{n}" for n in range(5) if days_of(planned, f"b{n}") != [0]} | {"b5"}
    listed = {name: now for name, _, now, _ in cells(form.changes)}
    assert (set(listed), listed["b5"]) == (changed, "On no round")


def test_the_calendar_and_the_map_follow_a_site_to_its_new_day(qtbot, open_shell):
    window = open_shell(before := with_rounds(West=(0, [0, 1]), East=(3, [2, 3, 4, 5]))).window
    window.bottom.tabs.setCurrentWidget(tab := window.rounds)

    def tonnes():
        until(qtbot, lambda: tab.assessment)
        return [text.split(" · ")[1] for text in cells(tab.calendar)[0]]

    assert tonnes() == ["0.4 t", "0.8 t", "1.3 t"]  # 210 kg a site
    assert "assumed" in tab.summary.text()
    wait_for(qtbot, window.map, lambda seen: seen["colours"].get("b2") == [3])
    assert not window.commands.move_site.isEnabled()

    window.viewer.select(Thing("point", "b2"))
    window.commands.move_site.trigger()
    form, cost = open_dialog(window), tab.assessment.total.cost
    choose(form.day, 1)
    until(qtbot, form.cost.text)
    promised = float(form.cost.text().split()[1])
    assert promised > 100  # a truck goes out on one more day
    assert form.risk.text().startswith("Risk of overflow here: ")
    form.footer.ok_button.click()
    assert days_of(window.document.scenario, "b2") == [1]
    assert tonnes() == ["0.4 t", "0.2 t", "0.6 t", "1.3 t"]
    assert tab.assessment.total.cost - cost == pytest.approx(promised, abs=0.01)
    wait_for(qtbot, window.map, lambda seen: seen["colours"].get("b2") == [1])

    tab.calendar.setCurrentCell(0, 0)
    wait_for(
        qtbot, window.map, lambda seen: (seen["colours"]["b0"], seen["colours"]["b2"]) == ([0], [])
    )
    window.editor.actions.undo.trigger()
    assert window.document.scenario is before


def test_a_week_that_is_cheap_because_a_truck_is_gone_says_so():
    scenario = with_rounds(West=(0, [0, 1]), East=(3, [2, 3]))
    assert week_in_words(scenario, assess_rounds(scenario)).startswith("A week costs ")
    west, east = scenario.schedule.rounds
    scenario = scenario.replace(schedule={"rounds": [west, east.replace(truck="own-3")]})
    words = week_in_words(scenario, assess_rounds(scenario))
    assert words.startswith("1 of the 2 rounds cannot be finished as planned. ")


def test_a_registers_days_are_shown_as_rounds_and_saved_once_a_site_is_moved(qtbot, open_shell):
    scenario = council(days=7)
    bins = [{"glass": {"days": [day]}} for day in ("mon", "thu") * 3]
    points = [p.replace(containers=b) for p, b in zip(scenario.points, bins, strict=True)]
    window = open_shell(scenario.replace(points=points)).window
    window.bottom.tabs.setCurrentWidget(window.rounds)
    seen = wait_for(qtbot, window.map, lambda seen: seen["colours"])
    assert [seen["colours"][f"b{n}"] for n in range(6)] == [[0], [3]] * 3
    window.viewer.select(Thing("point", "b0"))
    window.commands.move_site.trigger()
    form = open_dialog(window)
    until(qtbot, form.cost.text)
    form.footer.ok_button.click()
    assert [days_of(window.document.scenario, point) for point in ("b0", "b1")] == [[1], [3]]


def test_a_weekly_visit_of_a_longer_cycle_moves_in_every_week(qtbot, open_shell):
    monday = with_rounds(West=(0, [0, 1])).schedule.rounds[0]
    scenario = council(schedule={"weeks": 2, "rounds": [monday, monday.replace(day=7)]})
    window = open_shell(scenario).window
    window.viewer.select(Thing("point", "b0"))
    window.commands.move_site.trigger()
    form = open_dialog(window)
    assert (form.visit.currentText(), form.visit.count()) == ("Mon, every week · West", 3)
    until(qtbot, form.cost.text)
    form.footer.ok_button.click()
    assert [days_of(window.document.scenario, point) for point in ("b0", "b1")] == [[1, 8], [0, 7]]


def two_streams():
    scenario = with_rounds(Glass=(0, [0, 1]))
    (glass,), (truck,), (first,) = scenario.streams, scenario.trucks, scenario.schedule.rounds
    second = first.replace(day=3, truck="van-1", calls=[{"point": "b1", "streams": ["paper"]}])
    return scenario.replace(
        streams=[glass, glass.replace(id="paper")],
        trucks=[truck, truck.replace(id="van", capacity_kg={"paper": 900})],
        stations=[scenario.stations[0].replace(accepts=["glass", "paper"])],
        schedule={"rounds": [first, second]},
    )


def test_a_move_starts_on_the_round_in_view_and_gives_the_risk_of_its_own_bin(qtbot, open_shell):
    scenario = two_streams()
    scenario = scenario.replace(streams=[each.replace(every_days=4) for each in scenario.streams])
    glass, paper = scenario.schedule.rounds
    rounds = [glass, paper.replace(day=0, name="Paper"), paper.replace(name="Paper")]
    window = open_shell(scenario.replace(schedule={"rounds": rounds})).window
    window.bottom.tabs.setCurrentWidget(tab := window.rounds)
    tab.calendar.setCurrentCell(1, 1)
    window.viewer.select(Thing("point", "b1"))
    window.commands.move_site.trigger()
    form = open_dialog(window)
    assert form.visit.currentText() == "Thu · Paper"
    until(qtbot, lambda: form.risk.text() and tab.assessment)
    # Paper's longest gap grows from four days to six. The glass beside it stands for seven.
    was, now = (float(number) / 100 for number in re.findall(r"[\d.]+(?=%)", form.risk.text()))
    assert was < now < tab.assessment.risk["b1"] - 0.01


def test_streams_with_rounds_of_their_own_are_shown_one_at_a_time(qtbot, open_shell):
    window = open_shell(two_streams()).window
    window.bottom.tabs.setCurrentWidget(tab := window.rounds)
    wait_for(qtbot, window.map, lambda seen: seen["colours"].get("b1") == [0, 3])
    choose(tab.stream, "paper")
    wait_for(qtbot, window.map, lambda seen: seen["colours"].get("b1") == [3])
    assert [tab.calendar.horizontalHeaderItem(i).text() for i in (0, 1)] == ["Thu", "Total"]
    window.viewer.select(Thing("point", "b0"))
    window.commands.move_site.trigger()
    form = open_dialog(window)
    choose(form.day, 3)
    assert "van" not in str([form.crew.itemText(i) for i in range(form.crew.count())])


def test_the_menu_asks_whether_sensors_pay_and_the_answer_is_one_page(
    qtbot, open_shell, tmp_path, monkeypatch
):
    opened = []
    monkeypatch.setattr(study_form, "LocalProcesses", InProcess)
    monkeypatch.setattr(study_view, "user_cache_path", lambda name: tmp_path)
    monkeypatch.setattr(study_view, "choose_folder", lambda *_: tmp_path)
    monkeypatch.setattr(QDesktopServices, "openUrl", opened.append)
    window = open_shell(with_rounds(West=(0, range(6)))).window
    window.commands.sensors.trigger()
    view = window.studies.view
    until(qtbot, view.save_button.isEnabled)
    rows = {name for name, *_ in cells(view.results.table)}
    assert {"Planned rounds", "Sensors in every bin"} <= rows
    assert view.results.table.horizontalHeaderItem(5).text() == "Crew hours\na week"
    view.save_button.click()
    until(qtbot, lambda: opened)
    (page,) = PdfReader(opened[0].toLocalFile()).pages
    assert "would sensors pay?" in page.extract_text()
