"""`wastehawk dispatch`, through a dispatcher's day."""

import re
from datetime import datetime, timedelta

import pytest

from support.cli import run
from support.journals import town
from support.lists import written
from wastehawk import load_scenario, save_scenario
from wastehawk.dispatch.entries import Intervention, IssuedPlan
from wastehawk.dispatch.journal import Journal

DAY = "2025-03-03"
FILLS = {"A": 90, "B": 95, "C": 85, "D": 10, "E": 20}


@pytest.fixture
def dispatch(tmp_path, monkeypatch):
    """Run the command at a time of the day, in a town where A, B and C are full."""
    monkeypatch.chdir(tmp_path)
    shift = {"days": ["mon", "tue"], "start_min": 420, "end_min": 900}
    city = town(*({"id": site, "name": f"{site} Street"} for site in FILLS), policy="periodic")
    save_scenario(city.replace(trucks=[city.trucks[0].replace(shifts=[shift])]), "town.json")
    rows = [f"{site},{DAY} 05:45,{fill}" for site, fill in FILLS.items()]
    written(tmp_path, "\n".join(["bin,time,fill_percent", *rows, f"Z,{DAY} 05:45,5"]), "levels.csv")

    def dispatch(time, *options):
        return run("dispatch", "town.json", "--journal", "j.db", "--at", f"{DAY} {time}", *options)

    return dispatch


@pytest.fixture
def morning(dispatch):
    return dispatch("06:00", "--readings", "levels.csv", "--json").json


def sites(plan):
    stops = (stop for route in plan["routes"] for stop in route["stops"])
    return [stop["point"] for stop in stops if "point" in stop]


def in_journal(kind):
    with Journal("j.db") as journal:
        return journal.entries(kind)


def marked(tmp_path, *rows):
    lines = [f"{site},{DAY} {rest}" for site, rest in rows]
    return written(tmp_path, "\n".join(["bin,time,status,weight_kg,truck", *lines]), "marks.csv")


def test_the_morning_plan_as_json(morning):
    (route,) = morning["routes"]
    assert sorted(sites(morning)) == ["A", "B", "C"]
    assert route["stops"][-1].keys() == {"station", "at", "expected_kg", "streams"}
    times = [datetime.fromisoformat(stop["at"]) for stop in route["stops"]]
    assert times == sorted(times)
    assert times[0] > datetime.fromisoformat(f"{DAY} 07:00+01:00")
    assert morning["levels"][0] == {
        "point": "A",
        "stream": "glass",
        "fill": pytest.approx(0.9, abs=0.01),
        "source": "sensor",
        "read_at": f"{DAY}T05:45:00+01:00",
    }
    assert (morning["done"], morning["left"], morning["changes"]) == ([], [], [])
    assert (morning["added"], morning["issued"]) == (5, True)
    assert [(row["file"], row["row"]) for row in morning["skipped"]] == [("levels.csv", 7)]


def test_the_plan_in_words_and_once_more(dispatch):
    first = dispatch("06:00", "--readings", "levels.csv")
    assert re.search(r"van-\d: 3 stops, about 8\d\d kg, home at 07:\d\d", first.out)
    assert re.search(r"\n  07:\d\d +27\d kg  A Street \(A\)\n", first.out)
    assert "Row 7: The scenario has no site 'Z'" in first.err
    again = dispatch("06:00", "--readings", "levels.csv")
    assert "there already: 5" in again.err
    assert again.out.split("\n\n")[0] == first.out.split("\n\n")[0]
    assert "Changed" not in again.out


def test_a_preview_shows_the_change_and_issues_nothing(dispatch, morning):
    truck = morning["routes"][0]["truck"]
    preview = dispatch("06:10", "--complaint", "e street", "--preview")
    assert f"Would change\n  {truck}: gets E Street (E)" in preview.out
    assert len(in_journal(IssuedPlan)) == 1
    assert dispatch("06:11", "--json").json["changes"][0]["added"] == ["E"]
    assert len(in_journal(IssuedPlan)) == 2


def test_an_absence_moves_the_work_until_it_is_withdrawn(dispatch, morning):
    everyone = dispatch("06:10", "--absent", "van-1", "--absent", "van-2", "--json")
    assert sorted(stop["point"] for stop in everyone.json["left"]) == ["A", "B", "C"]
    entry = re.search(r"Recorded as (\w+): van-2 is absent", everyone.err)[1]
    plan = dispatch("06:20", "--withdraw", entry, "--afresh", "--json").json
    assert [route["truck"] for route in plan["routes"]] == ["van-2"]
    assert sorted(sites(plan)) == ["A", "B", "C"]


