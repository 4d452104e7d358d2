"""The exports of a real day hold what is still to do, and what is left."""

import csv
import json
import zipfile

import pytest
from pypdf import PdfReader

import wastehawk
from support.chromium import phone
from support.crews import town
from wastehawk.reports.crew import crew_shifts
from wastehawk.reports.export import FORMATS
from wastehawk.reports.rest_of_day import RestOfDay

NOW = "2025-03-24 07:00:20"


@pytest.fixture(scope="module")
def day(tmp_path_factory):
    """All five sites are full. A has just been emptied, and E needs a crane that no truck has."""
    folder = tmp_path_factory.mktemp("day")
    city = town()
    *plain, lifted = city.points
    points = [*plain, lifted.replace(skills=["crane"])]
    city = city.replace(points=points, fleet="own", effort=0.05)
    rows = [f"{site},other,2025-03-24 06:00,95" for site in "ABCDE"]
    (folder / "levels.csv").write_text("\n".join(["bin,stream,time,fill_percent", *rows]))
    journal = folder / "journal.db"
    how = {"readings": folder / "levels.csv", "timezone": "Europe/Amsterdam"}
    first = wastehawk.plan_day(city, journal, at="2025-03-24 06:30", **how)
    truck = next(r.truck for r in first.routes if "A" in [stop.point for stop in r.stops])
    wastehawk.mark(city, journal, "A", truck=truck, at=NOW)
    plan = wastehawk.plan_day(city, journal, at=NOW)
    return plan, wastehawk.crew_links(city, journal, "https://example.org", at=NOW)


def test_the_tables_hold_the_rest_of_the_day_under_its_date(day):
    plan, _ = day
    stops = wastehawk.table(plan, "stops")
    assert sorted(stops.place[stops.task == "collect"]) == ["B", "C", "D"]
    assert (set(stops.date), stops.start.min()) == ({"2025-03-24"}, "07:00")
    left = wastehawk.table(plan, "unserved")
    assert (list(left.place), list(left.reason)) == (["E"], [plan.left[0].reason])
    layers = [wastehawk.to_folium(of).get_root().render() for of in (plan, plan.log)]
    assert [text.count("Site A") for text in layers] == [1, 2]  # as a site, and as a stop


def test_every_format_of_a_run_names_what_is_left(day, tmp_path):
    plan, links = day
    for row in (row for row in FORMATS if row.subject in ("run", "papers")):
        path = tmp_path / f"{row.what}{row.suffixes[0]}"
        notes = wastehawk.export(plan, path, row.what, links=links)
        assert notes[0].startswith("Due, and on no route (1): Site E.")
    sheets = " ".join(page.extract_text() for page in PdfReader(tmp_path / "sheets.pdf").pages)
    assert ("24 Mar 2025" in sheets, "Site B" in sheets, "Site A" in sheets) == (True, True, False)
    features = json.loads((tmp_path / "gis.geojson").read_bytes())["features"]
    assert "A" not in {feature["properties"].get("place") for feature in features}


def test_each_sheet_gets_the_link_of_its_own_shift(day):
    plan, links = day
    mornings = {link.truck: link.url for link in links if link.start.hour == 7}
    shifts = crew_shifts(RestOfDay(plan, links=links))
    assert shifts
    assert [shift.link for shift in shifts] == [mornings[shift.truck.id] for shift in shifts]
    with pytest.raises(wastehawk.InputError, match="only a real day"):
        wastehawk.export(plan.log, "sheets.pdf", links=links)


def test_the_marks_of_an_exported_page_include_its_unloads(day, tmp_path):
    plan, _ = day
    route = plan.routes[0]
    wastehawk.export(plan, tmp_path / "pages.zip", truck=route.truck)
    with zipfile.ZipFile(tmp_path / "pages.zip") as archive:
        page = tmp_path / archive.extract(archive.namelist()[0], tmp_path)
    with phone(tmp_path) as screen:
        screen.open(page)
        while screen.value("finished.hidden || !finished.offsetParent"):
            screen.tap("#done")
        screen.tap("#save")
        screen.wait_for_download()
    (saved,) = tmp_path.glob("marks_2025-03-24_*.csv")
    places = {row["bin"] for row in csv.DictReader(saved.read_text("utf-8-sig").splitlines())}
    assert places == {stop.point or stop.station for stop in route.stops} > {"tip"}
