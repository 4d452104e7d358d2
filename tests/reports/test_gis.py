import geopandas
import gpxpy
import pytest
import shapely

from support import shared
from support.days import play
from support.exports import (
    CHINESE,
    FORMULA,
    HOSTILE,
    signed_day,
    street_day,
    worked_day,
    worked_day_with,
)
from wastehawk.core.log.excerpt import Excerpt, Selection
from wastehawk.core.model.scenario import load_scenario
from wastehawk.reports.crew import crew_shifts
from wastehawk.reports.export import export


def read_layer(path, layer):
    if path.suffix == ".gpkg":
        return geopandas.read_file(path, layer=layer)
    return geopandas.read_file(path, where=f"layer = '{layer}'")


@pytest.mark.parametrize("name", ["day.geojson", "day.gpkg"])
def test_a_gis_reads_routes_stops_and_unserved_requests(tmp_path, name):
    export(worked_day_with(window_of_d=(400, 401)), tmp_path / name)
    routes, stops, unserved = (
        read_layer(tmp_path / name, n) for n in ("routes", "stops", "unserved")
    )
    assert routes.crs.to_epsg() == 4326
    assert routes[["truck", "km", "distances"]].to_numpy().tolist() == [
        ["own-1", 16, "estimated"],
        ["hired-1", 20, "estimated"],
    ]
    assert shapely.get_coordinates(routes.geometry[0])[:, 0].tolist() == [0, 4, 6, 8, 2, 1, 0]
    collected = stops[stops["task"] == "collect"]
    assert collected["name"].tolist() == [HOSTILE, FORMULA, CHINESE, "sofa"]
    assert collected["stop"].tolist() == [1, 2, 3, 1]
    assert collected["kg_other"].tolist() == [150, 0, 0, 390]
    assert collected.geometry.x.tolist() == [4, 6, 8, 10]
    assert unserved["place"].tolist() == ["D"]


def test_a_route_on_streets_is_as_long_as_the_distance_charged(tmp_path):
    export(street_day(), tmp_path / "day.geojson")
    routes = read_layer(tmp_path / "day.geojson", "routes")
    assert set(routes["distances"]) == {"road"}
    lengths_km = routes.to_crs(routes.estimate_utm_crs()).length / 1000
    assert lengths_km.tolist() == pytest.approx(routes["km"].tolist(), rel=0.01)


def test_a_geopackage_replaces_the_last_one_whole(tmp_path):
    export(worked_day_with(window_of_d=(400, 401)), tmp_path / "day.gpkg")
    export(worked_day(), tmp_path / "day.gpkg", selection=Selection("hired-1"))
    counts = [len(read_layer(tmp_path / "day.gpkg", n)) for n in ("routes", "stops", "unserved")]
    assert counts == [1, 4, 0]
    assert [file.name for file in tmp_path.iterdir()] == ["day.gpkg"]


def test_a_navigator_reads_a_route_and_a_track_for_each_tour(tmp_path):
    export(worked_day_with(name="Bell \x07 & Co"), tmp_path / "day.gpx")
    gpx = gpxpy.parse((tmp_path / "day.gpx").read_text(encoding="utf-8"))
    assert (gpx.version, gpx.name) == ("1.1", "Bell   & Co")
    assert [route.name for route in gpx.routes] == ["own 1, tour 1", "hired 1, tour 1"]
    names = ["depot", f"1 {HOSTILE}", f"2 {FORMULA}", f"3 {CHINESE}", "K", "O", "depot"]
    assert [point.name for point in gpx.routes[0].points] == names
    assert gpx.routes[0].points[1].description == "09:08 · Collect · 150 kg"
    assert [point.longitude for point in gpx.tracks[1].segments[0].points] == [20, 10, 1, 0]


@pytest.mark.parametrize("name", ["a.geojson", "a.gpkg", "a.gpx", "a.csv", "a.html"])
def test_what_is_made_from_openstreetmap_says_so(tmp_path, name):
    export(signed_day(), tmp_path / name)
    assert b"OpenStreetMap contributors" in (tmp_path / name).read_bytes()
    if name == "a.gpx":
        gpx = gpxpy.parse((tmp_path / name).read_text(encoding="utf-8"))
        assert gpx.copyright_license == "https://www.openstreetmap.org/copyright"
        assert gpx.routes[0].points[2].comment == "5 High St"
    if name != "a.html":
        export(worked_day(), tmp_path / name)
        assert b"OpenStreetMap" not in (tmp_path / name).read_bytes()


@pytest.mark.parametrize("case", ["duplicate_unload", "collects_nothing", "closed_station"])
def test_stops_match_the_log_row_for_row(tmp_path, case):
    log = play(load_scenario(shared(f"cases/days/{case}.json")))
    counted = [v for v in log.services + log.unloads if v.start_min >= log.counted_from_min]
    visits = sorted((log.trucks[v.truck].id, log.places[v.place].id) for v in counted)
    export(log, tmp_path / "day.geojson")
    stops = read_layer(tmp_path / "day.geojson", "stops")
    stops = stops[stops["task"].isin(["collect", "unload"])]
    assert sorted(zip(stops["truck"], stops["place"], strict=True)) == visits != []
    on_sheets = [call.stop for shift in crew_shifts(Excerpt(log)) for call in shift.calls]
    assert sorted((s.truck.id, s.place.id) for s in on_sheets if s.kg is not None) == visits
    export(log, tmp_path / "day.gpx")
    routes = gpxpy.parse((tmp_path / "day.gpx").read_text(encoding="utf-8")).routes
    assert sum(" kg" in point.description for r in routes for point in r.points) == len(visits)
