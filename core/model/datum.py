"""China's two offset datums, GCJ-02 and BD-09, to and from WGS-84."""

import math
from collections.abc import Callable
from typing import Literal

from .geo import LonLat

Datum = Literal["wgs84", "gcj02", "bd09"]

_KRASOVSKY_RADIUS_M = 6378245.0
_KRASOVSKY_E2 = 0.006693421622965943
_BAIDU_TURN = math.pi * 3000 / 180


def from_wgs84(lon: float, lat: float, datum: Datum) -> LonLat:
    """Return where a WGS-84 position lies in `datum`."""
    if datum == "wgs84":
        return lon, lat
    shifted = _gcj02(lon, lat)
    return shifted if datum == "gcj02" else _bd09(*shifted)


def to_wgs84(lon: float, lat: float, datum: Datum) -> LonLat:
    """Return the WGS-84 position of one given in `datum`, to within a centimetre."""
    if datum == "wgs84":
        return lon, lat
    return _invert(lambda x, y: from_wgs84(x, y, datum), lon, lat)


def _invert(shift: Callable[[float, float], LonLat], lon: float, lat: float) -> LonLat:
    x, y = lon, lat
    for _ in range(5):  # the offset varies slowly, so each round gains about two digits
        shifted_x, shifted_y = shift(x, y)
        x, y = x + lon - shifted_x, y + lat - shifted_y
    return x, y


def _gcj02(lon: float, lat: float) -> LonLat:
    if not (72.004 <= lon <= 137.8347 and 0.8293 <= lat <= 55.8271):
        return lon, lat  # the datum shifts nothing outside this box
    x, y = lon - 105, lat - 35
    shared = _waves(x, (20, 6), (20, 2))
    east_m = 300 + x + 2 * y + 0.1 * x * x + 0.1 * x * y + 0.1 * math.sqrt(abs(x)) + shared
    east_m += _waves(x, (20, 1), (40, 1 / 3), (150, 1 / 12), (300, 1 / 30))
    north_m = -100 + 2 * x + 3 * y + 0.2 * y * y + 0.1 * x * y + 0.2 * math.sqrt(abs(x)) + shared
    north_m += _waves(y, (20, 1), (40, 1 / 3), (160, 1 / 12), (320, 1 / 30))
    squash = 1 - _KRASOVSKY_E2 * math.sin(math.radians(lat)) ** 2
    parallel_m = _KRASOVSKY_RADIUS_M / math.sqrt(squash) * math.cos(math.radians(lat))
    meridian_m = _KRASOVSKY_RADIUS_M * (1 - _KRASOVSKY_E2) / squash**1.5
    return lon + math.degrees(east_m / parallel_m), lat + math.degrees(north_m / meridian_m)


def _waves(at: float, *waves: tuple[float, float]) -> float:
    return 2 / 3 * sum(height * math.sin(math.pi * pace * at) for height, pace in waves)


def _bd09(lon: float, lat: float) -> LonLat:
    radius = math.hypot(lon, lat) + 0.00002 * math.sin(lat * _BAIDU_TURN)
    angle = math.atan2(lat, lon) + 0.000003 * math.cos(lon * _BAIDU_TURN)
    return radius * math.cos(angle) + 0.0065, radius * math.sin(angle) + 0.006
