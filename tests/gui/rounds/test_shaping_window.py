"""Selecting many sites, locking, and alternatives, in the real window."""

from pypdf import PdfReader
from PySide6.QtGui import QDesktopServices

from support.rounds import days_by_point, site, town
from support.web import wait_for
from support.window import choose, open_dialog, until
from wastehawk.gui.map.view import Thing
from wastehawk.gui.rounds import alternatives
from wastehawk.gui.rounds.crews import TruckShift
from wastehawk.gui.rounds.worker import examine_rounds

ONE, TWO = "rear-loader-1", "rear-loader-2"


def wards(thursdays_truck=ONE):
    """Return six sites in a row: three of the west ward on Monday, the east ward on Thursday."""
    points = [
        site(i, 9, (7.6 + i / 100, 51.92)).replace(attributes={"ward": ("West", "East")[i // 3]})
        for i in range(6)
    ]
    rounds = [
        {"name": name, "day": day, "truck": truck, "start_min": 420}
        | {"calls": [{"point": f"s{i}", "streams": ["paper"]} for i in range(day, day + 3)]}
        for name, day, truck in (("A", 0, ONE), ("B", 3, thursdays_truck))
    ]
    return town(points, count=2).replace(schedule={"rounds": rounds}, policy="schedule", days=1)


def on_the_tab(qtbot, open_shell, scenario):
    window = open_shell(scenario).window
    window.bottom.tabs.setCurrentWidget(window.rounds)
    until(qtbot, lambda: window.rounds.assessment)
    return window, window.rounds


def test_a_ward_is_coloured_chosen_and_given_to_another_crew_as_one_step(qtbot, open_shell):
    window, tab = on_the_tab(qtbot, open_shell, before := wards())
    choose(tab.colour_by, ("ward",))
    seen = wait_for(qtbot, window.map, lambda seen: "East" in seen["text"])
    assert [seen["colours"][f"s{i}"] for i in range(6)] == [[1]] * 3 + [[0]] * 3
    tab.select_menu.aboutToShow.emit()
    wards_menu = tab.select_menu.actions()[-1]
    wards_menu.menu().actions()[0].trigger()
    wait_for(qtbot, window.map, lambda seen: seen["chosen"] == ["s3", "s4", "s5"])
    window.notices.cards["selected sites"].buttons[0].click()
    form = open_dialog(window)
    assert not form.footer.ok_button.isEnabled()
    choose(form.crew, TruckShift(TWO, 420))
    until(qtbot, lambda: form.preview)
    assert form.figures.rows[-1] == ("Stops", "6", "6", "0")
    assert window.document.scenario is before
    form.footer.ok_button.click()
    assert [r.truck for r in window.document.scenario.schedule.rounds] == [ONE, TWO]
    window.editor.actions.undo.trigger()
    assert window.document.scenario is before


def test_a_lasso_selects_the_sites_inside_it(qtbot, open_shell):
    window, tab = on_the_tab(qtbot, open_shell, wards())
    pixels = wait_for(qtbot, window.map, lambda seen: seen["colours"] and seen["pixels"])["pixels"]
    (left, y), (right, _) = pixels["s1"], pixels["s2"]
    corners = [[left - 9, y - 20], [right + 9, y - 20], [right + 9, y + 20], [left - 9, y + 20]]
    window.map._view.page().runJavaScript(
        f"""{{const box = wastehawk.map.getContainer(), corners = {corners};
        box.setPointerCapture = () => null;
        const send = (type, [clientX, clientY]) =>
          box.dispatchEvent(new PointerEvent(type, {{clientX, clientY, shiftKey: true}}));
        send("pointerdown", corners[0]);
        corners.forEach((corner) => send("pointermove", corner));
        send("pointerup", corners[3]);}}"""
    )
    until(qtbot, lambda: tab.sites.ids)
    assert tab.sites.ids == ["s1", "s2"]
    window.commands.deselect.trigger()
    assert "selected sites" not in window.notices.cards


def test_rows_found_by_a_column_are_locked_and_the_tab_offers_to_replan_them(qtbot, open_shell):
    window = open_shell(wards()).window
    window.bottom.tabs.setCurrentWidget(table := window.editor.points_table)
    table.search.setText("east")
    table.view.selectAll()
    window.commands.lock_sites.trigger()
    form = open_dialog(window)
    choose(form.days, "at_least")
    form.weekdays.buttons["fri"].click()
    choose(form.crew, True)
    form.footer.ok_button.click()
    window.bottom.tabs.setCurrentWidget(tab := window.rounds)
    until(qtbot, tab.replan_button.isVisible)
    assert tab.faults.text() == "These sites lose a day that they must have: s3; s4; s5."
    tab.replan_button.click()
    form = open_dialog(window)
    until(qtbot, lambda: form.preview)
    form.footer.ok_button.click()
    until(qtbot, lambda: tab.assessment)
    days = days_by_point(window.document.scenario)
    assert (days["s0"], days["s3"], tab.faults.isVisible()) == ([0], [4], False)
    window.viewer.select(Thing("point", "s3"))
    window.commands.lock_sites.trigger()
    form = open_dialog(window)
    assert (form.days.value, form.weekdays.days, form.crew.value) == ("at_least", ["fri"], True)


def test_a_locked_round_warns_before_it_is_changed(qtbot, open_shell):
    window, tab = on_the_tab(qtbot, open_shell, wards())
    tab.calendar.setCurrentCell(0, 1)
    tab.lock_button.click()
    assert [r.locked for r in window.document.scenario.schedule.rounds] == [False, True]
    assert tab.lock_button.text() == "Unlock rounds"
    window.commands.change_sites.trigger()
    form = open_dialog(window)
    choose(form.kind, "swap")
    choose(form.to_day, "tue")
    until(qtbot, lambda: form.preview)
    assert form.broken.text() == "These rounds are locked, and change: B, Thu."
    assert form.footer.ok_button.text() == "Apply anyway"


def test_the_tab_names_a_lost_truck_and_follows_a_new_site(qtbot, open_shell):
    window, tab = on_the_tab(qtbot, open_shell, wards("rear-loader1"))
    assert tab.faults.text() == "B, Thu: Its truck, rear-loader1, is not in the fleet."
    window.viewer.select(Thing("point", "s0"))
    window.editor.points_table.add_button.click()
    new = window.document.scenario.points[-1]
    assert window.viewer.selection == Thing("point", new.id)
    wait_for(qtbot, window.map, lambda seen: seen["selected"] == new.id)
    until(qtbot, lambda: window.right.title.text() == new.label)
    until(qtbot, lambda: f"on no round: {new.label}." in tab.faults.text())
    tab.replan_button.click()
    form = open_dialog(window)
    until(qtbot, lambda: form.preview)
    form.footer.ok_button.click()
    until(qtbot, lambda: tab.assessment)
    assert (len(days_by_point(window.document.scenario)), tab.faults.text()) == (7, "")


def test_the_tab_tells_of_a_round_that_a_holiday_drops():
    scenario = wards().replace(first_day="2025-12-22", days=7, days_off=["2025-12-25"])
    assert examine_rounds(scenario)[1].texts == []
    (text,) = examine_rounds(scenario.replace(catch_up="none"))[1].texts
    assert text.startswith("Stops of B that are not made on 2025-12-25: 3.")


def test_an_alternative_is_kept_compared_exported_and_adopted(
    qtbot, open_shell, tmp_path, monkeypatch
):
    opened = []
    monkeypatch.setattr(alternatives, "file_to_save", lambda *_: tmp_path / "two.pdf")
    monkeypatch.setattr(QDesktopServices, "openUrl", opened.append)
    window = open_shell(before := wards()).window
    window.commands.alternatives.trigger()
    dialog = open_dialog(window)
    dialog.name.setText("Spring $1")
    dialog.keep_button.click()
    monday, thursday = before.schedule.rounds
    joined = before.schedule.replace(rounds=[monday.replace(calls=monday.calls + thursday.calls)])
    window.document.apply(window.document.scenario.replace(schedule=joined), "Join")
    until(qtbot, lambda: dialog.comparison)
    assert ("Shifts", "1.0", "2.0", "+1.0") in dialog.figures.rows
    assert dialog.comparison.changed == ["s3", "s4", "s5"]
    dialog.export_button.click()
    until(qtbot, lambda: opened)
    (page,) = PdfReader(tmp_path / "two.pdf").pages
    assert "Spring $1" in page.extract_text()
    dialog.adopt_buttons[1].click()
    scenario = window.document.scenario
    assert scenario.schedule == before.schedule
    assert scenario.alternatives == {"Spring $1": before.schedule, "Before Spring $1": joined}
