"""What the worker thread does: it loads the kernels, simulates, and hands over parts to play."""

import gc
import math
import threading
import time
from collections.abc import Callable, Iterable
from typing import NamedTuple

from ...api.compiling import day_kernels
from ...api.playing import simulate_live
from ...core.log.records import DayLog
from ...core.model.choices import AlgorithmName
from ...core.model.scenario import Scenario
from ...maps.page.scene import Scene, log_scene
from .run import Run

_FIRST_PART_S = 0.4
_PARTS_EVERY_S = 1.0
_REST_PER_PART = 8
_DRAWING_S = 0.12  # the window draws a part twice as fast with Python's lock to itself

_loaded: set[AlgorithmName] = set()


class Played(NamedTuple):
    run: Run
    scene: Scene


class Step(NamedTuple):
    """How far the work has got."""

    done: float
    compiling: bool = False
    part: Played | None = None
    """The day so far."""


Report = Callable[[Step], None]


def simulate_day(
    scenario: Scenario,
    report: Report,
    cancel: threading.Event,
    *,
    parts_from_min: float | None = None,
) -> DayLog:
    """Simulate, compiling first if need be. Past `parts_from_min`, some reports hold a part."""
    load_kernels(scenario.algorithm, report)
    report(Step(done := 0.0))
    parts = _Parts(
        scenario.waste.rounds_min, math.inf if parts_from_min is None else parts_from_min
    )

    def advance(fraction: float) -> None:
        nonlocal done
        report(Step(done := fraction))

    def offer_part(minute: float, log_so_far: Callable[[], DayLog]) -> None:
        if parts.is_due(minute):
            is_awaited = parts.is_first
            report(Step(done, part=parts.make(log_so_far)))
            if is_awaited:
                cancel.wait(_DRAWING_S)

    return simulate_live(scenario, advance, offer_part, cancel)


def prepare(log: DayLog, asked: Scenario | None = None) -> Played:
    return Played(Run(log, asked), log_scene(log))


def load_kernels(algorithm: AlgorithmName, report: Report) -> None:
    """Compile or load them, and hide them from the garbage collector.

    Numba makes so many lasting objects that looking them over stalls the window for 0.1 s.
    """
    if algorithm in _loaded:
        return
    gc.disable()
    try:
        kernels = day_kernels()
        if compiling := not kernels.is_compiled(algorithm):
            gc.enable()  # the compiler leaves too much garbage to keep
        report(Step(0.0, compiling))
        kernels.load(algorithm, lambda done: report(Step(done if compiling else 0.0, compiling)))
        if not _loaded:  # later, a day in hand would be kept for good as well
            gc.freeze()
        _loaded.add(algorithm)
    finally:
        gc.enable()


class _Parts:
    """Paces the making of parts, so that it takes only a small share of the time."""

    def __init__(self, rounds_min: Iterable[float], from_min: float) -> None:
        self._from_min, self.is_first = from_min, True
        self._made_s, self._took_s = time.monotonic(), 0.0
        self._rounds_to_come = set(rounds_min)

    def is_due(self, minute: float) -> bool:
        if minute <= self._from_min:
            return False
        # The user waits for the first, unless the whole day is about to be there.
        if self.is_first and time.monotonic() - self._made_s >= _FIRST_PART_S:
            return True
        # The first day's rounds are long searches, and there should be something to play meanwhile.
        if minute in self._rounds_to_come:
            self._rounds_to_come.remove(minute)
            return True
        rest_s = max(_PARTS_EVERY_S, _REST_PER_PART * self._took_s)
        return time.monotonic() - self._made_s >= rest_s

    def make(self, log_so_far: Callable[[], DayLog]) -> Played:
        began_s = time.monotonic()
        part = prepare(log_so_far())
        self._made_s, self.is_first = time.monotonic(), False
        self._took_s = self._made_s - began_s
        return part
