import threading

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QDesktopServices
from PySide6.QtWidgets import QMessageBox

from support import SAMPLES
from support.days import small_scenario
from support.studies import InProcess, bowl, with_streams
from wastehawk.core.studies.compare import Row, rows
from wastehawk.gui.kit.tasks import wait_for_tasks
from wastehawk.gui.studies import view as view_module
from wastehawk.gui.studies.view import StudiesView

LEFT = Qt.MouseButton.LeftButton


@pytest.fixture
def scenarios():
    """The window's history: the last one is current."""
    return [small_scenario(6)]


@pytest.fixture
def view(qtbot, scenarios, tmp_path, monkeypatch):
    monkeypatch.setattr(view_module, "user_cache_path", lambda name: tmp_path)
    view = StudiesView(lambda: scenarios[-1])
    view.applied.connect(lambda scenario, name: scenarios.append(scenario))
    view.form.quick.setChecked(True)
    qtbot.addWidget(view)
    view.resize(1000, 620)
    view.show()
    return view


def run(qtbot, view, name, executor=None):
    if executor:
        view.form.executor = lambda: executor
    view.form.choose(name)
    qtbot.mouseClick(view.run_button, LEFT)
    assert view.is_running
    qtbot.waitUntil(lambda: not view.is_running, timeout=300_000)


def click_row(qtbot, view, line):
    table = view.results.table
    qtbot.mouseClick(table.viewport(), LEFT, pos=table.visualItemRect(table.item(line, 0)).center())


def test_a_study_runs_in_other_processes_and_a_row_applies_its_setting(qtbot, view, scenarios):
    view.form.seeds.setValue(2)
    run(qtbot, view, "interval")
    table = view.results.table
    assert [table.item(y, 0).text() for y in range(table.rowCount())] == [
        f"{minutes} min" for minutes in (30, 60, 120, 240)
    ]
    scenarios.append(scenarios[0].replace(policy="periodic"))  # changed while the study ran
    click_row(qtbot, view, 2)
    assert scenarios[-1] == scenarios[0].replace(policy="periodic", interval_min=120)


def test_the_recorded_days_are_not_applied_to_a_scenario_without_them(qtbot, view, scenarios):
    run(qtbot, view, "strategies", InProcess(bowl))
    row = rows(view._results["strategies"].groups[0])[0]
    recorded = row.trial.replace(setting=row.setting.replace(policy="recorded"))
    view.results.chosen.emit(Row(row.group, recorded))
    assert (len(scenarios), view.status.text()[:11]) == (1, "Not applied")


def test_a_cell_of_the_heat_map_applies_its_thresholds(qtbot, view, scenarios):
    run(qtbot, view, "thresholds", InProcess(bowl))
    chart = view.results.charts[0]
    chart.canvas.draw()
    x, y = chart.plot.axes.transData.transform((0, 2))
    qtbot.mouseClick(chart.canvas, LEFT, pos=QPoint(int(x), chart.canvas.height() - int(y)))
    assert [stream.threshold for stream in scenarios[-1].streams] == [0.5, 0.9]
    assert view.results.table.currentRow() == 2


def test_a_result_for_another_size_keeps_the_points(qtbot, view, scenarios):
    run(qtbot, view, "fleets", InProcess(bowl))
    click_row(qtbot, view, 1)
    assert scenarios[-1] == scenarios[0].replace(fleet="own")


def test_the_first_row_of_a_recommendation_is_what_it_found(qtbot, view, scenarios):
    run(qtbot, view, "recommend", InProcess(bowl))
    assert view.results.findings.text().startswith("Confirmed: Use Kitchen waste 60%")
    click_row(qtbot, view, 0)
    assert (scenarios[-1].interval_min, scenarios[-1].trucks[1].count_for(6)) == (120, 8)


def test_the_bar_moves_before_the_first_run_is_done(qtbot, view):
    released = threading.Event()
    view.form.executor = lambda: InProcess(lambda job: released.wait(300) and bowl(job))
    view.run("interval")
    qtbot.waitUntil(lambda: "0 of 12 runs" in view.status.text(), timeout=300_000)
    is_moving = view.progress.maximum() == 0
    released.set()
    qtbot.waitUntil(lambda: not view.is_running, timeout=300_000)
    assert is_moving


def test_progress_shows_and_a_cancelled_study_goes_on(qtbot, view):
    released = threading.Event()

    def stall_at_the_fourth(job):
        if len(stalling.jobs) == 4:
            released.wait(300)
        return bowl(job)

    stalling = InProcess(stall_at_the_fourth)
    view.form.executor = lambda: stalling
    view.form.choose("interval")
    qtbot.mouseClick(view.run_button, LEFT)
    qtbot.waitUntil(lambda: "3 of 12 runs" in view.status.text(), timeout=300_000)
    qtbot.waitUntil(lambda: len(stalling.jobs) == 4)
    assert (view.progress.value(), view.run_button.text()) == (3, "Cancel")
    qtbot.mouseClick(view.run_button, LEFT)
    released.set()
    assert wait_for_tasks(60)
    assert not view.is_running
    assert not view.save_button.isEnabled()

    run(qtbot, view, "interval", rest := InProcess(bowl))
    assert len(rest.jobs) == 8


def test_a_saved_result_opens_and_saving_replaces_nothing(qtbot, view, tmp_path, monkeypatch):
    opened = []
    monkeypatch.setattr(QDesktopServices, "openUrl", opened.append)
    view.open_result(SAMPLES / "study-1.json")
    qtbot.waitUntil(view.save_button.isEnabled, timeout=60_000)
    assert view.form.study == "interval"
    (tmp_path / "study-interval").mkdir()
    view.save_into(tmp_path)
    qtbot.waitUntil(lambda: bool(opened), timeout=60_000)
    assert opened[0].toLocalFile() == (tmp_path / "study-interval-2" / "interval.html").as_posix()
    assert (tmp_path / "study-interval-2" / "interval.csv").exists()


def test_a_result_for_other_streams_is_refused_in_words(qtbot, view, scenarios):
    run(qtbot, view, "thresholds", InProcess(bowl))
    scenarios.append(with_streams(scenarios[0], "glass"))
    click_row(qtbot, view, 0)
    box = view.findChild(QMessageBox)
    assert "no stream is called" in box.text()
    assert len(scenarios) == 2
    box.close()


def test_a_study_does_without_a_cache_that_cannot_be_written(qtbot, view, tmp_path):
    (tmp_path / "studies").write_text("a file in the folder's place")
    run(qtbot, view, "interval", InProcess(bowl))
    assert view.save_button.isEnabled()
