"""Would sensors pay? The answers in a manager's terms: figures for a week, savings for a year."""

import math
from collections.abc import Sequence

from ...core.model.choices import traits_of
from ...core.studies.compare import Row
from ...core.studies.result import PointGain, SensorPrice, StudyResult
from ...core.studies.service import (
    DAYS_A_YEAR,
    ROUNDS,
    SENSOR_YEARS,
    TODAY,
    EqualService,
    Investment,
    Operation,
    Reading,
)
from ...core.studies.statistics import Interval
from ...core.text import tr
from .labels import operation_label, percent, samples

DAYS_A_WEEK = 7
NAMED_SITES = 5


def compared(result: StudyResult) -> EqualService:
    return EqualService(result.groups[0])


def name_in(service: EqualService, operation: Operation) -> str:
    """Name an operation for the chart and its table, where today may need a warning."""
    if operation == TODAY and service.group.log_gaps:
        return tr("Today (incomplete log)")
    return operation_label(operation)


def recommended(result: StudyResult) -> Reading:
    service = compared(result)
    best = service.best_investment()
    return best.reading if best else service.without_sensors


def answers(result: StudyResult) -> list[tuple[str, str, Row]]:
    """Return headings, each with its answer and the run that this favours."""
    service = compared(result)
    money = result.basis.currency
    advised = Row(service.group, recommended(result).trial)
    without_sensors = Row(service.group, service.without_sensors.trial)
    return [
        (tr("Recommendation"), _advice(service, money), advised),
        (tr("Planned rounds"), _on_rounds(service, money), without_sensors),
        (tr("Sensors"), _on_sensors(service, money), advised),
        (tr("Where to fit them first"), _on_sites(result), advised),
    ]


def notes(result: StudyResult) -> list[str]:
    service = compared(result)
    runs = tr(
        "All are simulated on the same waste for {days} days. ± is the margin of error (95%) over "
        "{samples}; it does not cover errors in the inputs. A run that collects less than arrives "
        "is charged for all of it. Money is read between the runs on a straight line.",
        days=result.basis.days,
        samples=samples(service.group),
    )
    sensors = tr(
        "Sensors never fail. The best sites for them are chosen from what is known before the "
        "first day. Foresight makes the daily plans; the threshold rule just empties each bin "
        "above a set fill. A truck that is no longer needed is not counted as sold."
    )
    if service.today is None:
        return [runs, sensors]
    if traits_of(service.today.trial.setting.policy).follows_log:
        today = tr(
            "Today is the log's visits, each on its day. The log names no routes, so they are "
            "planned anew for each day's true loads, which flatters today."
        )
    else:
        today = tr("Today is the register's days and rounds.")
    return [runs, today, sensors]


def ranked_sites(result: StudyResult) -> Sequence[PointGain]:
    """Return the sites with data. If none has any, all are ranked on the assumed amounts."""
    gains = result.groups[0].gains
    return [gain for gain in gains if gain.has_data] or gains


def on_missing_data(result: StudyResult) -> str:
    gains = result.groups[0].gains
    lacking = [gain.name for gain in gains if not gain.has_data]
    if not lacking:
        return ""
    if len(lacking) == len(gains):
        return tr("No site has a log, so this order rests on assumed amounts of waste.")
    names = "; ".join(lacking[:NAMED_SITES]) + ("; …" if len(lacking) > NAMED_SITES else "")
    return tr("Not ranked, for lack of data: {count:,} ({names}).", count=len(lacking), names=names)


def yearly(daily: Interval) -> str:
    """Return the size of a year's amount with its margin, each to three digits."""
    return " ± ".join(_rounded(abs(value) * DAYS_A_YEAR) for value in daily)


def payback_time(investment: Investment, price: SensorPrice) -> str:
    years = investment.payback_years(price)
    if years is None:
        return tr("not in time")
    months = math.ceil(12 * years)
    return tr("{count} months", count=months) if months > 1 else tr("a month")


def _rounded(amount: float) -> str:
    return f"{float(f'{amount:.3g}'):,.0f}"


def _advice(service: EqualService, money: str) -> str:
    best = service.best_investment()
    price = service.group.sensor_price
    if best is None:
        return tr(
            "Buy no sensors on this evidence. Choose “{other}”: without sensors, it is the "
            "cheapest way to keep overflow within {level:.1%}.",
            other=operation_label(service.without_sensors.operation),
            level=service.level,
        )
    if price is None:
        name = operation_label(best.reading.operation)
        text = tr("Choose “{name}” if a sensor costs under {each} {money} a year, all told.")
        return text.format(name=name, each=_rounded(best.yearly_each), money=money)
    payback = tr(
        "The sensors cost {outlay} {money}, and pay that back in {time}. Over their life, they "
        "gain {gain} {money} a year, against the same service without them.",
        outlay=_rounded(best.sensors * price.purchase),
        money=money,
        time=payback_time(best, price),
        gain=_rounded(best.yearly_gain(price)),
    )
    return f"{_what_to_do(best, service.group.containers)} {payback}"


