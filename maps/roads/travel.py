"""Travel by the quickest way along the streets that a truck may use."""

from collections.abc import Sequence
from functools import cached_property, lru_cache
from threading import Lock, RLock
from typing import NamedTuple

import numpy as np

from ...core.errors import InputError
from ...core.model.driving import Closure, Driving
from ...core.model.generate import all_points
from ...core.model.geo import LonLat
from ...core.model.roads import RoadNetwork
from ...core.model.scenario import Scenario
from ...core.model.schema import Bools, Floats
from ...core.model.travel import Matrices
from ...core.model.truck_travel import UNREACHABLE, Profile, Tabulated
from ...core.model.trucks import TruckType
from ...core.progress import Progress, counted, share
from ...core.text import tr
from .berths import AT_JUNCTION_M, Berth, berths_at
from .closures import closed_streets
from .graph import TurnGraph
from .headings import choose_berths, choose_singly
from .legs import SearchedLegs
from .matrices import MatrixCache
from .parts import Part, nearest_part
from .paths import Drive, drive_between
from .permits import Permits, permits_for
from .sides import driving_side
from .stops import CARRY_M, Stops, any_street

_PATHS_KEPT = 20_000
_SHARE_OF_HEADINGS = 0.2


class Layout(NamedTuple):
    """All of a scenario that travel depends on, but for its trucks and closures."""

    roads: RoadNetwork
    driving: Driving
    depots: tuple[LonLat, ...]
    stations: tuple[LonLat, ...]
    points: tuple[LonLat, ...]
    kerb_side: frozenset[LonLat]


class Area:
    """A scenario's places on its roads, and the travel of each kind of truck between them."""

    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        self.places = np.array([*layout.depots, *layout.stations, *layout.points])
        graph = _cache_for(layout.roads, permits_for(layout.roads, layout.driving, None)).graph
        part = nearest_part(graph, self.places)
        if part is None:
            fault = tr("has no street where a truck can turn round. Load a larger area.")
            raise InputError(f"{layout.roads.source}: {fault}")
        self.part = part
        """The streets that a truck may use if it is small enough and none is closed."""
        self._lock = Lock()
        self._by_permits: dict[tuple[Permits, bool], RoadTravel] = {}
        self._by_truck: dict[object, RoadTravel] = {}

    def is_cut_off(self, stops: Stops) -> Bools:
        """Mark the bins far outside the network that lie on a street of their own.

        Something bars the way there, such as a locked gate, so no straight line will do.
        """
        layout, found = self.layout, stops.is_outside
        if found.any():
            own = any_street(layout.roads).snap(stops.place[found])
            is_apart = ~self.part.graph.streets_in(self.part.holds)[own.street]
            yards = {*layout.depots, *layout.stations}
            is_bin = [(lon, lat) not in yards for lon, lat in own.place.tolist()]
            found[found] = is_apart & (own.gap_km * 1000 <= CARRY_M) & is_bin
        return found

    def travel(self, truck: TruckType, closures: tuple[Closure, ...]) -> "RoadTravel":
        roads, key = self.layout.roads, (truck.size, truck.kerb_side, closures)
        with self._lock:
            if key not in self._by_truck:
                closed = frozenset().union(*(closed_streets(roads, each) for each in closures))
                permits = permits_for(roads, self.layout.driving, truck.size)
                shared = permits._replace(closed=closed), truck.kerb_side
                travel = self._by_permits.setdefault(shared, RoadTravel(self, *shared))
                self._by_truck[key] = travel
            return self._by_truck[key]


