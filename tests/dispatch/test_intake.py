"""Telling the journal what has happened: in files, or one thing at a time."""

from datetime import date

import pandas as pd
import pytest

from support.journals import all_levels, begun, instant, town
from support.lists import warned, written
from wastehawk.api.journal import absent, add_to_journal, intervene, mark, withdraw
from wastehawk.api.readings import add_readings
from wastehawk.core.errors import InputError
from wastehawk.dispatch.entries import Absence, Intervention, Mark, Weighing

SEVEN = "2025-03-03 07:00"
AT = instant(SEVEN)
MARKS = "\ufeffbin,stream,time,status,fill_percent,truck\r\n"


@pytest.fixture
def journal(tmp_path):
    with begun(tmp_path) as journal:
        yield journal


@pytest.fixture
def add(tmp_path, journal):
    def add(text, city=None, encoding="utf-8", **options):
        path = written(tmp_path, text, "log.csv", encoding)
        return add_to_journal(city or town(), journal, path, **options)

    return add


def fills(journal):
    return [(sensor.point, at, value) for sensor, at, _, value in all_levels(journal)]


def test_levels_count_once_however_they_were_saved(add, journal):
    first = add(f"bin,time,fill_percent\nA,{SEVEN},90\nB,{SEVEN},42.5\n")
    assert (first.added, first.known, first.newest.isoformat()) == (
        2,
        0,
        "2025-03-03T07:00:00+01:00",
    )
    german = (
        "Behälter;Datum;Uhrzeit;Füllstand\nb;03.03.2025;07:00;42,5 %\nMill;03.03.2025;7:00;90 %"
    )
    frame = pd.DataFrame(
        {"bin": ["A"], "time": [pd.Timestamp(AT, unit="s", tz="UTC")], "fill": 0.9}
    )
    assert (add(german, encoding="cp1252").known, add_to_journal(town(), journal, frame).known) == (
        2,
        1,
    )
    assert fills(journal) == [("A", AT, 0.9), ("B", AT, 0.425)]


def test_bad_rows_are_named_and_the_rest_are_kept(add, journal):
    rows = [f"A,{SEVEN},90", f"Z,{SEVEN},50", "B,soon,50", f"B,{SEVEN},n/a", f"A,{SEVEN},90"]
    result = add("\n".join(["bin,time,level %", *rows, f"tip,{SEVEN},10", f"C,{SEVEN},30"]))
    words = {
        3: "no site 'Z'",
        4: "date or time",
        5: "level is missing",
        2: "duplicate",
        7: "no bin",
    }
    assert {row for _, row, reason in result.skipped if words[row] in reason} == words.keys()
    assert fills(journal) == [("A", AT, 0.9), ("C", AT, 0.3)]


def test_a_file_that_cannot_be_used_adds_none_of_the_others(tmp_path, journal):
    good = written(tmp_path, f"bin,time,fill_percent\nA,{SEVEN},90", "good.csv")
    bad = written(tmp_path, f"bin,time,fill_percent\nZ,{SEVEN},90", "bad.csv")
    with pytest.raises(InputError, match=r"bad\.csv.*names no site"):
        add_to_journal(town(), journal, [good, bad])
    assert journal.revision == 0


def test_a_few_low_levels_in_percent_are_not_taken_for_fractions(add, journal):
    add(f"bin,time,fill_percent\nA,{SEVEN},1\nB,{SEVEN},0")
    assert fills(journal) == [("A", AT, 0.01), ("B", AT, 0)]


def test_rows_later_than_the_plan_are_kept_with_a_warning(add, journal):
    result = add(f"bin,time,fill_percent\nA,{SEVEN},90", at="2025-03-03 06:00")
    assert warned(result, "later than 2025-03-03 06:00", ": 1.")
    assert len(fills(journal)) == 1


def test_a_phones_marks_keep_their_seconds_trucks_and_blocked_stops(add, journal):
    rows = [
        f"A,glass,{SEVEN}:10,emptied,75,van-1",
        f"B,paper,{SEVEN}:40,blocked,,VAN-2",
        f"C,glass,{SEVEN}:50,emptied,,lorry 7",
        f"tip,,{SEVEN}:55,done,,van-1",
    ]
    result = add(MARKS + "\r\n".join(rows))
    assert journal.entries() == [
        Mark("A", "glass", "van-1", fill=0.75, at=AT + 10),
        Mark("B", "paper", "van-2", "blocked", at=AT + 40),
        Mark("C", "glass", at=AT + 50),
        Mark("tip", truck="van-1", at=AT + 55),
    ]
    assert warned(result, "Row 4", "no truck lorry 7")


def test_a_truck_that_is_named_for_its_stream_is_still_a_truck(add, journal):
    city = town(trucks=[town().trucks[0].replace(id="glass")])
    add(f"truck,site,time,status\nglass-2,A,{SEVEN},done\n", city)
    assert [each.truck for each in journal.entries(Mark)] == ["glass-2"]


