"""Looking back on a real day."""

import threading
from collections.abc import Callable, Sequence

from ..core.arguments import checks_arguments
from ..core.files import StrPath
from ..core.model.scenario import Scenario
from ..dispatch.evening import CrewDay as CrewDay
from ..dispatch.evening import DayReview as DayReview
from ..dispatch.evening import crew_days
from ..dispatch.stop_times import StopTime as StopTime
from ..dispatch.stop_times import measured_stop_times, with_measured
from ..maps.travel import travel_for
from .journal import Journal, When, opened
from .today import plan_day


@checks_arguments
def review_day(
    scenario: Scenario,
    journal: StrPath | Journal,
    *,
    at: When = None,
    progress: Callable[[float], None] | None = None,
    cancel: threading.Event | None = None,
) -> DayReview:
    """Compare each crew's day, up to `at`, with its plan, and return a `DayReview`.

    Nothing is issued.

    >>> city = import_points("bins.csv").scenario
    >>> plan = plan_day(city, "journal.db", at="2025-03-24 06:00")
    >>> review_day(city, "journal.db", at="2025-03-24 18:00").stop_times
    []
    """
    from ..core.day.city import City

    with opened(scenario, journal) as book:
        plan = plan_day(scenario, book, at=at, issue=False, progress=progress, cancel=cancel)
        city = City(plan.log.scenario, travel_for(plan.log.scenario))
        stop_times = measured_stop_times(city, book, int(plan.at.timestamp()))
        return DayReview(plan, crew_days(city, plan, book), plan.left, stop_times)


@checks_arguments
def with_stop_times(scenario: Scenario, stop_times: Sequence[StopTime]) -> Scenario:
    """Return a scenario whose stops and unloads take as long as a review has measured.

    >>> city = import_points("bins.csv").scenario
    >>> review = review_day(city, "journal.db", at="2025-03-24 18:00")
    >>> city = with_stop_times(city, review.stop_times)
    """
    return with_measured(scenario, stop_times)
