"""How long a search may run, how far it has come, and what it has found.

A budget is either seconds or iterations. Only iterations repeat exactly, so a simulated day uses
those. In every algorithm, one iteration is about 100 candidate plans.
"""

import threading
import time
from collections.abc import Callable, Sequence
from typing import NamedTuple

from ..log.flock import Flight, FlockState

_TRACE_POINTS = 200
_FLOCK_STATES = 60
_HAWKS_FOLLOWED = 8

Trace = tuple[tuple[int, float], ...]
"""The best cost after so many iterations."""


class SearchProgress(NamedTuple):
    """What a running search reports."""

    done: float
    """From 0 to 1."""
    best_cost: float


class Score(NamedTuple):
    """What a search minimises. Scores compare as tuples, so serving a request outranks any cost."""

    unserved: int
    cost: float
    """Without the volume charge, which no plan changes."""


class Budget:
    """The limit on one search, and the record of its progress.

    `constant_cost` is added to every cost that is reported. Setting `cancel` ends the search.
    """

    def __init__(
        self,
        *,
        seconds: float | None = None,
        iterations: int | None = None,
        constant_cost: float = 0.0,
        progress: Callable[[SearchProgress], None] | None = None,
        cancel: threading.Event | None = None,
    ) -> None:
        self.iterations = iterations
        self.spent = 0
        """The iterations so far."""
        self._seconds = seconds
        self._began = time.perf_counter()
        self._constant_cost = constant_cost
        self._progress = progress
        self._cancel = cancel
        self._best: Score | None = None
        self._improvements: list[tuple[int, float]] = []
        self._hawks = 0
        self._hawk_moves = 0
        self._flock_states: list[FlockState] = []

    @property
    def seconds_left(self) -> float | None:
        """None if the budget is one of iterations."""
        return None if self._seconds is None else self._began + self._seconds - time.perf_counter()

    @property
    def done(self) -> float:
        """The share of the budget that is spent."""
        if self._seconds is not None:
            return min(1.0, (time.perf_counter() - self._began) / self._seconds)
        return min(1.0, self.spent / self.iterations) if self.iterations else 1.0

    @property
    def is_cancelled(self) -> bool:
        return self._cancel is not None and self._cancel.is_set()

    @property
    def is_interrupted(self) -> bool:
        """True if the search has to stop even in the middle of an iteration."""
        return self.is_cancelled or (self._seconds is not None and self.done >= 1)

    @property
    def is_over(self) -> bool:
        """True if the search may begin no further iteration."""
        return self.done >= 1 or self.is_interrupted

    def spend(self, iterations: int, best: Score) -> None:
        """Count more iterations, note the best score so far, and report both."""
        self.spent += iterations
        if self._best is None or best < self._best:
            self._best = best
            self._improvements.append((self.spent, best.cost + self._constant_cost))
        if self._progress:
            self._progress(SearchProgress(self.done, self._best.cost + self._constant_cost))

    def note_flock(
        self, moves: int, energy_limit: float, energies: tuple[float, ...], costs: Sequence[float]
    ) -> None:
        """Count more moves of a flock, and note its state. `costs` has an entry for each hawk."""
        self._hawks = len(costs)
        self._hawk_moves += moves
        followed = tuple(cost + self._constant_cost for cost in costs[:_HAWKS_FOLLOWED])
        self._flock_states.append(FlockState(self.spent, energy_limit, energies, followed))

    def flight(self) -> Flight:
        """Return what the flock did, with its states thinned out if they are many."""
        stride = 1 + len(self._flock_states) // _FLOCK_STATES
        return Flight(self._hawks, self._hawk_moves, tuple(self._flock_states[::stride]))

    def trace(self, final_cost: float) -> Trace:
        """Return the improvements, thinned out if they are many, and lastly the final cost."""
        earlier = [point for point in self._improvements if point[0] < self.spent]
        stride = 1 + len(earlier) // _TRACE_POINTS
        return (*earlier[::stride], (self.spent, final_cost))
