"""The price of a kilogram of overflow, adjusted so that the share that overflows meets a target.

Overflow falls about as its price rises. So the overflow seen so far, each kilogram times the price
at which it happened, shows which price would give any other share. The share aimed at is a little
under the target, and makes up over some weeks for what has gone above or below it.
"""

import numpy as np

from ...day.facts import SeenDay
from ...day.world import World
from ...model.schema import Floats, Ints
from ...rounds.handling import full_kg, handling_of, overflow_prices
from ...text import MINUTES_A_DAY

_AIM = 0.92
"""Of the target, so that chance seldom takes the result over it."""

_DAYS_TO_MAKE_UP = 28
_AIM_RANGE = 0.6, 2.0
"""How far making up may move the aim."""
_HALF_LIFE_DAYS = 14
_FIRST_GUESS_DAYS = 14
"""The first guess counts as much as so many days of experience."""
_WITHOUT_SENSORS = 2.0
"""Without any sensor, the first guess is that for a target so many times stricter again."""
_LEAST_PRICE = 0.01
"""Of the first guess."""
_LASTING = "window", "tour_length", "range", "no_street"


class OverflowPrice:
    """For some types of truck, and the bins that only they can serve."""

    def __init__(self, world: World, kinds: frozenset[str], target: float) -> None:
        self.name = "+".join(sorted(kinds))
        self._jobs = jobs = world.bins_of(kinds)
        self._bins = world.bins
        self._estimates = world.bins.estimates
        self._aim = _AIM * target
        daily_kg = world.mean.at(world.now_min + 7 * MINUTES_A_DAY, jobs) / 7
        self._daily_kg = float(daily_kg.sum())
        unseen_share = daily_kg[~world.bins.is_known[jobs]].sum() / max(self._daily_kg, 1e-9)
        as_if_target = target / (1 + _WITHOUT_SENSORS * unseen_share)
        cost_per_kg = _cost_per_kg(world, kinds, jobs, daily_kg)
        self.per_kg, self._highest = overflow_prices(cost_per_kg, as_if_target)
        self._lowest = _LEAST_PRICE * self.per_kg
        self._seen_kg = float(self._estimates.seen_kg[self._jobs].sum())
        self._too_much_kg = 0.0
        """The overflow so far, beyond the share aimed at."""
        self._overflow_by_job_kg = np.zeros(len(jobs))
        # Sums in which older days fade:
        self._recent_kg = _FIRST_GUESS_DAYS * self._daily_kg
        self._recent_overflow_cost = self._recent_kg * self._aim * self.per_kg

    def learn(self) -> None:
        """Take in what has been seen since the last call, which is to be made once a day."""
        arrived_kg = float(self._estimates.seen_kg[self._jobs].sum())
        self._take_in(arrived_kg - self._seen_kg, self._new_overflow_kg())
        self._seen_kg = arrived_kg

    def recall(self, day: SeenDay) -> None:
        """Take in a day before the run, if it was planned with a price."""
        if self.name in day.overflow_prices:
            self.per_kg = day.overflow_prices[self.name]
            self._take_in(day.arrived_kg[self._jobs].sum(), day.overflow_kg[self._jobs].sum())

    def _take_in(self, arrived_kg: float, overflow_kg: float) -> None:
        fading = 0.5 ** (1 / _HALF_LIFE_DAYS)
        self._recent_kg = fading * self._recent_kg + arrived_kg
        self._recent_overflow_cost = fading * self._recent_overflow_cost + overflow_kg * self.per_kg
        self._too_much_kg += overflow_kg - self._aim * arrived_kg
        if self._aim * self._daily_kg * self._recent_kg <= 0:
            return
        making_up = 1 - self._too_much_kg / (self._aim * self._daily_kg * _DAYS_TO_MAKE_UP)
        share = self._aim * np.clip(making_up, *_AIM_RANGE)
        price = self._recent_overflow_cost / self._recent_kg / share
        self.per_kg = float(np.clip(price, self._lowest, self._highest))

    def _new_overflow_kg(self) -> float:
        """Return the overflow seen since the last call, but not at sites that no truck can serve.

        No price would cure that, and those sites are reported as missed.
        """
        bins = self._bins
        by_job_kg = self._estimates.seen_overflow_kg[self._jobs]
        new_kg = by_job_kg - self._overflow_by_job_kg
        self._overflow_by_job_kg = by_job_kg
        stranded = [job for job in bins.open if bins.obstacle(job) in _LASTING]
        return float(new_kg[~np.isin(self._jobs, stranded)].sum())


def _cost_per_kg(world: World, kinds: frozenset[str], jobs: Ints, daily_kg: Floats) -> float:
    """Return what it costs to collect from some jobs, with the cheapest of some types of truck."""
    if not len(jobs):
        return 0.0
    city = world.city
    one_of_each = {t.type.id: number for number, t in enumerate(city.trucks) if t.type.id in kinds}
    sizes_kg = full_kg(daily_kg, world.bins.capacity_kg[jobs])
    costs = []
    for truck in one_of_each.values():
        kind = city.trucks[truck].type
        profile = city.profiles.all[city.profiles.index(kind, 0)]
        handling = handling_of(city, truck, profile, jobs, daily_kg)
        shift_min = max((s.until_min - s.start_min for s in kind.shifts), default=np.inf)
        if handling.is_able.any():
            working_min = min(shift_min, kind.longest_tour_min)
            costs.append(handling.cost_per_kg(daily_kg.sum(axis=1), sizes_kg, working_min))
    return min(costs, default=0.0)
