import json
import subprocess
import sys

import pytest

from support import SAMPLES
from support.cli import run
from support.days import play, small_scenario
from wastehawk.core.log.figures import summarize
from wastehawk.core.model.generate import with_points_listed
from wastehawk.core.model.scenario import load_scenario, save_scenario

SMALL = (SAMPLES / "xiangzhou-1.json", "--points", 12, "--effort", 0.05)


def test_options_reach_the_simulation():
    result = run(
        *("simulate", *SMALL, "--policy", "periodic", "--fleet", "own", "--interval", 45),
        *("--threshold", "kitchen=0.5", "--threshold", "other=0.6", "--seed", 4),
        *("--days", 2, "--warmup-days", 1, "--json"),
    )
    scenario = small_scenario(
        12, policy="periodic", fleet="own", interval_min=45, seed=4, days=2, warmup_days=1
    )
    expected = summarize(play(scenario.with_thresholds({"kitchen": 0.5, "other": 0.6})))
    assert result.code == 0
    for key in ("cost", "kg", "requests", "wait_min"):
        assert result.json[key] == getattr(expected, key)


def test_the_text_report_says_what_is_made_up():
    result = run("simulate", *SMALL, "--decisions")
    total = summarize(play(small_scenario(12))).cost["total"]
    for text in (
        "12 generated sites",
        "(estimated)",
        f"{total:,.2f} CNY",
        "09:00 The peak is over",
    ):
        assert text in result.out


@pytest.mark.parametrize(
    ("arguments", "named"),
    [
        (["--threshold", "glass=0.5"], "kitchen, other"),
        (["--threshold", "0.5"], "STREAM=X"),
        (["--threshold", "kitchen=80"], "threshold"),
        (["--threshold", "kitchen=nan"], "threshold"),
        (["--interval", "0"], "interval"),
        (["--points", "-1"], "points"),
        (["--points", "1000000"], "limit of 50,000"),
        (["--points", "13000", "--days", "31"], "limit of 400,000"),
        (["--points", "1000", "--days", "401"], "points × days"),
        (["--days", "0"], "days"),
        (["--policy", "best"], "hybrid"),
        (["--map", "no/such/folder.html"], "cannot be written"),
        (["nowhere.json"], "xiangzhou"),
    ],
)
def test_bad_options_exit_2(arguments, named):
    result = run("simulate", *arguments)
    assert (result.code, result.out) == (2, "")
    assert named in result.err


@pytest.mark.parametrize(("command", "option"), [("simulate", "--map"), ("export", "--out")])
def test_the_scenario_is_not_written_over(tmp_path, command, option):
    scenario, path = load_scenario().with_point_count(3), tmp_path / "town.geojson"
    save_scenario(scenario, path)
    result = run(command, path, option, path)
    assert (result.code, "is the scenario itself" in result.err) == (2, True)
    assert load_scenario(path) == scenario


@pytest.mark.parametrize(
    ("spoil", "named"),
    [
        (lambda s: s.pop("depots"), "depots: is missing"),
        (lambda s: s["trucks"][0]["capacity_kg"].update(other=-1), "trucks[0].capacity_kg.other"),
        (lambda s: s["points"][1].update(id="p1"), "points.id: duplicate id 'p1'"),
        (lambda s: s["points"][2].update(lat=float("nan")), "points[2].lat: should be a finite"),
        (lambda s: s["stations"].pop(), "stations.accepts: no station accepts stream 'other'"),
        (
            lambda s: s.update(format="wastehawk-scenario/2"),
            "format: wastehawk-scenario/2 is newer",
        ),
        (lambda s: s.update(format="wastehawk-plan/1"), "format: must be"),
        (lambda s: s.update(intervall_min=5), "intervall_min: is not a known field"),
        (lambda s: s["waste"]["peaks"].reverse(), "waste.peaks"),
        (lambda s: s["depots"][0].update(datum="utm"), "depots[0].datum"),
        (lambda s: s["depots"][0].update(datum="gcj02", lon=float("inf")), "depots[0].lon"),
    ],
)
def test_a_bad_scenario_gets_one_line_that_names_the_field(spoil, named, tmp_path):
    path = tmp_path / "town.json"
    save_scenario(with_points_listed(small_scenario(3)), path)
    content = json.loads(path.read_bytes())
    spoil(content)
    path.write_text(json.dumps(content))
    result = run("simulate", path)
    assert result.code == 2
    assert result.err.startswith(f"wastehawk: {path}: {named}")
    assert result.err.count("\n") == 1


def test_without_a_display_the_main_job_runs_in_text(tmp_path, monkeypatch):
    for name in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setattr(sys, "platform", "linux")
    monkeypatch.chdir(tmp_path)
    save_scenario(small_scenario(8), "town.json")
    (tmp_path / "wastehawk-map.html").write_text("mine")
    result = run("town.json")
    assert result.code == 0
    assert "Total" in result.out
    assert (tmp_path / "wastehawk-map.html").read_text() == "mine"
    assert "leaflet" in (tmp_path / "wastehawk-map-2.html").read_text(encoding="utf-8")


def test_simulating_loads_neither_qt_nor_the_gis_libraries(tmp_path):
    command = [sys.executable, "-X", "importtime", "-m", "wastehawk", "simulate", "--points", "5"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=True)
    loaded = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "numba" in loaded
    assert not loaded & {"PySide6", "geopandas", "osmnx", "pandas", "folium", "matplotlib"}
