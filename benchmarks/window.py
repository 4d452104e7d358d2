"""The window's warm start, its answer to a slider, its frame rate, stalls and memory.

    python benchmarks/window.py [start] [slider] [play] [large] [memory]

It needs psutil. It uses the display if there is one, and otherwise draws offscreen.
"""

import gc
import os
import statistics
import subprocess
import sys
import tempfile
import time
from functools import partial
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

import psutil
from PySide6.QtCore import QCoreApplication, QEvent, QEventLoop, QSettings, Qt, QTimer

from wastehawk.core.model.scenario import load_scenario
from wastehawk.gui.app import Shell, make_application
from wastehawk.gui.kit.tasks import wait_for_tasks

STARTS = 5
PLAY_S = 8
SLIDER_CHANGES = 100

# The real command, which says when its map is drawn and then closes.
START = """
from wastehawk.cli.main import main
from wastehawk.gui.window.main import MainWindow

show = MainWindow.show

def show_and_watch(window):
    window.map.drawn.connect(lambda: (print("drawn", flush=True), window.close()))
    show(window)

MainWindow.show = show_and_watch
main([])
"""


def wait(seconds):
    loop = QEventLoop()
    QTimer.singleShot(round(1000 * seconds), loop.quit)
    loop.exec()


def settle(window):
    while not window.viewer.finished_run:
        assert window.viewer.error is None, window.viewer.error
        wait(0.05)


def frames(window):
    """Return the frames that the page has drawn, and when it said so."""
    seen, loop = [], QEventLoop()
    window.map.inspect(lambda page: (seen.append(page["frames"]), loop.quit()))
    loop.exec()
    return seen[0], time.perf_counter()


def warm_start(window):
    def once():
        began = time.perf_counter()
        command = [sys.executable, "-c", START]
        with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as app:
            assert app.stdout.readline().strip() == b"drawn"
            return time.perf_counter() - began

    seconds = statistics.median(once() for _ in range(STARTS))
    yield f"Warm start to a drawn map, median of {STARTS}", f"{seconds:.1f} s"


def slider(window):
    """Time a change to the new day on the map at the clock, and to the new total."""
    for name in ("xiangzhou-fitted", "xiangzhou"):
        window.document.open(load_scenario(name).with_point_count(300))
        settle(window)
        window.viewer.clock.seek(600)
        for scope in (window.left.sliders.from_now, window.left.sliders.whole_day):
            scope.click()
            times = [answer_s(window, percent) for percent in (70, 75, 85, 65, 90)]
            drawn, whole = map(statistics.median, zip(*times, strict=True))
            title = f"A slider at 10:00, `{name}`, 300 points, {scope.text().lower()}"
            yield f"{title}: the map, and the day's total", f"{drawn:.1f} s, {whole:.1f} s"


def answer_s(window, percent):
    wait(0.5)
    drawn, began = [], time.perf_counter()
    link = window.map.drawn.connect(lambda: drawn.append(time.perf_counter()))
    window.left.sliders.rows["kitchen"].slider.setValue(percent)
    settle(window)
    whole = time.perf_counter()
    while not drawn:
        wait(0.05)
    window.map.drawn.disconnect(link)
    return drawn[0] - began, whole - began


def playback(window, sizes=(300, 3000), effort=1.0):
    window.document.open(load_scenario().replace(effort=effort))
    settle(window)
    for points in sizes:
        gaps = list(pairwise(ticks_while_solving(window, points)))
        by_clock_ms = 1000 * max(after.clock_s - before.clock_s for before, after in gaps)
        by_work_ms = 1000 * max(worked_s(*gap) for gap in gaps)
        title = f"Longest stall while solving {points:,} points: by the clock, and by work done"
        yield title, f"{by_clock_ms:.0f} ms, {by_work_ms:.0f} ms"
        clock = window.viewer.clock
        clock.seek(545)  # the morning round is on the road
        clock.play()
        wait(1)
        before, began = frames(window)
        wait(PLAY_S)
        after, ended = frames(window)
        clock.pause()
        rate = (after - before) / (ended - began)
        yield f"Playback of {points:,} points", f"{rate:.0f} frames/s"


