import random

import numpy as np
import pytest
from PySide6.QtCore import QDate, QLocale, Qt
from PySide6.QtWidgets import QLabel

from support import SAMPLES, rounds
from support.editing import cancels, choose_text, town, user
from wastehawk.core.model.curves import presets
from wastehawk.core.model.scenario import load_scenario
from wastehawk.gui.editing.settings.boxes import NumberBox
from wastehawk.gui.editing.settings.dialog import SettingsDialog


@pytest.fixture
def settings(qtbot):
    def make(scenario):
        dialog = SettingsDialog(scenario, None)
        qtbot.addWidget(dialog)
        dialog.show()
        qtbot.waitUntil(dialog.isActiveWindow)
        return dialog

    return make


def turn_to(dialog, title, record=0):
    dialog.contents.setCurrentItem(dialog.contents.findItems(title, Qt.MatchExactly)[0])
    dialog.record_bar.tabs.setCurrentIndex(record)


def field(dialog, title, number=0):
    return [w for w in dialog.form.inputs if w.accessibleName() == title][number]


def fill_in(qtbot, box, text):
    box.setFocus()
    box.selectAll()
    qtbot.keyClicks(box, text)
    qtbot.keyClick(box, Qt.Key_Tab)


def words(dialog):
    return [label.text() for label in dialog.form.findChildren(QLabel)]


def test_what_is_typed_is_applied_as_one_step(viewer, qtbot):
    def edit(dialog):
        fill_in(qtbot, field(dialog, "Currency"), "EUR")
        turn_to(dialog, "Costs")
        assert "EUR a km" in words(dialog)
        fill_in(qtbot, field(dialog, "Driving", 1), "4.25")
        turn_to(dialog, "Streams", 1)
        fill_in(qtbot, field(dialog, "A bin calls for a truck at"), "57")
        turn_to(dialog, "Peak times")
        fill_in(qtbot, field(dialog, "Until"), "9:45")
        turn_to(dialog, "Amount of waste")
        box = field(dialog, "Waste arrives until")
        box.setFocus()
        box.selectAll()
        qtbot.keyClicks(box, "24:00")
        qtbot.keyClick(box, Qt.Key_Return)

    with user(edit):
        viewer.editor.actions.settings.trigger()
    scenario = viewer.scenario
    assert (scenario.currency, scenario.trucks[1].cost_per_km) == ("EUR", 4.25)
    assert scenario.streams[1].threshold == 0.57
    assert (scenario.waste.peaks[0].end_min, scenario.waste.end_min) == (585, 1440)
    assert viewer.document.undo_stack.count() == 1


def test_cancel_changes_nothing(viewer):
    def edit(dialog):
        turn_to(dialog, "Streams")
        dialog.record_bar.remove_button.click()
        cancels(dialog)

    with user(edit):
        viewer.editor.actions.settings.trigger()
    assert viewer.scenario == town()


@pytest.mark.parametrize("scenario", [load_scenario(), town(effort=1e-9, service_min=1 / 3)])
def test_looking_at_every_page_changes_nothing(settings, scenario):
    dialog = settings(scenario)
    for page in range(dialog.contents.count()):
        dialog.contents.setCurrentRow(page)
    dialog.accept()
    assert dialog.scenario == scenario


def test_values_carry_the_scenarios_marks_until_they_are_changed(settings, qtbot):
    origins = {"trucks": "assumed", "trucks.own.cost_per_km": "paper", "service_min": "fitted"}
    dialog = settings(town(origins=origins))
    turn_to(dialog, "Costs")
    paths = "trucks.own.cost_per_km", "trucks.own.fixed_cost", "trucks.hired.cost_per_km"
    assert list(map(dialog.form.mark_of, paths)) == ["paper", "assumed", "assumed"]
    assert dialog.form.mark_of("streams.other.cost_per_kg") == ""
    fill_in(qtbot, field(dialog, "Sending a truck out"), "150")
    assert list(map(dialog.form.mark_of, paths)) == ["paper", "", "assumed"]
    fill_in(qtbot, field(dialog, "Sending a truck out"), "200")
    assert dialog.form.mark_of("trucks.own.fixed_cost") == "assumed"
    turn_to(dialog, "Driving and stops")
    assert dialog.form.mark_of("service_min") == "fitted"


