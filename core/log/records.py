"""The single record of a simulated day. Every number and picture is made from it.

Times are minutes after the first midnight. Places and trucks are indices into `DayLog.places`
and `DayLog.trucks`; points come first among the places. Amounts `kg` follow the scenario's streams.

A point is what users call a site. When one of its bins reaches its threshold it raises a `Request`.
A policy answers with a `Decision`, which changes a truck's `Itinerary`. The truck then makes a
`Tour`, every minute of which is a `Leg`, a `Visit` or a `Hold`. Each cost is a `Charge`.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from msgspec import Struct

from ..model.geo import LonLat
from ..model.scenario import Scenario, bin_capacities
from ..model.sites import Point, Site
from ..model.trucks import TruckType
from ..text import MINUTES_A_DAY, tr
from .flock import Flight
from .waste import Waste

Kg = tuple[float, ...]
PlaceKind = Literal["point", "pickup", "depot", "station", "truck_end"]
CostPart = Literal[
    "fixed",
    "owning",
    "distance_own",
    "distance_outsourced",
    "labour",
    "fees",
    "volume",
    "waiting",
    "overflow",
    "co2",
]
HoldReason = Literal["window", "station_closed", "breakdown", "break", "early", "queue", "unmarked"]
"""A crew is `early` while it waits for its break to fall due.

On a real day, it is `unmarked` for the time that its marks do not account for.
"""
Obstacle = Literal[
    "no_route",
    "no_truck",
    "capacity",
    "window",
    "tour_length",
    "range",
    "cost",
    "no_compartment",
    "skill",
    "no_street",
    "no_shift",
    "station_closed",
    "station_full",
    "queue",
    "no_round",
    "day_off",
    "truck_off",
    "backlog",
    "empty",
    # only on a real day
    "blocked",
    "fell_out",
    "unmarked",
    "not_done",
    "can_wait",
    # only of a planner's action
    "too_late",
    "off_duty",
    "unskilled",
    "unknown",
]
"""Why a request is on no route, or why an action was refused. `explain` has the words."""
DecisionKind = Literal[
    # by a policy
    "round",
    "shift",
    "fixed_round",
    "period",
    "replanned",
    "wave",
    "at_home",
    "revised",
    "postponed",
    "inserted",
    "dispatched",
    "queued",
    "deferred",
    "early",
    "unplanned",
    "left",
    # by a truck
    "extra_unload",
    "dropped",
    "blocked",
    # by the planner
    "settings",
    "report_full",
    "pickup",
    "breakdown",
    "absent",
    "close_station",
    "moved",
    "refused",
]


class Place(NamedTuple):
    """Anywhere that a truck starts, stops or ends."""

    id: str
    name: str
    kind: PlaceKind
    lon: float
    lat: float
    bin_kg: Kg = ()
    """Of a point, where 0 means no bin. Of a pickup, the amounts asked for."""
    generated: bool = False
    """Whether it was drawn at random, and so is no real address."""
    from_min: float = 0.0
    """When a pickup appears."""

    @property
    def position(self) -> LonLat:
        return self.lon, self.lat


def point_place(scenario: Scenario, point: Point) -> Place:
    """Return a point as a place, with the capacities of its bins."""
    bin_kg = bin_capacities(scenario, point)
    return Place(point.id, point.label, "point", point.lon, point.lat, bin_kg, point.generated)


def site_place(site: Site, kind: PlaceKind) -> Place:
    """Return a depot or a station as a place."""
    return Place(site.id, tr(site.label), kind, site.lon, site.lat)


class Truck(NamedTuple):
    """One truck of the fleet."""

    id: str
    number: int
    """Among the trucks of its type, from 1."""
    type: TruckType
    capacity_kg: Kg
    start: int
    """The place at which its tours begin."""
    end: int

    @property
    def name(self) -> str:
        return f"{tr(self.type.label)} {self.number}"


class Request(NamedTuple):
    """A call for a truck, from a bin that has reached its threshold or from the planner."""

    place: int
    raised_min: float
    served_min: float | None = None
    obstacle: Obstacle | None = None
    """What last kept it off a route, while it is unserved."""
    streams: tuple[int, ...] = ()
    """Those that it asks for. A point whose streams go with different trucks has several."""
    is_awaiting: bool = False
    """It is open at the end only because its round, or the next shift, is yet to come."""


class Duty(NamedTuple):
    """One shift of a truck. Its tours lie inside; a truck without shifts has none."""

    truck: int
    start_min: float
    end_min: float


class Tour(NamedTuple):
    """A truck's time on the road. One still under way ends at `DayLog.end_min`."""

    truck: int
    start_min: float
    end_min: float


