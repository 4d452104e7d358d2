"""Asking an Overpass server for streets through osmnx, as a program of its own.

Osmnx cannot be interrupted, keeps its settings in globals and patches the socket module, so
`download` runs this in a process that it can end. A `Query` comes as JSON in the first argument;
each line printed is a JSON list of an event's name and its detail.
"""

import io
import json
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from http import HTTPStatus
from typing import Any, NamedTuple

from ...core import VERSION
from ...core.errors import InputError
from .access import CLASSES, is_barrier, rule_for
from .build import NOWHERE, NoRoadsError, Way, build_network
from .files import MAX_FILE_MB

SOURCE = "OpenStreetMap"

_BUSY = HTTPStatus.TOO_MANY_REQUESTS, HTTPStatus.GATEWAY_TIMEOUT
_CHUNK_BYTES = 2**18

Tell = Callable[[str, object], None]


class Query(NamedTuple):
    box: tuple[float, float, float, float]
    """West, south, east and north."""
    endpoint: str
    timeout_s: int
    pauses_s: tuple[float, ...]
    """How long to wait before each further try when the server is busy."""


class _RefusalError(Exception):
    """Its arguments are the event that ends the download, and the detail."""


def fetch(query: Query, tell: Tell) -> None:
    """Download a network. The last event is `roads`, with the network, or names the failure."""
    try:
        elements = _ask_patiently(query, tell)
        tell("building", None)
        tell("roads", build_network(_ways(elements), SOURCE).model_dump())
    except _RefusalError as refusal:
        tell(*refusal.args)
    except NoRoadsError:
        tell("empty", None)
    except InputError:
        tell("too_large", None)
    except (KeyError, TypeError, ValueError):
        tell("garbled", None)


def _ask_patiently(query: Query, tell: Tell) -> list[Any]:
    for pause_s in query.pauses_s:
        try:
            return _ask(query, tell)
        except _RefusalError as refusal:
            if refusal.args[0] != "busy":
                raise
        tell("waiting", pause_s)
        time.sleep(pause_s)
    return _ask(query, tell)


def _ask(query: Query, tell: Tell) -> list[Any]:
    import osmnx
    import requests
    import urllib3

    elements: list[Any] = []
    settings = osmnx.settings
    settings.overpass_url = query.endpoint
    settings.requests_timeout = query.timeout_s
    settings.http_user_agent = f"Wastehawk/{VERSION} (osmnx {osmnx.__version__})"
    settings.doh_url_template = None
    settings.use_cache = settings.overpass_rate_limit = False
    # Replies are checked as they arrive: osmnx would retry for ever, and accept half an answer.
    settings.requests_kwargs = {
        "hooks": {"response": lambda reply, **_: elements.extend(_read(reply, tell))}
    }
    # Its graph is not needed, so it is told to stop when the download is done.
    settings.cache_only_mode = True
    wanted = f'["highway"~"^({"|".join(CLASSES)})$"]'
    tell("asking", None)
    try:
        with suppress(InterruptedError):
            osmnx.graph_from_bbox(query.box, custom_filter=wanted)
    except (requests.ReadTimeout, urllib3.exceptions.ReadTimeoutError):
        raise _RefusalError("silent", query.timeout_s) from None
    except (requests.RequestException, urllib3.exceptions.HTTPError):
        raise _RefusalError("unreachable", None) from None
    return elements


def _read(reply: Any, tell: Tell) -> list[Any]:
    if reply.is_redirect:
        return []
    if not reply.ok:
        raise _RefusalError("busy" if reply.status_code in _BUSY else "refused", reply.status_code)
    content = bytearray()
    for chunk in reply.raw.stream(_CHUNK_BYTES, decode_content=True):
        content += chunk
        if len(content) > MAX_FILE_MB * 2**20:
            raise _RefusalError("too_large", None)
        tell("receiving", len(content) / 2**20)
    reply.raw = io.BytesIO(content)  # osmnx reads it next
    answer = json.loads(content)
    elements = answer["elements"]
    # A query that runs out of time or memory still gets status 200, with what was found so far.
    if "error" in answer.get("remark", ""):
        raise _RefusalError("cut_short", answer["remark"])
    return elements


def _ways(elements: list[Any]) -> Iterator[Way]:
    positions = {
        node["id"]: (node["lon"], node["lat"])
        for node in elements
        if node["type"] == "node" and not is_barrier(node.get("tags", {}))
    }
    for way in elements:
        if way["type"] == "way" and (rule := rule_for(way.get("tags", {}))):
            yield Way(way["nodes"], [positions.get(node, NOWHERE) for node in way["nodes"]], rule)


if __name__ == "__main__":
    fetch(Query(*json.loads(sys.argv[1])), lambda *event: print(json.dumps(event), flush=True))
