"""Fitting the calls of a round that cannot be driven into the days around it.

Each call goes to the nearest date on which a crew can make it within its shift, and there to the
place at which it costs least. Where the shifts that follow are full, calls that can better wait
give way to the next working day. One gives way only if there is room for it then.
"""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable
from datetime import date, timedelta
from functools import cached_property, partial
from itertools import pairwise

import numpy as np

from ..day.calendar import usual_date
from ..model.rounds import Call, Round
from .filling import LONGEST_GAP_DAYS
from .hosts import DatedRound, Host, give_to_cheapest
from .work import Drive, Work

REACH_DAYS = 6
_DAYS_LATER = (0, 1, -1, 2, -2, 3, -3, 4, 5, REACH_DAYS)
"""The dates that are tried, in order. Late comes before early, when a bin may not be put out."""
_MOST_DAYS_PUT_OFF = 3
"""Of a call that gives way: from a Friday to the Monday."""
_MOST_GIVING_WAY = 4
"""To one other call."""
_WORTH_A_CHANGE_KG = 10.0
"""The overflow that must be saved before a call gives way to another."""
_LONGEST_GAP = timedelta(LONGEST_GAP_DAYS)
_WEEK = timedelta(7)


class CatchUp:
    """Some weeks' rounds, into which calls are fitted. Earlier dates must be placed first.

    The jobs that are `held` never give way.
    """

    def __init__(self, work: Work, rounds: Iterable[DatedRound], held: Collection[int]) -> None:
        self._work = work
        self._held = held
        self._rounds: dict[date, list[DatedRound]] = defaultdict(list)
        self._visits: dict[int, set[date]] = defaultdict(set)
        self._gave_way: set[tuple[int, date]] = set()
        """Each job that was put off, and from when. It is not made up on that date after all."""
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
        for on in sorted({self._visit_after(job, usual) for job in waiting}):
            if on <= usual + timedelta(REACH_DAYS):
                self._relieve(on, waiting.keys(), round_)
        return [call for job, call in waiting.items() if dates[job]]

    def _visit_before(self, job: int, on: date) -> date:
        return max((day for day in self._visits[job] if day < on), default=on - _LONGEST_GAP)

    def _visit_after(self, job: int, on: date) -> date:
        return min((day for day in self._visits[job] if day > on), default=date.max)

    def _dates_for(self, job: int, usual: date) -> set[date]:
        """Return the working days within reach that lie between a job's other visits."""
        before = self._visit_before(job, usual + timedelta(1))
        after = self._visit_after(job, usual)
        first_day = self._work.scenario.start_date
        if first_day and usual >= first_day:
            before = max(before, first_day - timedelta(1))
        near = (usual + timedelta(days) for days in _DAYS_LATER)
        between = {on for on in near if before < on < after}
        between -= {on for on in between if (job, on) in self._gave_way}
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
        """Give calls to the crews of one date, the most urgent first. Return the jobs taken."""
        if not calls:
            return []
        hosts = self._hosts(on, calls, source)
        way = self._giving_way(on, hosts, source)
        harm_kg = {job: self._harm_kg(job, on, way.next_day) for job in calls}

        def urgency(job: int) -> tuple[float, float]:
            fills = self._expected_kg(job, on) / self._work.capacity_kg[job]
            return harm_kg[job] // _WORTH_A_CHANGE_KG, float(fills.max())

        # A crew that has no round and can drive the whole of this one does so.
        taken = []
        if taker := next((host for host in hosts if host.takes_all(list(calls))), None):
            taken = list(calls)
            taker.drive(taken)
        else:
            for job in sorted(calls, key=urgency, reverse=True):
                is_placed = give_to_cheapest(hosts, job) is not None
                if is_placed or (on >= usual and way.make_room(job, harm_kg[job])):
                    taken.append(job)
        self._keep([*hosts, *way.receivers], on, dict.fromkeys(taken, usual))
        return taken

    def _relieve(self, on: date, behind: Collection[int], source: Round) -> None:
        """Lighten the rounds of a date that the waste of jobs that are `behind` has overloaded."""
        calls = (call for dated in self._rounds[on] for call in dated.round.calls)
        by_job = _calls_by_job(self._work, calls)
        hosts = self._hosts(on, {job: by_job[job] for job in behind if job in by_job}, source)
        way = self._giving_way(on, hosts, source)
        for host in hosts:
            if any(job in behind for job in host.order):
                way.lighten(host)
        self._keep([*hosts, *way.receivers], on, {})

    def _giving_way(self, on: date, hosts: list[Host], source: Round) -> "_GivingWay":
        """Find the calls of a date that may be put off until the next working day."""
        jobs = {job for host in hosts for job in host.calls}
        later = (on + timedelta(days + 1) for days in range(_MOST_DAYS_PUT_OFF))
        next_day = next((d for d in later if any(self._is_worked(d, job) for job in jobs)), None)
        calls = {
            job: host.calls[job]
            for host in hosts
            for job in host.order
            if next_day and next_day < self._visit_after(job, on)
            if job not in self._held and host.calls[job].time_min is None
        }
        harm_kg = {job: self._harm_kg(job, on, next_day) for job in calls}
        next_hosts = partial(self._hosts, next_day or on, calls, source, instead_of=on)
        return _GivingWay(hosts, harm_kg, next_day, next_hosts)

    def _harm_kg(self, job: int, on: date, later: date | None) -> float:
        """Return how much more overflows if a job's visit on a date is made `later`, or never."""
        before = self._visit_before(job, on)
        after = min(self._visit_after(job, on), on + _WEEK)
        overflow_kg = self._work.filling.overflow_kg[self._work.bins(job)].sum(axis=0)

        def with_visit(day: date) -> float:
            return sum(
                float(overflow_kg[since.weekday(), min(until - since, _LONGEST_GAP).days])
                for since, until in pairwise([before, day, after])
            )

        return with_visit(min(later or after, after)) - with_visit(on)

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

    def _hosts(
        self, on: date, calls: dict[int, Call], source: Round, instead_of: date | None = None
    ) -> list[Host]:
        """Return the rounds of a date that could take some calls, perhaps from an earlier date."""
        work = self._work
        hosts = []
        for dated in self._open_rounds(on, source):
            crew = self._crew_of(dated.round)
            assert crew is not None
            able = {j: call for j, call in calls.items() if work.can_serve(work.crews[crew], j)}
            if able:
                own = _calls_by_job(work, dated.round.calls)
                kg = {job: float(self._expected_kg(job, on).sum()) for job in own}
                kg |= {job: float(self._expected_kg(job, on, instead_of).sum()) for job in able}
                hosts.append(Host(work, dated, crew, able | own, kg))
        return hosts

    def _expected_kg(self, job: int, on: date, instead_of: date | None = None) -> np.ndarray:
        return self._work.daily_kg[job] * (on - self._visit_before(job, instead_of or on)).days

    def _keep(self, hosts: list[Host], on: date, made_up: dict[int, date]) -> None:
        """Put changed rounds in the place of what they were.

        A job that a round has gained is either `made_up` for some date, or has given way `on` one.
        """
        usual_of = {call: day for host in hosts for call, day in host.dated.made_up.items()}
        for host in hosts:
            was = host.dated
            had = self._work.jobs_of(was.round.calls)
            if tuple(host.order) == had:
                continue
            moved = {}
            for job in host.order:
                call = host.calls[job]
                if job not in had:
                    moved[call] = made_up.get(job) or usual_of.get(call, on)
                elif call in was.made_up:
                    moved[call] = was.made_up[call]
            for job in set(had).difference(host.order):
                self._visits[job].discard(on)
                self._gave_way.add((job, on))
            for job in host.order:
                self._visits[job].add(was.on)
            round_ = was.round.replace(calls=[host.calls[job] for job in host.order])
            self._rounds[was.on] = [dated for dated in self._rounds[was.on] if dated is not was]
            if round_.calls:
                self._rounds[was.on].append(DatedRound(was.on, round_, moved))


