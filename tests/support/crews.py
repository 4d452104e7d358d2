"""A day of hand-made plans, and a crew's phone as the server sees it."""

import json
from contextlib import contextmanager
from datetime import UTC, date, datetime
from http.client import HTTPConnection
from urllib.parse import urlsplit
from zoneinfo import ZoneInfo

from wastehawk.api.crews import crew_links, crews_server
from wastehawk.core.model.scenario import Scenario
from wastehawk.dispatch.entries import IssuedPlan, IssuedRoute, IssuedStop, Mark
from wastehawk.dispatch.journal import Journal

DAY = date(2025, 3, 24)
"""A Monday."""
ZONE = ZoneInfo("Europe/Amsterdam")
HOSTILE = "<img src=x onerror=alert(1)> </script>"
SHIFTS = [{"start_min": 420, "end_min": 900}, {"start_min": 960, "end_min": 1380}]


def at(time, day=DAY):
    return int(datetime.fromisoformat(f"{day} {time}").replace(tzinfo=ZONE).timestamp())


def town(shifts=SHIFTS):
    """Return sites A to E, two own trucks and a hired one."""

    def site(name, step):
        return {"id": name, "lon": 4.9 + step / 500, "lat": 52.3 + step % 2 / 1000}

    points = [site(name, i) | {"name": f"Site {name}"} for i, name in enumerate("ABCDE", 1)]
    points[2]["name"] = HOSTILE
    truck = {"capacity_kg": {"kitchen": 200, "other": 400}, "fixed_cost": 0, "cost_per_km": 3}
    return Scenario(
        depots=[site("depot", 0)],
        stations=[site("tip", -1) | {"accepts": ["kitchen", "other"]}],
        trucks=[
            truck | {"id": "own", "kind": "own", "count": 2, "shifts": shifts},
            truck | {"id": "hired", "kind": "outsourced", "count": 2},
        ],
        points=points,
    )


def route(truck, places, start="07:00", depart="07:00", **marked_at):
    """Return a route with ten minutes between its stops."""
    stops = tuple(
        IssuedStop(
            place, at(depart) + 600 * i, {"other": 50}, place == "tip", marked_at.get(place, 0)
        )
        for i, place in enumerate(places.split(), 1)
    )
    return IssuedRoute(truck, at(start), at(depart), stops[-1].at + 600, stops)


class Office:
    """A journal with a first plan, and a clock that stands at 08:00 until it is set."""

    def __init__(self, folder, scenario=None):
        self.scenario = scenario or town()
        self.path = folder / "journal.db"
        self.now = at("08:00")
        self.plans = 0
        Journal(self.path, ZONE).close()
        self.issue("06:00", route("own-1", "A B tip C tip"), route("own-2", "D E tip"))

    def add(self, *entries):
        with Journal(self.path) as journal:
            journal.add(entries)

    def issue(self, time, *routes):
        self.plans += 1
        self.add(IssuedPlan(DAY, self.plans, routes, at=at(time)))

    def marks(self):
        with Journal(self.path) as journal:
            return journal.entries(Mark)

    def links(self, url="https://example.org"):
        return crew_links(self.scenario, self.path, url, at=datetime.fromtimestamp(self.now, UTC))

    @contextmanager
    def serving(self, **options):
        server = crews_server(self.scenario, self.path, now=lambda: self.now, **options)
        try:
            yield server
        finally:
            server.stop()


def fetch(url, body=None):
    """Return the answer and its text. The path is sent as it is."""
    parts = urlsplit(url)
    connection = HTTPConnection(parts.netloc, timeout=60)
    try:
        connection.request("GET" if body is None else "POST", parts.path, body)
        answer = connection.getresponse()
        return answer, answer.read().decode()
    finally:
        connection.close()


def sync(link, *changes, have=""):
    answer, text = fetch(link.url + "sync", json.dumps({"have": have, "changes": changes}))
    assert answer.status == 200, (answer.status, text)
    return json.loads(text)


def done(place, time, **fields):
    return {"kind": "mark", "place": place, "at": at(time), **fields}


def undo(place, time):
    return {"kind": "undo", "place": place, "at": at(time)}


def shown(link):
    """Return a shift's places in order, with + after those done and ! after those blocked."""
    news = sync(link)
    signs = {key: "+!"[mark["status"] == "blocked"] for key, mark in news["marks"].items()}
    stops = [stop for stop in news["route"]["stops"] if stop["place"]]
    return " ".join(stop["place"] + signs.get(stop["key"], "") for stop in stops)
