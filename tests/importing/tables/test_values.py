"""Numbers, clocks and dates in single cells."""

from datetime import datetime

import pytest

from wastehawk.importing.tables.clocks import parse_window, read_clock
from wastehawk.importing.tables.dates import parse_stamp
from wastehawk.importing.tables.numbers import parse_quantity


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1,234.5", (1234.5, "")),
        ("1.234,5", (1234.5, "")),
        ("1\xa0234,5", (1234.5, "")),
        ("1'234.5", (1234.5, "")),
        ("1,234,567", (1234567, "")),
        ("0,125", (0.125, "")),
        (",5", (0.5, "")),
        ("１２．５", (12.5, "")),
        ("−3", (-3, "")),
        ("(3)", (-3, "")),
        ("3-", (-3, "")),
        ("1,5E+03", (1500, "")),
        ("240L", (240, "L")),
        ("1,1 m³", (1.1, "m3")),
        ("80 %", (80, "%")),
        *((text, None) for text in ("", "nan", "inf", "1e999", "1.2.3", "2x240", "3-5", "1 2")),
    ],
)
def test_numbers(text, expected):
    assert parse_quantity(text) == expected


@pytest.mark.parametrize(
    ("cell", "minutes"),
    [
        *((text, 510) for text in ("8:30", "08.30", "0830", "830", "8h30", "8:30:00", "8点30分")),
        *((text, 1230) for text in ("20:30", "8:30 PM", "8:30 p.m.", "下午8:30", "20.30 Uhr")),
        (8.5, 510),
        (0.25, 360),
        ("12 am", 0),
        ("24:00", 1440),
        *((text, None) for text in ("25:00", "8:75", "noonish", "")),
    ],
)
def test_clocks(cell, minutes):
    assert read_clock(cell, in_minutes=False) == minutes


@pytest.mark.parametrize(
    ("text", "window"),
    [
        *((text, (480, 840)) for text in ("08:00-14:00", "8–14", "8am to 2pm", "8:00～14:00")),
        ("2-5 pm", (840, 1020)),
        ("9-5 pm", (540, 1020)),
        ("24/7", (0, 1440)),
        ("8-12, 14-18", None),
    ],
)
def test_windows(text, window):
    assert parse_window(text, in_minutes=False) == window


@pytest.mark.parametrize(
    "cell",
    [
        "2024-03-05 14:30",
        "2024-03-05T14:30:00.000",
        "2024-03-05T14:30:00+08:00",
        "2024/3/5 14:30",
        "2024年3月5日 14时30分",
        "2024年3月5日下午2:30",
        "05.03.2024 14:30",
        "5/3/24 2:30 PM",
        "5-Mar-2024 14:30",
        "Tue, 05 Mar 2024 14:30:00 GMT",
        "March 5th, 2024 at 2:30 pm",
        "5. März 2024, 14:30",
        "5 de marzo de 2024 14:30",
        "20240305T143000Z",
        "1709649000",
        1709649000000.0,
        45356 + 14.5 / 24,
    ],
)
def test_dates(cell):
    assert parse_stamp(cell).moment(day_first=True) == datetime(2024, 3, 5, 14, 30)


@pytest.mark.parametrize("text", ["", "14:30", "2024", "5 Foo 2024", "2024-03-05 later", "1510830"])
def test_what_is_no_date(text):
    assert parse_stamp(text) is None
