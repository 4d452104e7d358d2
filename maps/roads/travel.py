"""Travel by the quickest way along the streets that a truck may use.

Searches are slow, and a slider makes a new scenario several times a second. So what has been worked
out is kept at three levels, each for as long as what it depends on stays the same.

- A graph and its last matrices depend on the roads and a truck's permits.
- An `Area` depends on the roads and the positions of the places.
- Its `RoadTravel` for a type of truck knows how such trucks stand at each place.
"""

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
from .closures import closed_streets
from .graph import TurnGraph
from .headings import choose_headings, choose_singly
from .hubs import HubLegs
from .legs import SearchedLegs
from .matrices import MatrixCache
from .parts import Part, nearest_part
from .paths import DrivenLine, drive_between
from .permits import Permits, permits_for
from .sides import driving_side
from .snapped import AT_JUNCTION_M, SnappedStop, possible_stops
from .stops import CARRY_M, Snaps, any_street

_PATHS_KEPT = 20_000
_SHARE_OF_HEADINGS = 0.2
"""Of the time that matrices take, the part that goes into choosing which way trucks face."""


class AreaLayout(NamedTuple):
    """All of a scenario that travel depends on, but for its trucks and closures."""

    roads: RoadNetwork
    driving: Driving
    depots: tuple[LonLat, ...]
    stations: tuple[LonLat, ...]
    points: tuple[LonLat, ...]
    kerb_side: frozenset[LonLat]


class Area:
    """A scenario's places on its roads, and the travel of each kind of truck between them."""

    def __init__(self, layout: AreaLayout) -> None:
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

    def is_cut_off(self, snaps: Snaps) -> Bools:
        """Mark the bins far outside the network that lie on a street of their own.

        Something bars the way there, such as a locked gate, so no straight line will do.
        """
        layout = self.layout
        is_outside = snaps.is_outside
        is_cut_off = np.zeros(len(is_outside), bool)
        if is_outside.any():
            own = any_street(layout.roads).snap(snaps.place[is_outside])
            is_by_a_street = own.gap_km * 1000 <= CARRY_M
            is_apart = ~self.part.graph.streets_in(self.part.holds)[own.street]
            yards = {*layout.depots, *layout.stations}
            is_bin = [(lon, lat) not in yards for lon, lat in own.place.tolist()]
            is_cut_off[is_outside] = is_by_a_street & is_apart & is_bin
        return is_cut_off

    def travel(self, truck: TruckType, closures: tuple[Closure, ...]) -> "RoadTravel":
        """Return a truck's travel. Trucks of other sizes share it if the same streets are open."""
        roads = self.layout.roads
        key = truck.size, truck.kerb_side, closures
        with self._lock:
            if key not in self._by_truck:
                closed = frozenset().union(*(closed_streets(roads, each) for each in closures))
                permits = permits_for(roads, self.layout.driving, truck.size)
                permits = permits._replace(closed=closed)
                new = RoadTravel(self, permits, truck.kerb_side)
                self._by_truck[key] = self._by_permits.setdefault((permits, truck.kerb_side), new)
            return self._by_truck[key]


