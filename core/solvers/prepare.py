"""Making an instance ready for a search.

The rules need nothing but the problem. A search also wants to know which requests are neighbours,
which vehicles are interchangeable, how a loaded truck gets home if it is given nothing to do, and
what an earlier plan looked like if changing it costs something.
"""

import math
from collections.abc import Sequence

import numpy as np

from ..errors import InputError
from ..model.schema import Ints
from ..text import tr
from .instance import NEW, NO_REQUEST, NO_SEQUENCE, NO_VEHICLE, ON_ANOTHER_DAY, Instance, Routes
from .routes import Fault, finished

NEIGHBOURS = 64
"""How many of each request's nearest are listed."""
_ROWS_AT_ONCE = 512
"""Of the distance matrix, which would take too much memory to sort whole."""
_PROHIBITIVE_WAGE = 1e9


class StuckError(InputError):
    """A loaded vehicle cannot unload within the rules, so no plan at all keeps them."""

    def __init__(self, vehicle: int, field: str, fault: str) -> None:
        super().__init__(fault)
        self.vehicle = vehicle
        self.field = field


def restricted(instance: Instance, visits: Sequence[int], vehicles: Sequence[int]) -> Instance:
    """Return the part of a one-day instance with these visits and vehicles, numbered anew."""
    visits, fleet = list(visits), np.array(vehicles, dtype=np.int64)
    nodes = instance.nodes[[*visits, *range(instance.visits, len(instance.nodes))]]
    numbers = np.arange(len(nodes))
    nodes["request"] = nodes["first_visit"] = nodes["first_of_pattern"] = numbers
    nodes["end_visit"] = nodes["end_of_pattern"] = numbers + 1
    sequences = instance.sequences.copy()
    sequences["stations"] += len(visits) - instance.visits
    return instance._replace(
        requests=len(visits),
        visits=len(visits),
        nodes=nodes,
        kg=instance.kg[visits],
        vehicles=instance.vehicles[fleet],
        capacity_kg=instance.capacity_kg[fleet],
        load_kg=instance.load_kg[fleet],
        breaks=instance.breaks[fleet],
        may_serve=np.ascontiguousarray(instance.may_serve[:, fleet]),
        sequences=sequences,
    )


def prepared(instance: Instance, start: Routes | None = None, change_cost: float = 0.0) -> Instance:
    """Return a copy that is ready for a search, and charges `change_cost` for changes to `start`.

    Raise `StuckError` for a vehicle that starts loaded and cannot unload.
    """
    instance = instance._replace(nodes=instance.nodes.copy(), vehicles=instance.vehicles.copy())
    if start is not None and change_cost > 0:
        instance = instance._replace(change_cost=float(change_cost))
        _note_old_plan(instance, start)
    vehicles = instance.vehicles
    vehicles["home_sequence"] = NO_SEQUENCE
    vehicles["type"] = NO_VEHICLE  # so that old values tell no two vehicles apart
    vehicles["type"] = _vehicle_types(instance)
    for v in np.flatnonzero(vehicles["streams"]).tolist():
        vehicles["home_sequence"][v] = _home_sequence(instance, v)
    return instance._replace(near=_nearest_requests(instance))


def _note_old_plan(instance: Instance, plan: Routes) -> None:
    """Write each visit's `was_vehicle` and `was_after`."""
    visits = instance.nodes[: instance.visits]
    calls = list(zip(visits["request"].tolist(), visits["day"].tolist(), strict=True))
    old_calls: dict[tuple[int, int], tuple[int, int]] = {}
    for v, route in enumerate(plan.lists()):
        previous = NO_REQUEST
        for request, day in (calls[node] for node in route if node < instance.visits):
            old_calls[request, day] = v, previous
            previous = request
    old_requests = {request for request, _ in old_calls}
    found = []
    for request, day in calls:
        elsewhere = ON_ANOTHER_DAY if request in old_requests else NEW
        found.append(old_calls.get((request, day), (elsewhere, NO_REQUEST)))
    visits["was_vehicle"], visits["was_after"] = np.reshape(found, (-1, 2)).T


def _vehicle_types(instance: Instance) -> list[int]:
    """Return for each vehicle the first that is just like it. One with old stops is unique."""
    has_old_stops = set(instance.nodes["was_vehicle"])
    tables = (
        instance.vehicles,
        instance.capacity_kg,
        instance.load_kg,
        instance.may_serve.T,
        instance.breaks,
    )
    first_with: dict[tuple[object, ...], int] = {}
    types = []
    for v, rows in enumerate(zip(*tables, strict=True)):
        traits = (v,) if v in has_old_stops else tuple(row.tobytes() for row in rows)
        types.append(first_with.setdefault(traits, v))
    return types


def _home_sequence(instance: Instance, v: int) -> int:
    """Return the cheapest station sequence that takes a loaded vehicle home within the rules."""
    home = finished(instance, v, [])
    if home.faults & Fault.DUE:
        finish_min = math.ceil(_quickest_finish_min(instance, v))
        fault = tr("leaves no time to unload. Make it {minute} or later.", minute=finish_min)
        raise StuckError(v, "due_min", fault)
    if home.faults & Fault.RANGE:
        raise StuckError(v, "longest_km", tr("is too short to unload and reach the end. Raise it."))
    if home.faults:
        fault = tr("cannot be unloaded in time. Widen the stations' hours or the vehicle's limits.")
        raise StuckError(v, "load_kg", fault)
    sequences, size = instance.sequences, len(home.nodes)
    has_its_stations = (sequences["stations"][:, :size] == home.nodes).all(axis=1)
    return int(((sequences["size"] == size) & has_its_stations).argmax())


def _quickest_finish_min(instance: Instance, v: int) -> float:
    """Return when a loaded vehicle could be home if it left at once, and only time counted."""
    vehicles = instance.vehicles.copy()
    vehicles["due_min"] = np.inf
    vehicles["cost_per_min"] = _PROHIBITIVE_WAGE
    vehicles["leaves_by_min"] = vehicles["ready_min"]
    return finished(instance._replace(vehicles=vehicles), v, []).finish_min


def _nearest_requests(instance: Instance) -> Ints:
    """Return `Instance.near`, by the distances of the first profile."""
    visits = instance.nodes[: instance.visits]
    places = visits["place"][np.unique(visits["first_visit"])]
    count = min(len(places), NEIGHBOURS)
    near = np.empty((len(places), count), dtype=np.int64)
    for first in range(0, len(places), _ROWS_AT_ONCE):
        km = instance.km[0][np.ix_(places[first : first + _ROWS_AT_ONCE], places)]
        np.fill_diagonal(km[:, first:], -1)  # ahead even of other requests at the same place
        nearest = km.argpartition(count - 1, axis=1)[:, :count]
        order = np.take_along_axis(km, nearest, 1).argsort(axis=1, kind="stable")
        near[first : first + len(km)] = np.take_along_axis(nearest, order, 1)
    return near
