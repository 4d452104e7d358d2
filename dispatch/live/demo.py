"""A made-up city that reports as a real one would, on a fast clock.

Its bins fill with the simulator's waste, and their sensors send the three networks' messages, some
of them dirty. Its crews follow whatever plan has been issued, and mark each stop. The planner sees
only the journal, as on a real day.
"""

import json
import random
import threading
import time
from collections import defaultdict
from collections.abc import Iterator
from datetime import UTC, date, datetime, timedelta
from pathlib import Path
from typing import Any, NamedTuple
from zoneinfo import ZoneInfo

import numpy as np

from ...core.day.calendar import Calendar
from ...core.day.waste import make_waste
from ...core.errors import InputError
from ...core.model.choices import traits_of
from ...core.model.generate import with_points_listed
from ...core.model.scenario import Scenario, bin_capacities
from ...core.model.sites import Device
from ...core.text import MINUTES_A_DAY
from ..clock import DayClock
from ..entries import Instant, IssuedPlan, IssuedRoute, IssuedStop, Mark
from ..journal import Journal
from .inbox import Inbox
from .senders import Message
from .watcher import PlanningPace, Watcher

PACE = PlanningPace(marks_s=0.2, readings_s=1, rest=0, tick_s=300)

_STEP_S = 0.1
_REPORT_EVERY_S = 15 * 60
_EMPTY_MM = 1600
_FULL_MM = 200
_REPEATED_SHARE = 0.01
_FAULTY_SHARE = 0.005
_STRAY_DEVICE = "00000000deadbeef"
"""It is in no bin, and so waits to be assigned."""
_DAYS_SEARCHED = 60
_MARGIN_MIN = 15


class _Sensor(NamedTuple):
    device: Device
    point: int
    stream: int
    capacity_kg: float


class DemoCity:
    """The bins and the crews. `advance` plays them up to a time, into the journal."""

    def __init__(self, scenario: Scenario, zone: ZoneInfo) -> None:
        self.scenario = scenario = _with_devices(scenario)
        self._clock = DayClock(zone, _working_day(scenario, datetime.now(zone).date()))
        first_min, last_min = _working_hours(scenario, self._clock.day)
        self.now: Instant = self._clock.instant(first_min)
        self._work_ends = self._clock.instant(last_min)
        self._day_ends = self._clock.instant(max(last_min, MINUTES_A_DAY - 1))
        self.is_over = False

        self._waste = make_waste(scenario.replace(days=1, warmup_days=0), scenario.points)
        self._collected_kg = np.zeros_like(self._waste.initial_kg)
        self._points = {point.id: number for number, point in enumerate(scenario.points)}
        self._streams = {stream.id: number for number, stream in enumerate(scenario.streams)}
        self._sensors = list(self._all_sensors())
        self._random = random.Random(scenario.seed)
        self._reports_at = np.full(len(self._sensors), self.now)
        self._marked_at: dict[tuple[str, str], list[Instant]] = defaultdict(list)
        """By truck and place."""

    def begin(self, journal: Journal, inbox: Inbox) -> None:
        """Let every sensor report once. From then on, each keeps its own time."""
        stray = _things_stack(_STRAY_DEVICE, self.now, {"distance": _EMPTY_MM})
        inbox.keep([stray, *self._messages()], journal)
        self._reports_at -= [self._random.randrange(_REPORT_EVERY_S) for _ in self._sensors]

    def advance(self, until: Instant, journal: Journal, inbox: Inbox) -> None:
        since = self.now
        self.now = min(until, self._day_ends)
        plans = journal.entries(IssuedPlan)
        routes = max(plans, key=lambda plan: (plan.at, plan.number)).routes if plans else ()
        journal.add([mark for route in routes for mark in self._drive(route, since)])
        inbox.keep(list(self._messages()), journal)
        stops_at = [stop.at for route in routes for stop in route.stops]
        is_done = self.now >= max([self._work_ends, *stops_at])
        self.is_over = is_done or self.now == self._day_ends

    def _all_sensors(self) -> Iterator[_Sensor]:
        for number, point in enumerate(self.scenario.points):
            for device in point.devices or ():
                stream = self._streams[str(device.stream)]
                yield _Sensor(device, number, stream, bin_capacities(self.scenario, point)[stream])

    def _drive(self, route: IssuedRoute, since: Instant) -> Iterator[Mark]:
        """Mark the stops whose time has come, but for those that were marked under this plan."""
        calls: dict[str, int] = defaultdict(int)
        for stop in route.stops:
            marked_at = self._marked_at[route.truck, stop.place]
            calls[stop.place] += 1
            if calls[stop.place] <= sum(at > stop.marked_at for at in marked_at):
                continue
            if stop.at > self.now:
                return
            at = max(stop.at, since + 1)
            marked_at.append(at)
            self._empty(stop, at)
            yield Mark(stop.place, truck=route.truck, at=at)

    def _empty(self, stop: IssuedStop, at: Instant) -> None:
        if (point := self._points.get(stop.place)) is not None:
            arrived_kg = self._arrived_kg(point, at)
            for stream in map(self._streams.__getitem__, stop.kg):
                self._collected_kg[point, stream] = arrived_kg[stream]

    def _arrived_kg(self, point: int, at: Instant) -> Any:
        return self._waste.initial_kg[point] + self._waste.real.at(self._clock.minute(at), point)

    def _messages(self) -> Iterator[Message]:
        for number in np.flatnonzero(self._reports_at <= self.now).tolist():
            self._reports_at[number] += _REPORT_EVERY_S
            message = self._message(number)
            yield message
            if self._random.random() < _REPEATED_SHARE:
                yield message

    def _message(self, number: int) -> Message:
        device, point, stream, capacity_kg = self._sensors[number]
        kg = self._arrived_kg(point, self.now)[stream] - self._collected_kg[point, stream]
        fill = min(float(kg) / capacity_kg, 1)
        distance_mm = round(_EMPTY_MM - fill * (_EMPTY_MM - _FULL_MM))
        if self._random.random() < _FAULTY_SHARE:
            return _things_stack(device.id, self.now, {"distance": "No Sensor"})
        if number % 3 == 0:
            return _things_stack(device.id, self.now, {"distance": distance_mm})
        if number % 3 == 1:
            return _chirpstack(device.id, self.now, {"level": f"{distance_mm} mm"})
        return _fiware(device.id, self.now, round(fill, 3))


