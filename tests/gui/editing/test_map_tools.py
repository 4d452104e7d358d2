import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QApplication

from support.editing import presses, town, user
from support.web import wait_for
from wastehawk.core.model.scenario import TRUCKS, load_scenario
from wastehawk.gui.map_view import MapView, Thing


def editing(desk):
    desk.editor.actions.edit_map.trigger()
    return desk.editor.map_bar


def delete(desk, kind, site_id):
    desk.map.selected.emit(Thing(kind, site_id))
    desk.editor.map_bar.delete_button.click()


def test_clicks_add_points_until_the_tool_is_put_down(desk, qtbot):
    tools = editing(desk)
    tools.adders["point"].click()
    desk.map.clicked.emit(7.7, 51.9)
    desk.map.clicked.emit(7.8 + 360, 51.9)
    tools.adders["point"].click()
    desk.map.clicked.emit(7.9, 51.9)
    assert [point.position for point in desk.scenario.points[3:]] == [(7.7, 51.9), (7.8, 51.9)]
    assert (desk.map.selection, desk.map.picking) == (Thing("point", "point-2"), False)
    qtbot.waitUntil(lambda: "point-2" in (desk.map.scene or {}).get("places", {}).get("id", ()))


def test_the_menu_adds_a_station_that_accepts_everything(desk):
    editing(desk)
    desk.map.menu_requested.emit(None, 7.7, 51.9, QPoint())
    menu = QApplication.activePopupWidget()
    next(action for action in menu.actions() if action.text() == "Add station").trigger()
    menu.close()
    station = desk.scenario.stations[1]
    assert (station.position, station.accepts) == ((7.7, 51.9), ("kitchen", "other"))


def test_moving_the_depot_leaves_generated_points_generated(open_desk):
    desk = open_desk(load_scenario())
    editing(desk)
    desk.map.place_moved.emit(Thing("depot", "depot"), 113.5, 22.25)
    assert desk.scenario.depots[0].position == (113.5, 22.25)
    assert (desk.scenario.points, desk.scenario.generator.count) == ((), 100)
    delete(desk, "point", "p7")
    assert desk.scenario.point_count == 99
    assert "p7" not in {point.id for point in desk.scenario.points}


@pytest.mark.parametrize(
    ("kind", "site_id", "cause"),
    [("depot", "depot", "needs a depot"), ("station", "tip", "Kitchen")],
)
def test_the_last_depot_and_a_streams_last_station_stay(desk, kind, site_id, cause):
    editing(desk)
    with user(presses("OK", about=cause)):
        delete(desk, kind, site_id)
    assert desk.scenario == town()


def test_what_referred_to_a_deleted_place_lets_go_of_it(open_desk):
    move = {"kind": "move_stop", "at_min": 600, "truck": "own-1"}
    desk = open_desk(
        town(
            depots=[{"id": name, "lon": 7.6, "lat": 51.95} for name in ("north", "south")],
            trucks=[TRUCKS[0].replace(depot="south")],
            actions=[
                {"kind": "report_full", "at_min": 600, "point": "b1"},
                move | {"point": "b1"},
                move | {"point": "b2", "before": "b1"},
            ],
        )
    )
    editing(desk)
    delete(desk, "point", "b1")
    delete(desk, "depot", "south")
    assert [(action.point, action.before) for action in desk.scenario.actions] == [("b2", None)]
    assert desk.scenario.trucks[0].depot is None


def test_delete_takes_what_was_selected_last_anywhere(desk, qtbot):
    tools = editing(desk)
    desk.map.selected.emit(Thing("point", "b1"))
    desk.table.select(Thing("truck", "own-1"))
    assert not tools.delete_button.isEnabled()
    desk.table.view.selectRow(1)
    tools.delete_button.click()
    assert [point.id for point in desk.scenario.points] == ["b1", "b3"]
    qtbot.waitUntil(lambda: not tools.delete_button.isEnabled())


def test_opening_another_scenario_gives_the_map_back(desk, qtbot):
    editing(desk).adders["depot"].click()
    with qtbot.waitSignal(desk.editor.editing_changed) as change:
        desk.document.open(town(5))
    assert (change.args, desk.map.editing, desk.map.picking) == ([False], False, False)


def test_a_point_is_dragged_on_the_real_map(open_desk, qtbot):
    desk = open_desk(town(1), map_type=MapView)
    desk.map.setMinimumHeight(500)
    editing(desk)
    start = QPoint(*map(round, wait_for(qtbot, desk.map, lambda s: s["pixels"])["pixels"]["b1"]))
    surface = desk.map.focusProxy().focusProxy()
    qtbot.mousePress(surface, Qt.LeftButton, pos=start)
    for step in (10, 30, 60):
        qtbot.mouseMove(surface, start + QPoint(step, 0))
    qtbot.mouseRelease(surface, Qt.LeftButton, pos=start + QPoint(60, 0))
    qtbot.waitUntil(lambda: desk.document.is_dirty)
    lon, lat = desk.scenario.points[0].position
    assert lon > 7.6001
    assert lat == pytest.approx(51.96, abs=1e-4)
