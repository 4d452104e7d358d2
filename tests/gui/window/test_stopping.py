"""The window when its worker or its map fails, is cancelled or is closed."""

import os
import signal
import subprocess
import sys

import pytest
from PySide6.QtWebEngineWidgets import QWebEngineView

from support.days import small_scenario
from support.web import inspect, wait_for
from support.window import settled, until
from wastehawk.core.model.scenario import load_scenario, save_scenario
from wastehawk.gui.viewer import viewer as viewer_module


def test_a_failed_worker_and_a_crashed_map_lose_nothing(qtbot, open_shell, monkeypatch):
    window = open_shell(small_scenario(8)).window
    settled(qtbot, window)
    with monkeypatch.context() as patch:
        patch.setattr(viewer_module, "simulate_day", lambda *_, **__: 1 / 0)
        window.left.seed.setValue(7)
        until(qtbot, lambda: "error" in window.notices.cards)
    assert "ZeroDivisionError" in window.notices.cards["error"].text.text()
    assert not window.commands.export.isEnabled()
    window.notices.cards["error"].buttons[0].click()
    assert settled(qtbot, window).scenario.seed == 7

    window.viewer.clock.seek(600)
    inspect(qtbot, window.map)
    renderer = window.map.findChild(QWebEngineView).page().renderProcessPid()
    assert renderer > 0
    os.kill(renderer, getattr(signal, "SIGKILL", signal.SIGTERM))
    until(qtbot, lambda: "map" in window.notices.cards)
    window.notices.cards["map"].buttons[0].click()
    wait_for(qtbot, window.map, lambda seen: seen["minute"] == 600 and len(seen["states"]) == 8)
    assert not window.notices.cards


def test_a_slow_day_plays_while_it_is_simulated_and_a_change_cancels_it(
    qtbot, open_shell, monkeypatch
):
    cancels, real = [], viewer_module.simulate_day

    def stall_at_the_round(scenario, report, cancel, **options):
        def report_or_stall(step):
            report(step)
            if scenario.seed == 1 and step.part and step.part.run.log.end_min >= 540:
                cancels.append(cancel)
                cancel.wait(60)

        return real(scenario, report_or_stall, cancel, **options)

    monkeypatch.setattr(viewer_module, "simulate_day", stall_at_the_round)
    window = open_shell(small_scenario(8)).window
    until(qtbot, lambda: cancels and window.viewer.clock.known_min == 540)
    window.commands.to_end.trigger()
    assert (window.playback.time.text(), window.right.totals.paid.whole.text()) == ("09:00", "…")
    window.left.seed.setValue(2)
    assert cancels[0].is_set()
    assert settled(qtbot, window).scenario.seed == 2


CLOSE_MID_SOLVE = """
import sys
from PySide6.QtCore import QTimer
from wastehawk import load_scenario
from wastehawk.gui import app

show = app.MainWindow._enable_commands

def close_once_solving(window):
    show(window)
    if window.viewer.step and not window.viewer.step.compiling and window.viewer.step.done > 0.1:
        QTimer.singleShot(200, window.close)

app.MainWindow._enable_commands = close_once_solving
status = app.run(load_scenario(sys.argv[1]))
print("returned", status)
"""


def test_closing_in_the_middle_of_a_search_exits_cleanly(tmp_path):
    save_scenario(small_scenario(100, effort=1000), path := tmp_path / "slow.json")
    ended = subprocess.run(
        [sys.executable, "-X", "faulthandler", "-c", CLOSE_MID_SOLVE, str(path)],
        env=os.environ | {"XDG_CONFIG_HOME": str(tmp_path)},
        capture_output=True,
        text=True,
        timeout=300,
    )
    assert (ended.returncode, ended.stdout) == (0, "returned 0\n"), ended.stderr
    assert "Traceback" not in ended.stderr


INTERRUPT_UNDER_A_DIALOG = """
import os, signal
from PySide6.QtCore import QTimer
from wastehawk import load_scenario
from wastehawk.gui import app

def edit_and_interrupt(editor, source):
    editor._document.apply(editor._document.scenario.replace(name="Unsaved"), "Rename")
    QTimer.singleShot(300, lambda: os.kill(os.getpid(), signal.SIGINT))
    editor.actions.settings.trigger()

from wastehawk.gui.editing.editor import Editor
Editor.start = edit_and_interrupt
app.run(load_scenario())
"""


@pytest.mark.skipif(sys.platform != "linux", reason="it finds the user's folders by XDG names")
def test_ctrl_c_exits_130_keeps_unsaved_work_and_leaves_no_map_files(tmp_path):
    (temporary := tmp_path / "tmp").mkdir()
    homes = dict.fromkeys(("XDG_CONFIG_HOME", "XDG_DATA_HOME"), str(tmp_path))
    ended = subprocess.run(
        [sys.executable, "-c", INTERRUPT_UNDER_A_DIALOG],
        env=os.environ | homes | {"TMPDIR": str(temporary)},
        capture_output=True,
        text=True,
        timeout=120,
    )
    assert (ended.returncode, ended.stdout) == (130, ""), ended.stderr
    assert "Traceback" not in ended.stderr
    assert [load_scenario(path).name for path in tmp_path.rglob("scenario.json")] == ["Unsaved"]
    assert not list(temporary.rglob("map.html"))
