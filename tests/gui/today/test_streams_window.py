"""The Today view of a town whose glass is collected today, while its full paper bins wait."""

from datetime import datetime

import pytest
from PySide6.QtCore import Qt

from support.real_days import two_rounds
from support.today_window import counts, planned, stops
from support.window import open_dialog, until
from wastehawk.dispatch.entries import Mark
from wastehawk.gui.map.view import Thing


@pytest.fixture
def window(qtbot, open_shell, tmp_path):
    """Return the window at 06:00, with all six bins overflowing."""
    levels = tmp_path / "levels.csv"
    rows = [f"{site},2025-03-03 06:00,105" for site in "ABC"]
    levels.write_text("\n".join(["site,time,fill_percent", *rows]))
    window = open_shell(two_rounds()).window
    today = window.today_view()
    today.enter(datetime(2025, 3, 3, 6))
    today.intake.add([levels])
    planned(qtbot, window)
    return window


def test_a_crews_rows_and_marks_leave_the_other_stream_alone(qtbot, window):
    desk, listed = window.today.desk, window.today.bottom.stops
    assert counts(window) == {"done": 0, "to_do": 3, "at_risk": 3, "left": 3}
    assert [row[-1] for row in stops(window)[:3]] == ["To do"] * 3
    desk.issue(desk.board.plan)
    desk.set_time(datetime(2025, 3, 3, 11))
    planned(qtbot, window)
    rows = [(crew, stream, state.split(":")[0]) for _, crew, _, stream, _, state in stops(window)]
    assert rows[:3] == [("glass 1", "glass", "Not marked")] * 3
    assert rows[3:] == [("", "paper", "On no route · at risk")] * 3

    before = desk.board.with_news([Mark("A", truck="glass-1", at=int(desk.now.timestamp()))])
    assert [before.count(kind) for kind in ("done", "unmarked", "left", "at_risk")] == [1, 2, 3, 3]

    window.viewer.select(Thing("point", "A"))
    assert [row.streams for row in listed.chosen] == [("glass",)]
    listed.choose(lambda row: row.truck == "glass-1")
    listed.done.click()
    plan = planned(qtbot, window)
    assert {level.stream for level in plan.levels if level.fill < 0.5} == {"glass"}
    assert counts(window) == {"done": 3, "to_do": 0, "at_risk": 3, "left": 3}

    listed.choose(lambda row: row.state == "left" and row.place == "A")
    listed.done.click()
    form = open_dialog(window)
    assert (form.truck.count(), form.truck.value) == (1, "paper-1")
    form.reject()


def test_all_four_counts_are_of_stops(qtbot, window):
    window.today.desk.say_absent("glass-1", window.today.desk.board.plan.day)
    planned(qtbot, window)
    assert counts(window) == {"done": 0, "to_do": 0, "at_risk": 6, "left": 6}


def test_a_time_can_be_typed_after_a_click_anywhere_in_the_hour(qtbot, window):
    box = window.today.left.time.edit
    line = box.lineEdit()
    hour = len("2025-03-03 ")
    cases = ("08:30", "08:30"), ("9:05", "09:05"), ("1145", "11:45")
    for position, (typed, meant) in enumerate(cases, hour):
        line.setCursorPosition(position)
        spot = line.cursorRect().center()
        line.setCursorPosition(0)
        qtbot.mouseClick(line, Qt.MouseButton.LeftButton, pos=spot)
        assert line.cursorPosition() == position
        qtbot.keyClicks(box, typed)
        assert box.dateTime().toString("yyyy-MM-dd HH:mm") == f"2025-03-03 {meant}"
    until(qtbot, lambda: f"{window.today.desk.now:%H:%M}" == "11:45")
