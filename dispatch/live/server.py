"""The web server that crews' phones talk to. It needs the extra `live`.

Under `/crew/` it has three things, and it serves nothing else:

- `TOKEN/`, the phone page of a shift.
- `TOKEN/sync`, which takes the phone's changes and answers with what is new. A change is
  acknowledged only when the journal has committed it.
- `worker.js`, with which a browser opens the page again while it has no signal.

The page names these by relative addresses, so a proxy may put them under any path.
"""

import asyncio
import hashlib
import socket
import threading
from collections.abc import Awaitable, Callable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple, Protocol, TypeVar
from urllib.parse import quote, unquote, urlsplit

import msgspec
import uvicorn
from starlette.applications import Starlette
from starlette.middleware import Middleware
from starlette.middleware.gzip import GZipMiddleware
from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response
from starlette.routing import Route

from ...core.errors import InputError
from ...core.model.scenario import Scenario
from ...core.text import tr, with_flag
from ...maps.page.columns import Json, to_json
from ...resources import RESOURCES
from ..entries import Intervention
from ..journal import Journal
from .event_loop import new_event_loop
from .links import FOLDER
from .marks import Sync
from .open_shifts import EndedLinkError, OpenShifts, Result, UnknownLinkError
from .shift import LiveShift

LARGEST_REQUEST = 65_536
"""In bytes."""
MOST_CONNECTIONS = 1000

_BODY_WAIT_S = 30
_KEEP_ALIVE_S = 20
_STOP_WAIT_S = 2
_MOST_SHIFTS_HELD = 2000
_DIGEST_LENGTH = 12
_HEADERS = {
    "Cache-Control": "private, no-cache",
    "Content-Security-Policy": "frame-ancestors 'none'",
    "Referrer-Policy": "no-referrer",
    "X-Content-Type-Options": "nosniff",
    "X-Robots-Tag": "noindex",
}

T = TypeVar("T")


class Pages(Protocol):
    """What puts shifts into words and pictures."""

    scenario: Scenario

    def route(self, shift: LiveShift, interventions: Sequence[Intervention]) -> Mapping[str, Json]:
        """Return, by name, the parts of the page's data that depend on the stops alone."""

    def marks(self, shift: LiveShift) -> Json: ...

    def page(self, news: str) -> str:
        """Return the page, which begins with what a first `sync` would answer."""

    def ended_page(self) -> str: ...


class _Part(NamedTuple):
    """Some of the page's data, which is sent only to a phone that lacks it."""

    json: str
    digest: str

    @classmethod
    def of(cls, data: Json) -> "_Part":
        json = to_json(data)
        return cls(json, hashlib.sha256(json.encode()).hexdigest()[:_DIGEST_LENGTH])


class _Shown(NamedTuple):
    shift: LiveShift
    scenario: Scenario
    parts: dict[str, _Part]


class CrewServer:
    """A server that listens, in threads of its own, from when it is made until it is stopped."""

    def __init__(
        self,
        journal: Path,
        pages: Pages,
        host: str,
        port: int,
        public_url: str | None,
        now: Callable[[], float],
    ) -> None:
        self._pages = pages
        self._site = _Site(journal, pages, now)
        try:
            listener = _listen(host, port)
        except InputError:
            self._site.close()
            raise
        self.port: int = listener.getsockname()[1]
        self.url = f"http://{_reachable_name(host)}:{self.port}"
        self.public_url = public_url or self.url
        """Where phones reach it."""
        config = uvicorn.Config(
            self._site.app(unquote(urlsplit(self.public_url).path)),
            access_log=False,  # a path holds a token
            log_config=None,
            log_level="error",
            lifespan="off",
            ws="none",
            server_header=False,
            proxy_headers=False,
            limit_concurrency=MOST_CONNECTIONS,
            timeout_keep_alive=_KEEP_ALIVE_S,
            timeout_graceful_shutdown=_STOP_WAIT_S,
        )
        config.load()
        self._server = uvicorn.Server(config)
        self._thread = threading.Thread(
            target=self._serve, args=(listener,), name="crews' server", daemon=True
        )
        self._thread.start()

    @property
    def scenario(self) -> Scenario:
        """Return where the stops' names, notes and ways come from. It may be set."""
        return self._pages.scenario

    @scenario.setter
    def scenario(self, scenario: Scenario) -> None:
        self._pages.scenario = scenario

    def stop(self) -> None:
        if self._thread.is_alive():
            self._server.should_exit = True
            self._thread.join()
            self._site.close()

    def _serve(self, listener: socket.socket) -> None:
        with asyncio.Runner(loop_factory=new_event_loop) as runner:
            runner.run(self._server.serve([listener]))


