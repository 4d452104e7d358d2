import asyncio
import json
import logging
import random
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from http.client import HTTPException

import pytest

from support import ROOT
from support.crews import HOSTILE, Office, at, done, fetch, route, shown, sync, town, undo
from wastehawk.api.crews import revoke_link
from wastehawk.core.errors import InputError
from wastehawk.dispatch.entries import Intervention, Mark, Uplink
from wastehawk.dispatch.journal import Journal


@pytest.fixture
def office(tmp_path):
    office = Office(tmp_path)
    with office.serving() as office.server:
        office.first, office.evening, office.second, _ = office.links(office.server.url)
        yield office


def test_a_link_shows_its_own_shift_and_nothing_else_is_served(office, caplog):
    caplog.set_level(logging.DEBUG)
    answer, page = fetch(office.first.url)
    assert (answer.status, answer.headers["Referrer-Policy"]) == (200, "no-referrer")
    assert ("Site A" in page, "Site D" in page, HOSTILE in page) == (True, False, False)
    assert [shown(x) for x in (office.first, office.second, office.evening)] == [
        "A B tip C tip",
        "D E tip",
        "",
    ]
    token = office.first.token
    paths = "", "crew/", "journal.db", f"crew/{token}x/", f"crew/{token}/../../journal.db", "crew/x"
    assert {fetch(f"{office.server.url}/{path}")[0].status for path in paths} == {404}
    assert office.server.url.startswith("http://127.0.0.1:")
    assert token not in caplog.text


def test_a_mark_is_kept_whole_and_once(office):
    changes = [
        done("A", "07:10", fills={"other": 0.75}),
        done("B", "07:20", status="blocked", reason=" A car\nin the way "),
        done("tip", "07:30"),
    ]
    for _ in range(2):
        assert sync(office.first, *changes)["results"] == ["kept"] * 3
    assert office.marks() == [
        Mark("A", "other", "own-1", fill=0.75, at=at("07:10")),
        Mark("B", None, "own-1", "blocked", reason="A car in the way", at=at("07:20")),
        Mark("tip", None, "own-1", at=at("07:30")),
    ]
    assert shown(office.first) == "A+ B! tip+ C tip"


def test_a_second_phone_adds_only_what_the_first_has_not_marked(office):
    sync(
        office.first, done("A", "07:10"), done("B", "07:20", status="blocked"), done("tip", "07:30")
    )
    again = done("A", "07:11"), done("B", "07:21", status="blocked"), done("tip", "07:31")
    sync(office.first, *again, done("C", "07:40"), done("tip", "07:50", known=1))
    assert [mark.place for mark in office.marks()] == ["A", "B", "tip", "C", "tip"]
    assert shown(office.first) == "A+ B! tip+ C+ tip+"


def test_an_unload_that_was_left_out_stays_open(office):
    sync(office.first, done("C", "07:40"), done("tip", "07:50"))
    assert shown(office.first) == "A B tip C+ tip+"


@pytest.mark.parametrize("seed", range(5))
def test_sending_again_from_any_point_changes_nothing(office, seed):
    draw = random.Random(seed)
    changes, standing = [], {}
    for minute in range(10, 30):
        place, time = draw.choice("ABC"), f"07:{minute}"
        if place in standing:
            changes.append(undo(place, standing.pop(place)))
        else:
            standing[place] = time
            changes.append(done(place, time, status=draw.choice(["done", "blocked"])))
        sync(office.first, *changes[draw.randrange(len(changes)) :])
        assert {m.place: m.at for m in office.marks()} == {p: at(t) for p, t in standing.items()}


def test_a_link_marks_and_undoes_only_its_own_work(office):
    sync(office.second, done("tip", "07:30"))
    others = (
        done("D", "07:10"),
        done("A", "00:00") | {"at": at("00:00") - 1},
        done("A", "07:10", fills={"kitchen": 1}),
    )
    assert sync(office.first, *others, undo("tip", "07:30"))["results"][:3] == ["refused"] * 3
    assert sync(office.evening, done("A", "07:10"))["results"] == ["refused"]
    assert sync(office.first, done("A", "09:00"), done("B", "07:20"))["results"] == ["early"]
    assert [(mark.place, mark.truck) for mark in office.marks()] == [("tip", "own-2")]


