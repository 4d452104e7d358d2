"""The part of a scenario that studies vary."""

from collections.abc import Collection
from typing import Literal, Self, get_args

from pydantic import Field

from ..model.actions import IntervalMin, Threshold
from ..model.choices import AlgorithmName, FleetName, PolicyName
from ..model.rounds import Schedule
from ..model.scenario import Scenario
from ..model.schema import Amount, Id, Record
from ..model.trucks import TruckKind
from .patterns import with_peaks

Parameter = Literal[
    "points",
    "policy",
    "fleet",
    "algorithm",
    "interval_min",
    "thresholds",
    "trucks",
    "schedule",
    "balance_cost",
    "co2_cost_per_kg",
    "peaks",
    "max_overflow",
    "fitting",
]
PARAMETERS: tuple[Parameter, ...] = get_args(Parameter)
_PLAIN = {"policy", "fleet", "algorithm", "interval_min", "balance_cost", "co2_cost_per_kg"}


class Fitting(Record):
    """The sites that have sensors."""

    share: float = Field(ge=0, le=1)
    """Of all the containers, as asked for."""
    sites: tuple[Id, ...]
    containers: int = Field(ge=0)


class Setting(Record):
    points: int = Field(ge=0)
    policy: PolicyName
    fleet: FleetName
    algorithm: AlgorithmName
    interval_min: IntervalMin
    thresholds: dict[Id, Threshold]
    """By stream."""
    trucks: dict[Id, int]
    """How many there are of each type."""
    schedule: Schedule | None = None
    """Rounds in place of the scenario's."""
    balance_cost: Amount = 0
    co2_cost_per_kg: Amount = 0
    peaks: int | None = Field(default=None, ge=0, le=3)
    """How many the day's waste comes in, if not as in the scenario."""
    max_overflow: float | None = Field(default=None, ge=0, lt=1)
    """The target, if not the scenario's."""
    fitting: Fitting | None = None
    """Sensors in place of the scenario's."""

    @classmethod
    def of(cls, scenario: Scenario) -> Self:
        return cls(
            points=scenario.point_count,
            policy=scenario.policy,
            fleet=scenario.fleet,
            algorithm=scenario.algorithm,
            interval_min=scenario.interval_min,
            balance_cost=scenario.balance_cost,
            co2_cost_per_kg=scenario.co2_cost_per_kg,
            thresholds={stream.id: stream.threshold for stream in scenario.streams},
            trucks={kind.id: kind.count_for(scenario.point_count) for kind in scenario.trucks},
        )

    def applied_to(
        self, scenario: Scenario, parameters: Collection[Parameter] = PARAMETERS
    ) -> Scenario:
        """Return `scenario` with the named parameters set as they are here."""
        if "points" in parameters and self.points != scenario.point_count:
            scenario = scenario.with_point_count(self.points)
        if "thresholds" in parameters:
            scenario = scenario.with_thresholds(self.thresholds)
        if "trucks" in parameters:
            scenario = self._with_trucks(scenario)
        if "schedule" in parameters and self.schedule:
            scenario = scenario.replace(schedule=self.schedule)
        if "peaks" in parameters and self.peaks is not None:
            scenario = scenario.replace(waste=with_peaks(scenario.waste, self.peaks))
        if "max_overflow" in parameters and self.max_overflow is not None:
            scenario = scenario.replace(max_overflow=self.max_overflow)
        if "fitting" in parameters and self.fitting:
            fitted = set(self.fitting.sites)
            points = [point.replace(has_sensor=point.id in fitted) for point in scenario.points]
            scenario = scenario.replace(points=points)
        plain = _PLAIN.intersection(parameters)
        return scenario.replace(**{name: getattr(self, name) for name in plain})

    def _with_trucks(self, scenario: Scenario) -> Scenario:
        kinds = []
        for kind in scenario.trucks:
            present = kind.count_for(scenario.point_count)
            count = self.trucks.get(kind.id, present)
            # A fleet that keeps its size also keeps its rule for growing with the city.
            resized = kind.replace(count=count, points_per_truck=None)
            kinds.append(kind if count == present else resized)
        return scenario.replace(trucks=kinds)


def kinds_present(scenario: Scenario) -> set[TruckKind]:
    """Return the kinds of which a scenario has at least one truck."""
    return {kind.kind for kind in scenario.trucks if kind.count_for(scenario.point_count)}
