"""A planner's actions in the real window."""

from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QApplication

from support.days import small_scenario
from support.editing import user
from support.web import wait_for
from support.window import cells, choose, click_row, open_dialog, settled, until
from wastehawk.core.model.scenario import load_scenario
from wastehawk.gui.map.view import Thing
from wastehawk.gui.viewer.measures import total_change
from wastehawk.maps.basemap import base_map


def legs_until(log, minute):
    begun = [leg for leg in log.legs if leg.start_min <= minute]
    return [(leg.truck, leg.start_min, log.places[leg.destination].id) for leg in begun]


def test_interventions_keep_the_past_and_can_be_undone(qtbot, open_shell):
    window = open_shell(small_scenario()).window
    viewer, commands = window.viewer, window.commands
    first = settled(qtbot, window)
    viewer.clock.seek(550)
    busy = first.log.trucks[first.log.tours[0].truck]
    viewer.select(Thing("truck", busy.id))
    for action in (commands.break_down, commands.report_full, commands.close_station):
        action.trigger()
        open_dialog(window).accept()
    commands.add_pickup.trigger()
    window.map.clicked.emit(113.55, 22.26)
    form = open_dialog(window)
    form.kg["other"].setValue(0)
    form.accept()
    assert "weight" in form.footer.status.text()
    form.kg["kitchen"].setValue(75)
    form.accept()
    window.left.sliders.from_now.click()
    window.left.sliders.rows[None].slider.setValue(6)

    log = settled(qtbot, window).log
    assert legs_until(log, 550) == legs_until(first.log, 550) != []
    window.bottom.tabs.setCurrentWidget(listed := window.bottom.action_list)
    times, texts = zip(*cells(listed.sheet), strict=True)
    assert times == ("09:10",) * 5
    assert texts[0].startswith(f"{busy.name} breaks down")
    assert texts[1] == "WCP 1 is reported full"
    assert texts[2].endswith("closed until 10:10")
    assert texts[3:] == (
        "Pickup of 75 kg added at Pickup 1",
        "From now on: routes are planned every 30 min",
    )
    viewer.clock.seek(500)
    assert window.left.sliders.rows[None].reading.text() == "60 min"

    click_row(listed.sheet, 0)
    listed.remove_button.click()
    assert viewer.scenario.actions[0].kind == "report_full"
    for _ in range(6):
        window.editor.actions.undo.trigger()
    assert settled(qtbot, window).outcome.summary == first.outcome.summary


def test_a_moved_stop_shows_its_price_or_its_rule_before_it_is_confirmed(qtbot, open_shell):
    window = open_shell(small_scenario()).window
    viewer, first = window.viewer, settled(qtbot, window)
    viewer.clock.seek(541)
    leg = first.log.legs[0]
    bound_for, last = leg.destination, first.planned_points(leg.truck, 541)[-1]

    window.map.stop_dropped.emit(first.log.places[bound_for].id, "hired-1", None)
    form = open_dialog(window)
    until(qtbot, form.on_routes.text)
    assert "already set off" in form.on_routes.text()
    assert not form.footer.ok_button.isEnabled()

    choose(form.point, first.log.places[last].id)
    until(qtbot, form.on_day.text)
    promised = form.on_routes.text(), form.on_day.text()
    assert viewer.scenario.actions == ()
    form.footer.ok_button.click()
    moved = viewer.finished_run  # the preview's run is adopted, not made again
    assert f"{moved.answers[0].figures['added']:+,.2f}" in promised[0]
    assert total_change(moved.outcome.total, viewer.previous.total)[0] in promised[1]
    assert moved.truck_for(last, 541.5) == moved.truck_index["hired-1"]


def test_a_street_is_closed_from_the_maps_menu_and_drawn(qtbot, open_shell):
    scenario = load_scenario("helsinki").with_point_count(2).replace(effort=0.01)
    window, street = open_shell(scenario).window, base_map(scenario).names[0]
    window.map.menu_requested.emit(None, street.lon, street.lat, QPoint())
    menu = QApplication.activePopupWidget()
    (close,) = (entry for entry in menu.actions() if entry.text() == "Close this street…")
    with user(lambda dialog: dialog.accept()):
        menu.close()
        close.trigger()
    assert [closure.name for closure in window.viewer.scenario.driving.closures] == [street.name]
    wait_for(qtbot, window.map, lambda seen: "Street closed" in seen["text"])
