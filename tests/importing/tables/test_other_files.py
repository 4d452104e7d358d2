"""Workbooks, map files and archives, and the limits on all files."""

import gzip
import io
import json
import zipfile
from datetime import time

import geopandas
import numpy as np
import openpyxl
import osmium
import pytest
import shapely

from support.lists import POSITIONS, SITES, imported, listed, positions, sites, warned, written
from wastehawk.core.errors import InputError
from wastehawk.importing.points.read import open_points, read_points


def zipped(files):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def workbook(folder, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(folder / "list.xlsx")
    return folder / "list.xlsx"


def layer(crs=4326):
    names = {"name": [site[0] for site in SITES]}
    return geopandas.GeoDataFrame(names, geometry=shapely.points(POSITIONS), crs=4326).to_crs(crs)


def shapefile(folder, frame, *, without=(), **options):
    frame.to_file(folder / "bins.shp", **options)
    parts = [path for path in folder.glob("bins.*") if path.suffix not in without]
    return {f"export/{path.name.upper()}": path.read_bytes() for path in parts}


def test_a_workbook_with_notes_titles_and_typed_cells(tmp_path):
    header = [None, "ID", "Name", "Lon", "Lat", "Opens", "Closes"]
    rows = [[None, 100 + i, *site, time(8), time(12, 30)] for i, site in enumerate(SITES)]
    notes = [["Location of bins"], ["Ask the depot"]]
    path = workbook(tmp_path, Notes=notes, Bins=[[], ["Our bins"], header, *rows], Empty=[])
    result = read_points(open_points(path))
    assert (sites(result), result.rows) == (SITES, (4, 5, 6, 7))
    assert (result.points[0].id, result.points[0].window_min) == ("100", (480, 750))
    assert warned(result, "Only “Bins” was read", "Notes, Empty")


def test_a_sheet_is_chosen_by_name_or_number(tmp_path):
    header = ("name", "lon", "lat")
    path = workbook(tmp_path, North=[header, *SITES[:1]], South=[header, *SITES[1:]])
    for sheet in ("south", "2"):
        assert sites(read_points(open_points(path, sheet))) == SITES[1:]
    with pytest.raises(InputError, match=r"no sheet or layer 'West'.*North, South"):
        open_points(path, "West")


@pytest.mark.parametrize("crs", [4326, 25832, 3857])
def test_a_geopackage_in_any_system(tmp_path, crs):
    path = tmp_path / "city.gpkg"
    layer(3857).buffer(50).to_file(path, layer="areas")
    layer(crs).to_file(path, layer="bins")
    result = read_points(open_points(path))
    assert positions(result) == pytest.approx(POSITIONS, abs=1e-7)
    assert warned(result, "Only “bins” was read")


@pytest.mark.parametrize(("encoding", "without"), [("utf-8", ()), ("cp1252", (".cpg",))])
def test_a_zipped_shapefile(tmp_path, encoding, without):
    files = shapefile(tmp_path, layer(25832), encoding=encoding, without=without)
    files |= {"readme.txt": "Bins", "__MACOSX/export/._BINS.SHP": "junk"}
    result = imported(tmp_path, zipped(files), "list.zip")
    assert positions(result) == pytest.approx(POSITIONS, abs=1e-7)
    assert [point.name for point in result.points] == [site[0] for site in SITES]


def test_a_chinese_shapefile_without_its_code_page(tmp_path):
    frame = layer().iloc[:2].assign(name=["拱北口岸", "吉大市场"]).rename(columns={"name": "名称"})
    files = shapefile(tmp_path, frame, encoding="gbk", without=(".cpg",))
    result = imported(tmp_path, zipped(files), "list.zip")
    assert [point.name for point in result.points] == ["拱北口岸", "吉大市场"]


def test_a_projected_shapefile_without_its_system_needs_one(tmp_path):
    content = zipped(shapefile(tmp_path, layer(25832), without=(".prj",)))
    with pytest.raises(InputError, match=r"not degrees.*--crs"):
        imported(tmp_path, content, "list.zip")
    result = imported(tmp_path, content, "list.zip", crs="25832")
    assert positions(result) == pytest.approx(POSITIONS, abs=1e-7)


def test_a_loose_shapefile_is_read_with_the_files_beside_it(tmp_path):
    shapefile(tmp_path, layer())
    assert sites(read_points(open_points(tmp_path / "bins.shp"))) == SITES
    (tmp_path / "bins.shx").unlink()
    with pytest.raises(InputError, match=r"lacks its \.shx"):
        open_points(tmp_path / "bins.shp")


def test_old_geojson_names_its_projection(tmp_path):
    result = imported(tmp_path, layer(25832).to_json(), "list.geojson")
    assert positions(result) == pytest.approx(POSITIONS, abs=1e-7)
    assert result.crs == "EPSG:25832"


KML = '<kml xmlns="http://www.opengis.net/kml/2.2"><Document>{}</Document></kml>'


@pytest.mark.parametrize(("form", "more_folders"), [("kml", 1), ("kmz", 0), ("utf-16", 2000)])
def test_all_folders_of_a_kml_file(tmp_path, form, more_folders):
    marks = [
        f"<Folder><name>F</name><Placemark><name>{name}</name>"
        '<ExtendedData><Data name="capacity_kg"><value>100</value></Data></ExtendedData>'
        f"<Point><coordinates>{lon},{lat},0</coordinates></Point></Placemark></Folder>"
        for name, lon, lat in SITES
    ]
    text = KML.format("".join(marks) + "<Folder></Folder>" * more_folders)
    content = {"kml": text, "kmz": zipped({"doc.kml": text}), "utf-16": text.encode("utf-16")}
    result = imported(tmp_path, content[form], "list.kml")
    assert sites(result) == SITES
    assert result.points[3].bin_kg == {"kitchen": 40, "other": 60}


OSM = """<?xml version="1.0" encoding="UTF-8"?>
<osm version="0.6">
<node id="1" lon="113.54" lat="22.24"><tag k="amenity" v="recycling"/>
 <tag k="name" v="玻璃"/></node>
<node id="2" lon="113.55" lat="22.24"><tag k="amenity" v="bench"/></node>
<node id="3" lon="113.56" lat="22.25"><tag k="amenity" v="waste_basket"/></node>
<node id="4" lon="113.57" lat="22.25"><tag k="amenity" v="recycling"/>
 <tag k="recycling_type" v="centre"/></node>
<node id="5" lon="113.55" lat="22.26"/>
<way id="1"><nd ref="2"/><nd ref="5"/><nd ref="2"/><tag k="amenity" v="waste_disposal"/></way>
</osm>"""


@pytest.mark.parametrize("suffix", ["osm", "osm.pbf"])
def test_the_containers_of_an_osm_file(tmp_path, suffix):
    path = tmp_path / f"copy.{suffix}"
    with osmium.SimpleWriter(path) as writer:
        for entity in osmium.FileProcessor(written(tmp_path, OSM, "city.osm")):
            writer.add(entity)
    result = read_points(open_points(path))
    assert [(p.id, p.name) for p in result.points] == [("n1", "玻璃"), ("n3", ""), ("w1", "")]
    assert positions(result) == pytest.approx(
        np.array([(113.54, 22.24), (113.56, 22.25), (113.55, 22.25)])
    )
    assert "n4 is a recycling centre" in result.skipped[0].reason
    assert not result.ask_datum, "OpenStreetMap is WGS-84 in China too"


def test_the_most_points_are_read_and_one_more_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr("wastehawk.importing.points.read.MAX_POINTS", 3)
    assert len(imported(tmp_path, listed(sites=SITES[:3])).points) == 3
    with pytest.raises(InputError, match=r"has 4 sites, above the limit of 3.*--only"):
        imported(tmp_path, listed())


TOO_MUCH = {
    "rows": (lambda: "lon,lat\n" + "7.6,51.9\n" * 1_400_000, "more than 250,000 rows"),
    "columns": (lambda: "lon,lat" + ",a" * 1500 + "\n7.6,51.9\n", "more than 1,000 columns"),
    "keys": (lambda: json.dumps([{f"k{i}": 1} for i in range(1500)]), "more than 1,000 columns"),
    "arrays": (lambda: "[" * 100_000, "nested more than"),
    "objects": (lambda: "[" + '{"a":' * 50 + "1" + "}" * 50 + "]", "nested more than"),
    "digits": (lambda: f'[{{"lon": {"1" * 5000}}}]', "absurdly long number"),
    "a zip bomb": (lambda: zipped({"a.csv": bytes(25 * 2**20)}), "unpacks to far more"),
    "a gzip bomb": (lambda: gzip.compress(bytes(25 * 2**20), 6), "unpacks to far more"),
    "zips in zips": (
        lambda: zipped({"a.zip": zipped({"b.zip": zipped({"c.csv": listed()})})}),
        "archives within archives",
    ),
    "entities": (lambda: '<!DOCTYPE kml [<!ENTITY a "aaaa">]><kml>&a;</kml>', "no format"),
    "elements": (lambda: KML.format("<Document>" * 5000 + "</Document>" * 5000), "cannot be read"),
}


@pytest.mark.parametrize("kind", TOO_MUCH)
def test_absurd_input_is_refused(tmp_path, kind):
    make, message = TOO_MUCH[kind]
    with pytest.raises(InputError, match=message):
        imported(tmp_path, make())


def test_a_workbook_with_a_far_off_cell_is_refused_unread(tmp_path):
    book = openpyxl.Workbook()
    book.active["A1"], book.active["ZZ1000000"] = "name", "stray"
    book.save(tmp_path / "list.xlsx")
    with pytest.raises(InputError, match="more than 20,000,000 cells"):
        open_points(tmp_path / "list.xlsx")