def test_a_hand_kept_sheet_marks_only_what_it_says_is_done(add, journal):
    rows = [f"A,{SEVEN},not done,car in the way", f"B,{SEVEN},pending,", f"C,{SEVEN},,"]
    result = add("\n".join(["site,time,status,reason", *rows]))
    assert journal.entries() == [Mark("A", status="blocked", reason="car in the way", at=AT)]
    assert [row for _, row, reason in result.skipped if "neither" in reason] == [3, 4]


def test_ids_match_behind_the_apostrophe_that_guards_them(tmp_path, add, journal):
    ids = ["+49 251", "-5", "=1+1", "@home", "'t Zand", "end "]
    city = town(*({"id": name} for name in ids))
    cells = [f"'{name}" for name in ids[:4]] + ids[4:]
    text = MARKS + "\n".join(
        f"{cell},glass,{SEVEN}:0{i},emptied,50," for i, cell in enumerate(cells)
    )
    add(text, city)
    assert [entry.place for entry in journal.entries()] == ids
    assert add_readings(city, written(tmp_path, text)).skipped == []


def test_each_lift_of_a_weighing_log_counts_once(add, journal):
    lifts = [("A", ":05", 40), ("A", ":50", 40), ("A", ":50", 40), ("B", ":00", 0), ("C", ":00", 7)]
    text = "bin,time,weight_kg\n" + "\n".join(f"{b},{SEVEN}{s},{kg}" for b, s, kg in lifts)
    assert [row for _, row, _ in add(text).skipped] == [4, 5]
    assert add(f"bin,time,weight_kg\nC,{SEVEN},7\nA,{SEVEN},40").added == 0
    assert sorted((each.point, each.kg) for each in journal.entries(Weighing)) == [
        *[("A", 40)] * 2,
        ("C", 7),
    ]


def test_a_stop_without_a_weight_is_still_a_mark(add, journal):
    add(f"bin,time,status,weight_kg\nA,{SEVEN},emptied,40\nB,{SEVEN},emptied,\nC,{SEVEN},missed,0")
    assert set(journal.entries()) == {
        Weighing("A", 40, at=AT),
        Mark("B", at=AT),
        Mark("C", status="blocked", at=AT),
    }


def test_a_sound_file_has_only_the_usual_notes(add):
    sound = add(f"bin,stream,time,fill\nA,glass,{SEVEN},0.4")
    assert (len(sound.warnings), sound.usual_note_count) == (2, 2)
    doubtful = add(f"bin,time,truck\nA,{SEVEN},lorry 7")
    assert (len(doubtful.warnings), doubtful.usual_note_count) == (2, 1)


def test_a_list_of_sites_times_and_trucks_is_of_marks(add, journal):
    add(f"bin,time,truck\nA,{SEVEN},van-2")
    assert journal.entries() == [Mark("A", truck="van-2", at=AT)]


def test_a_marks_unreadable_weight_is_named(add, journal):
    rows = [f"A,{SEVEN},emptied,40", f"B,{SEVEN},emptied,#VALUE!", f"C,{SEVEN},emptied,7"]
    result = add("\n".join(["bin,time,status,weight_kg", *rows]))
    assert journal.entries(Mark) == [Mark("B", at=AT)]
    assert warned(result, "Row 3", "weight cannot be used")


@pytest.mark.parametrize(
    ("times", "in_utc", "words"),
    [
        (["10-26 02:30+02:00", "10-26 02:30+01:00"], ["10-26 00:30", "10-26 01:30"], None),
        (["10-26 00:30Z", "10-26 01:30Z"], ["10-26 00:30", "10-26 01:30"], None),
        (["10-26 02:30", "10-26 02:30"], ["10-26 00:30", "10-26 01:30"], "Row 2: The clocks show"),
        (["03-30 02:30", "03-30 04:00"], ["03-30 01:30", "03-30 02:00"], "Row 2: The clocks skip"),
    ],
)
def test_times_at_a_change_of_summer_time(add, journal, times, in_utc, words):
    result = add(f"bin,time,fill_percent\nA,2025-{times[0]},40\nA,2025-{times[1]},50")
    first, second = (instant(f"2025-{time}Z") for time in in_utc)
    assert fills(journal) == [("A", first, 0.4), ("A", second, 0.5)]
    assert warned(result, words) if words else not warned(result, "clocks")


def test_sites_and_trucks_are_kept_as_the_scenario_spells_them(journal):
    mark(town(), journal, "mill", truck="VAN-1", fill=1, at=SEVEN)
    mark(town(), journal.path, "B", stream="glass", kg=40, at=SEVEN)
    intervene(town(), journal, "breakdown", truck="Van-2", at=SEVEN)
    assert journal.entries(Mark) == [Mark("A", truck="van-1", fill=1, at=AT)]
    assert journal.entries(Weighing) == [Weighing("B", 40, "glass", at=AT)]
    action = {"kind": "breakdown", "truck": "van-2", "repair_min": 120}
    assert journal.entries(Intervention) == [Intervention(action, at=AT)]