class Tick(NamedTuple):
    clock_s: float
    own_s: float
    """The processor time of the window's thread."""
    all_s: float
    queued_s: float
    """How long that thread has waited for a core. Only Linux tells."""


def tick():
    counts = Path("/proc/thread-self/schedstat")
    queued_s = int(counts.read_bytes().split()[1]) / 1e9 if counts.exists() else 0.0
    return Tick(time.perf_counter(), time.thread_time(), time.process_time(), queued_s)


def worked_s(before, after):
    """Return what a gap would last if no other program wanted the cores.

    That is the window's own work, and its wait for Python's lock. The wait is the time that it
    slept, but no more than the other threads worked meanwhile.
    """
    clock_s, own_s, all_s, queued_s = (new - old for old, new in zip(before, after, strict=True))
    return own_s + min(clock_s - own_s - queued_s, all_s - own_s)


def ticks_while_solving(window, points):
    """Change the point count while the day plays, and return the ticks of a quick timer."""
    ticks = [tick()]
    timer = QTimer(interval=2, timerType=Qt.TimerType.PreciseTimer)
    timer.timeout.connect(lambda: ticks.append(tick()))
    timer.start()
    window.viewer.clock.seek(500)
    window.viewer.clock.play()
    window.left.points.setValue(points)
    settle(window)
    wait(1)
    timer.stop()
    return ticks


def memory(window):
    def megabytes():
        wait(1)
        gc.collect()
        us = psutil.Process()
        web = sum(child.memory_info().rss for child in us.children(recursive=True))
        return us.memory_info().rss / 2**20, web / 2**20

    def move_slider(times):
        for change in range(times):
            window.left.sliders.rows["kitchen"].slider.setValue(60 + change % 20)
            window.document.end_gesture()
            settle(window)

    window.document.open(load_scenario().replace(effort=0.05))  # searching longer keeps no more
    settle(window)
    window.viewer.clock.seek(640)
    move_slider(10)
    readings = [megabytes()]
    for _ in range(2):
        move_slider(SLIDER_CHANGES // 2)
        readings.append(megabytes())
    for name, sizes in zip(("window", "map"), zip(*readings, strict=True), strict=True):
        title = f"Memory of the {name} after 0, 50 and {SLIDER_CHANGES} slider changes"
        yield title, ", ".join(f"{size:.0f}" for size in sizes) + " MB"


def main():
    parts = {"start": warm_start, "memory": memory, "slider": slider, "play": playback}
    parts["large"] = partial(playback, sizes=[10_000], effort=0.01)  # only drawing is timed
    if sys.platform == "linux" and not {"DISPLAY", "WAYLAND_DISPLAY"} & os.environ.keys():
        os.environ["QT_QPA_PLATFORM"] = "offscreen"
    with tempfile.TemporaryDirectory() as home:
        os.environ["XDG_CONFIG_HOME"] = os.environ["XDG_DATA_HOME"] = home
        QSettings.setDefaultFormat(QSettings.Format.IniFormat)
        QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, home)
        app, shell = make_application(), Shell(load_scenario())
        shell.window.showNormal()
        shell.window.resize(1366, 768)
        shell.window.panels.reset()
        settle(shell.window)
        print(f"{os.cpu_count()} cores, 1366×768, Qt platform {app.platformName()}\n")
        print("| What | Measured |\n|---|---|")
        for name in sys.argv[1:] or parts:
            for line in parts[name](shell.window):
                print(f"| {' | '.join(line)} |", flush=True)
        shell.window.shut_down()
        shell.window.deleteLater()
        QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        wait_for_tasks(10)


if __name__ == "__main__":
    main()
