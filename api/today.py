"""Planning a real day from its journal."""

import threading
from collections.abc import Callable, Sequence
from dataclasses import replace

from ..core.arguments import checks_arguments
from ..core.errors import CancelledError
from ..core.files import StrPath
from ..core.model.scenario import Scenario
from ..dispatch.clock import local_time
from ..dispatch.day_plan import DayPlan
from ..dispatch.journal import Journal
from . import journal as journals
from .journal import When
from .sources import Source


@checks_arguments
def plan_day(
    scenario: Scenario,
    journal: StrPath | Journal,
    *,
    at: When = None,
    readings: "Source | Sequence[Source]" = (),
    absent: str | Sequence[str] = (),
    issue: bool = True,
    afresh: bool = False,
    timezone: str | None = None,
    progress: Callable[[float], None] | None = None,
    cancel: threading.Event | None = None,
) -> DayPlan:
    """Plan the rest of a real day, as `wastehawk dispatch` does, and return a `DayPlan`.

    It uses all that the journal holds up to `at`. The `readings` and the `absent` trucks are first
    added to the journal. So is the plan, which issues it; with `issue=False` it is only proposed.
    Crews keep the stops that they were given. With `afresh`, only the crews that are out on the
    road do.

    >>> city = import_points("bins.csv").scenario
    >>> plan = plan_day(city, "journal.db", at="2025-03-24 06:00", readings="weighings.csv")
    >>> plan.changes
    []
    """
    from ..dispatch import planning

    def report(done: float) -> None:
        if cancel and cancel.is_set():
            raise CancelledError
        if progress:
            progress(done)

    with journals.opened(scenario, journal, timezone) as book:
        instant = journals.instant_of(at, book.zone)
        when = local_time(instant, book.zone)
        for truck in [absent] if isinstance(absent, str) else absent:
            journals.absent(scenario, book, truck, at=when)
        added = journals.add_to_journal(scenario, book, readings, at=when)
        plan = planning.propose(
            scenario, book, instant, afresh=afresh, progress=report, cancel=cancel
        )
        if issue:
            planning.issue(book, plan)
    return replace(plan, warnings=[*added.warnings, *plan.warnings], skipped=added.skipped)


@checks_arguments
def issue_plan(journal: StrPath | Journal, plan: DayPlan) -> None:
    """Give the crews a plan that `plan_day` has only proposed.

    It raises `InputError` if another has been issued in the meantime.

    >>> city = import_points("bins.csv").scenario
    >>> plan = plan_day(city, "journal.db", at="2025-03-24 06:00", issue=False)
    >>> issue_plan("journal.db", plan)
    """
    from ..dispatch import planning

    with journals.opened(plan.log.scenario, journal) as book:
        planning.issue(book, plan)
