"""What the worker thread does for rounds."""

from typing import TYPE_CHECKING

from ...api import rounds
from ...api.rounds import has_rounds as has_rounds
from ...api.upkeep import rounds_between
from ...core.model.scenario import Scenario
from ...core.text import tr
from ..kit.tasks import Job
from ..viewer.worker import Step, load_kernels

if TYPE_CHECKING:
    from ...core.rounds.assess import Assessment
    from ...core.rounds.rules import Faults


def week_in_words(scenario: Scenario, assessment: "Assessment") -> str:
    week = rounds.mean_week(scenario, assessment)
    words = tr(
        "A week costs {cost:,.0f} {currency} and takes {hours:,.0f} h and {km:,.0f} km. "
        "Trucks used: {trucks}. On average, a site has a {risk:.1%} chance of overflowing.",
        cost=week.cost,
        currency=scenario.currency,
        hours=week.hours,
        km=week.km,
        trucks=rounds.trucks_used(scenario),
        risk=sum(assessment.risk.values()) / max(len(assessment.risk), 1),
    )
    if faulty := assessment.unfinished:
        warning = tr(
            "{faulty:,} of the {count:,} rounds cannot be finished as planned.",
            faulty=faulty,
            count=len(assessment.rounds),
        )
        return f"{warning} {words}"
    return words


def assess_rounds(scenario: Scenario) -> "Assessment":
    load_kernels("ihho-ls", lambda step: None)
    return rounds.assess_rounds(scenario)


def examine_rounds(scenario: Scenario) -> "tuple[Assessment, Faults]":
    assessment = assess_rounds(scenario)
    faults = rounds.faults_of(scenario, assessment)
    return assessment, faults._replace(texts=faults.texts + _losses(scenario, assessment))


def _losses(scenario: Scenario, assessment: "Assessment") -> list[str]:
    """Say what sound rounds lose on the simulated dates, as to a holiday or a truck that is off."""
    assert scenario.schedule
    first, last = scenario.date_of(0), scenario.date_of(scenario.warmup_days + scenario.days - 1)
    if not (first and last):
        return []
    pairs = zip(scenario.schedule.rounds, assessment.rounds, strict=True)
    faulty = {(round_.day, round_.truck) for round_, figures in pairs if figures.fault}
    lost = rounds_between(scenario, first, last).lost
    return [each.reason for each in lost if (each.round.day, each.round.truck) not in faulty]


def with_todays_rounds(scenario: Scenario, job: Job) -> Scenario:
    load_kernels("ihho-ls", job.report)
    return rounds.with_rounds(scenario, lambda done: job.report(Step(done)))
