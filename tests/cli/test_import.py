"""`wastehawk import` and `wastehawk readings`."""

from datetime import timedelta

import pytest

from support import shared
from support.cli import run
from support.days import audit, play
from support.lists import MONDAY, SITES, STREET, listed, written
from wastehawk.core.model.datum import from_wgs84
from wastehawk.core.model.scenario import TRUCKS, load_scenario
from wastehawk.core.model.streams import STREAMS


def run_import(folder, content, *options):
    source = written(folder, content) if isinstance(content, str) else content
    result = run("import", source, "--out", folder / "city.json", *options)
    return result, load_scenario(folder / "city.json") if result.code == 0 else None


def test_a_list_becomes_a_scenario_with_its_sites_at_the_centre(tmp_path):
    result, scenario = run_import(tmp_path, listed() + "Total,,\n", "--json")
    assert [(p["name"], p["lon"], p["lat"]) for p in result.json["points"]] == SITES
    assert result.json["skipped"] == [{"row": 6, "reason": "It has no coordinates."}]
    assert (scenario.name, scenario.currency) == ("list", "EUR")
    assert (result.json["streams"], result.json["country"]) == (["waste"], "Germany")
    for site in scenario.depots + scenario.stations:
        assert site.position == pytest.approx((7.60279725, 51.94141875), abs=1e-7)
    assert "Assumed: The depot is at the centre of the sites (--depot)." in result.err


def test_a_list_of_kitchen_and_other_bins_gets_the_papers_operation(tmp_path):
    text = listed("name,lon,lat,kitchen_kg,other_l", '"{name}",{lon},{lat},100,1000')
    result, scenario = run_import(tmp_path, text)
    assert (scenario.streams, scenario.trucks, scenario.currency) == (STREAMS, TRUCKS, "CNY")
    assert scenario.points[0].bin_kg == {"kitchen": 100, "other": 150}
    assert (scenario.waste.by_size, "--operation city" in result.err) == (None, True)
    assert run_import(tmp_path, text, "--operation", "city")[1].waste.by_size


def test_the_plain_report_names_columns_and_skipped_rows(tmp_path):
    text = listed("a,b,c,Notes", '"{name}",{lon},{lat},') + "Gate,0,0,\n"
    result, _ = run_import(tmp_path, text, "--column", "lon=B", "--column", "lat=3")
    assert "Columns: lon=b, lat=c, name=a\nNot used: Notes\nSkipped row 6: " in result.out


def test_given_sites_and_labels(tmp_path):
    options = ["--depot", "7.6,51.95", "--station", "Kitchen=7.62,51.93"]
    result, scenario = run_import(
        tmp_path, listed(), *options, "--name", "Süd", "--currency", "EUR"
    )
    assert (scenario.name, scenario.currency) == ("Süd", "EUR")
    assert scenario.depots[0].position == (7.6, 51.95)
    assert (scenario.stations[0].accepts, scenario.stations[0].lon) == (("kitchen",), 7.62)
    assert "for: Other waste." in result.err
    assert "depot was placed" not in result.err


def test_stations_for_other_streams_make_those_the_streams(tmp_path):
    text = listed("name,lon,lat,glass_kg", '"{name}",{lon},{lat},300')
    stations = ["--station", "glass=7.6,51.9", "--station", "paper=7.61,51.9"]
    _, scenario = run_import(tmp_path, text, *stations)
    assert [stream.id for stream in scenario.streams] == ["glass", "paper"]
    assert scenario.points[0].bin_kg == {"glass": 300}
    assert scenario.trucks[0].capacity_kg == {"glass": 2500, "paper": 2500}


