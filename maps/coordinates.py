"""Coordinate systems, and the way from each of them to WGS-84."""

import re
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from ..core.errors import InputError
from ..core.model.datum import Datum, to_wgs84
from ..core.model.geo import LonLat
from ..core.model.schema import Bools, Floats
from ..core.text import tr

if TYPE_CHECKING:
    from pyproj import CRS

_DATUMS: dict[Datum, tuple[str, ...]] = {
    "wgs84": ("wgs84", "gps", "4326", "epsg4326", "crs84", "ogccrs84", "urnogcdefcrsogc13crs84"),
    "gcj02": ("gcj02", "gcj", "amap", "gaode", "tencent", "高德", "腾讯", "火星"),
    "bd09": ("bd09", "bd09ll", "baidu", "百度"),
}
_MODERN_RADIUS_M = 6_378_137
_AREA_MARGIN_DEG = 4  # a country often keeps to one zone of a projection, well past its edge


@dataclass(frozen=True)
class CoordinateSystem:
    """WGS-84, one of China's offset datums, or anything that PROJ knows. East comes first."""

    name: str
    datum: Datum = "wgs84"
    crs: "CRS | None" = None

    @property
    def is_projected(self) -> bool:
        """Tell whether its coordinates are lengths, such as metres, rather than degrees."""
        return self.crs is not None and self.crs.is_projected

    @property
    def lacks_datum_shift(self) -> bool:
        """Tell whether PROJ can only pretend that its datum is WGS-84, though it is far from it."""
        if self.crs is None or not self.crs.ellipsoid:
            return False
        if self.crs.ellipsoid.semi_major_metre == _MODERN_RADIUS_M:
            return False  # such datums, as CGCS2000, lie within a metre or two of WGS-84
        from pyproj import Transformer
        from pyproj.exceptions import ProjError

        try:
            Transformer.from_crs(self.crs, 4326, allow_ballpark=False)
        except ProjError:
            return True
        return False

    def to_wgs84(self, coordinates: Floats) -> Floats:
        """Convert coordinates of shape (n, 2). Those that have no position become infinite."""
        if self.crs is None:
            shifted = [to_wgs84(x, y, self.datum) for x, y in coordinates.tolist()]
            return np.reshape(shifted, (-1, 2))
        from pyproj import Transformer

        transformer = Transformer.from_crs(self.crs, 4326, always_xy=True)
        return np.column_stack(transformer.transform(*coordinates.T.tolist()))

    def covers(self, positions: Floats) -> Bools:
        """Tell which WGS-84 positions lie in the area that this system is meant for."""
        area = self.crs.area_of_use if self.crs else None
        west, south, east, north = area.bounds if area else (-180, -90, 180, 90)
        lon, lat = np.nan_to_num(positions, nan=1e3, posinf=1e3, neginf=1e3).T
        # Longitudes are measured eastward from the area's edge, which may lie across 180°.
        width = (east - west) % 360 or 360
        across = (lon - west + _AREA_MARGIN_DEG) % 360 <= width + 2 * _AREA_MARGIN_DEG
        return across & (south - _AREA_MARGIN_DEG <= lat) & (lat <= north + _AREA_MARGIN_DEG)


WGS84 = CoordinateSystem("wgs84")


def coordinate_system(name: str) -> CoordinateSystem:
    """Return the system for an EPSG code, `wgs84`, `gcj02` or `bd09`, or raise `InputError`."""
    key = re.sub(r"[\W_]", "", name).casefold()
    for datum, names in _DATUMS.items():
        if key in names:
            return CoordinateSystem(datum, datum)
    from pyproj import CRS, Transformer
    from pyproj.exceptions import ProjError

    code = re.fullmatch(r"(?:epsg)?(\d{4,6})", key)
    try:
        crs = CRS(f"EPSG:{code[1]}" if code else name).to_2d()
        if crs.is_projected or crs.is_geographic:
            Transformer.from_crs(crs, 4326)
            authority = crs.to_authority(min_confidence=100)
            return CoordinateSystem(":".join(authority) if authority else crs.name, crs=crs)
    except ProjError:
        pass
    fault = tr(
        "{name!r:.80} is no known coordinate system. "
        "Use an EPSG code such as EPSG:25832, or wgs84, gcj02 or bd09.",
        name=name,
    )
    raise InputError(f"crs: {fault}")


def centre_of(positions: Floats) -> LonLat:
    """Return the mean of WGS-84 positions, also where they straddle the 180th meridian."""
    lon = np.degrees(np.angle(np.exp(1j * np.radians(positions[:, 0])).mean()))
    return round(float(lon), 7), round(float(positions[:, 1].mean()), 7)
