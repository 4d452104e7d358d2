"""The optional columns, and rows that repeat each other."""

import pytest

from support.lists import imported, listed, warned
from wastehawk.core.errors import InputError


def with_columns(folder, header, *cells, **choices):
    """Import a list with more columns, whose cells are given row by row."""
    rows = [f"7.60{i + 1};51.9412;{row}" for i, row in enumerate(cells)]
    return imported(folder, "\n".join([f"lon;lat;{header}", *rows]), **choices)


def field(result, name):
    return [getattr(point, name) for point in result.points]


@pytest.mark.parametrize(
    ("header", "cells", "kitchen_kg", "other_kg"),
    [
        ("kitchen_capacity_kg;other_capacity_kg", "100;250", 100, 250),
        ("kitchen_kg;other_kg", "0;250", 0, 250),
        ("厨余垃圾桶容量（升）;其他垃圾桶容量（公斤）", "240;90", 36, 90),
        ("Biomüll (l);Restmüll (l)", "120;1100", 18, 165),
        ("capacity_kg", "500", 200, 300),
        ("capacityL", "1000", 60, 90),
        ("Behältervolumen", "1000", 60, 90),
        ("Capacidad (m³)", "2,5", 150, 225),
        ("capacity", "0.5 t", 200, 300),
        ("size", "1000L", 60, 90),
        ("capacity_l;capacity_kg", "1000;500", 200, 300),
        ("capacity_kg;stream", "500;Food waste", 500, 0),
    ],
)
def test_capacities(tmp_path, header, cells, kitchen_kg, other_kg):
    (point,) = with_columns(tmp_path, header, cells).points
    assert point.bin_kg == pytest.approx({"kitchen": kitchen_kg, "other": other_kg})


def test_what_is_assumed_about_a_capacity_is_stated_and_can_be_changed(tmp_path):
    bare = with_columns(tmp_path, "capacity", "1000")
    assert warned(bare, "no unit", "kilograms")
    assert warned(bare, "Kitchen waste 40%, Other waste 60%")
    choices = {"capacity_unit": "l", "density_kg_per_l": 0.1, "stream_densities": {"kitchen": 0.5}}
    litres = with_columns(tmp_path, "capacity", "1000", **choices)
    assert field(litres, "bin_kg") == [{"kitchen": 200, "other": 60}]
    assert warned(litres, "0.5 (Kitchen waste), 0.1 (Other waste) kg a litre")
    with pytest.raises(InputError, match="density: 150 is no density"):
        with_columns(tmp_path, "capacity_l", "1000", density_kg_per_l=150)


@pytest.mark.parametrize(
    ("cells", "expected", "is_doubtful"),
    [
        (["1,100", "240"], [1100, 240], True),
        (["1.100", "240"], [1100, 240], True),
        (["1.100", "3"], [1.1, 3], True),
        (["1,100", "2,400"], [1100, 2400], True),  # the coordinates have decimal points
        (["1.100", "2,5"], [1100, 2.5], False),
        (["1,100", "2,5"], [1.1, 2.5], False),
    ],
)
def test_a_mark_before_three_digits(tmp_path, cells, expected, is_doubtful):
    result = with_columns(tmp_path, "other_kg", *cells)
    assert [bins["other"] for bins in field(result, "bin_kg")] == expected
    assert warned(result, "thousands mark") == is_doubtful


def test_a_bad_optional_value_keeps_the_point_and_is_reported(tmp_path):
    result = with_columns(
        tmp_path,
        "capacity_kg;volume;service_min;window",
        "100;2;5;8-12",
        "-5;lots;-1;mornings",
        "n/a;;;",
        "100;1;1;9-10",
    )
    odd = result.points[1]
    assert (odd.bin_kg, odd.volume, odd.service_min, odd.window_min) == ({}, 1, None, None)
    for column in ("capacity_kg", "volume", "service_min", "window"):
        assert warned(result, "Row 3:", f"“{column}”")


