"""The papers and the calendar of fixed rounds. Each site of `with_week` gains 10 kg a day."""

import csv
import re
import zipfile
from datetime import date, timedelta

import numpy as np
import pytest
from pypdf import PdfReader

from support.cli import run
from support.rounds import site, with_week
from wastehawk import InputError, export, save_scenario, simulate, table
from wastehawk.api.papers import PlanChoices, plan_for
from wastehawk.core.log.excerpt import Excerpt
from wastehawk.reports.crew import crew_shifts

WEEK = (0, [2, 0, 1]), (3, [0])


def shifts_of(scenario, *dates):
    return crew_shifts(
        Excerpt(plan_for(scenario, "papers", PlanChoices.read(*dates or [None] * 2, None)))
    )


def weights(shift):
    return [(stop.place.id, round(sum(stop.kg))) for stop in shift.stops if stop.number]


def with_truck(scenario, **fields):
    return scenario.replace(trucks=[scenario.trucks[0].replace(**fields)])


def pages_in(path):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def test_each_stop_has_what_gathers_since_its_last_visit():
    monday, thursday = shifts_of(with_week(*WEEK))
    assert weights(monday) == [("s2", 70), ("s0", 40), ("s1", 70)]
    assert weights(thursday) == [("s0", 30)]
    assert monday.when == "Mon 2 Mar 2026, 07:00 – 15:30"
    assert monday.figures[1] == "Expected (assumed) 180 kg"
    assert "North" in monday.title


def test_the_papers_of_a_run_are_the_plan_whatever_the_seed(tmp_path):
    for seed in (1, 2):
        export(simulate(with_week(*WEEK, seed=seed)), tmp_path / f"{seed}.zip")
    assert pages_in(tmp_path / "1.zip") == pages_in(tmp_path / "2.zip")
    assert b"180 kg" in pages_in(tmp_path / "1.zip")["2026-03-02_0700_lorry-1.html"]


def test_a_round_that_is_too_long_is_printed_whole_with_a_remark(tmp_path):
    scenario = with_week(*WEEK, service_min=200)
    monday, _ = shifts_of(scenario)
    assert [site for site, _ in weights(monday)] == ["s2", "s0", "s1"]
    assert "break" in [stop.kind for stop in monday.stops]
    (note,) = export(scenario, tmp_path / "a.zip", "sheets")
    assert note.startswith("North · Mon 2 Mar: The shift ends at 15:30")
    assert [page[:4] for page in pages_in(tmp_path / "a.zip").values()] == [b"%PDF"] * 2


@pytest.mark.parametrize("seed", range(5))
def test_any_plan_is_one_sheet_a_round_with_all_stops_and_no_overload(seed):
    random = np.random.default_rng(seed)
    days = sorted(random.choice(5, 3, replace=False).tolist())
    rounds = [(day, random.permutation(4)[: random.integers(1, 5)].tolist()) for day in days]
    scenario = with_week(*rounds, service_min=int(random.choice([1, 90, 300])))
    shifts = shifts_of(with_truck(scenario, capacity_kg={"paper": 75}))
    assert [[s for s, _ in weights(shift)] for shift in shifts] == [
        [f"s{number}" for number in numbers] for _, numbers in rounds
    ]
    for shift in shifts:
        signs = {"collect": 1, "unload": -1}
        loads = np.cumsum([signs[stop.kind] * sum(stop.kg) for stop in shift.stops if stop.kg])
        assert loads.max() <= 75
        assert loads[-1] == pytest.approx(0, abs=1e-6)
        times = [time for stop in shift.stops for time in (stop.start_min, stop.end_min)]
        assert times == sorted(times)


def test_two_rounds_of_a_shift_share_a_sheet_and_keep_their_times():
    scenario = with_week((0, [0, 1]), (0, [0]), service_min=100)
    first, second = scenario.schedule.rounds
    second = second.replace(start_min=480, calls=[second.calls[0].replace(time_min=780)])
    (shift,) = shifts_of(
        scenario.replace(schedule=scenario.schedule.replace(rounds=[first, second]))
    )
    assert weights(shift) == [("s0", 35), ("s1", 70), ("s0", 35)]
    assert [stop.start_min for stop in shift.stops if stop.number][-1] == pytest.approx(780)
    assert [stop.kind for stop in shift.stops].count("break") == 1


