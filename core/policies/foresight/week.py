"""The week ahead: which shifts to drive, and so what a visit now is worth at each bin.

Every bin may be visited in any of the coming shifts. Together with the numbers of trucks, that is
the choice which `core/rounds/truck_days.py` makes. Only the first shift's part of it is kept: the
next one looks ahead again, with new readings.
"""

from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np

from ...day.world import World
from ...model.schema import Bools, Floats, Ints
from ...rounds.handling import Handling, full_kg
from ...rounds.kernels.paths import NO_SHIFT, Network, ShadowPrices
from ...rounds.truck_days import Shifts, TruckDaySearch, first_arc_costs
from ...text import MINUTES_A_DAY
from .outlook import Growth, Outlook

_MOST_SAMPLED = 400
"""Of more jobs than these, a sample chooses the trucks."""
_FILLS_AT_A_VISIT = np.geomspace(0.2, 2.0, 12)
"""Those among which a bin's best is looked for."""
_LATE_VISITS_A_DAY = 10
"""Each day past a stream's longest gap is held to cost as much as so many visits."""


class Opening(NamedTuple):
    """A shift on which some trucks of one type could go out."""

    kind: str
    start_min: float
    middle_min: float
    handling: Handling
    can_serve: Bools
    """By job."""
    trucks: int
    cost: float
    """Of sending one out."""
    minutes: float
    """That one has for visits."""


class WeekChoice(NamedTuple):
    trucks: Ints
    """By opening."""
    worth: Floats
    """By job: what a visit now saves later, in visits, hauling and overflow."""
    kg: Floats
    """By [job, stream]: what it would collect."""
    delay_cost_per_min: Floats
    """By job: the overflow that a later visit in the shift lets happen, at its price."""


def choose_trucks(
    world: World,
    outlook: Outlook,
    jobs: Ints,
    openings: Sequence[Opening],
    until_min: float,
    overflow_price: float,
    first_guess: Ints | None,
) -> WeekChoice:
    """Choose the trucks for `openings`, which are in order of time. Some of them begin now."""
    times_min = np.maximum.accumulate([*(each.middle_min for each in openings), until_min])
    growth = outlook.growth(jobs, times_min)
    network = _Arcs(world, jobs, openings, times_min, growth, overflow_price).network()

    sample = np.linspace(0, len(jobs) - 1, min(len(jobs), _MOST_SAMPLED), dtype=int)
    part = len(sample) / len(jobs)
    shifts = Shifts(
        cost=np.array([each.cost for each in openings]) * part,
        minutes=np.array([each.minutes for each in openings]) * part,
        wage_per_min=np.array([each.handling.wage_per_min for each in openings]),
        trucks=np.array([each.trucks for each in openings]),
    )
    sampled = network._replace(
        cost=network.cost.take(sample, axis=1),
        minutes=network.minutes.take(sample, axis=1),
        overflow_kg=network.overflow_kg.take(sample, axis=1),
    )
    search = TruckDaySearch(sampled, shifts, world.check_cancel)
    trucks = shifts.trucks if first_guess is None else np.minimum(first_guess, shifts.trucks)
    prices = ShadowPrices(shifts.cost / shifts.minutes, overflow_price)
    chosen = search.improved(search.priced(trucks, prices))

    # The first arcs lead to each opening in turn, and the last of them to no visit at all.
    is_now = np.array([*(each.start_min <= world.now_min for each in openings), False])
    free_now = chosen.prices._replace(per_min=np.where(is_now[:-1], 0.0, chosen.prices.per_min))
    costs = first_arc_costs(network, np.maximum(chosen.trucks, is_now[:-1]), free_now)
    kg = (growth.level_kg + growth.gain_kg[:-1]).sum(axis=2)
    visit_costs = np.array([each.handling.cost(kg[i]) for i, each in enumerate(openings)])
    after_a_visit = (costs[:-1] - visit_costs)[is_now[:-1]].min(axis=0)
    worth = costs[~is_now].min(axis=0) - after_a_visit

    return WeekChoice(chosen.trucks, worth, *_during(outlook, jobs, openings[0], overflow_price))


def _during(
    outlook: Outlook, jobs: Ints, opening: Opening, overflow_price: float
) -> tuple[Floats, Floats]:
    """Return the loads in the middle of a shift that begins now, and what delay in it costs."""
    length_min = max(2 * (opening.middle_min - opening.start_min), 1.0)
    growth = outlook.growth(jobs, opening.start_min + length_min * np.array([0.0, 0.5, 1.0]))
    first_kg, _, last_kg = growth.overflow_kg(growth.level_kg, growth.gain_kg, growth.variance)
    loads_kg = np.zeros((len(jobs), len(growth.streams)))
    loads_kg[:, growth.streams] = growth.level_kg + growth.gain_kg[1]
    return loads_kg, overflow_price * (last_kg - first_kg).clip(0) / length_min


