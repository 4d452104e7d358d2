"""Turning what the planner does into another scenario."""

from typing import NamedTuple

from ...core.errors import InputError
from ...core.model.actions import Action, AddPickup, ChangeSettings, MoveStop, ReportFull
from ...core.model.scenario import Scenario, require_simulable

SliderKey = str | None
"""What a slider sets: a stream's threshold, by the stream's id, or the interval if None."""


class SliderSetting(NamedTuple):
    key: SliderKey
    value: float


def size_fault(scenario: Scenario) -> InputError | None:
    """Return why a scenario is too large to simulate, if it is."""
    try:
        require_simulable(scenario)
    except InputError as fault:
        return fault
    return None


def action_min(scenario: Scenario, clock_min: float) -> float:
    """Return when to act: just after the clock, so that all that the planner has seen stands."""
    if any(action.at_min == clock_min for action in scenario.actions):
        return clock_min
    return round(clock_min + 0.01, 2)


def with_target(scenario: Scenario, share: float | None) -> Scenario:
    """Set how much may overflow. A share that the planner chooses is no longer an assumed one."""
    if share == scenario.max_overflow:
        return scenario
    origins = {name: origin for name, origin in scenario.origins.items() if name != "max_overflow"}
    return scenario.replace(max_overflow=share, origins=origins)


def with_action(scenario: Scenario, action: Action) -> Scenario:
    return scenario.replace(actions=(*scenario.actions, action))


def without_action(scenario: Scenario, number: int) -> Scenario:
    """Remove an action. A pickup takes along what was done to it later."""
    removed = scenario.actions[number]
    gone = removed.id if isinstance(removed, AddPickup) else None
    return scenario.replace(
        actions=[
            action
            for i, action in enumerate(scenario.actions)
            if i != number
            and not (isinstance(action, MoveStop | ReportFull) and action.point == gone)
        ]
    )


def slider_values(scenario: Scenario, minute: float) -> dict[SliderKey, float]:
    """Return the thresholds and the interval that hold at `minute`."""
    values: dict[SliderKey, float] = {stream.id: stream.threshold for stream in scenario.streams}
    values[None] = scenario.interval_min
    for action in sorted(scenario.actions, key=lambda action: action.at_min):
        if isinstance(action, ChangeSettings) and action.at_min <= minute:
            values |= _values_of(action)
    return values


def set_all_day(scenario: Scenario, setting: SliderSetting) -> Scenario:
    scenario = _without_changes(scenario, setting.key, from_min=0.0)
    if setting.key is None:
        return scenario.replace(interval_min=setting.value)
    return scenario.with_thresholds({setting.key: setting.value})


def set_from(scenario: Scenario, setting: SliderSetting, minute: float) -> Scenario:
    """Let a setting hold from `minute` to the end, in place of any later change to it."""
    scenario = _without_changes(scenario, setting.key, minute)
    if slider_values(scenario, minute)[setting.key] == setting.value:
        return scenario
    return with_action(scenario, _change(minute, {setting.key: setting.value}))


def _without_changes(scenario: Scenario, key: SliderKey, from_min: float) -> Scenario:
    kept: list[Action] = []
    for action in scenario.actions:
        if not isinstance(action, ChangeSettings) or action.at_min < from_min:
            kept.append(action)
        elif others := {k: value for k, value in _values_of(action).items() if k != key}:
            kept.append(_change(action.at_min, others))
    return scenario.replace(actions=kept)


def _values_of(action: ChangeSettings) -> dict[SliderKey, float]:
    values: dict[SliderKey, float] = {None: action.interval_min} if action.interval_min else {}
    return values | dict(action.thresholds.items())


def _change(minute: float, values: dict[SliderKey, float]) -> ChangeSettings:
    thresholds = {key: value for key, value in values.items() if key is not None}
    return ChangeSettings(at_min=minute, thresholds=thresholds, interval_min=values.get(None))
