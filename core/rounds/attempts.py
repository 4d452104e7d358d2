"""One attempt at a region's rounds: choose its truck-days, and let the solver fill them.

The truck-days are chosen on estimated minutes, which also gives a price to a minute of each day
and to a kilogram of overflow. With those prices the solver chooses each job's pattern and the
routes together. What the routes really take corrects the estimates for the next attempt.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from ..model.schema import Ints
from ..solvers.budget import Budget
from ..solvers.encode import make_instance
from ..solvers.instance import Instance, Routes
from ..solvers.plans import routes_of
from ..solvers.prepare import prepared
from ..solvers.routes import schedule
from ..solvers.solve import search as search_routes
from .goal import Goal
from .kernels.paths import ShadowPrices
from .limit import OverflowLimit, fewest_trucks, fewest_visits
from .options import Options
from .problems import CrewDay, Offer, make_problem, plan_of
from .truck_days import Shifts, TruckDays, TruckDaySearch, first_arc_costs
from .work import Days, Drive, days_of

_PATTERNS_OFFERED = 8
_FALLBACKS = 2
"""Patterns with fewer visits are offered too, in case the shifts are fuller than estimated."""
_DEARER_VISITS = 1.5
"""A pattern is offered if it costs at most so many visits a week more than the job's best."""
_LEFT_COST = 100
"""Leaving a job out is held to cost so many times the dearest pattern."""
_EXTRA_ROOM = 0.03
"""After an attempt that has left jobs out, the next keeps this much more of each shift free."""
_UNUSABLE = 0.015
"""The share of a shift that is lost because stops and trips come whole."""
_FAR_TOO_MUCH = 1.25
"""As a multiple of the overflow that is allowed."""
_PRICE_RISE = 2.0
_MOST_RESERVE = 0.1
_RESERVE_COST = 0.005
"""What keeping a reserve may cost, as a share of what it costs to send the trucks out."""
_FIT_RANGE = 0.1, 1.5


class Attempt(NamedTuple):
    drives: list[Drive]
    """Without the locked rounds."""
    truck_days: TruckDays
    fit: float
    """The estimated minutes of the routes, over their real ones."""
    paid: float
    charges: float
    overflow_kg: float
    left: list[int]
    """The jobs that some crew could serve, and that are on no round."""


