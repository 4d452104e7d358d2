"""A page for each shift that a driver opens on a phone. It is one file, and needs no server.

`linked_phone` makes the same page for a crew's link, from the parts that are public here.
"""

import hashlib
import zipfile
from collections.abc import Callable
from functools import lru_cache
from html import escape
from pathlib import Path
from urllib.parse import quote

import numpy as np

from ..core.errors import InputError
from ..core.log.excerpt import Excerpt
from ..core.model.datum import from_wgs84
from ..core.model.geo import LonLat
from ..core.model.scenario import Scenario
from ..core.model.schema import Floats
from ..core.text import clock, tr
from ..maps.basemap import base_map
from ..maps.countries import country_at
from ..maps.page import captions
from ..maps.page.columns import Json, to_json
from ..resources import RESOURCES
from .credit import map_credit
from .crew import CrewShift, ListedStop, crew_shifts, file_stems, stops_left_out
from .file_names import safe_stem

_MARGIN_DEG = 0.005  # of streets around the route
_POLICY = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:"
_LINKED_POLICY = "connect-src 'self'; worker-src 'self'"


def write_page(excerpt: Excerpt, path: Path, progress: Callable[[float], None]) -> list[str]:
    shifts = crew_shifts(excerpt)
    if len(shifts) > 1:
        fault = tr(
            "A phone page holds one shift, and these are {count:,}. "
            "Choose one truck and the hours of its shift, or end the file's name in .zip."
        )
        raise InputError(fault.format(count=len(shifts)))
    path.write_bytes(phone_page(shifts[0]).encode())
    return stops_left_out(excerpt)


def write_pages(excerpt: Excerpt, path: Path, progress: Callable[[float], None]) -> list[str]:
    shifts = crew_shifts(excerpt)
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for done, (shift, name) in enumerate(zip(shifts, file_stems(shifts), strict=True)):
            progress(done / len(shifts))
            archive.writestr(f"{name}.html", phone_page(shift))
    return stops_left_out(excerpt)


def phone_page(shift: CrewShift) -> str:
    title = f"{shift.title} · {shift.when}"
    return document(title, _plain_list(shift), to_json(_data(shift)), is_linked=False)


def document(title: str, plain: str, data: str, *, is_linked: bool) -> str:
    """Return the page, from what shows without scripts and from its data in JSON."""
    policy = f"{_POLICY}; {_LINKED_POLICY}" if is_linked else _POLICY
    style = _joined("leaflet.css", "phone.css")
    book = ("offline.js", "changes.js", "link.js") if is_linked else ("file.js",)
    script = _joined("leaflet.js", "marks.js", *book, "map.js", "phone.js")
    return (
        '<!doctype html>\n<html>\n<head>\n<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f'<meta http-equiv="Content-Security-Policy" content="{policy}">\n'
        f'<title>{escape(title)}</title>\n<link rel="icon" href="data:,">\n'
        f"<style>{style}</style>\n</head>\n<body>\n{plain}\n{_joined('phone.html')}"
        f'<script type="application/json" id="shift">{data}</script>\n'
        f'<script type="application/json" id="words">{to_json(_words())}</script>\n'
        f"<script>{script}</script>\n</body>\n</html>\n"
    )


def _joined(*names: str) -> str:
    from xstatic.pkg import leaflet

    def text(name: str) -> str:
        folder = Path(leaflet.BASE_DIR) if name.startswith("leaflet") else RESOURCES / "phone"
        return (folder / name).read_text(encoding="utf-8")

    return "\n".join(map(text, names))