@pytest.mark.parametrize(
    ("path", "page", "name"),
    [
        ("trucks.hired.cost_per_hour", "Working week", "Crew's wage"),
        ("trucks.own.shifts", "Working week", "Add a shift"),
        ("trucks.hired.capacity_kg.other", "Fleets", "Other waste"),
        ("stations.tip", "Stations", "Name"),
        ("travel", "Driving and stops", "Distance"),
    ],
)
def test_it_opens_on_a_named_setting(qtbot, path, page, name):
    qtbot.addWidget(dialog := SettingsDialog(town(), None, path))
    assert dialog.contents.currentItem().text() == page
    assert dialog.focusWidget().accessibleName() == name
    assert dialog.focusWidget() in [w for at, w in dialog.form.by_path.items() if path in at]


def press(qtbot, dialog, name, number=0):
    old = dialog.form
    field(dialog, name, number).click()
    qtbot.waitUntil(lambda: dialog.form is not old)


def test_a_working_week_is_entered_on_one_page(settings, qtbot):
    dialog = settings(town())
    turn_to(dialog, "Working week")
    press(qtbot, dialog, "Add a shift")
    field(dialog, "Shift 1").buttons["sat"].click()
    fill_in(qtbot, field(dialog, "Shift starts"), "6:30")
    assert any(text.startswith("54 h a week") for text in words(dialog))
    press(qtbot, dialog, "Add a shift")
    fill_in(qtbot, field(dialog, "Shift ends", 1), "2:00")
    press(qtbot, dialog, "Give all trucks these shifts")
    fill_in(qtbot, field(dialog, "Crew's wage"), "60")
    fill_in(qtbot, field(dialog, "Overtime"), "15")
    fill_in(qtbot, field(dialog, "Overtime begins after"), "7.5")
    field(dialog, "No date: start on a Monday").click()
    fill_in(qtbot, field(dialog, "Days off"), "2030-12-25; 2030-12-26")
    dialog.accept()
    own, hired = dialog.scenario.trucks
    early, late = own.shifts
    assert (early.days[-2:], early.start_min, early.end_min) == (("fri", "sat"), 390, 930)
    assert early.timed_breaks == [(660, 720, 30)]
    assert (late.start_min, late.until_min, hired.shifts) == (930, 1560, own.shifts)
    assert (own.cost_per_hour, own.overtime.after_min, own.overtime.extra_per_hour) == (60, 450, 15)
    assert dialog.scenario.first_day.weekday() == 0
    assert [day.day for day in dialog.scenario.days_off] == [25, 26]


def test_an_impossible_week_is_refused_and_what_was_typed_stays(settings, qtbot):
    dialog = settings(town())
    turn_to(dialog, "Working week")
    press(qtbot, dialog, "Add a shift")
    fill_in(qtbot, field(dialog, "Shift ends"), "10:00")
    turn_to(dialog, "Fleets")
    dialog.accept()
    fault = dialog.footer.status.text()
    assert fault.startswith("Own: Shift 1: the break from 11:00 to 12:00 is outside its shift")
    turn_to(dialog, "Working week")
    assert field(dialog, "Shift ends").text() == "10:00"
    press(qtbot, dialog, "Remove", 1)
    assert dialog.footer.status.text() == ""
    fill_in(qtbot, field(dialog, "Days off"), "25.12.")
    assert "“25.12.” is not a date" in dialog.footer.status.text()