class _GivingWay:
    """Moves calls from the `hosts` of a date to the rounds of the next working day.

    Only the jobs in `harm_kg` may move. It says how much more of each would then overflow.
    """

    def __init__(
        self,
        hosts: list[Host],
        harm_kg: dict[int, float],
        next_day: date | None,
        next_hosts: Callable[[], list[Host]],
    ) -> None:
        self.next_day = next_day
        self.receivers: dict[Host, None] = {}
        """The rounds of the next day that were given a call, in order."""
        self._hosts = hosts
        self._harm_kg = harm_kg
        self._make_next_hosts = next_hosts

    def lighten(self, host: Host) -> None:
        """Put off the least urgent calls of a round, until it keeps its rules."""
        for job in self._least_urgent(host):
            if not host.is_overloaded:
                break
            if self._put_off(job):
                host.drop(job)

    def make_room(self, job: int, harm_kg: float) -> bool:
        """Take a job in for others that do less harm by waiting. Tell whether that was done."""
        most_kg = harm_kg - _WORTH_A_CHANGE_KG
        for host in self._hosts:
            if most_kg > 0 and job in host.calls:
                self.lighten(host)
                if give_to_cheapest([host], job) or self._swap_in(host, job, most_kg):
                    return True
        return False

    def _swap_in(self, host: Host, job: int, most_kg: float) -> bool:
        """Put calls off until a job fits. If it never does, every round is left as it was."""
        orders = {each: each.order for each in [host, *self._next_hosts]}
        for other in self._least_urgent(host)[:_MOST_GIVING_WAY]:
            most_kg -= self._harm_kg[other]
            if most_kg <= 0 or not self._put_off(other):
                break
            host.drop(other)
            if give_to_cheapest([host], job):
                return True
        for each, order in orders.items():
            if each.order is not order:
                each.drive(order)
        return False

    def _least_urgent(self, host: Host) -> list[int]:
        return sorted(self._harm_kg.keys() & host.order, key=lambda job: (self._harm_kg[job], job))

    def _put_off(self, job: int) -> bool:
        if receiver := give_to_cheapest(self._next_hosts, job):
            self.receivers[receiver] = None
        return receiver is not None

    @cached_property
    def _next_hosts(self) -> list[Host]:
        return self._make_next_hosts() if self._harm_kg else []


def _calls_by_job(work: Work, calls: Iterable[Call]) -> dict[int, Call]:
    """Return one call for each job: the given ones, parted or joined as trucks empty the bins."""
    by_job: dict[int, Call] = {}
    for call in calls:
        for job in work.jobs_of([call]):
            earlier = by_job[job].streams if job in by_job else ()
            streams = tuple(s for s in work.streams(job) if s in (*earlier, *call.streams))
            by_job[job] = call.model_copy(update={"streams": streams})
    return by_job
