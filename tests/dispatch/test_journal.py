"""The journal as a file: only added to, the same in any order, and safe from kills."""

import random
import sqlite3
import subprocess
import sys
import time
from contextlib import closing
from datetime import date

import pytest

from support import SAMPLES
from support.journals import BERLIN, HOUR, MONDAY, all_levels, begun, instant
from wastehawk.core.errors import InputError
from wastehawk.dispatch.entries import (
    Absence,
    Intervention,
    IssuedPlan,
    Link,
    Mark,
    Reading,
    Uplink,
    Weighing,
    Withdrawal,
)
from wastehawk.dispatch.journal import Journal, Sensor, Unit

WRITER = """
import sys, zoneinfo
from wastehawk.dispatch.entries import Mark, Reading
from wastehawk.dispatch.journal import Journal

print("ready", flush=True)
path, first, count = sys.stdin.readline().rsplit(maxsplit=2)
with Journal(path, zoneinfo.ZoneInfo("Europe/Berlin")) as journal:
    for at in range(int(first), int(first) + int(count)):
        levels = [Reading(f"site {i}", fill=0.5, at=at) for i in range(20)]
        print(at, journal.add([*levels, Mark("A", at=at)]), flush=True)
"""


def some_entries(seed, count=60):
    """Return entries of few places and times, so that many collide, and withdrawals of them."""
    draw = random.Random(seed)
    entries = []
    for _ in range(count):
        at = MONDAY + draw.randrange(6) * HOUR
        site = draw.choice("AB")
        others = [entry for entry in entries if not isinstance(entry, Reading | Uplink)]
        choices = [
            Reading(site, fill=draw.choice([0.2, 0.9]), at=at),
            Uplink(draw.choice(["ab", "AB", "cd"]), distance_mm=draw.choice([300, 900]), at=at),
            Mark(site, status=draw.choice(["done", "blocked"]), at=at),
            Weighing(site, 10.0, at=at),
            Absence("van-1", date(2025, 3, 3), at=at),
            *([Withdrawal(draw.choice(others).id, at=at)] if others else []),
        ]
        entries.append(draw.choice(choices))
    return entries


def state(journal):
    by_hour = [journal.entries(until=MONDAY + hour * HOUR) for hour in range(6)]
    return by_hour, all_levels(journal), journal.last_uplinks(), journal.first_at


def changed(path, *statements):
    with closing(sqlite3.connect(path)) as db, db:
        for statement in statements:
            db.execute(statement)


@pytest.fixture
def journal(tmp_path):
    with begun(tmp_path) as journal:
        yield journal


@pytest.fixture
def writers():
    """Start processes that each add numbered batches, once they are told where."""
    started = []

    def start(count):
        command = [sys.executable, "-P", "-c", WRITER]
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "encoding": "utf-8"}
        started.extend(subprocess.Popen(command, **pipes) for _ in range(count))
        assert [writer.stdout.readline() for writer in started] == ["ready\n"] * count
        return started

    yield start
    for writer in started:
        with writer:
            writer.kill()


def tell(writer, path, first, count):
    print(path, first, count, file=writer.stdin, flush=True)


@pytest.mark.parametrize("seed", range(8))
def test_neither_the_order_of_arrival_nor_repeats_matter(tmp_path, seed):
    entries = some_entries(seed)
    draw = random.Random(seed)
    muddled = entries + draw.choices(entries, k=40)
    draw.shuffle(muddled)
    with begun(tmp_path, "one.db") as one, begun(tmp_path, "other.db") as other:
        count = one.add(entries)
        assert sum(other.add(muddled[i : i + 17]) for i in range(0, 100, 17)) == count
        assert state(other) == state(one)
        assert count == len(all_levels(one)) + len(one.added_since(0))


@pytest.mark.parametrize("seed", range(4))
def test_later_entries_change_no_earlier_state(journal, seed):
    entries = some_entries(seed)
    until = MONDAY + 2 * HOUR
    journal.add(entry for entry in entries if entry.at <= until)
    before = journal.entries(until=until)
    journal.add(entries)
    assert journal.entries(until=until) == before != journal.entries()


