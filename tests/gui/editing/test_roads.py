import shutil
from itertools import product

import pytest
from PySide6.QtCore import Qt

from support.editing import PATIENCE_MS, cancels, drop, picks, presses, town, user
from support.overpass import stand_in
from support.roads import BLOCK_KM, scenario_at, write_osm
from support.window import until
from wastehawk.core.errors import InputError
from wastehawk.core.model.driving import Driving
from wastehawk.gui.editing import roads
from wastehawk.gui.editing.roads_forms import DrivingForm
from wastehawk.gui.map.view import Thing
from wastehawk.maps.roads.files import load_roads


@pytest.fixture
def streets(tmp_path):
    """Return a file of one block, whose corners are the town's depot, its tip and its bins."""
    corners = enumerate(product((7.6, 7.61), (51.95, 51.96)), 1)
    nodes = [{"type": "node", "id": n, "lon": lon, "lat": lat} for n, (lon, lat) in corners]
    way = {"type": "way", "id": 1, "nodes": [1, 2, 4, 3, 1], "tags": {"highway": "residential"}}
    return write_osm(tmp_path / "block.osm", [*nodes, way])


def test_a_saved_scenario_opens_elsewhere_with_its_roads(open_viewer, qtbot, streets, tmp_path):
    here, there = open_viewer(), open_viewer()
    with user(presses("Its roads", about="block.osm")):
        drop(qtbot, here, streets)
        until(qtbot, lambda: here.scenario.roads)
    with user(picks(tmp_path / "town.json")):
        here.editor.actions.save.trigger()
    streets.unlink()
    (tmp_path / "elsewhere").mkdir()
    there.editor.files.open(shutil.move(tmp_path / "town.json", tmp_path / "elsewhere" / "a.json"))
    assert there.scenario == here.scenario
    # Two sides of 0.01° of latitude, and two of 0.01° of longitude at 52° north.
    assert there.scenario.roads.unpacked.length_km.sum() == pytest.approx(3.594, abs=0.002)


def test_a_point_dragged_off_the_roads_is_announced_listed_and_shown(viewer, qtbot, streets):
    def look(dialog):
        assert dialog.doubts.model().index(0, 0).data() == "Bin 2"
        assert "1,112 m" in dialog.reason.text()  # 0.01° north of the block
        assert dialog.scatter_button.isHidden()
        dialog.show_button.click()

    viewer.editor.roads.load(streets)
    viewer.map.place_moved.emit(Thing("point", "b2"), 7.605, 51.97)
    until(qtbot, lambda: viewer.notice("roads") == "Places outside the road network: 1.")
    model = viewer.table.model
    assert model.headerData(model.columnCount() - 1, Qt.Horizontal) == "Note"
    assert model.index(1, model.columnCount() - 1).data().startswith("Outside the road network")
    with user(look):
        viewer.editor.actions.roads.trigger()
    assert (viewer.editor.is_editing, viewer.map.selection) == (True, Thing("point", "b2"))
    until(qtbot, lambda: viewer.map.scene)
    assert dict(viewer.map.scene["details"])[1]["snap"] == pytest.approx([7.605, 51.96], abs=1e-5)
    viewer.editor.actions.undo.trigger()
    until(qtbot, lambda: not model.index(1, model.columnCount() - 1).data())


@pytest.mark.parametrize(("north_deg", "is_announced"), [(0.001, False), (0.01, True)])
def test_on_opening_only_a_place_outside_the_roads_is_announced(
    viewer, qtbot, streets, north_deg, is_announced
):
    scenario = town(roads=load_roads(streets))
    astray = scenario.points[0].replace(lon=7.605, lat=51.96 + north_deg)
    viewer.document.open(scenario.replace(points=[astray]))
    until(qtbot, lambda: viewer.editor.roads.checker.result.doubts)
    assert bool(viewer.notice("roads")) == is_announced


def test_generated_points_can_be_brought_to_the_roads(open_viewer, qtbot, streets):
    def look(dialog):
        until(qtbot, dialog.scatter_button.isVisible)
        dialog.scatter_button.click()
        until(qtbot, lambda: dialog.verdict.isVisible() and dialog.doubts.isHidden())
        assert dialog.verdict.text() == "Every place is close to a street."
        dialog.remove_button.click()
        assert dialog.state.text() == "Distances are estimated"
        cancels(dialog)

    generator = {"count": 5, "centres": [{"lon": 7.7, "lat": 52}]}
    viewer = open_viewer(town(generator=generator, roads=load_roads(streets)))
    with user(look):
        viewer.editor.actions.roads.trigger()
    assert (viewer.scenario.roads, viewer.scenario.point_count) == (None, 8)