def test_a_new_plan_keeps_what_was_done_and_takes_late_marks_of_a_lost_stop(office):
    sync(
        office.first, done("A", "07:10"), done("B", "07:20", status="blocked"), done("tip", "07:30")
    )
    sofa = {"kind": "pickup", "id": "sofa", "lon": 4.91, "lat": 52.3, "kg": {"other": 50}}
    office.add(Intervention(sofa, at=at("07:31")))
    known = {"B": at("07:20"), "tip": at("07:30")}
    office.issue("07:35", route("own-1", "sofa B tip", depart="07:35", **known))
    assert (shown(office.first), shown(office.second)) == ("A+ B! tip+ sofa B tip", "")
    sync(office.first, done("C", "07:40"), done("B", "07:50", status="blocked"))
    assert shown(office.first) == "A+ B! tip+ C+ sofa B! tip"
    sync(office.first, undo("A", "07:10"))
    assert shown(office.first) == "A B! tip+ C+ sofa B! tip"
    sync(office.first, done("A", "07:55"))
    assert shown(office.first) == "B! tip+ C+ A+ sofa B! tip"


def test_a_stop_that_its_first_crew_did_after_all_shows_as_done_to_the_second(office):
    office.issue("07:05", route("own-2", "A B D tip", depart="07:05"))
    assert shown(office.second) == "A B D tip"
    late = done("A", "07:10", fills={"other": None}), done("B", "07:20", status="blocked")
    sync(office.first, *late, done("tip", "07:30"))
    sync(office.second, undo("A", "07:10"))
    assert shown(office.second) == "A+ B D tip"


def test_the_offices_marks_show_and_a_stop_of_another_scenario_is_named(office):
    office.add(Mark("A", at=at("07:10")), Mark("D", at=at("07:10")))
    assert shown(office.first) == "A+ B tip C tip"
    office.server.scenario = office.scenario.replace(points=office.scenario.points[2:])
    assert sync(office.first)["route"]["remarks"] == [
        "These stops cannot be shown: A, B. Ask the office."
    ]


def test_a_phone_is_sent_only_what_it_lacks(office):
    version = sync(office.first)["version"]
    office.add(Uplink("sensor", fill=0.5, at=at("07:59")))
    sync(office.second, done("D", "07:10"))
    assert set(sync(office.first, have=version)) == {"now", "version", "results"}
    news = sync(office.first, done("A", "07:10"), have=version)
    assert set(news) == {"now", "version", "results", "marks"}


def test_a_link_ends_when_it_is_revoked_or_expires(office):
    new = revoke_link(office.path, office.first)
    body = json.dumps({"changes": [done("A", "07:10")]})
    assert [
        fetch(office.first.url)[0].status,
        fetch(office.first.url + "sync", body)[0].status,
    ] == [410, 410]
    assert office.marks() == []
    office.now = new.expires.timestamp() - 1
    assert shown(new) == "A B tip C tip"
    office.now += 1
    assert fetch(new.url)[0].status == 410


@pytest.mark.parametrize(
    ("body", "status"),
    [
        (b"", 400),
        (b'{"have": "\xff"}', 400),
        (b'{"x":' + b"[" * 60_000, 400),
        (json.dumps({"changes": [done("A", "07:10", fills={"other": 7})]}), 400),
        (json.dumps({"changes": [done("A", "07:10", reason="x" * 201)]}), 400),
        (json.dumps({"changes": [done("A", "07:10")] * 51}), 400),
        (b" " * 70_000, 413),
    ],
    ids=range(7),
)
def test_a_bad_request_is_refused_whole(office, body, status):
    assert fetch(office.first.url + "sync", body)[0].status == status
    assert office.marks() == []


