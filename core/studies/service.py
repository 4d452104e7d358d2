"""Comparing ways of working at equal service: what each pays when as much overflows.

An operation's runs make a curve of money against overflow. It is read at one level of overflow,
between two runs on a straight line, and never beyond its runs.
"""

from collections.abc import Sequence
from itertools import product
from statistics import fmean
from typing import Literal, NamedTuple

from ..model.choices import traits_of
from .result import Group, SensorPrice, Trial
from .setting import Setting
from .statistics import Interval, paired

DAYS_A_YEAR = 365
SENSOR_YEARS = 5
"""How long a sensor is assumed to last."""


class Operation(NamedTuple):
    """A way of working."""

    kind: Literal["today", "rounds", "daily", "rule"]
    sensor_share: float = 0.0

    @classmethod
    def of(cls, setting: Setting) -> "Operation":
        traits = traits_of(setting.policy)
        if traits.uses_thresholds:
            share = setting.fitting.share if setting.fitting else 1.0
            return cls("daily" if traits.forecasts else "rule", share)
        is_planned = setting.schedule and setting.schedule.source == "planned"
        return cls("rounds" if is_planned else "today")


TODAY, ROUNDS = Operation("today"), Operation("rounds")


class Reading(NamedTuple):
    """A place on an operation's curve: one run, or a blend of two."""

    parts: tuple[tuple[Trial, float], ...]
    """Each run with its weight."""
    daily_kg: float
    """Money is for collecting so much: waste that a run leaves is yet to be paid for."""

    @property
    def trial(self) -> Trial:
        """Return the run that it is nearest to."""
        return max(self.parts, key=lambda part: part[1])[0]

    @property
    def operation(self) -> Operation:
        return Operation.of(self.trial.setting)

    @property
    def overflow(self) -> float:
        return sum(weight * trial.overflow_share for trial, weight in self.parts)

    @property
    def paid(self) -> float:
        return fmean(self.paid_by_sample())

    def paid_by_sample(self) -> list[float]:
        sums = [0.0] * len(self.trial.outcomes)
        for trial, weight in self.parts:
            scale = max(1.0, self.daily_kg / max(trial.mean("collected_kg"), 1.0))
            for sample, outcome in enumerate(trial.outcomes):
                sums[sample] += weight * scale * outcome.paid
        return sums

    def saving(self, against: "Reading") -> Interval:
        """Return what it saves a day."""
        return paired(against.paid_by_sample(), self.paid_by_sample())


class Investment(NamedTuple):
    """Sensors, against the cheapest way of giving the same service without any."""

    reading: Reading
    sensors: int
    saving: Interval
    """A day, in what trucks and crews are paid."""

    @property
    def yearly_each(self) -> float:
        return DAYS_A_YEAR * self.saving.mean / max(1, self.sensors)

    def payback_years(self, price: SensorPrice) -> float | None:
        """Return when the purchase is earned back, if that is within a sensor's life."""
        earned = self.yearly_each - price.upkeep
        is_in_time = earned > 0 and price.purchase <= SENSOR_YEARS * earned
        return price.purchase / earned if is_in_time else None

    def yearly_gain(self, price: SensorPrice) -> float:
        """Return what is left of the saving when the sensors are paid for over their life."""
        return self.sensors * (self.yearly_each - price.upkeep - price.purchase / SENSOR_YEARS)


class EqualService:
    """The runs of a `sensors` study, read at one level of overflow."""

    def __init__(self, group: Group) -> None:
        self.group = group
        daily_kg = max(trial.arrived_kg for trial in group.trials)
        self.curves: dict[Operation, list[Reading]] = {}
        for trial in group.trials:
            run = Reading(((trial, 1.0),), daily_kg)
            self.curves.setdefault(run.operation, []).append(run)

        self.today = self.curves[TODAY][0] if TODAY in self.curves else None
        trusted = [each for each in self.curves if not (each == TODAY and group.log_gaps)]
        without = [each for each in trusted if not each.sensor_share]
        fitted = [each for each in trusted if each.sensor_share]
        self.level = max(group.max_overflow or 0.0, self._least(without), self._least(fitted))
        """The study's target, or else the least overflow that both sides reach."""
        self.readings = {each: self.at(each, self.level) for each in trusted}
        """None for an operation that overflows more in every run."""
        self.without_sensors = min(self._reached(without), key=lambda reading: reading.paid)
        self.investments = [self._investment(reading) for reading in self._reached(fitted)]

    def at(self, operation: Operation, level: float) -> Reading | None:
        """Return the cheapest place on a curve where no more than `level` overflows."""
        runs = self.curves[operation]
        within = [run for run in runs if run.overflow <= level]
        beyond = [run for run in runs if run.overflow > level]
        blends = [_blend(low, high, level) for low, high in product(within, beyond)]
        return min([*within, *blends], key=lambda reading: reading.paid, default=None)

    def least_overflowing(self, operation: Operation) -> Reading:
        return min(self.curves[operation], key=lambda run: run.overflow)

    def best_investment(self) -> Investment | None:
        """Return the one that gains most, of those that pay back by more than chance."""
        price = self.group.sensor_price or SensorPrice(purchase=0, upkeep=0)
        sound = [
            each
            for each in self.investments
            if each.saving.low > 0 and each.payback_years(price) is not None
        ]
        return max(sound, key=lambda each: each.yearly_gain(price), default=None)

    def _least(self, operations: Sequence[Operation]) -> float:
        return min(self.least_overflowing(each).overflow for each in operations)

    def _reached(self, operations: Sequence[Operation]) -> list[Reading]:
        return [reading for each in operations if (reading := self.readings[each])]

    def _investment(self, reading: Reading) -> Investment:
        fitting = reading.trial.setting.fitting
        sensors = fitting.containers if fitting else self.group.containers
        return Investment(reading, sensors, reading.saving(self.without_sensors))


def _blend(low: Reading, high: Reading, level: float) -> Reading:
    weight = (level - low.overflow) / (high.overflow - low.overflow)
    return Reading(((low.trial, 1 - weight), (high.trial, weight)), low.daily_kg)