def test_a_stream_or_a_skill_without_a_truck_is_refused(settings, qtbot):
    point = {"id": "a", "lon": 7.6, "lat": 51.96, "skills": ["crane"]}
    dialog = settings(town().replace(points=[point]))
    dialog.accept()
    assert dialog.footer.status.text().startswith("Fleets: a needs crane, which no truck")
    turn_to(dialog, "Fleets")
    fill_in(qtbot, field(dialog, "Equipment and skills"), "crane, narrow")
    for record in (0, 1):
        turn_to(dialog, "Fleets", record)
        fill_in(qtbot, field(dialog, "Other waste"), "0")
    dialog.accept()
    assert "no truck carries Other waste" in dialog.footer.status.text()
    turn_to(dialog, "Fleets")
    fill_in(qtbot, field(dialog, "Other waste"), "500")
    dialog.accept()
    assert dialog.scenario.trucks[0].skills == ("crane", "narrow")


def test_a_station_gets_its_hours_days_and_fee(settings, qtbot):
    dialog = settings(town())
    turn_to(dialog, "Stations")
    fill_in(qtbot, field(dialog, "Gate fee"), "85")
    field(dialog, "Any time").click()
    field(dialog, "Open on").buttons["sun"].click()
    dialog.accept()
    (tip,) = dialog.scenario.stations
    assert (tip.fee_per_kg, tip.window_min, tip.days[-1]) == (0.085, (420, 960), "sat")


def test_the_fleet_page_says_how_many_trucks_there_will_be(settings, qtbot):
    dialog = settings(load_scenario(SAMPLES / "xiangzhou-1.json"))
    turn_to(dialog, "Fleets")
    assert "For this city that makes 8." in words(dialog)  # one for every 12 of 100 points
    fill_in(qtbot, field(dialog, "In a larger city, one truck for every"), "0")
    assert "For this city that makes 3." in words(dialog)


def test_values_that_disagree_block_apply_until_they_agree(settings, qtbot):
    dialog = settings(town())
    turn_to(dialog, "Peak times")
    fill_in(qtbot, field(dialog, "From"), "10:00")
    dialog.footer.ok_button.click()
    assert dialog.isVisible()
    assert dialog.footer.status.text().startswith("Peak times: must each have a length")
    fill_in(qtbot, field(dialog, "Until"), "11:00")
    assert dialog.footer.status.text() == ""
    turn_to(dialog, "Stations")
    field(dialog, "Accepts").click()
    assert "No station would accept “Kitchen waste”" in dialog.footer.status.text()


def test_too_many_days_for_the_points_are_refused(settings, qtbot):
    dialog = settings(town(1000))
    fill_in(qtbot, field(dialog, "Days to simulate"), "401")
    dialog.accept()
    assert dialog.isVisible()
    assert dialog.footer.status.text().startswith("Sites × days: 401,000 is above the limit")


def test_a_new_stream_has_compartments_and_a_station(settings):
    dialog = settings(town())
    turn_to(dialog, "Streams")
    dialog.record_bar.add_button.click()
    assert field(dialog, "Name").text() == "New stream 1"
    dialog.accept()
    scenario, new = dialog.scenario, dialog.scenario.streams[2].id
    assert [truck.capacity_kg[new] for truck in scenario.trucks] == [2000, 1000]
    assert scenario.stations[0].accepts == ("kitchen", "other", new)


def test_a_removed_stream_leaves_no_trace(settings):
    pickup = {"kind": "pickup", "at_min": 600, "lon": 113.5, "lat": 22.25}
    point = {"id": "a", "lon": 113.5, "lat": 22.25, "bin_kg": {"kitchen": 5, "other": 6}}
    log = {"stream": "kitchen", "at_min": [28e6, 28e6 + 60], "fill": [0.1, 0.2]}
    scenario = load_scenario(SAMPLES / "xiangzhou-1.json").replace(
        points=[point | {"containers": {"kitchen": {"count": 2}}, "readings": [log]}],
        sensors={"use": "rates", "first_day": "2024-01-01"},
        actions=[
            pickup | {"id": "x", "kg": {"kitchen": 1}},
            pickup | {"id": "y", "kg": {"kitchen": 1, "other": 2}},
            {"kind": "settings", "at_min": 600, "thresholds": {"kitchen": 0.5}},
            {"kind": "close_station", "at_min": 600, "station": "kitchen_station", "for_min": 9},
        ],
    )
    dialog = settings(scenario)
    turn_to(dialog, "Streams")
    dialog.record_bar.remove_button.click()
    dialog.accept()
    assert "kitchen" not in dialog.scenario.model_dump_json().lower()
    assert dialog.scenario.points[0].bin_kg == {"other": 6}
    assert dialog.scenario.sensors is None
    assert dialog.scenario.actions[0].kg == {"other": 2}
    assert not dialog.record_bar.remove_button.isEnabled()


