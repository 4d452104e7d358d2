"""A council's own scenario: its sites and streams, with ordinary trucks, shifts and costs."""

from collections.abc import Mapping, Sequence
from typing import TypeVar

import numpy as np

from ...core.errors import InputError
from ...core.model.amounts import sized_kg_per_day
from ...core.model.profile import BySize, WasteProfile
from ...core.model.scenario import Scenario
from ...core.model.schema import validate
from ...core.model.sites import Containers, Point
from ...core.model.streams import WasteStream
from ...core.model.travel import Estimate
from ...core.model.trucks import TruckType
from ...core.text import tr
from ...maps.coordinates import centre_of
from ...maps.countries import country_at
from ..points.fractions import Streams, streams_named
from ..points.scenario import free_id, new_site
from .choices import EVERY, Setup, TruckName
from .shifts import shifts_for
from .trucks import are_skips, new_truck, setup_file, usual_truck, with_enough_trucks

T = TypeVar("T")

# All assumed. The penalties are in euros.
_WAIT_COST_PER_MIN = 0.005
_OVERFLOW_COST_PER_KG = 0.5
_MAX_OVERFLOW = 0.02
_NEARLY_ALL = 0.9  # of the bins: with so many on rounds, the city opens on those
_SERVICE_MIN = 1
_UNLOAD_MIN = 20
_TRAVEL = Estimate(detour=1.35, speed_kmh=25)
_WASTE_HOURS_MIN = (360, 1320)


def city_scenario(points: Sequence[Point], streams: Streams, setup: Setup) -> Scenario:
    """Return a week in which each stream has its own trucks and station, and waste goes by size."""
    centre = centre_of(np.array([point.position for point in points]))
    country = country_at(*centre)
    currency = setup.currency or (country and country.currency) or "EUR"
    price = setup_file("currencies").get(currency.upper(), 1)
    bins = {
        s.id: [p.containers_of(s.id) for p in points if p.bin_kg.get(s.id) != 0] for s in streams
    }
    chosen = _by_stream("truck", setup.trucks, streams)
    types = {s.id: chosen.get(s.id) or usual_truck(s, bins[s.id]) for s in streams}
    skips = {s.id for s in streams if types[s.id] == "crane" and are_skips(s, points)}
    trucks = [
        truck.replace(most_containers=1) if skips >= truck.capacity_kg.keys() else truck
        for truck in _trucks(streams, types, bins, setup, price)
    ]
    first_min = min(shift.start_min for truck in trucks for shift in truck.shifts)
    tips = _by_stream("tip", setup.tips, streams)
    taken = {point.id for point in points}
    commonest = max(streams, key=lambda stream: len(bins[stream.id]))
    all_on_rounds = np.mean([b.is_on_a_round for own in bins.values() for b in own]) >= _NEARLY_ALL
    fields = {
        "name": setup.name,
        "currency": currency,
        "origins": dict.fromkeys(_assumed_paths(streams, trucks, setup), "assumed"),
        "policy": "schedule" if all_on_rounds else "foresight",
        "fleet": "own",
        "days": 7,
        "max_overflow": _MAX_OVERFLOW,
        "streams": [_priced(stream, price) for stream in streams],
        "waste": WasteProfile(
            start_min=min(first_min, _WASTE_HOURS_MIN[0]),
            end_min=_WASTE_HOURS_MIN[1],
            peaks=(),
            by_size=BySize(),
        ),
        "trucks": trucks,
        "service_min": _SERVICE_MIN,
        "lift_min": setup_file("trucks")[types[commonest.id]]["lift_min"],
        "change_cost": price,
        "travel": _TRAVEL,
        "depots": [new_site("depot", tr("Depot"), setup.depot or centre, taken)],
        "stations": [
            new_site(
                "station",
                tr("Station: {stream}", stream=tr(s.label)),
                tips.get(s.id, centre),
                taken,
            )
            | {"accepts": [s.id], "unload_min": _UNLOAD_MIN}
            for s in streams
        ],
        "points": points,
    }
    return with_enough_trucks(_with_tonnes(validate(Scenario, fields), setup.tonnes_per_week))


