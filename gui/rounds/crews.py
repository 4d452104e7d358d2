"""A crew is one truck on one shift."""

from collections.abc import Collection
from typing import NamedTuple

from ...core.model.generate import all_points
from ...core.model.rounds import Round
from ...core.model.scenario import Scenario, bin_capacities
from ...core.model.weekdays import WEEKDAYS
from ...core.text import clock, tr
from ..kit.controls import Choice


class TruckShift(NamedTuple):
    truck: str
    start_min: float


def crew_of(round_: Round) -> TruckShift:
    return TruckShift(round_.truck, round_.start_min)


def streams_of(round_: Round) -> frozenset[str]:
    return frozenset(stream for call in round_.calls for stream in call.streams)


def streams_at(scenario: Scenario, sites: Collection[str]) -> list[str]:
    """Return the streams of which some of these sites have a bin."""
    wanted = set(sites)
    sizes = [bin_capacities(scenario, p) for p in all_points(scenario) if p.id in wanted]
    return [stream.id for i, stream in enumerate(scenario.streams) if any(kg[i] for kg in sizes)]


def stream_choice(scenario: Scenario, sites: Collection[str], first: str | None) -> Choice:
    """Offer all the streams of some sites, and each one if they have several."""
    present = streams_at(scenario, sites)
    names = {s.id: tr(s.label) for s in scenario.streams if s.id in present and len(present) > 1}
    return Choice({None: tr("All streams"), **names}, first)


def crew_name(scenario: Scenario, crew: TruckShift) -> str:
    """Name a crew by its truck, and by its shift where the truck has several."""
    type_id, _, number = crew.truck.rpartition("-")
    kind = next((kind for kind in scenario.trucks if kind.id == type_id), None)
    if kind is None:
        return crew.truck
    name = f"{tr(kind.label)} {number}"
    starts = {shift.start_min for shift in kind.shifts}
    return f"{name}, {clock(crew.start_min)}" if len(starts) > 1 else name


def crews_on_duty(scenario: Scenario, day: int, streams: Collection[str]) -> list[TruckShift]:
    """Return the crews that have a shift on a day of the cycle, and a truck for the `streams`."""
    return [
        TruckShift(f"{kind.id}-{number}", shift.start_min)
        for kind in scenario.trucks
        if kind.kind in scenario.truck_kinds and kind.carries(streams)
        for number in range(1, kind.count_for(scenario.point_count) + 1)
        for shift in kind.shifts
        if WEEKDAYS[day % 7] in shift.days
    ]
