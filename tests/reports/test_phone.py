import csv
import zipfile
from dataclasses import replace

import pytest

from support.chromium import phone
from support.exports import HOSTILE, signed_day, worked_day
from wastehawk.core.errors import InputError
from wastehawk.core.log.excerpt import Excerpt, Selection
from wastehawk.core.log.records import Duty
from wastehawk.reports.crew import crew_shifts
from wastehawk.reports.export import export
from wastehawk.reports.phone import navigator_links


def test_a_driver_marks_a_shift_in_chromium_and_saves_the_marks(tmp_path):
    export(signed_day(), tmp_path / "shift.html", "phone")
    with phone(tmp_path) as screen:
        screen.open(tmp_path / "shift.html")
        assert "2" in screen.text(".leaflet-marker-pane")  # the whole round, not the depot alone
        screen.tap("#done")  # setting off
        assert "Ring twice" in screen.text("#place")
        assert screen.text("#way").startswith("east along South St, 110 m")
        assert "South St" in screen.text("#map")
        assert screen.value("navigate.href").startswith("geo:-0.000100,10.001000")
        for control in ".fill :nth-child(4)", "#done", ".fill :nth-child(6)", "#blocked":
            screen.tap(control)
        screen.tap("#reasons > :nth-child(2)")
        screen.open(tmp_path / "shift.html")
        assert screen.text("#count") == "2 of 3"
        assert screen.text("#place").count(HOSTILE) == 2
        assert screen.value("[document.images.length, document.body.scrollWidth]") == [0, 360]
        for control in (
            "#blocked",
            "#block",
            "#all",
            "#list > :nth-child(4)",
            "#undo",
            "#done",
            "#save",
        ):
            screen.tap(control)
        screen.wait_for_download()
    assert screen.told("Runtime.exceptionThrown") == []
    asked = {each["request"]["url"][:5] for each in screen.told("Network.requestWillBeSent")}
    assert asked <= {"file:", "data:", "blob:"}
    (saved,) = tmp_path.glob("marks_2025-03-06_*_own-1.csv")
    rows = list(csv.DictReader(saved.read_text(encoding="utf-8-sig").splitlines()))
    assert [(row["bin"], row["stream"], row["status"], row["fill_percent"]) for row in rows] == [
        ("p1", "other", "emptied", "75"),
        ("p2", "other", "blocked", "125"),
        ('a,"b"', "other", "emptied", ""),
    ]
    assert [row["reason"] for row in rows] == ["", "The street is closed", ""]


def test_without_scripts_the_page_lists_its_stops_with_links(tmp_path):
    export(signed_day(), tmp_path / "shift.html", "phone")
    with phone(tmp_path) as screen:
        screen.call("Emulation.setScriptExecutionDisabled", value=True)
        screen.open(tmp_path / "shift.html")
        shown = screen.text("body")
        links = screen.value("[...document.querySelectorAll('.collect a')].map(a => a.href)")
        assert screen.value("[document.images.length, document.body.scrollWidth]") == [0, 360]
    assert shown.index("east along South St") < shown.index("Ring twice") < shown.index("2. 5 High")
    assert HOSTILE in shown
    assert len(links) == 6
    assert links[0].startswith("https://maps.apple.com/?daddr=-0.000100,10.001000&")
    assert links[1].startswith("geo:-0.000100,10.001000")


def test_each_shift_has_a_page_with_its_own_stops_alone(tmp_path):
    with pytest.raises(InputError, match=r"these are 2\. Choose one truck .* \.zip"):
        export(worked_day(), tmp_path / "day.html", "phone")
    export(worked_day(), tmp_path / "day.zip")
    with zipfile.ZipFile(tmp_path / "day.zip") as archive:
        pages = {name: archive.read(name) for name in archive.namelist()}
    assert {name: (b"sofa" in page, b"HYPERLINK" in page) for name, page in pages.items()} == {
        "day-1_0900_own-1.html": (False, True),
        "day-1_1200_hired-1.html": (True, False),
    }


def test_two_shifts_of_one_truck_are_numbered_apart():
    log, later = worked_day(), 300
    again = {
        name: tuple(_later(record, later) for record in getattr(log, name) if record.truck == 0)
        for name in ("tours", "legs", "services", "unloads")
    }
    twice = {name: getattr(log, name) + records for name, records in again.items()}
    log = replace(log, **twice, duties=(Duty(0, 480, 840), Duty(0, 840, 1200)))
    shifts = crew_shifts(Excerpt(log, Selection("own-1")))
    assert [shift.when for shift in shifts] == ["08:00 – 14:00", "14:00 – 20:00"]
    assert [[s.number for s in shift.stops if s.number] for shift in shifts] == [[1, 2, 3]] * 2


def _later(record, minutes):
    names = getattr(record, "_fields", None) or record.__struct_fields__
    return type(record)(
        *(getattr(record, n) + minutes if "_min" in n else getattr(record, n) for n in names)
    )


def test_the_navigator_gets_the_datum_that_it_expects():
    # Tiananmen, as GPS and as China's maps give it.
    link = navigator_links((116.391250, 39.907330), "A, B & C", home=(116.4, 39.9))["other"]
    lon, lat, name = link.partition("to=")[2].partition("&")[0].split(",")
    assert (float(lon), float(lat)) == pytest.approx((116.39749, 39.90873), abs=3e-5)
    assert name == "A%20%20B%20%26%20C"
    assert navigator_links((24.94, 60.17), "", home=(24.9, 60.2)) == {
        "apple": "https://maps.apple.com/?daddr=60.170000,24.940000&dirflg=d",
        "other": "geo:60.170000,24.940000?q=60.170000,24.940000",
    }
