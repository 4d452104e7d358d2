"""The memory in which one thread searches.

Kernels allocate nothing, since that would cost more than a move does. So every array that a search
needs is made here, once, at its greatest size. A list is an array with a count beside it, and the
counts are in the one `SolutionState`.
"""

from typing import NamedTuple

import numpy as np

from ...model.schema import Floats, Ints
from ..instance import Instance, Routes, dtype_of
from .rules import PLACED_BREAK, STOP, TIME

FEW_VISITS = 12
"""In a problem of up to this size, trying everything costs next to nothing."""
UNTOUCHED = -1
"""As a route's `saved_size`."""
STALE = -1
"""As the state's `idle_count`."""


class RouteRow:
    """What the search knows of one vehicle's route as a whole."""

    size: int
    """Its visits and stations."""
    served: int
    """Its visits."""
    is_used: bool
    is_linear: bool
    """Any delay costs just its `delay_cost_per_min`, as no wait that matters would swallow it."""
    charges_waits: bool
    """Some request on it is charged for waiting."""
    pays_fees: bool
    saved_size: int
    """That of the route to go back to, or `UNTOUCHED`."""
    last_scan: int
    """The last scan that listed this vehicle."""
    last_scan_of_type: int
    """In the first vehicle of a type: the last scan that listed an unused vehicle of that type."""
    cost: float
    """With the penalties for `excess_kg` and `late_min`."""
    kg: float
    km: float
    duty_min: float
    """As the estimates of an insertion see it."""
    excess_kg: float
    late_min: float
    """With what it drives beyond its range, as minutes."""


class PlacementRow:
    """Where a request is served on one day."""

    vehicle: int
    """Or `NO_VEHICLE`."""
    position: int
    is_marked: bool
    """It is about to be taken out of the plan."""


class SolutionState:
    """The counts and totals of the plan being searched, and the switches of the move at hand."""

    unserved_count: int
    saved_unserved_count: int
    """In the plan to go back to."""
    best_unserved_count: int
    removed_count: int
    touched_count: int
    idle_count: int
    """`STALE` once a vehicle has come into use or gone out of it."""
    scan: int
    """Goes up for each list of vehicles. A vehicle stamped with it is on the list already."""
    overloaded_routes: int
    late_routes: int
    keeps_days: bool
    """A removed visit has to return to its own day."""
    may_split_trips: bool
    """A visit may bring an unload of its own into the middle of a route."""
    closed_type: int
    """A vehicle type whose unused vehicles take no visit, or `NO_VEHICLE`."""
    opened_vehicle: int
    """An unused vehicle that has to take the next visit, or `NO_VEHICLE`."""
    credit_km_a_kg: float
    least_cost_per_km: float
    """`estimates.credit_for_load` explains both."""
    cost: float
    """With penalties and charges, and without the volume charge, which no plan changes."""
    saved_cost: float
    best_cost: float
    penalty_per_kg: float
    """Infinite while no route may be overloaded."""
    penalty_per_min: float
    """Infinite while no route may be late."""


class InsertionRow:
    """Where a visit is to go. `insertion.Insertion` explains the fields."""

    visit: int
    vehicle: int
    position: int
    sequence: int


ROUTE = dtype_of(RouteRow)
PLACEMENT = dtype_of(PlacementRow)
STATE = dtype_of(SolutionState)
INSERTION = dtype_of(InsertionRow)


class Workspace(NamedTuple):
    """A plan that is being searched, the plan to go back to, the best plan, and scratch space.

    The tables of routes have a spare row after the last vehicle's, in which a route can be tried.
    """

    random: np.ndarray
    """The state of the random numbers."""
    state: np.ndarray
    """One `SolutionState`."""
    fleet: Ints
    """The vehicles being searched."""
    members: Ints
    """A visit of each request being searched."""
    centres: Ints
    """The members around which moves are tried."""

    routes: np.ndarray
    """Of `RouteRow`, by vehicle."""
    stops: np.ndarray
    """This and the next three hold a `RouteTimeline`'s arrays for each vehicle."""
    times: np.ndarray
    breaks: np.ndarray
    room_kg: Floats
    """By [vehicle, position that ends a trip, stream]: what that trip could still take."""
    aboard_kg: Floats
    """By stream. All routes share it, as scratch space."""
    placements: np.ndarray
    """Of `PlacementRow`, by [request, day]."""
    unserved: Ints
    """A visit of each request that no route has room for."""
    idle: Ints
    """One unused vehicle of each type."""

    removed: Ints
    """The visits that a ruin has taken out."""
    sort_keys: Floats
    """For putting `removed` in order."""
    best_insertions: np.ndarray
    """Of `InsertionRow`: one for each visit of the cheapest pattern so far."""
    trial_insertions: np.ndarray
    candidates: Ints
    """The vehicles in which a visit is tried first."""
    orders: Ints
    """Two rows, each for the visits of one route without its stations."""
    drafts: Ints
    """The routes that those become, once their unloads are placed."""

    touched: Ints
    """The vehicles whose routes differ from the plan to go back to."""
    saved_stops: Ints
    saved_unserved: Ints
    best_nodes: Ints
    best_sizes: Ints


