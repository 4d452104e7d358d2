"""Everything that decides a simulated day. A field's default is part of the format."""

import json
from collections.abc import Mapping
from datetime import date, timedelta
from functools import cache
from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from ...resources import RESOURCES
from ..arguments import checks_arguments
from ..errors import InputError
from ..files import StrPath, write_text
from ..text import notify, tr
from .actions import Action, AddPickup, ChangeSettings, IntervalMin
from .choices import AlgorithmName, FleetName, PolicyName
from .driving import Driving
from .frozen import Frozen, FrozenDict
from .hiring import ASSUMED_FIELDS, trucks_to_hire
from .problem import MAX_STREAMS
from .profile import WasteProfile
from .roads import RoadNetwork
from .rounds import Schedule
from .schema import (
    Amount,
    FieldError,
    Id,
    Name,
    Record,
    load,
    require_a_station_for,
    require_known,
    require_unique,
)
from .sensors import FIRST_DAY, LAST_DAY, Sensors
from .sites import Generator, Minutes, Point, RegisterChoices, Site, Station
from .streams import STREAMS, WasteStream
from .traffic import Steps, Traffic
from .travel import Estimate
from .trucks import TruckKind, TruckOff, TruckType
from .weekdays import WEEKDAYS

MAX_POINTS = 50_000
MAX_TRUCKS = 10_000
MAX_DAYS = 1_100
MAX_POINT_DAYS = 400_000

Origin = Literal["paper", "assumed", "fitted"]
CatchUpName = Literal["replan", "shift", "none"]
Seed = Annotated[int, Field(ge=0, lt=2**32)]
OverflowShare = Annotated[float, Field(ge=0, lt=1)]

TRUCKS = (
    TruckType(
        id="own",
        name="Own",
        kind="own",
        count=3,
        points_per_truck=12,
        capacity_kg={"kitchen": 2000, "other": 3000},
        fixed_cost=200,
        cost_per_km=3,
        co2_kg_per_km=1.0,
    ),
    TruckType(
        id="hired",
        name="Outsourced",
        kind="outsourced",
        count=6,
        points_per_truck=10,
        capacity_kg={"kitchen": 1000, "other": 2000},
        fixed_cost=0,
        cost_per_km=6,
        co2_kg_per_km=0.7,
    ),
)


