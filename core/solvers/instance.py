"""A routing problem as the arrays that compiled code can read.

A `Problem` names things and nests them. An `Instance` holds the same facts as flat tables, in
which everything is a number:

- A **vehicle** is one truck on one day.
- A **visit** is one call at a request. Over a cycle of days, a request may be served in any one of
  several **patterns**, such as Monday and Thursday, and has a visit for each day of each pattern.
  In a problem of one day, visits and requests are the same.
- A **node** is anywhere that a route can stop. The visits are numbered first, then the stations,
  and last comes one node that stands for every start and end. So `node < instance.visits` asks
  whether a node is a visit.
- A **place** is a row of the travel matrices. Several nodes may share one.
- A **station sequence** is one or more stations in a row, for a truck whose streams go to
  different stations.
- A set of streams is an integer with a bit for each stream.

Each table is a numpy structured array, and a class here documents one row of it.
"""

import math
from collections.abc import Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np

from ..model.problem import MAX_STREAMS
from ..model.schema import Bools, Floats, Ints

TOLERANCE = 1e-7
"""By how many kilograms, minutes or kilometres a limit may be passed: a tenth of pricing's."""
NO_LIMIT = math.inf
NO_VEHICLE = -1
NO_REQUEST = -1
NO_SEQUENCE = -1
NEW = -1
"""As a node's `was_vehicle`: the old plan did not serve its request."""
ON_ANOTHER_DAY = -2
"""As a node's `was_vehicle`: the old plan served its request, but not on this day."""


def dtype_of(row: type, **lengths: int) -> np.dtype:
    """Return the numpy type with the fields of the class `row`. `lengths` sizes its arrays."""
    fields: list[tuple[str, str, tuple[int, ...]]] = []
    for name, kind in row.__annotations__.items():
        shape = (lengths[name],) if name in lengths else ()
        fields.append((name, "f8" if kind is float else "i8", shape))
    return np.dtype(fields)


class NodeRow:
    """A visit, a station, or the node of all starts and ends."""

    place: int
    streams: int
    """Those that a visit has, or that a station accepts."""
    access: int
    """A visit's row in `Instance.may_serve`."""
    request: int
    day: int
    first_window: int
    windows: int
    """How many rows it has in `Instance.windows`. It has none if it never closes in between."""
    first_visit: int
    end_visit: int
    """The visits of its request are the nodes in `range(first_visit, end_visit)`."""
    first_of_pattern: int
    end_of_pattern: int
    """The visits of its pattern are the nodes in `range(first_of_pattern, end_of_pattern)`."""
    was_vehicle: int
    """Its vehicle in an old plan that costs something to change, `NEW` or `ON_ANOTHER_DAY`."""
    was_after: int
    """The request before it in that plan, or `NO_REQUEST`."""
    stay_min: float
    since_min: float
    """When the charge for waiting starts to run."""
    wait_cost_per_min: float
    opens_min: float
    """Of its first window."""
    closes_min: float
    """Of its last window."""
    total_kg: float
    fee_per_kg: float
    charge: float
    """Its share of its pattern's charge, which steers the search and is never paid."""


class WindowRow:
    """One of several spans of time in which work at a node may begin."""

    opens_min: float
    closes_min: float


class BreakRow:
    """A crew's break, which has to begin within a window."""

    opens_min: float
    closes_min: float
    duration_min: float


class SpeedRow:
    """From a time of day on, trucks drive at `factor` times the day's highest speed."""

    from_min: float
    factor: float


class VehicleRow:
    """One truck on one day. A limit that does not apply is `NO_LIMIT`."""

    start: int
    end: int
    """Both are places."""
    profile: int
    """Which layer of the travel matrices it drives by."""
    day: int
    streams: int
    """Those aboard at the start."""
    breaks: int
    """How many of its entries in `Instance.breaks` count."""
    first_sequence: int
    end_sequence: int
    """The station sequences of use to it are `range(first_sequence, end_sequence)`."""
    home_sequence: int
    """One that empties it in time if it starts loaded, or else `NO_SEQUENCE`."""
    type: int
    """The number of the first vehicle that is like it in every way."""
    fixed_cost: float
    cost_per_km: float
    ready_min: float
    due_min: float
    leaves_by_min: float
    cost_per_min: float
    overtime_after_min: float
    overtime_per_min: float
    longest_min: float
    longest_km: float
    most_kg: float
    most_stops: float
    cost_per_kg_km: float
    """A charge for carrying a load, by which CO2 steers the search."""
    balance_cost: float
    """A charge on the square of the crew's minutes on duty, which evens out the crews' days."""
    worked_min: float
    """The crew's minutes on duty before this route, which count towards that square."""