@pytest.mark.parametrize("seed", range(3))
def test_adding_and_removing_records_keeps_the_scenario_valid(settings, seed):
    chance, dialog = random.Random(seed), settings(load_scenario())
    bar = dialog.record_bar
    for _ in range(25):
        page = chance.choice(["Streams", "Stations", "Depots", "Fleets", "Peak times"])
        turn_to(dialog, page)
        bar.tabs.setCurrentIndex(chance.randrange(max(1, bar.tabs.count())))
        # A stream's last station is the one thing whose removal is left to the user to mend.
        buttons = [bar.add_button] if page == "Stations" else [bar.add_button, bar.remove_button]
        chance.choice(buttons).click()
        assert dialog.footer.status.text() == ""
    dialog.accept()
    assert dialog.isHidden()


@pytest.mark.parametrize(("language", "value"), [("de_DE", 2.5), ("en_US", 2500)])
def test_a_comma_means_what_it_does_in_the_users_language(qtbot, language, value):
    box, usual = NumberBox(0, 1e6), QLocale()
    qtbot.addWidget(box)
    QLocale.setDefault(QLocale(language))
    try:
        box.selectAll()
        qtbot.keyClicks(box, "2,500\r")
    finally:
        QLocale.setDefault(usual)
    assert box.value() == value


def test_a_traffic_preset_is_assumed_until_it_is_redrawn(settings, qtbot):
    dialog = settings(town())
    turn_to(dialog, "Traffic")
    choose_text(field(dialog, "Rush hours"), "Busy all day")
    qtbot.waitUntil(lambda: len(dialog.form.inputs) > 1)
    assert dialog.form.mark_of("traffic") == "assumed"
    curve = field(dialog, "Speed, compared with free roads")
    qtbot.waitUntil(curve.isVisible)
    start, end = (curve.position_of(minute, 0.4).toPoint() for minute in (495, 585))
    qtbot.mousePress(curve, Qt.LeftButton, pos=start)
    qtbot.mouseMove(curve, end)
    qtbot.mouseRelease(curve, Qt.LeftButton, pos=end)
    qtbot.keyClick(curve, Qt.Key_Up)
    assert (dialog.form.mark_of("traffic"), field(dialog, "Rush hours").value) == ("", "own")
    dialog.accept()
    steps = (420, 0.7), (480, 0.4), (570, 0.45), (600, 0.7), (1200, 1)
    assert (dialog.scenario.traffic.weekdays, dialog.scenario.origins) == (steps, {})
    dialog = settings(dialog.scenario)
    turn_to(dialog, "Traffic")
    choose_text(field(dialog, "Rush hours"), "Light rush hours")
    dialog.accept()
    assert dialog.scenario.origin_of("traffic") == "assumed"


def test_a_station_with_bays_asks_for_other_peoples_trucks(settings, qtbot):
    dialog = settings(town())
    turn_to(dialog, "Stations")
    rows = len(dialog.form.inputs)
    fill_in(qtbot, field(dialog, "Bays for unloading"), "2")
    qtbot.waitUntil(lambda: len(dialog.form.inputs) > rows)
    for key in (Qt.Key_Right, Qt.Key_Up, Qt.Key_Up):
        qtbot.keyClick(field(dialog, "Other operators' trucks an hour"), key)
    dialog.accept()
    (tip,) = dialog.scenario.stations
    assert (tip.bays, tip.others_per_hour) == (2, (0,) * 9 + (1,) + (0,) * 14)


def switch(qtbot, dialog, name, text):
    old = dialog.form
    choose_text(field(dialog, name), text)
    qtbot.waitUntil(lambda: dialog.form is not old)


