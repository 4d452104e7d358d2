"""Which country a position lies in, and what is paid with there."""

from functools import cache
from typing import Any, NamedTuple

import numpy as np

from ..resources import RESOURCES

COUNTRIES = RESOURCES / "atlas" / "countries.npz"
UNITS_A_DEGREE = 500
_OFFSHORE_DEG = 0.3  # reclaimed land and islets are missing at this scale


class Country(NamedTuple):
    """A country of the bundled atlas."""

    code: str
    """ISO 3166-1 alpha-2."""
    name: str
    """In English."""
    currency: str


def country_at(lon: float, lat: float) -> Country | None:
    """Return the country at a position, or None at sea. A border may be a kilometre or two off."""
    import shapely

    atlas = _atlas()
    found = []
    for turn in (0, -360, 360):  # some rings run across the 180th meridian
        at = np.array([lon + turn, lat])
        near = (atlas["low"] - _OFFSHORE_DEG <= at) & (at <= atlas["high"] + _OFFSHORE_DEG)
        for i in np.flatnonzero(near.all(axis=1)):
            ring = shapely.Polygon(atlas["rings"][i])
            # An enclave lies inside two rings, of which its own is the smaller.
            found.append((ring.distance(shapely.Point(at)), ring.area, atlas["owners"][i]))
    away_deg, _, owner = min(found, default=(np.inf, 0, 0))
    return Country(*atlas["countries"][owner].tolist()) if away_deg <= _OFFSHORE_DEG else None


@cache
def _atlas() -> dict[str, Any]:
    with np.load(COUNTRIES) as file:
        corners, starts = file["steps"].cumsum(axis=0) / UNITS_A_DEGREE, file["starts"]
        return {
            "rings": np.split(corners, starts[1:]),
            "low": np.minimum.reduceat(corners, starts),
            "high": np.maximum.reduceat(corners, starts),
            "owners": file["owners"],
            "countries": file["countries"],
        }
