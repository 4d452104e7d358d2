"""The simulated clock. It plays at the chosen speed, and hurries while no truck is out."""

import math
import time
from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import QObject, QTimer, Signal

SPEEDS = (1, 2, 5, 10, 20, 60, 240)
"""Simulated minutes a second."""

_TICK_MS = 125  # the map animates itself; figures that changed faster could not be read
_LONGEST_LULL_S = 1.0


class Pace(NamedTuple):
    """How fast the clock runs, up to the time at which that changes."""

    speed: float
    until_min: float = math.inf
    is_hurried: bool = False


STANDING = Pace(0.0)


class Clock(QObject):
    moved = Signal()
    steered = Signal()
    """It did something other than run on: it jumped, started, stopped or changed its pace."""

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.minute = self.start_min = self.known_min = self.end_min = 0.0
        self.speed = 10
        self.lulls: Sequence[tuple[float, float]] = ()
        """The spans in which no truck is out, in order. Playing takes a second at most for each."""
        self._ticked_s = 0.0
        self._timer = QTimer(self, interval=_TICK_MS)
        self._timer.timeout.connect(self._tick)

    @property
    def is_playing(self) -> bool:
        return self._timer.isActive()

    @property
    def pace(self) -> Pace:
        if not self.is_playing:
            return STANDING
        for start_min, end_min in self.lulls:
            hurried_speed = (end_min - start_min) / _LONGEST_LULL_S
            if end_min <= self.minute or hurried_speed <= self.speed:
                continue
            if self.minute < start_min:
                return Pace(self.speed, start_min)
            return Pace(hurried_speed, end_min, is_hurried=True)
        return Pace(self.speed)

    def set_span(self, start_min: float, known_min: float, end_min: float) -> None:
        """Run between two times, and wait at `known_min` for the simulation to get further."""
        self._catch_up()
        self.start_min = start_min
        self.known_min = known_min
        self.end_min = end_min
        self.seek(self.minute)

    def seek(self, minute: float) -> None:
        self.minute = min(max(minute, self.start_min), self.known_min)
        self._ticked_s = time.monotonic()
        self.steered.emit()
        self.moved.emit()

    def play(self) -> None:
        self._timer.start()
        self.seek(self.start_min if self.minute >= self.end_min else self.minute)

    def pause(self) -> None:
        if self.is_playing:
            self._catch_up()
            self._timer.stop()
            self.seek(self.minute)

    def toggle(self) -> None:
        if self.is_playing:
            self.pause()
        else:
            self.play()

    def set_speed(self, speed: int) -> None:
        self._catch_up()
        self.speed = speed
        self.seek(self.minute)

    def shift_speed(self, steps: int) -> None:
        self.set_speed(SPEEDS[min(max(SPEEDS.index(self.speed) + steps, 0), len(SPEEDS) - 1)])

    def _catch_up(self) -> None:
        """Run on for the real time that has passed, each stretch of it at its own pace."""
        if not self.is_playing:
            return
        now_s = time.monotonic()
        left_s = now_s - self._ticked_s
        self._ticked_s = now_s
        while left_s > 0 and self.minute < self.known_min:
            pace = self.pace
            reached_min = min(self.minute + left_s * pace.speed, pace.until_min, self.known_min)
            left_s -= (pace.until_min - self.minute) / pace.speed
            self.minute = reached_min

    def _tick(self) -> None:
        pace_before = self.pace
        self._catch_up()
        if self.minute >= self.end_min:
            self.pause()
        elif self.pace != pace_before:
            self.seek(self.minute)
        else:
            self.moved.emit()
