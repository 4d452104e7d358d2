"""What the worker thread does. The simulator is imported here, so that the window opens first."""

import os
import threading
import time
from collections.abc import Callable
from typing import NamedTuple

from ...core.day.log import DayLog
from ...core.model.scenario import Scenario
from ...maps.page.scene import Scene, log_scene
from .run import Run

_PARTS_EVERY_S = 1.0
_SIMULATING_PER_PART = 8  # times what the last part took to prepare, so that streaming stays cheap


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
    part_for: Callable[[Callable[[], DayLog]], Played | None] = lambda log_so_far: None,
) -> DayLog:
    from ...core.day import warmup
    from ...core.day.simulate import simulate
    from ...maps.travel import travel_for

    if not warmup.is_compiled(scenario.algorithm):
        report(Step(0.0, compiling=True))
        warmup.compile_kernels(scenario.algorithm, lambda done: report(Step(done, compiling=True)))
    report(Step(0.0))
    return simulate(
        scenario,
        travel_for(scenario),
        threads=max(1, (os.cpu_count() or 1) - 1),  # one core stays free for drawing
        progress=lambda done, log_so_far: report(Step(done, part=part_for(log_so_far))),
        cancel=cancel,
    )


def stream_day(scenario: Scenario, report: Report, cancel: threading.Event) -> Played:
    """Simulate, and now and then report the day so far."""
    due_s = time.monotonic() + _PARTS_EVERY_S

    def part_for(log_so_far: Callable[[], DayLog]) -> Played | None:
        nonlocal due_s
        if (began_s := time.monotonic()) < due_s:
            return None
        part = prepare(log_so_far())
        now_s = time.monotonic()
        due_s = now_s + max(_PARTS_EVERY_S, _SIMULATING_PER_PART * (now_s - began_s))
        return part

    return prepare(simulate_day(scenario, report, cancel, part_for))


def prepare(log: DayLog) -> Played:
    return Played(Run(log), log_scene(log))