def test_a_download_is_one_button_and_one_step(open_viewer, monkeypatch, tmp_path):
    viewer = open_viewer(scenario_at((1, 0)))
    with stand_in(monkeypatch, tmp_path / "cache"):
        for _ in range(2):  # the same roads again are no change
            viewer.editor.actions.download_roads.trigger()
    assert viewer.scenario.roads.unpacked.length_km.sum() == pytest.approx(6 * BLOCK_KM)
    viewer.editor.actions.undo.trigger()
    assert viewer.scenario.roads is None


def test_a_download_shows_its_progress_and_can_be_cancelled(viewer, qtbot, monkeypatch, streets):
    heard = []

    def slow(scenario, progress, cancel):
        progress("Waiting for the server")
        heard.append(cancel.wait(PATIENCE_MS / 1000))
        return load_roads(streets)

    def give_up(dialog):
        until(qtbot, lambda: dialog.text.text() == "Waiting for the server")
        dialog.cancel_button.click()

    give_up.waits = True
    monkeypatch.setattr(roads, "download_roads", slow)
    with user(give_up):
        viewer.editor.actions.download_roads.trigger()
    until(qtbot, lambda: heard)
    assert (heard, viewer.document.is_dirty) == ([True], False)


def test_a_failed_download_is_explained_and_keeps_the_old_roads(viewer, monkeypatch, streets):
    def refused(scenario, **_):
        raise InputError("The server is busy.")

    viewer.editor.roads.load(streets)
    monkeypatch.setattr(roads, "download_roads", refused)
    with user(presses("OK", about="The server is busy.")):
        viewer.editor.actions.download_roads.trigger()
    assert viewer.scenario.roads == load_roads(streets)


def test_a_street_is_closed_for_some_days_and_reopened(open_viewer, qtbot, streets):
    def for_days(form):
        form.is_for_good.setCurrentIndex(1)
        form.first.show_value(2)
        form.accept()

    def reopen(dialog):
        assert dialog.closure.currentText() == "A street without a name: Day 2 – Day 3"
        dialog.reopen_button.click()
        cancels(dialog)

    viewer = open_viewer(town(roads=load_roads(streets), days=3))
    viewer.editor.roads.close_street(7.605, 51.955)
    assert viewer.notice("no street").startswith("There is no street here.")
    with user(for_days):
        viewer.editor.roads.close_street(7.605, 51.9501)
    assert [closure.days for closure in viewer.scenario.driving.closures] == [(2, 3)]
    with user(reopen):
        viewer.editor.actions.roads.trigger()
    assert viewer.scenario.driving.closures == ()


def test_the_rules_of_the_road_are_one_step(viewer):
    form = DrivingForm(None, viewer.document)
    assert form.side.currentText() == "As in the depot's country: Keep right"
    form.side.show_value("left")
    form.u_turns.click()
    form.accept()
    assert viewer.scenario.driving == Driving(side="left", u_turns=True)
    viewer.editor.actions.undo.trigger()
    assert viewer.scenario.driving == Driving()


def test_roads_without_signs_are_announced_until_they_are_loaded_again(viewer, qtbot, streets):
    viewer.document.open(town(roads=load_roads(streets).replace(signs=None)))
    until(qtbot, lambda: "Load or download them again" in (viewer.notice("road signs") or ""))
    viewer.editor.roads.load(streets)
    until(qtbot, lambda: not viewer.notice("road signs"))


@pytest.mark.parametrize("has_rounds", [False, True])
def test_moving_sites_from_under_their_rounds_is_pointed_out(open_viewer, streets, has_rounds):
    generator = {"count": 5, "centres": [{"lon": 7.7, "lat": 52}]}
    scenario = town(generator=generator, roads=load_roads(streets))
    if has_rounds:
        round_ = {"name": "1", "day": 0, "truck": f"{scenario.trucks[0].id}-1", "start_min": 480}
        round_["calls"] = [{"point": scenario.points[0].id, "streams": [scenario.streams[0].id]}]
        scenario = scenario.replace(schedule={"rounds": [round_]})
    viewer = open_viewer(scenario)
    viewer.editor.roads.scatter()
    assert bool(viewer.notice("stale rounds")) == has_rounds
