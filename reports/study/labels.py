"""Names for settings, groups and verdicts, and numbers as they are shown."""

import math
from collections.abc import Iterator
from typing import Literal, NamedTuple

from ...core.log.figures import COST_KINDS, CostKind
from ...core.log.records import CostPart
from ...core.model.choices import choice_label
from ...core.studies.catalogue import STUDIES
from ...core.studies.change import Verdict
from ...core.studies.result import Basis, Group, StudyResult
from ...core.studies.service import Operation
from ...core.studies.setting import Parameter, Setting
from ...core.studies.statistics import Interval
from ...core.text import signed, tr, translatable

NOTHING = "–"
VERDICTS: dict[Verdict, str] = {
    "reference": translatable("compared with"),
    "serves_less": translatable("misses more stops"),
    "serves_more": translatable("misses fewer stops"),
    "same": translatable("no difference"),
    "noise": translatable("may be chance"),
    "cheaper": translatable("cheaper"),
    "defers": translatable("leaves waste behind"),
    "dearer": translatable("dearer"),
}
_OPERATIONS = {
    "today": translatable("Today"),
    "rounds": translatable("Planned rounds"),
    "rule": translatable("Sensors, threshold rule"),
}
_PATTERNS = (
    translatable("no peak"),
    translatable("one peak"),
    translatable("two peaks"),
    translatable("three peaks"),
)


class Cell(NamedTuple):
    header: str
    text: str
    kind: Literal["setting", "number", "verdict"] = "number"


class Value(NamedTuple):
    """One value of a setting."""

    name: str
    value: str
    phrase: str
    """The value, readable without its name."""


def values_of(basis: Basis, setting: Setting, parameter: Parameter) -> Iterator[Value]:
    if parameter == "thresholds":
        for stream in basis.streams:
            name = tr(stream.label)
            level = percent(setting.thresholds[stream.id])
            yield Value(name, level, f"{name} {level}")
    elif parameter == "trucks":
        for kind in basis.trucks:
            name = tr(kind.label)
            count = setting.trucks[kind.id]
            yield Value(name, str(count), f"{name} × {count}")
    elif parameter == "interval_min":
        length = tr("{minutes:g} min", minutes=setting.interval_min)
        yield Value(tr("Planning interval"), length, length)
    elif parameter in ("balance_cost", "co2_cost_per_kg"):
        name = tr("Priority of equal hours") if parameter == "balance_cost" else tr("Price of CO₂")
        value = f"{getattr(setting, parameter):g}"
        yield Value(name, value, f"{name} {value}")
    else:
        names = {"policy": tr("Policy"), "fleet": tr("Fleet"), "algorithm": tr("Algorithm")}
        chosen = getattr(setting, parameter)
        value = chosen if parameter == "algorithm" else choice_label(chosen)
        yield Value(names[parameter], value, value)


def varied(result: StudyResult, setting: Setting) -> list[Value]:
    """Return the values that the study varies."""
    if result.study == "sensors":
        name = operation_label(Operation.of(setting))
        aim = _aim(setting)
        return [Value(tr("Operation"), name, name), Value(tr("Aim"), aim or NOTHING, aim)]
    parameters = STUDIES[result.study].parameters
    return [value for each in parameters for value in values_of(result.basis, setting, each)]


def operation_label(operation: Operation) -> str:
    if operation.kind != "daily":
        return tr(_OPERATIONS[operation.kind])
    if operation.sensor_share == 0:
        return tr("Daily plans, no sensors")
    if operation.sensor_share == 1:
        return tr("Sensors in every bin")
    return tr("Sensors in the best {share:.0%}", share=operation.sensor_share)


def _aim(setting: Setting) -> str:
    """Say what tells a run from the others of its operation."""
    if Operation.of(setting).kind == "rule":
        return tr("{fill} full", fill=percent(max(setting.thresholds.values())))
    if setting.max_overflow is None:
        return ""
    return tr("{share} overflow", share=percent(setting.max_overflow))


def samples(group: Group) -> str:
    """Name what a group's intervals are taken over."""
    if group.block_days:
        text = tr("{count} periods of {days} days")
        return text.format(count=len(group.seeds), days=group.block_days)
    return tr("{count} runs", count=len(group.seeds))


def setting_label(result: StudyResult, setting: Setting) -> str:
    return ", ".join(each.phrase for each in varied(result, setting) if each.phrase)


def group_label(result: StudyResult, group: Group) -> str:
    if group.stage == "search":
        return tr("Search")
    if group.stage == "confirm":
        return tr("Check on new runs")
    if (peaks := group.trials[0].setting.peaks) is not None:
        return tr(_PATTERNS[peaks])
    if group.seconds:
        return tr("{seconds:g} s each", seconds=group.seconds)
    if result.study == "algorithms":
        return tr(
            "{count:,} iterations each", count=max(o.iterations for o in group.trials[0].outcomes)
        )
    return tr("{count:,} sites", count=group.points)


def shown_groups(result: StudyResult) -> list[Group]:
    """Return the groups with a search last: the confirmation is what counts."""
    return sorted(result.groups, key=lambda group: group.stage == "search")


def cost_parts(result: StudyResult, kind: CostKind | None = None) -> list[CostPart]:
    """Return the parts of the cost, or those of one kind, that any run has."""
    trials = [trial for group in result.groups for trial in group.trials]
    return [
        part
        for part, its in COST_KINDS.items()
        if kind in (None, its) and any(trial.mean(part) for trial in trials)
    ]


def percent(fraction: float) -> str:
    return f"{100 * fraction:g}%"


def with_margin(change: Interval | None, digits: int = 0, unit: str = "") -> str:
    if change is None:
        return NOTHING
    if math.isinf(change.margin):
        return signed(change.mean, digits) + unit
    return f"{signed(change.mean, digits)} ± {change.margin:,.{digits}f}{unit}"
