"""The arrays that one thread searches in. Kernels allocate nothing."""

from typing import NamedTuple

import numpy as np

from ...model.schema import Floats, Ints
from ..instance import Instance

UNSERVED = -1
ELSEWHERE = -2
"""In place of a vehicle: the request belongs to a part of the plan that is not being searched."""

MOST_LABELS = 256
_SPARE_TRAILS = 20_000


def _record(integers: str, reals: str = "") -> np.dtype:
    fields = [(name, "i8") for name in integers.split()]
    return np.dtype(fields + [(name, "f8") for name in reals.split()])


# Position 0 of a route is its vehicle's start, and position size + 1 its end.
# trip_end: the first position from here on that is no request.
# km: of the leg that arrives here.
# latest_min: the latest arrival that keeps this and every later stop in time.
# delay_cost_per_min: what a slightly later arrival here costs, over this and the later stops.
STOP = _record("node trip_end", "km leave_min latest_min delay_cost_per_min")

# is_linear: any delay costs just delay_cost_per_min, as no stop is early.
# scanned, twin_scanned: the last search for a position that tried it, or an unused one like it.
# saved_size: of the route to go back to, or -1 while it is untouched.
ROUTE = _record("size is_linear saved_size scanned twin_scanned", "cost")
SPOT = _record("vehicle position is_removed")
TALLY = _record(
    "unserved saved_unserved removed touched best_unserved scan trails", "cost saved_cost best_cost"
)
LABEL = _record("streams trail is_beaten", "cost minute")
TRAIL = _record("before gap way")
DETOUR = _record("way empties", "km minutes")


class Labels(NamedTuple):
    """Room for placing the unloads of one route."""

    labels: np.ndarray
    load_kg: Floats
    trails: np.ndarray
    detours: np.ndarray


class Work(NamedTuple):
    random: np.ndarray
    tally: np.ndarray
    """One record: counts of the lists below, and the cost without volume."""
    fleet: Ints
    """The vehicles being searched."""
    members: Ints
    """The requests being searched."""
    routes: np.ndarray
    stops: np.ndarray
    room_kg: Floats
    """By [vehicle, position that ends a trip, stream]: what that trip could still take."""
    spots: np.ndarray
    unserved: Ints
    removed: Ints
    sort_keys: Floats
    touched: Ints
    saved_stops: Ints
    saved_unserved: Ints
    orders: Ints
    """Two sequences of requests, for routes that are being rebuilt."""
    aboard_kg: Floats
    best_nodes: Ints
    best_sizes: Ints


def make_work(instance: Instance) -> tuple[Work, Labels]:
    requests, (vehicles, streams) = instance.requests, instance.capacity_kg.shape
    stops_a_gap = 1 + streams  # each station in a row empties one stream at least
    longest = (_most_requests(instance) + 2) * stops_a_gap + 2
    work = Work(
        random=np.ones(1, np.uint64),
        tally=np.zeros(1, TALLY),
        fleet=np.arange(vehicles),
        members=np.arange(requests),
        routes=np.zeros(vehicles, ROUTE),
        stops=np.empty((vehicles, longest), STOP),
        room_kg=np.empty((vehicles, longest, streams)),
        spots=np.zeros(requests, SPOT),
        unserved=np.empty(requests, np.int64),
        removed=np.empty(requests, np.int64),
        sort_keys=np.empty(requests),
        touched=np.empty(vehicles, np.int64),
        saved_stops=np.empty((vehicles, longest), np.int64),
        saved_unserved=np.empty(requests, np.int64),
        orders=np.empty((2, requests), np.int64),
        aboard_kg=np.empty(streams),
        best_nodes=np.empty((requests + vehicles) * stops_a_gap, np.int64),
        best_sizes=np.zeros(vehicles, np.int64),
    )
    labels = Labels(
        labels=np.empty(2 * MOST_LABELS, LABEL),
        load_kg=np.empty((2 * MOST_LABELS, streams)),
        trails=np.empty(4 * longest + _SPARE_TRAILS, TRAIL),
        detours=np.empty(len(instance.ways), DETOUR),
    )
    return work, labels


def _most_requests(instance: Instance) -> int:
    """Return how many requests the longest shift could serve if it never drove."""
    shift_min = (instance.vehicles["due_min"] - instance.vehicles["ready_min"]).max(initial=0.0)
    quickest_min = np.sort(instance.nodes["stay_min"][: instance.requests]).cumsum()
    return int(quickest_min.searchsorted(shift_min + 1))
