"""Searching for a cycle of rounds, in several attempts at all its regions.

The solver's patterns never overflow quite as the estimates said. So each attempt aims higher or
lower by what the last one missed. The first attempts may change the truck-days; the later ones keep
those of the best so far. The result is the cheapest attempt that meets the goal, or the
nearest.
"""

import math
import threading
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import NamedTuple

import numpy as np

from ..errors import CancelledError
from ..progress import Progress
from ..solvers.budget import Budget
from ..solvers.solve import iterations_for
from ..threads import side_by_side, thread_count
from .attempts import Attempt, RegionPlanner

_SHARES = 0.1, 0.1, 0.1, 0.2, 0.2, 0.15, 0.15
"""Of the search, for each attempt."""
_ATTEMPTS_ON_TRUCKS = 4
_AIM = 0.985
"""Of the overflow that is allowed, since an attempt may miss either way."""
_AIM_RANGE = 0.5, 1.5
_LEAST_ITERATIONS = 20
_RESCUE_SHARE = 0.1
_SHORTEST_SEARCH_S = 0.05


@dataclass
class Allowance:
    """What the whole search may spend: seconds, or an effort that gives the same plan again."""

    seconds: float
    effort: float | None
    progress: Progress | None
    cancel: threading.Event | None
    began: float = field(default_factory=time.perf_counter)
    spent: float = 0.0

    @property
    def left(self) -> float:
        """Return the share that has not been spent."""
        by_clock = (time.perf_counter() - self.began) / self.seconds
        return max(0.0, 1 - (by_clock if self.effort is None else self.spent))

    def report(self, _: object = None) -> None:
        if self.cancel and self.cancel.is_set():
            raise CancelledError
        if self.progress:
            self.progress(1 - self.left)


class _Trial(NamedTuple):
    """An attempt at each region."""

    attempts: list[Attempt]
    aim: float
    """The overflow that they were planned for, as a multiple of what is allowed."""


class CycleSearch:
    def __init__(self, regions: Sequence[RegionPlanner], allowance: Allowance, seed: int) -> None:
        self._regions = regions
        self._allowance = allowance
        self._seed = seed
        limits = [region.goal.limit for region in regions]
        self._allowed_kg = sum(limit.kg if limit else math.inf for limit in limits)

    def run(self) -> list[Attempt]:
        """Return the best attempt at each region."""
        best = last = None
        for number, share in enumerate(_SHARES):
            if best and not self._allowance.left:
                break
            keeps_trucks = (
                number >= _ATTEMPTS_ON_TRUCKS and best is not None and self._meets_goal(best)
            )
            if keeps_trucks and number == _ATTEMPTS_ON_TRUCKS:
                last = best
            share = self._allowance.left * share / sum(_SHARES[number:])
            last = self._next(last, share, self._seed + number, keeps_trucks=keeps_trucks)
            best = min(best or last, last, key=self._rank)
        assert best is not None
        attempts = self._rescued(best.attempts)
        self._allowance.spent = 1.0
        self._allowance.report()
        return attempts

    def _rank(self, trial: _Trial) -> tuple[int, float, float]:
        """Serving every site comes first, then the limit on overflow, and then the cost."""
        left = sum(len(attempt.left) for attempt in trial.attempts)
        overflow_kg = sum(attempt.overflow_kg for attempt in trial.attempts)
        cost = sum(attempt.paid + attempt.charges for attempt in trial.attempts)
        return left, max(overflow_kg - self._allowed_kg, 0.0), cost

    def _meets_goal(self, trial: _Trial) -> bool:
        left, too_much_kg, _ = self._rank(trial)
        return not (left or too_much_kg)

    def _next(self, last: _Trial | None, share: float, seed: int, *, keeps_trucks: bool) -> _Trial:
        aim = _AIM
        if last and self._rank(last)[0]:
            aim = last.aim
        elif last and 0 < self._allowed_kg < math.inf:
            overflow_kg = sum(attempt.overflow_kg for attempt in last.attempts)
            aim = last.aim * _AIM * self._allowed_kg / max(overflow_kg, 1e-9)
            aim = float(np.clip(aim, *_AIM_RANGE))

        def attempt(number: int, progress: Progress, stop: threading.Event) -> Attempt:
            region = self._regions[number]
            return region.attempt(
                last.attempts[number] if last else None,
                aim,
                self._budget(region, share, stop),
                seed,
                keeps_trucks=keeps_trucks,
                on_step=partial(progress, 0.0),
            )

        tasks = [partial(attempt, number) for number in range(len(self._regions))]
        attempts = side_by_side(tasks, progress=self._allowance.report)
        self._allowance.spent += share
        return _Trial(attempts, aim)

    def _rescued(self, attempts: Sequence[Attempt]) -> list[Attempt]:
        def rescue(number: int, _: Progress, stop: threading.Event) -> Attempt:
            region, attempt = self._regions[number], attempts[number]
            if not attempt.left:
                return attempt
            rescued = region.rescued(attempt, self._budget(region, _RESCUE_SHARE, stop), self._seed)
            return rescued if len(rescued.left) < len(attempt.left) else attempt

        tasks = [partial(rescue, number) for number in range(len(attempts))]
        return side_by_side(tasks, progress=self._allowance.report)

    def _budget(
        self, region: RegionPlanner, share: float, stop: threading.Event
    ) -> Callable[[], Budget]:
        """Return what makes the solver's budget: what is left of the region's part by then."""
        allowance, size = self._allowance, len(region.options.jobs)
        all_jobs = sum(len(each.options.jobs) for each in self._regions)
        part = min(1.0, thread_count(None) * size / all_jobs)
        until_s = time.perf_counter() + part * share * allowance.seconds

        def budget() -> Budget:
            seconds = until_s - time.perf_counter()
            if allowance.effort is None and seconds > _SHORTEST_SEARCH_S:
                return Budget(seconds=seconds, cancel=stop)
            iterations = iterations_for(size, allowance.effort * share) if allowance.effort else 0
            return Budget(iterations=max(iterations, _LEAST_ITERATIONS), cancel=stop)

        return budget
