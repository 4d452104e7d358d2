from datetime import date, timedelta

import pytest

from support.editing import cancels, choose_text, drop, picks, presses, settle, town, user
from support.lists import written
from support.window import cells
from wastehawk.core.model.geo import great_circle_km


@pytest.fixture
def bins(tmp_path):
    rows = "1;Market;High St;7,61;51,96\n2;Lost;;0;0\n3;Zoo;Low St;7,62;51,97\n"
    return written(tmp_path, "id;name;Street;lon;lat\n" + rows)


def finish(qtbot):
    def accept(dialog):
        settle(qtbot, dialog)
        dialog.accept()

    return accept


def test_a_dropped_list_is_previewed_and_becomes_a_new_scenario(viewer, qtbot, bins):
    def look(dialog):
        assert settle(qtbot, dialog) == "Sites: 2. Skipped rows: 1."
        ((row, reason),) = cells(dialog.skipped)
        assert dialog.notes.toPlainText().startswith("• Skipped. Row 3: ")
        assert (row, "(0, 0)" in reason) == ("3", True)
        assert dialog.map.scene["places"]["name"][:2] == ["Market", "Zoo"]
        assert dialog.source.roles["name"].currentText() == "name"
        assert dialog.datum_question.isHidden()
        choose_text(dialog.source.roles["name"], "Street")
        settle(qtbot, dialog)
        dialog.accept()

    with user(look, finish(qtbot)):
        drop(qtbot, viewer, bins)
    points = [(point.name, point.position) for point in viewer.scenario.points]
    assert points == [("High St", (7.61, 51.96)), ("Low St", (7.62, 51.97))]
    assert (viewer.document.title, viewer.document.is_dirty) == ("list", True)
    qtbot.waitUntil(lambda: "depots" in viewer.editor.importer.assumed.links)


def test_importing_into_the_open_scenario_keeps_its_settings_and_can_be_undone(viewer, qtbot, bins):
    def look(dialog):
        choose_text(dialog.target, "This one, replacing its sites")
        settle(qtbot, dialog)
        dialog.accept()

    viewer.rename("Mine")
    with user(picks(bins), look):
        viewer.editor.actions.import_points.trigger()
    assert (viewer.scenario.name, len(viewer.scenario.points)) == ("Mine", 2)
    assert not viewer.notice("next steps")
    viewer.editor.actions.undo.trigger()
    assert viewer.scenario == town(name="Mine")


def test_a_new_scenario_asks_about_unsaved_work_and_cancel_returns_to_the_dialog(
    viewer, qtbot, bins
):
    def look(dialog):
        settle(qtbot, dialog)
        dialog.accept()
        assert dialog.isVisible()
        cancels(dialog)

    viewer.rename("Mine")
    with user(look, presses("Cancel", about="Mine")):
        viewer.editor.take_file(bins)
    assert viewer.scenario == town(name="Mine")


def test_a_column_is_asked_for_and_a_value_corrected_and_both_are_used_again(
    viewer, qtbot, tmp_path
):
    path = written(tmp_path, "lon,lat,drum (l),size (m3),days\n7.61,51.96,60,3,Red\n")

    def answer(dialog):
        assert settle(qtbot, dialog) == "Say which column is meant."
        dialog.column_question.answers[1].click()
        settle(qtbot, dialog)
        assert dialog.findings.currentWidget() is dialog.values
        assert [dialog.values.item(0, j).text() for j in (1, 3)] == ["Red", "Not understood"]
        dialog.values.item(0, 4).setText("fridays")
        settle(qtbot, dialog)
        assert dialog.values.item(0, 3).text() == "Fri"
        dialog.accept()

    def update(dialog):
        settle(qtbot, dialog)
        choose_text(dialog.target, "This one, replacing its sites")
        assert settle(qtbot, dialog) == "Sites: 1. Skipped rows: 0."
        dialog.accept()

    with user(answer, finish(qtbot)):
        viewer.editor.take_file(path)
    path.write_text("days,lon,lat,size (m3),drum (l)\nRed,7.61,51.96,3,80\n")
    with user(update):
        viewer.editor.take_file(path)
    bins = viewer.scenario.points[0].containers["waste"]
    assert (bins.litres, bins.days) == (80, ("fri",))


