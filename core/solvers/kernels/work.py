"""The arrays that one thread searches in. Kernels allocate nothing."""

from typing import NamedTuple

import numpy as np

from ...model.schema import Floats, Ints
from ..instance import Instance, Routes, record
from .rules import PAUSE, STOP, TIME

UNSERVED = -1
MOST_LABELS = 256
MOST_EXCESS = 0.25
"""The share of a compartment by which a search may overload it for a while."""
FEW_VISITS = 12
"""Up to this size, thoroughness costs next to nothing."""
_SPARE_TRAILS = 20_000

# is_linear: any delay costs just delay_cost_per_min, as no stop that counts is early.
# scanned, twin_scanned: the last scan that tried it, or an unused one like it.
# saved_size: of the route to go back to, or -1 while it is untouched.
# cost: with the penalties for its excess_kg and late_min. duty_min: as the estimates see it.
ROUTE = record(
    "size served is_used is_linear charges_waits pays_fees saved_size scanned twin_scanned",
    "cost kg duty_min excess_kg late_min",
)
SPOT = record("vehicle position is_removed")
# idle: how many of `Work.idle` count, or -1 once a vehicle has come into use or gone out of it.
# splits: a visit may bring an unload of its own into the middle of a route.
# overloaded, late: the routes that are. The penalties are infinite while none may be.
# closed: a twin whose unused vehicles take no visit. opened: a vehicle that takes the next. Or -1.
TALLY = record(
    "unserved saved_unserved removed touched best_unserved scan keeps_days idle overloaded late "
    "closed opened splits",
    "cost saved_cost best_cost penalty_per_kg penalty_per_min",
)
# way: the stations to follow the visit, or -1.
INSERTION = record("visit vehicle position way", "added_cost")
# spare_min: how much later the truck could still have left.
LABEL = record("streams trail is_beaten", "cost minute spare_min")
TRAIL = record("before gap way")
# What is yet to be paid from a visit on, at least: `cost`, and `cost_per_min` times the minute.
BOUND = record("", "cost cost_per_min")
DETOUR = record("way empties is_ruled", "km minutes")


class Labels(NamedTuple):
    """Room for placing the unloads of one route."""

    labels: np.ndarray
    load_kg: Floats
    trails: np.ndarray
    """The first holds, as `before`, how many are in use."""
    detours: np.ndarray
    bounds: np.ndarray


class Work(NamedTuple):
    """The arrays by vehicle have a spare row, in which a route can be tried."""

    random: np.ndarray
    tally: np.ndarray
    """One record: counts of the lists below, and the cost without volume."""
    fleet: Ints
    """The vehicles being searched."""
    members: Ints
    """A visit of each request being searched. `unserved` and `removed` hold visits too."""
    centres: Ints
    """The members around which changes are tried."""
    routes: np.ndarray
    stops: np.ndarray
    times: np.ndarray
    breaks: np.ndarray
    room_kg: Floats
    """By [vehicle, position that ends a trip, stream]: what that trip could still take."""
    aboard_kg: Floats
    spots: np.ndarray
    """By [request, day]."""
    unserved: Ints
    removed: Ints
    sort_keys: Floats
    insertions: np.ndarray
    """By [best or trial, visit of a pattern]."""
    idle: Ints
    """One of each kind of unused vehicle."""
    candidates: Ints
    """The vehicles in which a visit is tried first."""
    touched: Ints
    saved_stops: Ints
    saved_unserved: Ints
    orders: Ints
    """Two sequences of visits, and the two routes that they become with their unloads."""
    best_nodes: Ints
    best_sizes: Ints


def make_work(instance: Instance) -> tuple[Work, Labels]:
    (vehicles, streams), requests = instance.capacity_kg.shape, instance.requests
    firsts = np.unique(instance.nodes["first_visit"][: instance.visits])
    most_visits = min(instance.visits, requests * instance.days)
    longest = most_stops(instance, _most_served(instance, firsts) + 1) + 2
    work = Work(
        random=np.ones(1, np.uint64),
        tally=np.zeros(1, TALLY),
        fleet=np.arange(vehicles),
        members=firsts,
        centres=firsts,
        routes=np.zeros(vehicles + 1, ROUTE),
        stops=np.empty((vehicles + 1, longest), STOP),
        times=np.empty((vehicles + 1, longest), TIME),
        breaks=np.zeros((vehicles + 1, instance.breaks.shape[1]), PAUSE),
        room_kg=np.empty((vehicles + 1, longest, streams)),
        aboard_kg=np.empty(streams),
        spots=np.zeros((requests, instance.days), SPOT),
        unserved=np.empty(requests, np.int64),
        removed=np.empty(requests, np.int64),
        sort_keys=np.empty(requests),
        insertions=np.empty((2, instance.days), INSERTION),
        idle=np.empty(vehicles, np.int64),
        candidates=np.empty(vehicles + 1, np.int64),
        touched=np.empty(vehicles, np.int64),
        saved_stops=np.empty((vehicles, longest), np.int64),
        saved_unserved=np.empty(requests, np.int64),
        orders=np.empty((4, max(longest, most_visits + 1)), np.int64),
        best_nodes=np.empty((most_visits + vehicles) * (1 + streams), np.int64),
        best_sizes=np.zeros(vehicles, np.int64),
    )
    work.tally[["penalty_per_kg", "penalty_per_min"]] = np.inf
    return work, make_labels(instance, work.orders.shape[1])


def best_routes(work: Work) -> Routes:
    """Return the best routes so far of `work.fleet`."""
    sizes = work.best_sizes[: len(work.fleet)].copy()
    return Routes(work.best_nodes[: sizes.sum()].copy(), sizes)


def make_labels(instance: Instance, stops: int) -> Labels:
    return Labels(
        labels=np.empty(2 * MOST_LABELS, LABEL),
        load_kg=np.empty((2 * MOST_LABELS, instance.kg.shape[1])),
        trails=np.empty(4 * stops + _SPARE_TRAILS, TRAIL),
        detours=np.empty(len(instance.ways), DETOUR),
        bounds=np.empty(stops + 1, BOUND),
    )


def most_stops(instance: Instance, visits: int) -> int:
    """Return the longest route with so many visits: each station in a row empties a stream."""
    return visits + (visits + 1) * instance.kg.shape[1]


def _most_served(instance: Instance, visits: Ints) -> int:
    """Return how many visits the longest shift could make if it never drove."""
    shift_min = (instance.vehicles["due_min"] - instance.vehicles["ready_min"]).max(initial=0.0)
    return int(np.sort(instance.nodes["stay_min"][visits]).cumsum().searchsorted(shift_min + 1))
