"""The rounds of some dates, timed on the waste that is expected. Nothing in it is drawn at random.

A simulated crew gives up stops when it runs late. Here a round is followed to its end, and one
that breaks a rule gets a remark.
"""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Sequence
from datetime import date, timedelta
from enum import Enum, auto

import numpy as np

from ..log.planned import Omission, PlanLog, PlannedRound
from ..log.records import Duty, Hold, HoldReason, Leg, Records, Tour, Visit
from ..log.waste import Curves, Waste
from ..model.problem import Break, Problem
from ..model.rounds import Call, Schedule
from ..model.scenario import Scenario
from ..model.schema import Floats
from ..model.travel import Travel
from ..progress import Progress, counted
from ..solvers import routes
from ..solvers.encode import make_instance
from ..text import MINUTES_A_DAY, clock, tr
from .dated import dated_rounds
from .filling import LONGEST_GAP_DAYS
from .hosts import DatedRound
from .problems import CrewDay, Offer, Strictness, make_problem
from .timetable import keeping_times, minutes_until
from .work import Drive, Work, work_of

_SHORTEST_WAIT_MIN = 0.5
_LEAST_KG = 1e-3
"""The papers list only the bins that give something, and an empty one is still to be visited."""


class _Rules(Enum):
    """Which rules a round is held to. The first with which it can be driven are used."""

    ALL = auto()
    LOADS_AND_BREAKS = auto()
    LOADS = auto()


def plan_log(
    scenario: Scenario,
    travel: Travel,
    first: date | None,
    days: int,
    *,
    is_timed: bool,
    progress: Progress | None = None,
) -> PlanLog:
    """Return the saved rounds of so many days from `first`, or else from the first simulated day.

    Unless it `is_timed`, the log only lists the rounds, and has no tours.
    """
    schedule = scenario.schedule
    assert schedule is not None
    work = work_of(scenario, travel)
    first_date = first or scenario.start_date or schedule.monday
    looks_back = timedelta(LONGEST_GAP_DAYS if is_timed else 0)
    last_date = first_date + timedelta(days - 1)
    dated = dated_rounds(scenario, schedule, travel, first_date - looks_back, last_date)

    writer = _PlanWriter(work, schedule, dated.rounds, first_date)
    writer.omissions += (Omission(lost.on, lost.round.truck, lost.reason) for lost in dated.lost)
    writer.add([each for each in dated.rounds if each.on >= first_date], is_timed, progress)
    return writer.log(_moved_to(scenario, first, days), days)


def _moved_to(scenario: Scenario, first: date | None, days: int) -> Scenario:
    """Return the scenario over the plan's days. Streets stay closed on the same dates."""
    if first is None:
        return scenario.model_copy(update={"days": days - scenario.warmup_days})
    later = (first - (scenario.start_date or first)).days
    closures = []
    for closure in scenario.driving.closures:
        if closure.days is None:
            closures.append(closure)
        elif closure.days[1] > later:
            moved = max(1, closure.days[0] - later), closure.days[1] - later
            closures.append(closure.model_copy(update={"days": moved}))
    driving = scenario.driving.replace(closures=closures)
    changes = {"first_day": first, "days": days, "warmup_days": 0, "driving": driving}
    return scenario.model_copy(update=changes)


def _remarks(rules: _Rules, finish_min: float, shift_end_min: float, over_km: float) -> list[str]:
    """Say what is amiss with a round that keeps only these rules."""
    remarks = []
    is_too_far = rules is not _Rules.ALL and over_km > 0
    if is_too_far:
        words = tr("The round is {km:,.1f} km longer than the truck's range.")
        remarks.append(words.format(km=max(0.1, over_km)))
    if rules is not _Rules.ALL and finish_min > shift_end_min:
        words = tr("The shift ends at {end}, and the round is expected to take until {finish}.")
        remarks.append(words.format(end=clock(shift_end_min), finish=clock(finish_min)))
    elif rules is _Rules.LOADS_AND_BREAKS and not is_too_far:
        remarks.append(tr("The round misses an access window, a station's hours or a time limit."))
    if rules is _Rules.LOADS:
        remarks.append(tr("No break fits between the stops, so the times allow for none."))
    return remarks


