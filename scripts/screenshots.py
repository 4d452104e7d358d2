"""Make the pictures in docs/images from the real window.

python scripts/screenshots.py
"""

import csv
import os
import tempfile
from pathlib import Path

from PySide6.QtCore import QCoreApplication, QEvent, QEventLoop, QSettings, QTimer

from wastehawk.core.model.generate import with_points_listed
from wastehawk.core.model.scenario import load_scenario
from wastehawk.core.model.weekdays import WEEKDAYS
from wastehawk.core.rounds.plan import plan_rounds
from wastehawk.gui.app import Shell, make_application
from wastehawk.gui.compare.dialog import ChoiceComparison
from wastehawk.gui.editing.settings.dialog import SettingsDialog
from wastehawk.gui.importing.points import PointsDialog

IMAGES = Path(__file__).resolve().parent.parent / "docs" / "images"


def wait(seconds, until=lambda: True):
    while True:
        loop = QEventLoop()
        QTimer.singleShot(round(1000 * seconds), loop.quit)
        loop.exec()
        if until():
            return


def save(widget, name):
    wait(2)
    widget.grab().save(str(IMAGES / f"{name}.png"), quality=0)  # a PNG's tightest packing


def busiest_minute(run):
    """Return the time, between the peaks, at which the most stops are still to be driven."""

    def stops_ahead(minute):
        return sum(len(run.planned_points(i, minute)) for i in range(len(run.log.trucks)))

    return max(range(10 * 60, 15 * 60, 5), key=stops_ahead)


def picture_import(window, folder):
    """Show the import of the example's own points, as a list with one faulty row."""
    scenario, path = load_scenario(), folder / "bins.csv"
    rows = [[p.id, p.name, p.lon, p.lat, 1100] for p in with_points_listed(scenario).points]
    rows[16][2:4] = 0, 0
    with path.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows(
            [["Bin ID", "Name", "Longitude", "Latitude", "Capacity (l)"], *rows]
        )
    dialog = PointsDialog(scenario, window, lambda: True)
    dialog.load(path)
    dialog.show()
    wait(3, dialog.datum_question.isVisible)
    save(dialog, "import")
    dialog.reject()


def picture_week(window):
    """Show the example's points as a council without sensors would run them."""
    scenario = with_points_listed(load_scenario().with_point_count(240))
    lunch = {"window_min": (660, 750), "duration_min": 30}
    shift = {"days": WEEKDAYS[:5], "start_min": 420, "end_min": 930, "breaks": [lunch]}
    own = scenario.trucks[0].replace(
        count=3, points_per_truck=None, shifts=[shift], cost_per_hour=90
    )
    scenario = scenario.replace(
        origins={},
        fleet="own",
        trucks=[own],
        days=7,
        first_day="2025-03-03",
        streams=[stream.replace(wait_cost_per_min=0, cost_per_kg=0) for stream in scenario.streams],
        waste=scenario.waste.replace(peaks=[], by_size={}),
    )
    settings = SettingsDialog(scenario, window, "first_day")
    settings.show()
    settings.resize(settings.width(), 430)
    save(settings, "week")
    settings.close()
    window.document.open(plan_rounds(scenario, scenario.travel, weeks=1, effort=1).scenario)
    window.bottom.tabs.setCurrentWidget(window.rounds)
    wait(0.2, lambda: window.viewer.finished_run and window.rounds.assessment)
    save(window, "rounds")


def take_pictures(shell, folder):
    def settle():
        wait(0.2, lambda: shell.window.viewer.finished_run)
        return shell.window.viewer.finished_run

    window = shell.window
    window.showNormal()
    window.resize(1366, 768)
    window.panels.reset()
    picture_week(window)
    window.document.open(load_scenario())
    settle()
    window.left.sliders.rows["kitchen"].slider.setValue(70)
    window.viewer.clock.seek(busiest_minute(settle()))
    save(window, "window")

    comparison = ChoiceComparison(window, window.viewer, "policy")
    comparison.show()
    wait(0.2, lambda: len(comparison.use_buttons) == 3)
    save(comparison, "policies")
    comparison.close()
    picture_import(window, folder)

    window.viewer.select_truck(0)
    shell.preferences.set("theme", "dark")
    shell.preferences.set("language", "zh_CN")
    wait(0.2, lambda: shell.window is not window)
    shell.window.showNormal()
    shell.window.resize(1366, 768)
    shell.window.panels.reset()
    settle()
    save(shell.window, "truck")


def main():
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    IMAGES.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as home:
        os.environ["XDG_DATA_HOME"] = home
        QSettings.setDefaultFormat(QSettings.Format.IniFormat)
        QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, home)
        make_application()
        QSettings().setValue("language", "en")
        QSettings().setValue("theme", "light")
        QSettings().setValue("welcomed", True)
        shell = Shell(load_scenario())
        take_pictures(shell, Path(home))
        shell.window.shut_down()
        shell.window.deleteLater()
        QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


if __name__ == "__main__":
    main()
