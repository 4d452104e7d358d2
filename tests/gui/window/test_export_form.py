import csv

import pytest
from PySide6.QtCore import QDate, QTime
from PySide6.QtWidgets import QWidget

from support.days import play, small_scenario
from support.rounds import with_week
from support.window import choose
from wastehawk import save_scenario, simulate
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
    assert form.what.count() == len(FORMATS) - 4  # it has no rounds
    for row in (row for row in FORMATS if row.subject in ("run", "papers")):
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


def test_a_calendar_has_dates_and_changed_days_an_earlier_plan(qtbot, owner, tmp_path, monkeypatch):
    save_scenario(with_week((0, [0, 1])), tmp_path / "old.json")
    monkeypatch.setattr(export, "file_to_save", lambda _, name, *__: tmp_path / name)
    monkeypatch.setattr(export, "file_to_read", lambda *_: tmp_path / "old.json")
    run = Run(simulate(with_week((0, [0]), (3, [1]), days=1)))

    def written(form):
        choose(form.suffix, ".csv")
        with qtbot.waitSignal(form.exported, timeout=60_000) as exported:
            form.accept()
        return list(csv.DictReader(exported.args[0].read_text("utf-8-sig").splitlines()))

    form = export.ExportForm(owner, run, None, 0)
    assert (form.from_date.isHidden(), form.ranged.isHidden()) == (True, False)
    choose(form.what, "calendar")
    assert (form.from_date.isHidden(), form.ranged.isHidden()) == (False, True)
    form.from_date.setDate(QDate(2026, 4, 1))
    form.to_date.setDate(QDate(2026, 4, 6))
    assert [row["Date"] for row in written(form)] == ["2026-04-06", "2026-04-02"]

    form = export.ExportForm(owner, run, None, 0)
    choose(form.what, "changes")
    choose(form.before, export.FROM_A_FILE)
    assert [(r["Id"], r["Days before"], r["New days"]) for r in written(form)] == [
        ("s1", "Mon", "Thu")
    ]
