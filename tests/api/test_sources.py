"""Lists, logs and roads, from files and from memory, with the commands' options as keywords."""

import geopandas
import numpy as np
import osmnx
import pandas
import pytest
import shapely

import wastehawk
from support.cli import run
from support.lists import POSITIONS, listed, written
from wastehawk import InputError, add_readings, add_roads, import_points


@pytest.fixture
def bins(folder):
    return pandas.read_csv("bins.csv")


def on_a_map(bins):
    places = geopandas.points_from_xy(bins["lon"], bins["lat"])
    return geopandas.GeoDataFrame(bins[["id", "name"]], geometry=places, crs=4326)


def test_a_frame_gives_what_its_file_does(bins):
    assert import_points(bins, name="bins") == import_points(path="bins.csv")


@pytest.mark.parametrize(
    "crs", [4326, 25832, 3857, 31467, "+proj=tmerc +lat_0=52 +lon_0=7.5 +datum=WGS84 +units=us-ft"]
)
def test_a_geodataframe_may_be_in_any_crs(bins, crs):
    frame = on_a_map(bins).to_crs(crs).rename_geometry("where").set_index("id")
    scenario = import_points(frame, depot=frame.geometry.iloc[2], tip=(7.61, 51.95)).scenario
    assert [point.id for point in scenario.points] == ["S1", "S2", "S3", "S4"]
    assert np.array([p.position for p in scenario.points]) == pytest.approx(POSITIONS, abs=1e-6)
    assert scenario.depots[0].position == pytest.approx(POSITIONS[2], abs=1e-6)
    assert scenario.stations[0].position == (7.61, 51.95)


def test_rows_without_a_place_are_named_by_their_number(bins):
    frame = on_a_map(bins).assign(litres=pandas.array([240, None, 660, 660], dtype="Int64"))
    frame.loc[2, "geometry"] = None
    frame.loc[3, "geometry"] = shapely.Point()
    scenario, skipped, _ = import_points(frame.set_axis([7, 7, 3, 1]))
    assert [row for row, _ in skipped] == [3, 4]
    assert [point.containers_of("waste").litres for point in scenario.points] == [240, None]


def test_keywords_do_what_the_commands_options_do(folder):
    rows = [f"{7.6 + i / 100},51.9,{kind},{i % 3}" for i, kind in enumerate(["glass", "paper"] * 3)]
    written(folder, "\n".join(["a,b,fraction,ward", *rows]))
    flags = "--only ward=1 --only ward=2 --column lon=a --column lat=b --depot 7.6,51.91 "
    flags += "--tip glass=7.7,51.9 --truck glass=crane --truck small --tonnes-per-week paper=2 "
    flags += "--wage 30 --density 0.2 --litres 660 --currency SEK --shift 06:00-14:00"
    assert run("import", "list.csv", "--out", "city.json", *flags.split()).code == 0
    result = import_points(
        "list.csv",
        only={"ward": [1, 2]},
        column={"lon": "a", "lat": 2},
        depot=(7.6, 51.91),
        tip={"glass": (7.7, 51.9)},
        truck=["glass=crane", "small"],
        tonnes_per_week={"paper": 2},
        wage=30,
        density=0.2,
        litres=660,
        currency="SEK",
        shift="06:00-14:00",
    )
    assert result.scenario == wastehawk.load_scenario("city.json")
    assert len(result.scenario.points) == 4


@pytest.mark.parametrize("fraction", ["", "glass", "litter bin"])
def test_the_papers_operation_has_its_two_streams_whatever_the_list(folder, fraction):
    written(folder, listed("name,lon,lat,type", '"{name}",{lon},{lat},' + fraction))
    scenario = import_points("list.csv", operation="paper").scenario
    assert [stream.id for stream in scenario.streams] == ["kitchen", "other"]
    assert [truck.id for truck in scenario.trucks] == ["own", "hired"]
    assert (scenario.currency, scenario.waste.by_size, len(scenario.points)) == ("CNY", None, 4)


@pytest.mark.parametrize("operation", ["paper", "city"])
def test_a_stream_may_have_several_stations(bins, operation):
    given = ["kitchen=7.61,51.9", "kitchen=7.62,51.9", "other=7.63,51.9"]
    stations = import_points(bins, station=given, operation=operation).scenario.stations
    found = sorted((station.lon, *station.accepts) for station in stations)
    assert found == [(7.61, "kitchen"), (7.62, "kitchen"), (7.63, "other")]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"source": [1, 2]}, "cannot read a list"),
        ({"source": None}, "give one list"),
        ({"source": pandas.DataFrame()}, "no rows"),
        ({"depot": (51.9, 7.6)}, "^depot: .* looks swapped"),
        ({"depot": 7.6}, "^depot: cannot read"),
        ({"tonnes_per_week": {"waste": None}}, "^tonnes_per_week: cannot read"),
        ({"operation": "Paper"}, "city, paper"),
        ({"capacity_unit": "gallons"}, "kg, l, m3"),
        ({"only": {"name": []}}, "no value"),
        ({"sheet": "2"}, "no sheet"),
        ({"roads": 5}, "osmnx graph"),
    ],
)
def test_bad_input_is_named_as_the_script_wrote_it(bins, options, message):
    with pytest.raises(InputError, match=message):
        import_points(**{"source": bins} | options)


@pytest.mark.parametrize(
    "step",
    [
        wastehawk.simulate,
        lambda city: add_readings(city, "weighings.csv"),
        lambda city: add_roads(city, "streets.osm"),
        lambda city: wastehawk.run_study("interval", city),
    ],
)
def test_a_result_in_place_of_its_scenario_is_refused_with_the_remedy(bins, step):
    with pytest.raises(InputError, match=r"its \.scenario"):
        step(import_points(bins))


def test_a_log_in_a_frame_gives_the_rates_that_its_file_does(bins):
    city = import_points(bins).scenario
    log = pandas.read_csv("weighings.csv", parse_dates=["date"], index_col="date")
    result = add_readings(city, log)
    assert result.scenario == add_readings(city, "weighings.csv").scenario
    assert [each.kg_per_day for each in result.bins] == pytest.approx([10, 20, 30, 40], rel=0.1)


def test_times_with_a_zone_and_levels_in_words(bins):
    times = pandas.date_range("2025-03-03 06:00", periods=12, freq="D", tz="UTC")
    log = pandas.DataFrame({"bin": "S1", "time": times, "level": ["low", "half", "high"] * 4})
    words = {"low": 10, "half": 50, "high": 90}
    city = import_points(bins).scenario
    result = add_readings(city, log, scale=words, timezone="Europe/Berlin", kind="levels")
    (readings,) = result.scenario.points[0].readings
    assert list(readings.fill[:3]) == pytest.approx([0.1, 0.5, 0.9])
    assert readings.at_min[0] % 1440 == 7 * 60


def test_with_roads_nothing_warns_of_estimated_distances(bins):
    def warns(**options):
        return any("estimated" in warning for warning in import_points(bins, **options).warnings)

    assert (warns(), warns(roads="streets.osm")) == (True, False)


@pytest.mark.parametrize("is_projected", [False, True])
def test_an_osmnx_graph_gives_the_streets_of_its_file(bins, is_projected):
    def km(source):
        city = add_roads(import_points(bins).scenario, source).scenario
        return city.roads.unpacked.length_km.sum()

    graph = osmnx.graph_from_xml("streets.osm")
    graph = osmnx.project_graph(graph) if is_projected else graph
    assert km(graph) == pytest.approx(km("streets.osm"), rel=1e-3)