def test_a_shift_of_seventy_stops_fits_the_two_sides_of_a_sheet(tmp_path):
    scenario = with_week((0, range(70)), points=[site(number) for number in range(70)])
    export(scenario, tmp_path / "a.pdf", "sheets")
    front, back = (page.extract_text() for page in PdfReader(tmp_path / "a.pdf").pages)
    assert re.findall(r"\bs(\d+)\b", f"{front} {back}") == [str(number) for number in range(70)]


def test_a_skip_has_its_own_weight_and_its_own_unload():
    monday, _ = shifts_of(with_truck(with_week(*WEEK), most_containers=1))
    assert weights(monday) == [("s2", 70), ("s0", 40), ("s1", 70)]
    assert [round(sum(s.kg)) for s in monday.stops if s.kind == "unload"] == [70, 40, 70]


def test_a_street_stays_closed_on_its_own_dates():
    closures = [{"lon": 7.6, "lat": 51.9, "days": days} for days in ([1, 3], [6, 10], None)]
    monday, _ = shifts_of(
        with_week(*WEEK, driving={"closures": closures}), "2026-03-09", "2026-03-13"
    )
    assert [closure.days for closure in monday.log.scenario.driving.closures] == [(1, 3), None]


def test_an_empty_list_of_changes_says_so(tmp_path):
    notes = export(with_week(*WEEK), tmp_path / "a.csv", "changes", before=with_week(*WEEK))
    assert notes == ["No site's days change."]


def test_a_day_off_moves_the_week_on_paper_and_in_the_calendar():
    scenario = with_week(*WEEK, days_off=["2026-05-25"], catch_up="shift")
    tuesday, friday = shifts_of(scenario, "2026-05-25", "2026-05-31")
    assert (tuesday.when[:10], friday.when[:10]) == ("Tue 26 May", "Fri 29 May")
    assert weights(tuesday) == [("s2", 80), ("s0", 50), ("s1", 80)]
    assert "Moved from Mon 25 May" in tuesday.calls[1].details
    calendar = table(scenario, "calendar", from_date="2026-05-25", to_date=date(2026, 6, 1))
    of_s1 = calendar[calendar["point"] == "s1"]
    assert of_s1[["date", "usual_date"]].to_numpy().tolist() == [
        ["2026-05-26", "2026-05-25"],
        ["2026-06-01", None],
    ]


def test_the_papers_cover_a_whole_cycle_unless_a_few_days_are_asked_for(tmp_path):
    scenario = with_week((0, [0]), (7, [1]), weeks=2)
    assert [weights(shift) for shift in shifts_of(scenario)] == [[("s0", 140)], [("s1", 140)]]
    assert len(shifts_of(scenario.replace(days=1))) == 1
    (note,) = export(scenario, tmp_path / "stops.csv")
    assert "repeat every 14 days, and this export covers 7" in note


@pytest.mark.parametrize("what", ["phone", "calendar", "rounds", "stops"])
def test_a_lost_truck_and_a_lost_site_are_named(tmp_path, what):
    scenario = with_week((0, [0, 9]), (1, [1], "lory-1"))
    notes = " ".join(export(scenario, tmp_path / ("a.zip" if what == "phone" else "a.csv"), what))
    assert all(name in notes for name in ("North", "lory-1", "s9"))
    rounds = table(scenario, "rounds")
    assert dict(zip(rounds["point"], rounds["missing"], strict=True)) == {
        "s0": "",
        "s9": "site",
        "s1": "truck",
    }


def test_a_lost_truck_is_named_when_it_leaves_nothing_to_print(tmp_path):
    with pytest.raises(InputError, match="no truck lory-1"):
        export(with_week((1, [1], "lory-1")), tmp_path / "a.pdf", "sheets")