class RoadTravel:
    """The travel of the trucks that have the same permits and load on the same side.

    Any thread may call it. Paths never wait for matrices that are being computed.
    """

    def __init__(self, area: Area, permits: Permits, kerb_side: bool) -> None:
        self.area = area
        self._permits = permits
        self._kerb_side = kerb_side
        self._lock = RLock()
        self._stops: dict[LonLat, SnappedStop] = {}
        self._path = lru_cache(maxsize=_PATHS_KEPT)(lambda *ends: self.drive(*ends).line)

    def for_truck(self, scenario: Scenario, truck: TruckType, day: int) -> "RoadTravel":
        """Return the travel of another type of truck, or on another day."""
        return road_travel(scenario, truck, day)

    def matrices(self, positions: Floats) -> Matrices:
        """Return the kilometres and minutes between all `positions`."""
        return self.tabulated(positions).matrices

    def tabulated(self, positions: Floats, progress: Progress | None = None) -> Tabulated:
        """Return those matrices, with the places that these trucks cannot reach marked."""
        places = [(lon, lat) for lon, lat in positions.tolist()]
        stops = self.snapped_stops(places, share(progress, 0, _SHARE_OF_HEADINGS))
        matrices = self._cache.matrices(stops, share(progress, _SHARE_OF_HEADINGS, 1))
        reachable = self.reaches(positions)
        if reachable.all():
            return Tabulated(matrices, reachable)
        is_kept = np.outer(reachable, reachable) | np.eye(len(places), dtype=bool)
        kept = {name: np.where(is_kept, matrix, UNREACHABLE) for name, matrix in matrices}
        return Tabulated(Matrices(**kept), reachable)

    def on_demand(
        self, positions: Floats, most_bytes: int, progress: Progress | None = None
    ) -> Profile:
        """Return legs that are found when wanted, for a city too large for matrices.

        They go by way of hubs if those pay and fit into `most_bytes`. Otherwise each is a search.
        """
        layout = self.area.layout
        places = [(lon, lat) for lon, lat in positions.tolist()]
        stops = self.snapped_stops(places, share(progress, 0, 0.5))
        reachable = self.reaches(positions)
        by_hubs = HubLegs(self.part.graph, stops, reachable, share(progress, 0.5, 0.5))
        if by_hubs.bytes <= most_bytes and by_hubs.saves_time():
            by_hubs.search(share(progress, 0.5, 1))
            return by_hubs
        yards = self.snapped_stops([*layout.depots, *layout.stations])
        return SearchedLegs(self.part.graph, stops, reachable, yards, share(progress, 0.5, 1))

    def path(self, origin: LonLat, destination: LonLat) -> Floats:
        """Return the line of a drive, for a map. The latest are remembered."""
        return self._path(origin, destination)

    def drive(self, origin: LonLat, destination: LonLat) -> DrivenLine:
        """Return the line of a drive, with the streets that it follows."""
        return drive_between(self.part.graph, *self.snapped_stops([origin, destination]))

    def reaches(self, positions: Floats) -> Bools:
        """Tell which places these trucks can stop at, or near enough."""
        if self._own_part is None:
            return np.zeros(len(positions), bool)
        nearest = self.area.part.snapper.snap(positions)
        return self.snap(positions).is_near(nearest) & ~self.area.is_cut_off(nearest)

    def snap(self, positions: Floats) -> Snaps:
        """Return the nearest points on the streets where these trucks can stop."""
        return self.part.snapper.snap(positions)

    @property
    def part(self) -> Part:
        """Return the streets that these trucks use. If they have none, they reach no place."""
        return self._own_part or self.area.part

    def snapped_stops(
        self, places: Sequence[LonLat], progress: Progress | None = None
    ) -> list[SnappedStop]:
        """Return how trucks stand at some places. A place outside the scenario changes no other."""
        with self._lock:
            if not self._stops:
                self._stops = self._stops_of_the_scenario(progress)
            others = self._choices([place for place in places if place not in self._stops])
            depot = self._stops[self.area.layout.depots[0]]
            chosen = choose_singly(self.part.graph, depot, list(others.values()))
            self._stops.update(zip(others, chosen, strict=True))
            return [self._stops[place] for place in places]

    def side_wanted(self, place: LonLat) -> int:
        """Return 1 if a place must be on a truck's right, -1 if on its left, and otherwise 0."""
        layout = self.area.layout
        if not (self._kerb_side or place in layout.kerb_side):
            return 0
        return 1 if driving_side(layout.driving, layout.depots[0]) == "right" else -1

    def _stops_of_the_scenario(self, progress: Progress | None) -> dict[LonLat, SnappedStop]:
        layout = self.area.layout
        yards = self._choices([*layout.depots, *layout.stations], is_yard=True)
        at_yards = {place: stops[0] for place, stops in yards.items()}
        points = [place for place in layout.points if place not in yards]
        choices = self._choices(points, share(progress, 0, 0.1))
        depot = at_yards[layout.depots[0]]
        chosen = choose_headings(
            self.part.graph, depot, list(choices.values()), share(progress, 0.1, 1)
        )
        return at_yards | dict(zip(choices, chosen, strict=True))

    def _choices(
        self, places: Sequence[LonLat], progress: Progress | None = None, is_yard: bool = False
    ) -> dict[LonLat, list[SnappedStop]]:
        """Return the ways in which a truck could stand at each place."""
        if not places:
            return {}
        snaps = self.snap(np.array(places))
        # On roads saved without signs, trucks turn anywhere, so that they keep their distances.
        has_signs = self.area.layout.roads.signs is not None
        may_turn = is_yard or not has_signs
        return {
            place: possible_stops(
                self.part,
                snaps,
                i,
                is_yard=may_turn,
                side=0 if may_turn else self.side_wanted(place),
                reach_m=AT_JUNCTION_M if has_signs else 0,
            )
            for i, place in enumerate(counted(places, progress))
        }

    @cached_property
    def _own_part(self) -> Part | None:
        """Return the part of the network that these trucks can drive from the depots, if any."""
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
"""The scenario that was last asked for, to spare listing its places again."""


def area_of(scenario: Scenario) -> Area:
    """Return the one `Area` of a scenario with roads, with all that it has already worked out."""
    assert scenario.roads is not None
    with _making:
        if not (_last and _last[0][0] is scenario):
            points = all_points(scenario)
            layout = AreaLayout(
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