class SequenceRow:
    """Stations that a truck calls at one after another."""

    first_place: int
    last_place: int
    size: int
    empties: int
    """The streams that its stations accept between them."""
    has_hours_or_fee: bool
    """If so, distance and time do not say all about it."""
    km: float
    """From its first station to its last."""
    minutes: float
    """For that drive and all the unloading, without any wait."""
    stations: Ints
    """Their nodes. The first `size` count."""


NODE = dtype_of(NodeRow)
WINDOW = dtype_of(WindowRow)
BREAK = dtype_of(BreakRow)
SPEED = dtype_of(SpeedRow)
VEHICLE = dtype_of(VehicleRow)
SEQUENCE = dtype_of(SequenceRow, stations=MAX_STREAMS)


class Instance(NamedTuple):
    """All that the rules and the searches know of a problem."""

    requests: int
    visits: int
    days: int
    nodes: np.ndarray
    """Of `NodeRow`."""
    kg: Floats
    """By [visit, stream]."""
    windows: np.ndarray
    """Of `WindowRow`."""
    vehicles: np.ndarray
    """Of `VehicleRow`."""
    capacity_kg: Floats
    """By [vehicle, stream]."""
    load_kg: Floats
    """By [vehicle, stream]: aboard at the start."""
    breaks: np.ndarray
    """Of `BreakRow`, by [vehicle, break]."""
    may_serve: Bools
    """By [a node's access, vehicle]: the vehicle has the skills, and works on the day."""
    km: Floats
    """By [profile, from place, to place]."""
    km_from: Floats
    """By [profile, to place, from place], so that the legs into a place lie together in memory."""
    minutes: Floats
    """Like `km`. They hold at the day's highest speed, so that no drive takes less."""
    minutes_from: Floats
    speeds: np.ndarray
    """Of `SpeedRow`, from minus infinity on. There is none if the speed never changes."""
    sequences: np.ndarray
    """Of `SequenceRow`."""
    near: Ints
    """By [request, rank]: its nearest requests, itself first. Only a search needs them."""
    change_cost: float
    """The charge for each stop of an old plan that gets another truck or another predecessor."""


class Routes(NamedTuple):
    """A plan: the visits and stations of each vehicle, without its start and its end."""

    nodes: Ints
    """One vehicle's after another's."""
    sizes: Ints
    """By vehicle, how many of the nodes are its own."""

    @staticmethod
    def of(routes: Sequence[Sequence[int]]) -> "Routes":
        """Pack a list of nodes for each vehicle."""
        nodes = np.fromiter(chain.from_iterable(routes), dtype=np.int64)
        return Routes(nodes, np.fromiter(map(len, routes), dtype=np.int64))

    @staticmethod
    def empty(instance: Instance) -> "Routes":
        """Return the plan in which every vehicle stays where it is."""
        return Routes.of([[]] * len(instance.vehicles))

    def lists(self) -> list[list[int]]:
        """Unpack into a list of nodes for each vehicle."""
        nodes = self.nodes.tolist()
        sizes_and_ends = zip(self.sizes.tolist(), self.sizes.cumsum().tolist(), strict=True)
        return [nodes[end - size : end] for size, end in sizes_and_ends]

    def vehicles(self) -> Ints:
        """Return the vehicle of each of `nodes`."""
        return np.repeat(np.arange(len(self.sizes)), self.sizes)


def stream_bits(amounts: Floats) -> Ints:
    """Return, for each row of amounts by stream, the set of streams that it has any of."""
    return (amounts > 0) @ (1 << np.arange(amounts.shape[-1]))