class Scenario(Record):
    """A city, its waste, its trucks and how they are run.

    Its attributes are the [fields of the file](docs/reference/formats.md#scenario). It cannot be
    changed in place: its methods return validated copies.

    >>> load_scenario("xiangzhou").replace(days=2).days
    2
    """

    format: Literal["wastehawk-scenario/1"] = "wastehawk-scenario/1"
    """The kind of file, and its version."""
    name: Name = ""
    """The name that the window and the exports show."""
    credit: Name = ""
    """The source of the data, which is named on maps."""
    currency: Annotated[str, Field(max_length=12)] = "CNY"
    """The label of every amount of money. Nothing is converted."""
    origins: Frozen[Name, Origin] = Field(default_factory=FrozenDict, max_length=1000)
    """Where each value is from, by a path of fields and ids such as `trucks.own.cost_per_km`. A
    value that is not listed has the origin of the nearest group that holds it.
    """

    policy: PolicyName = "hybrid"
    """The rule that decides when bins are emptied, and by which truck.
    [The model](docs/methods/model.md) describes each.
    """
    fleet: FleetName = "mixed"
    """Which kinds of truck may be used."""
    interval_min: IntervalMin = 60
    """The length of a period, at whose end the calls that are waiting are planned."""
    algorithm: AlgorithmName = "ihho-ls"
    """The [solver](docs/methods/algorithms.md) that plans routes."""
    effort: Annotated[float, Field(gt=0, le=1000)] = 1.0
    """Scales the work of each search in a day."""
    seed: Seed = 1
    """Decides the random waste, the generated places and the searches."""
    city_seed: Seed | None = None
    """Takes over from `seed` for the generated places and each site's mix of streams. It is set
    when rounds are saved, so that another seed does not change the city that they were planned for.
    """
    first_day: Annotated[date, Field(ge=FIRST_DAY, le=LAST_DAY)] | None = None
    """The date of the first simulated day, warm-up included. It outranks that of `sensors`. With
    neither, the first day is a Monday.
    """
    days_off: tuple[date, ...] = Field((), max_length=MAX_DAYS)
    """Dates on which no shift starts. The scenario needs a first day to have them."""
    trucks_off: tuple[TruckOff, ...] = Field((), max_length=1000)
    """Dates on which single trucks stay at home. These need a first day too."""
    catch_up: CatchUpName = "replan"
    """What becomes of a round that cannot be driven on its day. `replan` fits its stops into the
    days around it, `shift` moves the rest of the week on by a day, and `none` drops it.
    """
    days: int = Field(default=1, ge=1, le=MAX_DAYS)
    """The days to simulate and report."""
    warmup_days: int = Field(default=0, ge=0, le=MAX_DAYS)
    """Days that are simulated before the reported ones, and do not count."""
    peak_calls_wait_from: Literal["call", "round"] = "call"
    """When a call made during a peak starts to be charged for waiting: at the `call`, or at the
    `round` that follows the peak.
    """
    load_lookahead_min: Minutes = 60
    """Routes leave room for what a bin is expected to gain in this long."""
    change_cost: Amount = 1.0
    """What replanning must save for each of a driver's stops that it changes."""
    plans_for_queues: bool = True
    """Whether routes allow for the wait at stations that have `bays`."""
    balance_cost: Amount = 0
    """Evens out own crews' hours. When routes are compared, each crew counts as costing this much
    times the square of its hours that day. Nobody pays it.
    """
    co2_cost_per_kg: Amount = 0
    """The assumed penalty for a kilogram of CO₂."""
    max_overflow: OverflowShare | None = None
    """The share of the waste that may overflow, such as 0.01. With it, `foresight` and planned
    rounds pay as little as they can within that share, and the assumed penalties steer nothing. An
    imported city has 0.02.
    """

    streams: tuple[WasteStream, ...] = Field(STREAMS, min_length=1, max_length=MAX_STREAMS)
    """The kinds of waste that are collected apart."""
    waste: WasteProfile = WasteProfile()
    """When waste arrives, and how much."""
    sensors: Sensors | None = None
    """Makes the sites' `readings` and `emptyings` the source of their waste. Without it, both are
    ignored.
    """
    trucks: tuple[TruckType, ...] = Field(TRUCKS, min_length=1)
    """The types of truck."""
    service_min: Minutes = 3
    """The time that a stop at a site takes."""
    lift_min: Minutes = 0
    """Added to a stop for each container that is emptied."""
    travel: Estimate = Estimate(detour=1.35, speed_kmh=30)
    """How distances and times are estimated when there are no `roads`."""

    traffic: Traffic | None = None
    """How speeds change over the day."""

    depots: tuple[Site, ...] = Field(min_length=1, max_length=100)
    """Where own trucks start and end."""
    stations: tuple[Station, ...] = Field(max_length=100)
    """Where trucks unload. Each stream needs a station that accepts it."""
    actions: tuple[Action, ...] = Field((), max_length=1000)
    """What the planner does during the run, each at its time."""
    generator: Generator | None = None
    """Adds made-up sites to those in `points`."""
    points: tuple[Point, ...] = Field((), max_length=MAX_POINTS)
    """The sites whose bins are emptied."""
    register_choices: RegisterChoices | None = None
    """What the planner said of the imported list."""
    schedule: Schedule | None = None
    """The saved [rounds](docs/reference/rounds.md), which the policy `schedule` drives."""
    alternatives: Frozen[Id, Schedule] | None = None
    """Other sets of rounds, by name. None of them is driven."""
    driving: Driving = Driving()
    """The rules of the road, and the closed streets."""
    roads: RoadNetwork | None = None
    """The [streets](docs/reference/roads.md) on which trucks drive."""

    def __repr__(self) -> str:
        size = f"sites {self.point_count:,}, streams {len(self.streams)}, days {self.days}"
        return f"<Scenario {self.name!r:.60}: {size}, policy {self.policy}>"

    __str__ = __repr__

    @property
    def point_count(self) -> int:
        """Count the listed and the generated points."""
        return len(self.points) + (self.generator.count if self.generator else 0)

    @property
    def seed_of_city(self) -> int:
        """Return the seed of what is made up once: positions, and each point's mix of streams."""
        return self.seed if self.city_seed is None else self.city_seed

    @property
    def truck_kinds(self) -> tuple[TruckKind, ...]:
        """Return the kinds of truck that `fleet` allows, the one for peak rounds first."""
        return ("own", "outsourced") if self.fleet == "mixed" else (self.fleet,)

    @property
    def start_date(self) -> date | None:
        """Return the date of the first simulated day, if the scenario has a calendar."""
        return self.first_day or (self.sensors.first_day if self.sensors else None)

    def without_sensors(self) -> Self:
        """Return a copy without `sensors`. If its dates need a first day, it keeps the log's."""
        if self.sensors is None:
            return self
        has_dated_day = any(isinstance(each.day, date) for each in self.waste.special_days)
        needs_calendar = self.days_off or self.trucks_off or has_dated_day
        first_day = self.start_date if needs_calendar else self.first_day
        return self.replace(sensors=None, first_day=first_day)

    def date_of(self, day: int) -> date | None:
        """Return the date of a simulated day. Days count from 0."""
        return self.start_date + timedelta(day) if self.start_date else None

    def weekday_of(self, day: int) -> int:
        """Return a simulated day's place in `WEEKDAYS`. Without a calendar, day 0 is a Monday."""
        return (day + (self.start_date.weekday() if self.start_date else 0)) % 7

    @property
    def truck_ids(self) -> list[str]:
        """Return the trucks that `fleet` allows."""
        kinds = (kind for kind in self.trucks if kind.kind in self.truck_kinds)
        return [truck for kind in kinds for truck in kind.ids_for(self.point_count)]

    def is_truck_off(self, truck: str, day: date | None) -> bool:
        """Tell whether `trucks_off` keeps a truck at home on a date."""
        return day is not None and any(
            off.truck == truck and off.covers(day) for off in self.trucks_off
        )

    def speeds_on(self, day: int) -> Steps:
        """Return the speed factors of a simulated day, by time of day."""
        if self.traffic is None:
            return ()
        is_off = self.weekday_of(day) >= WEEKDAYS.index("sat") or self.date_of(day) in self.days_off
        weekends = self.traffic.weekends
        return weekends if is_off and weekends is not None else self.traffic.weekdays

    def origin_of(self, path: str) -> Origin | None:
        """Return the origin of a setting, or else of the nearest group that holds it."""
        while path and path not in self.origins:
            path = path.rpartition(".")[0]
        return self.origins.get(path)

    def replace(self, **changes: Any) -> Self:
        """Return a validated copy with some fields changed, or raise `InputError`.

        A field may be given as it stands in the file. Where there are rounds, another seed leaves
        the city that they were planned for as it is. A city whose `fleet` becomes outsourced gets
        trucks to hire, if it lists none.
        """
        changed = super().replace(**self._pinned_city(changes) | changes)
        return changed.with_trucks_to_hire() if changes.get("fleet") == "outsourced" else changed

    def _pinned_city(self, changes: Mapping[str, Any]) -> dict[str, int | None]:
        """Return the `city_seed` that goes with new rounds or a new seed."""
        rounds = changes.get("schedule", self.schedule)
        seed = changes.get("seed", self.seed)
        if not rounds:
            is_needless = self.schedule is not None and self.city_seed == seed
            return {"city_seed": None} if is_needless else {}
        is_made_up = self.generator is not None or self.waste.by_size is None
        if is_made_up and (rounds is not self.schedule or seed != self.seed):
            return {"city_seed": self.seed_of_city}
        return {}

    def with_trucks_to_hire(self) -> Self:
        """Return a council's scenario with assumed outsourced trucks, if it has only its own."""
        if self.waste.by_size is None or any(truck.kind == "outsourced" for truck in self.trucks):
            return self
        hired = trucks_to_hire(self.trucks)
        notify(tr("The scenario has no outsourced trucks, so ones like its own are assumed."))
        paths = [f"trucks.{truck.id}.{field}" for truck in hired for field in ASSUMED_FIELDS]
        origins = self.origins | dict.fromkeys(paths, "assumed")
        return self.replace(trucks=[*self.trucks, *hired], origins=origins)

    @checks_arguments
    def with_thresholds(self, thresholds: Mapping[str, float]) -> Self:
        """Return a copy whose streams call at other fill levels, as in `{"kitchen": 0.7}`."""
        known = [stream.id for stream in self.streams]
        unknown = [name for name in thresholds if name not in known]
        # The first release gave every imported list the paper's streams, so programs name those.
        earlier = [stream.id for stream in STREAMS] if self.waste.by_size else []
        for name in unknown:
            if name not in earlier:
                fault = tr(
                    "no stream is called {id!r}. Use {known}.", id=name, known=", ".join(known)
                )
                raise InputError(f"threshold: {fault}")
        levels = dict(thresholds)
        if unknown and (rest := [name for name in known if name not in thresholds]):
            first_to_call = min(unknown, key=levels.__getitem__)
            levels |= dict.fromkeys(rest, levels[first_to_call])
            note = tr("No stream is called {id!r}, so its threshold was given to: {streams}.")
            notify(note.format(id=first_to_call, streams=", ".join(rest)))
        return self.replace(
            streams=[s.replace(threshold=levels.get(s.id, s.threshold)) for s in self.streams]
        )

    @checks_arguments
    def with_point_count(self, count: int) -> Self:
        """Return a copy with `count` sites: generated ones, or an even sample of those listed."""
        listed = len(self.points)
        if self.generator and count >= listed:
            return self.replace(generator=self.generator.replace(count=count - listed))
        if not 0 <= count <= listed:
            most = MAX_POINTS if self.generator else listed
            raise InputError("points: " + tr("must be between 0 and {most}.", most=most))
        sample = [self.points[i * listed // count] for i in range(count)]
        return self.replace(points=sample, generator=None)

    @model_validator(mode="after")
    def _check_ids(self) -> Self:
        streams = [stream.id for stream in self.streams]
        pickups = [action for action in self.actions if isinstance(action, AddPickup)]
        places: list[Site | AddPickup] = [*self.depots, *self.stations, *self.points, *pickups]
        require_unique("streams.id", streams)
        require_unique("trucks.id", (truck.id for truck in self.trucks))
        require_unique("points.id", (point.id for point in self.points))
        require_unique("points.devices.id", (d.key for p in self.points for d in p.devices or ()))
        require_unique("id of depots, stations, points and pickups", (p.id for p in places))
        for i, station in enumerate(self.stations):
            require_known(f"stations[{i}].accepts", station.accepts, streams, "streams")
        for i, truck in enumerate(self.trucks):
            require_known(f"trucks[{i}].capacity_kg", truck.capacity_kg, streams, "streams")
            if truck.depot:
                depots = [depot.id for depot in self.depots]
                require_known(f"trucks[{i}].depot", [truck.depot], depots, "depots")
        for i, point in enumerate(self.points):
            require_known(f"points[{i}].bin_kg", point.bin_kg, streams, "streams")
            require_known(f"points[{i}].containers", point.containers or (), streams, "streams")
            measured = [device.stream for device in point.devices or () if device.stream]
            require_known(f"points[{i}].devices", measured, streams, "streams")
        for i, action in enumerate(self.actions):
            if isinstance(action, AddPickup):
                require_known(f"actions[{i}].kg", action.kg, streams, "streams")
            elif isinstance(action, ChangeSettings):
                require_known(f"actions[{i}].thresholds", action.thresholds, streams, "streams")
        require_a_station_for(streams, {s for station in self.stations for s in station.accepts})
        return self

    @model_validator(mode="after")
    def _check_calendar(self) -> Self:
        if self.days_off and not self.start_date:
            raise FieldError("first_day", tr("is needed to place the days off. Give a date."))
        if self.trucks_off and not self.start_date:
            raise FieldError("first_day", tr("is needed to tell when trucks are off. Give a date."))
        return self

    @model_validator(mode="after")
    def _check_size(self) -> Self:
        points = self.point_count
        trucks = sum(truck.count_for(points) for truck in self.trucks)
        too_many = tr("{count:,} is above the limit of {limit:,}. Use fewer.")
        for field, count, limit in (
            ("points", points, MAX_POINTS),
            ("trucks", trucks, MAX_TRUCKS),
        ):
            if count > limit:
                raise FieldError(field, too_many.format(count=count, limit=limit))
        return self

    @model_validator(mode="after")
    def _check_trucks_off(self) -> Self:
        for i, off in enumerate(self.trucks_off):
            trucks = [truck for kind in self.trucks for truck in kind.ids_for(self.point_count)]
            require_known(f"trucks_off[{i}].truck", [off.truck], trucks, "trucks")
        return self


def require_simulable(scenario: Scenario) -> None:
    """Raise `InputError` for a scenario that a file may hold, but that is too long to play."""
    points = scenario.point_count
    days = scenario.warmup_days + scenario.days
    if points * days > MAX_POINT_DAYS:
        fault = tr(
            "{count:,} is above the limit of {limit:,}. Use fewer.",
            count=points * days,
            limit=MAX_POINT_DAYS,
        )
        raise InputError(f"points × days: {fault}")


def bin_capacities(scenario: Scenario, point: Point) -> tuple[float, ...]:
    """Return the capacity of each of a point's bins."""
    return tuple(point.bin_kg.get(stream.id, stream.bin_kg) for stream in scenario.streams)


def bundled_scenarios() -> list[str]:
    """Return the names of the examples that come with the program."""
    return sorted(path.stem for path in (RESOURCES / "scenarios").glob("*.json"))


@checks_arguments
def load_scenario(source: StrPath = "xiangzhou") -> Scenario:
    """Read a scenario file, or a bundled example by its name.

    >>> load_scenario("xiangzhou").policy
    'hybrid'
    """
    if not Path(source).is_file() and str(source) in bundled_scenarios():
        return _bundled(str(source))
    if not Path(source).exists():
        raise InputError(
            tr(
                "{file}: no such file. Give a scenario file or one of: {names}.",
                file=source,
                names=", ".join(bundled_scenarios()),
            )
        )
    return load(Scenario, source)


@checks_arguments
def save_scenario(scenario: Scenario, path: StrPath) -> None:
    """Write a scenario file. One that is there is replaced only when the new one is complete.

    >>> save_scenario(load_scenario("xiangzhou").replace(days=7), "week.json")
    >>> load_scenario("week.json").days
    7
    """
    lines = []  # one for each field, and for each entry of a list
    for name, value in scenario.model_dump(mode="json", exclude_none=True).items():
        if value and isinstance(value, list):
            text = "[\n  " + ",\n  ".join(map(_compact, value)) + "\n ]"
        else:
            text = _compact(value)
        lines.append(f' "{name}": {text}')
    write_text(path, "{\n" + ",\n".join(lines) + "\n}\n")


def _compact(value: object) -> str:
    return json.dumps(value, ensure_ascii=False, separators=(",", ":"))


@cache
def _bundled(name: str) -> Scenario:
    return load(Scenario, RESOURCES / "scenarios" / f"{name}.json")
