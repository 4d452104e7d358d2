"""Logs of readings as vendors and people write them."""

from datetime import date, datetime, timedelta

import openpyxl
import pytest

from support.lists import MONDAY, filling, readings, warned, written
from wastehawk.core.errors import InputError
from wastehawk.core.model.sensors import EPOCH
from wastehawk.core.model.sites import Point
from wastehawk.importing.points.scenario import new_scenario
from wastehawk.importing.readings.choices import AmbiguousError
from wastehawk.importing.readings.read import Choices, open_readings, read_readings
from wastehawk.importing.readings.scenario import with_readings, without_readings

TOWN = new_scenario(
    [
        Point(id="007", name="Market", lon=7.6, lat=51.9),
        Point(id="b2", lon=7.61, lat=51.9, bin_kg={"kitchen": 0}),
    ]
).scenario
TIMES = [datetime(2024, 3, 12, 6, 30), datetime(2024, 3, 13, 18, 0), datetime(2024, 3, 14, 6, 30)]
FILLS = [0.1, 0.45, 0.9]


def read(folder, *lines, **choices):
    path = written(folder, "\n".join(lines))
    return read_readings(open_readings(path), TOWN, Choices(**choices))


def series(result, point="007", sensor=0):
    log = result.readings[point][sensor]
    return [EPOCH + timedelta(minutes=int(m)) for m in log.at_min], log.fill.tolist()


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("bin,time,level", "007,{at},{fill}"),
        ("Bin ID,Timestamp,Fill (%),Battery (%)", "7,{at:%m/%d/%Y %I:%M %p},{percent},88"),
        ("Datum;Uhrzeit;Behälter;Füllstand", "{at:%d.%m.%Y};{at:%H:%M};Market;{percent},0 %"),
        ("设备编号,上报时间,电量,满溢度", "007,{at:%Y/%m/%d %H:%M},97,{percent}"),
        ("id,fullnessThreshold,fullness,date,site", "1,80,{percent},{at:%d-%b-%Y %H:%M},market"),
        ("sensor,ts,reading", "007,{at:%Y-%m-%dT%H:%M:%S}+01:00,{percent}"),
        ("a,b,c", "007,{at},{percent}%"),
    ],
)
def test_forms(tmp_path, header, row):
    lines = [
        row.format(at=at, fill=f, percent=round(100 * f))
        for at, f in zip(TIMES, FILLS, strict=True)
    ]
    result = read(tmp_path, header, *reversed(lines))
    assert (series(result), result.skipped) == ((TIMES, FILLS), [])


def test_a_workbook_whose_percent_cells_hold_fractions(tmp_path):
    book = openpyxl.Workbook()
    for row in [["Readings"], ["Bin", "Time", "Fill %"], *zip([7] * 3, TIMES, FILLS, strict=True)]:
        book.active.append(row)
    book.save(tmp_path / "log.xlsx")
    assert series(read_readings(open_readings(tmp_path / "log.xlsx"), TOWN)) == (TIMES, FILLS)


def test_ambiguous_dates_are_asked_about(tmp_path):
    lines = "bin,date,fill_pct", "007,01/02/2024,10", "007,01/03/2024,50"
    with pytest.raises(AmbiguousError, match=r"01/02/2024 is ambiguous.*--day-first") as asked:
        read(tmp_path, *lines)
    assert asked.value.choice == "day_first"
    assert read(tmp_path, *lines, day_first=True).last_day == date(2024, 3, 1)
    assert read(tmp_path, *lines, day_first=False).last_day == date(2024, 1, 3)


def test_dates_in_both_orders_are_not_guessed(tmp_path):
    lines = "bin,date,fill_pct", "007,13/02/2024,10", "007,02/14/2024,50"
    with pytest.raises(AmbiguousError, match="mixes day-first dates, such as 13/02/2024"):
        read(tmp_path, *lines)
    assert [row for row, _ in read(tmp_path, *lines, day_first=True).skipped] == [3]


def test_utc_is_turned_into_the_citys_time(tmp_path):
    lines = "bin,time,fill_pct", "007,2024-01-15T12:00:00Z,10", "007,1721044800,50"
    assert warned(read(tmp_path, *lines), "UTC", "--timezone")
    local = series(read(tmp_path, *lines, timezone="Europe/Berlin"))[0]
    assert local == [datetime(2024, 1, 15, 13), datetime(2024, 7, 15, 14)]
    with pytest.raises(InputError, match="no known time zone"):
        read(tmp_path, *lines, timezone="Atlantis")


