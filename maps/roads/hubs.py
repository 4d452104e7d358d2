"""Travel in a city too large for matrices, with no search while the day runs.

Every drive passes a hub of some cell that holds all of it (see `cells`). So each cell is searched
once from each of its hubs, and once back. A leg is then the least sum of a way to a hub and a way
from it, and is exactly what a search would find. A place has about a thousand hubs on a large grid.
"""

from collections.abc import Sequence
from functools import partial
from threading import Event

import numpy as np

from ...core.model.geo import flat_km
from ...core.model.schema import Bools
from ...core.model.truck_travel import UNREACHABLE, Legs, Places, Profile
from ...core.progress import Progress
from ...core.threads import side_by_side
from .cells import Cell, cells_of, row_of_each, within
from .graph import TurnGraph, rows_of
from .kernels.hubs import NO_WAY, HubTable, weights_by_hubs
from .kernels.search import Arcs, weights_between
from .matrices import StopGroup, legs_of
from .routes import Endpoints
from .snapped import SnappedStop

_HUBS_AT_ONCE = 8  # lets a cancel through
_BYTES_A_WEIGHT = 8
_MOST_SEARCHES_A_PLACE = 0.5
"""Hubs may cost so many searches of all the streets among the places. A full matrix takes one."""


class HubLegs(Profile):
    """Legs by way of hubs. Making it is quick, and `search` must be called before any is read."""

    def __init__(
        self, graph: TurnGraph, stops: list[SnappedStop], reachable: Bools, heartbeat: Progress
    ) -> None:
        self.reachable = reachable
        self._graph = graph
        self._stops = StopGroup.of(graph, stops)
        origins, destinations = self._stops.origins, self._stops.destinations
        self._cells: list[Cell] = []
        for cell in cells_of(graph, destinations.links.to.astype(np.int64)):
            heartbeat(0.0)
            self._cells.append(cell)
        self._outward = _Side(graph.backward, origins, self._cells)
        self._inward = _Side(graph.forward, destinations, self._cells)

    @property
    def bytes(self) -> int:
        """Return the memory that `search` will take."""
        return _BYTES_A_WEIGHT * (self._outward.size + self._inward.size)

    def saves_time(self) -> bool:
        """Tell whether hubs pay. They do not for few places, or for one corner of a large map."""
        streets = self._graph.streets
        first = self._stops.place[0]
        places_km = flat_km(self._stops.place, first)
        streets_km = flat_km(streets.vertices[streets.first[:-1]], first)
        is_among = (places_km.min(axis=0) <= streets_km) & (streets_km <= places_km.max(axis=0))
        states_among = len(self._graph.arc) * is_among.all(axis=1).mean()
        states_searched = sum(2 * len(cell.hubs) * len(cell.states) for cell in self._cells)
        return bool(states_searched <= _MOST_SEARCHES_A_PLACE * len(places_km) * states_among)

    def search(self, progress: Progress) -> None:
        """Find the weights between the places and their hubs, on all cores."""
        sides = self._outward, self._inward
        self._tables = [side.empty_table() for side in sides]
        tasks = [
            partial(side.search, table, number)
            for number in range(len(self._cells))
            for side, table in zip(sides, self._tables, strict=True)
        ]
        side_by_side(tasks, progress=progress)

    def legs(self, origins: Places, destinations: Places) -> Legs:
        """Return the legs between places, which broadcast."""
        starts, ends = np.broadcast_arrays(np.array(origins, int), np.array(destinations, int))
        shape, stops = starts.shape, self._stops
        starts, ends = starts.flatten(), ends.flatten()
        outward, inward = self._tables
        weight = weights_by_hubs(outward, inward, starts, ends)
        found = np.array(legs_of(weight, stops, stops, starts, ends))
        found[:, ~(self.reachable[starts] & self.reachable[ends])] = UNREACHABLE
        found[:, starts == ends] = 0.0
        return Legs(*found.reshape(2, *shape))


class _Side:
    """The places as origins, which are searched for backward from the hubs, or as destinations."""

    def __init__(self, turns: Arcs, ends: Endpoints, cells: Sequence[Cell]) -> None:
        self._turns = turns
        self._ends = ends
        self._links = links = ends.links
        self._cells = cells
        self._state_count = len(turns.first) - 1
        place_of_link = row_of_each(links)
        self._places = [
            np.unique(place_of_link[np.isin(links.to, cell.states, kind="table")]) for cell in cells
        ]
        """By cell, the places with a link to one of its states."""
        self._hub_counts = np.array([len(cell.hubs) for cell in cells], np.int64)
        self._place_counts = np.array([len(places) for places in self._places], np.int64)
        self._first = np.append(0, np.cumsum(self._hub_counts * self._place_counts))
        """By cell, where its weights begin. They are by [place, hub]."""
        self.size = int(self._first[-1])

    def empty_table(self) -> HubTable:
        cells = np.arange(len(self._cells)).repeat(self._place_counts)
        sizes = self._hub_counts[cells]
        places = np.concatenate(self._places)
        _, poses, left_out = self._ends
        return HubTable(
            cells=rows_of(places, cells, sizes.cumsum() - sizes, len(left_out)),
            weights=np.empty(self.size, np.int64),
            hub_counts=self._hub_counts,
            left_out=left_out,
            poses=poses,
            first_pose=poses[:, 0].searchsorted(np.arange(len(left_out) + 1)),
        )

    def search(self, table: HubTable, number: int, progress: Progress, _: Event) -> None:
        """Fill in the weights of one cell."""
        states, hubs = self._cells[number]
        places = self._places[number]
        if not len(places):
            return
        turns = within(self._turns, states, states, self._state_count)
        targets = within(self._links, places, states, self._state_count)
        weights = table.weights[self._first[number] : self._first[number + 1]]
        weights = weights.reshape(len(places), len(hubs))
        for done in range(0, len(hubs), _HUBS_AT_ONCE):
            progress(done / len(hubs))
            some = hubs[done : done + _HUBS_AT_ONCE]
            sources = rows_of(np.arange(len(some)), some, np.zeros(len(some)), len(some))
            found = weights_between(turns, sources, targets)
            weights[:, done : done + len(some)] = np.minimum(found, NO_WAY).T
