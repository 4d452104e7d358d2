"""What a map shows under the routes with no network: water, streets and the names of areas."""

import json
from dataclasses import dataclass
from functools import cache, lru_cache
from itertools import compress
from typing import NamedTuple

import numpy as np

from ..core.model.roads import RANKS, RoadNetwork
from ..core.model.scenario import Scenario
from ..core.model.schema import Floats
from ..core.text import translatable
from ..resources import RESOURCES
from .roads.names import StreetName, street_names

COAST = RESOURCES / "basemaps" / "xiangzhou.json"
COAST_BOUNDS = 113.0, 21.8, 114.1, 22.7
"""West, south, east and north."""
OSM_CREDIT = "© OpenStreetMap contributors (ODbL)"


class Label(NamedTuple):
    """The name of an area, and where to write it."""

    name: str
    """In English; `tr` gives the Chinese."""
    lon: float
    lat: float


_AREAS = (
    Label(translatable("Gongbei"), 113.543, 22.225),
    Label(translatable("Lanpu"), 113.533, 22.243),
    Label(translatable("Jiuzhou Avenue"), 113.556, 22.240),
    Label(translatable("Jida"), 113.573, 22.257),
    Label(translatable("Jiuzhou Port"), 113.577, 22.240),
    Label(translatable("Old Xiangzhou"), 113.567, 22.284),
    Label(translatable("New Xiangzhou"), 113.546, 22.275),
    Label(translatable("Shangchong"), 113.521, 22.278),
    Label(translatable("Qianshan"), 113.520, 22.258),
    Label(translatable("Xiawan"), 113.524, 22.228),
    Label(translatable("Macau"), 113.546, 22.198),
    Label(translatable("Hengqin"), 113.510, 22.120),
    Label(translatable("Tangjiawan"), 113.590, 22.362),
)


@dataclass(frozen=True, eq=False)
class BaseMap:
    """Positions are WGS-84, in arrays of shape (k, 2)."""

    water: tuple[Floats, ...]
    """Rings within `COAST_BOUNDS`, to fill over land. Islands wind the other way."""
    streets: tuple[tuple[Floats, ...], ...]
    """Lines by rank, main roads first."""
    labels: tuple[Label, ...]
    credit: str
    names: tuple[StreetName, ...] = ()
    """Main roads and long stretches first."""


def base_map(scenario: Scenario) -> BaseMap:
    """Return a scenario's base map: the same object while its roads and region stay the same."""
    west, south, east, north = COAST_BOUNDS
    sites = *scenario.depots, *scenario.stations
    has_coast = any(west < site.lon < east and south < site.lat < north for site in sites)
    return _base_map(has_coast, scenario.roads)


@lru_cache(maxsize=4)
def _base_map(has_coast: bool, roads: RoadNetwork | None) -> BaseMap:
    credits = [OSM_CREDIT if has_coast else "", roads.credit if roads else ""]
    return BaseMap(
        water=_water() if has_coast else (),
        streets=_streets(roads) if roads else ((),) * RANKS,
        labels=_AREAS if has_coast else (),
        credit=" · ".join(filter(None, dict.fromkeys(credits))),
        names=street_names(roads) if roads else (),
    )


@cache
def _water() -> tuple[Floats, ...]:
    return tuple(map(np.array, json.loads(COAST.read_bytes())["water"]))


def _streets(roads: RoadNetwork) -> tuple[tuple[Floats, ...], ...]:
    lines, ranks = roads.unpacked.lines(), roads.unpacked.rank
    return tuple(tuple(compress(lines, ranks == rank)) for rank in range(RANKS))