def test_a_mark_that_the_journal_cannot_keep_is_not_acknowledged(office, monkeypatch):
    def full(*_):
        raise InputError("the disk is full")

    monkeypatch.setattr(Journal, "add", full)
    body = json.dumps({"changes": [done("A", "07:10")]})
    assert fetch(office.first.url + "sync", body)[0].status == 503
    assert shown(office.first) == "A B tip C tip"


def test_a_proxy_may_pass_its_prefix_on_or_strip_it(tmp_path):
    office = Office(tmp_path)
    with office.serving(public_url="https://example.org/waste/") as server:
        link = office.links(server.public_url)[0]
        assert link.url == f"https://example.org/waste/crew/{link.token}/"
        for prefix in ("", "/waste"):
            url = f"{server.url}{prefix}/crew/{link.token}"
            assert shown(link._replace(url=f"{url}/")) == "A B tip C tip"
            assert fetch(url)[0].headers["Location"] == f"{link.token}/"
        with (
            pytest.raises(InputError, match="Choose another port"),
            office.serving(port=server.port),
        ):
            pass
    assert not [thread for thread in threading.enumerate() if "crews'" in thread.name]


SERVER = """
import sys
from support.crews import at, town
from wastehawk.api.crews import crews_server
print(crews_server(town(), sys.argv[1], now=lambda: at("14:00")).url, flush=True)
sys.stdin.read()
"""


@contextmanager
def server_process(office):
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    code = f"import sys; sys.path.append({str(ROOT / 'tests')!r})\n{SERVER}"
    with subprocess.Popen([sys.executable, "-P", "-c", code, office.path], **pipes) as process:
        try:
            yield process, office.links(process.stdout.readline().strip())[::2]
        finally:
            process.kill()


def test_a_killed_server_loses_no_acknowledged_mark_and_counts_none_twice(tmp_path):
    office = Office(tmp_path)
    visits = [done("tip", "07:00", known=n) | {"at": at("07:00") + n} for n in range(60)]
    acknowledged = {"own-1": 0, "own-2": 0}

    def send(link, process, killing_at):
        try:
            while (sent := acknowledged[link.truck]) < len(visits):
                acknowledged[link.truck] += len(sync(link, *visits[sent : sent + 5])["results"])
                if sum(acknowledged.values()) >= killing_at:
                    process.kill()
        except (OSError, HTTPException):
            pass

    for killing_at in (40, 1000):
        with server_process(office) as (process, links), ThreadPoolExecutor() as phones:
            list(phones.map(send, links, [process] * 2, [killing_at] * 2))
        kept = {(mark.truck, mark.at) for mark in office.marks()}
        assert kept >= {(t, v["at"]) for t, count in acknowledged.items() for v in visits[:count]}
        assert (sum(acknowledged.values()) < 120) == (killing_at == 40)
    assert len(office.marks()) == 120


def test_a_truck_without_shifts_marks_before_its_day_starts_and_past_midnight(tmp_path):
    office = Office(tmp_path, town(shifts=[]))
    with office.serving() as server:
        today = office.links(server.url)[0]
        office.now += 18 * 3600
        late = done("B", "07:00") | {"at": office.now}
        assert sync(today, done("A", "05:00"), late)["results"] == ["kept", "kept"]
        tomorrow = office.links(server.url)[0]
        assert (shown(today), shown(tomorrow)) == ("A+ B+ tip C tip", "")


@pytest.mark.skipif(sys.platform != "win32", reason="only Windows accepts callers in this way")
def test_a_phone_that_hangs_up_as_it_is_accepted_does_not_end_the_listening(tmp_path, monkeypatch):
    accept = asyncio.IocpProactor.accept
    faults = [OSError(0, "The specified network name is no longer available", None, 64)]

    def accept_after_faults(proactor, listener):
        if not faults:
            return accept(proactor, listener)
        failed = asyncio.Future()
        failed.set_exception(faults.pop())
        return failed

    monkeypatch.setattr(asyncio.IocpProactor, "accept", accept_after_faults)
    office = Office(tmp_path)
    with office.serving() as server:
        assert fetch(office.links(server.url)[0].url)[0].status == 200
    assert faults == []
