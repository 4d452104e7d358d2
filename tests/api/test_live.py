"""A live day from end to end: a real broker, the real planner, and the phones' server."""

import json
import os
import socket
import subprocess
import sys
import threading
import time

import pytest

from support.cli import run
from support.live import city_with_sensors, eui, sync, zone_at
from support.mosquitto import Mosquitto, needs_broker, until, uplink
from wastehawk import InputError, assign_device, load_scenario, save_scenario, serve
from wastehawk.api import extras
from wastehawk.api.journal import open_journal
from wastehawk.api.live import demonstrate, unknown_devices
from wastehawk.dispatch.entries import IssuedPlan, Mark, Uplink
from wastehawk.dispatch.journal import Journal
from wastehawk.dispatch.live.broker import PASSWORD_VARIABLE

COMPILING_S = 280


def routes(plan):
    return {r.truck: [stop.point for stop in r.stops if stop.point] for r in plan.routes}


def in_force(path):
    with Journal(path) as journal:
        plan = max(journal.entries(IssuedPlan), key=lambda plan: plan.number)
    return {stop.place for route in plan.routes for stop in route.stops if not stop.is_station}


@pytest.fixture
def city():
    """Return six sites whose bins gain next to nothing, and periods that last all day."""
    city = city_with_sensors(6)
    points = [point.replace(volume=0.01) for point in city.points]
    return city.replace(points=points, interval_min=600, effort=0.05)


def full_first_bins(path, city, *full):
    with open_journal(city, path, zone_at(12)) as journal:
        now = int(time.time()) - 60
        fills = {number: 0.9 if number in full else 0.1 for number in range(12)}
        journal.add([Uplink(eui(number), fill=fill, at=now) for number, fill in fills.items()])


@needs_broker
@pytest.mark.parametrize(("policy", "joins_at_once"), [("hybrid", True), ("periodic", False)])
def test_a_bin_that_fills_is_offered_to_a_running_route_or_queued_by_the_policy(
    tmp_path, city, policy, joins_at_once
):
    city = city.replace(policy=policy, fleet="own")
    path = tmp_path / "journal"
    full_first_bins(path, city, 0, 2)
    with (
        Mosquitto(tmp_path) as broker,
        serve(city, path, mqtt=broker.url, port=0, accept_changes=False) as live,
    ):
        assert live.wait_until_ready(COMPILING_S)
        assert routes(live.plan).keys() == {"own-1"}
        live.accept(live.plan)
        assert in_force(path) == {"p1", "p2"}
        has_left_at = time.time() + 1  # until the truck has left, a surprise overturns the plan
        until(lambda: time.time() > has_left_at)

        broker.publish([uplink(eui(4), time.time(), distance="100 mm")])
        until(lambda: live.status().readings)
        live.replan()
        until(lambda: any(each.point == "p3" and each.fill > 0.8 for each in live.plan.levels))
        plan = live.plan
        assert in_force(path) == {"p1", "p2"}
        if joins_at_once:
            assert [(change.truck, change.added) for change in plan.changes] == [("own-1", ["p3"])]
            live.accept_changes = True
            until(lambda: in_force(path) == {"p1", "p2", "p3"})
        else:
            assert ([stop.point for stop in plan.left], plan.changes) == (["p3"], [])


def test_an_unknown_sensors_readings_count_once_it_is_assigned(tmp_path, city):
    path = tmp_path / "journal"
    city = city.replace(points=[point.replace(devices=None) for point in city.points])
    with serve(city, path, port=0, timezone=zone_at(12)) as live:
        with Journal(path) as journal:
            journal.add([Uplink("ab12", distance_mm=400, at=int(time.time()))])
        assert [(each.id, each.point) for each in unknown_devices(city, path)] == [("ab12", None)]
        no_depth = assign_device(city, "AB12", "p2", stream="other")
        assert [each.point for each in unknown_devices(no_depth, path)] == ["p2"]
        live.use_scenario(assign_device(city, "AB12", "p2", stream="other", empty_mm=1000))
        assert unknown_devices(live.scenario, path) == []
        (level,) = until(
            lambda: live.plan and [each for each in live.plan.levels if each.source == "sensor"],
            COMPILING_S,
        )
    assert (level.point, level.stream, round(level.fill, 2)) == ("p2", "other", 0.6)


