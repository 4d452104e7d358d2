"""Travel between numbered places, which on streets differs by truck and from day to day."""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Sequence
from typing import NamedTuple, Protocol, runtime_checkable

import numpy as np

from ..progress import Progress, share
from .geo import great_circle_km
from .scenario import Scenario
from .schema import Bools, Floats, Ints
from .travel import Estimate, Matrices, Travel
from .trucks import TruckType

UNREACHABLE = 1e6
"""The kilometres and the minutes to and from a place that a truck cannot reach."""

MOST_TABULATED = 2000
"""Up to this many places, all legs are worked out beforehand. Past it, only those asked for."""
_MOST_BYTES_ON_DEMAND = 2**30
"""What all profiles together may work out beforehand, to answer sooner when they are asked."""

Places = int | Sequence[int] | Ints


class Legs(NamedTuple):
    km: Floats
    minutes: Floats


class Profile(ABC):
    """Travel between some places for all trucks that may use the same streets."""

    reachable: Bools

    @abstractmethod
    def legs(self, origins: Places, destinations: Places) -> Legs:
        """Return the legs that indexing a matrix would: pair by pair, and broadcast.

        In a large city on roads, a call may take a search for each origin or each destination,
        whichever are fewer, as far as its farthest partner. Depots and stations take none.
        """

    def among(self, places: Sequence[int] | Ints, progress: Progress | None = None) -> Matrices:
        """Return the matrices of some places, in their order. Any thread may call this."""
        km, minutes = self.legs(np.array(places)[:, None], places)
        return Matrices(distance_km=km, time_min=minutes)


class Tabulated(Profile):
    def __init__(self, matrices: Matrices, reachable: Bools) -> None:
        self.matrices = matrices
        self.reachable = reachable

    def legs(self, origins: Places, destinations: Places) -> Legs:
        cells = origins, destinations
        return Legs(self.matrices.distance_km[cells], self.matrices.time_min[cells])


class _Estimated(Profile):
    def __init__(self, estimate: Estimate, positions: Floats) -> None:
        self._estimate = estimate
        self._positions = positions
        self.reachable = np.ones(len(positions), bool)

    def legs(self, origins: Places, destinations: Places) -> Legs:
        start, end = (
            self._positions.take(origins, axis=0),
            self._positions.take(destinations, axis=0),
        )
        km = great_circle_km(start, end) * self._estimate.detour
        return Legs(km, km * (60 / self._estimate.speed_kmh))


class TruckTravel(Travel, Hashable, Protocol):
    def tabulated(self, positions: Floats, progress: Progress | None = None) -> Tabulated: ...

    def on_demand(
        self, positions: Floats, most_bytes: int, progress: Progress | None = None
    ) -> Profile: ...


@runtime_checkable
class StreetTravel(Protocol):
    def for_truck(self, scenario: Scenario, truck: TruckType, day: int) -> TruckTravel:
        """Return one and the same object for all trucks and days with the same streets."""


class Profiles:
    """The profiles of a scenario's trucks on all its days. Without streets there is one."""

    def __init__(
        self,
        travel: Travel,
        scenario: Scenario,
        positions: Floats,
        progress: Progress | None = None,
    ) -> None:
        self.all: list[Profile] = []
        self._index: dict[tuple[str, int], int] = {}
        self._last_day = 0
        self.are_on_demand = len(positions) > MOST_TABULATED
        if not isinstance(travel, StreetTravel):
            if self.are_on_demand and isinstance(travel, Estimate):
                self.all = [_Estimated(travel, positions)]
            else:
                self.are_on_demand = False
                self.all = [Tabulated(travel.matrices(positions), np.ones(len(positions), bool))]
            return
        if scenario.driving.closures:  # the last day's tours may set off after midnight
            self._last_day = scenario.warmup_days + scenario.days
        distinct: dict[TruckTravel, int] = {}
        for day in range(self._last_day + 1):
            for truck in scenario.trucks:
                if truck.kind in scenario.truck_kinds:
                    streets = travel.for_truck(scenario, truck, day)
                    self._index[truck.id, day] = distinct.setdefault(streets, len(distinct))
        distinct = distinct or {travel.for_truck(scenario, scenario.trucks[0], 0): 0}
        for streets, i in distinct.items():
            step = share(progress, i / len(distinct), (i + 1) / len(distinct))
            if self.are_on_demand:
                most_bytes = _MOST_BYTES_ON_DEMAND // len(distinct)
                self.all.append(streets.on_demand(positions, most_bytes, step))
            else:
                self.all.append(streets.tabulated(positions, step))

    def index(self, truck: TruckType, day: int) -> int:
        """Return which of `all` holds for a tour that sets off `day` days after the first."""
        return self._index.get((truck.id, min(day, self._last_day)), 0)

    def indices(self, truck: TruckType) -> list[int]:
        """Return which of `all` hold for a type of truck on one day or another."""
        return sorted({self.index(truck, day) for day in range(self._last_day + 1)})