class RegionPlanner:
    def __init__(self, options: Options, goal: Goal, kept: Sequence[Drive]) -> None:
        """With `kept` drives, every attempt begins from them and is charged for changes."""
        self.options = options
        self.goal = goal
        self._work = options.work
        self._handling_of = {crew: team.handling for team in options.teams for crew in team.crews}
        self._locks = options.locks
        self._kept = self._open_here(kept)
        self._tied = self._open_here(self._locks.crew_drives)
        """The visits that must keep their crews. They can always stay as they are."""
        self._is_servable = options.allowed.any(axis=0)
        self._pattern_number = {days: i for i, days in enumerate(options.patterns)}
        self._column = {job: i for i, job in enumerate(options.jobs.tolist())}
        highest_price = goal.limit.highest_price if goal.limit else 0.0
        dearest = goal.charges + highest_price * options.overflow_kg
        usual_cost = options.full_cost().max(where=options.allowed, initial=1.0)
        self._network = options.network(goal.charges, _LEFT_COST * (dearest.max() + usual_cost))

    def attempt(
        self,
        last: Attempt | None,
        aim: float,
        budget: Callable[[], Budget],
        seed: int,
        *,
        keeps_trucks: bool,
        on_step: Callable[[], None],
    ) -> Attempt:
        """Plan for `aim` times the limit on overflow, going on from the `last` attempt if any."""
        fit = last.fit if last else 1.0
        limit = self.goal.limit and self.goal.limit._replace(kg=aim * self.goal.limit.kg)
        shifts = self.options.shifts_to_choose(fit)
        search = TruckDaySearch(self._network, shifts, on_step)
        if last:
            days = search.priced(last.truck_days.trucks, last.truck_days.prices)
        else:
            prices = ShadowPrices(np.zeros(len(shifts.cost)), self.goal.overflow_price)
            days = search.priced(self._first_trucks(shifts), prices)
        if not keeps_trucks:
            days = fewest_trucks(search, days, limit) if limit else search.improved(days)
        if limit:
            days = fewest_visits(search, days, limit)
        days, reserve = self._with_reserve(days, fit, limit, on_step)
        if last and days.prices.per_overflow_kg < (least_price := self._least_price(last)):
            days = search.at_price(days, least_price)

        begun = self._kept or (last.drives if last else [])
        duties = self._duties(days, days.trucks, begun, reserve)
        return self._solved(days, duties, self._choices(days, begun), begun, budget, seed, fit)

    def _least_price(self, last: Attempt) -> float:
        """Return a price of overflow above that of an attempt which overflowed far too much.

        Visits then cost more on the road than was estimated, and only a higher price buys them.
        """
        limit = self.goal.limit
        if limit is None or last.overflow_kg <= _FAR_TOO_MUCH * limit.kg:
            return 0.0
        return min(_PRICE_RISE * last.truck_days.prices.per_overflow_kg, limit.highest_price)

    def _with_reserve(
        self, days: TruckDays, fit: float, limit: OverflowLimit | None, on_step: Callable[[], None]
    ) -> tuple[TruckDays, float]:
        """Keep the time that is left over anyway free in every shift, for its heavy days.

        Return the prices for those shorter shifts, and the share kept free. Less is kept where the
        spare time is on the wrong days.
        """
        available_min = self.options.shifts_to_choose(fit).minutes @ days.trucks
        spare = 1 - days.used_min.sum() / max(available_min, 1.0) - _UNUSABLE
        most = float(np.clip(spare, 0.0, _MOST_RESERVE))
        for reserve in (most, most / 2) if most else ():
            shorter = self.options.shifts_to_choose(fit * (1 - reserve))
            search = TruckDaySearch(self._network, shorter, on_step)
            tighter = search.priced(days.trucks, days.prices)
            if tighter.cost - days.cost <= _RESERVE_COST * (shorter.cost @ days.trucks):
                return (fewest_visits(search, tighter, limit) if limit else tighter), reserve
        return days, 0.0

    def rescued(self, last: Attempt, budget: Callable[[], Budget], seed: int) -> Attempt:
        """Offer every shift for the jobs that are left, and fewer visits to all."""
        every_truck = self.options.shifts_to_choose(1.0).trucks
        days = last.truck_days
        duties = self._duties(days, every_truck, last.drives, 0.0)
        choices = self._choices(days._replace(trucks=every_truck), last.drives, with_fewest=True)
        return self._solved(days, duties, choices, last.drives, budget, seed, last.fit)

    def _open_here(self, drives: Sequence[Drive]) -> list[Drive]:
        """Return the drives of this region's crews that are not locked."""
        own = (drive for drive in drives if drive.crew in self._handling_of)
        return [drive for drive in own if (drive.crew, drive.day) not in self._locks.taken]

    def _first_trucks(self, shifts: Shifts) -> Ints:
        """Spread trucks evenly, and one on every shift: a day is easier closed than opened."""
        share = self.goal.needed_min / float(shifts.minutes @ shifts.trucks)
        return np.ceil(share * shifts.trucks).astype(np.int64).clip(1, shifts.trucks)

    def _duties(
        self, days: TruckDays, trucks: Ints, begun: Sequence[Drive], reserve: float
    ) -> list[CrewDay]:
        """Give each shift's trucks to the crews with tied visits, then to those with most stops."""
        needed = {(drive.crew, drive.day) for drive in self._tied}
        stops = {(drive.crew, drive.day): len(drive.jobs) for drive in begun}
        duties = []
        for shift, (team, day) in enumerate(self.options.shifts):
            crews = self.options.free_crews(team, day)
            crews.sort(key=lambda crew: ((crew, day) not in needed, -stops.get((crew, day), 0)))
            count = max(trucks[shift], sum((crew, day) in needed for crew in crews))
            price = float(days.prices.per_min[shift])
            for turn, crew in enumerate(crews[:count]):
                duties.append(
                    CrewDay(crew, day, price, reserve, is_paid_for=bool(turn < days.trucks[shift]))
                )
        return sorted(duties, key=lambda duty: duty.day)  # as the solver numbers them

    def _choices(
        self, days: TruckDays, begun: Sequence[Drive], *, with_fewest: bool = False
    ) -> dict[int, list[Offer]]:
        """Return each job's likeliest patterns at the prices of `days`, and the one that it has."""
        options = self.options
        by_way = first_arc_costs(self._network, days.trucks, days.prices)[:-1]
        costs = np.full(options.risk.shape, np.inf)
        np.minimum.at(costs, options.pattern_of_way, by_way)
        charges = self.goal.charges + days.prices.per_overflow_kg * options.overflow_kg
        visits = np.array([len(pattern) for pattern in options.patterns])
        current = self._locks.days_of(begun)
        tied = self._locks.days_of(self._tied)
        choices = {}
        for job, i in self._column.items():
            order = np.argsort(costs[:, i], kind="stable")[: np.isfinite(costs[:, i]).sum()]
            if not len(order):
                continue
            best, held = order[0], self._locks.held_days(job)
            if options.patterns[best] == held:
                continue
            visit_cost = max(costs[best, i] - charges[best, i], 0.0) / visits[best]
            most = costs[best, i] + _DEARER_VISITS * options.weeks * visit_cost + 1e-6
            offered = order[costs[order, i] <= most][:_PATTERNS_OFFERED].tolist()
            offered += order[visits[order] < visits[best]][:_FALLBACKS].tolist()
            if with_fewest:
                offered += order[visits[order] == visits[order].min()].tolist()
            if (own := self._pattern_number.get(current.get(job, ()))) in order:
                offered.append(own)
            if self._locks.crews(job) and self._may_take(i, tied.get(job, ())):
                offered.append(self._pattern_number[tied[job]])
            offered = [p for p in dict.fromkeys(offered) if options.patterns[p] != held]
            least = charges[offered, i].min()
            choices[job] = [self._offer(i, p, held, charges[p, i] - least) for p in offered]
        return choices

    def _may_take(self, column: int, days: Days) -> bool:
        ways = self.options.pattern_of_way == self._pattern_number.get(days, -1)
        return bool(self.options.allowed[ways, column].any())

    def _offer(self, column: int, pattern: int, held: Days, charge: float) -> Offer:
        """Return a pattern without its visits on locked rounds."""
        options = self.options
        days = tuple(day for day in options.patterns[pattern] if day not in held)
        return Offer(
            days, options.visit_kg[pattern][options.is_free(pattern, held), column], charge
        )

    def _solved(
        self,
        days: TruckDays,
        duties: list[CrewDay],
        choices: dict[int, list[Offer]],
        begun: Sequence[Drive],
        budget: Callable[[], Budget],
        seed: int,
        fit: float,
    ) -> Attempt:
        if not (duties and choices):
            return self._measured([], days, fit, 0.0)
        tied = {
            job: frozenset(d for d in duties if self._locks.may_drive(job, d.crew, d.day))
            for job in choices
            if self._locks.crews(job)
        }
        problem = make_problem(self._work, duties, choices, tied=tied)
        instance = make_instance(problem)
        instance.vehicles["fixed_cost"] -= [self._sunk_cost(duty) for duty in duties]
        start = None
        if still_open := _still_open(begun, duties, choices):
            start = routes_of(problem, instance, plan_of(still_open))
        change_cost = self._work.scenario.change_cost if self._kept else 0.0
        instance = prepared(instance, start, change_cost)
        found = search_routes(instance, budget(), "ihho-ls", start, seed, threads=1)
        drives, paid, real_min = self._read(instance, found, duties, list(choices))
        if drives:
            fit = self._estimated_min(drives) / max(real_min, 1e-6)
        return self._measured(drives, days, fit, paid)

    def _sunk_cost(self, duty: CrewDay) -> float:
        """Return what a truck costs before its first stop, if it is settled that it goes.

        The solver is let off that, or it would empty a short day to save what was allowed for.
        """
        if not duty.is_paid_for:
            return 0.0
        handling = self._handling_of[duty.crew]
        minutes = handling.approach_min + handling.trip_min
        return handling.fixed_cost + minutes * (handling.cost_per_min_driven + duty.price_per_min)

    def _read(
        self, instance: Instance, found: Routes, duties: Sequence[CrewDay], jobs: Sequence[int]
    ) -> tuple[list[Drive], float, float]:
        """Return the solver's routes as drives, what they are paid, and their working minutes."""
        drives = []
        paid = 0.0
        minutes = 0.0
        for v, (duty, nodes) in enumerate(zip(duties, found.lists(), strict=True)):
            visits = instance.nodes[[node for node in nodes if node < instance.visits]]
            if not len(visits):
                continue
            drives.append(Drive(duty.crew, duty.day, tuple(jobs[r] for r in visits["request"])))
            route = schedule(instance, v, nodes)
            length_min = route.finish_min - route.timing.depart_min
            paid += route.cost - duty.price_per_min * length_min - visits["charge"].sum()
            paid += self._sunk_cost(duty)
            crew = self._work.crews[duty.crew]
            used_min = route.used_min(crew.allowed_min(duty.day % 7), crew.truck.type.range_km)
            minutes += used_min - route.times["rest_min"].sum()
        return drives, float(paid), float(minutes)

    def _estimated_min(self, drives: Sequence[Drive]) -> float:
        options = self.options
        days = self._locks.days_of(drives)
        minutes = 0.0
        for drive in drives:
            handling = self._handling_of[drive.crew]
            columns = [self._column[job] for job in drive.jobs]
            kg = np.zeros(len(options.jobs))
            for job, i in zip(drive.jobs, columns, strict=True):
                kg[i] = options.visit_kg[self._pattern_number[days[job]]][
                    days[job].index(drive.day), i
                ]
            minutes += (
                handling.minutes(kg)[columns].sum() + handling.approach_min + handling.trip_min / 2
            )
        return float(minutes)

    def _is_whole(self, job: int, days: Days) -> bool:
        """Tell whether a job has all its visits, and not just those on locked rounds."""
        return days != self._locks.held_days(job) or self._may_take(self._column[job], days)

    def _measured(self, drives: list[Drive], days: TruckDays, fit: float, paid: float) -> Attempt:
        served = {
            job: own
            for job, own in self._locks.days_of(drives).items()
            if job in self._column and self._is_whole(job, own)
        }
        chosen = (
            [self._pattern_number[own] for own in served.values()],
            [self._column[j] for j in served],
        )
        left = [job for job in self.options.jobs[self._is_servable].tolist() if job not in served]
        if left:
            fit *= 1 - _EXTRA_ROOM - len(left) / len(self.options.jobs) / 2
        return Attempt(
            drives=drives,
            truck_days=days,
            fit=float(np.clip(fit, *_FIT_RANGE)),
            paid=paid,
            charges=float(self.goal.charges[chosen].sum()),
            overflow_kg=float(self.options.overflow_kg[chosen].sum()),
            left=left,
        )


def _still_open(
    drives: Sequence[Drive], duties: Sequence[CrewDay], choices: dict[int, list[Offer]]
) -> list[Drive]:
    """Return the drives that are still driven, with the jobs whose days are still on offer."""
    driven = {(duty.crew, duty.day) for duty in duties}
    drives = [drive for drive in drives if (drive.crew, drive.day) in driven]
    whole = {
        job
        for job, days in days_of(drives).items()
        if any(choice.days == days for choice in choices.get(job, ()))
    }
    return [drive._replace(jobs=tuple(j for j in drive.jobs if j in whole)) for drive in drives]
