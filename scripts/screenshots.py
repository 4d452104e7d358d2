"""Make the pictures and the animation in docs/images from the real window.

python scripts/screenshots.py
"""

import csv
import os
import tempfile
from datetime import timedelta
from pathlib import Path

import numpy as np
from PIL import Image
from PySide6.QtCore import QCoreApplication, QEvent, QEventLoop, QSettings, QTimer

from wastehawk.api.journal import absent, mark
from wastehawk.api.today import plan_day
from wastehawk.core.model.generate import with_points_listed
from wastehawk.core.model.scenario import load_scenario
from wastehawk.gui.app import Shell, make_application
from wastehawk.gui.compare.dialog import ChoiceComparison
from wastehawk.gui.editing.settings.dialog import SettingsDialog
from wastehawk.gui.importing.points import PointsDialog
from wastehawk.gui.today import journals

IMAGES = Path(__file__).resolve().parent.parent / "docs" / "images"

FRAME_MS = 110
FRAME_MIN = 1.5
HOLD_MS = 1400
ANIMATION_SIZE = 1024, 576
ANIMATION_COLOURS = 127
MORNING = "2025-03-24 09:00"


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


def first_insertion_min(log):
    return next(decision.at_min for decision in log.decisions if decision.kind == "inserted")


def storyboard(log):
    """Yield each frame's minute and how long it stays.

    The bins fill, the trucks set off, sites join their routes, and an outsourced truck is called.
    """
    first_min = log.tours[0].start_min
    hired_min = next(t.start_min for t in log.tours if log.trucks[t.truck].type.kind != "own")
    yield log.start_min, HOLD_MS
    for minute in np.linspace(log.start_min, first_min, 6)[1:-1]:
        yield minute, 2 * FRAME_MS
    for minute in np.arange(first_min, first_insertion_min(log) + 45, FRAME_MIN):
        yield minute, FRAME_MS
    for minute in np.arange(hired_min, hired_min + 15, FRAME_MIN):
        yield minute, FRAME_MS
    yield hired_min + 15, HOLD_MS


def frame_at(window, minute):
    drawn = []
    window.viewer.clock.seek(minute)
    window.map.inspect(drawn.append)  # the map answers once it has drawn
    wait(0.02, lambda: drawn)
    wait(0.3)
    picture = Image.fromqpixmap(window.grab()).convert("RGB")
    return picture.resize(ANIMATION_SIZE, Image.Resampling.LANCZOS)


def animate(window, log):
    """Write the README's animation. With one palette for all frames, only changes are stored."""
    wait(2)
    minutes, durations = zip(*storyboard(log), strict=True)
    frames = [frame_at(window, minute) for minute in minutes]
    samples = Image.fromarray(np.vstack([*frames[::8], frames[-1]]))
    palette = samples.quantize(ANIMATION_COLOURS, Image.Quantize.FASTOCTREE)
    first, *rest = (frame.quantize(palette=palette, dither=Image.Dither.NONE) for frame in frames)
    first.save(IMAGES / "day.gif", save_all=True, append_images=rest, duration=durations, loop=0)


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
    """Show the council's example: its working week, and its rounds."""
    scenario = load_scenario("helsinki-rounds")
    settings = SettingsDialog(scenario, window, "first_day")
    settings.show()
    settings.resize(settings.width(), 430)
    save(settings, "week")
    settings.close()
    window.document.open(scenario)
    window.bottom.tabs.setCurrentWidget(window.rounds)
    wait(0.2, lambda: window.viewer.finished_run and window.rounds.assessment)
    window.notices.withdraw("example")
    save(window, "rounds")


def picture_today(window, folder):
    """Show a real morning of the paper's city: crews have marked their stops, and one drops out."""
    scenario, path = with_points_listed(load_scenario()), folder / "levels.csv"
    fills = np.random.default_rng(1).integers(45, 100, len(scenario.points))
    rows = [[p.id, MORNING, fill] for p, fill in zip(scenario.points, fills, strict=True)]
    with path.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([["Site", "Time", "Fill (%)"], *rows])
    journal = folder / "journal.db"
    plan = plan_day(scenario, journal, at=MORNING, readings=path)
    now = plan.at + timedelta(minutes=40)
    for route in plan.routes:
        for stop in route.stops:
            if stop.at < now:
                mark(scenario, journal, stop.point or stop.station, truck=route.truck, at=stop.at)
    absent(scenario, journal, plan.routes[0].truck, at=now)
    journals.remember(window.document, journal)
    today = window.today_view()
    today.enter(now)
    wait(0.2, lambda: not today.desk.is_outdated)
    save(window, "today")
    today.leave()


def take_pictures(shell, folder):
    def settle():
        wait(0.2, lambda: shell.window.viewer.finished_run)
        return shell.window.viewer.finished_run

    window = shell.window
    window.showNormal()
    window.resize(1366, 768)
    window.panels.reset()
    picture_today(window, folder)
    picture_week(window)
    window.document.open(load_scenario())
    animate(window, settle().log)
    window.left.sliders.rows["kitchen"].slider.setValue(70)
    window.viewer.clock.seek(first_insertion_min(settle().log) + 1)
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
        QSettings().setValue("tiles", "none")
        shell = Shell(load_scenario())
        take_pictures(shell, Path(home))
        shell.window.shut_down()
        shell.window.deleteLater()
        QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


if __name__ == "__main__":
    main()
