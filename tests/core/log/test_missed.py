"""A round of three sites on a line. The last is empty, so skipping it loses no waste."""

from datetime import date

from support.days import at_km, line_scenario, play_line
from wastehawk.core.log.figures import Figures, summarize
from wastehawk.core.log.missed import missed_stops
from wastehawk.core.studies.change import Change
from wastehawk.core.studies.runs import Outcome


def driven_until(end_min, last_kg=0):
    calls = [{"point": site, "streams": ["other"]} for site in "ABC"]
    round_ = {"name": "r", "day": 4, "truck": "own-1", "start_min": 480, "calls": calls}
    shift = {"days": ["fri"], "start_min": 480, "end_min": end_min}
    town = line_scenario([at_km("A", 4), at_km("B", 6), at_km("C", 8)], first_day=date(2025, 3, 7))
    town = town.replace(
        trucks=[town.trucks[0].replace(shifts=[shift])],
        policy="schedule",
        schedule={"rounds": [round_]},
    )
    return play_line(town, [(0, 10), (0, 10), (0, last_kg)])


def test_a_round_that_skips_a_stop_is_never_called_cheaper():
    short, whole = summarize(driven_until(520)), summarize(driven_until(930))
    assert (short.missed_stops, whole.missed_stops) == (1, 0)
    assert short.requests["unserved"] == 0  # no bin is full enough to call
    assert short.cost["total"] < whole.cost["total"]
    assert Change([Outcome.of(short, 1)], [Outcome.of(whole, 1)]).verdict == "serves_less"


def test_a_skipped_site_that_also_calls_is_one_missed_stop():
    log = driven_until(520, last_kg=200)
    assert summarize(log).requests["unserved"] == 1
    assert [log.places[stop.place].id for stop in missed_stops(log)] == ["C"]


def test_a_stop_is_not_missed_before_the_round_skips_it():
    assert Figures(driven_until(520)).summary(until_min=479).missed_stops == 0