@needs_broker
def test_killing_the_server_and_restarting_the_broker_in_mid_stream_loses_nothing(tmp_path, city):
    path = tmp_path / "journal"
    full_first_bins(path, city, 0, 2)
    save_scenario(city, tmp_path / "city.json")
    with serve(city, path, port=0) as live:
        assert live.wait_until_ready(COMPILING_S)
    (truck, (site, *_)), *_ = routes(live.plan).items()
    now = int(time.time())
    mark = {"kind": "mark", "place": site, "at": now, "status": "done"}
    stream = [uplink(eui(1000 + number), now, distance=number + 1) for number in range(3000)]

    with Mosquitto(tmp_path, "max_queued_messages 10000") as broker, Journal(path) as journal:
        url = broker.url.replace("//", "//me@")
        command = [sys.executable, "-P", "-m", "wastehawk", "serve", tmp_path / "city.json"]
        command += ["--journal", path, "--mqtt", url, "--port", "0", "--json"]
        environment = os.environ | {PASSWORD_VARIABLE: "open-sesame"}
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
        with subprocess.Popen(command, env=environment, **pipes) as server:
            try:
                ready = json.loads(server.stdout.readline())
                link = {crew["truck"]: crew["url"] for crew in ready["crews"]}[truck]
                assert link.startswith(ready["url"])
                assert sync(link, mark)["results"] == ["kept"]
                sending = threading.Thread(target=broker.publish, args=[stream[:2000]])
                sending.start()
                until(lambda: len(journal.sensors()) > 12)
            finally:
                server.kill()
            said = server.stderr.read()
        sending.join()
        broker.stop()
        broker.start()
        broker.publish(stream[2000:])

        with serve(city, path, mqtt=url, password="open-sesame", port=0) as live:
            sync(link.replace(ready["url"], live.url), mark)
            until(lambda: len(journal.sensors()) == 12 + 3000)
        assert live.status().words.startswith("Readings: ")
        assert journal.query("SELECT count(*) FROM levels") == [(12 + 3000,)]
        distances = [each.distance_mm for each in journal.last_uplinks()[12:]]
        assert distances == list(range(1, 3001))
        assert [each.place for each in journal.entries(Mark)] == [site]
    assert b"open-sesame" not in said + path.read_bytes()


def test_a_demonstration_has_its_crews_empty_the_bins_that_its_sensors_report():
    city = load_scenario().with_point_count(5)
    peak = city.waste.peaks[0].replace(end_min=440)
    waste = city.waste.replace(peaks=[peak], end_min=445, initial_fill=(0.85, 0.85))
    with demonstrate(city.replace(waste=waste, effort=0.05), speed=1e6) as live:
        until(lambda: live.is_over, COMPILING_S)
        plan, status = live.plan, live.status()
        assert len(unknown_devices(live.scenario, live.journal)) == 1
    assert sorted(stop.point for stop in plan.done) == ["p1", "p2", "p3", "p4", "p5"]
    assert all(level.fill < 0.5 and level.read_at for level in plan.levels)
    assert (status.unreadable, status.plan_fault) == (0, "")
    assert not live.journal.parent.exists()


def test_a_port_in_use_is_refused_and_nothing_is_left_running(tmp_path, city):
    threads = set(threading.enumerate())
    with socket.create_server(("127.0.0.1", 0)) as taken, pytest.raises(InputError, match="port"):
        serve(city, tmp_path / "journal", port=taken.getsockname()[1])
    assert set(threading.enumerate()) <= threads


def test_without_the_extra_the_command_says_what_to_install(tmp_path, monkeypatch):
    monkeypatch.setattr(extras, "find_spec", lambda name: None)
    result = run("serve", "xiangzhou", "--journal", tmp_path / "journal")
    assert result.code == 2
    assert 'pip install --editable ".[live]"' in result.err
    assert list(tmp_path.iterdir()) == []