def test_the_calendar_keeps_the_rules_of_rfc_5545(tmp_path):
    scenario = with_week((0, [0]))
    name = "Köln; Nord, a\\b\nc\x07" + "香洲区" * 20
    scenario = scenario.replace(points=[scenario.points[0].replace(name=name)])
    export(scenario, tmp_path / "a.ics", from_date="2026-03-01", to_date="2026-03-31")
    raw = (tmp_path / "a.ics").read_bytes()
    lines = raw.split(b"\r\n")
    assert lines.pop() == b""
    assert max(map(len, lines)) <= 75
    assert all(line.decode().isprintable() for line in lines)  # no letter is cut in two
    text = raw.replace(b"\r\n ", b"").decode()

    def values(name):
        return re.findall(rf"^{name}:(.*)\r$", text, re.MULTILINE)

    mondays = [date(2026, 3, day) for day in (2, 9, 16, 23, 30)]
    assert values("DTSTART;VALUE=DATE") == [f"{day:%Y%m%d}" for day in mondays]
    assert values("DTEND;VALUE=DATE") == [f"{day + timedelta(1):%Y%m%d}" for day in mondays]
    assert values("LOCATION")[0] == r"Köln\; Nord\, a\\b\nc " + "香洲区" * 20
    assert (values("VERSION"), len(values("PRODID"))) == (["2.0"], 1)
    assert len(set(values("UID"))) == 5
    assert [bool(re.fullmatch(r"\d{8}T\d{6}Z", stamp)) for stamp in values("DTSTAMP")] == [True] * 5

    export(scenario, tmp_path / "a.zip", "calendar", from_date="2026-03-09", to_date="2026-03-09")
    assert values("UID")[1].encode() in pages_in(tmp_path / "a.zip")["s0.ics"]


def test_the_command_takes_dates_and_an_earlier_plan(tmp_path):
    old, new, out = tmp_path / "old.json", tmp_path / "new.json", tmp_path / "out.csv"
    save_scenario(with_week((0, [0, 1, 3])), old)
    save_scenario(with_week(*WEEK), new)

    def rows(*options, columns):
        assert run("export", new, "--out", out, *options).code == 0
        found = csv.DictReader(out.read_text("utf-8-sig").splitlines())
        return [tuple(row[name] for name in columns) for row in found]

    dates = "--from", "2027-01-05", "--to", "2027-01-07"
    assert rows("--what", "calendar", *dates, columns=["Id", "Date"]) == [("s0", "2027-01-07")]
    assert rows(
        "--what", "changes", "--before", old, columns=["Id", "Days before", "New days"]
    ) == [
        ("s0", "Mon", "Mon, Thu"),
        ("s2", "On no round", "Mon"),
        ("s3", "Mon", "On no round"),
    ]


def test_changed_days_are_counted_from_an_alternative():
    scenario = with_week(*WEEK, alternatives={"Old": with_week((0, [0, 1, 2])).schedule})
    changes = table(scenario, "changes", before="Old")
    assert changes[["point", "days_before", "days"]].to_numpy().tolist() == [
        ["s0", "Mon", "Mon, Thu"]
    ]
    with pytest.raises(InputError, match="no alternative 'New'"):
        table(scenario, "changes", before="New")


def test_the_papers_say_that_they_leave_out_a_planners_actions(tmp_path):
    sofa = {"kind": "pickup", "at_min": 500, "id": "sofa", "lon": 7.6, "lat": 51.9}
    scenario = with_week(*WEEK, actions=[sofa | {"kg": {"paper": 50}}])
    (note,) = export(scenario, tmp_path / "a.gpx")
    assert "without your actions" in note


@pytest.mark.parametrize(
    ("what", "options", "message"),
    [
        ("calendar", {"from_date": "2026-02-30"}, "is not a date"),
        ("calendar", {"to_date": "2026-03-01"}, "is before the first, 2026-03-02"),
        ("calendar", {"to_date": "2036-03-01"}, "above the limit"),
        ("calendar", {"from_date": "2026-03-07", "to_date": "2026-03-08"}, "No round is driven"),
        ("costs", {"from_date": "2026-03-02"}, "Dates can be chosen only"),
        ("rounds", {"before": with_week()}, "Only the list of changed days"),
    ],
)
def test_a_choice_that_cannot_be_met_is_refused(tmp_path, what, options, message):
    with pytest.raises(InputError, match=message):
        export(with_week(*WEEK), tmp_path / "a.csv", what, **options)
    assert list(tmp_path.iterdir()) == []
