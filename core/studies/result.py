"""What a study found, as it is saved. Every table and chart is made from it."""

from collections.abc import Iterable
from typing import Literal, Self

from pydantic import Field, model_validator

from ..files import StrPath, write_text
from ..model.profile import WasteProfile
from ..model.scenario import Scenario
from ..model.schema import Amount, FieldError, Id, Name, Positive, Record, load
from ..model.sensors import Sensors
from ..model.streams import WasteStream
from ..model.trucks import TruckType
from ..text import tr
from .change import Change, mean_of
from .options import StudyName
from .runs import Outcome
from .setting import Setting

Stage = Literal["compare", "search", "confirm"]


class Trial(Record):
    setting: Setting
    outcomes: tuple[Outcome, ...]
    """One for each of the group's seeds."""

    def mean(self, figure: str) -> float:
        return mean_of(self.outcomes, figure)

    @property
    def arrived_kg(self) -> float:
        """Return a day's waste. Earlier studies did not save it, and go by what was collected."""
        return self.mean("collected_kg" if self.outcomes[0].arrived_kg is None else "arrived_kg")

    @property
    def overflow_share(self) -> float:
        return self.mean("overflowed_kg") / self.arrived_kg if self.arrived_kg else 0.0

    def rank(self, reference: "Trial") -> tuple[float, float, int]:
        """Lower is better. Idle trucks break a tie."""
        return *Change(self.outcomes, reference.outcomes).rank, sum(self.setting.trucks.values())


class PointGain(Record):
    """What sensors change at a point. Each pair is a day's amount without them, and with."""

    id: Id
    name: Name
    containers: int
    visits: tuple[Amount, Amount]
    overflowed_kg: tuple[Amount, Amount]
    has_data: bool = True
    """Whether a log shows how fast it fills."""


class SensorPrice(Record):
    purchase: Amount
    """With fitting."""
    upkeep: Amount
    """A year."""


class Group(Record):
    """Settings that met the same waste, and are compared with one of their number."""

    stage: Stage = "compare"
    seconds: Positive | None = None
    """The time that each search had, if it was stopped by the clock."""
    seeds: tuple[int, ...] = Field(min_length=2)
    reference: int = Field(ge=0)
    """An index into `trials`."""
    trials: tuple[Trial, ...]
    block_days: int | None = Field(default=None, ge=1)
    """If given, the outcomes are blocks of so many days of one replay, and not whole runs."""
    containers: int = Field(default=0, ge=0)
    """How many would need a sensor."""
    gains: tuple[PointGain, ...] = ()
    """The points in the order in which to fit sensors."""
    max_overflow: Amount | None = None
    """The service at which operations are to be compared."""
    sensor_price: SensorPrice | None = None
    log_gaps: Amount = 0
    """The share of the waste that the log's visits miss, if too much for it to stand for today."""

    @property
    def points(self) -> int:
        return self.trials[0].setting.points

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.reference >= len(self.trials):
            raise FieldError("reference", tr("is not one of the trials. Run the study again."))
        if any(len(trial.outcomes) != len(self.seeds) for trial in self.trials):
            raise FieldError("trials", tr("lack an outcome for each seed. Run the study again."))
        return self


class Basis(Record):
    """The scenario that was studied, without its places."""

    name: Name
    currency: Name
    setting: Setting
    days: int
    warmup_days: int
    effort: float
    seed: int
    generated: bool
    """Whether points are made up, so that each seed also places them anew."""
    by_road: bool
    actions_left_out: int
    assumptions: tuple[str, ...] = ()
    """The inputs that are not the council's own, in words."""
    remarks: tuple[str, ...] = ()
    """How the study changed the scenario, in words."""
    sensors: Sensors | None
    streams: tuple[WasteStream, ...] = Field(min_length=1)
    trucks: tuple[TruckType, ...]
    waste: WasteProfile

    @classmethod
    def of(
        cls,
        scenario: Scenario,
        actions_left_out: int,
        assumptions: Iterable[str],
        remarks: Iterable[str],
    ) -> Self:
        return cls(
            setting=Setting.of(scenario),
            generated=scenario.point_count > len(scenario.points),
            by_road=scenario.roads is not None,
            actions_left_out=actions_left_out,
            assumptions=tuple(assumptions),
            remarks=tuple(remarks),
            **{
                name: getattr(scenario, name)
                for name in cls.model_fields.keys() & Scenario.model_fields.keys()
            },
        )


class StudyResult(Record):
    """What a study found. Pass it to `table` for its figures.

    >>> result = load_study("interval.study.json")
    >>> trials = table(result, "trials")
    >>> cheapest = trials.sort_values("cost").iloc[0]
    """

    format: Literal["wastehawk-study/1"] = "wastehawk-study/1"
    study: StudyName
    """The name of the study."""
    quick: bool
    version: Name
    program: Name
    """The fingerprint of the code and libraries."""
    basis: Basis
    groups: tuple[Group, ...] = Field(min_length=1)

    def __repr__(self) -> str:
        trials = [trial for group in self.groups for trial in group.trials]
        runs = sum(len(trial.outcomes) for trial in trials)
        return f"<StudyResult {self.study}: {len(trials):,} trials, {runs:,} runs>"

    __str__ = __repr__

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.groups[-1].stage == "search":
            raise FieldError("groups", tr("end in a search. Run the study again."))
        policies = {trial.setting.policy for trial in self.groups[0].trials}
        if self.study == "sensors" and not policies >= {"schedule", "foresight"}:
            raise FieldError("trials", tr("lack the rounds or the sensors. Run the study again."))
        streams = {stream.id for stream in self.basis.streams}
        trucks = {kind.id for kind in self.basis.trucks}
        for setting in (self.basis.setting, *(t.setting for g in self.groups for t in g.trials)):
            if setting.thresholds.keys() != streams or setting.trucks.keys() != trucks:
                fault = tr("name other streams or trucks than the scenario. Run the study again.")
                raise FieldError("groups", fault)
        return self


def load_result(path: StrPath) -> StudyResult:
    """Read a `wastehawk-study/1` file, or raise `InputError`."""
    return load(StudyResult, path)


def save_result(result: StudyResult, path: StrPath) -> None:
    write_text(path, result.model_dump_json() + "\n")
