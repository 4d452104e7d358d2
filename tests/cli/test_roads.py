import json

import pytest

from support.cli import run
from support.overpass import stand_in
from support.roads import scenario_at, write_osm
from wastehawk import add_roads
from wastehawk.core.model.scenario import load_scenario, save_scenario


@pytest.fixture(autouse=True)
def server(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_osm(tmp_path / "town.osm")
    save_scenario(scenario_at((1, 0), (1, -5)), "town.json")
    with stand_in(monkeypatch, tmp_path / "cache") as server:
        yield server


def test_roads_from_a_file_with_points_along_them():
    result = run("roads", "town.json", "--file", "town.osm", "--generate", "7", "--out", "a.json")
    assert result.code == 0
    assert "p2: Outside the road network, 556 m" in result.out
    assert "signs in the street come first" in result.err
    saved = load_scenario("a.json")
    assert (saved.roads.source, saved.point_count) == ("town.osm", 9)


def test_moving_generated_sites_from_under_saved_rounds_is_warned_of():
    stale = "The rounds were planned for where the sites were. Plan them again."

    def warns(scenario, **options):
        return stale in add_roads(scenario, "town.osm", **options).warnings

    listed = load_scenario("town.json")
    generated = add_roads(listed, "town.osm", generate=3).scenario
    planned = generated.replace(schedule={"rounds": []})
    assert warns(planned, generate=3)
    assert not warns(planned)
    assert not warns(generated, generate=3)
    assert not warns(listed.replace(schedule={"rounds": []}), generate=3)  # no site moves

    save_scenario(planned, "planned.json")
    command = "roads", "planned.json", "--file", "town.osm", "--generate", "3", "--out", "a.json"
    assert stale in run(*command).out
    assert stale in run(*command, "--json").json["warnings"]


def test_a_download_into_the_same_scenario(server):
    options = "--download", "--endpoint", f"{server.url}/interpreter", "--json"
    (far,) = json.loads(run("roads", "town.json", *options, "--out", "town.json").out)["far_places"]
    assert (far["id"], far["gap_m"], far["outside"]) == ("p2", 556.0, True)
    assert load_scenario("town.json").roads.source == "OpenStreetMap"


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("--out a.json", "either --file"),
        ("--file town.osm --download --out a.json", "either --file"),
        ("--file town.osm --endpoint x --out a.json", "--endpoint"),
        ("--file none.osm --out a.json", "none.osm: cannot be read"),
        ("--file town.osm --out town.osm", "a file being read"),
        ("--download --out none/a.json", "cannot be written"),
    ],
)
def test_bad_options_change_nothing(tmp_path, server, options, words):
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    result = run("roads", "town.json", *options.split())
    assert (result.code, server.asked) == (2, [])
    assert words in result.err
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before