def test_a_repeat_is_no_news(journal):
    assert journal.add([Weighing("A", 10, at=MONDAY), Uplink("AB", fill=1, at=MONDAY)]) == 2
    revision = journal.revision
    assert journal.add([Weighing("A", 10.0, at=MONDAY), Uplink("ab", fill=1.0, at=MONDAY)]) == 0
    assert journal.revision == revision
    journal.add([Mark("A", at=MONDAY - 5)])
    assert journal.added_since(revision) == [Mark("A", at=MONDAY - 5)]
    assert journal.first_at == MONDAY - 5


def test_a_withdrawal_counts_from_its_time_and_can_be_withdrawn(journal):
    mark = Mark("A", at=MONDAY)
    undo = Withdrawal(mark.id, at=MONDAY + 10)
    journal.add([mark, undo, Withdrawal(undo.id, at=MONDAY + 20)])
    seen = [journal.entries(Mark, until=MONDAY + s) for s in (-1, 0, 9, 10, 19, 20)]
    assert seen == [[], [mark], [mark], [], [], [mark]]


def test_levels_begin_with_the_last_before_the_span(journal):
    journal.add(Reading("A", kg=at / 10, at=at) for at in (10, 20, 30, 40))
    assert journal.levels(1, 25, 30).value.tolist() == [2, 3]
    assert journal.levels(1, 5, 19).at.tolist() == [10]
    assert journal.levels(1, 0, 9).at.size == 0


@pytest.mark.parametrize("table", ["about", "entries", "levels", "sensors", "revisions"])
def test_another_program_cannot_change_a_row_by_mistake(journal, table):
    journal.add(some_entries(0))
    column = journal.query(f"PRAGMA table_info({table})")[0][1]
    for statement in (f"DELETE FROM {table}", f"UPDATE {table} SET {column} = {column}"):
        with pytest.raises(sqlite3.IntegrityError, match="only added to"):
            changed(journal.path, statement)


def test_a_full_disk_adds_nothing_and_the_journal_goes_on(journal):
    journal.add([Mark("A", at=MONDAY)])
    many = [Reading("B", fill=0.5, at=MONDAY + i) for i in range(5000)]
    journal.query("PRAGMA max_page_count = 1")
    with pytest.raises(InputError, match="disk is full, so nothing was added"):
        journal.add(many)
    assert (all_levels(journal), journal.revision) == ([], 1)
    journal.query("PRAGMA max_page_count = 100000")
    assert journal.add([Reading("C", fill=0.1, at=MONDAY), *many]) == 5001
    assert [row[0].point for row in all_levels(journal)] == ["B"] * 5000 + ["C"]


def test_a_snapshot_hides_what_another_adds_meanwhile(journal):
    with journal.snapshot(), Journal(journal.path) as other:
        assert journal.entries() == []
        other.add([Mark("A", at=MONDAY)])
        assert journal.entries() == []
    assert len(journal.entries()) == 1


def test_two_processes_begin_and_fill_one_journal_at_once(tmp_path, writers):
    path = tmp_path / "journal.db"
    both = writers(2)
    tell(both[0], path, 0, 60)
    tell(both[1], path, 20, 60)
    added = [int(line.split()[1]) for writer in both for line in writer.stdout]
    assert [writer.wait() for writer in both] == [0, 0]
    assert sum(added) == 80 * 21
    with Journal(path) as journal:
        assert [mark.at for mark in journal.entries(Mark)] == list(range(80))
        assert journal.revision == 80


def test_a_kill_loses_nothing_acknowledged_and_leaves_no_half(tmp_path, writers):
    path = tmp_path / "journal.db"
    acknowledged = set()
    for number, writer in enumerate(writers(4)):
        tell(writer, path, number * 10**6, 10**6)
        lines = [writer.stdout.readline() for _ in range(number * 7)]  # the first dies beginning it
        time.sleep(0.002 + 0.0013 * number)
        writer.kill()
        lines += writer.stdout.readlines()
        acknowledged |= {int(line.split()[0]) for line in lines if line.endswith("\n")}
    with Journal(path) as journal:
        kept = [mark.at for mark in journal.entries(Mark)]
        assert journal.query("PRAGMA integrity_check") == [("ok",)]
        assert len(acknowledged) >= 42
        assert acknowledged <= set(kept)
        assert sorted(row[1] for row in all_levels(journal)) == sorted(kept * 20)


