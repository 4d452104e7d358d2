"""What programs written for 0.1.0 do, now that an imported list is a city of its own."""

import csv
import json

import pytest

import wastehawk
from support import ROOT
from support.cli import run

SITES = "id,lon,lat\nA,4.8901,52.3702\nB,4.8952,52.3731\nC,4.9013,52.3688\n"
PROBLEM = json.loads((ROOT / "tests" / "samples" / "problem-1.json").read_text("utf-8"))
TIMES = [f"2024-05-{day:02} 06:00" for day in range(1, 29)]
LEVELS = [(time, 10 * (i % 8), 5 * (i % 16)) for i, time in enumerate(TIMES)]


def imported(tmp_path, *options, text=SITES):
    (tmp_path / "sites.csv").write_text(text)
    assert (
        run("import", tmp_path / "sites.csv", "--out", tmp_path / "city.json", *options).code == 0
    )
    return tmp_path / "city.json"


@pytest.mark.parametrize(
    ("given", "level"),
    [
        ({"kitchen": 0.7}, 0.7),
        ({"other": 0.9, "kitchen": 0.6}, 0.6),
        ({"other": 0.6, "waste": 0.9}, 0.9),
    ],
)
def test_the_papers_thresholds_hold_for_the_streams_not_named(tmp_path, given, level):
    city = wastehawk.load_scenario(imported(tmp_path))
    assert [stream.threshold for stream in city.with_thresholds(given).streams] == [level]


def test_a_threshold_taken_for_another_is_noted_and_a_misspelt_one_refused(tmp_path, caplog):
    city = wastehawk.load_scenario(imported(tmp_path))
    city.with_thresholds({"kitchen": 0.7})
    assert "its threshold was given to: waste" in caplog.text
    with pytest.raises(wastehawk.InputError, match="no stream is called 'kichen'"):
        city.with_thresholds({"kichen": 0.7})


@pytest.mark.parametrize(("fleet", "truck"), [("own", "own-1"), ("outsourced", "hired-1")])
def test_either_fleet_collects_under_its_earlier_name(tmp_path, fleet, truck):
    out = tmp_path / "stops.csv"
    options = ("--fleet", fleet, "--truck", truck, "--threshold", "kitchen=0.7")
    assert run("export", imported(tmp_path), *options, "--out", out).code == 0
    with out.open(encoding="utf-8-sig") as file:
        assert {row["Id"] for row in csv.DictReader(file)} & {"A", "B", "C"}


@pytest.mark.parametrize("truck", ["own-2", "hired-1"])
def test_an_earlier_truck_that_the_city_lacks_stays_at_home(tmp_path, caplog, truck):
    log = wastehawk.simulate(wastehawk.load_scenario(imported(tmp_path)).replace(days=1))
    for name in ("stops.csv", "day.xlsx", "day.html", "day.geojson", "day.gpx"):
        wastehawk.export(log, tmp_path / name, truck=truck)
    assert len((tmp_path / "stops.csv").read_text("utf-8").splitlines()) == 1
    assert f"has no truck '{truck}'" in caplog.text
    with pytest.raises(wastehawk.InputError, match="No truck is called"):
        wastehawk.export(log, tmp_path / "stops.csv", truck="rear-loader-2")


def test_a_contractor_charges_the_citys_own_costs_by_the_hour_with_a_margin(tmp_path):
    own, hired = wastehawk.load_scenario(imported(tmp_path)).replace(fleet="outsourced").trucks
    assert (own.fixed_cost, own.cost_per_hour, own.cost_per_km) == (150, 55, 1.2)
    prices = hired.fixed_cost, hired.cost_per_hour, hired.cost_per_km
    assert prices == pytest.approx((0, 84.81, 1.38), abs=0.01)


def test_fleets_can_be_studied(tmp_path, caplog):
    options = ("--quick", "--seeds", 2, "--days", 3, "--workers", 1, "--out", tmp_path / "study")
    assert run("study", "fleets", imported(tmp_path), *options).code == 0
    with (tmp_path / "study" / "fleets-summary.csv").open(encoding="utf-8-sig") as file:
        assert {row["fleet"] for row in csv.DictReader(file)} == {"own", "outsourced", "mixed"}
    assert caplog.text.count("has no outsourced trucks") == 1


@pytest.mark.parametrize(
    "text", [SITES, "id,lon,lat,fraction\nA,4.89,52.37,glass\nB,4.9,52.38,paper\n"]
)
def test_the_papers_operation_gives_the_earlier_scenario(tmp_path, text):
    city = wastehawk.load_scenario(imported(tmp_path, "--operation", "paper", text=text))
    assert [stream.id for stream in city.streams] == ["kitchen", "other"]
    assert [(truck.id, truck.count) for truck in city.trucks] == [("own", 3), ("hired", 6)]
    assert (city.policy, city.fleet, city.days, city.currency) == ("hybrid", "mixed", 1, "CNY")
    assert city.max_overflow is None
    assert [point.bin_kg for point in city.points] == [{}] * (text.count("\n") - 1)
    assert wastehawk.import_points(tmp_path / "sites.csv", operation="paper").scenario == city


