"""What a live day says where there is no window. Each thing is said once, after the time."""

import time
from datetime import datetime

from ..api.live import Live, unknown_devices
from ..core.errors import InputError
from ..dispatch.day_plan import DayPlan
from ..importing.tables.table import listing
from .console import say
from .day_report import change_lines, stops_to_make

_SENSOR_NEWS_S = 5
"""A flood of bad messages gives one line in this long."""
_LINK_NEWS_S = 5
_ROUTINE_ALERTS = ("at_risk",)
"""Their sites change with every plan, so they are said once a day."""


class News:
    """Looks at a live day whenever it is asked to `tell`."""

    def __init__(self, live: Live, *, prints_links: bool) -> None:
        self._live = live
        self._prints_links = prints_links
        self._said: dict[str, object] = {}
        """The last that was said on each subject."""
        self._due: dict[str, float] = {}
        self._links: set[str] = set()
        self._devices: set[str] = set()
        self._last: DayPlan | None = None
        """The newest plan that has been told of. If it is held, Enter accepts it."""

    def tell(self) -> None:
        status = self._live.status()
        connected = "Connected to the broker." if status.broker == "connected" else ""
        self._say_if_new("broker", status.broker_fault or connected)
        self._say_if_new("planning", status.plan_fault)
        plan = self._live.plan
        if plan and plan is not self._last:
            self._tell_plan(plan)
        try:
            if self._prints_links and self._is_due("links", _LINK_NEWS_S):
                self._print_links()
            if status.messages and self._is_due("sensors", _SENSOR_NEWS_S):
                self._tell_sensors()
        except InputError as error:
            self._say_if_new("journal", str(error))

    def accept(self) -> None:
        """Issue the changes that were last shown."""
        if self._last is None or not self._last.needs_issuing:
            self._say("No change is waiting.")
            return
        try:
            self._live.accept(self._last)
        except InputError as error:
            self._say(str(error))

    def progress(self) -> str:
        plan = self._live.plan
        if plan is None:
            return "There is no plan yet."
        to_do = stops_to_make(plan)
        return f"Stops done: {len(plan.done):,}; to do: {to_do:,}; on no route: {len(plan.left):,}."

    def _tell_plan(self, plan: DayPlan) -> None:
        self._last = plan
        changes = change_lines(plan)
        if changes or plan.entry.number == 1:
            self._tell_changes(plan, changes)
        if self._is_new("hour", _hour(plan.at)):
            self._say(self.progress())
        for alert in plan.alerts:
            subject = f"{alert.kind} {alert.truck}"
            is_routine = alert.kind in _ROUTINE_ALERTS
            if self._is_new(subject, plan.day if is_routine else (plan.day, alert.points)):
                self._say(alert.words)

    def _tell_changes(self, plan: DayPlan, changes: list[str]) -> None:
        if not self._is_new("changes", (plan.day, plan.entry.number, plan.needs_issuing, changes)):
            return
        if changes or plan.routes:
            self._say("Proposed. Press Enter to issue it:" if plan.needs_issuing else "Issued:")
            for line in changes or [f"The day's first plan. {self.progress()}"]:
                say(f"         {_printable(line)}")

    def _print_links(self) -> None:
        for crew in self._live.crews():
            if crew.url not in self._links:
                self._links.add(crew.url)
                print(f"{_printable(crew.name)}: {crew.url}", flush=True)

    def _tell_sensors(self) -> None:
        live = self._live
        status = live.status()
        count = status.unreadable + status.without_level
        if count and self._is_new("count", count):
            topic, reason = status.last_unreadable[-1]
            if self._is_new("reason", (reason, _hour(live.now()))):
                self._say(f"Messages with no reading: {count:,}. The last, on {topic}: {reason}")
        if self._is_new("readings", status.readings):
            waiting = [device.id for device in unknown_devices(live.scenario, live.journal)]
            if new := [device for device in waiting if device not in self._devices]:
                self._say(
                    f"Sensors that are in no bin, or lack its depth: {len(waiting):,}. New: "
                    f"{listing(new)}. Their readings are kept, and count once they are assigned."
                )
            self._devices = set(waiting)

    def _is_due(self, subject: str, every_s: float) -> bool:
        if time.monotonic() < self._due.get(subject, 0):
            return False
        self._due[subject] = time.monotonic() + every_s
        return True

    def _is_new(self, subject: str, state: object) -> bool:
        is_new = self._said.get(subject) != state
        self._said[subject] = state
        return is_new

    def _say_if_new(self, subject: str, words: str) -> None:
        if self._is_new(subject, words) and words:
            self._say(words)

    def _say(self, words: str) -> None:
        say(f"{self._live.now():%H:%M}  {_printable(words)}")


def _hour(at: datetime) -> str:
    return f"{at:%Y-%m-%d %H}"


def _printable(text: str) -> str:
    """Keep a sender's text from steering the terminal."""
    return "".join(letter if letter.isprintable() else " " for letter in text)