def _plain_list(shift: CrewShift) -> str:
    """Return the shift as a list with links, for a preview that runs no scripts.

    The script takes it away. A preview need not show a `<noscript>`, so it is not in one.
    """
    hint = tr(
        "To mark stops and see the map, open this file in a browser, such as Chrome. An iPhone "
        "cannot do that, and needs a link from the office."
    )
    small_print = [*captions.provenance(shift.log.scenario), map_credit(shift.log.scenario)]
    home = shift.log.scenario.depots[0].position
    parts = [
        _element("h1", shift.title),
        _element("p", shift.when),
        _element("p", " · ".join(shift.figures)),
        *(_element("p", remark, "notes") for remark in shift.remarks),
        _element("p", f"{hint} {_words()['caution']}", "small"),
        f"<ol>{''.join(_plain_stop(call, home) for call in shift.calls)}</ol>",
        _element("p", " · ".join(filter(None, small_print)), "small"),
    ]
    return f'<article id="plain">{"".join(parts)}</article>'


def _plain_stop(call: ListedStop, home: LonLat) -> str:
    stop = call.stop
    heading = f"{stop.number}. {call.heading}" if stop.number else call.heading
    parts = [
        _element("p", "\n".join(call.way), "way"),
        _element("h2", heading),
        _element("p", " · ".join([clock(stop.start_min), *_details(call)])),
        _element("p", call.notes, "notes"),
    ]
    if stop.kind in ("collect", "unload", "end"):
        links = navigator_links(stop.place.position, call.heading, home)
        names = {links["apple"]: tr("Apple Maps"), links["other"]: tr("Other map app")}
        if len(names) == 1:
            names = {links["other"]: tr("Navigate")}
        anchors = (f'<a href="{escape(link)}">{escape(name)}</a>' for link, name in names.items())
        parts.append(f'<p class="links">{"".join(anchors)}</p>')
    return f'<li class="{stop.kind}">{"".join(parts)}</li>\n'


def _element(tag: str, text: str, style: str = "") -> str:
    """Return text as an element, or nothing if it is empty."""
    attribute = f' class="{style}"' if style else ""
    return f"<{tag}{attribute}><bdi>{escape(text)}</bdi></{tag}>" if text else ""


def _details(call: ListedStop) -> list[str]:
    weight = [tr("{kg:,.0f} kg", kg=sum(call.stop.kg))] if call.stop.kg else []
    return [*call.details, *weight]


@lru_cache(maxsize=16)
def _is_in_china(position: LonLat) -> bool:
    country = country_at(*position)
    return country is not None and country.code == "CN"


def navigator_links(position: LonLat, name: str, home: LonLat) -> dict[str, str]:
    """Return the link for an iPhone and for other phones. China's maps want GCJ-02.

    The country is that of `home`, the city's depot, so a shift keeps to one navigator.
    """
    if _is_in_china(home):
        lon, lat = from_wgs84(*position, "gcj02")
        to = f"{lon:.6f},{lat:.6f},{quote(name.replace(',', ' '), safe='')}"
        link = f"https://uri.amap.com/navigation?to={to}&mode=car&coordinate=gaode&callnative=1"
        return {"apple": link, "other": link}
    to = f"{position[1]:.6f},{position[0]:.6f}"
    return {"apple": f"https://maps.apple.com/?daddr={to}&dirflg=d", "other": f"geo:{to}?q={to}"}


def _data(shift: CrewShift) -> Json:
    scenario = shift.log.scenario
    stops = [
        stop_data(scenario, str(index), call, is_real=shift.is_real)
        for index, call in enumerate(shift.calls)
    ]
    identity = shift.title, shift.when, [(stop["place"], stop["time"]) for stop in stops]
    key = hashlib.sha256(repr(identity).encode()).hexdigest()[:16]
    route = route_data(shift.truck.id, shift.title, shift.when, shift.file_stem, shift.remarks)
    return {
        "route": route | city_data(scenario) | {"key": key, "stops": stops},
        "ground": ground_data(scenario, np.concatenate([call.line for call in shift.calls])),
    }


def route_data(truck: str, title: str, when: str, file_stem: str, remarks: list[str]) -> Json:
    """Return what the page says of a shift as a whole."""
    return {
        "title": title,
        "when": when,
        "truck": truck,
        "file": f"marks_{safe_stem(file_stem)}.csv",
        "remarks": remarks,
    }