def make_workspace(instance: Instance) -> Workspace:
    """Return a workspace for all the vehicles and requests, with no plan in it yet."""
    vehicles, streams = instance.capacity_kg.shape
    requests = instance.requests
    members = np.unique(instance.nodes["first_visit"][: instance.visits])
    most_visits = min(instance.visits, requests * instance.days)
    positions = most_stops(instance, _most_visits_in_a_shift(instance, members) + 1) + 2
    longest_draft = max(positions, most_visits + 1)
    rows = vehicles + 1
    workspace = Workspace(
        random=np.ones(1, np.uint64),
        state=np.zeros(1, STATE),
        fleet=np.arange(vehicles),
        members=members,
        centres=members,
        routes=np.zeros(rows, ROUTE),
        stops=np.empty((rows, positions), STOP),
        times=np.empty((rows, positions), TIME),
        breaks=np.zeros((rows, instance.breaks.shape[1]), PLACED_BREAK),
        room_kg=np.empty((rows, positions, streams)),
        aboard_kg=np.empty(streams),
        placements=np.zeros((requests, instance.days), PLACEMENT),
        unserved=np.empty(requests, np.int64),
        idle=np.empty(vehicles, np.int64),
        removed=np.empty(requests, np.int64),
        sort_keys=np.empty(requests),
        best_insertions=np.empty(instance.days, INSERTION),
        trial_insertions=np.empty(instance.days, INSERTION),
        candidates=np.empty(rows, np.int64),
        orders=np.empty((2, longest_draft), np.int64),
        drafts=np.empty((2, longest_draft), np.int64),
        touched=np.empty(vehicles, np.int64),
        saved_stops=np.empty((vehicles, positions), np.int64),
        saved_unserved=np.empty(requests, np.int64),
        best_nodes=np.empty((most_visits + vehicles) * (1 + streams), np.int64),
        best_sizes=np.zeros(vehicles, np.int64),
    )
    workspace.state[["penalty_per_kg", "penalty_per_min"]] = np.inf
    return workspace


def present_routes(workspace: Workspace) -> Routes:
    """Return a copy of the routes of the workspace's fleet, as they stand."""
    sizes = workspace.routes["size"][workspace.fleet]
    nodes_before = np.repeat(sizes.cumsum() - sizes, sizes)
    positions = 1 + np.arange(sizes.sum()) - nodes_before
    return Routes(workspace.stops["node"][np.repeat(workspace.fleet, sizes), positions], sizes)


def best_routes(workspace: Workspace) -> Routes:
    """Return a copy of the best routes so far of the workspace's fleet."""
    sizes = workspace.best_sizes[: len(workspace.fleet)].copy()
    return Routes(workspace.best_nodes[: sizes.sum()].copy(), sizes)


def most_stops(instance: Instance, visits: int) -> int:
    """Return the size of the longest route with so many visits: each gap unloads every stream."""
    streams = instance.kg.shape[1]
    return visits + (visits + 1) * streams


def _most_visits_in_a_shift(instance: Instance, visits: Ints) -> int:
    """Return how many of `visits` the longest shift could make if it never drove."""
    shift_min = (instance.vehicles["due_min"] - instance.vehicles["ready_min"]).max(initial=0.0)
    shortest_first = np.sort(instance.nodes["stay_min"][visits])
    return int(shortest_first.cumsum().searchsorted(shift_min + 1))  # a minute to spare
