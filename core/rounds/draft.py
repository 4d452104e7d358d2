"""Rounds under the planner's hands: visits are taken off them, and put where they add least."""

import copy
import math
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple, Self

import numpy as np

from ..model.geo import detour_km
from ..model.rounds import Call, Round, Schedule
from ..model.schema import Floats
from .assess import figures_of
from .handling import Handling, Span, handling_of, open_minutes
from .locks import Duty, Locks, joined
from .work import Drive, RoundFigures, Work

_RESERVE = 0.04
"""The share of a shift that is kept free when a crew is chosen, since minutes are estimated. So is
one trip to a station, which any visit may be the one to cause."""
_NEAREST_TRIED = 4
_OTHERS_TRIED = 8
"""Places spread over a round, in case access hours rule out the nearest."""


@dataclass(eq=False)
class DraftRound:
    round: Round
    """As it was, or empty if it is new."""
    crew: int | None
    """None if its truck or its shift is gone."""
    calls: list[Call]
    minutes: float
    """As assessed, with an estimate for each change since."""


class Visit(NamedTuple):
    job: int
    on: DraftRound


class Bid(NamedTuple):
    """What a visit would add to a crew's day. The least is the best."""

    overrun_min: float
    cost: float
    crew: int


class Draft:
    def __init__(self, work: Work, schedule: Schedule) -> None:
        self.work = work
        self.locks = Locks(work, schedule, schedule.weeks)
        self.days = work.days_in(schedule)
        self.cycle_days = schedule.days
        self._schedule = schedule
        self._handlings: dict[str, Handling] = {}
        self._open_min: dict[tuple[int, Span], Floats] = {}
        self._all_jobs = np.arange(len(work.daily_kg))
        self._rounds = [self._as_it_is(round_) for round_ in schedule.rounds]

    def copy(self) -> Self:
        """Return a draft in which a change can be tried."""
        other = copy.copy(self)
        other.days = dict(self.days)
        other._rounds = [replace(each, calls=list(each.calls)) for each in self._rounds]
        return other

    def schedule(self) -> Schedule:
        """Return the rounds as they stand. One with no call left is dropped."""
        rounds = [each.round.replace(calls=each.calls) for each in self._rounds if each.calls]
        return self._schedule.replace(rounds=sorted(rounds, key=lambda round_: round_.day))

    def visits(self, jobs: Iterable[int]) -> list[Visit]:
        """Return the visits to some jobs, round by round in the order of driving."""
        wanted = set(jobs)
        points = {self.work.point(job).id for job in wanted}
        return [
            Visit(job, each)
            for each in self._rounds
            for job in self.work.jobs_of(call for call in each.calls if call.point in points)
            if job in wanted
        ]

    def can_serve(self, job: int, crew: int, day: int) -> bool:
        """Tell whether a crew works on a day, with a truck for a job and in its access hours."""
        shift = self.work.crews[crew].shifts.get(day % 7)
        if not (shift and self.work.can_serve(self.work.crews[crew], job)):
            return False
        key = day % 7, (shift.start_min, shift.until_min)
        if key not in self._open_min:
            self._open_min[key] = open_minutes(self.work.city, self._all_jobs, *key)
        return bool(self._open_min[key][job] > 0)

    def may_serve(self, job: int, crew: int, day: int) -> bool:
        """Tell whether it can, and the locks allow it too."""
        is_free = (crew, day) not in self.locks.taken and self.locks.may_drive(job, crew, day)
        return is_free and self.can_serve(job, crew, day)

    def is_empty(self, crew: int, day: int) -> bool:
        return not self._round_of(crew, day).calls

    def spare_min(self, crew: int, day: int) -> float:
        """Estimate the time that a crew has for more visits. It is below 0 if there is none."""
        allowed_min = (1 - _RESERVE) * self.work.crews[crew].allowed_min(day % 7)
        return allowed_min - self._handling(crew).trip_min - self._round_of(crew, day).minutes

    def faulty(self, jobs: Iterable[int]) -> set[Duty]:
        """Return the duties that visit some jobs, and cannot be finished."""
        return {
            (on.crew, on.round.day)
            for on in {visit.on for visit in self.visits(jobs)}
            if on.crew is not None and self._figures(on.crew, on.round.day, on.calls).fault
        }

    def take(self, visit: Visit) -> Call:
        """Take a visit off its round, and return it as a call. The site's other bins stay."""
        job, source = visit
        point, streams = self.work.point(job).id, self.work.streams(job)
        taken = next(c for c in source.calls if c.point == point and set(c.streams) & set(streams))
        calls = []
        for call in source.calls:
            if call.point != point:
                calls.append(call)
            elif others := [stream for stream in call.streams if stream not in streams]:
                calls.append(call.replace(streams=others))
        source.calls = calls
        if source.crew is not None and self.work.can_serve(self.work.crews[source.crew], job):
            source.minutes -= self._added(job, source.crew, source)[0]
        self.days[job] = tuple(day for day in self.days[job] if day != source.round.day)
        return taken.replace(streams=streams)

    def put(self, job: int, crew: int, day: int, last: Call | None = None) -> None:
        """Put a visit at its best place in a crew's round, or else this call `last` in it."""
        target = self._round_of(crew, day)
        self.days[job] = joined(self.days.get(job, ()), (day,))
        target.minutes += self._added(job, crew, target)[0]
        if last:
            target.calls.append(last)
        else:
            target.calls.insert(self._best_place(job, crew, target), *self.work.calls([job]))

    def best_bid(self, job: int, day: int, barred: Collection[Duty] = ()) -> Bid | None:
        """Return the cheapest crew that has time, or the least overrun. It keeps to the locks."""
        crews = [crew for crew in range(len(self.work.crews)) if (crew, day) not in barred]
        bids = (self._bid(job, crew, day) for crew in crews if self.may_serve(job, crew, day))
        return min(bids, default=None)

    def _as_it_is(self, round_: Round) -> DraftRound:
        crew = self.work.crew_of(round_.truck, round_.day, round_.start_min)
        hours = 0.0 if crew is None else self._figures(crew, round_.day, round_.calls).hours
        return DraftRound(round_, crew, list(round_.calls), 60 * hours)

    def _figures(self, crew: int, day: int, calls: Sequence[Call]) -> RoundFigures:
        drive = Drive(crew, day, self.work.jobs_of(calls))
        timed = tuple(call for call in calls if call.time_min is not None)
        return figures_of(self.work, self._schedule, self.days, drive, timed)

    def _round_of(self, crew: int, day: int) -> DraftRound:
        """Return a crew's round on a day. It gets an empty one if it has none."""
        for each in self._rounds:
            if each.crew == crew and each.round.day == day:
                return each
        (round_,) = self.work.rounds([Drive(crew, day, ())])
        self._rounds.append(DraftRound(round_, crew, [], 0.0))
        return self._rounds[-1]

    def _bid(self, job: int, crew: int, day: int) -> Bid:
        minutes, cost = self._added(job, crew, self._round_of(crew, day))
        return Bid(max(0.0, minutes - self.spare_min(crew, day)), cost, crew)

    def _added(self, job: int, crew: int, target: DraftRound) -> tuple[float, float]:
        """Estimate the minutes and the money that a visit adds to a round."""
        work, handling = self.work, self._handling(crew)
        visits = max(1, len(self.days.get(job, ())))
        kg = self.cycle_days * work.daily_kg[job].sum() / visits
        drive_min = 60 * self._detours_km(job, crew, target).min() / work.scenario.travel.speed_kmh
        minutes = handling.stay_min[job] + drive_min + handling.haul_min_per_kg[job] * kg
        cost = handling.stay_min[job] * handling.wage_per_min + handling.haul_cost_per_kg[job] * kg
        cost += drive_min * handling.cost_per_min_driven
        if not target.calls:
            shift = work.crews[crew].shifts[target.round.day % 7]
            break_min = sum(rest.duration_min for rest in shift.breaks)
            minutes += break_min + handling.trip_min
            cost += handling.tour_cost(break_min)
        return float(minutes), float(cost)

    def _handling(self, number: int) -> Handling:
        work, crew = self.work, self.work.crews[number]
        if crew.truck.type.id not in self._handlings:
            profile = work.city.profiles.all[work.profile(crew)]
            found = handling_of(work.city, crew.number, profile, self._all_jobs, work.daily_kg)
            self._handlings[crew.truck.type.id] = found
        return self._handlings[crew.truck.type.id]

    def _detours_km(self, job: int, number: int, target: DraftRound) -> Floats:
        """Return what a visit adds before each of a round's calls, and after the last."""
        city, crew = self.work.city, self.work.crews[number]
        stops = [city.index.get(call.point, crew.truck.start) for call in target.calls]
        before, after = [crew.truck.start, *stops], [*stops, crew.truck.end]
        legs = city.profiles.all[self.work.profile(crew)].legs
        return detour_km(lambda a, b: legs(a, b).km, before, city.place_of[job], after)

    def _best_place(self, job: int, crew: int, target: DraftRound) -> int:
        """Return the place with the least detour, of those that keep a site's access hours."""
        nearest_first = np.argsort(self._detours_km(job, crew, target), kind="stable").tolist()
        if not self.work.point(job).window_min:
            return nearest_first[0]
        step = math.ceil(len(nearest_first) / _OTHERS_TRIED)
        spread = [p for p in nearest_first if p % step == 0 or p == len(target.calls)]
        places = dict.fromkeys([*nearest_first[:_NEAREST_TRIED], *spread])
        return next((p for p in places if self._fits(job, crew, target, p)), nearest_first[0])

    def _fits(self, job: int, crew: int, target: DraftRound, place: int) -> bool:
        calls = [*target.calls[:place], *self.work.calls([job]), *target.calls[place:]]
        return not self._figures(crew, target.round.day, calls).fault