def _by_stream(option: str, given: Mapping[str, T], streams: Streams) -> dict[str, T]:
    found = {stream.id: given[EVERY] for stream in streams if EVERY in given}
    for name in given.keys() - {EVERY}:
        if not (named := streams_named(name, streams)):
            known = ", ".join(stream.id for stream in streams)
            fault = tr("no stream is called {id!r}. Use {known}.", id=name, known=known)
            raise InputError(f"{option}: {fault}")
        found |= dict.fromkeys(named, given[name])
    return found


def _priced(stream: WasteStream, price: float) -> WasteStream:
    return stream.replace(
        share=None,
        cost_per_kg=0,
        wait_cost_per_min=round(_WAIT_COST_PER_MIN * price, 6),
        overflow_cost_per_kg=round(_OVERFLOW_COST_PER_KG * price, 6),
    )


def _trucks(
    streams: Streams,
    types: Mapping[str, TruckName],
    bins: Mapping[str, list[Containers]],
    setup: Setup,
    price: float,
) -> list[TruckType]:
    """Give each stream a type of its own, or share one among as many as it has compartments."""
    loads: list[tuple[TruckName, list[WasteStream]]] = []
    for stream in (stream for stream in streams if bins[stream.id]):
        name = types[stream.id]
        room = setup_file("trucks")[name].get("compartments", 1)
        shared = next((load for other, load in loads if other == name and len(load) < room), None)
        if shared:
            shared.append(stream)
        else:
            loads.append((name, [stream]))
    trucks = []
    taken = set[str]()
    for name, load in loads:
        truck = new_truck(name, load, price)
        if len(loads) > 1:
            label = " + ".join(tr(stream.label) for stream in load)
            own_id = "-".join(load[0].id.replace(".", " ").lower().split())[:40]
            truck = truck.replace(id=free_id(own_id, taken), name=label)
        shifts = [setup.shift] if setup.shift else shifts_for(b for s in load for b in bins[s.id])
        wage = truck.cost_per_hour if setup.wage is None else setup.wage
        count = max(setup.truck_counts.get(stream.id, 1) for stream in load)
        trucks.append(truck.replace(shifts=shifts, cost_per_hour=wage, count=count))
    return trucks


def _assumed_paths(streams: Streams, trucks: list[TruckType], setup: Setup) -> list[str]:
    of_truck = ["capacity_kg", "fixed_cost", "cost_per_km", "size"]
    of_truck += ["co2_kg_per_km", "co2_kg_per_tonne_km"]
    if setup.shift is None:
        of_truck.append("shifts")
    if setup.wage is None:
        of_truck.append("cost_per_hour")
    uncounted = [t for t in trucks if setup.truck_counts.keys().isdisjoint(t.capacity_kg)]
    of_stream = ("bin_kg", "every_days", "wait_cost_per_min", "overflow_cost_per_kg")
    return [
        *("waste", "max_overflow", "service_min", "lift_min", "travel"),
        *(f"streams.{stream.id}.{field}" for stream in streams for field in of_stream),
        *(f"trucks.{truck.id}.count" for truck in uncounted),
        *(f"trucks.{truck.id}.{field}" for truck in trucks for field in of_truck),
    ]


def _with_tonnes(scenario: Scenario, given: Mapping[str, float]) -> Scenario:
    """Set each stream's tonnes a week. Those given for all are shared by the size of the bins."""
    if not given:
        return scenario
    tonnes = _by_stream("tonnes", {k: v for k, v in given.items() if k != EVERY}, scenario.streams)
    if EVERY in given:
        kg = sized_kg_per_day(scenario, scenario.points).sum(axis=0).tolist()
        rest = {s.id: of for s, of in zip(scenario.streams, kg, strict=True) if s.id not in tonnes}
        total = sum(rest.values()) or 1
        tonnes |= {name: round(given[EVERY] * of / total, 6) for name, of in rest.items()}
    streams = [stream.replace(tonnes_per_week=tonnes.get(stream.id)) for stream in scenario.streams]
    return scenario.replace(streams=streams)