class _Site:
    """Answers requests. Pages are drawn off the journal's thread, so no mark waits for one."""

    def __init__(self, journal: Path, pages: Pages, now: Callable[[], float]) -> None:
        self._pages = pages
        self._now = now
        self._shown: dict[str, _Shown] = {}
        self._keeping = ThreadPoolExecutor(1, "crews' journal")
        self._drawing = ThreadPoolExecutor(1, "crews' pages")
        self._shifts = self._keeping.submit(lambda: OpenShifts(Journal(journal), now)).result()

    def app(self, prefix: str) -> Starlette:
        """Return the app. A proxy may pass on the prefix of the public address, or strip it."""
        routes = []
        for folder in {f"/{FOLDER}", f"{prefix}/{FOLDER}"}:
            routes += [
                Route(f"{folder}/worker.js", self._worker),
                Route(f"{folder}/{{token}}", self._add_slash),
                Route(f"{folder}/{{token}}/", self._page),
                Route(f"{folder}/{{token}}/sync", self._sync, methods=["POST"]),
            ]
        app = Starlette(
            routes=routes,
            middleware=[Middleware(GZipMiddleware, compresslevel=4)],
            exception_handlers={
                UnknownLinkError: lambda *_: _answer(self._pages.ended_page(), "text/html", 404),
                EndedLinkError: lambda *_: _answer(self._pages.ended_page(), "text/html", 410),
                msgspec.DecodeError: lambda _, error: _answer(str(error), status=400),
                UnicodeDecodeError: lambda *_: _answer(status=400),
                RecursionError: lambda *_: _answer(status=400),
                ClientDisconnect: lambda *_: _answer(status=400),
                TimeoutError: lambda *_: _answer(status=408),
                InputError: lambda *_: _answer(status=503),  # the journal's disk is full, say
            },
        )
        app.router.redirect_slashes = False  # it would name this host, not the proxy
        return app

    def close(self) -> None:
        self._keeping.submit(self._shifts.journal.close)
        self._keeping.shutdown()
        self._drawing.shutdown(cancel_futures=True)

    async def _worker(self, _: Request) -> Response:
        return _answer((RESOURCES / "phone/worker.js").read_text("utf-8"), "text/javascript")

    async def _add_slash(self, request: Request) -> Response:
        """Mend a link that a messenger has cut short."""
        token = request.path_params["token"]
        await self._shift(token)
        return Response(status_code=307, headers={**_HEADERS, "Location": f"{quote(token)}/"})

    async def _page(self, request: Request) -> Response:
        shift = await self._shift(request.path_params["token"])
        news = await self._news(shift, "", [])
        return _answer(await _on(self._drawing, lambda: self._pages.page(news)), "text/html")

    async def _sync(self, request: Request) -> Response:
        token = request.path_params["token"]
        shift = await self._shift(token)
        body = await _body(request)
        if body is None:
            return _answer(status=413)
        sync = msgspec.json.decode(body, type=Sync)
        results: list[Result] = []
        if sync.changes:
            results = await _on(self._keeping, lambda: self._shifts.take(token, sync.changes))
            shift = await self._shift(token)
        return _answer(await self._news(shift, sync.have, results), "application/json")

    async def _shift(self, token: str) -> LiveShift:
        """Return what a token opens, or raise the error that ends in 404 or 410."""
        return await _on(self._keeping, lambda: self._shifts.shift(token))

    async def _news(self, shift: LiveShift, have: str, results: list[Result]) -> str:
        """Return an answer in JSON. A version is the digests of all parts, joined by dots."""
        parts = await self._parts(shift)
        version = ".".join(part.digest for part in parts.values())
        fields = {
            "now": to_json(self._now()),
            "version": to_json(version),
            "results": to_json(results),
        }
        fields |= {name: part.json for name, part in parts.items() if part.digest not in have}
        return "{" + ",".join(f'"{name}":{json}' for name, json in fields.items()) + "}"

    async def _parts(self, shift: LiveShift) -> dict[str, _Part]:
        """Return the page's data. The route is drawn again only if the stops have changed."""
        token = shift.link.token
        scenario = self._pages.scenario
        shown = self._shown.get(token)
        if shown and shown.scenario is not scenario:
            shown = None
        if shown and shown.shift is shift:
            return shown.parts
        if shown and list(shown.shift.stops.items()) == list(shift.stops.items()):
            parts = dict(shown.parts)
        else:
            parts = await _on(self._drawing, lambda: self._draw(shift))
        parts["marks"] = _Part.of(self._pages.marks(shift))
        self._shown[token] = _Shown(shift, scenario, parts)
        if len(self._shown) > _MOST_SHIFTS_HELD:
            del self._shown[next(iter(self._shown))]
        return parts

    def _draw(self, shift: LiveShift) -> dict[str, _Part]:
        route = self._pages.route(shift, self._shifts.interventions)
        return {name: _Part.of(data) for name, data in route.items()}


def _on(thread: ThreadPoolExecutor, work: Callable[[], T]) -> Awaitable[T]:
    return asyncio.wrap_future(thread.submit(work))


def _answer(text: str = "", media_type: str = "text/plain", status: int = 200) -> Response:
    return Response(text, status, _HEADERS, media_type)


async def _body(request: Request) -> bytes | None:
    """Return what a request holds, or None as soon as that is too much."""
    body = b""
    async with asyncio.timeout(_BODY_WAIT_S):
        async for chunk in request.stream():
            body += chunk
            if len(body) > LARGEST_REQUEST:
                return None
    return body


def _listen(host: str, port: int) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        if not host:  # to a socket, that means every network
            raise OSError(tr("no address is given"))
        listener = socket.create_server((host, port), family=family, backlog=MOST_CONNECTIONS)
    except (OSError, OverflowError, TypeError, ValueError) as error:
        fault = tr(
            "Cannot listen on port {port} of {host} ({cause}). Choose another port, or an address "
            "of this computer.",
            port=port,
            host=host,
            cause=str(getattr(error, "strerror", None) or error).partition(" (while")[0],
        )
        raise InputError(with_flag(fault, "--port, --host")) from None
    # Or an answer's body would wait 40 ms for its head to be acknowledged.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


def _reachable_name(host: str) -> str:
    """Return how a browser writes a host. One that stands for every network is this computer."""
    if host in ("0.0.0.0", "::"):
        return socket.gethostname()
    return f"[{host}]" if ":" in host else host
