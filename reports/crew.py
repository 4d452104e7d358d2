"""A truck's work shift by shift, with all that its crew needs on paper or on a phone."""

from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import count, groupby
from typing import NamedTuple

import numpy as np

from ..core.errors import InputError
from ..core.log import dates
from ..core.log.excerpt import Excerpt
from ..core.log.planned import PlanLog, PlannedRound
from ..core.log.records import DayLog, Leg, Truck
from ..core.model.amounts import assumed_streams
from ..core.model.generate import all_points
from ..core.model.geo import LonLat
from ..core.model.scenario import Scenario
from ..core.model.schema import Floats
from ..core.model.sites import Point
from ..core.model.travel import Travel
from ..core.text import MINUTES_A_DAY, clock, tr
from ..importing.tables.table import listing
from ..maps.roads.names import addresses
from .file_names import distinct_stems, safe_stem
from .lines import numbered_legs, tour_travel
from .rest_of_day import RestOfDay
from .stops import STOP_LABELS, TourStop, truck_stops

MAX_SHIFTS = 2000


class NoWorkError(InputError):
    """No crew works in the excerpt, so there is nothing to write."""


class ListedStop(NamedTuple):
    """A stop, in a crew's words."""

    stop: TourStop
    heading: str
    details: list[str]
    """Its name or its address, whichever the heading lacks; its containers; its hours."""
    notes: str
    way: list[str]
    """How to get there, a phrase for each turn."""
    line: Floats
    """The drive there."""


class Wording:
    """What a crew is told of a scenario's places."""

    def __init__(self, scenario: Scenario) -> None:
        self.points = {point.id: point for point in all_points(scenario)}
        self._addresses = addresses(scenario)
        self._streams = scenario.streams
        self.assumed = list(map(scenario.streams.index, assumed_streams(scenario)))
        """The streams whose amounts no log backs."""

    def words(self, stop: TourStop) -> tuple[str, list[str], str]:
        """Return a stop's heading, details and notes."""
        address = self._addresses.get(stop.place.id, "")
        if stop.kind in ("wait", "break", "breakdown"):
            until = tr(
                "{task} until {time}", task=tr(STOP_LABELS[stop.kind]), time=clock(stop.end_min)
            )
            return until, [], ""
        if stop.kind != "collect":
            task = tr("{task}: {place}", task=tr(STOP_LABELS[stop.kind]), place=stop.name)
            return task, [address] if address else [], ""
        heading, *details = dict.fromkeys(filter(None, [address, stop.name]))
        point = self.points.get(stop.place.id)
        if point is None:
            return heading, details, ""
        details += self._containers(point, stop)
        if point.window_min:
            opens, closes = map(clock, point.window_min)
            details.append(tr("open {opens} – {closes}", opens=opens, closes=closes))
        return heading, details, point.notes or ""

    def _containers(self, point: Point, stop: TourStop) -> Iterator[str]:
        for stream, kg in zip(self._streams, stop.kg or (), strict=False):
            if kg:
                containers = point.containers_of(stream.id)
                text = f"{containers.count} × {tr(stream.label)}"
                if containers.litres is None:
                    yield text
                elif containers.count == 1:
                    yield tr(
                        "{containers}, {litres:,.0f} L", containers=text, litres=containers.litres
                    )
                else:
                    yield tr(
                        "{containers}, {litres:,.0f} L in all",
                        containers=text,
                        litres=containers.litres,
                    )


def drive(travel: Travel, legs: Sequence[tuple[LonLat, LonLat]]) -> tuple[list[str], Floats]:
    """Return the way along some legs, in phrases and as a line."""
    from ..maps.roads.directions import directions
    from ..maps.roads.travel import RoadTravel

    line = np.concatenate([travel.path(*ends) for ends in legs])
    if not isinstance(travel, RoadTravel):
        return [], line
    return [phrase for ends in legs for phrase in directions(travel, *ends).words()], line


