"""Choosing how many trucks go out on each shift, together with the visits that fill them.

Most of the money is spent on sending a truck out at all. So the numbers of trucks are searched one
change at a time, and each candidate is judged by what the bins then cost: see `kernels/paths.py`.
Fixed rounds do this for their cycle, and the daily planner for the week ahead.
"""

import math
from collections.abc import Callable, Iterator
from itertools import product
from typing import NamedTuple

import numpy as np

from ..model.schema import Floats, Ints
from .kernels.paths import NO_SHIFT, Asked, Network, ShadowPrices, adjust_prices, cheapest_paths

_FIRST_STEP = 0.15
"""As a share of a price's usual size."""
_LEAST_SAVING = 0.003
"""Of what a shift costs. A smaller one may be an error of the prices."""
_MOST_ADJUSTMENTS = 8
_SHIFTS_TRIED = 4
"""A truck may move from so many of the least busy shifts, to so many of the busiest."""


class Shifts(NamedTuple):
    """The shifts to choose from. All arrays are by shift."""

    cost: Floats
    """Of sending one truck out, before it has made any visit."""
    minutes: Floats
    """That one truck has for visits."""
    wage_per_min: Floats
    trucks: Ints
    """How many could go."""


class TruckDays(NamedTuple):
    """A choice of trucks, with the prices at which the bins' own choices just fill them."""

    trucks: Ints
    """By shift."""
    prices: ShadowPrices
    used_min: Floats
    """By shift: what the bins ask for at those prices."""
    overflow_kg: float
    cost: float
    """With the overflow at its price."""


class TruckDaySearch:
    """`on_step` is called now and then, and may raise to cancel the search."""

    def __init__(self, network: Network, shifts: Shifts, on_step: Callable[[], None]) -> None:
        self._network = network
        self._shifts = shifts
        self._on_step = on_step
        self._full_price = shifts.cost / shifts.minutes + shifts.wage_per_min + 1e-6
        self._least_saving = _LEAST_SAVING * float(np.mean(self._full_price * shifts.minutes))

    def priced(self, trucks: Ints, prices: ShadowPrices, enough: float = math.inf) -> TruckDays:
        """Return what so many trucks cost with their visits, starting from some prices.

        Once the cost is known to reach `enough`, nothing is worked out further.
        """
        self._on_step()
        prices = ShadowPrices(
            np.where(trucks > 0, prices.per_min, 0.0), float(prices.per_overflow_kg)
        )
        first_steps = _FIRST_STEP * (prices.per_min + self._full_price)
        trucks_cost = float(self._shifts.cost @ trucks)
        available_min = trucks * self._shifts.minutes
        mean = Asked(np.zeros(len(trucks)), np.zeros(1))
        visits_cost = adjust_prices(
            self._network, available_min, prices, first_steps, enough - trucks_cost, mean
        )
        overflow_kg = float(mean.overflow_kg[0])
        return TruckDays(trucks, prices, mean.minutes, overflow_kg, trucks_cost + visits_cost)

    def at_price(self, days: TruckDays, per_overflow_kg: float) -> TruckDays:
        """Return the same trucks with another price for overflow."""
        old = days.prices
        growth = per_overflow_kg / old.per_overflow_kg if old.per_overflow_kg else 1.0
        return self.priced(days.trucks, ShadowPrices(old.per_min * growth, per_overflow_kg))

    def improved(self, best: TruckDays) -> TruckDays:
        """Add, take away or move a truck for as long as that saves anything."""
        best = self._settled(best)
        while True:
            enough = best.cost - self._least_saving
            for trucks in self._neighbours(best):
                candidate = self._settled(self.priced(trucks, best.prices, enough), enough)
                if candidate.cost < enough:
                    best = candidate
                    break
            else:
                return best

    def improved_afresh(self, days: TruckDays) -> TruckDays:
        """Improve `days`, and also from a truck on every shift. Return the cheaper.

        A new pattern may need several shifts opened at once, which no single change would try.
        """
        best = self.improved(days)
        if best.trucks.all():
            return best
        afresh = self.improved(self.priced(np.maximum(best.trucks, 1), best.prices))
        return afresh if afresh.cost < best.cost - self._least_saving else best

    def _settled(self, days: TruckDays, enough: float = math.inf) -> TruckDays:
        """Adjust the prices until the cost stops rising. Until then it seems lower than it is."""
        for _ in range(_MOST_ADJUSTMENTS):
            if days.cost >= enough:
                break
            earlier = days
            days = self.priced(days.trucks, days.prices, enough)
            if days.cost < earlier.cost + self._least_saving / 2:
                break
        return days

    def _neighbours(self, days: TruckDays) -> Iterator[Ints]:
        """Yield the choices that differ by one truck, the most promising first."""
        shifts, trucks = self._shifts, days.trucks
        is_driven = trucks > 0
        gain = days.prices.per_min * shifts.minutes - shifts.cost  # of one more truck
        least_busy_first = np.lexsort((days.used_min - trucks * shifts.minutes, gain))
        losing = [shift for shift in least_busy_first if is_driven[shift]]
        has_spare = trucks < shifts.trucks
        busiest = [s for s in least_busy_first[::-1] if is_driven[s] and has_spare[s]]
        gaining = [*busiest[:_SHIFTS_TRIED], *np.flatnonzero(~is_driven & has_spare)]
        moves = product(losing[:_SHIFTS_TRIED], gaining)
        changes = [*product(losing, [None]), *product([None], gaining), *moves]
        for loses, gains in changes:
            if loses != gains:
                changed = trucks.copy()
                if loses is not None:
                    changed[loses] -= 1
                if gains is not None:
                    changed[gains] += 1
                yield changed


def first_arc_costs(network: Network, trucks: Ints, prices: ShadowPrices) -> Floats:
    """Return, by [arc from node 0, job], the cost of the cheapest path that begins with it."""
    shape = network.heads.max() + 1, network.cost.shape[1]
    to_go = np.empty(shape)
    cheapest_paths(network, trucks.astype(float), prices, to_go, np.empty(shape, np.int64))
    is_first = network.tails == 0
    shifts = network.shifts[is_first]
    is_visit = shifts != NO_SHIFT
    minute_price = np.where(is_visit, prices.per_min[shifts], 0.0)
    cost = network.cost[is_first] + to_go[network.heads[is_first]]
    cost += minute_price[:, None] * network.minutes[is_first]
    cost += prices.per_overflow_kg * network.overflow_kg[is_first]
    cost[is_visit & (trucks[shifts] == 0)] = np.inf
    return cost
