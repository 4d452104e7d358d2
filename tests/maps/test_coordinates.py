"""Coordinate systems, against published values."""

import numpy as np
import pytest

from wastehawk.core.errors import InputError
from wastehawk.maps.coordinates import coordinate_system


@pytest.mark.parametrize(
    ("name", "given", "wgs84"),
    [
        # The examples of the coordtransform library, which all start from 116.404, 39.915.
        ("GCJ-02", (116.41024449916938, 39.91640428150164), (116.404, 39.915)),
        ("gcj02", (2.35, 48.85), (2.35, 48.85)),
        # On a zone's central meridian, and on the equator.
        ("EPSG:32631", (500_000, 0), (3, 0)),
        ("epsg 3857", (6378137 * np.pi / 2, 0), (90, 0)),
        ("4490", (113.5, 22.2), (113.5, 22.2)),
    ],
)
def test_conversions(name, given, wgs84):
    assert coordinate_system(name).to_wgs84(np.array([given]))[0] == pytest.approx(wgs84, abs=1e-7)


def test_baidu_and_amap_agree_on_one_place():
    baidu = coordinate_system("bd09").to_wgs84(np.array([(116.41036949371029, 39.92133699351021)]))
    amap = coordinate_system("gcj02").to_wgs84(np.array([(116.404, 39.915)]))
    assert baidu == pytest.approx(amap, abs=1e-7)


@pytest.mark.parametrize("name", ["mars", "EPSG:99999", "EPSG:5703", "EPSG:4978", " "])
def test_what_is_no_system_for_a_map(name):
    with pytest.raises(InputError, match=r"crs: .* Use an EPSG code"):
        coordinate_system(name)
