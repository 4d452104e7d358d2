import csv
import zipfile

import pytest

from support.cli import run
from support.rounds import with_week
from wastehawk import save_scenario

SMALL = "--points", 10, "--effort", 0.05


def stops(tmp_path, *options):
    result = run("export", *SMALL, "--out", tmp_path / "stops.csv", *options)
    assert (result.code, result.out) == (0, "")
    return list(csv.DictReader((tmp_path / "stops.csv").read_text("utf-8-sig").splitlines()))


def test_the_costs_are_those_that_simulate_prints(tmp_path):
    total = stops(tmp_path, "--what", "costs", "--seed", 4)[-1]["Total (CNY)"]
    assert total == f"{run('simulate', *SMALL, '--seed', 4, '--json').json['cost']['total']:.2f}"


def test_one_truck_from_the_evening_past_midnight(tmp_path):
    rows = stops(tmp_path, "--truck", "own-1", "--from", "21:00", "--to", "2:00")
    assert {row["Truck"] for row in rows} == {"Own 1"}
    assert (rows[0]["Task"], rows[0]["Start"], rows[-1]["Task"]) == ("Set off", "21:00", "Finish")


@pytest.mark.parametrize(
    "days", [("--days", 2, "--from", "2/9:00"), ("--warmup-days", 1, "--from", 9)]
)
def test_a_time_on_the_second_day(tmp_path, days):
    rows = stops(tmp_path, *days, "--to", "12:00")
    assert {row["Day"] for row in rows} == {"2"}
    assert all("09:00" <= row["Start"] < "12:00" for row in rows)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (("--from", "25:00"), "--from: cannot read '25:00'"),
        (("--to", "noon"), "--to: cannot read 'noon'"),
        (("--what", "sheets"), "End its name in .pdf"),
        (("--truck", "bus"), "No truck is called 'bus'"),
    ],
)
def test_bad_options_end_with_one_message(tmp_path, options, message):
    result = run("export", *SMALL, "--out", tmp_path / "stops.csv", *options)
    assert result.code == 2
    assert message in result.err
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize(("options", "shifts"), [((), 2), (("--days", 7), 1)])
def test_the_papers_cover_the_days_asked_for_or_else_the_cycle(tmp_path, options, shifts):
    save_scenario(with_week((0, [0]), (7, [1]), weeks=2), tmp_path / "town.json")
    assert run("export", tmp_path / "town.json", "--out", tmp_path / "a.zip", *options).code == 0
    with zipfile.ZipFile(tmp_path / "a.zip") as archive:
        assert len(archive.namelist()) == shifts


def test_a_lost_truck_is_named_once_and_without_a_date(tmp_path, caplog):
    scenario = with_week((0, [0]), (1, [1], "lory-1"), days=14, first_day=None)
    save_scenario(scenario, tmp_path / "town.json")
    said = run("export", tmp_path / "town.json", "--out", tmp_path / "a.csv").err + caplog.text
    assert said.count("lory-1") == 1
    assert "North is not driven: the scenario has no truck lory-1." in said