def test_points_in_china_cannot_be_imported_until_their_datum_is_known(viewer, qtbot, tmp_path):
    def look(dialog):
        settle(qtbot, dialog)
        dialog.accept()
        assert dialog.datum_question.isVisible()
        dialog.datums["gcj02"].click()
        settle(qtbot, dialog)
        assert dialog.crs.currentText() == "GCJ-02"
        dialog.accept()

    with user(look, finish(qtbot)):
        viewer.editor.take_file(written(tmp_path, "名称,经度,纬度\n拱北,113.547941,22.22794\n"))
    shift_km = great_circle_km(viewer.scenario.points[0].position, (113.547941, 22.22794))
    assert 0.55 < shift_km < 0.7


def test_projected_columns_are_explained_and_a_typed_code_reads_them(viewer, qtbot, tmp_path):
    def look(dialog):
        fault = settle(qtbot, dialog)
        assert fault.startswith("list.csv: ")
        assert ("not degrees" in fault, "--crs" in fault) == (True, False)
        assert not dialog.footer.ok_button.isEnabled()
        assert cells(dialog.findings.currentWidget()) == [["2", "500000", "5761038"]]
        dialog.crs.lineEdit().selectAll()
        qtbot.keyClicks(dialog.crs.lineEdit(), "EPSG:25832\r")
        settle(qtbot, dialog)
        dialog.accept()

    with user(look, finish(qtbot)):
        viewer.editor.take_file(written(tmp_path, "x,y\n500000,5761038\n"))
    # The zone's central meridian, at 52° north.
    assert viewer.scenario.points[0].position == pytest.approx((9, 52), abs=1e-4)


def test_an_unreadable_file_can_be_replaced_by_dropping_another(viewer, qtbot, tmp_path, bins):
    def look(dialog):
        assert settle(qtbot, dialog).startswith("broken.xlsx: ")
        drop(qtbot, dialog, bins)
        settle(qtbot, dialog)
        dialog.accept()

    (tmp_path / "broken.xlsx").write_bytes(b"PK\x03\x04 cut short")
    with user(look, finish(qtbot)):
        viewer.editor.take_file(tmp_path / "broken.xlsx")
    assert len(viewer.scenario.points) == 2


def import_log(viewer, path, look):
    with user(picks(path), look):
        viewer.editor.actions.readings.trigger()


def test_dates_that_could_be_either_way_are_asked_about(viewer, qtbot, tmp_path):
    def look(dialog):
        settle(qtbot, dialog)
        assert not dialog.footer.ok_button.isEnabled()
        assert dialog.focusWidget() is dialog.dates
        choose_text(dialog.dates, "Month first: 12/31/2024")
        assert "2024-01-02 to 2024-01-02" in settle(qtbot, dialog)
        choose_text(dialog.dates, "Day first: 31/12/2024")
        assert "2024-02-01 to 2024-02-01" in settle(qtbot, dialog)
        dialog.accept()

    log = "bin,time,fill %\nb1,01/02/2024 08:00,10\nb1,01/02/2024 18:00,40\n"
    import_log(viewer, written(tmp_path, log), look)
    assert viewer.scenario.sensors.first_day == date(2024, 2, 2)


def test_a_log_may_name_generated_points(open_viewer, qtbot, tmp_path):
    def look(dialog):
        settle(qtbot, dialog)
        dialog.accept()

    viewer = open_viewer(town(0, generator={"count": 2, "centres": [{"lon": 7.6, "lat": 52}]}))
    log = "bin,time,fill %\np2,2024-02-01 08:00,10\np2,2024-02-01 18:00,40\n"
    import_log(viewer, written(tmp_path, log), look)
    assert [bool(point.readings) for point in viewer.scenario.points] == [False, True]


@pytest.mark.parametrize("name", ["b2", "120000.125|480000.375"])
def test_a_dropped_log_is_not_taken_for_a_list_of_points(open_viewer, qtbot, tmp_path, name):
    viewer = open_viewer(town().replace(points=[{"id": name, "lon": 7.6, "lat": 51.96}]))
    rows = "".join(f"{name},2024-03-{day} 08:00,{100 + day}\n" for day in range(13, 20))
    with user(finish(qtbot)):
        drop(qtbot, viewer, written(tmp_path, "bin,time,net weight kg\n" + rows))
        qtbot.waitUntil(lambda: viewer.scenario.sensors is not None)
    assert [point.id for point in viewer.scenario.points if point.emptyings] == [name]


