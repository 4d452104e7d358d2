"""Load a live day with sensors and phones, and count what is lost and how long a mark takes.

    python benchmarks/live.py [--sensors 50000] [--phones 200] [--seconds 300] [--sites 1000]

It starts Mosquitto on loopback, with its default limits. One process sends each sensor's reading,
spread evenly over the time. Another plays the phones, each of which asks for news every 5 s and
marks a stop now and then. This one is the window in its Today view, which serves and replans.
Sensors beyond the city's bins are unknown ones, whose readings are kept too.
"""

import argparse
import http.client
import json
import multiprocessing
import os
import random
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path
from statistics import median
from urllib.parse import urlsplit

from paho.mqtt.client import Client
from paho.mqtt.enums import CallbackAPIVersion
from PySide6.QtCore import QCoreApplication, QEvent, QSettings
from window import wait

from wastehawk.api.live import serve
from wastehawk.dispatch.entries import Mark
from wastehawk.dispatch.journal import Journal
from wastehawk.gui.app import Shell, make_application
from wastehawk.gui.kit.tasks import wait_for_tasks

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests"))
from support.live import city_with_sensors, eui, zone_at
from support.mosquitto import Mosquitto, uplink

SYNC_S = 5
MARK_EVERY_S = 120
PATIENCE_S = 120
EMPTY_MM = 1600


def distance_mm(number):
    """Most bins have room, and one in twenty is over its threshold."""
    return 200 if number % 20 == 0 else 700 + number % 800


def city_of(sites, phones):
    """Return Xiangzhou with a sensor in each bin, and a small own truck for each phone."""
    city = city_with_sensors(sites, EMPTY_MM)
    capacity_kg = {stream.id: 3 * stream.bin_kg for stream in city.streams}
    own = city.trucks[0].replace(count=phones, points_per_truck=None, capacity_kg=capacity_kg)
    return city.replace(trucks=[own], fleet="own")


def send_readings(port, sensors, seconds):
    client = Client(CallbackAPIVersion.VERSION2)
    client.connect("127.0.0.1", port)
    client.loop_start()
    began = time.monotonic()
    for number in range(sensors):
        time.sleep(max(0, began + seconds * number / sensors - time.monotonic()))
        payload = uplink(eui(number), int(time.time()), distance=distance_mm(number))
        sent = client.publish(f"v3/bins@ttn/devices/eui-{eui(number)}/up", payload, qos=1)
    sent.wait_for_publish()
    client.disconnect()
    return time.monotonic() - began


def play_phone(url, seconds):
    """Return when each acknowledged mark was sent, by its place and time, and each wait."""
    chance = random.Random(url)
    address = urlsplit(url)
    connection = http.client.HTTPConnection(address.netloc, timeout=PATIENCE_S)
    ends = time.time() + seconds
    version, places, sent, waits_s = "", [], {}, []
    marked = set()
    time.sleep(chance.uniform(0, SYNC_S))
    while (now := time.time()) < ends:
        changes = []
        to_do = [place for place in places if place not in marked]
        if to_do and chance.random() < SYNC_S / MARK_EVERY_S:
            changes = [{"kind": "mark", "place": to_do[0], "at": int(now), "status": "done"}]
        body = json.dumps({"have": version, "changes": changes}).encode()
        connection.request("POST", f"{address.path}sync", body)
        answer = json.load(connection.getresponse())
        waits_s.append(time.time() - now)
        version = answer["version"]
        if "route" in answer:
            places = [stop["place"] for stop in answer["route"]["stops"]]
            places = [place for place in places if place and place.startswith("p")]
        if answer["results"] == ["kept"]:
            marked.add(to_do[0])
            sent[to_do[0], int(now)] = now
        time.sleep(SYNC_S)
    return sent, waits_s


def play_phones(urls, seconds):
    with ThreadPoolExecutor(len(urls)) as phones:
        played = list(phones.map(play_phone, urls, [seconds] * len(urls)))
    sent = {mark: at for marks, _ in played for mark, at in marks.items()}
    return sent, [wait for _, waits in played for wait in waits]


