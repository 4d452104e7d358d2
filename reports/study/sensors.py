"""Rounds against sensors, in a manager's terms: figures for a week, and savings for a year."""

from typing import NamedTuple

from ...core.model.choices import traits_of
from ...core.studies.change import Change
from ...core.studies.compare import Row, rows
from ...core.studies.result import StudyResult, Trial
from ...core.studies.sensors import saving, without_sensors
from ...core.studies.statistics import Interval
from ...core.text import tr, translatable
from .labels import NOTHING, Cell, cost_parts, samples, setting_label, with_margin

DAYS_A_WEEK, DAYS_A_YEAR = 7, 365
_NAMED_POINTS = 5


class Measure(NamedTuple):
    label: str
    figure: str
    scale: float = DAYS_A_WEEK
    digits: int = 0

    def title(self, result: StudyResult) -> str:
        return tr(self.label, money=result.basis.currency)

    def text(self, row: Row) -> str:
        if not row.change.has(self.figure):
            return NOTHING
        mean, margin = (self.scale * value for value in row.change.level(self.figure))
        return f"{mean:,.{self.digits}f} ± {margin:,.{self.digits}f}"

    def change(self, row: Row) -> str:
        percent = row.change.percent(self.figure) if row.change.has(self.figure) else None
        return with_margin(percent, 0, "%") if percent and any(percent) else ""


_MEASURES = (
    Measure(translatable("Paid, {money} a week"), "paid"),
    Measure(translatable("Trucks on the busiest day"), "trucks", 1, 1),
    Measure(translatable("Crew hours a week"), "crew_hours"),
    Measure(translatable("Driven, km a week"), "km"),
    Measure(translatable("CO₂, kg a week"), "co2_kg"),
    Measure(translatable("Overflow, kg a week"), "overflowed_kg"),
    Measure(translatable("Fill at collection, %"), "fill_at_collection", 100),
    Measure(translatable("Collected, t a week"), "collected_kg", DAYS_A_WEEK / 1000, 1),
    Measure(translatable("Assumed penalties, {money} a week"), "assumed"),
)


def measures(result: StudyResult) -> list[Measure]:
    return [m for m in _MEASURES if m.figure != "assumed" or cost_parts(result, "assumed")]


def cells(result: StudyResult, row: Row) -> list[Cell]:
    return [Cell(measure.title(result), measure.text(row)) for measure in measures(result)]


def answers(result: StudyResult) -> list[tuple[str, str, Row]]:
    """Return headings, each with its answer and the operation that this favours."""
    *today, planned, sensed = rows(result.groups[0])
    sensors = _on_sensors(result, sensed)
    return [
        (tr("Planned rounds"), *_on_rounds(result, planned, today)),
        (tr("Sensors"), *sensors),
        (tr("Where to fit them first"), _on_points(result), sensors[1]),
    ]


def notes(result: StudyResult) -> list[str]:
    group, basis = result.groups[0], result.basis
    today = group.trials[0].setting
    runs = tr(
        "All are simulated on the same waste for {days} days, with the scenario's depots, trucks "
        "and prices. ± is a 95% interval over {samples}; it does not cover errors in those inputs.",
        days=basis.days,
        samples=samples(group),
    )
    recorded = tr(
        "Today is the collection log's visits, each on its day. The log names no routes, so the "
        "same solver routes all three, and only the choice of days is credited. That flatters "
        "today, which is routed anew for each day's true loads."
    )
    register = tr("Today is the register's days and rounds.")
    sensors = tr(
        "Sensors means one that never fails in each container, and routes planned anew each day "
        "by Foresight. Savings are in paid money, for as many tonnes; a truck that is no longer "
        "needed is not counted as sold."
    )
    ranking = tr(
        "Points are ranked by the visits and the overflow that each of their sensors saves when "
        "all have one. A partly fitted city is not simulated, and would save less."
    )
    known = [recorded if traits_of(today.policy).follows_log else register] * (
        len(group.trials) == 3
    )
    return [runs, *known, sensors, ranking]


def _on_rounds(result: StudyResult, planned: Row, today: list[Row]) -> tuple[str, Row]:
    money = result.basis.currency
    if not today:
        text = tr(
            "They cost {cost:,.0f} {money} a year. To compare them with today, import a register "
            "with collection days, or replay a collection log."
        )
        return text.format(cost=DAYS_A_YEAR * planned.trial.mean("paid"), money=money), planned
    saved = saving(planned.trial, today[0].trial)
    if saved.mean >= 0:
        text = tr("They save {amount} {money} a year against today.")
    else:
        text = tr("They cost {amount} {money} a year more than today.")
    sentences = [
        text.format(amount=_yearly(saved), money=money),
        tr("That is within noise.") * saved.spans_zero,
        _on_overflow(planned.trial, today[0].trial),
    ]
    return " ".join(filter(None, sentences)), planned if saved.low > 0 else today[0]


def _on_sensors(result: StudyResult, sensed: Row) -> tuple[str, Row]:
    group, money = sensed.group, result.basis.currency
    fixed = without_sensors(group)
    saved, in_all = (saving(sensed.trial, fixed, figure) for figure in ("paid", "cost"))
    if saved.spans_zero:
        text = tr(
            "Their saving against “{fixed}” is within noise. At best, a sensor would pay if it "
            "cost under {best:,.0f} {money} a year."
        )
    elif saved.mean > 0:
        text = tr(
            "They save {amount} {money} a year against “{fixed}”. With {containers:,} containers, "
            "a sensor stops paying at {each} {money} a year, purchase and upkeep included."
        )
    else:
        text = tr(
            "They save no money, even if free: the trucks cost {amount} {money} a year more than "
            "with “{fixed}”."
        )
    sentences = [
        text.format(
            fixed=setting_label(result, fixed.setting),
            money=money,
            amount=_yearly(saved),
            containers=group.containers,
            each=_yearly(saved, group.containers),
            best=DAYS_A_YEAR * saved.high / max(1, group.containers),
        ),
        _on_overflow(sensed.trial, fixed),
    ]
    if in_all.mean > 0 and cost_parts(result, "assumed"):
        text = tr("If the assumed penalties count too, a sensor may cost {each} {money} a year.")
        sentences.append(text.format(each=_yearly(in_all, group.containers), money=money))
    return " ".join(sentences), sensed if saved.low > 0 else Row(group, fixed)


def _yearly(daily: Interval, shared_by: int = 1) -> str:
    """Return the size of a year's amount with its margin, each to three digits."""
    amounts = (float(f"{abs(value) * DAYS_A_YEAR / max(1, shared_by):.3g}") for value in daily)
    return " ± ".join(f"{amount:,.0f}" for amount in amounts)


def _on_overflow(trial: Trial, reference: Trial) -> str:
    change = Change(trial.outcomes, reference.outcomes).amount("overflowed_kg")
    if change.spans_zero:
        return tr("The change in overflow is within noise.")
    text = (
        tr("Overflow rises by {kg:,.0f} ± {margin:,.0f} kg a week.")
        if change.mean > 0
        else tr("Overflow falls by {kg:,.0f} ± {margin:,.0f} kg a week.")
    )
    return text.format(kg=abs(DAYS_A_WEEK * change.mean), margin=DAYS_A_WEEK * change.margin)


def _on_points(result: StudyResult) -> str:
    if gains := result.groups[0].gains:
        names = "; ".join(gain.name for gain in gains[:_NAMED_POINTS])
        return tr("Points that gain: {count:,}. The best: {names}.", count=len(gains), names=names)
    return tr("No point gains by a sensor.")
