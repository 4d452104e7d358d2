"""Our policy: empty each bin when that saves more than it costs, whether it has called or not.

Trucks that keep shifts, in a scenario with a target for overflow, are planned shift by shift. All
others go out in waves, whose times are chosen too. `docs/methods/foresight.md` describes both.
"""

import math
from collections.abc import Callable
from functools import cache, partial

from ...day.facts import Past
from ...day.fleet import Fleet
from ...day.planning import Planner
from ...day.world import World
from ..daily import is_now, next_of_daily
from .forecast import Forecaster, at_price
from .kernels import Forecast
from .outlook import Outlook
from .price import OverflowPrice
from .shifts import ShiftPlanner
from .waves import Waves


class Foresight:
    def __init__(self, world: World, fleet: Fleet, planner: Planner) -> None:
        self._world = world
        self._fleet = fleet
        self._planner = planner
        self._outlook = Outlook(world)
        self._forecaster = Forecaster(world)
        self._prices: dict[frozenset[str], OverflowPrice] = {}
        """By group of trucks. Each keeps the target, so no small stream pays for a large one."""
        if (target := world.max_overflow) is not None:
            self._prices = {k: OverflowPrice(world, k, target) for k in world.city.services}
        self._learnt_day = -1
        if world.past:
            self._recall(world.past)
        self._by_shift: list[ShiftPlanner] = []
        self._in_waves: dict[frozenset[str], Waves] = {}
        for kinds in world.city.services:
            keeps_shifts = all(kind.shifts for kind in world.city.kinds if kind.id in kinds)
            if keeps_shifts and (price := self._prices.get(kinds)):
                shifts = ShiftPlanner(world, fleet, planner, kinds, self._outlook, price)
                self._by_shift.append(shifts)
            else:
                self._in_waves[kinds] = Waves(world, fleet, planner, kinds)
        self._reviews_waves = bool(self._in_waves) or not self._by_shift
        """Even with no truck at all, as those reviews say why requests are left."""
        world.bins.on_order = self._on_order

    def next_review_min(self, after_min: float) -> float:
        times_min = [shifts.starts.next_min(after_min) for shifts in self._by_shift]
        if self._prices:
            times_min.append(next_of_daily([self._world.scenario.waste.start_min], after_min))
        if self._reviews_waves:
            times_min.append(next_of_daily(self._forecaster.working_min, after_min))
        return min(times_min, default=math.inf)

    def on_call(self, job: int) -> None:
        """Leave the call to the next review, which has been expecting it."""
        world = self._world
        if world.max_overflow is not None and not world.city.jobs[job].trucks:
            self._planner.leave_unplanned(world.demand([job]), job)

    def on_truck_home(self) -> None:
        self._planner.catch_up()
        for shifts in self._by_shift:
            shifts.on_truck_home()

    def review(self) -> None:
        world = self._world
        if self._prices and self._learnt_day < world.day:
            self._learnt_day = world.day
            self._outlook.learn()
            for price in self._prices.values():
                price.learn()
        for shifts in self._by_shift:
            shifts.review()
        if self._reviews_waves and is_now(world, self._forecaster.working_min):
            self._review_waves()

    def _recall(self, past: Past) -> None:
        """Learn from the days before a real one."""
        self._learnt_day = 0
        for day in past.days:
            self._outlook.recall(day)
            for price in self._prices.values():
                price.recall(day)
        self._world.overflow_prices = {p.name: float(p.per_kg) for p in self._prices.values()}

    def _on_order(self, job: int) -> None:
        for shifts in self._by_shift:
            shifts.serve_orders()

    def _review_waves(self) -> None:
        world = self._world
        forecast = cache(self._forecaster.forecast)
        is_closing = is_now(world, [world.scenario.waste.end_min])
        next_min = next_of_daily(self._forecaster.working_min, world.now_min)
        for kinds, waves in self._in_waves.items():
            if waves.can_go():
                waves.review(
                    partial(self._priced, forecast, kinds), next_min, is_closing=is_closing
                )
        left = self._fleet.queue() if is_closing else self._planner.overdue()
        self._planner.optimize("replanned", left, [])

    def _priced(self, forecast: Callable[[], Forecast], kinds: frozenset[str]) -> Forecast:
        price = self._prices.get(kinds)
        return at_price(forecast(), price.per_kg) if price else forecast()
