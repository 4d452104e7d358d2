"""Asking an Overpass server for streets and their restrictions, as a program of its own.

A request cannot be interrupted, so `download` runs this in a process that it can end. A `Query`
comes as JSON in the first argument; each line printed is a JSON list of an event and its detail.
"""

import json
import sys
import time
from collections.abc import Callable, Iterator
from http import HTTPStatus
from typing import Any, NamedTuple

from ...core import VERSION
from ...core.errors import InputError
from ...core.tls import certificate_fault
from .access import CLASSES
from .build import NoRoadsError, build_network
from .elements import Element, Member, barrier_from, restriction_from, way_from
from .files import MAX_FILE_MB

SOURCE = "OpenStreetMap"

_BUSY = HTTPStatus.TOO_MANY_REQUESTS, HTTPStatus.GATEWAY_TIMEOUT
_CHUNK_BYTES = 2**18

Tell = Callable[[str, object], None]


class Query(NamedTuple):
    """What to download, from where, and how patiently."""

    box: tuple[float, float, float, float]
    """West, south, east and north."""
    endpoint: str
    timeout_s: int
    pauses_s: tuple[float, ...]
    """How long to wait before each further try when the server is busy."""
    yards: tuple[tuple[float, float], ...] = ()
    """The depots and stations, whose private drives are kept. The server is not told them."""


class _RefusalError(Exception):
    """Its arguments are the event that ends the download, and the detail."""


def fetch(query: Query, tell: Tell) -> None:
    """Download a network. The last event is `roads`, with the network, or names the failure."""
    try:
        elements = _ask_patiently(query, tell)
        tell("building", None)
        tell("roads", build_network(_elements(elements), SOURCE, query.yards).model_dump())
    except _RefusalError as refusal:
        tell(*refusal.args)
    except NoRoadsError:
        tell("empty", None)
    except InputError:
        tell("too_large", None)
    except (AttributeError, KeyError, TypeError, ValueError):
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
    import requests
    import urllib3

    west, south, east, north = query.box
    text = (
        f"[out:json][timeout:{query.timeout_s}];"
        f'(way["highway"~"^({"|".join(CLASSES)})$"]({south},{west},{north},{east});'
        f'way["route"="ferry"]({south},{west},{north},{east});)->.streets;'
        '(.streets;node(w.streets);relation(bw.streets)["type"~"^restriction"];);out;'
    )
    tell("asking", None)
    try:
        reply = requests.post(
            f"{query.endpoint}/interpreter",
            data={"data": text},
            headers={"User-Agent": f"Wastehawk/{VERSION}"},
            timeout=query.timeout_s,
            stream=True,
        )
        with reply:
            return _read(reply, tell)
    except (requests.ReadTimeout, urllib3.exceptions.ReadTimeoutError):
        raise _RefusalError("silent", query.timeout_s) from None
    except (requests.RequestException, urllib3.exceptions.HTTPError) as error:
        if fault := certificate_fault(error):
            raise _RefusalError("untrusted", fault) from None
        raise _RefusalError("unreachable", None) from None


def _read(reply: Any, tell: Tell) -> list[Any]:
    if not reply.ok:
        raise _RefusalError("busy" if reply.status_code in _BUSY else "refused", reply.status_code)
    content = bytearray()
    for chunk in reply.raw.stream(_CHUNK_BYTES, decode_content=True):
        content += chunk
        if len(content) > MAX_FILE_MB * 2**20:
            raise _RefusalError("too_large", None)
        tell("receiving", len(content) / 2**20)
    answer = json.loads(content)
    elements = answer["elements"]
    # A query that runs out of time or memory still gets status 200, with what was found so far.
    if "error" in answer.get("remark", ""):
        raise _RefusalError("cut_short", answer["remark"])
    return elements


def _elements(listed: list[Any]) -> Iterator[Element]:
    positions = {
        each["id"]: (each["lon"], each["lat"]) for each in listed if each["type"] == "node"
    }
    for each in listed:
        tags = each.get("tags", {})
        if each["type"] == "node" and tags:
            yield from barrier_from(each["id"], tags)
        elif each["type"] == "way":
            if not all(node in positions for node in each["nodes"]):
                raise _RefusalError("incomplete", None)
            yield from way_from(
                each["id"], each["nodes"], map(positions.__getitem__, each["nodes"]), tags
            )
        elif each["type"] == "relation":
            members = (Member(m["role"], m["type"] == "way", m["ref"]) for m in each["members"])
            yield from restriction_from(members, tags)


def _main() -> None:
    import truststore

    # Requests alone trusts only a list of its own. This reaches its proxies too, and no other
    # program shares the process.
    truststore.inject_into_ssl()
    fetch(Query(*json.loads(sys.argv[1])), lambda *event: print(json.dumps(event), flush=True))


if __name__ == "__main__":
    _main()
