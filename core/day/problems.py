"""Turning a moment of the day into a routing problem. Ids are the numbers of places and trucks."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ..model.problem import Place, Problem, Request, Station, Stream, Vehicle
from ..model.schema import Floats
from ..model.travel import Matrices
from ..solvers.unloads import place_unloads
from .kernels.routes import Demand, Start
from .world import SLACK, World


class Offer(NamedTuple):
    """A truck that a plan may use."""

    start: Start
    fixed_cost: float


def make_problem(
    world: World, demand: Demand, offers: Mapping[int, Offer], points: Sequence[int]
) -> Problem:
    network, streams = world.city.network, world.scenario.streams
    stations = world.stations.usable()
    ends = [place for offer in offers.values() for place in (offer.start.place, offer.start.end)]
    places = list(dict.fromkeys([*points, *stations, *ends]))
    cells = np.ix_(places, places)
    # A heap larger than any truck is planned as one load of the roomiest.
    roomiest = max((offer.start.capacity_kg for offer in offers.values()), key=_room)
    most_kg = np.where(roomiest > 0, roomiest, np.inf)
    return Problem(
        streams=tuple(
            Stream(id=s.id, cost_per_kg=s.cost_per_kg, wait_cost_per_min=s.wait_cost_per_min)
            for s in streams
        ),
        places=tuple(Place(id=str(place)) for place in places),
        travel=Matrices(distance_km=network.km[cells], time_min=network.minutes[cells]),
        stations=tuple(
            Station(
                place=str(station),
                accepts=tuple(_by_stream(world, network.accepts[station])),
                unload_min=network.stay_min[station],
            )
            for station in stations
        ),
        vehicles=tuple(_vehicle(world, demand, truck, offer) for truck, offer in offers.items()),
        requests=tuple(_request(world, demand, point, most_kg) for point in points),
    )


def with_best_unloads(
    world: World, demand: Demand, start: Start, points: Sequence[int]
) -> list[int] | None:
    """Return `points` in order with stations among them, or None if no way keeps the rules."""
    problem = make_problem(world, demand, {0: Offer(start, 0.0)}, points)
    stops = place_unloads(problem, "0", [str(point) for point in points])
    return None if stops is None else [int(stop) for stop in stops]


def _room(capacity_kg: Floats) -> tuple[int, float]:
    return int(np.count_nonzero(capacity_kg)), float(capacity_kg.sum())


def _by_stream(world: World, amounts: np.ndarray) -> dict[str, float]:
    pairs = zip(world.scenario.streams, amounts.tolist(), strict=True)
    return {stream.id: amount for stream, amount in pairs if amount > 0}


def _vehicle(world: World, demand: Demand, truck: int, offer: Offer) -> Vehicle:
    start = offer.start
    due_min = max(start.due_min, start.ready_min)
    if start.load_kg.any():  # however late it is, it has to unload
        way_home = world.schedule(demand, start, world.finished(demand, start, []))
        due_min = max(due_min, way_home.outcome.finish_min + SLACK)
    return Vehicle(
        id=str(truck),
        start=str(start.place),
        end=str(start.end),
        capacity_kg=_by_stream(world, start.capacity_kg),
        load_kg=_by_stream(world, start.load_kg),
        fixed_cost=offer.fixed_cost,
        cost_per_km=start.cost_per_km,
        ready_min=start.ready_min,
        due_min=due_min,
    )


def _request(world: World, demand: Demand, point: int, most_kg: Floats) -> Request:
    opens, closes = max(0.0, demand.opens_min[point]), demand.closes_min[point]
    return Request(
        place=str(point),
        kg=_by_stream(world, np.minimum(demand.kg[point], most_kg)),
        since_min=demand.since_min[point],
        service_min=world.city.network.stay_min[point],
        window_min=(opens, closes) if np.isfinite(closes) else None,
        wait_cost_per_min=demand.wait_cost_per_min[point],
    )
