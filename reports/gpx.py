"""Tours for a navigation device, as GPX 1.1."""

import re
from itertools import groupby
from pathlib import Path
from xml.etree.ElementTree import Element, ElementTree, SubElement, indent

from ..core.log.excerpt import Excerpt
from ..core.text import tr
from ..maps.page import captions
from ..maps.roads.names import addresses
from .credit import OSM_AUTHOR, OSM_LICENCE, data_credit
from .lines import tour_lines
from .stops import STOP_LABELS, TourStop, all_stops

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def write_gpx(excerpt: Excerpt, path: Path) -> None:
    """Write each tour as a route through its stops, and as the track that the truck drives."""
    gpx = Element(
        "gpx", version="1.1", creator="Wastehawk", xmlns="http://www.topografix.com/GPX/1/1"
    )
    notes = [captions.period(excerpt), *captions.provenance(excerpt.log.scenario)]
    credit = data_credit(excerpt.log.scenario)
    streets = addresses(excerpt.log.scenario)
    about = " · ".join(filter(None, [*notes, credit]))
    metadata = _describe(SubElement(gpx, "metadata"), name=captions.title(excerpt), desc=about)
    if OSM_AUTHOR in credit:
        _describe(SubElement(metadata, "copyright", author=OSM_AUTHOR), license=OSM_LICENCE)
    for (truck, tour), stops in groupby(all_stops(excerpt), lambda stop: (stop.truck, stop.tour)):
        route = _describe(SubElement(gpx, "rte"), name=_tour_name(truck.name, tour))
        for stop in stops:
            point = _position(route, "rtept", *stop.place.position)
            name = f"{stop.number} {stop.name}" if stop.number else stop.name
            _describe(
                point, name=name, cmt=streets.get(stop.place.id, ""), desc=_task(excerpt, stop)
            )
    for part in excerpt.by_truck().values():
        for line in tour_lines(part):
            track = _describe(SubElement(gpx, "trk"), name=_tour_name(line.truck.name, line.tour))
            segment = SubElement(track, "trkseg")
            for lon, lat in line.positions:
                _position(segment, "trkpt", lon, lat)
    indent(gpx)
    ElementTree(gpx).write(path, encoding="utf-8", xml_declaration=True)


def _tour_name(truck: str, tour: int) -> str:
    return tr("{truck}, tour {number}", truck=truck, number=tour)


def _task(excerpt: Excerpt, stop: TourStop) -> str:
    amount = [tr("{kg:,.0f} kg", kg=sum(stop.kg))] if stop.kg else []
    return " · ".join([excerpt.time(stop.start_min), tr(STOP_LABELS[stop.kind]), *amount])


def _position(parent: Element, tag: str, lon: float, lat: float) -> Element:
    return SubElement(parent, tag, lat=f"{lat:.7f}", lon=f"{lon:.7f}")


def _describe(parent: Element, **texts: str) -> Element:
    for tag, text in texts.items():
        if text:
            SubElement(parent, tag).text = _NOT_XML.sub(" ", text)
    return parent
