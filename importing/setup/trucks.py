"""Ordinary types of truck, and how many of them a city needs."""

import math
import tomllib
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from functools import cache
from statistics import median
from typing import Any

import numpy as np

from ...core.day.sensed import LoggedBins
from ...core.day.waste import known_rates
from ...core.model.amounts import capacities_kg
from ...core.model.geo import flat_km, great_circle_km
from ...core.model.profile import BySize
from ...core.model.scenario import Scenario
from ...core.model.schema import Floats
from ...core.model.sensors import EPOCH, start_of
from ...core.model.sites import Containers, Point
from ...core.model.streams import WasteStream
from ...core.model.trucks import TruckType
from ...core.model.weekdays import WEEKDAYS
from ...core.rounds.crews import is_whole_round, shift_at
from ...core.text import MINUTES_A_DAY, tr, translatable
from ...resources import RESOURCES
from ..points.capacities import density_of
from ..points.fractions import fraction_of
from ..tables.words import vocabulary
from .choices import TruckName

TRUCK_LABELS: dict[TruckName, str] = {
    "rear-loader": translatable("Rear loader"),
    "crane": translatable("Crane truck"),
    "two-compartment": translatable("Two-compartment truck"),
    "small": translatable("Small truck"),
    "electric": translatable("Electric rear loader"),
}
_AS_LISTED = ("co2_kg_per_km", "co2_kg_per_tonne_km", "size", "skills")
_CRANE_FROM_LITRES = 1500
_SMALLEST_SKIP_LITRES = 2500
_ONLY_SKIPS_FROM_LITRES = 6500  # above any underground or front-loaded container
_SMALL_UP_TO_LITRES = 110
_RESERVE = 1.4  # for Mondays, and for routes that are longer than the estimate
_RESERVE_ON_THE_BUSIEST_DAY = 1.25
_LEAST_SHARE_OF_DAYS = 0.03
_MOST_OF_A_TYPE = 300
_WORKING_SHARE = 0.9  # of a shift
_LONGEST_INTERVAL_DAYS = 28


@cache
def setup_file(name: str) -> dict[str, Any]:
    return tomllib.loads((RESOURCES / "setup" / f"{name}.toml").read_text("utf-8"))


def usual_truck(stream: WasteStream, bins: Sequence[Containers]) -> TruckName:
    """Return the type that suits a stream's containers."""
    litres = [each.litres / each.count for each in bins if each.litres]
    if not litres:
        return "crane" if fraction_of(stream.label) == "glass" else "rear-loader"
    if median(litres) <= _SMALL_UP_TO_LITRES:
        return "small"
    return "crane" if median(litres) >= _CRANE_FROM_LITRES else "rear-loader"


def are_skips(stream: WasteStream, points: Sequence[Point]) -> bool:
    """Tell whether a stream's containers are carried away whole, and not emptied on the spot."""
    sized = [(p, bins) for p in points if (bins := p.containers_of(stream.id)).litres]
    if not sized:
        return False
    litres = median((bins.litres or 0) / bins.count for _, bins in sized)
    if not _SMALLEST_SKIP_LITRES <= litres < _ONLY_SKIPS_FROM_LITRES:
        return litres >= _ONLY_SKIPS_FROM_LITRES
    texts = [[point.name, *(point.attributes or {}).values()] for point, _ in sized]
    called_so = sum(any(text in vocabulary("skip") for text in own) for own in texts)
    return 2 * called_so > len(sized)


def new_truck(name: TruckName, streams: Sequence[WasteStream], price: float) -> TruckType:
    """Return a truck with a compartment for each stream, priced where a euro costs `price`."""
    known = setup_file("trucks")[name]
    capacity_kg = {
        s.id: round(
            min(known["payload_kg"], known["holds_m3"] * 1000 * density_of(s)) / len(streams)
        )
        for s in streams
    }
    costs = {
        cost: round(known[cost] * price, 3)
        for cost in ("fixed_cost", "cost_per_km", "cost_per_hour")
    }
    return TruckType(
        id=name,
        name=tr(TRUCK_LABELS[name]),
        kind="own",
        count=1,
        capacity_kg=capacity_kg,
        fixed_cost_per="day",
        longest_tour_min=1440,
        **{field: known[field] for field in _AS_LISTED if field in known},
        **costs,
    )


def with_enough_trucks(
    scenario: Scenario, logs: Sequence[Iterable[LoggedBins]] | None = None
) -> Scenario:
    """Return a scenario in which each assumed number of trucks covers the busiest shift."""
    counted = [t for t in scenario.trucks if t.shifts and _is_assumed(scenario, t, "count")]
    if not counted or not scenario.points:
        return scenario
    kg_per_day = known_rates(scenario, scenario.points, logs).kg_by_weekday.mean(axis=2)
    capacities = capacities_kg(scenario, scenario.points)
    counts = {t.id: _needed(scenario, t, kg_per_day, capacities) for t in counted}
    return scenario.replace(
        trucks=[t.replace(count=counts.get(t.id, t.count)) for t in scenario.trucks]
    )


