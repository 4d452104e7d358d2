"""Scenarios and what trucks are doing, in words."""

from ...core.log.records import DayLog, Hold, Leg, Visit
from ...core.model.choices import choice_label, traits_of
from ...core.model.scenario import Scenario
from ...core.text import tr, translatable

_HOLDS: dict[str, str] = {
    "window": translatable("Waiting for access to {place}"),
    "station_closed": translatable("Waiting for {place} to open"),
    "early": translatable("Waiting for the break at {place}"),
    "queue": translatable("In the queue at {place}"),
    "break": translatable("On a break at {place}"),
    "unmarked": translatable("No mark yet from {place}"),
    "breakdown": translatable("Broken down at {place}"),
}


def whole_run(scenario: Scenario) -> str:
    """Name the time that a run's figures cover."""
    return tr("Whole day") if scenario.days == 1 else tr("{days} days", days=scenario.days)


def starred(text: str, is_assumed: bool) -> str:
    """Mark an amount of waste that is only assumed. The right side explains the star."""
    return f"{text} *" if is_assumed else text


def settings_line(scenario: Scenario) -> str:
    parts = [choice_label(scenario.policy), choice_label(scenario.fleet)]
    if traits_of(scenario.policy).uses_thresholds:
        levels = " / ".join(f"{stream.threshold:.0%}" for stream in scenario.streams)
        parts.append(tr("thresholds {levels}", levels=levels))
    if traits_of(scenario.policy).uses_interval:
        parts.append(tr("planned every {minutes:g} min", minutes=scenario.interval_min))
    if not traits_of(scenario.policy).drives_rounds:
        parts.append(choice_label(scenario.algorithm))
    parts += [
        tr("{count:,} sites", count=scenario.point_count),
        tr("seed {seed}", seed=scenario.seed),
    ]
    if scenario.actions:
        parts.append(tr("actions: {count}", count=len(scenario.actions)))
    return " · ".join(parts)


def place_name(log: DayLog, place: int) -> str:
    """Name a place. Where an outsourced truck starts and ends has no name of its own."""
    return log.places[place].name or tr("its base")


def activity(log: DayLog, doing: Leg | Visit | Hold | None) -> str:
    match doing:
        case Leg():
            return tr("Driving to {place}", place=place_name(log, doing.destination))
        case Hold():
            return tr(_HOLDS[doing.reason], place=place_name(log, doing.place))
        case Visit() if doing.place < log.point_count:
            text = translatable("Collecting {kg:,.0f} kg at {place}")
        case Visit():
            text = translatable("Unloading {kg:,.0f} kg at {place}")
        case _:
            return tr("Not on the road")
    return tr(text, kg=sum(doing.kg), place=place_name(log, doing.place))
