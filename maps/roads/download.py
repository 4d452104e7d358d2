"""Downloading the roads around a scenario's places, with progress, cancelling and a disk cache."""

import hashlib
import json
import os
import subprocess
import sys
import time
from collections.abc import Callable, Generator
from contextlib import closing, suppress
from pathlib import Path
from threading import Event, Thread
from typing import Any
from urllib.parse import urlsplit

import numpy as np
from platformdirs import user_cache_path

from ...core import VERSION
from ...core.cache import keep, recall
from ...core.errors import CancelledError, InputError
from ...core.model.generate import all_points
from ...core.model.geo import km_per_degree
from ...core.model.roads import RoadNetwork
from ...core.model.scenario import Scenario
from ...core.model.schema import validate
from ...core.text import tr, translatable
from . import overpass
from .yards import yards_of

PUBLIC_ENDPOINT = "https://overpass-api.de/api"
ENDPOINT_VARIABLE = "WASTEHAWK_OVERPASS_URL"
MAX_AREA_KM2 = 2500
CACHE_DAYS = 30
TIMEOUT_S = 180
PAUSES_S = 30, 30, 60

_MARGIN_DEG = 0.01  # room for the way round a few blocks

_STEPS = {
    "asking": translatable("Asking {server} for the streets…"),
    "waiting": translatable("{server} is busy. Trying again in {detail:g} s…"),
    "receiving": translatable("Received {detail:.1f} MB…"),
    "building": translatable("Building the road network…"),
}
_FAILURES = {
    "busy": translatable("is too busy (HTTP {detail}). Try again later, or load a road file."),
    "refused": translatable("refused (HTTP {detail}). Check its address, or load a road file."),
    "silent": translatable("did not answer in {detail} s. Try again later, or load a road file."),
    "unreachable": translatable("cannot be reached. Check the connection, or load a road file."),
    "untrusted": translatable(
        "has a certificate that this computer does not trust ({detail}). If your office's network "
        "inspects connections, ask IT to install its certificate. Or load a road file."
    ),
    "cut_short": translatable("gave up ({detail:.200}). Try again later, or load a road file."),
    "incomplete": translatable("left out part of the map. Try again later, or load a road file."),
    "garbled": translatable("sent no usable map data. Check its address, or load a road file."),
    "empty": translatable("has no streets for trucks in this area. Check the places' positions."),
    "too_large": translatable("has too many streets in this area. Split the scenario."),
}


def download_roads(
    scenario: Scenario,
    *,
    endpoint: str | None = None,
    progress: Callable[[str], None] | None = None,
    cancel: Event | None = None,
) -> RoadNetwork:
    """Return the roads around all of a scenario's places. `progress` gets a sentence a step."""
    endpoint = _checked(endpoint or os.environ.get(ENDPOINT_VARIABLE) or PUBLIC_ENDPOINT)
    yards = tuple(yards_of(scenario))
    query = overpass.Query(box_around(scenario), endpoint, TIMEOUT_S, PAUSES_S, yards)
    key = hashlib.sha256(repr((VERSION, query.box, yards, endpoint)).encode()).hexdigest()
    kept = cache_folder() / f"{key[:24]}.json"
    with suppress(OSError, InputError):
        is_fresh = time.time() - kept.stat().st_mtime < CACHE_DAYS * 86_400
        text = recall(kept) if is_fresh else None
        if text and (roads := validate(RoadNetwork, json.loads(text))).signs:
            return roads
    roads = _download(query, progress or (lambda step: None), cancel or Event())
    keep(kept, roads.model_dump_json())
    return roads


def cache_folder() -> Path:
    """Return where downloads are kept."""
    return user_cache_path("wastehawk") / "roads"


def box_around(scenario: Scenario) -> tuple[float, float, float, float]:
    """Return the box to download, widened to 0.01° so that small edits find it in the cache."""
    sites = *scenario.depots, *scenario.stations, *all_points(scenario)
    positions = [site.position for site in sites]
    positions += [end for t in scenario.trucks for e in t.ends for end in (e.start, e.end)]
    if scenario.generator:  # another seed or count puts points anywhere around the centres
        reach = 3 * scenario.generator.spread_deg
        centres = scenario.generator.centres
        positions += [(c.lon + d, c.lat + d) for c in centres for d in (-reach, reach)]
    west, south = (np.floor((np.min(positions, axis=0) - _MARGIN_DEG) * 100) / 100).tolist()
    east, north = (np.ceil((np.max(positions, axis=0) + _MARGIN_DEG) * 100) / 100).tolist()
    width_km, height_km = km_per_degree((south + north) / 2) * (east - west, north - south)
    if width_km * height_km > MAX_AREA_KM2:
        raise InputError(
            tr(
                "The places span {width:,.0f} × {height:,.0f} km, and a download is limited to "
                "{limit:,} km². Check for a stray place, or load a road file.",
                width=width_km,
                height=height_km,
                limit=MAX_AREA_KM2,
            )
        )
    return west, south, east, north


def _checked(endpoint: str) -> str:
    """Return a server's base address, or raise `InputError`."""
    with suppress(ValueError):
        address = urlsplit(endpoint)
        if address.scheme in ("http", "https") and address.hostname:
            return endpoint.rstrip("/").removesuffix("/interpreter")
    fault = tr("is not a server's address. Write it like {example}.", example=PUBLIC_ENDPOINT)
    raise InputError(f"{endpoint}: {fault}")


def _download(query: overpass.Query, progress: Callable[[str], None], cancel: Event) -> RoadNetwork:
    server = urlsplit(query.endpoint).hostname
    with closing(_events(query, cancel)) as events:
        for name, detail in events:
            if name == "roads":
                return validate(RoadNetwork, detail)
            if name in _FAILURES:
                raise InputError(f"{server}: {tr(_FAILURES[name], detail=detail)}")
            progress(tr(_STEPS[name], server=server, detail=detail))
    if cancel.is_set():
        raise CancelledError
    raise InputError(tr("The download stopped unexpectedly. Try again, or load a road file."))


def _events(query: overpass.Query, cancel: Event) -> Generator[Any, None, None]:
    """Run the download in a process, which ends when it is cancelled or no longer listened to."""
    command = [sys.executable, "-P", "-m", overpass.__name__, json.dumps(query)]
    with subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE) as process:

        def watch() -> None:
            while process.poll() is None:
                if cancel.wait(0.05):
                    process.kill()
                    return

        Thread(target=watch, daemon=True).start()
        try:
            yield from (json.loads(line) for line in process.stdout or () if line.endswith(b"\n"))
        finally:
            process.kill()
