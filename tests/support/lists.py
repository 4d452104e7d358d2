"""Small lists of bins and logs of readings, written to files as a planner would bring them."""

from datetime import datetime, timedelta

import numpy as np

from wastehawk.core.model.sensors import EPOCH, Readings
from wastehawk.importing.points.read import Choices, open_points, read_points

SITES = [
    ("Großmarkt, Tor 2", 7.606371, 51.941853),
    ("Café Süd", 7.607582, 51.947723),
    ("Hafen", 7.597556, 51.937237),
    ("Schule", 7.59968, 51.938862),
]
POSITIONS = np.array([site[1:] for site in SITES])
MONDAY = datetime(2024, 3, 4)
STREET = """<osm version="0.6">
<node id="1" lon="7.597" lat="51.937"/><node id="2" lon="7.6" lat="51.939"/>
<node id="3" lon="7.6065" lat="51.942"/><node id="4" lon="7.6076" lat="51.948"/>
<way id="1"><nd ref="1"/><nd ref="2"/><nd ref="3"/><nd ref="4"/>
<tag k="highway" v="residential"/></way></osm>"""


def written(folder, content, name="list.csv", encoding="utf-8"):
    path = folder / name
    path.write_bytes(content.encode(encoding) if isinstance(content, str) else content)
    return path


def listed(header="name,lon,lat", row='"{name}",{lon},{lat}', sites=SITES):
    """Return the text of a list, with a line made from `row` for each site."""
    lines = [row.format(name=n, lon=lon, lat=lat, i=i + 1) for i, (n, lon, lat) in enumerate(sites)]
    return "\n".join([header, *lines]) + "\n"


def imported(folder, content, name="list.csv", encoding="utf-8", **choices):
    return read_points(open_points(written(folder, content, name, encoding)), Choices(**choices))


def positions(result):
    return np.array([point.position for point in result.points])


def sites(result):
    return [(point.name, point.lon, point.lat) for point in result.points]


def warned(result, *words):
    """Tell whether one warning holds all of the words."""
    return any(all(word in warning for word in words) for warning in result.warnings)


def readings(fills, every_h=24, start=MONDAY, **fields):
    """Return a log at even intervals. None stands for a missing reading."""
    first_min = (start - EPOCH) // timedelta(minutes=1)
    taken = [(first_min + i * every_h * 60, f) for i, f in enumerate(fills) if f is not None]
    return Readings(at_min=[t for t, _ in taken], fill=[f for _, f in taken], **fields)


def filling(gains, emptied_at=0.7):
    """Return the readings of a bin that gains so much, and is emptied when found this full."""
    fills = [0.0]
    for gain in gains:
        fills.append(min(1.0, gain + (0 if fills[-1] >= emptied_at else fills[-1])))
    return fills