def with_logged_days(scenario: Scenario) -> Scenario:
    """Return a scenario whose assumed shifts include the weekdays of the earlier collections."""
    assert scenario.start_date is not None
    trucks = []
    first_min = start_of(scenario.start_date)
    for truck in scenario.trucks:
        times = [
            log.at_min
            for point in scenario.points
            for log in point.emptyings or ()
            if log.stream is None or log.stream in truck.capacity_kg
        ]
        at_min = np.concatenate([np.empty(0, int), *times])
        earlier_days = at_min[at_min < first_min] // MINUTES_A_DAY
        visits = np.bincount((earlier_days + EPOCH.weekday()) % 7)
        worked = {
            WEEKDAYS[day] for day in np.flatnonzero(visits > _LEAST_SHARE_OF_DAYS * visits.sum())
        }
        if len(truck.shifts) == 1 and _is_assumed(scenario, truck, "shifts"):
            days = [day for day in WEEKDAYS if day in worked or day in truck.shifts[0].days]
            trucks.append(truck.replace(shifts=[truck.shifts[0].replace(days=days)]))
        else:
            trucks.append(truck)
    return scenario.replace(trucks=trucks)


def _is_assumed(scenario: Scenario, truck: TruckType, field: str) -> bool:
    return scenario.origins.get(f"trucks.{truck.id}.{field}") == "assumed"


def _needed(scenario: Scenario, truck: TruckType, kg_per_day: Floats, capacities: Floats) -> int:
    """Estimate the work of each shift of the week and each logged day, and count today's rounds."""
    work_min: dict[tuple[int, str], float] = defaultdict(float)
    rounds: dict[tuple[int, str], Counter[str]] = defaultdict(Counter)
    logged_min: dict[int, float] = defaultdict(float)
    every_shift = [(i, day) for i, shift in enumerate(truck.shifts) for day in shift.days]
    usual_fill = (scenario.waste.by_size or BySize()).fill_at_emptying
    for j, stream in enumerate(scenario.streams):
        served = np.flatnonzero(capacities[:, j] * truck.capacity_kg.get(stream.id, 0))
        if not served.size:
            continue
        points = [scenario.points[i] for i in served]
        between_min, unloading_min = _drives_min(scenario, stream, points)
        for point, kg, full_kg in zip(
            points, kg_per_day[served, j], capacities[served, j], strict=True
        ):
            bins = point.containers_of(stream.id)
            week_kg = 7 * kg
            visits_today = 7 / (bins.interval_days or _LONGEST_INTERVAL_DAYS)
            visits = max(visits_today, week_kg / (usual_fill * full_kg))
            stop_min = (point.service_min or scenario.service_min) + bins.count * scenario.lift_min
            loads = week_kg / truck.capacity_kg[stream.id]
            if truck.most_containers:
                loads = max(loads, visits * bins.count / truck.most_containers)
            week_min = visits * (stop_min + between_min) + loads * unloading_min
            for day in _logged_days(scenario, point, stream):
                logged_min[day] += week_min / visits
            shift = 0 if bins.time_min is None else shift_at(truck.shifts, bins.time_min)
            own = [(shift, day) for day in bins.days or ()] or every_shift
            for key in own:
                work_min[key] += week_min / len(own)
                if name := bins.round or bins.truck:
                    rounds[key][name] += 1
    length_min = [_WORKING_SHARE * (shift.until_min - shift.start_min) for shift in truck.shifts]
    by_work = [
        math.ceil(_RESERVE * minutes / length_min[i]) for (i, _), minutes in work_min.items()
    ]
    by_log = math.ceil(
        _RESERVE_ON_THE_BUSIEST_DAY * max(logged_min.values(), default=0) / sum(length_min)
    )
    by_rounds = [
        sum(is_whole_round(n, max(of.values())) for n in of.values()) for of in rounds.values()
    ]
    return min(max([1, by_log, *by_work, *by_rounds]), _MOST_OF_A_TYPE)


def _logged_days(scenario: Scenario, point: Point, stream: WasteStream) -> set[int]:
    """Return the days of the last year before the first on which a bin was emptied."""
    first = start_of(scenario.start_date) // MINUTES_A_DAY if scenario.start_date else 0
    logs = [log for log in point.emptyings or () if log.stream in (None, stream.id)]
    days = {day for log in logs for day in (log.at_min // MINUTES_A_DAY).tolist()}
    return {day for day in days if first - 365 <= day < first}


def _drives_min(
    scenario: Scenario, stream: WasteStream, points: Sequence[Point]
) -> tuple[float, float]:
    """Estimate the drive from one stop to the next, and a trip to the station and back."""
    from scipy.spatial import KDTree

    positions = np.array([point.position for point in points])
    flat = flat_km(positions)
    # A round takes a part of the bins, so the next stop is seldom the nearest bin.
    _, third = KDTree(flat).query(flat, [min(4, len(points))])
    min_per_km = 60 * scenario.travel.detour / scenario.travel.speed_kmh
    trips_min = [
        2 * min_per_km * great_circle_km(positions, station.position).mean() + station.unload_min
        for station in scenario.stations
        if stream.id in station.accepts
    ]
    between_km = float(great_circle_km(positions, positions[third[:, 0]]).mean())
    return min_per_km * between_km, min(trips_min)
