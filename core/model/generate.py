"""Made-up positions, drawn from the seed."""

import hashlib
from functools import lru_cache
from itertools import count, islice, pairwise
from threading import Lock

import numpy as np

from ..errors import InputError
from ..progress import Progress
from ..text import tr
from .geo import LonLat
from .scenario import MAX_POINTS, Scenario
from .schema import Floats
from .sites import Generator, Point

_TRIES = 1000
_POINTS_AT_ONCE = 250
# The window's threads all want the same points at once. Drawn side by side, they would starve it.
_drawing = Lock()


def random_for(seed: int, *keys: object) -> np.random.Generator:
    """Return random numbers that depend on the seed and the keys, and on nothing else."""
    digest = hashlib.blake2b(repr((seed, *keys)).encode(), digest_size=16).digest()
    return np.random.default_rng(int.from_bytes(digest))


class Scatter:
    """Draws positions around a generator's centres, on its land."""

    def __init__(self, generator: Generator) -> None:
        self._centres = np.array([(centre.lon, centre.lat) for centre in generator.centres])
        self._weights = np.cumsum([centre.weight for centre in generator.centres])
        self._spread_deg = generator.spread_deg
        edges = [(*a, *b) for ring in generator.land for b, a in pairwise((*ring[-1:], *ring))]
        self._shore = np.array(edges).reshape(-1, 4).T.copy()

    def draw(self, random: np.random.Generator) -> LonLat:
        for _ in range(_TRIES):
            centre = np.searchsorted(self._weights, random.random() * self._weights[-1])
            lon, lat = (self._centres[centre] + random.normal(0, self._spread_deg, 2)).round(6)
            on_land = not self._shore.size or _crossings(self._shore, lon, lat) % 2
            if on_land and abs(lon) <= 180 and abs(lat) <= 90:
                return float(lon), float(lat)
        fault = tr("has no land near the centres. Move them, or remove the land.")
        raise InputError(f"generator.land: {fault}")


def all_points(scenario: Scenario, progress: Progress | None = None) -> tuple[Point, ...]:
    """Return the generated points, then the listed ones. A larger count only adds points."""
    if scenario.generator is None:
        return scenario.points
    taken = {site.id for site in (*scenario.depots, *scenario.stations, *scenario.points)}
    numbers = (number for number in count(1) if f"p{number}" not in taken)
    wanted = scenario.generator.count
    points = list[Point]()
    generator = scenario.generator.model_copy(update={"count": 0})
    while block := tuple(islice(numbers, min(_POINTS_AT_ONCE, wanted - len(points)))):
        if progress:
            progress(len(points) / wanted)
        with _drawing:
            points += _generated(generator, scenario.seed_of_city, block)
    return (*points, *scenario.points)


@lru_cache(maxsize=MAX_POINTS // _POINTS_AT_ONCE + 8)
def _generated(generator: Generator, seed: int, numbers: tuple[int, ...]) -> tuple[Point, ...]:
    scatter = Scatter(generator)
    points = []
    for number in numbers:
        point_id, name = f"p{number}", f"WCP {number}"
        lon, lat = scatter.draw(random_for(seed, "position", point_id))
        points.append(Point(id=point_id, name=name, lon=lon, lat=lat, generated=True))
    return tuple(points)


def with_points_listed(scenario: Scenario) -> Scenario:
    """Return a copy that lists its generated points, so that they can be edited."""
    if scenario.generator is None:
        return scenario
    return scenario.replace(
        points=all_points(scenario), generator=scenario.generator.replace(count=0)
    )


def _crossings(edges: Floats, lon: float, lat: float) -> int:
    """Count the edges that a ray going east from a position crosses. Each is a column."""
    spanning = edges[:, (edges[1] > lat) != (edges[3] > lat)].T.tolist()
    return sum(x + (lat - y) / (to_y - y) * (to_x - x) > lon for x, y, to_x, to_y in spanning)
