from types import SimpleNamespace

import pytest

from wastehawk.gui.viewer import clock as module


@pytest.fixture
def wall(monkeypatch):
    wall = SimpleNamespace(seconds=0.0)
    monkeypatch.setattr(module, "time", SimpleNamespace(monotonic=lambda: wall.seconds))
    return wall


@pytest.fixture
def clock(wall):
    clock = module.Clock()
    clock.set_span(420, 600, 1300)
    yield clock
    clock.pause()


def test_a_change_of_speed_counts_from_that_moment(clock, wall):
    clock.play()
    wall.seconds += 3
    clock.shift_speed(1)
    wall.seconds += 2
    clock.pause()
    wall.seconds += 50
    assert clock.minute == 420 + 3 * 10 + 2 * 20


def test_it_waits_for_the_simulation_and_does_not_make_up_the_time(clock, wall):
    clock.play()
    wall.seconds += 100
    clock.set_span(420, 1300, 1300)
    assert (clock.minute, clock.is_playing) == (600, True)
    wall.seconds += 1
    clock.pause()
    assert clock.minute == 610


def test_it_stops_at_the_end_and_plays_again_from_the_start(qtbot, clock, wall):
    clock.set_span(420, 1300, 1300)
    clock.play()
    wall.seconds += 100
    qtbot.waitUntil(lambda: not clock.is_playing)
    assert clock.minute == 1300
    clock.play()
    assert clock.minute == 420


@pytest.mark.parametrize(
    ("seconds", "minute"),
    [(0.5, 480), (1, 540), (3, 560), (7, 600), (7.5, 605), (8.5, 615), (9.5, 720), (11, 830)],
)
def test_a_lull_takes_a_second_at_most_and_is_never_played_slower(clock, wall, seconds, minute):
    clock.set_span(420, 1300, 1300)
    clock.lulls = [(420, 540), (600, 605), (620, 820)]
    clock.play()
    wall.seconds += seconds
    clock.pause()
    assert clock.minute == pytest.approx(minute)


def test_the_map_is_told_where_the_pace_changes(clock):
    clock.lulls = [(420, 540), (570, 600)]
    assert clock.pace.speed == 0
    clock.play()
    assert clock.pace == (120, 540, True)
    clock.seek(540)
    assert clock.pace == (10, 570, False)
