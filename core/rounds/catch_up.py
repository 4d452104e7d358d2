"""Fitting the calls of a round that cannot be driven into the days around it.

Each call goes to the nearest date on which a crew can make it within its shift, and there to the
place at which it costs least. The crews' own calls keep their order.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from datetime import date, timedelta
from typing import NamedTuple

import numpy as np

from ..day.calendar import usual_date
from ..model.frozen import FrozenDict
from ..model.rounds import MAX_WEEKS, Call, Round
from ..solvers import routes
from ..solvers.encode import make_instance
from .problems import CrewDay, Offer, make_problem
from .timetable import keeping_times
from .work import Drive, Work

REACH_DAYS = 6
_DAYS_LATER = (0, 1, -1, 2, -2, 3, -3, 4, 5, REACH_DAYS)
"""The dates that are tried, in order. Late comes before early, when a bin may not be put out."""
_PLACES_TRIED = 3
_LONGEST_GAP = timedelta(7 * MAX_WEEKS)


class DatedRound(NamedTuple):
    """A round as it is driven on a date. It keeps the hours of its `day` of the cycle."""

    on: date
    round: Round
    made_up: Mapping[Call, date] = FrozenDict()
    """The usual date of each call that is here because of a day off or a truck that is off."""


class CatchUp:
    """Some weeks' rounds, into which calls are fitted. Earlier dates must be placed first."""

    def __init__(self, work: Work, rounds: Iterable[DatedRound]) -> None:
        self._work = work
        self._rounds: dict[date, list[DatedRound]] = defaultdict(list)
        self._visits: dict[int, set[date]] = defaultdict(set)
        for dated in rounds:
            self._rounds[dated.on].append(dated)
            for job in work.jobs_of(dated.round.calls):
                self._visits[job].add(dated.on)

    def rounds(self) -> list[DatedRound]:
        return [dated for own in self._rounds.values() for dated in own]

    def place(self, usual: date, round_: Round) -> list[Call]:
        """Fit in a round's calls, and return those for which there is no room.

        A call needs no making up if its site is emptied anyway on the working days on either side.
        """
        waiting = _calls_by_job(self._work, round_.calls)
        dates = {job: self._dates_for(job, usual) for job in waiting}
        for on in (usual + timedelta(days) for days in _DAYS_LATER):
            offered = {job: call for job, call in waiting.items() if on in dates[job]}
            for job in self._place_on(on, offered, usual, round_):
                del waiting[job]
        return [call for job, call in waiting.items() if dates[job]]

    def _dates_for(self, job: int, usual: date) -> set[date]:
        """Return the working days within reach that lie between a job's other visits."""
        visits = self._visits[job]
        before = max((on for on in visits if on <= usual), default=date.min)
        after = min((on for on in visits if on > usual), default=date.max)
        first_day = self._work.scenario.start_date
        if first_day and usual >= first_day:
            before = max(before, first_day - timedelta(1))
        near = (usual + timedelta(days) for days in _DAYS_LATER)
        between = {on for on in near if before < on < after}
        working = {on for on in between if self._is_worked(on, job)}
        is_covered = before >= usual - timedelta(REACH_DAYS) and after != date.max
        return working if working or is_covered else between

    def _is_worked(self, on: date, job: int) -> bool:
        """Tell whether a job's type of truck has a shift on a date, be those trucks off or not."""
        work = self._work
        usual = usual_date(work.scenario, on)
        if usual is None:
            return False
        return any(usual.weekday() in c.shifts and work.can_serve(c, job) for c in work.crews)

    def _place_on(self, on: date, calls: dict[int, Call], usual: date, source: Round) -> list[int]:
        """Give calls to the crews of one date, the fullest bins first. Return the jobs taken."""
        if not calls:
            return []
        work = self._work
        hosts = [
            host for dated in self._open_rounds(on, source) if (host := self._host(dated, calls))
        ]

        def fill(job: int) -> float:
            return float((self._expected_kg(job, on) / work.capacity_kg[job]).max())

        # A crew that has no round and can drive the whole of this one does so.
        takers = [host for host in hosts if host.takes_all(list(calls))][:1]
        taken = []
        if takers:
            taken = list(calls)
            takers[0].drive_all(taken)
        else:
            for job in sorted(calls, key=fill, reverse=True):
                offers = [(offer, host) for host in hosts if (offer := host.offer(job))]
                if offers:
                    offer, host = min(offers, key=lambda pair: pair[0].added_cost)
                    host.accept(offer)
                    taken.append(job)
        for host in hosts:
            self._keep(host, calls, usual)
        for job in taken:
            self._visits[job].add(on)
        return taken

    def _open_rounds(self, on: date, source: Round) -> list[DatedRound]:
        """Return each crew's round of a date, or an empty one. One with two takes no more."""
        work, scenario = self._work, self._work.scenario
        usual = usual_date(scenario, on)
        assert usual is not None
        of_crew = defaultdict(list)
        for dated in self._rounds[on]:
            of_crew[self._crew_of(dated.round)].append(dated)
        day = usual.weekday()
        found = []
        for number, crew in enumerate(work.crews):
            if day not in crew.shifts or scenario.is_truck_off(crew.truck.id, on):
                continue
            if not of_crew[number]:
                (empty,) = work.rounds([Drive(number, day, ())])
                found.append(DatedRound(on, empty.replace(name=source.name)))
            elif len(of_crew[number]) == 1:
                found += of_crew[number]
        return sorted(found, key=lambda dated: dated.round.truck != source.truck)

    def _crew_of(self, round_: Round) -> int | None:
        return self._work.crew_of(round_.truck, round_.day, round_.start_min)

    def _host(self, dated: DatedRound, calls: dict[int, Call]) -> "_Host | None":
        work, crew = self._work, self._crew_of(dated.round)
        assert crew is not None
        able = {job: call for job, call in calls.items() if work.can_serve(work.crews[crew], job)}
        if not able:
            return None
        all_calls = _calls_by_job(work, dated.round.calls) | able
        kg = {job: float(self._expected_kg(job, dated.on).sum()) for job in all_calls}
        return _Host(work, dated, crew, all_calls, kg)

    def _expected_kg(self, job: int, on: date) -> np.ndarray:
        last = max((day for day in self._visits[job] if day < on), default=on - _LONGEST_GAP)
        return self._work.daily_kg[job] * (on - last).days

    def _keep(self, host: "_Host", calls: dict[int, Call], usual: date) -> None:
        """Put a round that has gained calls in the place of what it was."""
        was = host.dated
        gained = {calls[job]: usual for job in host.order if job in calls}
        if gained:
            round_ = was.round.replace(calls=[host.calls[job] for job in host.order])
            others = [dated for dated in self._rounds[was.on] if dated is not was]
            self._rounds[was.on] = [*others, DatedRound(was.on, round_, {**was.made_up, **gained})]