def test_a_log_is_fitted_then_replayed_then_removed(viewer, qtbot, tmp_path):
    def fit(dialog):
        choose_text(dialog.scale, "Another scale")
        dialog.full.setValue(20)
        settle(qtbot, dialog)
        ((name, _, readings, *_, sunday, _),) = cells(dialog.bins)
        # 2 of 20 a day, in bins of 120 + 180 kg.
        assert (name, readings, float(sunday)) == ("Bin 2", "40", pytest.approx(30, rel=0.1))
        dialog.accept()

    def replay(dialog):
        choose_text(dialog.use, "The recorded days, replayed")
        settle(qtbot, dialog)
        dialog.days.setValue(3)
        settle(qtbot, dialog)
        dialog.accept()

    rows = [f"b2,{date(2024, 3, 1) + timedelta(day)},{day % 8 * 2}\n" for day in range(40)]
    import_log(viewer, written(tmp_path, "bin,date,level\n" + "".join(rows)), fit)
    assert viewer.scenario.sensors.use == "rates"
    with user(replay):
        viewer.editor.actions.readings.trigger()
    assert (viewer.scenario.sensors.use, viewer.scenario.days) == ("replay", 3)
    viewer.editor.actions.remove_readings.trigger()
    assert viewer.scenario == town(days=3)


def test_from_a_register_to_a_week_with_a_card_of_what_is_assumed(viewer, qtbot, tmp_path):
    def check(dialog):
        settle(qtbot, dialog)
        choose_text(dialog.only, "ward")
        choose_text(dialog.only_value, "North (2)")
        settle(qtbot, dialog)
        assert dialog.totals.text().startswith("Germany\nGlas: sites 1, containers 2, 6.0 m³.")
        dialog.accept()

    def set_up(dialog):
        dialog.map.clicked.emit(7.5, 51.9)
        dialog.map.clicked.emit(7.7, 51.9)
        choose_text(dialog.trucks["Rest"], "Small truck")
        dialog.days.buttons["sat"].click()
        dialog.wage.setValue(41)
        dialog.counts["Rest"].setValue(4)
        dialog.accept()  # while the last change is still being worked out
        qtbot.waitUntil(dialog.isHidden)

    rows = "Glas,2,3000,7.61,51.9,North\nRest,1,240,7.61,51.9,North\nRest,1,240,7.62,51.9,South\n"
    with user(check, set_up):
        viewer.editor.take_file(written(tmp_path, "fraction,qty,litres,lon,lat,ward\n" + rows))
    scenario, card = viewer.scenario, viewer.editor.importer.assumed
    assert [site.lon for site in scenario.depots + scenario.stations] == [7.5, 7.7, 7.7]
    assert [truck.count for truck in scenario.trucks] == [1, 4]
    assert [(t.skills, t.cost_per_hour, t.shifts[0].days[-1]) for t in scenario.trucks] == [
        (("crane",), 41, "sat"),
        (("narrow",), 41, "sat"),
    ]
    qtbot.waitUntil(lambda: bool(card.links))
    waste = "streams.Glas.tonnes_per_week"
    assert {waste, "roads"} <= card.links.keys()
    assert not {"depots", "trucks.glas.cost_per_hour"} & card.links.keys()
    known = [stream.replace(tonnes_per_week=1) for stream in scenario.streams]
    viewer.document.apply(scenario.replace(streams=known), "Tonnes")
    qtbot.waitUntil(lambda: waste not in card.links)


def test_colours_are_asked_about(viewer, qtbot, tmp_path):
    def look(dialog):
        assert "GREEN, RED" in settle(qtbot, dialog)
        dialog.meanings["GREEN"].setValue(10)
        dialog.meanings["RED"].setValue(90)
        settle(qtbot, dialog)
        dialog.accept()

    log = "bin,time,level\nb1,2024-02-01 08:00,GREEN\nb1,2024-02-02 08:00,RED\n"
    import_log(viewer, written(tmp_path, log), look)
    assert viewer.scenario.points[0].readings[0].fill.tolist() == [0.1, 0.9]


def test_a_newer_list_updates_the_sites_in_one_step(viewer, qtbot, bins):
    def update(dialog):
        settle(qtbot, dialog)
        choose_text(dialog.target, "This one, updating its sites")
        assert settle(qtbot, dialog) == "Sites added: 1; moved: 1; resized: 0; gone: 1."
        dialog.accept()

    with user(finish(qtbot), finish(qtbot)):
        viewer.editor.take_file(bins)
    before = viewer.scenario
    bins.write_text("id;name;lon;lat\n1;Market;7,611;51,96\n4;Park;7,63;51,97\n")
    with user(update):
        viewer.editor.take_file(bins)
    assert [point.id for point in viewer.scenario.points] == ["1", "4"]
    viewer.editor.actions.undo.trigger()
    assert viewer.scenario == before
