"""Planning rounds on the worker thread, and putting them beside today's in words."""

from collections.abc import Sequence
from typing import NamedTuple

from ...api import rounds
from ...api.present import overflow_in_words, present_in_words, present_service
from ...core.model.scenario import Scenario
from ...core.progress import share
from ...core.text import tr
from ...reports.rounds import ChangedBin, changed_bins
from ..kit.tasks import Job
from ..viewer.acting import with_target
from ..viewer.worker import Step, load_kernels
from .worker import assess_rounds, week_in_words, with_todays_rounds

_PLANNING = 0.85
"""Its part of the progress. The rest is for today's figures."""


class PlanOptions(NamedTuple):
    weeks: int | None
    max_overflow: float | None
    """None to plan for the `risk`."""
    risk: float | None
    seconds: float
    few_changes: bool


class ProposedRounds(NamedTuple):
    planned: rounds.RoundsResult
    scenario: Scenario
    """The one to take on."""
    lines: list[str]
    """A week of the new rounds, of those that they replace, and of today's service."""
    changes: Sequence[ChangedBin] | None
    """None if there were no rounds before."""


def propose_rounds(scenario: Scenario, options: PlanOptions, job: Job) -> ProposedRounds:
    def report(done: float) -> None:
        job.report(Step(done))

    load_kernels("ihho-ls", job.report)
    planned = rounds.plan_rounds(
        with_target(scenario, options.max_overflow),
        weeks=options.weeks,
        risk=options.risk,
        seconds=options.seconds,
        few_changes=options.few_changes,
        progress=share(report, 0, _PLANNING),
        cancel=job.cancel,
    )
    new = planned.scenario
    if options.max_overflow is None:  # the target stays, for planning day by day
        new = new.replace(max_overflow=scenario.max_overflow, origins=scenario.origins)
    lines = [tr("Planned: {week}", week=_in_words(new))]
    if scenario.schedule:
        lines.append(tr("Now: {week}", week=_in_words(scenario)))
    if today := present_service(scenario, share(report, _PLANNING, 1), job.cancel):
        lines.append(present_in_words(today, scenario.currency))
    if not rounds.has_rounds(scenario):
        return ProposedRounds(planned, new, lines, changes=None)
    return ProposedRounds(planned, new, lines, changed_bins(with_todays_rounds(scenario, job), new))


def _in_words(scenario: Scenario) -> str:
    assessed = assess_rounds(scenario)
    collected = tr("They collect {t:,.1f} t.", t=rounds.mean_week(scenario, assessed).kg / 1000)
    overflow = overflow_in_words(assessed.overflow_share)
    return f"{week_in_words(scenario, assessed)} {collected} {overflow}"