def test_a_scale_that_nothing_shows_is_asked_about(tmp_path):
    lines = "bin,time,level", f"007,{TIMES[0]},2", f"007,{TIMES[1]},8"
    with pytest.raises(AmbiguousError, match="--scale") as asked:
        read(tmp_path, *lines)
    assert asked.value.choice == "scale"
    assert series(read(tmp_path, *lines, scale=10))[1] == [0.2, 0.8]
    assert series(read(tmp_path, *lines, scale="percent"))[1] == [0.02, 0.08]


def test_a_long_log_of_steps_shows_its_scale(tmp_path):
    lines = [f"007,{MONDAY + timedelta(days=i)},{i % 6 * 2}" for i in range(120)]
    result = read(tmp_path, "bin,time,level", *lines)
    assert result.scale == 10
    assert warned(result, "0 (empty) to 10 (full)")


def test_kilograms_keep_their_weight(tmp_path):
    lines = [f"b2,{MONDAY + timedelta(days=i)},{i % 10 * 25}" for i in range(30)]
    bins = with_readings(TOWN, read(tmp_path, "bin,time,weight_kg", *lines).readings).bins
    assert bins[0].kg_per_day == pytest.approx(25, abs=1e-3)


def test_each_row_that_is_left_out_has_its_reason(tmp_path):
    good = [f"007,{MONDAY + timedelta(days=i)},{i + 30}" for i in range(20)]
    bad = {
        "007,2024-03-04,30": "duplicate",
        "007,2024-03-05,77": "another level",
        "x9,2024-04-01,10": "no site 'x9'",
        "007,2024-02-30,10": "date or time",
        "007,1970-01-01,10": "years from the others",
        "007,2024-04-02,-1": "level",
        "007,2024-04-03,255": "off the scale",
        "007,2024-04-04,": "level",
    }
    result = read(tmp_path, "bin,time,fill_pct", *bad, *good)
    assert result.count == len(good)
    for (_, reason), words in zip(result.skipped, bad.values(), strict=True):
        assert words in reason


def test_a_sensor_for_each_stream(tmp_path):
    at = TIMES[0]
    wide = read(tmp_path, "bin,time,kitchen_fill,other_fill", f"007,{at},30,60", f"b2,{at},,50")
    rows = f"007,{at},kitchen,30", f"007,{at},other,60", f"b2,{at},other,50", f"b2,{at},kitchen,5"
    long = read(tmp_path, "bin,time,stream,fill", *rows)
    assert wide.readings == long.readings
    assert [(log.stream, *log.fill) for log in wide.readings["007"]] == [
        ("kitchen", 0.3),
        ("other", 0.6),
    ]
    assert long.skipped == [(5, "Its site has no bin of this stream.")]


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        (["bin,time,fill_pct", "x1,2024-03-04,10"], "names no site.*x1.*007, b2"),
        (["bin,fill_pct", "007,10"], "the bin, the time and the level"),
    ],
)
def test_a_log_that_does_not_fit_is_refused(tmp_path, lines, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, *lines)


def test_which_days_are_simulated():
    logs = {"007": (readings(filling([0.1] * 27)),)}  # 4 to 31 March
    rates, notes, _ = with_readings(TOWN, logs)
    assert (rates.sensors.first_day, rates.days) == (date(2024, 4, 1), 1)
    assert notes == ["These sites have bins without a log, which keep their assumed waste: b2."]
    replay = with_readings(rates, {}, "replay").scenario
    assert (replay.sensors.first_day, replay.days) == (date(2024, 3, 24), 7)
    assert "end on 2024-03-31" in with_readings(rates, {}, "replay", date(2024, 3, 30), 5).notes[-1]
    with pytest.raises(InputError, match="run from 2024-03-04 to 2024-03-31"):
        with_readings(rates, {}, "replay", date(2025, 1, 1))
    assert without_readings(rates) == TOWN


def test_a_bin_emptied_between_all_its_readings_is_reported():
    logs = {"007": (readings([0.4, 0.5, 0.45] * 9),), "b2": (readings(filling([0.2] * 27)),)}
    (note,) = with_readings(TOWN, logs).notes
    assert note.endswith("their waste is underestimated: Market (007).")