class RoadTravel:
    """Any thread may call it. Paths never wait for matrices that are being computed."""

    def __init__(self, area: Area, permits: Permits, kerb_side: bool) -> None:
        self.area, self._permits, self._kerb_side = area, permits, kerb_side
        self._lock = RLock()
        self._berths: dict[LonLat, Berth] = {}
        self._path = lru_cache(maxsize=_PATHS_KEPT)(lambda *ends: self.drive(*ends).line)

    def for_truck(self, scenario: Scenario, truck: TruckType, day: int) -> "RoadTravel":
        return road_travel(scenario, truck, day)

    def matrices(self, positions: Floats) -> Matrices:
        return self.tabulated(positions).matrices

    def tabulated(self, positions: Floats, progress: Progress | None = None) -> Tabulated:
        places = [(lon, lat) for lon, lat in positions.tolist()]
        berths = self.berths(places, share(progress, 0, _SHARE_OF_HEADINGS))
        matrices = self._cache.matrices(berths, share(progress, _SHARE_OF_HEADINGS, 1))
        reachable = self.reaches(positions)
        if reachable.all():
            return Tabulated(matrices, reachable)
        is_kept = np.outer(reachable, reachable) | np.eye(len(places), dtype=bool)
        kept = {name: np.where(is_kept, matrix, UNREACHABLE) for name, matrix in matrices}
        return Tabulated(Matrices(**kept), reachable)

    def on_demand(self, positions: Floats, progress: Progress | None = None) -> Profile:
        places, layout = [(lon, lat) for lon, lat in positions.tolist()], self.area.layout
        berths = self.berths(places, share(progress, 0, 0.9))
        yards = self.berths([*layout.depots, *layout.stations])
        reachable = self.reaches(positions)
        return SearchedLegs(self.part.graph, berths, reachable, yards, share(progress, 0.9, 1))

    def path(self, origin: LonLat, destination: LonLat) -> Floats:
        return self._path(origin, destination)

    def drive(self, origin: LonLat, destination: LonLat) -> Drive:
        return drive_between(self.part.graph, *self.berths([origin, destination]))

    def reaches(self, positions: Floats) -> Bools:
        """Tell which places these trucks can stop at, or near enough."""
        if self._own_part is None:
            return np.zeros(len(positions), bool)
        nearest = self.area.part.snapper.snap(positions)
        return self.stops(positions).is_near(nearest) & ~self.area.is_cut_off(nearest)

    def stops(self, positions: Floats) -> Stops:
        return self.part.snapper.snap(positions)

    @property
    def part(self) -> Part:
        return self._own_part or self.area.part

    def berths(self, places: Sequence[LonLat], progress: Progress | None = None) -> list[Berth]:
        """Return how trucks stand at some places. A place outside the scenario changes no other."""
        layout, graph = self.area.layout, self.part.graph
        with self._lock:
            if not self._berths:
                yards = *layout.depots, *layout.stations
                found = {at: b[0] for at, b in self._choices(yards, is_yard=True).items()}
                choices = self._choices(
                    [at for at in layout.points if at not in found], share(progress, 0, 0.1)
                )
                chosen = choose_berths(
                    graph, found[yards[0]], list(choices.values()), share(progress, 0.1, 1)
                )
                self._berths = found | dict(zip(choices, chosen, strict=True))
            others = self._choices([at for at in places if at not in self._berths])
            chosen = choose_singly(graph, self._berths[layout.depots[0]], list(others.values()))
            self._berths.update(zip(others, chosen, strict=True))
            return [self._berths[place] for place in places]

    def side_wanted(self, place: LonLat) -> int:
        """Return 1 if a place must be on a truck's right, -1 if on its left, and otherwise 0."""
        layout = self.area.layout
        if not (self._kerb_side or place in layout.kerb_side):
            return 0
        return 1 if driving_side(layout.driving, layout.depots[0]) == "right" else -1

    def _choices(
        self, places: Sequence[LonLat], progress: Progress | None = None, is_yard: bool = False
    ) -> dict[LonLat, list[Berth]]:
        if not places:
            return {}
        stops, is_plain = self.stops(np.array(places)), self.area.layout.roads.signs is None
        return {
            place: berths_at(
                self.part,
                stops,
                i,
                is_yard=is_yard or is_plain,
                side=0 if is_yard or is_plain else self.side_wanted(place),
                reach_m=0 if is_plain else AT_JUNCTION_M,
            )
            for i, place in enumerate(counted(places, progress))
        }

    @cached_property
    def _own_part(self) -> Part | None:
        area = self.area
        graph = _cache_for(area.layout.roads, self._permits).graph
        if graph is area.part.graph:
            return area.part
        return nearest_part(graph, area.places, area.part.snapper.snap(area.layout.depots))

    @cached_property
    def _cache(self) -> MatrixCache:
        return _cache_for(self.area.layout.roads, self.part.graph.permits)


@lru_cache(maxsize=6)
def _cache_for(roads: RoadNetwork, permits: Permits) -> MatrixCache:
    return MatrixCache(TurnGraph(roads, permits))


_making = Lock()
_area = lru_cache(maxsize=2)(Area)
_last: list[tuple[Scenario, Area]] = []


def area_of(scenario: Scenario) -> Area:
    """Return the one `Area` of a scenario with roads, with all that it has already worked out."""
    assert scenario.roads is not None
    with _making:
        if not (_last and _last[0][0] is scenario):
            points = all_points(scenario)
            layout = Layout(
                scenario.roads,
                scenario.driving.replace(closures=()),
                tuple(depot.position for depot in scenario.depots),
                tuple(station.position for station in scenario.stations),
                tuple(point.position for point in points),
                frozenset(point.position for point in points if point.kerb_side),
            )
            _last[:] = [(scenario, _area(layout))]
        return _last[0][1]


def road_travel(scenario: Scenario, truck: TruckType | None = None, day: int = 0) -> RoadTravel:
    """Return the travel of `truck`, or of the first type, `day` days after the first."""
    closures = tuple(closure for closure in scenario.driving.closures if closure.holds_on(day))
    return area_of(scenario).travel(truck or scenario.trucks[0], closures)