def test_what_is_no_journal_is_refused_and_left_alone(tmp_path):
    (tmp_path / "notes.db").write_text("bin,time,level\n" * 100)
    changed(tmp_path / "other.db", "CREATE TABLE about (name)")
    for path in (tmp_path / "notes.db", tmp_path / "other.db"):
        before = path.read_bytes()
        with pytest.raises(InputError, match="is not a journal"):
            Journal(path, BERLIN)
        assert path.read_bytes() == before


def test_a_missing_journal_or_folder_is_named(tmp_path):
    with pytest.raises(InputError, match="no such journal"):
        Journal(tmp_path / "none.db")
    with pytest.raises(InputError, match="folder exists"):
        Journal(tmp_path / "nowhere" / "journal.db", BERLIN)
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ("about SET format = 'wastehawk-journal/2'", "version 2, from a later Wastehawk"),
        ("about SET zone = 'Mars/Olympus'", "Mars/Olympus, which this computer does not know"),
        ("entries SET json = substr(json, 1, 20)", "is damaged"),
    ],
)
def test_a_newer_or_altered_journal_is_refused(journal, change, words):
    journal.add([Mark("A", at=MONDAY)])
    changed(journal.path, f"DROP TRIGGER no_update_of_{change.split()[0]}", f"UPDATE {change}")
    with pytest.raises(InputError, match=words), Journal(journal.path) as again:
        again.entries()


@pytest.mark.parametrize("rest", [b"", b"\xa5"], ids=["cut short", "overwritten"])
def test_a_damaged_journal_is_an_input_error(tmp_path, rest):
    with begun(tmp_path) as journal:
        journal.add(Mark(f"site {i}", at=MONDAY + i) for i in range(1000))
    content = journal.path.read_bytes()
    half = len(content) // 2
    journal.path.write_bytes(content[:half] + rest * half)
    with pytest.raises(InputError, match="is damaged"), Journal(journal.path) as again:
        again.entries()


@pytest.fixture
def sample(tmp_path):
    with closing(sqlite3.connect(tmp_path / "sample.db")) as db:
        db.executescript((SAMPLES / "journal-1.sql").read_text("utf-8"))
    with Journal(tmp_path / "sample.db") as journal:
        yield journal


def test_a_journal_of_version_1_opens_whole(sample):
    at = instant("2025-03-03 05:45")
    assert sample.zone == BERLIN
    assert all_levels(sample) == [
        (Sensor(point="A", stream="glass"), at, Unit.FILL, 0.9),
        (Sensor(point="B", stream="paper", container="B2"), at, Unit.KG, 41.5),
        (Sensor("24e124136c123456"), at, Unit.DISTANCE_MM, 620),
    ]
    plan, link, complaint, done, weighing, blocked, undo = sample.entries()
    assert (type(plan), type(link), type(undo)) == (IssuedPlan, Link, Withdrawal)
    assert [(stop.place, stop.kg) for stop in plan.routes[0].stops] == [
        ("A", {"glass": 92}),
        ("tip", {"glass": 92}),
    ]
    assert complaint == Intervention({"kind": "report_full", "point": "C"}, at=at + 1.25 * HOUR)
    assert done == Mark("A", "glass", "van-1", fill=0.75, at=instant("2025-03-03 07:12:30"))
    assert (weighing.kg, blocked.reason) == (88, "Auto davor, 车挡路")
    assert sample.entry(undo.entry) == Absence("van-2", date(2025, 3, 3), at=at)


def test_its_entries_keep_their_ids_and_so_still_count_once(sample):
    entries = sample.added_since(0)
    assert sorted(entry.id for entry in entries) == sample.ids_beginning("")
    assert sample.add([*entries, Reading("A", "glass", fill=0.9, at=entries[0].at)]) == 0
    assert sample.add([Mark("B", at=MONDAY)]) == 1
