"""What a scenario must have for its waste to be collected, beyond what a file must hold."""

from typing import get_args

from ..errors import InputError
from ..text import tr, with_flag
from .choices import PolicyName, traits_of
from .scenario import Scenario, bin_capacities
from .sensors import start_of
from .sites import lists_rounds


def policies_for(scenario: Scenario) -> list[PolicyName]:
    """Return the policies for which the scenario has what they need."""
    return [policy for policy in get_args(PolicyName) if not _lack(scenario, policy)]


def steers_by_target(scenario: Scenario) -> bool:
    """Tell whether days are planned for `max_overflow`, so that the thresholds steer nothing."""
    return scenario.max_overflow is not None and traits_of(scenario.policy).forecasts


def require_input_of_policy(scenario: Scenario) -> None:
    """Raise `InputError` if the scenario lacks the rounds or the log that its policy drives."""
    if fault := _lack(scenario, scenario.policy):
        raise InputError(f"policy: {fault}")


def _lack(scenario: Scenario, policy: PolicyName) -> str | None:
    if traits_of(policy).drives_rounds and not (
        scenario.schedule.rounds if scenario.schedule else lists_rounds(scenario.points)
    ):
        return with_flag(
            tr("the scenario has no rounds. Choose another policy, or plan rounds."),
            "wastehawk schedule",
        )
    if traits_of(policy).follows_log and not _has_logged_visits(scenario):
        return with_flag(
            tr(
                "the scenario has no collection log of the simulated days. Choose another policy, "
                "or import a log and replay it."
            ),
            "wastehawk readings --replay",
        )
    return None


def _has_logged_visits(scenario: Scenario) -> bool:
    if not (scenario.sensors and scenario.start_date):
        return False
    start_min = start_of(scenario.start_date)
    return any(log.at_min[-1] >= start_min for p in scenario.points for log in p.emptyings or ())


def require_trucks_for_all(scenario: Scenario) -> None:
    """Raise `InputError` for a stream or a skill that none of the scenario's trucks can handle."""
    trucks = [truck for truck in scenario.trucks if truck.count_for(scenario.point_count)]
    needs = {
        (stream.id, frozenset(point.skills or ())): (stream, point)
        for point in reversed(scenario.points)
        for stream, kg in zip(scenario.streams, bin_capacities(scenario, point), strict=True)
        if kg > 0
    }
    for stream in scenario.streams:
        is_used = scenario.generator or any(used == stream.id for used, _ in needs)
        if is_used and not any(truck.capacity_kg.get(stream.id) for truck in trucks):
            fault = tr(
                "no truck carries {stream}. Give a truck a compartment for it.",
                stream=tr(stream.label),
            )
            raise InputError(f"trucks.capacity_kg: {fault}")
    for (_, skills), (stream, point) in needs.items():
        if not any(t.capacity_kg.get(stream.id) and skills.issubset(t.skills) for t in trucks):
            fault = tr(
                "{point} needs {skills}, which no truck for {stream} has. Give it to a truck, or "
                "take it off the site.",
                point=point.label,
                skills=", ".join(sorted(skills)),
                stream=tr(stream.label),
            )
            raise InputError(f"trucks.skills: {fault}")