def test_in_china_the_datum_is_warned_of_and_applies_to_the_sites_too(tmp_path):
    lon, lat = from_wgs84(113.55, 22.25, "bd09")
    text = listed(sites=[("A", lon, lat)])
    assert "--crs gcj02" in run_import(tmp_path, text)[0].err
    result, scenario = run_import(tmp_path, text, "--crs", "bd09", "--depot", f"{lon},{lat}")
    assert "mainland China" not in result.err
    for site in scenario.points + scenario.depots:
        assert site.position == pytest.approx((113.55, 22.25), abs=1e-7)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--depot", "7.6"], "--depot: cannot read"),
        (["--depot", "nan,1"], "--depot: cannot read"),
        (["--depot", "51.9,7.6"], "looks swapped"),
        (["--depot", "700,51"], "out of range"),
        (["--station", "7.6,51.9"], "Write STREAM=LON,LAT"),
        (["--crs", "mars"], "no known coordinate system"),
        (["--column", "colour=name"], "Write ROLE=COLUMN"),
        (["--column", "id=serial"], "has no column 'serial'"),
        (["--density", "glass=0.3"], "no stream is called 'glass'"),
        (["--only", "name=Zoo"], "no row has 'Zoo' in “name”. Keep one of: Großmarkt"),
        (["--only", "ward=1"], "has no column 'ward'"),
        (["--truck", "barge"], "rear-loader or crane"),
        (["--tip", "glass=7.6,51.9"], "no stream is called 'glass'"),
        (["--shift", "mornings"], "mon-fri 07:00-15:30"),
        (["--tonnes-per-week", "-1"], "tonnes_per_week"),
        (["--operation", "paper", "--truck", "crane"], "use --operation city"),
        (["--operation", "paper", "--wage", "0"], "use --operation city"),
        (["--litres", "0.5"], "no size of a container"),
        (["--density", "0"], "no density"),
        (["--currency", "x" * 20], "currency"),
        (["--roads", "missing.osm"], "missing.osm"),
    ],
)
def test_a_bad_option_is_one_message_and_writes_nothing(tmp_path, options, message):
    result, _ = run_import(tmp_path, listed(), *options)
    assert (result.code, result.out, result.err.count("\n")) == (2, "", 1)
    assert message in result.err
    assert not (tmp_path / "city.json").exists()


def test_roads_are_saved_with_the_points_and_a_far_point_is_named(tmp_path):
    roads = written(tmp_path, STREET, "streets.osm")
    result, scenario = run_import(tmp_path, listed() + "Farm,7.65,51.94\n", "--roads", roads)
    assert scenario.roads is not None
    assert "Farm" in result.err
    assert "Hafen" not in result.err


def test_the_list_is_never_overwritten(tmp_path):
    path = written(tmp_path, listed())
    assert run("import", path, "--out", path).code == 2
    assert path.read_text(encoding="utf-8") == listed()


def test_readings_become_the_waste(tmp_path):
    run_import(tmp_path, listed(sites=SITES[:1]))
    lines = [f"p1;{MONDAY + timedelta(days=i):%d/%m/%Y};{i % 5}" for i in range(8)]
    log = written(tmp_path, "\n".join(["bin;date;level", *lines]), "log.csv")
    command = "readings", log, tmp_path / "city.json", "--out", tmp_path / "sensed.json"
    assert "--day-first" in run(*command).err
    assert "--scale" in run(*command, "--day-first").err
    result = run(*command, "--day-first", "--scale", "5", "--json")
    assert result.json["bins"][0]["kg_per_day"] == pytest.approx(36, abs=0.01)
    options = "--day-first", "--scale", "5", "--replay", "--from", "2024-03-06", "--days", "2"
    assert "Readings: 8, from 2024-03-04 to 2024-03-11" in run(*command, *options).out
    day = run("simulate", tmp_path / "sensed.json", "--json", "--effort", "0.05").json
    assert (day["kg"]["initial"], day["kg"]["generated"]) == pytest.approx((72, 72), abs=0.01)


@pytest.mark.parametrize(
    ("name", "count", "skipped", "first"),
    [
        ("blantyre_skips.csv", 53, 0, (35.05063, -15.77515)),
        ("blantyre_skips.xlsx", 53, 0, (35.05063, -15.77515)),
        ("madrid_aceite.csv", 119, 0, (-3.70757, 40.40065)),
        ("muenster_glas.csv", 249, 1, (7.60637, 51.94185)),
        ("muenster_glas.geojson", 249, 0, (7.60637, 51.94185)),
    ],
)
def test_real_lists_import_with_no_options_and_play_a_day(tmp_path, name, count, skipped, first):
    result, scenario = run_import(tmp_path, shared(f"data/points/{name}"), "--json")
    assert (len(scenario.points), len(result.json["skipped"])) == (count, skipped)
    assert scenario.points[0].position == pytest.approx(first, abs=1e-5)
    log = play(scenario.replace(effort=0.02, days=10))
    audit(log)
    assert log.services


def test_a_real_log_imports_with_no_options(tmp_path):
    run_import(tmp_path, shared("data/fill/wyndham_bins.csv"))
    log, city = shared("data/fill/wyndham_daily_fill.csv"), tmp_path / "city.json"
    result = run("readings", log, city, "--out", city, "--json").json
    assert (len(result["bins"]), result["scale"]) == (33, 10)
    assert result["readings"] + len(result["skipped"]) == 31_427
