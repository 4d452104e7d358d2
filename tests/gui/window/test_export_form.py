import csv

import pytest
from PySide6.QtCore import QTime
from PySide6.QtWidgets import QWidget

from support.days import play, small_scenario
from support.window import choose
from wastehawk.gui.viewer.run import Run
from wastehawk.gui.window import export
from wastehawk.reports.export import FORMATS


@pytest.fixture(scope="module")
def run():
    return Run(play(small_scenario(10, days=2)))


@pytest.fixture
def owner(qtbot):
    qtbot.addWidget(owner := QWidget())
    return owner


@pytest.fixture
def form(owner, run):
    return export.ExportForm(owner, run, run.log.tours[0].truck, 0)


def test_every_format_is_offered_by_a_name(form):
    assert form.what.count() == len(FORMATS) - 2  # it has no rounds
    for row in (row for row in FORMATS if row.what not in ("sites", "rounds")):
        choose(form.what, row.what)
        names = [form.suffix.itemText(i) for i in range(form.suffix.count())]
        assert len(names) == len(row.suffixes)
        assert not set(names) & set(row.suffixes)


def test_one_truck_over_a_time_range_is_written(qtbot, form, run, tmp_path, monkeypatch):
    monkeypatch.setattr(export, "file_to_save", lambda _, name, *__: tmp_path / name)
    choose(form.what, "stops")
    choose(form.suffix, ".csv")
    form.ranged.click()
    choose(form.end.day, 0)
    form.end.time.setTime(QTime(9, 30))
    with qtbot.waitSignal(form.exported, timeout=60_000) as exported:
        form.accept()
    truck = run.log.tours[0].truck
    assert exported.args[0].name == f"xiangzhou-stops-{run.log.trucks[truck].id}.csv"
    rows = list(csv.DictReader(exported.args[0].read_text("utf-8-sig").splitlines()))
    served = [v for v in run.log.services if v.truck == truck and v.start_min < 570]
    names = [row["Name"] for row in rows if row["Task"] == "Collect"]
    assert names == [run.log.places[visit.place].name for visit in served] != []


def test_an_empty_range_and_a_failed_write_can_be_put_right(qtbot, form, tmp_path):
    form.write(tmp_path / "missing" / "map.html")
    qtbot.waitUntil(lambda: "cannot be written" in form.footer.status.text(), timeout=60_000)
    form.ranged.click()
    choose(form.end.day, 0)
    form.end.time.setTime(QTime(6, 0))
    form.accept()
    assert "range is empty" in form.footer.status.text()
    assert form.footer.ok_button.isEnabled()