class _Insertion(NamedTuple):
    added_cost: float
    order: list[int]


class _Host:
    """A crew's round, with the `calls` that it has and those that it may take."""

    def __init__(
        self, work: Work, dated: DatedRound, crew: int, calls: dict[int, Call], kg: dict[int, float]
    ) -> None:
        self.dated, self.calls = dated, calls
        self.order = list(work.jobs_of(dated.round.calls))
        day = dated.round.day % 7
        visits = {job: [Offer((day,), np.array([kg[job]]))] for job in calls}
        problem = make_problem(work, [CrewDay(crew, day)], visits)
        timed = keeping_times(work, problem, Drive(crew, day, tuple(calls)), calls.values())
        self._instance = make_instance(timed)
        self._node_of = {job: node for node, job in enumerate(calls)}
        self._cost = self._cost_of(self.order) if self.order else 0.0

    def takes_all(self, jobs: list[int]) -> bool:
        is_able = all(job in self.calls for job in jobs)
        return not self.order and is_able and self._cost_of(jobs) is not None

    def drive_all(self, jobs: list[int]) -> None:
        self.order = list(jobs)

    def offer(self, job: int) -> _Insertion | None:
        """Return the cheapest order with one more job that keeps the rules, if there is one."""
        if self._cost is None or job not in self.calls:
            return None
        found = []
        for position in self._likely_positions(job):
            order = [*self.order[:position], job, *self.order[position:]]
            if (cost := self._cost_of(order)) is not None:
                found.append(_Insertion(cost - self._cost, order))
        return min(found, default=None)

    def accept(self, insertion: _Insertion) -> None:
        self.order = insertion.order
        self._cost = self._cost_of(self.order)

    def _likely_positions(self, job: int) -> list[int]:
        """Return the places with the least detour, and that of its announced time."""
        instance, km = self._instance, self._instance.km[0]
        places, vehicle = instance.nodes["place"], instance.vehicles[0]
        stops = places[[self._node_of[each] for each in self.order]].tolist()
        before, after = [vehicle["start"], *stops], [*stops, vehicle["end"]]
        place = places[self._node_of[job]]
        detours_km = km[before, place] + km[place, after] - km[before, after]
        positions: list[int] = detours_km.argsort(kind="stable")[:_PLACES_TRIED].tolist()
        if (at_min := self.calls[job].time_min) is not None:
            return [sum((self.calls[each].time_min or 0) <= at_min for each in self.order)]
        return positions

    def _cost_of(self, jobs: Sequence[int]) -> float | None:
        found = routes.with_unloads(self._instance, 0, [self._node_of[job] for job in jobs])
        return found.cost if found else None


def _calls_by_job(work: Work, calls: Iterable[Call]) -> dict[int, Call]:
    """Return one call for each job: the given ones, parted or joined as trucks empty the bins."""
    by_job: dict[int, Call] = {}
    for call in calls:
        for job in work.jobs_of([call]):
            earlier = by_job[job].streams if job in by_job else ()
            streams = tuple(s for s in work.streams(job) if s in (*earlier, *call.streams))
            by_job[job] = call.model_copy(update={"streams": streams})
    return by_job