def test_waste_curves_are_chosen_or_drawn_by_kind_and_weekday(settings, qtbot):
    dialog = settings(town())
    turn_to(dialog, "When waste arrives")
    switch(qtbot, dialog, "Daily pattern", "Three peaks")
    assert dialog.form.mark_of("waste.curve") == "assumed"
    switch(qtbot, dialog, "Kind of site", "Offices")
    switch(qtbot, dialog, "Day of the week", "Tue")
    qtbot.keyClick(field(dialog, "Waste by hour"), Qt.Key_Up)  # at 08:00
    assert field(dialog, "Daily pattern").currentText() == "Your own"
    switch(qtbot, dialog, "Day of the week", "Sat (its own)")
    old = dialog.form
    old.inputs[-1].click()
    qtbot.waitUntil(lambda: dialog.form is not old)
    dialog.accept()
    waste, offices = dialog.scenario.waste, presets()["offices"]
    assert (waste.curve, list(waste.kinds)) == (presets()["three_peaks"], ["offices"])
    own = waste.kinds["offices"]
    assert (own.hours, set(own.on)) == (offices.hours, {"tue", "sun"})
    assert list(np.subtract(own.on["tue"], own.hours)) == [0] * 8 + [0.5] + [0] * 15


def test_a_special_day_has_a_number_or_with_a_calendar_a_date(settings, qtbot):
    dialog = settings(town())
    turn_to(dialog, "Special days")
    dialog.record_bar.add_button.click()
    fill_in(qtbot, field(dialog, "Day"), "2025-12-25")
    assert "needs a first day" in dialog.footer.status.text()
    fill_in(qtbot, field(dialog, "Day"), "3")
    fill_in(qtbot, field(dialog, "Waste, compared with a usual day"), "250")
    field(dialog, "Only at").click()
    dialog.accept()
    (special,) = dialog.scenario.waste.special_days
    assert (special.day, special.factor, special.kinds) == (3, 2.5, ("homes",))


def test_a_stream_without_a_name_shows_what_it_is_called(settings):
    scenario = town()
    dialog = settings(scenario.replace(streams=[s.replace(name="") for s in scenario.streams]))
    turn_to(dialog, "Streams")
    assert field(dialog, "Name").placeholderText() == "kitchen"


def test_a_council_sets_how_much_may_overflow(settings, qtbot):
    dialog = settings(
        town(waste={"by_size": {}}, max_overflow=0.02, origins={"max_overflow": "assumed"})
    )
    turn_to(dialog, "Planning")
    assert dialog.form.mark_of("max_overflow") == "assumed"
    fill_in(qtbot, field(dialog, "Overflow allowed"), "0")
    dialog.accept()
    assert (dialog.scenario.max_overflow, dialog.scenario.origins) == (0, {})
    field(dialog, "No limit").setChecked(True)
    dialog.accept()
    assert dialog.scenario.max_overflow is None


def test_the_papers_day_asks_for_no_limit_on_overflow(settings):
    dialog = settings(load_scenario())
    turn_to(dialog, "Planning")
    assert "Overflow allowed" not in words(dialog)


def test_holidays_and_a_truck_that_is_off_are_set_in_the_working_week(settings, qtbot):
    dialog = settings(rounds.town([rounds.site(0, days=["mon"])]).replace(first_day="2025-12-22"))
    turn_to(dialog, "Working week")
    for button in ("Add them", "Take a truck off"):
        form = dialog.form
        field(dialog, button).click()
        qtbot.waitUntil(lambda form=form: dialog.form is not form)
    field(dialog, "Last day off").setDate(QDate(2025, 12, 24))
    choose_text(field(dialog, "A round on a day off"), "Move the rest of the week on by a day")
    scenario = dialog.form.draft.build()
    (off,) = scenario.trucks_off
    assert (str(off.first_day), str(off.last_day)) == ("2025-12-22", "2025-12-24")
    assert (str(scenario.days_off[0]), scenario.catch_up) == ("2025-12-25", "shift")
