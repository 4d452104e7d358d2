import pytest
from PySide6.QtCore import Qt

from support.editing import presses, town, user
from wastehawk.core.model.scenario import load_scenario
from wastehawk.gui.map.view import Thing


def column_of(viewer, title):
    model = viewer.table.model
    return [model.headerData(i, Qt.Horizontal) for i in range(model.columnCount())].index(title)


def shown(viewer, title="Id"):
    model, column = viewer.table.model, column_of(viewer, title)
    return [model.data(model.index(row, column)) for row in range(model.rowCount())]


def type_in(viewer, row, title, text):
    viewer.table.model.setData(viewer.table.model.index(row, column_of(viewer, title)), text)


@pytest.mark.parametrize(
    ("title", "text", "field", "value"),
    [
        ("Name", " <b>=1+1</b> ", "name", "<b>=1+1</b>"),
        ("Longitude", "7,625", "lon", 7.625),
        ("Kitchen waste bin, kg", "1,100", "bin_kg", {"kitchen": 1100}),
        ("Other waste bin, kg", "0", "bin_kg", {"other": 0}),
        ("Waste, × usual site", "2,5", "volume", 2.5),
        ("Time at site, min", "4.5", "service_min", 4.5),
        ("Access hours", "22:00-6:30", "window_min", (1320, 390)),
    ],
)
def test_a_cell_edits_its_field_as_one_step(viewer, title, text, field, value):
    type_in(viewer, 1, title, text)
    assert getattr(viewer.scenario.points[1], field) == value
    assert viewer.editor.actions.undo.text().startswith("Undo: Edit ")
    viewer.editor.actions.undo.trigger()
    assert viewer.scenario == town()


def test_clearing_a_cell_brings_the_default_back(viewer):
    for title, text in (
        ("Kitchen waste bin, kg", "50"),
        ("Time at site, min", "9"),
        ("Access hours", "8-12"),
    ):
        type_in(viewer, 0, title, text)
        type_in(viewer, 0, title, "")
    assert viewer.scenario == town()
    assert shown(viewer, "Kitchen waste bin, kg") == ["120"] * 3


@pytest.mark.parametrize(
    ("title", "text", "cause"),
    [
        ("Latitude", "91", "Bin 1, Latitude: should be less than or equal to 90"),
        ("Kitchen waste bin, kg", "240 l", "is not a number"),
        ("Waste, × usual site", "-1", "greater than or equal to 0"),
        ("Access hours", "mornings", "08:00-12:00"),
    ],
)
def test_a_bad_cell_is_refused_with_the_cause(viewer, title, text, cause):
    with user(presses("OK", about=cause)):
        type_in(viewer, 0, title, text)
    assert not viewer.document.is_dirty


def test_what_is_still_being_typed_outlasts_a_refresh_and_counts_as_unsaved(viewer, qtbot):
    viewer.activateWindow()
    qtbot.waitUntil(viewer.isActiveWindow)
    viewer.table.view.edit(viewer.table.model.index(0, column_of(viewer, "Name")))
    qtbot.keyClicks(viewer.focusWidget(), "Market")
    type_in(viewer, 1, "Name", "Zoo")
    with user(presses("Cancel")):
        viewer.editor.confirm_close()
    assert viewer.scenario.points[0].name == "Market"


def test_sorting_is_by_number_and_an_edit_keeps_its_row(open_viewer):
    viewer = open_viewer(town(11))
    viewer.table.view.sortByColumn(column_of(viewer, "Name"), Qt.DescendingOrder)
    assert shown(viewer)[:3] == ["b11", "b10", "b9"]
    type_in(viewer, 0, "Name", "A")
    assert shown(viewer, "Name")[:2] == ["A", "Bin 10"]
    assert viewer.scenario.points[10].name == "A"


def test_search_and_delete_among_ten_thousand_points(open_viewer):
    viewer = open_viewer(town(10_000))
    viewer.table.search.setText("BIN 999")
    found = [f"b{n}" for n in range(1, 10_001) if "999" in str(n)]
    assert shown(viewer) == found
    viewer.table.view.selectAll()
    viewer.table.delete_button.click()
    assert len(viewer.scenario.points) == 10_000 - len(found)
    assert not {point.id for point in viewer.scenario.points} & set(found)