class _PlanWriter:
    """Writes one dated round after another into a log."""

    def __init__(
        self, work: Work, schedule: Schedule, dated: Iterable[DatedRound], first_date: date
    ) -> None:
        self._work = work
        self._cycle_days = schedule.days
        self._first_date = first_date
        self._dates_of: dict[int, list[date]] = defaultdict(list)
        """By job, the date of each of its visits, in order."""
        for each in dated:
            for job in self._work.jobs_of(each.round.calls):
                self._dates_of[job].append(each.on)
        self._records = Records()
        self._duties: dict[tuple[int, float], Duty] = {}
        """By truck and start, as is `_breaks_taken`. One that is overrun ends late."""
        self._breaks_taken: dict[tuple[int, float], list[Break]] = defaultdict(list)
        self._home_min: dict[int, float] = {}
        """By truck, when its last tour ended."""
        self._rounds: list[PlannedRound] = []
        self.omissions: list[Omission] = []

    def add(self, rounds: list[DatedRound], is_timed: bool, progress: Progress | None) -> None:
        """Add rounds in the order in which they are due."""
        crewed = []
        for dated in rounds:
            if duty := self._duty_of(dated):
                crewed.append((dated, duty))
            else:
                words = tr("{round} is not driven: {truck} has no shift that day.")
                self._omit(dated, words.format(round=dated.round.name, truck=dated.round.truck))
        crewed.sort(key=lambda pair: self._due_min(*pair))
        for dated, duty in counted(crewed, progress):
            calls, remarks = self._possible_calls(dated, duty)
            if not calls:
                continue
            if is_timed:
                remarks += self._drive(dated, duty, calls)
            planned = PlannedRound(
                name=dated.round.name,
                truck=self._work.crews[duty.crew].number,
                start_min=self._shift_min(dated, duty)[0],
                calls=calls,
                usual_dates=dict(dated.made_up),
                remarks=tuple(remarks),
            )
            self._rounds.append(planned)

    def log(self, scenario: Scenario, days: int) -> PlanLog:
        city = self._work.city
        records = self._records
        nothing_kg = np.zeros((2, city.point_count, len(scenario.streams)))
        no_waste = Curves(np.array([0.0, days * MINUTES_A_DAY]), nothing_kg)
        return PlanLog(
            scenario=scenario,
            places=tuple(city.places),
            trucks=tuple(city.trucks),
            turns=tuple(range(len(city.trucks))),
            duties=tuple(self._duties.values()),
            waste=Waste(nothing_kg[0], no_waste, no_waste, nothing_kg[..., 0]),
            end_min=max([days * MINUTES_A_DAY - 1, *(d.end_min for d in self._duties.values())]),
            complete=True,
            requests=(),
            decisions=(),
            searches=(),
            itineraries=(),
            tours=tuple(records.tours),
            legs=tuple(records.legs),
            services=tuple(records.services),
            unloads=tuple(records.unloads),
            holds=tuple(records.holds),
            charges=(),
            first_date=self._first_date,
            rounds=tuple(self._rounds),
            omissions=tuple(each for each in self.omissions if each.on >= self._first_date),
        )

    def _omit(self, dated: DatedRound, words: str) -> None:
        self.omissions.append(Omission(dated.on, dated.round.truck, words))

    def _duty_of(self, dated: DatedRound) -> CrewDay | None:
        """Return a round's shift. One that is moved on whole keeps the hours of its usual day."""
        round_ = dated.round
        for day in (round_.day, dated.on.weekday()):
            crew = self._work.crew_of(round_.truck, day, round_.start_min)
            if crew is not None:
                return CrewDay(crew, day % 7)
        return None

    def _possible_calls(
        self, dated: DatedRound, duty: CrewDay
    ) -> tuple[tuple[Call, ...], list[str]]:
        """Return the calls that the crew can make, and a remark on any others."""
        work = self._work
        calls = []
        gone = []
        unfit = []
        for call in dated.round.calls:
            jobs = work.jobs_of([call])
            if not jobs:
                gone.append(call.point)
            elif all(work.can_serve(work.crews[duty.crew], job) for job in jobs):
                calls.append(call)
            else:
                unfit.append(work.point(jobs[0]).label)
        remarks = []
        for words, sites in (
            (tr("{round} leaves out sites or bins that are gone: {sites}."), gone),
            (tr("{round} leaves out sites that its truck cannot serve: {sites}."), unfit),
        ):
            if sites:
                remarks.append(words.format(round=dated.round.name, sites=", ".join(sites)))
                self._omit(dated, remarks[-1])
        return tuple(calls), remarks

    def _expected_kg(self, job: int, on: date) -> float:
        """Return what gathers since the last day with a visit. A day's visits share it equally."""
        dates = self._dates_of[job]
        earlier = bisect_left(dates, on)
        since_days = (on - dates[earlier - 1]).days if earlier else self._cycle_days
        since_days = min(since_days, LONGEST_GAP_DAYS)
        weekday_before = (on.weekday() - since_days) % 7
        kg = self._work.filling.kg[self._work.bins(job), weekday_before, since_days].sum()
        return float(kg) / dates.count(on)

    def _drive(self, dated: DatedRound, duty: CrewDay, calls: tuple[Call, ...]) -> list[str]:
        """Write a round's tour, with its unloads and breaks, and return the remarks on it."""
        jobs = self._work.jobs_of(calls)
        order = range(len(jobs))
        for rules in _Rules:
            problem = self._problem(dated, duty, calls, rules)
            instance = make_instance(problem)
            if route := routes.with_unloads(instance, 0, order):
                break
        else:
            route = routes.finished(instance, 0, order)

        # The route rules know a skip by the room that it takes, which is more than it weighs.
        expected_kg = np.maximum([self._expected_kg(job, dated.on) for job in jobs], _LEAST_KG)
        kg = instance.kg * np.minimum(expected_kg / instance.kg.sum(axis=1), 1)[:, None]

        truck = self._work.crews[duty.crew].number
        later_min = self._later_min(dated, duty)
        tour = _TourWriter(self._work, self._records, duty, problem.vehicles[0].breaks, later_min)
        finish_min = self._home_min[truck] = tour.write(route, jobs, kg)
        start_min, end_min = self._shift_min(dated, duty)
        self._duties[truck, start_min] = Duty(truck, start_min, max(end_min, finish_min))
        self._breaks_taken[truck, start_min] += tour.breaks_taken
        over_km = route.legs_km.sum() - self._work.crews[duty.crew].truck.type.range_km
        return _remarks(rules, finish_min, end_min, over_km)

    def _problem(
        self, dated: DatedRound, duty: CrewDay, calls: tuple[Call, ...], rules: _Rules
    ) -> Problem:
        """Return a round as a problem. Its truck may have driven another in the same shift."""
        work = self._work
        jobs = work.jobs_of(calls)
        expected_kg = {job: np.array([self._expected_kg(job, dated.on)]) for job in jobs}
        offers = {job: [Offer((duty.day,), kg)] for job, kg in expected_kg.items()}
        strictness = Strictness.WHOLE if rules is _Rules.ALL else Strictness.ANY
        problem = make_problem(work, [duty], offers, strictness)
        problem = keeping_times(work, problem, Drive(duty.crew, duty.day, jobs), calls)

        (vehicle,) = problem.vehicles
        truck = work.crews[duty.crew].number
        free_min = max(self._due_min(dated, duty), self._home_min.get(truck, 0.0))
        ready_min = free_min - self._later_min(dated, duty)
        taken = self._breaks_taken[truck, self._shift_min(dated, duty)[0]]
        breaks = tuple(rest for rest in vehicle.breaks if rest not in taken)
        # With no end to its shift, a truck would set off late to be spared its break.
        leaves_by_min = vehicle.leaves_by_min or (None if rules is _Rules.ALL else ready_min)
        changes = {
            "ready_min": ready_min,
            "leaves_by_min": leaves_by_min and max(leaves_by_min, ready_min),
            "breaks": () if rules is _Rules.LOADS else breaks,
        }
        return problem.model_copy(update={"vehicles": (vehicle.model_copy(update=changes),)})

    def _later_min(self, dated: DatedRound, duty: CrewDay) -> float:
        """Return what turns a problem's times, which count from a Monday, into the log's."""
        return ((dated.on - self._first_date).days - duty.day) * MINUTES_A_DAY

    def _shift_min(self, dated: DatedRound, duty: CrewDay) -> tuple[float, float]:
        """Return when a round's shift begins and ends."""
        shift = self._work.crews[duty.crew].shifts[duty.day]
        midnight_min = (dated.on - self._first_date).days * MINUTES_A_DAY
        return midnight_min + shift.start_min, midnight_min + shift.until_min

    def _due_min(self, dated: DatedRound, duty: CrewDay) -> float:
        """Return the round's own time, or the start of its shift if that is outside it."""
        start_min, end_min = self._shift_min(dated, duty)
        own_min = start_min + minutes_until(dated.round.start_min, start_min)
        return own_min if own_min < end_min else start_min


