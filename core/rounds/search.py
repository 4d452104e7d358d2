"""Searching for a cycle of rounds, in several attempts at each region.

The solver's patterns never overflow quite as the estimates said. So each attempt aims higher or
lower by what the last one missed. The first attempts may change the truck-days; the later ones keep
those of the best so far. The result is the cheapest attempt that meets the goal, or the nearest.
"""

import math
import threading
import time
from collections.abc import Sequence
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
"""Of a region's search, for each attempt."""
_ATTEMPTS_ON_TRUCKS = 4
_LEAST_ATTEMPTS = 3
"""Even past the time allowed, while the goal is not met."""
_AIM = 0.985
"""Of the overflow that is allowed, since an attempt may miss either way."""
_AIM_RANGE = 0.5, 1.5
_FEW_LEFT = 0.05
"""With more of its jobs left out, an attempt says little of the overflow of all."""
_HOPED_FIT = 1.03
"""While the trucks may change, an attempt hopes to get so much more into a shift than the last."""
_LEAST_ITERATIONS = 20
_RESCUE_SHARE = 0.04
_SHORTEST_SEARCH_S = 0.05


@dataclass
class Allowance:
    """What the whole search may spend: seconds, or an effort that gives the same plan again."""

    seconds: float
    effort: float | None
    progress: Progress | None
    cancel: threading.Event | None
    began: float = field(default_factory=time.perf_counter)
    searched: float = 0.0
    """The share of the regions' work that is done."""

    @property
    def seconds_left(self) -> float:
        return max(0.0, self.began + self.seconds - time.perf_counter())

    def report(self, _: object = None) -> None:
        if self.cancel and self.cancel.is_set():
            raise CancelledError
        if self.progress:
            by_clock = 0.0 if self.effort else 1 - self.seconds_left / self.seconds
            self.progress(max(by_clock, self.searched))

    def note_searched(self, share: float) -> None:
        self.searched = share
        self.report()


def best_attempts(
    regions: Sequence[RegionPlanner], allowance: Allowance, seed: int
) -> list[Attempt]:
    """Search the regions side by side. Each gets time in proportion to its jobs."""
    sizes = np.array([len(region.options.jobs) for region in regions])
    seconds = allowance.seconds_left * np.minimum(1.0, thread_count(None) * sizes / sizes.sum())
    largest_first = np.argsort(-sizes, kind="stable").tolist()
    searches = [
        _RegionSearch(regions[i], seconds[i], allowance.effort, seed) for i in largest_first
    ]
    found = side_by_side([search.run for search in searches], progress=allowance.note_searched)
    return [found[largest_first.index(i)] for i in range(len(regions))]


class _Trial(NamedTuple):
    attempt: Attempt
    aim: float
    """The overflow that it was planned for, as a multiple of what is allowed."""


class _RegionSearch:
    def __init__(
        self, region: RegionPlanner, seconds: float, effort: float | None, seed: int
    ) -> None:
        self._region = region
        self._seconds = seconds
        self._effort = effort
        self._seed = seed
        self._allowed_kg = region.goal.limit.kg if region.goal.limit else math.inf

    def run(self, progress: Progress, stop: threading.Event) -> Attempt:
        end_s = time.perf_counter() + self._seconds
        best: _Trial | None = None
        last: _Trial | None = None
        for number, share in enumerate(_SHARES):
            seconds_left = end_s - time.perf_counter()
            is_good = best is not None and self._meets_goal(best.attempt)
            is_late = self._effort is None and seconds_left <= 0
            if is_late and (is_good or number >= _LEAST_ATTEMPTS):
                break
            keeps_trucks = is_good and number >= _ATTEMPTS_ON_TRUCKS
            if keeps_trucks and number == _ATTEMPTS_ON_TRUCKS:
                last = best
            until_s = time.perf_counter() + seconds_left * share / sum(_SHARES[number:])
            aim = self._next_aim(last)
            attempt = self._region.attempt(
                last and self._to_go_on_from(last.attempt, keeps_trucks=keeps_trucks),
                aim,
                partial(self._budget, share, until_s, stop),
                self._seed + number,
                keeps_trucks=keeps_trucks,
                on_step=partial(progress, sum(_SHARES[:number])),
            )
            last = _Trial(attempt, aim)
            whole = _Trial(self._completed(attempt, stop), aim) if attempt.left else last
            best = min(best or whole, whole, key=lambda trial: self._rank(trial.attempt))
        assert best is not None
        return best.attempt

    def _completed(self, attempt: Attempt, stop: threading.Event) -> Attempt:
        """Find room for the jobs that an attempt has left out, if need be on further trucks."""
        until_s = time.perf_counter() + _RESCUE_SHARE * self._seconds
        budget = partial(self._budget, _RESCUE_SHARE, until_s, stop)
        rescued = self._region.rescued(attempt, budget, self._seed)
        return min(attempt, rescued, key=self._rank)

    def _to_go_on_from(self, last: Attempt, *, keeps_trucks: bool) -> Attempt:
        """Routes that have time to spare are slacker than they need be, so try for fewer trucks."""
        if keeps_trucks or last.left:
            return last
        return last._replace(fit=last.fit * _HOPED_FIT)

    def _rank(self, attempt: Attempt) -> tuple[int, float, float]:
        """Serving every site comes first, then the limit on overflow, and then the cost."""
        too_much_kg = max(attempt.overflow_kg - self._allowed_kg, 0.0)
        return len(attempt.left), too_much_kg, attempt.paid + attempt.charges

    def _meets_goal(self, attempt: Attempt) -> bool:
        return not attempt.left and attempt.overflow_kg <= self._allowed_kg

    def _next_aim(self, last: _Trial | None) -> float:
        """Return the overflow to plan for, as a multiple of what is allowed."""
        if last is None or not 0 < self._allowed_kg < math.inf:
            return _AIM
        left_share = len(last.attempt.left) / len(self._region.options.jobs)
        if left_share > _FEW_LEFT:
            return last.aim
        overflow_kg = last.attempt.overflow_kg / (1 - left_share)
        aim = last.aim * _AIM * self._allowed_kg / max(overflow_kg, 1e-9)
        return float(np.clip(aim, *_AIM_RANGE))

    def _budget(self, share: float, until_s: float, stop: threading.Event) -> Budget:
        """Return the solver's budget. By the clock, it is what the choice of trucks has left."""
        seconds = until_s - time.perf_counter()
        if self._effort is None and seconds > _SHORTEST_SEARCH_S:
            return Budget(seconds=seconds, cancel=stop)
        jobs = len(self._region.options.jobs)
        iterations = iterations_for(jobs, self._effort * share) if self._effort else 0
        return Budget(iterations=max(iterations, _LEAST_ITERATIONS), cancel=stop)