@dataclass(frozen=True, eq=False)
class CrewShift:
    """The tours of one shift, or of one day where a truck has no shifts."""

    log: DayLog
    index: int
    """Of the truck."""
    stops: list[TourStop]
    """Numbered from 1."""
    _legs: dict[int, tuple[float, list[Leg]]]
    _wording: Wording
    link: str | None = None
    """The address that opens it on a phone, on a real day."""
    edition: str = ""
    """Which of a real day's plans it is from."""

    @property
    def is_real(self) -> bool:
        return bool(self.edition)

    @property
    def truck(self) -> Truck:
        return self.log.trucks[self.index]

    @property
    def title(self) -> str:
        names = self.truck.name, *(r.name for r in self._rounds), tr(self.log.scenario.name)
        return " · ".join(dict.fromkeys(filter(None, names)))

    @property
    def file_stem(self) -> str:
        start_min = self.span_min[0]
        day = dates.day_index(start_min)
        when = self.log.scenario.date_of(day) or f"day-{day + 1}"
        time = clock(start_min).replace(":", "")
        return safe_stem(f"{when}_{time}_{self.truck.id}")

    @property
    def remarks(self) -> list[str]:
        """Return what the crew should know before it sets off."""
        of_rounds = [remark for round_ in self._rounds for remark in round_.remarks]
        return [self.edition, *of_rounds] if self.is_real else of_rounds

    @cached_property
    def _rounds(self) -> list[PlannedRound]:
        """Return the fixed rounds that it drives, if it is a plan."""
        if not isinstance(self.log, PlanLog):
            return []
        key = self.index, self.span_min[0]
        return [round_ for round_ in self.log.rounds if (round_.truck, round_.start_min) == key]

    @property
    def span_min(self) -> tuple[float, float]:
        first, last = self.stops[0], self.stops[-1]
        return first.duty[1:] if first.duty else (first.start_min, last.end_min)

    @property
    def when(self) -> str:
        scenario = self.log.scenario
        start, end = self.span_min
        day = dates.day_index(start)
        hours = f"{clock(start)} – {clock(end)}"
        if not (dates.has_several_days(scenario) or dates.has_weekdays(scenario)):
            return hours
        name = dates.day_name(scenario, day)
        date = scenario.date_of(day)
        name = tr("{day} {year}", day=name, year=date.year) if date else name
        return tr("{day}, {time}", day=name, time=hours)

    @property
    def figures(self) -> list[str]:
        collections = [stop.kg or () for stop in self.stops if stop.number]
        collected = tr("Expected") if self._rounds or self.is_real else tr("Collected")
        if any(kg[stream] for kg in collections for stream in self._wording.assumed):
            collected = tr("{label} (assumed)", label=collected)
        return [
            f"{tr('Stops')} {len(collections):,}",
            f"{collected} {tr('{kg:,.0f} kg', kg=sum(map(sum, collections)))}",
            f"{tr('Driven')} {tr('{km:,.1f} km', km=sum(stop.km for stop in self.stops))}",
        ]

    @cached_property
    def calls(self) -> list[ListedStop]:
        calls = []
        for tour, stops in groupby(self.stops, lambda stop: stop.tour):
            start_min = self._legs[tour][0]
            waiting = deque(self._legs[tour][1])
            for stop in stops:
                legs = []
                while waiting and waiting[0].end_min <= stop.start_min + 1e-6:
                    legs.append(waiting.popleft())
                calls.append(self._listed(stop, legs, start_min))
        return calls

    def _listed(self, stop: TourStop, legs: list[Leg], start_min: float) -> ListedStop:
        travel = tour_travel(self.log, self.index, start_min)
        places = self.log.places
        ends = [(places[x.origin].position, places[x.destination].position) for x in legs]
        heading, details, notes = self._wording.words(stop)
        if stop.kind == "collect":
            details += self._usual_dates(stop.place.id)
        way, line = drive(travel, ends) if ends else ([], np.array([stop.place.position]))
        return ListedStop(stop, heading, details, notes, way, line)

    def _usual_dates(self, point: str) -> list[str]:
        """Say from which dates a site's calls were moved here, as after a day off."""
        moved = (pair for round_ in self._rounds for pair in round_.usual_dates.items())
        usual = sorted({on for call, on in moved if call.point == point})
        return [tr("Moved from {date}", date=dates.date_name(on)) for on in usual]


def stops_left_out(excerpt: Excerpt) -> list[str]:
    """Warn of the stops that the simulated crews did not make, and the papers lack."""
    if isinstance(excerpt, RestOfDay):
        return []
    log = excerpt.log
    left = [
        log.places[decision.place].name
        for decision in log.decisions
        if decision.kind == "left" and decision.place is not None
        if excerpt.covers(decision.at_min) and excerpt.truck in (None, decision.truck)
    ]
    if not left:
        return []
    text = tr(
        "Stops that the simulated crews had to leave are missing from these papers ({count:,}): "
        "{names}."
    )
    return [text.format(count=len(left), names=listing(list(dict.fromkeys(left))))]


def left_lines(excerpt: Excerpt) -> list[str]:
    """Name each site of a real day that is due and on no route, with the reason."""
    if not isinstance(excerpt, RestOfDay):
        return []
    return [f"{place.name}: {stop.reason}" for place, stop in excerpt.left]


def file_stems(shifts: list[CrewShift]) -> list[str]:
    """Name a file for each shift, all differently."""
    return distinct_stems(shift.file_stem for shift in shifts)


def crew_shifts(excerpt: Excerpt) -> list[CrewShift]:
    """Return an excerpt's shifts with work, by day and then by truck, or raise `InputError`."""
    log = excerpt.log
    shifts = []
    wording = Wording(log.scenario)
    for truck, part in excerpt.by_truck().items():
        legs = {number: (tour.start_min, some) for number, tour, some in numbered_legs(part)}

        def shift_of(stop: TourStop, legs: dict[int, tuple[float, list[Leg]]] = legs) -> object:
            return stop.duty or (legs[stop.tour][0] - log.start_min) // MINUTES_A_DAY

        for _, stops in groupby(truck_stops(part), shift_of):
            numbers = count(1)
            renumbered = [replace(s, number=next(numbers)) if s.number else s for s in stops]
            shifts.append(CrewShift(log, truck, renumbered, legs, wording))
    if not shifts and isinstance(excerpt, RestOfDay):
        raise NoWorkError(tr("No stops are still to make, so there are no papers for crews."))
    if not shifts:
        raise NoWorkError(tr("No truck is on the road then. Choose another truck or time range."))
    if len(shifts) > MAX_SHIFTS:
        fault = tr(
            "{count:,} shifts are above the limit of {limit:,}. Choose a shorter time range."
        )
        raise InputError(fault.format(count=len(shifts), limit=MAX_SHIFTS))
    if isinstance(excerpt, RestOfDay):
        shifts = [_on_a_real_day(shift, excerpt) for shift in shifts]
    return sorted(shifts, key=lambda shift: dates.day_index(shift.span_min[0]))


def _on_a_real_day(shift: CrewShift, rest: RestOfDay) -> CrewShift:
    link = rest.link_of(shift.truck.id, shift.stops[0].start_min)
    return replace(shift, link=link, edition=rest.edition)
