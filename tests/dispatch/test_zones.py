"""Local times and instants, across a change of summer time."""

import time
from datetime import UTC, date, datetime

import pytest

from support.journals import BERLIN, HOUR, town
from wastehawk.api.journal import open_journal
from wastehawk.core.errors import InputError
from wastehawk.dispatch.clock import DayClock
from wastehawk.dispatch.zones import instant_of, zone_at


def utc(*parts):
    return datetime(*parts, tzinfo=UTC).timestamp()


@pytest.fixture
def computer_in(monkeypatch):
    if not hasattr(time, "tzset"):
        pytest.skip("this system cannot change a process's time zone")

    def change(zone):
        monkeypatch.setenv("TZ", zone)
        time.tzset()

    yield change
    monkeypatch.undo()
    time.tzset()


@pytest.mark.parametrize(
    ("position", "zone"),
    [
        ((4.97, 52.31), "Europe/Amsterdam"),
        ((9.18, 48.78), "Europe/Berlin"),  # Stuttgart is nearer to Zurich
        ((113.55, 22.27), "Asia/Shanghai"),  # and Zhuhai to Macau
        ((-8.61, 41.15), "Europe/Lisbon"),
        ((144.7, -37.9), "Australia/Melbourne"),
    ],
)
def test_a_city_keeps_its_own_time(computer_in, position, zone):
    computer_in("UTC0")
    assert zone_at(*position).key == zone


def test_of_a_countrys_times_the_computers_own_is_taken(computer_in):
    computer_in("PST8PDT,M3.2.0,M11.1.0")
    assert zone_at(-122.3, 47.6).key == "America/Los_Angeles"  # Seattle is nearer to Boise
    assert zone_at(4.97, 52.31).key == "Europe/Amsterdam"


@pytest.mark.parametrize(
    ("when", "expected"),
    [
        ("2025-01-15 06:00", utc(2025, 1, 15, 5)),
        (" 2025-07-15T6:00:30 ", utc(2025, 7, 15, 4, 0, 30)),
        ("2025-07-15 06:00Z", utc(2025, 7, 15, 6)),
        ("2025-10-26 02:30+02:00", utc(2025, 10, 26, 0, 30)),
        ("2025-10-26 02:30+01:00", utc(2025, 10, 26, 1, 30)),
        (datetime(2025, 3, 30, 3), utc(2025, 3, 30, 1)),
        (datetime(2025, 10, 26, 2, 30, fold=1, tzinfo=BERLIN), utc(2025, 10, 26, 1, 30)),
    ],
)
def test_a_time_means_one_instant(when, expected):
    assert instant_of(when, BERLIN) == expected


@pytest.mark.parametrize(
    ("when", "words"),
    [
        ("2025-03-30 02:30", "skip 2025-03-30 02:30"),
        ("2025-10-26 02:30", r"twice.*02:30\+02:00 for the first or .*02:30\+01:00"),
        ("03/04/2025 06:00", "Write it as 2025-03-24 06:00"),
        ("2025-02-30 06:00", "no date and time"),
        ("0025-03-03 06:00", "Check the year"),
    ],
)
def test_a_time_that_does_not_is_refused(when, words):
    with pytest.raises(InputError, match=words):
        instant_of(when, BERLIN)


@pytest.mark.parametrize("when", [None, "now"])
def test_no_time_is_now(when):
    assert instant_of(when, BERLIN) == pytest.approx(time.time(), abs=60)


@pytest.mark.parametrize(("day", "hours"), [(date(2025, 3, 30), 5), (date(2025, 10, 26), 7)])
def test_a_shift_keeps_to_the_clocks_on_the_day_of_a_change(day, hours):
    clock = DayClock(BERLIN, day)
    assert clock.instant(360) - clock.instant(0) == hours * HOUR
    assert clock.minute(clock.instant(360)) == 360


def test_a_journal_keeps_the_zone_that_it_was_begun_with(tmp_path, caplog):
    open_journal(town(), tmp_path / "guessed.db").close()
    assert "keeps the time of Europe/Berlin" in caplog.text
    open_journal(town(), tmp_path / "given.db", "Asia/Shanghai").close()
    with open_journal(town(), tmp_path / "given.db") as journal:
        assert journal.zone.key == "Asia/Shanghai"
    with pytest.raises(InputError, match="Asia/Shanghai, not of Europe/Berlin"):
        open_journal(town(), tmp_path / "given.db", "Europe/Berlin")