def city_data(scenario: Scenario) -> Json:
    """Return what the pages of all shifts say alike."""
    return {
        "credit": map_credit(scenario),
        "notes": captions.provenance(scenario),
        "home": scenario.depots[0].position[::-1],
    }


def stop_data(scenario: Scenario, key: str, call: ListedStop, *, is_real: bool) -> Json:
    """Return a stop. The office hears of its `place`: on a real day, of unloads and pickups too."""
    stop = call.stop
    collected = zip(scenario.streams, stop.kg or (), strict=False) if stop.number else ()
    is_bin = stop.kind == "collect" and stop.place.kind == "point"
    is_reported = is_bin or (is_real and stop.kind in ("collect", "unload"))
    return {
        "key": key,
        "number": stop.number,
        "kind": stop.kind,
        "place": stop.place.id if is_reported else None,
        "is_bin": is_bin,
        "streams": [(stream.id, tr(stream.label)) for stream, kg in collected if kg],
        "time": clock(stop.start_min),
        "heading": call.heading,
        "details": _details(call),
        "notes": call.notes,
        "way": call.way,
        "at": stop.place.position[::-1],
        "line": _lat_lon(call.line),
        "links": navigator_links(stop.place.position, call.heading, scenario.depots[0].position),
    }


def ground_data(scenario: Scenario, positions: Floats) -> Json:
    """Return the water and the streets around some positions."""
    base = base_map(scenario)
    low, high = positions.min(axis=0) - _MARGIN_DEG, positions.max(axis=0) + _MARGIN_DEG

    def is_near(line: Floats) -> bool:
        return bool((line.max(axis=0) > low).all() and (line.min(axis=0) < high).all())

    return {
        "water": [_lat_lon(ring) for ring in base.water if is_near(ring)],
        "streets": [[_lat_lon(line) for line in lines if is_near(line)] for lines in base.streets],
        "names": [name[:5] for name in base.names if is_near(np.array([name[1:3]]))],
    }


def _lat_lon(line: Floats) -> list[list[float]]:
    return line[:, ::-1].round(6).tolist()


def _words() -> Json:
    return {
        "next": tr("Next stop"),
        "list": tr("All stops"),
        "navigate": tr("Navigate"),
        "caution": tr("A navigator may not know the truck's size. Follow the signs."),
        "done": tr("Done"),
        "blocked": tr("Blocked"),
        "undo": tr("Undo"),
        "full": tr("How full?"),
        "over": tr("Over"),
        "count": tr("{done} of {all}"),
        "finished": tr("The shift is done. Save the marks and send the file to the office."),
        "save": tr("Save the marks"),
        "clear": tr("Clear the marks"),
        "sure": tr("Clear all marks of this shift?"),
        "forgetful": tr("This browser forgets the marks on closing. Save them before you leave."),
        "why": tr("Why is it blocked?"),
        "reasons": {
            "collect": [
                tr("A vehicle is in the way"),
                tr("The street is closed"),
                tr("Locked, or no access"),
                tr("The bin is broken or missing"),
                tr("Wrong waste in the bin"),
            ],
            "unload": [tr("The station is closed"), tr("The load was refused")],
        },
        "other": tr("Another reason"),
        "cancel": tr("Cancel"),
        # Only where a link has opened it.
        "sent": tr("All marks are sent"),
        "sending": tr("Sending: {count}"),
        "waiting": tr("No signal. Marks kept to send: {count}"),
        "silent": tr("No signal. The route is as at {time}."),
        "refused": tr(
            "Marks that the office could not take: {count}. Save them, and send the file."
        ),
        "ended": tr("This link does not work any more. Ask the office for a new one."),
        "unsent": tr("Marks not sent: {count}. Save them, and send the file."),
        "idle": tr("No stops for now. New ones will show here."),
        "changed": tr("Your route has changed"),
        "added": tr("New stop"),
        "removed": tr("No longer yours"),
        "reordered": tr("The order of the stops is new."),
        "seen": tr("OK"),
    }