class _Arcs:
    """Builds the network. Its nodes are now, then each opening, and last the horizon."""

    def __init__(
        self,
        world: World,
        jobs: Ints,
        openings: Sequence[Opening],
        times_min: Floats,
        growth: Growth,
        overflow_price: float,
    ) -> None:
        self._openings = openings
        self._growth = growth
        self._overflow_price = overflow_price
        last_min = np.maximum(world.bins.emptied_min[jobs], world.scenario.waste.start_min)
        self._last_visit_min = last_min
        self._times_min = times_min
        self._longest_days = world.city.longest_gap_days[jobs]
        self._later = self._after_the_horizon()

    def network(self) -> Network:
        horizon = len(self._openings) + 1
        starts_min = [-np.inf, *(each.start_min for each in self._openings), np.inf]
        arcs = [
            (tail, head)
            for tail, head in combinations(range(horizon + 1), 2)
            if starts_min[tail] < starts_min[head]
        ]
        tails, heads = np.array(arcs).T.copy()
        cost, minutes, overflow_kg = (
            np.array([self._arc(*arc) for arc in arcs]).swapaxes(0, 1).copy()
        )
        shifts = np.where(heads == horizon, NO_SHIFT, heads - 1)
        return Network(tails, heads, shifts, cost, minutes, overflow_kg)

    def _arc(self, tail: int, head: int) -> tuple[Floats, Floats, Floats]:
        """Return the cost, the minutes and the overflow of leaving the bins from node to node."""
        growth, until = self._growth, head - 1
        if tail == 0:
            level_kg = growth.level_kg
            gain_kg = growth.gain_kg[until]
            variance = growth.variance[until]
            since_min = self._last_visit_min
        else:
            level_kg = np.zeros_like(growth.level_kg)
            gain_kg = growth.gain_kg[until] - growth.gain_kg[tail - 1]
            variance = growth.usual_variance[until] - growth.usual_variance[tail - 1]
            since_min = self._times_min[tail - 1]
        overflow_kg = growth.overflow_kg(level_kg, gain_kg, variance)
        kg = (level_kg + gain_kg).sum(axis=1)
        gap_days = (self._times_min[until] - since_min) / MINUTES_A_DAY
        late_days = np.maximum(gap_days - self._longest_days, 0.0)
        late_cost = late_days * _LATE_VISITS_A_DAY * self._later.visit_cost
        if until == len(self._openings):
            cost = self._later.cost(kg, self._overflow_price * overflow_kg)
            return cost + late_cost, np.zeros(len(kg)), overflow_kg
        opening = self._openings[until]
        cost = np.where(opening.can_serve, opening.handling.cost(kg) + late_cost, np.inf)
        return cost, opening.handling.minutes(kg), overflow_kg

    def _after_the_horizon(self) -> "_Later":
        growth = self._growth
        empty = np.zeros(len(growth.daily_kg))
        visit_cost = np.full(len(empty), np.inf)
        haul_cost = np.zeros(len(empty))
        for opening in self._openings:
            handling, per_min = opening.handling, opening.cost / opening.minutes
            cost = handling.cost(empty) + per_min * handling.minutes(empty)
            is_cheaper = handling.is_able & (cost < visit_cost)
            visit_cost[is_cheaper] = cost[is_cheaper]
            per_kg = handling.haul_cost_per_kg + per_min * handling.haul_min_per_kg
            haul_cost[is_cheaper] = per_kg[is_cheaper]
        visit_cost[np.isinf(visit_cost)] = 0.0

        daily_kg = growth.daily_kg.sum(axis=1) + 1e-9
        days_to_fill = full_kg(growth.daily_kg, growth.capacity_kg) / daily_kg
        gaps_days = np.minimum(np.outer(_FILLS_AT_A_VISIT, days_to_fill), self._longest_days)
        gain_kg = gaps_days[..., None] * growth.daily_kg
        overflow_kg = growth.overflow_kg(
            0 * growth.level_kg, gain_kg, gaps_days * growth.daily_variance
        )
        daily_costs = (visit_cost + self._overflow_price * overflow_kg) / gaps_days
        best = daily_costs.argmin(axis=0), np.arange(len(empty))
        return _Later(visit_cost, haul_cost, daily_kg, gaps_days[best], daily_costs[best])


class _Later(NamedTuple):
    """What each job costs past the horizon, if it is then served at its best interval."""

    visit_cost: Floats
    haul_cost_per_kg: Floats
    daily_kg: Floats
    interval_days: Floats
    daily_cost: Floats
    """Of its visits and its overflow."""

    def cost(self, kg: Floats, overflow_cost: Floats) -> Floats:
        """Return what is left to pay for bins that reach the horizon with `kg`.

        They have used up part of a visit. `overflow_cost` is what they have cost so far.
        """
        days = kg / self.daily_kg
        used_up = np.maximum(self.daily_cost * days - overflow_cost, 0.0)
        stop_cost = np.where(days < self.interval_days, used_up, self.visit_cost)
        return stop_cost + self.haul_cost_per_kg * kg
