"""A live day: sensors report by themselves, the plan follows, and crews' phones keep in step."""

import math
import tempfile
import threading
import time
from collections.abc import Callable
from contextlib import ExitStack
from datetime import datetime
from pathlib import Path
from typing import TYPE_CHECKING, Literal, NamedTuple, Self

from ..core.arguments import checks_arguments
from ..core.errors import InputError
from ..core.files import StrPath
from ..core.model.scenario import Scenario
from ..core.text import notify, option_name, tr
from ..dispatch.clock import local_time
from ..dispatch.day_plan import DayPlan
from ..dispatch.entries import Instant, Mark
from ..dispatch.journal import Journal
from ..dispatch.live import demo
from ..dispatch.live.broker import Broker, broker_at, password_for
from ..dispatch.live.broker import keep_password as keep_password
from ..dispatch.live.devices import UnknownDevice as UnknownDevice
from ..dispatch.live.devices import unassigned
from ..dispatch.live.feed_process import FeedProcess, FeedState
from ..dispatch.live.inbox import Inbox
from ..dispatch.live.inbox import Unreadable as Unreadable
from ..dispatch.live.watcher import Planning, PlanningPace, Watcher
from ..dispatch.zones import zone_at
from .choices import DEMO_SPEED as DEMO_SPEED
from .choices import LOOPBACK as LOOPBACK
from .choices import PORT as PORT
from .compiling import day_kernels
from .crews import CrewLink, crew_links, crews_server
from .edits import assign_device as assign_device
from .extras import install_extra as install_extra
from .extras import is_installed as is_installed
from .extras import require_extra as require_extra
from .journal import open_journal
from .today import issue_plan, plan_day

if TYPE_CHECKING:
    from ..dispatch.live.server import CrewServer

BrokerState = Literal["none", "connecting", "connected"]


class LiveStatus(NamedTuple):
    """How a live day is going. The counts are since it was started."""

    broker: BrokerState
    broker_fault: str
    is_planning: bool
    plan_fault: str
    messages: int
    readings: int
    repeats: int
    without_level: int
    unreadable: int
    last_unreadable: tuple[Unreadable, ...]

    @property
    def words(self) -> str:
        """Return it in one line."""
        parts = [self.broker_fault, self.plan_fault]
        if self.broker == "connecting" and not self.broker_fault:
            parts.append(tr("Connecting to the broker…"))
        if self.broker == "connected" or self.messages:
            counts = tr(
                "Readings: {readings:,}; repeats: {repeats:,}; without a level: "
                "{without_level:,}; unreadable: {unreadable:,}."
            )
            parts.append(counts.format(**self._asdict()))
        return " ".join(filter(None, parts)) or tr("Waiting for the crews' marks.")


class Live:
    """What `serve` returns: a live day that is running. Any thread may use it.

    It runs until `stop` is called, or its `with` block is left.

    >>> with serve(import_points("bins.csv").scenario, "journal.db", port=0) as live:
    ...     live.status().broker
    'none'
    """

    _server: "CrewServer"
    _watcher: Watcher

    def __init__(self, scenario: Scenario, journal: Journal, clock: Callable[[], float]) -> None:
        self.scenario = scenario
        self.journal = journal.path
        self._zone = journal.zone
        self._clock = clock
        self._feed: FeedProcess | None = None
        self._player: demo.Player | None = None
        self._running = ExitStack()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()

    def __repr__(self) -> str:
        return f"<Live {self.url}: readings={self.status().readings}>"

    def stop(self) -> None:
        """Stop serving and planning."""
        self._running.close()

    def wait_until_ready(self, seconds: float | None = None) -> bool:
        """Wait for the first attempts to reach the broker and to plan. Tell whether both ended."""
        has_tried = self._feed.has_tried.wait(seconds) if self._feed else True
        return self._watcher.has_tried.wait(seconds) and has_tried

    @property
    def url(self) -> str:
        """The address at which the server listens."""
        return self._server.url

    @property
    def public_url(self) -> str:
        """Return the address that phones reach."""
        return self._server.public_url

    def now(self) -> datetime:
        return local_time(int(self._clock()), self._zone)

    def crews(self) -> list[CrewLink]:
        """Return a `CrewLink` for each of today's crews."""
        return crew_links(self.scenario, self.journal, self.public_url, at=self.now())

    def status(self) -> LiveStatus:
        """Return how the day is going.

        The result has `broker` (`none`, `connecting` or `connected`), `broker_fault` and
        `plan_fault`. It counts the `messages` since the start, the new `readings` in them, and
        those that were `repeats`, `without_level` or `unreadable`. `words` says it all in one line.
        """
        broker: BrokerState = "none"
        feed = FeedState()
        if self._feed:
            feed = self._feed.state
            if not self._feed.is_stopped:
                broker = "connected" if feed.is_connected else "connecting"
        elif self._player:
            feed = FeedState(fault=self._player.fault, counts=self._player.inbox.counts)
        watcher = self._watcher
        return LiveStatus(broker, feed.fault, watcher.is_planning, watcher.fault, *feed.counts)

    @property
    def plan(self) -> DayPlan | None:
        """The newest `DayPlan`, if there is one. One that `needs_issuing` is held for `accept`."""
        return self._watcher.plan

    def accept(self, plan: DayPlan) -> None:
        """Give the crews a plan that was held."""
        self._watcher.accept(plan)

    @property
    def accept_changes(self) -> bool:
        """Tell whether changes go to the crews without being held."""
        return self._watcher.accept_changes

    @accept_changes.setter
    def accept_changes(self, accept: bool) -> None:
        self._watcher.accept_changes = accept
        self.replan()

    def replan(self) -> None:
        """Ask for a new plan, without waiting for it."""
        self._watcher.replan()

    def new_marks(self) -> list[Mark]:
        """Return the marks that are in the journal, and not yet in `plan`."""
        return self._watcher.new_marks()

    def use_scenario(self, scenario: Scenario) -> None:
        """Go on with an edited scenario, such as one in which a sensor has been assigned."""
        self.scenario = scenario
        self._server.scenario = scenario
        self.replan()

    @property
    def is_demo(self) -> bool:
        return self._player is not None

    @property
    def is_over(self) -> bool:
        """Tell whether a demonstration has played its whole day."""
        return self._player is not None and self._player.is_over

    @property
    def speed(self) -> float:
        """Return how much faster than life the clock runs. Only a demonstration's can be set."""
        return self._player.speed if self._player else 1

    @speed.setter
    def speed(self, speed: float) -> None:
        if self._player:
            self._player.speed = _checked_speed(speed)

    def _start_server(self, host: str, port: int, public_url: str | None) -> None:
        # This imports the planner and numba. Python can deadlock if two threads do that at once.
        day_kernels()
        self._server = crews_server(
            self.scenario,
            self.journal,
            host=host,
            port=port,
            public_url=public_url,
            now=self._clock,
        )
        self._running.callback(self._server.stop)

    def _start_feed(self, broker: Broker, password: str | None) -> None:
        self._feed = FeedProcess(broker, password, self.journal)
        self._running.callback(self._feed.stop)

    def _start_watcher(self, pace: PlanningPace, accept_changes: bool) -> None:
        planning = Planning(self._propose, issue_plan)
        self._watcher = Watcher(
            self.journal, planning, self._clock, pace, accept_changes=accept_changes
        )
        self._running.callback(self._watcher.stop)

    def _start_player(self, city: demo.DemoCity, inbox: Inbox, speed: float) -> None:
        self._player = demo.Player(city, self.journal, inbox, speed)
        self._player.start(self._watcher)
        self._running.callback(self._player.stop)

    def _propose(self, journal: Journal, at: Instant, cancel: threading.Event) -> DayPlan:
        now = local_time(at, self._zone)
        return plan_day(self.scenario, journal, at=now, issue=False, cancel=cancel)