@contextmanager
def today_view(live, home):
    """Open the window on a live day, and yield the state that its panels share."""
    if sys.platform == "linux" and not {"DISPLAY", "WAYLAND_DISPLAY"} & os.environ.keys():
        os.environ["QT_QPA_PLATFORM"] = "offscreen"
    os.environ["XDG_CONFIG_HOME"] = os.environ["XDG_DATA_HOME"] = home
    QSettings.setDefaultFormat(QSettings.Format.IniFormat)
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, home)
    _app, shell = make_application(), Shell(live.scenario)
    shell.window.showNormal()
    view = shell.window.today_view()
    view._show(Journal(live.journal))
    view.service.started.emit(live)
    while view.desk.board is None or view.desk.is_outdated:
        wait(0.1)
    yield view.desk
    shell.window.shut_down()
    shell.window.deleteLater()
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    wait_for_tasks(10)


def watch(desk, jobs, sensors):
    """Return when the window first showed each site as done, and how many plans it showed."""
    seen, plans = {}, set()

    def look():
        if desk.board:
            plans.add(desk.board.plan.at)
            for row in desk.board.stops:
                if row.state == "done":
                    seen.setdefault((row.place, int(row.at.timestamp())), time.time())

    desk.changed.connect(look)
    while not all(job.done() for job in jobs):
        wait(1)
    deadline = time.monotonic() + PATIENCE_S
    while desk.live.status().readings < sensors and time.monotonic() < deadline:
        wait(1)
    wait(SYNC_S)
    return seen, len(plans)


def spread(seconds):
    return f"median {median(seconds):.2f} s, longest {max(seconds):.2f} s" if seconds else "none"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    for name, default in {"sensors": 50_000, "phones": 200, "seconds": 300, "sites": 1000}.items():
        parser.add_argument(f"--{name}", type=int, default=default)
    options = parser.parse_args()
    city = city_of(options.sites, options.phones)
    zone = zone_at(9)  # the morning's peak has just ended
    with (
        tempfile.TemporaryDirectory() as folder,
        ProcessPoolExecutor(2, multiprocessing.get_context("spawn")) as pool,
        Mosquitto(Path(folder)) as broker,
        serve(city, f"{folder}/journal", mqtt=broker.url, port=0, timezone=zone) as live,
        today_view(live, folder) as desk,
    ):
        urls = [crew.url for crew in live.crews()]
        began, cpu_s = time.monotonic(), time.process_time()
        sending = pool.submit(send_readings, broker.port, options.sensors, options.seconds)
        phoning = pool.submit(play_phones, urls, options.seconds)
        seen, plans = watch(desk, [sending, phoning], options.sensors)
        took_s, cpu_s = time.monotonic() - began, time.process_time() - cpu_s
        status = live.status()
        with Journal(live.journal) as journal:
            kept = {each.device: each.distance_mm for each in journal.last_uplinks()}
            marks = [(mark.place, mark.at) for mark in journal.entries(Mark)]
    sent, waits_s = phoning.result()
    lost = sum(kept.get(eui(n).lower()) != distance_mm(n) for n in range(options.sensors))
    delays_s = [seen[mark] - at for mark, at in sent.items() if mark in seen]
    print(f"Readings: {options.sensors:,} sent in {sending.result():.0f} s, {lost:,} lost")
    print(f"  {status.words}")
    print(f"Phones: {len(urls)}, {len(waits_s):,} requests; answers {spread(waits_s)}")
    print(f"Marks: {len(sent)} acknowledged, {len(marks)} in the journal, {len(delays_s)} seen")
    print(f"  lost {len(sent.keys() - set(marks))}; from phone to window {spread(delays_s)}")
    print(f"  within 2 s: {sum(delay <= 2 for delay in delays_s)} of {len(sent)}")
    print(f"Plans: {plans}; this process used {cpu_s:.0f} s of CPU in {took_s:.0f} s")


if __name__ == "__main__":
    main()