class _TourWriter:
    """Turns one timed route into the legs, visits and holds of a log."""

    def __init__(
        self, work: Work, records: Records, duty: CrewDay, breaks: Sequence[Break], later_min: float
    ) -> None:
        self._city = work.city
        self._records = records
        self._crew = crew = work.crews[duty.crew]
        self._profile = work.city.profiles.all[work.profile(crew)]
        self._later_min = later_min
        """From the route's times to the log's."""
        self._breaks = breaks
        self.breaks_taken: list[Break] = []
        self._place = crew.truck.start
        self._now_min = 0.0
        self._load_kg = np.zeros(len(work.scenario.streams))

    def write(self, route: routes.Schedule, jobs: Sequence[int], kg: Floats) -> float:
        """Write the tour, and return when it ends. The route's nodes are `jobs`, then stations."""
        city = self._city
        stops = [*jobs, *city.stations]
        self._now_min = depart_min = route.timing.depart_min + self._later_min
        for done, (node, times) in enumerate(zip(route.nodes, route.times, strict=False)):
            stop = stops[node]
            self._take_breaks(route.timing, done)
            self._drive_to(city.place_of[stop], times["arrival_min"])
            begin_min = float(times["begin_min"]) + self._later_min
            self._wait(begin_min, "window" if city.is_job(stop) else "station_closed")
            if city.is_job(stop):
                self._load_kg = self._load_kg + kg[node]
                self._records.services.append(self._visit(kg[node], city.stay_min[stop]))
            else:
                unloaded_kg = self._load_kg * city.accepts[stop]
                self._load_kg = self._load_kg - unloaded_kg
                self._records.unloads.append(self._visit(unloaded_kg, city.stay_min[stop]))
        self._take_breaks(route.timing, len(route.nodes))
        self._drive_to(self._crew.truck.end, route.finish_min)
        self._records.tours.append(Tour(self._crew.number, depart_min, self._now_min))
        return self._now_min

    def _take_breaks(self, timing: routes.Timing, stops_done: int) -> None:
        for rest, after in zip(self._breaks, timing.breaks_after, strict=True):
            if after == stops_done:
                self._wait(rest.window_min[0] + self._later_min, "early")
                self._hold(self._now_min + rest.duration_min, "break")
                self.breaks_taken.append(rest)

    def _drive_to(self, place: int, arrival_min: float) -> None:
        km = float(self._profile.legs(self._place, place).km)
        end_min = max(self._now_min, float(arrival_min) + self._later_min)
        leg = Leg(self._crew.number, self._now_min, end_min, self._place, place, km)
        self._records.legs.append(leg)
        self._place = place
        self._now_min = end_min

    def _wait(self, until_min: float, reason: HoldReason) -> None:
        """Stand until a time. A moment's wait is not worth a line on a sheet."""
        if until_min > self._now_min + _SHORTEST_WAIT_MIN:
            self._hold(until_min, reason)
        self._now_min = max(self._now_min, until_min)

    def _hold(self, until_min: float, reason: HoldReason) -> None:
        hold = Hold(self._crew.number, self._now_min, until_min, self._place, reason)
        self._records.holds.append(hold)
        self._now_min = until_min

    def _visit(self, kg: Floats, minutes: float) -> Visit:
        start_min = self._now_min
        self._now_min += float(minutes)
        moved, aboard = tuple(kg.tolist()), tuple(self._load_kg.tolist())
        return Visit(self._crew.number, start_min, self._now_min, self._place, moved, aboard)
