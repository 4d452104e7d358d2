"""`wastehawk serve` and `wastehawk demo`: a live day, real or made up."""

import json
import os
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ..api.choices import DEMO_SPEED, LOOPBACK, PORT
from ..api.compiling import day_kernels
from ..core.errors import InputError
from ..core.model.scenario import load_scenario
from .console import COMPILING, ScenarioArgument, compile_once, say
from .window import has_display, open_window

if TYPE_CHECKING:
    from ..api.live import Live

_POLL_S = 0.2
_FIRST_PLAN_S = 20
"""A first plan that takes longer is not waited for."""
_SWITCH_S = 0.001
"""Planning would otherwise hold up each step of an answer to a phone for 5 ms."""


def serve_command(
    scenario: Annotated[
        str,
        typer.Argument(
            metavar="SCENARIO", help="A scenario file. It is read again whenever it is saved."
        ),
    ],
    journal: Annotated[
        Path,
        typer.Option(
            metavar="FILE",
            help="The journal, which records what has really happened. It is created if it is "
            "missing.",
        ),
    ],
    mqtt: Annotated[
        str | None,
        typer.Option(
            metavar="URL",
            help="The sensors' broker, as `mqtt[s]://[USER@]HOST[:PORT][/TOPIC]`. Without it, "
            "only the crews' phones report.",
        ),
    ] = None,
    keep_password: Annotated[
        bool,
        typer.Option(
            "--keep-password",
            help="Ask for the broker's password, and put it in the system's keyring.",
        ),
    ] = False,
    host: Annotated[
        str, typer.Option(help="The address on which to listen for the crews' phones.")
    ] = LOOPBACK,
    port: Annotated[
        int, typer.Option(min=0, max=65_535, help="The port to listen on. 0 takes a free one.")
    ] = PORT,
    public_url: Annotated[
        str | None,
        typer.Option(
            metavar="URL", help="The address that phones reach, if the server is behind a proxy."
        ),
    ] = None,
    hold: Annotated[
        bool, typer.Option("--hold", help="Give the crews no change until Enter is pressed.")
    ] = False,
    timezone: Annotated[
        str | None,
        typer.Option(
            metavar="ZONE", help="For a new journal: the city's time zone, as Europe/Amsterdam."
        ),
    ] = None,
    as_json: Annotated[
        bool, typer.Option("--json", help="Print the links as one line of JSON when ready.")
    ] = False,
) -> None:
    """Take sensors' readings and crews' marks, and keep today's plan up to date until Ctrl+C.
    \f
    ```sh
    wastehawk serve city.json --journal city.db --mqtt mqtt://localhost:1883
    ```

    See [a live day](docs/reference/live.md) and [crews' phones](docs/reference/phones.md).

    `--json` prints one line, `{"url": …, "crews": [{"truck": …, "url": …}]}`, and nothing more.
    """
    from ..api import live as api
    from .live_news import News

    city = load_scenario(scenario)
    file = _ScenarioFile(Path(scenario))
    if keep_password:
        api.require_extra()
        if mqtt is None:
            raise InputError("--keep-password: it needs a broker. Give --mqtt too.")
        api.keep_password(mqtt, typer.prompt("Password", hide_input=True, err=True))
    live = api.serve(
        city,
        journal,
        mqtt=mqtt,
        host=host,
        port=port,
        public_url=public_url,
        accept_changes=not hold,
        timezone=timezone,
    )
    with _running(live) as stopping:
        if not day_kernels().is_compiled(city.algorithm):
            say(COMPILING)
        for _ in range(round(_FIRST_PLAN_S / _POLL_S)):
            if stopping.is_set() or live.wait_until_ready(_POLL_S):
                break
        news = News(live, prints_links=not as_json)
        if as_json:
            crews = [{"truck": crew.truck, "url": crew.url} for crew in live.crews()]
            print(json.dumps({"url": live.url, "crews": crews}), flush=True)
        say(f"Serving at {live.url}. Ctrl+C stops it.")
        entered = _enter_presses() if hold else threading.Event()
        while not stopping.wait(_POLL_S):
            if entered.is_set():
                entered.clear()
                news.accept()
            file.reload_into(live)
            news.tell()


def demo_command(
    scenario: ScenarioArgument = "xiangzhou",
    speed: Annotated[
        float, typer.Option(min=1, max=1e6, help="How many times faster than life the clock runs.")
    ] = DEMO_SPEED,
    window: Annotated[bool, typer.Option(help="Watch the day in the window, or as text.")] = True,
) -> None:
    """Play a day of made-up sensors and crews, to watch a live day work with no hardware."""
    from ..api import live as api
    from .live_news import News

    api.require_extra()
    city = load_scenario(scenario)
    if window and has_display():
        raise typer.Exit(open_window(city, scenario, demo_speed=speed))
    compile_once(day_kernels(), city.algorithm)
    live = api.demonstrate(city, speed=speed)
    with _running(live) as stopping:
        say(f"Playing a day of {city.name} at {speed:g} times its speed. Ctrl+C stops it.")
        news = News(live, prints_links=True)
        while not live.is_over and not stopping.wait(_POLL_S):
            news.tell()
            if fault := live.status().plan_fault:
                raise InputError(fault)
        say(news.progress())


@contextmanager
def _running(live: "Live") -> Iterator[threading.Event]:
    """Yield an event that Ctrl+C or a service manager sets. The day is stopped on leaving."""
    stopping = threading.Event()

    def stop(*_: object) -> None:
        # In a thread, since the signal may come while this one holds the event's lock.
        threading.Thread(target=stopping.set).start()

    handlers = {number: signal.signal(number, stop) for number in (signal.SIGINT, signal.SIGTERM)}
    switch_s = sys.getswitchinterval()
    sys.setswitchinterval(_SWITCH_S)
    try:
        with live:
            yield stopping
    finally:
        sys.setswitchinterval(switch_s)
        for number, handler in handlers.items():
            signal.signal(number, handler)
    status = live.status()
    if status.messages:
        say(status.words)
    if status.is_planning:  # the compiler would crash an interpreter that is shutting down
        sys.stdout.flush()
        os._exit(0)


def _enter_presses() -> threading.Event:
    """Return an event that is set at each line of standard input."""
    entered = threading.Event()

    def read() -> None:
        while os.read(0, 1024):  # a thread that waits in `sys.stdin` would spoil the exit
            entered.set()

    threading.Thread(target=read, name="wastehawk-keys", daemon=True).start()
    return entered


class _ScenarioFile:
    """The scenario's file, which is read again when it is saved, as with newly assigned sensors."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._saved = self._saved_at()

    def reload_into(self, live: "Live") -> None:
        saved = self._saved_at()
        if saved in (None, self._saved):
            return
        self._saved = saved
        try:
            live.use_scenario(load_scenario(self._path))
            say(f"{self._path} has changed, and was read again.")
        except InputError as error:
            say(f"{error} Meanwhile the scenario stays as it was.")

    def _saved_at(self) -> int | None:
        try:
            return self._path.stat().st_mtime_ns
        except OSError:
            return None
