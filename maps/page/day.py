"""A log as `resources/map/day.js` reads it."""

import math
from bisect import bisect_right
from collections.abc import Iterator
from functools import cache
from itertools import pairwise
from operator import attrgetter
from typing import Literal, NamedTuple

import numpy as np

from ...core.log.dates import day_index, day_name, has_several_days
from ...core.log.explain import explain_unserved, has_penalised_costs
from ...core.log.records import DayLog, Leg, Visit
from ...core.log.replay import Replay
from ...core.model.schema import Floats
from ...core.model.travel import Travel
from ...core.text import tr
from ..travel import travel_for
from .columns import Json, columns, packed

_START = attrgetter("start_min")
_SPAN = "truck", "start_min", "end_min"


class _Path(NamedTuple):
    streets: int
    origin: int
    destination: int
    degrees: Floats


class _Event(NamedTuple):
    """What the map points out as it happens."""

    at_min: float
    kind: Literal["inserted", "calledIn"]
    place: int
    truck: int
    added: float = math.nan
    """What an insertion adds to the cost, if the policy says."""
    against: float = math.nan
    """What another truck would have cost."""
    stops: int = 0
    """How many sites an outsourced truck is called for."""


def day_data(log: DayLog) -> Json:
    visits = sorted(log.services + log.unloads, key=_START)
    served_min = [math.inf if r.served_min is None else r.served_min for r in log.requests]
    days = range(day_index(log.end_min) + 1) if has_several_days(log.scenario) else ()
    events = sorted([*_insertions(log), *_calls_for_trucks(log)], key=attrgetter("at_min"))
    return {
        "currency": log.scenario.currency,
        "has_penalties": has_penalised_costs(log),
        "events": columns(events, "at_min", "kind", "place", "truck", "stops")
        | {"added": packed([event.added for event in events], "float32")}
        | {"against": packed([event.against for event in events], "float32")},
        "start_min": log.start_min,
        "end_min": log.end_min,
        "day_names": [day_name(log.scenario, day) for day in days],
        "point_count": log.point_count,
        **_arrivals(log),
        "trucks": [
            {
                "id": truck.id,
                "name": truck.name,
                "number": truck.number,
                "turn": turn,
                "own": truck.type.kind == "own",
                "capacity_kg": truck.capacity_kg,
                "start": truck.start,
                "end": truck.end,
            }
            for truck, turn in zip(log.trucks, log.turns, strict=True)
        ],
        "requests": columns(log.requests, "place", "raised_min")
        | {"served_min": packed(served_min, "float64")},
        "unserved": list(_unserved(log)),
        "closures": [
            {"place": d.place, "from_min": d.at_min, "until_min": float(d.figures["until_min"])}
            for d in log.decisions
            if d.kind == "close_station"
        ],
        "tours": columns(log.tours, *_SPAN),
        **_legs_and_paths(log),
        "visits": columns(visits, *_SPAN, "place", "kg", "load_kg"),
        "holds": columns(log.holds, *_SPAN, "reason"),
        "itineraries": columns(
            log.itineraries, "truck", "at_min", "stops", "pinned", "legs_before"
        ),
    }


def _insertions(log: DayLog) -> Iterator[_Event]:
    for decision in log.decisions:
        place, truck = decision.place, decision.truck
        if decision.kind == "inserted" and place is not None and truck is not None:
            added = decision.figures.get("added", math.nan)
            against = decision.figures.get("against", math.nan)
            yield _Event(decision.at_min, "inserted", place, truck, added, against)


def _calls_for_trucks(log: DayLog) -> Iterator[_Event]:
    """Yield each departure of an outsourced truck, at the first site that it is bound for."""
    tours = [tour for tour in log.tours if log.trucks[tour.truck].type.kind == "outsourced"]
    if not tours:
        return
    replay = Replay(log)
    for tour in tours:
        state = replay.truck(tour.truck, tour.start_min)
        bound_for = [state.activity.destination] if isinstance(state.activity, Leg) else []
        if isinstance(state.activity, Visit):  # it starts at the site itself
            bound_for = [state.activity.place]
        sites = [stop for stop in (*bound_for, *state.stops) if stop < log.point_count]
        if sites:
            yield _Event(tour.start_min, "calledIn", sites[0], tour.truck, stops=len(sites))


def _arrivals(log: DayLog) -> Json:
    """Return all that has reached each bin by each knot. A pickup is hidden until it appears."""
    real = log.waste.real
    known = slice(max(2, int(real.knots_min.searchsorted(log.end_min)) + 1))
    kg = real.kg[known].astype(np.float32) + log.waste.initial_kg.astype(np.float32)
    for i, place in enumerate(log.places):
        if place.kind == "pickup":
            kg[:, i] += place.bin_kg
    return {
        "knots_min": packed(real.knots_min[known], "float64"),
        "arrived_kg": packed(kg, "float32"),
    }


def _unserved(log: DayLog) -> Iterator[tuple[int, str]]:
    for i, request in enumerate(log.requests):
        if log.complete and request.served_min is None and not request.is_awaiting:
            reason, remedy = explain_unserved(log, request)
            yield i, tr("Missed: {reason}. {remedy}", reason=reason, remedy=remedy)


def _legs_and_paths(log: DayLog) -> Json:
    """Return the legs, and the streets of each that was driven or at some time planned.

    Straight lines need no sending.
    """
    legs = columns(log.legs, *_SPAN, "origin", "destination")
    if not log.by_road:
        return {"legs": legs | {"streets": packed(np.zeros(len(log.legs)), "int32")}, "paths": {}}
    replay, networks = Replay(log), dict[Travel, int]()

    @cache
    def network_of(truck: int, day: int) -> int:
        travel = travel_for(log.scenario, log.trucks[truck].type, day)
        return networks.setdefault(travel, len(networks))

    def streets(truck: int, minute: float) -> int:
        """Number the network of the tour that is under way, or else of the next."""
        tours = replay.tours[truck]
        tour = tours[bisect_right(tours, minute, hi=len(tours) - 1, key=attrgetter("end_min"))]
        return network_of(truck, day_index(tour.start_min))

    of_legs = [streets(leg.truck, leg.start_min) for leg in log.legs]
    wanted = {(n, leg.origin, leg.destination) for n, leg in zip(of_legs, log.legs, strict=True)}
    for plan in log.itineraries:
        truck, driven = log.trucks[plan.truck], replay.legs[plan.truck]
        if replay.tours[plan.truck]:
            begun = plan.legs_before
            n = streets(plan.truck, plan.at_min)
            here = driven[begun - 1].destination if begun else truck.start
            wanted.update((n, *pair) for pair in pairwise((here, *plan.stops, truck.end)))
    travels, at = list(networks), [place.position for place in log.places]
    paths = [_Path(n, a, b, travels[n].path(at[a], at[b])) for n, a, b in wanted]
    return {
        "legs": legs | {"streets": packed(of_legs, "int32")},
        "paths": columns(paths, *_Path._fields),
    }