def _what_to_do(best: Investment, containers: int) -> str:
    if best.reading.operation.kind == "rule":
        text = tr("Fit sensors in all {all:,} containers, and empty each that is {fill} full.")
    elif best.sensors == containers:
        text = tr("Fit sensors in all {all:,} containers, and plan each day anew.")
    else:
        text = tr("Fit sensors in {count:,} of the {all:,} containers, and plan each day anew.")
    fill = percent(max(best.reading.trial.setting.thresholds.values()))
    return text.format(count=best.sensors, all=containers, fill=fill)


def _on_rounds(service: EqualService, money: str) -> str:
    today = service.today
    if today and not service.group.log_gaps:
        return _rounds_against_today(service, today, money)
    rounds = service.readings[ROUNDS] or service.least_overflowing(ROUNDS)
    cost = tr(
        "They cost {cost} {money} a year, and {share:.1%} of the waste overflows.",
        cost=_rounded(DAYS_A_YEAR * rounds.paid),
        money=money,
        share=rounds.overflow,
    )
    if today:
        why_not = tr(
            "The log is too incomplete to stand for today: it seems to lack the visits for "
            "{lack:.0%} of the waste. So no saving is claimed against it.",
            lack=service.group.log_gaps,
        )
    else:
        why_not = tr(
            "To compare them with today, import a register with collection days, or replay a "
            "collection log."
        )
    return f"{cost} {why_not}"


def _rounds_against_today(service: EqualService, today: Reading, money: str) -> str:
    """Compare rounds with today at today's overflow, or as near to it as they come."""
    rounds = service.at(ROUNDS, today.overflow) or service.least_overflowing(ROUNDS)
    saves = tr("They save {amount} {money} a year against today.")
    costs = tr("They cost {amount} {money} a year more than today.")
    return _against_today(rounds, today, saves if rounds.paid <= today.paid else costs, money)


def _sensors_against_today(service: EqualService, sensed: Reading, money: str) -> str:
    """Say what the budget would show, as the saving at equal service may be far from that."""
    today = service.today
    if today is None or service.group.log_gaps or service.without_sensors.operation == TODAY:
        return ""
    saves = tr("With them, trucks and crews cost {amount} {money} a year less than today.")
    costs = tr("With them, trucks and crews cost {amount} {money} a year more than today.")
    return _against_today(sensed, today, saves if sensed.paid <= today.paid else costs, money)


def _against_today(reading: Reading, today: Reading, on_money: str, money: str) -> str:
    saved = reading.saving(today)
    sentences = [on_money.format(amount=yearly(saved), money=money)]
    if saved.spans_zero:
        sentences.append(tr("That may be chance."))
    overflow = tr("{share:.1%} of the waste then overflows, against {today:.1%} today.")
    return " ".join([*sentences, overflow.format(share=reading.overflow, today=today.overflow)])


def _on_sensors(service: EqualService, money: str) -> str:
    most = max(service.investments, key=lambda each: each.saving.mean)
    shown = service.best_investment() or most
    if shown.saving.spans_zero:
        text = tr("At equal service, the difference between “{name}” and “{other}” may be chance.")
    elif shown.saving.mean > 0:
        text = tr(
            "At equal service, “{name}” saves {amount} {money} a year against “{other}”. A sensor "
            "pays if it costs under {each} {money} a year, purchase and upkeep included."
        )
    else:
        text = tr(
            "They save no money, even if free: at equal service, the trucks cost {amount} {money} "
            "a year more than with “{other}”."
        )
    saving = text.format(
        name=operation_label(shown.reading.operation),
        other=operation_label(service.without_sensors.operation),
        amount=yearly(shown.saving),
        each=_rounded(shown.yearly_each),
        money=money,
    )
    today = _sensors_against_today(service, shown.reading, money)
    return " ".join(filter(None, [saving, today, _on_price(service, money), _on_level(service)]))


def _on_price(service: EqualService, money: str) -> str:
    if (price := service.group.sensor_price) is None:
        return ""
    return tr(
        "Here one costs {purchase:,.0f} {money} to buy and fit, and {upkeep:,.0f} a year to run, "
        "and lasts {years} years.",
        purchase=price.purchase,
        upkeep=price.upkeep,
        money=money,
        years=SENSOR_YEARS,
    )


def _on_level(service: EqualService) -> str:
    target = service.group.max_overflow
    if target is None or service.level <= target:
        return ""
    return tr(
        "The target of {target:.1%} is not reached both with and without sensors, so they are "
        "compared at {level:.1%}.",
        target=target,
        level=service.level,
    )


def _on_sites(result: StudyResult) -> str:
    if not (ranked := ranked_sites(result)):
        return tr("No site gains by a sensor.")
    names = "; ".join(gain.name for gain in ranked[:NAMED_SITES])
    return f"{tr('The best sites: {names}.', names=names)} {on_missing_data(result)}".strip()
