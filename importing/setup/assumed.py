"""What is still assumed in a council's scenario, and where each thing is set."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ...core.model.amounts import assumed_streams, sized_kg_per_day
from ...core.model.choices import traits_of
from ...core.model.scenario import Scenario
from ...core.model.sites import Point
from ...core.model.streams import WasteStream
from ...core.model.trucks import TruckType
from ...core.text import clock, tr
from ...maps.coordinates import centre_of
from ..points.capacities import density_of
from ..points.totals import rounded


class Assumption(NamedTuple):
    setting: str
    """A path as in `Scenario.origins`, `policy` or `roads`."""
    text: str
    option: str
    """What sets it on the command line."""


def assumptions(scenario: Scenario) -> list[Assumption]:
    """Return a line for each, with those that move the results most at the top."""
    if scenario.waste.by_size is None or not scenario.points:
        return []
    return [
        *_sensors(scenario),
        *_waste(scenario),
        *_overflow(scenario),
        *_places(scenario),
        *_trucks(scenario),
    ]


def assumed_inputs(scenario: Scenario) -> list[str]:
    """Return the lines for a study's report, which names its policies itself."""
    lines = [each.text for each in assumptions(scenario) if each.setting != "policy"]
    sized = {name for p in scenario.points for name, b in (p.containers or {}).items() if b.litres}
    densities = [f"{tr(s.label)} {density_of(s):g}" for s in scenario.streams if s.id in sized]
    if densities:
        lines.append(tr("Kilograms a litre of bin: {densities}", densities=", ".join(densities)))
    return lines


def weekly_tonnes(scenario: Scenario) -> dict[str, float]:
    """Return, by stream, the waste that goes by the size of its bins."""
    tonnes = sized_kg_per_day(scenario, scenario.points).sum(axis=0) * 7 / 1000
    return dict(zip((stream.id for stream in scenario.streams), tonnes.tolist(), strict=True))


def is_unsized(scenario: Scenario, point: Point, stream: WasteStream) -> bool:
    """Tell whether a bin's containers are taken to be the stream's usual one, lacking a size."""
    if not (kg := point.bin_kg.get(stream.id, stream.bin_kg)):
        return False
    bins = point.containers_of(stream.id)
    is_usual = not bins.litres and kg == stream.bin_kg * bins.count
    is_given = stream.id in point.bin_kg and bins.count == 1
    return (
        is_usual
        and not is_given
        and scenario.origins.get(f"streams.{stream.id}.bin_kg") == "assumed"
    )


def _sensors(scenario: Scenario) -> Iterator[Assumption]:
    is_unsaid = all(point.has_sensor and not point.readings for point in scenario.points)
    if traits_of(scenario.policy).uses_thresholds and is_unsaid:
        text = tr("Every bin has a sensor. If yours have none, plan fixed rounds")
        yield Assumption("policy", text, "wastehawk schedule")


def _waste(scenario: Scenario) -> Iterator[Assumption]:
    if guessed := [s for s in assumed_streams(scenario) if s.tonnes_per_week is None]:
        tonnes = weekly_tonnes(scenario)
        amounts = ", ".join(f"{tr(s.label)} {rounded(tonnes[s.id])} t" for s in guessed)
        text = tr("Waste a week, from the bins' size: {amounts}", amounts=amounts)
        setting = f"streams.{guessed[0].id}.tonnes_per_week"
        yield Assumption(setting, text, "--tonnes-per-week, or wastehawk readings")
    unsized = [s for p in scenario.points for s in scenario.streams if is_unsized(scenario, p, s)]
    if unsized:
        text = tr(
            "Bins with no size: {count:,}, taken to hold {kg:g} kg a container",
            count=len(unsized),
            kg=unsized[0].bin_kg,
        )
        yield Assumption(f"streams.{unsized[0].id}.bin_kg", text, "--litres")


def _overflow(scenario: Scenario) -> Iterator[Assumption]:
    if scenario.max_overflow is not None and scenario.origins.get("max_overflow") == "assumed":
        text = tr(
            "Up to {percent:g}% of the waste may overflow", percent=100 * scenario.max_overflow
        )
        yield Assumption("max_overflow", text, "--max-overflow of simulate and schedule")


def _places(scenario: Scenario) -> Iterator[Assumption]:
    centre = centre_of(np.array([point.position for point in scenario.points]))
    if scenario.depots[0].position == centre:
        yield Assumption("depots", tr("The depot is at the centre of the sites"), "--depot")
    if any(station.position == centre for station in scenario.stations):
        yield Assumption("stations", tr("Stations are at the centre of the sites"), "--tip")
    if scenario.roads is None:
        yield Assumption("roads", tr("Distances are estimated, with no streets"), "--roads")


def _trucks(scenario: Scenario) -> Iterator[Assumption]:
    def assumed(field: str) -> dict[str, TruckType]:
        """Return the own types whose field is assumed, by its path."""
        own = {f"trucks.{t.id}.{field}": t for t in scenario.trucks if t.kind == "own"}
        return {path: t for path, t in own.items() if scenario.origins.get(path) == "assumed"}

    if found := assumed("count"):
        fleet = ", ".join(f"{truck.count} × {tr(truck.label)}" for truck in scenario.trucks)
        yield Assumption(next(iter(found)), tr("Trucks: {fleet}", fleet=fleet), "--truck")
    found = assumed("shifts")
    if shifts := [shift for truck in found.values() for shift in truck.shifts or ()]:
        hours = dict.fromkeys(f"{clock(s.start_min)}–{clock(s.end_min)}" for s in shifts)
        worked = [len({d for s in t.shifts for d in s.days}) for t in scenario.trucks if t.shifts]
        text = tr("Shifts: {hours}, {days} days a week", hours=", ".join(hours), days=_span(worked))
        yield Assumption(next(iter(found)), text, "--shift")
    if found := assumed("cost_per_hour"):
        text = tr(
            "A crew's wage: {wage} {currency} an hour",
            wage=_span([truck.cost_per_hour for truck in found.values()]),
            currency=scenario.currency,
        )
        yield Assumption(next(iter(found)), text, "--wage")
    if found := assumed("cost_per_km"):
        text = tr(
            "A truck costs {fixed} {currency} a day and {per_km} a km",
            fixed=_span([truck.fixed_cost for truck in found.values()]),
            per_km=_span([truck.cost_per_km for truck in found.values()]),
            currency=scenario.currency,
        )
        yield Assumption(next(iter(found)), text, "")
    for truck in scenario.trucks:
        path = f"trucks.{truck.id}.cost_per_hour"
        if truck.kind == "outsourced" and scenario.origins.get(path) == "assumed":
            text = tr(
                "{truck}: {wage} {currency} an hour and {per_km} a km",
                truck=tr(truck.label),
                wage=rounded(truck.cost_per_hour),
                per_km=rounded(truck.cost_per_km),
                currency=scenario.currency,
            )
            yield Assumption(path, text, "")
    if scenario.origins.get("lift_min") == "assumed":
        text = tr(
            "A stop takes {stop:g} min, and {lift:g} for each container",
            stop=scenario.service_min,
            lift=scenario.lift_min,
        )
        yield Assumption("lift_min", text, "")


def _span(values: Sequence[float]) -> str:
    """Write the least and the greatest of some values, or just one if they are alike."""
    return "–".join(dict.fromkeys([rounded(min(values)), rounded(max(values))]))
