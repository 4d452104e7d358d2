"""What the worker thread does for rounds. It imports the solver, so the window opens first."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from ...core.model.rounds import Call, Round
from ...core.model.scenario import Scenario
from ...core.model.sites import lists_rounds
from ...core.text import tr
from ...maps.travel import travel_for
from ...reports.rounds import ChangedBin, changed_bins
from ..kit.tasks import Job
from ..viewer.worker import Step, load_kernels
from .crews import Crew

if TYPE_CHECKING:
    from ...core.rounds.assess import Assessment
    from ...core.rounds.plan import Planned


class PlanOptions(NamedTuple):
    weeks: int | None
    risk: float | None
    seconds: float
    few_changes: bool


class Proposal(NamedTuple):
    planned: "Planned"
    after: str
    before: str = ""
    """A week of the new rounds and of the old, in words."""
    changes: Sequence[ChangedBin] = ()


def has_rounds(scenario: Scenario) -> bool:
    return scenario.schedule is not None or lists_rounds(scenario.points)


def week_in_words(scenario: Scenario, assessment: "Assessment") -> str:
    assert scenario.schedule
    total, weeks = assessment.total, scenario.schedule.weeks
    faulty = sum(bool(figures.fault) for figures in assessment.rounds)
    warning = tr("Rounds that cannot be driven: {count:,}.", count=faulty)
    week = tr(
        "{cost:,.0f} {currency}, {hours:,.0f} h and {km:,.0f} km a week; trucks: {trucks}; "
        "mean risk of overflow {risk:.1%}",
        cost=total.cost / weeks,
        currency=scenario.currency,
        hours=total.hours / weeks,
        km=total.km / weeks,
        trucks=len({round_.truck for round_ in scenario.schedule.rounds}),
        risk=sum(assessment.risk.values()) / max(len(assessment.risk), 1),
    )
    return f"{warning} {week}" if faulty else week


def assess_rounds(scenario: Scenario) -> "Assessment":
    load_kernels("ihho-ls", lambda step: None)
    from ...core.rounds.assess import assess

    return assess(scenario, travel_for(scenario))


def risk_of(scenario: Scenario, call: Call) -> float:
    """Return the risk of overflow in a call's own bins, which a site's others would hide."""
    from ...core.rounds.work import work_of

    assert scenario.schedule
    work = work_of(scenario, travel_for(scenario))
    days, length = work.days_in(scenario.schedule), scenario.schedule.days
    return max((work.risk(job, days[job], length) for job in work.jobs_of([call])), default=0.0)


def with_todays_rounds(scenario: Scenario, job: Job) -> Scenario:
    load_kernels("ihho-ls", job.report)
    from ...core.rounds.today import rounds_of

    def report(done: float) -> None:
        job.report(Step(done))

    return scenario.replace(schedule=rounds_of(scenario, travel_for(scenario), report))


def propose_rounds(scenario: Scenario, options: PlanOptions, job: Job) -> Proposal:
    load_kernels("ihho-ls", job.report)
    from ...core.rounds.plan import plan_rounds

    planned = plan_rounds(
        scenario,
        travel_for(scenario),
        **options._asdict(),
        progress=lambda done: job.report(Step(done)),
        cancel=job.cancel,
    )
    new = planned.scenario
    after = week_in_words(new, assess_rounds(new))
    if not has_rounds(scenario):
        return Proposal(planned, after)
    old = with_todays_rounds(scenario, job)
    return Proposal(planned, after, week_in_words(old, assess_rounds(old)), changed_bins(old, new))


def with_visit_moved(
    scenario: Scenario, point: str, rounds: Sequence[Round], day: int, crew: Crew
) -> Scenario:
    """Move a point's call from each of `rounds`, a week apart, to `day` and the weeks after it."""
    from ...core.rounds.edit import move_call

    for week, source in enumerate(rounds):
        assert scenario.schedule
        number = scenario.schedule.rounds.index(source)
        scenario = move_call(scenario, travel_for(scenario), point, number, day + 7 * week, *crew)
    return scenario
