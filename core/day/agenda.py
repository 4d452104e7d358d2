"""The simulated clock, and what is due to happen.

Time does not tick. It jumps from one event to the next, and an event is any function, which may put
further events on the agenda.
"""

import heapq
import itertools
import math
from collections.abc import Callable
from enum import IntEnum, auto


class Phase(IntEnum):
    """The order of events at one instant: facts first, then decisions, then departures."""

    BOOKS = auto()
    ARRIVAL = auto()
    CALL = auto()
    ACTION = auto()
    REVIEW = auto()
    DEPARTURE = auto()


class Agenda:
    """The events to come, by time, then by phase, then in the order in which they were added."""

    def __init__(self, start_min: float) -> None:
        self.now_min = float(start_min)
        self._events: list[tuple[float, Phase, int, Callable[[], None]]] = []
        self._order = itertools.count()

    @property
    def next_min(self) -> float:
        return self._events[0][0] if self._events else math.inf

    def add(self, at_min: float, phase: Phase, event: Callable[[], None]) -> None:
        """Let `event` happen at a time: now if that is past, and never if it is infinite."""
        if math.isfinite(at_min):
            at_min = max(float(at_min), self.now_min)
            heapq.heappush(self._events, (at_min, phase, next(self._order), event))

    def run_next(self) -> None:
        """Move the clock on to the next event, and let that happen."""
        self.now_min, _, _, event = heapq.heappop(self._events)
        event()
