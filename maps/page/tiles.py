"""Sources of map tiles. None is used unless the user asks for it."""

import os
import re
from typing import NamedTuple

from ...core.errors import InputError
from ...core.model.datum import Datum, from_wgs84
from ...core.model.geo import LonLat
from ...core.text import tr
from ..basemap import OSM_CREDIT
from .columns import Json

MIRROR_VARIABLE = "WASTEHAWK_TILES_URL"

_PUBLIC_URL = "https://tile.openstreetmap.org/{z}/{x}/{y}.png"
_FIELDS = {"x", "y", "-y", "z", "s", "r"}


class Tiles(NamedTuple):
    url: str
    datum: Datum = "wgs84"
    credit: str = ""

    def offset_deg(self, lon: float, lat: float) -> LonLat:
        """Return how far east and north of a WGS-84 position the tiles draw that spot."""
        shifted_lon, shifted_lat = from_wgs84(lon, lat, self.datum)
        return shifted_lon - lon, shifted_lat - lat

    def for_page(self) -> Json:
        # Servers in China are numbered, as in webrd0{s}, and stop a level sooner.
        subdomains, max_zoom = ("abc", 19) if self.datum == "wgs84" else ("123", 18)
        details = {"subdomains": subdomains, "max_zoom": max_zoom}
        return self._asdict() | details | {"is_own": self != openstreetmap()}


def openstreetmap() -> Tiles:
    """Return OpenStreetMap's tiles, from the mirror that the environment names if it names one."""
    return Tiles(os.environ.get(MIRROR_VARIABLE) or _PUBLIC_URL, credit=OSM_CREDIT)


def custom_tiles(url: str, datum: Datum = "wgs84", credit: str = "") -> Tiles:
    """Return the user's own source, or raise `InputError` if Leaflet could not use its address."""
    url = url.strip()
    fields = set(re.findall(r"\{([^{}]*)\}", url))
    complete = {"x", "z"} <= fields <= _FIELDS and bool(fields & {"y", "-y"})
    if not (complete and re.fullmatch(r"https?://[^/\s]+/\S+", url, re.IGNORECASE)):
        example = "https://tiles.example.org/{z}/{x}/{y}.png"
        raise InputError(tr("The tile address cannot be used. Write it as {url}.", url=example))
    return Tiles(url, datum, credit)