@pytest.mark.parametrize("key", ["features", "bins"])
def test_a_list_may_stand_beside_its_distances(tmp_path, key):
    at = [{"geometry": {"type": "Point", "coordinates": [4.89, lat]}} for lat in (52.37, 52.38)]
    records = [{"id": name} | place for name, place in zip("AB", at, strict=True)]
    (tmp_path / "bins.json").write_text(json.dumps({key: records, "km": [[0, 1], [1, 0]]}))
    points = wastehawk.import_points(path=tmp_path / "bins.json").scenario.points
    assert [(point.id, point.lat) for point in points] == [("A", 52.37), ("B", 52.38)]


def read_log(tmp_path, lines, *options, city=None):
    (tmp_path / "log.csv").write_text("\n".join(lines))
    out = ("--out", tmp_path / "logged.json", "--json")
    return run("readings", tmp_path / "log.csv", city or imported(tmp_path), *out, *options).json


WIDE = ["bin,time,kitchen level %,other level %", *(f"A,{t},{k},{o}" for t, k, o in LEVELS)]
LONG = [
    "bin,time,stream,fill %",
    *(f"A,{time},kitchen,{level}" for time, level, _ in LEVELS),
    *(f"A,{time},other,{level}" for time, _, level in LEVELS),
]


@pytest.mark.parametrize(
    ("lines", "options"), [(WIDE, ()), (WIDE, ("--column", "level:kitchen=3")), (LONG, ())]
)
def test_two_sensors_share_the_one_bin_of_a_site(tmp_path, lines, options):
    result = read_log(tmp_path, lines, *options)
    assert result["readings"] == 2 * len(TIMES)
    # Each stands for half of 180 kg, and they rise by 10% and by 5% a day.
    assert [b["kg_per_day"] for b in result["bins"]] == pytest.approx([9, 4.5], rel=0.02)
    assert any("--operation paper" in warning for warning in result["warnings"])


def test_two_weights_of_one_visit_add_up(tmp_path):
    read_log(tmp_path, ["bin,time,kitchen kg,other kg", *(f"A,{t},30,50" for t in TIMES[::4])])
    (log,) = wastehawk.load_scenario(tmp_path / "logged.json").points[0].emptyings
    assert log.kg.tolist() == [80] * 7


def test_the_level_of_a_stream_that_the_city_lacks_is_named(tmp_path):
    city = imported(tmp_path, text="id,lon,lat,fraction\nA,4.89,52.37,glass\nB,4.9,52.38,paper\n")
    result = read_log(tmp_path, [WIDE[0].replace("other", "glass"), *WIDE[1:]], city=city)
    assert any("not read: kitchen level %" in warning for warning in result["warnings"])


def problem_with(tmp_path, part, field, value):
    problem = json.loads(json.dumps(PROBLEM))
    (problem[part][0] if part else problem)[field] = value
    (tmp_path / "problem.json").write_text(json.dumps(problem))
    return tmp_path / "problem.json"


@pytest.mark.parametrize(
    ("part", "field", "value"),
    [
        ("", "day", "2025-03-03"),
        ("", "days", "mon-fri"),
        ("", "profiles", ["truck"]),
        ("requests", "id", 1001),
        ("requests", "pattern", "weekly"),
        ("requests", "patterns", ["weekly"]),
        ("requests", "skills", [1, 14]),
        ("stations", "window_min", "07:00-16:00"),
        ("vehicles", "profile", "truck"),
        ("vehicles", "day", "mon"),
        ("vehicles", "days", ["mon"]),
        ("vehicles", "skill", "crane"),
        ("vehicles", "overtime", True),
        ("vehicles", "breaks", [{"id": 1, "service": 1800}]),
    ],
)
def test_another_programs_field_is_ignored_with_a_note(tmp_path, caplog, part, field, value):
    plain = wastehawk.load_problem(ROOT / "tests" / "samples" / "problem-1.json")
    assert wastehawk.load_problem(problem_with(tmp_path, part, field, value)) == plain
    assert f"{field} is ignored" in caplog.text


@pytest.mark.parametrize(
    ("part", "field", "value"),
    [
        ("vehicles", "cost_per_min", -1),
        ("vehicles", "capacity_kg", 9000),
        ("vehicles", "breaks", [{"after_min": 270, "duration_min": 45}]),
        ("vehicles", "breaks", [{"window_min": "noon", "duration_min": 45}]),
        ("requests", "window_min", "08:00-12:00"),
    ],
)
def test_a_field_that_is_meant_for_us_is_still_refused(tmp_path, part, field, value):
    with pytest.raises(wastehawk.InputError, match=field):
        wastehawk.load_problem(problem_with(tmp_path, part, field, value))


def test_a_script_s_own_mistyped_field_is_refused():
    with pytest.raises(wastehawk.InputError, match="days"):
        wastehawk.load_problem(ROOT / "tests" / "samples" / "problem-1.json").replace(days="mon")