def test_a_truck_is_known_by_the_name_on_its_sheet(add, journal):
    city = town(trucks=[town().trucks[0].replace(name="Glass lorry")])
    add(f"{MARKS}A,glass,{SEVEN},emptied,,Glass Lorry 2", city)
    absent(city, journal, "glass lorry 1", at=SEVEN)
    assert [entry.truck for entry in journal.entries(Mark)] == ["van-2"]
    assert [entry.truck for entry in journal.entries(Absence)] == ["van-1"]


PICKUP = {"lon": 7.6, "lat": 51.95, "kg": {"glass": 5}}


@pytest.mark.parametrize(
    ("tell", "subject", "fields", "words"),
    [
        (mark, "Z", {}, "no site 'Z'. Use one of: A, B, C"),
        (mark, "A", {"truck": "van-3"}, "no truck 'van-3'. Use one of: van-1, van-2"),
        (mark, "A", {"stream": "tin"}, "no stream 'tin'"),
        (mark, "A", {"fill": 75}, "Give a fraction"),
        (mark, "A", {"kg": float("nan")}, "more than 0"),
        (mark, "tip", {"kg": 500}, "only for a site"),
        (absent, "bus", {}, "no truck 'bus'"),
        (intervene, "report_full", {"point": "tip"}, "no site 'tip'"),
        (intervene, "close_station", {"station": "A", "for_min": 5}, "no station 'A'"),
        (intervene, "close_station", {"station": "tip"}, "for_min"),
        (intervene, "move_stop", {"point": "A", "truck": "van-1", "before": "Z"}, "no site 'Z'"),
        (intervene, "pickup", PICKUP | {"id": "A"}, "in use"),
        (intervene, "pickup", PICKUP | {"id": "sofa", "kg": {"tin": 5}}, "no stream 'tin'"),
        (intervene, "settings", {}, "Use one of: report_full"),
        (withdraw, "0123456789", {}, "no entry"),
    ],
)
def test_what_the_scenario_lacks_is_refused(journal, tell, subject, fields, words):
    with pytest.raises(InputError, match=words):
        tell(town(), journal, subject, at=SEVEN, **fields)
    assert journal.revision == 0


def test_a_pickup_can_be_marked_like_a_site(add, journal):
    for _ in range(2):
        intervene(town(), journal, "pickup", id="sofa", at=SEVEN, **PICKUP)
    add(f"{MARKS}sofa,glass,{SEVEN}:30,emptied,,van-1")
    assert journal.entries()[1:] == [Mark("sofa", "glass", "van-1", at=AT + 30)]


def test_what_is_said_again_after_a_withdrawal_counts_again(journal):
    for _ in range(3):
        entry = mark(town(), journal, "A", fill=1, at=SEVEN)
        assert len(journal.entries(Mark)) == 1
        withdraw(town(), journal, entry[:8], at=SEVEN)
        assert journal.entries(Mark) == []


def test_one_withdrawal_brings_back_a_truck_that_was_called_absent_twice(journal):
    absent(town(), journal, "van-1", at=SEVEN)
    entry = absent(town(), journal, "van-1", at="2025-03-03 08:00")
    assert journal.entries() == [Absence("van-1", date(2025, 3, 3), at=AT)]
    withdraw(town(), journal, entry, at="2025-03-03 09:00")
    assert journal.entries(Absence) == []


def test_a_log_may_name_bins_by_their_sensors(add, journal):
    city = town({"id": "A", "devices": [{"id": "24E124136C123456", "stream": "paper"}]})
    add(f"dev_eui,time,fill_percent\n24-e1-24-13-6c-12-34-56,{SEVEN},90", city)
    assert [(sensor.point, sensor.stream) for sensor, *_ in all_levels(journal)] == [("A", "paper")]


def test_one_mornings_levels_leave_a_scenarios_rates_and_point_to_the_journal(tmp_path):
    weights = [f"A,glass,2025-02-{day:02} 09:00,70" for day in (3, 10, 17, 24)]
    learnt = add_readings(town(), written(tmp_path, "\n".join(["bin,stream,time,kg", *weights])))
    levels = written(tmp_path, f"bin,stream,time,fill_percent\nA,glass,{SEVEN},90")
    result = add_readings(learnt.scenario, levels)
    assert [each.kg_per_day for each in result.bins] == [pytest.approx(10)]
    assert warned(result, "all of 2025-03-03", "journal")
    assert not warned(learnt, "journal")


def test_a_level_that_contradicts_the_journal_is_named(add):
    assert not warned(add(f"bin,time,fill_percent\nA,{SEVEN},90\nB,{SEVEN},40"), "another level")
    assert warned(add(f"bin,time,fill_percent\nA,{SEVEN},30\nB,{SEVEN},40"), "same time: 1.")
