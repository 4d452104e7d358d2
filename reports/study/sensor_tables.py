"""The tables of `sensors`: each operation at equal service, and each run for a week."""

from typing import NamedTuple

from ...core.studies.compare import Row
from ...core.studies.result import SensorPrice, StudyResult
from ...core.studies.service import EqualService, Investment, Reading
from ...core.text import tr, translatable
from .labels import NOTHING, Cell, cost_parts, operation_label
from .sensors import DAYS_A_WEEK, compared, name_in, payback_time, yearly


class _Measure(NamedTuple):
    label: str
    figure: str
    scale: float = DAYS_A_WEEK
    digits: int = 0

    def cell(self, row: Row, money: str) -> Cell:
        header = tr(self.label, money=money)
        if not row.change.has(self.figure):
            return Cell(header, NOTHING)
        mean, margin = (self.scale * value for value in row.change.level(self.figure))
        return Cell(header, f"{mean:,.{self.digits}f} ± {margin:,.{self.digits}f}")


_PAID = translatable("Paid, {money} a week")
_MEASURES = (
    _Measure(_PAID, "paid"),
    _Measure(translatable("Trucks on the busiest day"), "trucks", 1, 1),
    _Measure(translatable("Crew hours a week"), "crew_hours"),
    _Measure(translatable("Driven, km a week"), "km"),
    _Measure(translatable("CO₂, kg a week"), "co2_kg"),
    _Measure(translatable("Overflow, kg a week"), "overflowed_kg"),
    _Measure(translatable("Fill at collection, %"), "fill_at_collection", 100),
    _Measure(translatable("Collected, t a week"), "collected_kg", DAYS_A_WEEK / 1000, 1),
)
_PENALTIES = _Measure(translatable("Assumed penalties, {money} a week"), "assumed")


def cells(result: StudyResult, row: Row) -> list[Cell]:
    measures = [*_MEASURES, _PENALTIES] if cost_parts(result, "assumed") else _MEASURES
    overflow = Cell(tr("Overflow"), f"{row.trial.overflow_share:.1%}")
    return [overflow, *(measure.cell(row, result.basis.currency) for measure in measures)]


def heading(result: StudyResult) -> str:
    return tr("At equal service: at most {level:.1%} overflows", level=compared(result).level)


def caption(result: StudyResult) -> str:
    return tr(
        "Savings are in {money}, against “{other}”, and before the sensors are paid for. "
        "* overflows more than that in every run.",
        money=result.basis.currency,
        other=operation_label(compared(result).without_sensors.operation),
    )


def at_equal_service(result: StudyResult) -> list[list[Cell]]:
    """Return a line for each operation. One that misses the level shows its nearest run."""
    service = compared(result)
    investments = {each.reading.operation: each for each in service.investments}
    lines = []
    for operation in service.curves:
        reading = service.readings.get(operation) or service.least_overflowing(operation)
        line = _figures(service, reading, result.basis.currency)
        lines.append([*line, *_returns(investments.get(operation), service.group.sensor_price)])
    return lines


def _figures(service: EqualService, reading: Reading, money: str) -> list[Cell]:
    star = "*" if round(reading.overflow - service.level, 9) > 0 else ""
    return [
        Cell(tr("Operation"), name_in(service, reading.operation), "setting"),
        Cell(tr("Overflow"), f"{star}{reading.overflow:.1%}"),
        Cell(tr(_PAID, money=money), f"{DAYS_A_WEEK * reading.paid:,.0f}"),
    ]


def _returns(investment: Investment | None, price: SensorPrice | None) -> list[Cell]:
    headers = [tr("Sensors"), tr("Saved a year"), tr("By each sensor")]
    if price:
        headers.append(tr("Payback"))
    if investment is None:
        return [Cell(header, NOTHING) for header in headers]
    saved = yearly(investment.saving)
    texts = [
        f"{investment.sensors:,}",
        saved if investment.saving.mean >= 0 else f"−{saved}",
        f"{investment.yearly_each:,.0f}".replace("-", "−"),
    ]
    if price:
        texts.append(payback_time(investment, price))
    return [Cell(header, text) for header, text in zip(headers, texts, strict=True)]
