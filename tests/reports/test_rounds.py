from dataclasses import replace

import pytest

from support.exports import worked_day
from wastehawk.core.errors import InputError
from wastehawk.core.log.excerpt import Excerpt, Selection
from wastehawk.maps.page.rounds import colouring
from wastehawk.reports.rounds import changed_bins, rounds_table, sites_table


def with_rounds(*rounds, **fields):
    """Each round is a name, a day, a truck and its points, whose other waste it takes."""
    listed = [
        {"name": name, "day": day, "truck": truck, "start_min": 420}
        | {"calls": [{"point": point, "streams": ["other"]} for point in points]}
        for name, day, truck, points in rounds
    ]
    return worked_day().scenario.replace(schedule={"rounds": listed, **fields})


FORTNIGHT = (
    ("North", 0, "own-1", "BA"),
    ("North", 7, "own-1", ["A", "gone", "B"]),
    ("South", 10, "hired-1", "CA"),
)


def excerpt(**selection):
    log = replace(worked_day(), scenario=with_rounds(*FORTNIGHT, weeks=2))
    return Excerpt(log, Selection(**selection))


def test_each_bin_has_its_days_and_rounds():
    rows = [(r[0], *r[5:8]) for r in sites_table(excerpt()).rows if r[3] == "Other waste"]
    assert rows == [
        ("A", "Mon, week 1; Mon, Thu, week 2", "North, South", 1.5),
        ("B", "Mon", "North", 1),
        ("C", "Thu, week 2", "South", 0.5),
        ("D", "", "", 0),
    ]
    assert [row[0] for row in sites_table(excerpt(truck="hired-1")).rows] == ["A", "C"]


def test_each_round_lists_its_calls_in_order():
    rows = rounds_table(excerpt(truck="own-1")).rows
    assert [(*row[:4], *row[5:7], row[-1]) for row in rows] == [
        ("North", 1, "Mon", "own 1", 1, "B", ""),
        ("North", 1, "Mon", "own 1", 2, "A", ""),
        ("North", 2, "Mon", "own 1", 1, "A", ""),
        ("North", 2, "Mon", "own 1", 2, "gone", "The site is gone"),
        ("North", 2, "Mon", "own 1", 3, "B", ""),
    ]


def test_without_rounds_the_remedy_is_named():
    with pytest.raises(InputError, match="Plan them first"):
        rounds_table(Excerpt(worked_day()))


def test_only_other_dates_count_as_a_change():
    weekly = with_rounds(("East", 0, "hired-1", "ABD"))
    changes = changed_bins(weekly, with_rounds(*FORTNIGHT[::2], ("N", 7, "own-1", "B"), weeks=2))
    assert {change.point: change[2:] for change in changes} == {
        "A": ("Mon", "Mon, week 1; Thu, week 2"),
        "C": ("", "Thu, week 2"),
        "D": ("Mon", ""),
    }
    first = with_rounds(("East", 0, "own-1", "A"), weeks=2, monday="2024-01-08")
    second = with_rounds(("East", 7, "own-1", "A"), weeks=2, monday="2024-01-01")
    assert changed_bins(first, second) == []


def test_sites_are_coloured_by_weekday_or_round_and_a_chosen_round_stands_out():
    schedule = with_rounds(*FORTNIGHT, weeks=2).schedule

    def colours(by, shown=range(9)):
        sites = colouring(schedule, by, shown, ())["sites"]
        return {id: turns for id, turns, _ in sites if id != "gone"}

    assert colours("day") == {"A": [0, 3], "B": [0], "C": [3]}
    assert colours("round") == {"A": [0, 1], "B": [0], "C": [1]}
    assert colours("day", [2]) == {"A": [3], "B": [], "C": [3]}
