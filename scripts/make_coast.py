"""Make Xiangzhou's sea for the base map, and the land that its generated points keep to.

npm pack @geo-maps/earth-seas-1m@0.6.0 && tar xzf geo-maps-earth-seas-1m-0.6.0.tgz
python scripts/make_coast.py package/map.geo.json
"""

import json
import sys
from pathlib import Path

import numpy as np
import shapely

from wastehawk.maps.basemap import COAST, COAST_BOUNDS
from wastehawk.resources import RESOURCES

SCENARIO = RESOURCES / "scenarios" / "xiangzhou.json"
DISTRICT = 113.42, 22.218, 113.67, 22.32  # Macau begins to the south
CORNER_DEG = 0.002
SHORE_DEG = 0.0015  # the source's coast is coarse, so points keep about 150 m from it


def sea_in(box, source):
    (seas,) = json.loads(Path(source).read_bytes())["geometries"]
    parts = []
    for outer, *islands in seas["coordinates"]:
        if (water := inside(box, outer)).area:
            parts.append(water - shapely.union_all([inside(box, ring) for ring in islands]))
    return shapely.union_all(parts)


def inside(box, ring):
    """Return the part of the box that a ring encloses."""
    shape = shapely.Polygon(ring)
    if not shape.envelope.intersects(box):
        return shapely.Polygon()
    return shapely.make_valid(shape, method="structure", keep_collapsed=False) & box


def rounded(ring):
    """Cut each corner twice. Sharp ones come from simplifying, and are not on the ground."""
    for reach in CORNER_DEG, CORNER_DEG / 2:
        steps = np.diff(ring, axis=0)
        cuts = steps * np.minimum(0.25, reach / np.hypot(*steps.T))[:, None]
        ring = np.stack([ring[:-1] + cuts, ring[1:] - cuts], axis=1).reshape(-1, 2)
        ring = np.vstack([ring, ring[0]])
    return ring


def rings_of(shape):
    """Return closed rings, with holes wound against the rings around them."""
    polygons = shapely.get_parts(shapely.orient_polygons(shape))
    return [shapely.get_coordinates(ring) for ring in shapely.get_rings(polygons)]


def main(source):
    sea = sea_in(shapely.box(*COAST_BOUNDS), source)
    water = [rounded(ring).round(5).tolist() for ring in rings_of(sea.simplify(1e-5))]
    COAST.write_text(json.dumps({"water": water}, separators=(",", ":")) + "\n")
    dry = shapely.box(*DISTRICT) - sea.buffer(SHORE_DEG)
    mainland = max(shapely.get_parts(dry), key=shapely.area).simplify(SHORE_DEG / 5)
    scenario = json.loads(SCENARIO.read_bytes())
    scenario["generator"]["land"] = [ring[:-1].round(4).tolist() for ring in rings_of(mainland)]
    SCENARIO.write_text(json.dumps(scenario, indent=1) + "\n")


if __name__ == "__main__":
    main(sys.argv[1])