def test_a_breakdown_and_a_closed_station_reach_the_plan(dispatch, morning):
    truck = morning["routes"][0]["truck"]
    plan = dispatch("06:50", "--breakdown", f"{truck}=30", "--close", "tip=130", "--json").json
    (route,) = plan["routes"]
    assert route["truck"] != truck
    assert route["stops"][-1]["at"] >= f"{DAY}T09:00"
    assert {"kind": "breakdown", "truck": truck, "repair_min": 30} in [
        entry.action for entry in in_journal(Intervention)
    ]


def test_the_papers_hold_only_what_is_still_to_do(tmp_path, dispatch, morning):
    first, *rest = sites(morning)
    marks = marked(tmp_path, (first, f"07:10,emptied,,{morning['routes'][0]['truck']}"))
    plan = dispatch("07:11", "--readings", marks, "--out", "stops.csv", "--json").json
    assert ([stop["point"] for stop in plan["done"]], sites(plan)) == ([first], rest)
    assert re.findall(r"(\w) Street", (tmp_path / "stops.csv").read_text("utf-8-sig")) == rest


def test_the_evening_sets_what_was_done_beside_the_plan(tmp_path, dispatch, morning):
    truck = morning["routes"][0]["truck"]
    rows = [("A", "07:10,emptied,250,"), ("B", f"07:20,blocked,,{truck}")]
    marks = marked(tmp_path, *rows, ("E", f"07:45,emptied,40,{truck}"))
    review = dispatch("18:00", "--readings", marks, "--review", "--json").json
    planned = [stop for stop in morning["routes"][0]["stops"] if "point" in stop]
    stay = timedelta(minutes=town().service_min + 2 * town().lift_min)
    assert review["crews"] == [
        {
            "truck": truck,
            "planned": 3,
            "done": 2,
            "to_do": 0,
            "blocked": ["B"],
            "missed": ["C"],
            "extra": ["E"],
            "planned_kg": pytest.approx(sum(stop["expected_kg"] for stop in planned), abs=0.1),
            "weighed_kg": 290,
            "planned_last": (datetime.fromisoformat(planned[-1]["at"]) + stay).isoformat(),
            "actual_last": f"{DAY}T07:45:00+01:00",
        }
    ]
    words = dispatch("18:00", "--review", "--save-stop-times", "new.json").out
    assert re.search(r"Carried over: 2\n(?=.*B Street)(?=.*C Street)", words, re.DOTALL)
    assert load_scenario("new.json") == load_scenario("town.json")
    assert len(in_journal(IssuedPlan)) == 1


def test_a_review_counts_no_stop_that_was_never_issued(dispatch, morning):
    review = dispatch("06:30", "--complaint", "E", "--review", "--json").json
    assert "E" in sites(review)
    assert [(crew["to_do"], crew["missed"]) for crew in review["crews"]] == [(3, [])]


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (["--absent", "bus"], "no truck 'bus'. Use one of: van-1, van-2"),
        (["--complaint", "Z"], "no site 'Z'"),
        (["--close", "tip"], "--close: cannot read 'tip'. Give the minutes too, as tip=90"),
        (["--close", "tip=0"], "--close: cannot read 'tip=0'"),
        (["--breakdown", "van-1=soon"], "--breakdown: cannot read"),
        (["--at", "yesterday"], "--at: “yesterday” is no date"),
        (["--timezone", "Mars"], "no known time zone"),
        (["--max-overflow", "2"], "under 100%"),
        (["--readings", "none.csv"], "none.csv"),
        (["--readings", "levels.csv", "--out", "levels.csv"], "is a file being read"),
        (["--out", "plan.doc"], "no suffix for this export"),
        (["--journal", "levels.csv"], "is not a journal"),
        (["--save-stop-times", "new.json"], "Add --review"),
    ],
)
def test_bad_input_is_one_message_and_leaves_the_files(tmp_path, dispatch, options, words):
    before = (tmp_path / "levels.csv").read_bytes()
    result = dispatch("06:00", *options)
    assert (result.code, result.out) == (2, "")
    assert words in result.err
    assert (tmp_path / "levels.csv").read_bytes() == before


def test_papers_that_cannot_be_made_leave_no_doubt_about_the_plan(dispatch):
    result = dispatch("06:00", "--readings", "levels.csv", "--out", "stops.csv", "--truck", "bus")
    assert result.code == 2
    assert result.err.endswith("The plan is issued all the same.\n")
    assert len(in_journal(IssuedPlan)) == 1
