"""A round on a date, which can take calls in and give them up while the others keep their order."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from typing import NamedTuple

import numpy as np

from ..model.frozen import FrozenDict
from ..model.rounds import Call, Round
from ..solvers import routes
from ..solvers.encode import make_instance
from .problems import CrewDay, Offer, make_problem
from .timetable import keeping_times, minutes_until
from .work import Drive, Work

_PLACES_TRIED = 3
_EARLY_MIN = 6 * 60
"""A time so long before a round starts is still early, and not on the day after."""


class DatedRound(NamedTuple):
    """A round as it is driven on a date. It keeps the hours of its `day` of the cycle."""

    on: date
    round: Round
    made_up: Mapping[Call, date] = FrozenDict()
    """The usual date of each call that is here because of a day off or a truck that is off."""


class _Insertion(NamedTuple):
    added_cost: float
    order: list[int]


class Host:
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
        self._cost = self._cost_of(self.order)

    @property
    def is_overloaded(self) -> bool:
        """Whether the round breaks a rule, such as the end of its shift, on these loads."""
        return self._cost is None

    def drive(self, jobs: Iterable[int]) -> None:
        """Make these jobs the round."""
        self.order = list(jobs)
        self._cost = self._cost_of(self.order)

    def drop(self, job: int) -> None:
        self.drive(other for other in self.order if other != job)

    def takes_all(self, jobs: list[int]) -> bool:
        is_able = all(job in self.calls for job in jobs)
        return not self.order and is_able and self._cost_of(jobs) is not None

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

    def _likely_positions(self, job: int) -> list[int]:
        """Return the places with the least detour, or else that of its announced time."""
        if (at_min := self.calls[job].time_min) is not None:
            return [self._position_at(at_min)]
        instance, km = self._instance, self._instance.km[0]
        places, vehicle = instance.nodes["place"], instance.vehicles[0]
        stops = places[[self._node_of[each] for each in self.order]].tolist()
        before, after = [vehicle["start"], *stops], [*stops, vehicle["end"]]
        place = places[self._node_of[job]]
        detours_km = km[before, place] + km[place, after] - km[before, after]
        positions: list[int] = detours_km.argsort(kind="stable")[:_PLACES_TRIED].tolist()
        return positions

    def _position_at(self, at_min: float) -> int:
        """Return the place of the first call that is announced for later, or else the end."""
        since_min = self.dated.round.start_min - _EARLY_MIN
        until_min = minutes_until(at_min, since_min)
        for position, job in enumerate(self.order):
            other_min = self.calls[job].time_min
            if other_min is not None and minutes_until(other_min, since_min) > until_min:
                return position
        return len(self.order)

    def _cost_of(self, jobs: Sequence[int]) -> float | None:
        if not jobs:
            return 0.0
        found = routes.with_unloads(self._instance, 0, [self._node_of[job] for job in jobs])
        return found.cost if found else None


def give_to_cheapest(hosts: Iterable[Host], job: int) -> Host | None:
    """Put a job on the round to which it adds least, and return that, if any has room."""
    offers = [(offer, host) for host in hosts if (offer := host.offer(job))]
    if not offers:
        return None
    offer, host = min(offers, key=lambda pair: pair[0].added_cost)
    host.drive(offer.order)
    return host
