"""The times on a day's board."""

from datetime import datetime, timedelta

import pytest

from support.days import Line, at_km
from support.journals import BERLIN, begun, town
from wastehawk.api.journal import intervene
from wastehawk.api.today import plan_day
from wastehawk.core.day.city import City
from wastehawk.dispatch.stop_times import measured_stop_times
from wastehawk.gui.today.board import Board, BoardStop
from wastehawk.gui.today.worker import mark_stops


def board_at(at, shift, journal):
    """Return the board of a town that works one shift, and has had a complaint."""
    city = town(trucks=[town().trucks[0].replace(shifts=[shift])])
    intervene(city, journal, "report_full", point="A", at=at)
    return Board(plan_day(city, journal, at=at, issue=False), [])


def test_shifts_keep_their_hours_in_a_plan_made_before_the_day_begins(tmp_path):
    board = board_at("2025-03-03 04:45", {"start_min": 420, "end_min": 930}, tmp_path / "j.db")
    assert board.plan.now_min > 4 * 60 + 45
    assert {f"{crew.shift_end:%d %H:%M}" for crew in board.crews} == {"03 15:30"}
    assert f"{board.last_minute:%d %H:%M}" == "03 23:59"


def test_a_day_lasts_until_its_night_shift_ends(tmp_path):
    night = {"start_min": 1320, "end_min": 360}
    for at in ("2025-03-03 21:00", "2025-03-04 01:00"):
        assert f"{board_at(at, night, tmp_path / 'j.db').last_minute:%d %H:%M}" == "04 05:59"


@pytest.mark.parametrize(("together", "counts"), [(1, [23]), (2, []), (6, [])])
def test_stops_that_are_marked_together_give_no_stop_time(tmp_path, together, counts):
    city = town(*(at_km(f"S{km}", km) for km in range(1, 25)), service_min=2)
    rows = [BoardStop(point.id, "to_do", "van-1", streams=("glass",)) for point in city.points]
    at = datetime(2025, 3, 3, 7, tzinfo=BERLIN)
    with begun(tmp_path) as journal:
        for first in range(0, len(rows), together):
            at += timedelta(minutes=9 * together)
            batch = rows[first : first + together]
            mark_stops(city, journal.path, batch, status="done", reason="", at=at)
        times = measured_stop_times(City(city, Line()), journal, int(at.timestamp()))
    assert [time.count for time in times] == counts