class Player:
    """A thread that runs a `DemoCity` at so many times the speed of life."""

    def __init__(self, city: DemoCity, journal: Path, inbox: Inbox, speed: float) -> None:
        self.city = city
        self.speed = speed
        self.fault = ""
        self.is_over = False
        """The day has been played, and the plan shows all of it."""
        self._journal_path = journal
        self.inbox = inbox
        self._stopping = threading.Event()
        self._thread: threading.Thread | None = None

    def start(self, watcher: Watcher) -> None:
        self._thread = threading.Thread(
            target=self._run, args=[watcher], name="wastehawk-demo", daemon=True
        )
        self._thread.start()

    def stop(self) -> None:
        self._stopping.set()
        if self._thread:
            self._thread.join()

    def _run(self, watcher: Watcher) -> None:
        try:
            with Journal(self._journal_path) as journal:
                self._play(watcher, journal)
        except InputError as error:
            self.fault = str(error)

    def _play(self, watcher: Watcher, journal: Journal) -> None:
        """Keep the clock within a tick of the plan, so that a slow computer plays the same day."""
        clock = float(self.city.now)
        before = time.monotonic()
        while not self.city.is_over and not self._stopping.wait(_STEP_S):
            elapsed_s = time.monotonic() - before
            before += elapsed_s
            next_tick = (watcher.tried_at // PACE.tick_s + 1) * PACE.tick_s
            clock = max(clock, min(clock + self.speed * elapsed_s, next_tick))
            if int(clock) > self.city.now:
                self.city.advance(int(clock), journal, self.inbox)
        while watcher.tried_at < self.city.now and not self._stopping.wait(_STEP_S):
            if not watcher.is_planning:
                watcher.replan()
        self.is_over = self.city.is_over


def _with_devices(scenario: Scenario) -> Scenario:
    """Return a copy with a made-up device in each bin that has a sensor, and no planned actions."""
    scenario = with_points_listed(scenario)
    points = []
    for number, point in enumerate(scenario.points):
        sizes = zip(scenario.streams, bin_capacities(scenario, point), strict=True)
        devices = tuple(
            Device(id=f"{number:014X}{i:02X}", stream=s.id, empty_mm=_EMPTY_MM, full_mm=_FULL_MM)
            for i, (s, kg) in enumerate(sizes)
            if kg and point.has_sensor
        )
        points.append(point.model_copy(update={"devices": devices or None}))
    return scenario.replace(points=points, actions=())


def _working_day(scenario: Scenario, today: date) -> date:
    """Return the first day with a shift, from the scenario's first day or else from today."""
    first = scenario.start_date or today
    days = (first + timedelta(number) for number in range(_DAYS_SEARCHED))
    has_shifts = any(kind.shifts for kind in scenario.trucks)
    return next((day for day in days if not has_shifts or _shifts_min(scenario, day)), first)


def _working_hours(scenario: Scenario, day: date) -> tuple[float, float]:
    profile = scenario.waste
    if shifts := _shifts_min(scenario, day):
        first_min = min(start for start, _ in shifts) - _MARGIN_MIN
        return max(first_min, profile.start_min), max(end for _, end in shifts)
    first_min = profile.start_min
    begins_in_a_peak = profile.peaks and not profile.is_off_peak(first_min)
    if begins_in_a_peak and traits_of(scenario.policy).uses_interval:  # no truck would move yet
        first_min = max(first_min, profile.peaks[0].end_min - _MARGIN_MIN)
    # The last round is planned as the day ends, so it is given time to be issued.
    return first_min, min(profile.end_min + _MARGIN_MIN, MINUTES_A_DAY - 1)


def _shifts_min(scenario: Scenario, day: date) -> list[tuple[float, float]]:
    calendar = Calendar(scenario.model_copy(update={"first_day": day, "days": 1, "warmup_days": 0}))
    kinds = [kind for kind in scenario.trucks if kind.kind in scenario.truck_kinds]
    return [(shift.start_min, shift.end_min) for kind in kinds for shift in calendar.shifts(kind)]


def _things_stack(device: str, at: Instant, decoded: dict[str, object]) -> Message:
    content = {
        "end_device_ids": {"dev_eui": device},
        "received_at": _stamp(at),
        "uplink_message": {"decoded_payload": decoded},
    }
    return Message(f"v3/demo/devices/{device}/up", json.dumps(content).encode(), at)


def _chirpstack(device: str, at: Instant, decoded: dict[str, object]) -> Message:
    content = {"deviceInfo": {"devEui": device.lower()}, "time": _stamp(at), "object": decoded}
    return Message(f"application/demo/device/{device}/event/up", json.dumps(content).encode(), at)


def _fiware(device: str, at: Instant, fill: float) -> Message:
    content = {"id": device, "fillingLevel": fill, "dateModified": _stamp(at)}
    return Message("containers", json.dumps(content).encode(), at)


def _stamp(at: Instant) -> str:
    return datetime.fromtimestamp(at, UTC).isoformat()
