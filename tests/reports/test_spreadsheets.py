import csv
from datetime import datetime, time

import openpyxl
import pytest

from support.days import play, small_scenario
from support.exports import (
    CHINESE,
    FORMULA,
    HIRED_COST,
    HOSTILE,
    OWN_COST,
    TOTAL_COST,
    WAITING_COST,
    worked_day,
    worked_day_with,
)
from wastehawk.core.log.excerpt import Selection
from wastehawk.reports.export import export


def workbook(tmp_path, log, what="stops", **selection):
    export(log, tmp_path / "day.xlsx", what, selection=Selection(**selection))
    return openpyxl.load_workbook(tmp_path / "day.xlsx")


def rows(sheet):
    titles, *lines = sheet.values
    return [dict(zip(titles, line, strict=True)) for line in lines]


def test_the_stops_are_the_timetable(tmp_path):
    stops = rows(workbook(tmp_path, worked_day())["Stops"])
    fields = (
        "Task",
        "Stop",
        "Id",
        "Start",
        "Kitchen waste (kg)",
        "Other waste (kg)",
        "km, estimated",
    )
    assert [tuple(map(stop.get, fields)) for stop in stops] == [
        ("Set off", None, "depot", time(9, 0), None, None, 0),
        ("Collect", 1, "A", time(9, 8), 0, 150, 4),
        ("Collect", 2, "B", time(9, 15), 100, 0, 2),
        ("Collect", 3, "C", time(9, 22), 100, 0, 2),
        ("Unload", None, "K", time(9, 37), 200, 0, 6),
        ("Unload", None, "O", time(9, 47), 0, 150, 1),
        ("Finish", None, "depot", time(9, 57), None, None, 1),
        ("Set off", None, "hired-1/start", time(12, 0), None, None, 0),
        ("Collect", 1, "sofa", time(12, 20), 0, 390, 10),
        ("Unload", None, "O", time(12, 41), 0, 390, 9),
        ("Finish", None, "hired-1/end", time(12, 51), None, None, 1),
    ]


def test_names_stay_text_in_a_workbook(tmp_path):
    names = workbook(tmp_path, worked_day())["Stops"]["F"][2:5]
    assert [(cell.value, cell.data_type, cell.hyperlink) for cell in names] == [
        (name, "s", None) for name in (HOSTILE, FORMULA, CHINESE)
    ]


def test_the_costs_are_split_among_trucks_and_bins(tmp_path):
    costs = rows(workbook(tmp_path, worked_day(), "costs")["Costs"])
    assert {row["Truck"]: row["Total (CNY)"] for row in costs} == pytest.approx(
        {"own 1": OWN_COST, "hired 1": HIRED_COST, "At the bins": WAITING_COST, "Total": TOTAL_COST}
    )


def test_a_csv_file_opens_in_excel_without_running_a_name(tmp_path):
    export(worked_day(), tmp_path / "stops.csv")
    content = (tmp_path / "stops.csv").read_bytes()
    assert content.startswith(b"\xef\xbb\xbfTruck,")
    stops = list(csv.DictReader(content.decode("utf-8-sig").splitlines()))
    assert [stop["Name"] for stop in stops[1:4]] == [HOSTILE, "'" + FORMULA, CHINESE]
    assert (stops[1]["Start"], stops[1]["Other waste (kg)"]) == ("09:08", "150.0")


def test_a_range_of_one_truck_keeps_only_its_stops_then(tmp_path):
    book = workbook(tmp_path, worked_day(), truck="own-1", from_min=550, to_min=577)
    assert [stop["Id"] for stop in rows(book["Stops"])] == ["B", "C"]
    assert rows(book["Costs"])[-1]["Total (CNY)"] == pytest.approx(10 * 3 + 200 * 0.004)


def test_a_repair_and_an_unserved_request_are_listed(tmp_path):
    breakdown = {"kind": "breakdown", "at_min": 553, "truck": "own-1", "repair_min": 60}
    book = workbook(tmp_path, worked_day_with(breakdown, window_of_d=(400, 401)))
    (repair,) = (stop for stop in rows(book["Stops"]) if stop["Task"] == "Repair")
    assert (repair["Start"], repair["End"]) == (time(9, 15), time(10, 15))
    (unserved,) = rows(book["Unserved"])
    assert (unserved["Id"], unserved["Called at"]) == ("D", time(7, 0))
    assert unserved["Reason"] == "an access window would be missed"


def test_a_wait_at_a_closed_station_has_a_row(tmp_path):
    closing = {"kind": "close_station", "at_min": 570, "station": "K", "for_min": 30}
    stops = rows(workbook(tmp_path, worked_day_with(closing))["Stops"])
    (wait,) = (stop for stop in stops if stop["Task"] == "Wait")
    assert (wait["Id"], wait["Start"], wait["End"]) == ("K", time(9, 37), time(10, 0))


@pytest.mark.parametrize("cut_min", [540, 777.7, 1260, 1980])
def test_rows_add_up_and_so_do_neighbouring_ranges(tmp_path, cut_min):
    log = play(small_scenario(12, days=2))
    books = [
        workbook(tmp_path, log, **part) for part in ({"to_min": cut_min}, {"from_min": cut_min})
    ]
    totals = []
    for book in books:
        *parts, total = (row["Total (CNY)"] for row in rows(book["Costs"]))
        assert sum(parts) == pytest.approx(total)
        totals.append(total)
    assert sum(totals) == pytest.approx(sum(charge.amount for charge in log.charges))
    stops = [stop for book in books for stop in rows(book["Stops"])]
    assert sum(stop["Task"] == "Collect" for stop in stops) == len(log.services)
    assert sum(s["km, estimated"] for s in stops) == pytest.approx(sum(leg.km for leg in log.legs))


def test_a_shift_gives_dates_a_break_and_paid_hours(tmp_path):
    lunch = {"window_min": (550, 590), "duration_min": 30}
    shift = {"start_min": 540, "end_min": 900, "breaks": [lunch]}
    own, hired = worked_day().scenario.trucks
    trucks = [own.replace(shifts=[shift], cost_per_hour=0.6, owning_cost_per_day=7, count=2), hired]
    book = workbook(tmp_path, worked_day_with(trucks=trucks, first_day="2025-03-06"))
    stops = [stop for stop in rows(book["Stops"]) if stop["Shift"]]
    assert {(s["Weekday"], s["Date"], s["Shift"]) for s in stops} == {
        ("Thu", datetime(2025, 3, 6), "09:00–15:00")
    }
    (rest,) = (stop for stop in stops if stop["Task"] == "Break")
    assert time(9, 10) <= rest["Start"] <= time(9, 50)
    costs = {row["Truck"]: row for row in rows(book["Costs"])}
    used, parked = costs[rest["Truck"]], costs[({"own 1", "own 2"} - {rest["Truck"]}).pop()]
    assert (used["Crew hours"], used["Labour (CNY)"]) == pytest.approx((87 / 60, 0.87))
    assert used["Paid (CNY)"] == pytest.approx(200 + 7 + 16 * 3 + 0.87)
    assert (parked["Tours"], parked["Paid (CNY)"], parked["Total (CNY)"]) == (0, 7, 7)
    for row in costs.values():
        both = row["Paid (CNY)"] + row["Assumed penalties (CNY)"]
        assert both == pytest.approx(row["Total (CNY)"])