def test_selection_goes_both_ways_and_survives_a_sort(viewer, qtbot):
    with qtbot.assertNotEmitted(viewer.table.selected):
        viewer.table.select(Thing("point", "b3"))
        viewer.table.view.sortByColumn(0, Qt.DescendingOrder)
    assert viewer.table.view.currentIndex().row() == 0
    with qtbot.waitSignal(viewer.table.selected) as picked:
        viewer.table.view.selectRow(2)
    assert picked.args == [Thing("point", "b1")]


def test_editing_a_generated_point_lists_them_all_where_they_were(open_viewer, qtbot):
    viewer = open_viewer(load_scenario().with_point_count(5))
    qtbot.waitUntil(lambda: viewer.table.model.rowCount() == 5)
    before = shown(viewer, "Longitude")
    type_in(viewer, 4, "Longitude", "113.5")
    assert shown(viewer, "Longitude") == [*before[:4], "113.5"]
    assert [point.generated for point in viewer.scenario.points] == [True] * 4 + [False]
    assert viewer.scenario.point_count == 5


def test_a_point_can_be_added_to_an_empty_town_without_the_map(open_viewer):
    viewer = open_viewer(town(0))
    viewer.table.add_button.click()
    assert viewer.scenario.points[0].position == pytest.approx((7.6, 51.95))
    assert viewer.table.view.currentIndex().row() == 0


def test_an_edit_changes_all_selected_rows_and_a_skill_needs_a_truck(open_viewer):
    trucks = [truck.replace(skills=["crane"]) for truck in town().trucks]
    viewer = open_viewer(town(trucks=trucks))
    viewer.table.view.selectAll()
    type_in(viewer, 1, "Truck needs", "Crane")
    type_in(viewer, 1, "Name", "Only this one")
    assert [point.skills for point in viewer.scenario.points] == [("crane",)] * 3
    assert shown(viewer, "Name") == ["Bin 1", "Only this one", "Bin 3"]
    with user(presses("OK", about="no truck has “narrow”")):
        type_in(viewer, 1, "Truck needs", "crane, narrow")
    assert viewer.document.undo_stack.count() == 2


def test_days_are_fixed_for_the_bins_that_a_point_has(open_viewer):
    point = {"id": "a", "lon": 7.6, "lat": 52, "bin_kg": {"kitchen": 0}}
    containers = {"other": {"count": 3, "days": ["mon", "tue", "wed", "fri"]}}
    viewer = open_viewer(town().replace(points=[point | {"containers": containers}]))
    assert shown(viewer, "Containers") + shown(viewer, "Current days") == ["3", "Mon–Wed, Fri"]
    type_in(viewer, 0, "Fixed days", "Thu; sat-mon")
    (fixed,) = viewer.scenario.points[0].containers.values()
    assert (fixed.count, fixed.fixed_days) == (3, ("mon", "thu", "sat", "sun"))
    with user(presses("OK", about="names no days")):
        type_in(viewer, 0, "Fixed days", "Mon, Xday")
    type_in(viewer, 0, "Fixed days", "周一–周三, 周五")
    assert shown(viewer, "Fixed days") == ["Mon–Wed, Fri"]


def test_a_point_takes_a_known_kind(open_viewer):
    viewer = open_viewer(town(waste={"by_size": {}}))
    type_in(viewer, 0, "Kind of site", "MARKET")
    with user(presses("OK", about="Use Homes, Restaurants")):
        type_in(viewer, 1, "Kind of site", "Zoo")
    assert [point.kind for point in viewer.scenario.points] == ["market", None, None]


def test_a_council_says_which_sites_have_no_sensor(open_viewer):
    viewer = open_viewer(town(waste={"by_size": {}}))
    type_in(viewer, 1, "Sensor", "no")
    type_in(viewer, 2, "Sensor", "perhaps")
    assert shown(viewer, "Sensor") == ["Yes", "No", "Yes"]
    assert [point.has_sensor for point in viewer.scenario.points] == [True, False, True]
    type_in(viewer, 1, "Sensor", "")
    assert viewer.scenario.points[1].has_sensor