@pytest.mark.parametrize(
    ("header", "cells", "name", "values"),
    [
        ("volume", ["0,5", "2"], "volume", [0.5, 2]),
        ("volume;capacity", ["100;240", "300;240"], "volume", [0.5, 1.5]),
        ("Relative waste volume", ["50%", "200%"], "volume", [0.5, 2]),
        ("日均垃圾量(kg)", ["100", "300"], "volume", [0.5, 1.5]),
        ("service time", ["2.5", "90 s", "0:04:00", "00:05"], "service_min", [2.5, 1.5, 4, 5]),
        ("Service time (s)", ["90"], "service_min", [1.5]),
        ("服务时间（分钟）", ["4"], "service_min", [4]),
        ("Zeitfenster", ["6:00-9:30", "24/7"], "window_min", [(360, 570), None]),
        ("access", ["22:00-06:00", "18-0"], "window_min", [(1320, 360), (1080, 1440)]),
        ("window_min", ["[480, 720]"], "window_min", [(480, 720)]),
        ("window_start;window_end", ["8:00;12:00", ";9"], "window_min", [(480, 720), (0, 540)]),
        ("tw_start_min;tw_end_min", ["480;720"], "window_min", [(480, 720)]),
        (
            "window_start;window_end",
            ["480;720", "540;1020"],
            "window_min",
            [(480, 720), (540, 1020)],
        ),
        ("opens;closes", ["0800;1200"], "window_min", [(480, 720)]),
        ("开始时间;结束时间", ["8:00;12:00"], "window_min", [(480, 720)]),
        ("start_date;end_date", ["2024-01-01;2025-01-01"], "window_min", [None]),
        (
            "Bin ID",
            ["007", "7", "12345678901234567890"],
            "id",
            ["007", "7", "12345678901234567890"],
        ),
        ("id", ['="007"', '="008"'], "id", ["007", "008"]),
        ("CAP;truck_capacity_kg", ["20121;5000"], "bin_kg", [{}]),
        ("id", ["1.0", "2.0"], "id", ["1", "2"]),
        ("序号", ["5", "6"], "id", ["5", "6"]),
        ("district_id;house_no", ["1;5", "2;6"], "id", ["p1", "p2"]),
        ("type;Adresse", ["glass;Weg 1", "glass;Weg 2"], "name", ["Weg 1", "Weg 2"]),
        ("name", ["<b>{{7*7}}</b>", "=1+1", "NA"], "name", ["<b>{{7*7}}</b>", "=1+1", "NA"]),
    ],
)
def test_other_columns(tmp_path, header, cells, name, values):
    assert field(with_columns(tmp_path, header, *cells), name) == values


def test_a_role_can_be_given_or_taken_away(tmp_path):
    result = with_columns(tmp_path, "capacity;a", "500;3", columns={"capacity": None, "service": 3})
    assert (field(result, "bin_kg"), field(result, "service_min")) == ([{}], [3])


def test_two_columns_for_one_role_are_named(tmp_path):
    result = with_columns(tmp_path, "service time;dwell", "1;2")
    assert warned(result, "“service time” was used, not: dwell")


def test_duplicates(tmp_path):
    rows = ["a,7.601,51.9", "a,7.601,51.9", "a,7.602,51.9", "a-2,7.602,51.9", ",7.603,51.9"]
    result = imported(tmp_path, "\n".join(["id,lon,lat", *rows]))
    assert field(result, "id") == ["a", "a-3", "p1"]
    assert result.skipped == [(3, "It is a duplicate: row 2 has the same id and position.")]
    assert warned(result, "Row 4", "id duplicates")
    assert warned(result, "4 rows are 3 sites")
    assert warned(result, "Row 6", "no id")


def test_a_row_for_each_bin_of_a_site_makes_one_point(tmp_path):
    text = "id,lon,lat,fraction,capacity_kg\na,7.6,51.9,organic,50\na,7.6,51.9,residual,70\n"
    result = imported(tmp_path, text)
    assert (field(result, "bin_kg"), result.skipped) == ([{"kitchen": 50, "other": 70}], [])


def test_streams_that_the_scenario_lacks_are_named(tmp_path):
    result = imported(tmp_path, listed("name,lon,lat,stream", '"{name}",{lon},{lat},glass'))
    assert field(result, "bin_kg") == [{}] * 4
    assert warned(result, "“stream” was not used", "glass")