class _Entry(Struct, frozen=True, gc=False):
    """A record of which a day has tens of thousands.

    The garbage collector passes these by. Looking them over would stall the window for 0.1 s.
    """


class Leg(_Entry, frozen=True):
    """A drive from one place to the next."""

    truck: int
    start_min: float
    end_min: float
    origin: int
    destination: int
    km: float
    co2_kg: float = 0.0


class Visit(_Entry, frozen=True):
    """A service at a point or an unload at a station. The waste moves at `start_min`."""

    truck: int
    start_min: float
    end_min: float
    place: int
    kg: Kg
    load_kg: Kg
    """Aboard afterwards."""


class Hold(NamedTuple):
    """A stretch of a tour in which the truck stands and does no work."""

    truck: int
    start_min: float
    end_min: float
    place: int
    reason: HoldReason


class Itinerary(NamedTuple):
    """The points and stations that a truck has yet to set off for, as planned at `at_min`.

    It holds until the truck's next itinerary; each leg started since then uses up one stop.
    """

    truck: int
    at_min: float
    stops: tuple[int, ...]
    pinned: frozenset[int] = frozenset()
    legs_before: int = 0
    """How many legs the truck had started by then. Times cannot tell, as some legs take none."""


class Charge(_Entry, frozen=True):
    """Money that accrues evenly from `start_min` to `end_min`, or at once if they are equal."""

    part: CostPart
    start_min: float
    end_min: float
    amount: float
    truck: int | None = None
    place: int | None = None
    kg: float = 0.0
    """What was collected or overflowed."""


@dataclass(frozen=True, slots=True)
class Decision:
    """Something chosen, with the figures behind it. `explain.describe` puts it into words."""

    at_min: float
    kind: DecisionKind
    place: int | None = None
    truck: int | None = None
    obstacle: Obstacle | None = None
    figures: Mapping[str, float] = field(default_factory=dict)
    action: int | None = None
    """The index in `Scenario.actions` of the planner's action that it answers."""


class Search(NamedTuple):
    """One run of the solver."""

    at_min: float
    requests: int
    trace: tuple[tuple[int, float], ...]
    """The best cost after so many iterations."""
    flight: Flight = Flight()
    """What its flock did, if it had one."""


@dataclass(frozen=True)
class DayLog:
    """What happened in a run. Pass it to `summarize`, `table`, `to_folium` or `export`.

    >>> log = simulate(load_scenario("xiangzhou").with_point_count(20))
    >>> log.scenario.policy
    'hybrid'
    """

    scenario: Scenario
    """The scenario that was played."""
    # The rest is private. Each list is in the order in which it was written.
    places: tuple[Place, ...]
    trucks: tuple[Truck, ...]
    turns: tuple[int, ...]
    """By truck, its turn when colours are dealt. It depends on the fleet, not on the day."""
    duties: tuple[Duty, ...]
    """Of the whole run, by start, whether or not the truck goes out."""
    waste: Waste
    end_min: float
    complete: bool
    """False while the simulation is still running ahead."""
    requests: tuple[Request, ...]
    decisions: tuple[Decision, ...]
    searches: tuple[Search, ...]
    itineraries: tuple[Itinerary, ...]
    tours: tuple[Tour, ...]
    legs: tuple[Leg, ...]
    services: tuple[Visit, ...]
    unloads: tuple[Visit, ...]
    holds: tuple[Hold, ...]
    charges: tuple[Charge, ...]

    def __repr__(self) -> str:
        return (
            f"<DayLog {self.scenario.name!r:.60}: days={self.scenario.days}, "
            f"sites={self.point_count}, tours={len(self.tours)}, stops={len(self.services)}>"
        )

    @property
    def start_min(self) -> float:
        return self.scenario.waste.start_min

    @property
    def counted_from_min(self) -> float:
        """Return when the warm-up ends."""
        return self.start_min + self.scenario.warmup_days * MINUTES_A_DAY

    @property
    def point_count(self) -> int:
        """Count the points and pickups, which are the first places."""
        return len(self.waste.initial_kg)

    @property
    def by_road(self) -> bool:
        """Tell whether distances follow streets or are estimated."""
        return self.scenario.roads is not None


@dataclass
class Records:
    """The lists of a log, while the simulator writes them."""

    requests: list[Request] = field(default_factory=list)
    decisions: list[Decision] = field(default_factory=list)
    searches: list[Search] = field(default_factory=list)
    itineraries: list[Itinerary] = field(default_factory=list)
    tours: list[Tour] = field(default_factory=list)
    legs: list[Leg] = field(default_factory=list)
    services: list[Visit] = field(default_factory=list)
    unloads: list[Visit] = field(default_factory=list)
    holds: list[Hold] = field(default_factory=list)
    charges: list[Charge] = field(default_factory=list)