@checks_arguments
def serve(
    scenario: Scenario,
    journal: StrPath,
    *,
    mqtt: str | None = None,
    password: str | None = None,
    host: str = LOOPBACK,
    port: int = PORT,
    public_url: str | None = None,
    accept_changes: bool = True,
    timezone: str | None = None,
) -> Live:
    """Start a [live day](docs/reference/live.md), and return a `Live` at once.

    It takes sensors' readings and crews' marks, and keeps today's plan up to date. The options are
    those of `wastehawk serve`, and `password` is the broker's. With `accept_changes=False`, changes
    are held until you accept them. A broker that cannot be reached is no error: it is tried again,
    and `status` says why.

    >>> with serve(import_points("bins.csv").scenario, "journal.db", port=0) as live:
    ...     live.url
    'http://127.0.0.1:...'
    """
    require_extra()
    broker = None if mqtt is None else broker_at(mqtt)
    with open_journal(scenario, journal, timezone) as opened:
        live = Live(scenario, opened, time.time)
    with ExitStack() as unless_all_starts:
        unless_all_starts.enter_context(live)
        live._start_server(host, port, public_url)
        if broker:
            live._start_feed(broker, _password(broker, password))
        live._start_watcher(PlanningPace(), accept_changes)
        unless_all_starts.pop_all()
    return live


def demonstrate(
    scenario: Scenario, *, speed: float = DEMO_SPEED, accept_changes: bool = True
) -> Live:
    """Start a live day of made-up sensors and crews. Its journal goes when it is stopped."""
    require_extra()
    _checked_speed(speed)
    zone = zone_at(*scenario.depots[0].position)
    city = demo.DemoCity(scenario, zone)
    inbox = Inbox()
    folder = tempfile.TemporaryDirectory(prefix="wastehawk-demo-", ignore_cleanup_errors=True)
    with Journal(Path(folder.name, "demo.journal"), zone) as journal:
        live = Live(city.scenario, journal, lambda: city.now)
        city.begin(journal, inbox)
    live._running.enter_context(folder)
    with ExitStack() as unless_all_starts:
        unless_all_starts.enter_context(live)
        live._start_server(LOOPBACK, 0, None)
        live._start_watcher(demo.PACE, accept_changes)
        live._start_player(city, inbox, speed)
        unless_all_starts.pop_all()
    return live


def unknown_devices(scenario: Scenario, journal: StrPath) -> list[UnknownDevice]:
    """Return the sensors that have reported, and whose readings count for no bin yet."""
    with Journal(journal) as opened:
        return unassigned(scenario, opened)


def _password(broker: Broker, given: str | None) -> str | None:
    password = given or password_for(broker)
    if password and not broker.is_encrypted and broker.host not in (LOOPBACK, "localhost", "::1"):
        notify(tr("The password goes to the broker unencrypted. Use mqtts:// if it allows."))
    return password


def _checked_speed(speed: float) -> float:
    if not 0 <= speed < math.inf:
        raise InputError(f"{option_name('speed')}: " + tr("must be 0 or more."))
    return speed
