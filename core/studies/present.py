"""What today's service costs and lets overflow, to set beside planned rounds."""

import threading
from collections.abc import Iterator
from datetime import timedelta
from typing import Literal, NamedTuple

from ..log.figures import summarize
from ..model.scenario import MAX_POINT_DAYS, Scenario, bin_capacities
from ..model.schema import Floats, Ints
from ..model.sensors import UNKNOWN_KG, day_of, start_of
from ..model.travel import Travel
from ..progress import Progress
from ..rounds.assess import assess
from ..rounds.log_gaps import MOST_UNVISITED, unvisited_share
from ..rounds.today import todays_rounds
from ..simulate import simulate

_ROUTED_WEEKS = 2
_WEIGHED_WEEKS = 12
_EFFORT = 0.3


class PresentService(NamedTuple):
    """A week of today's service."""

    source: Literal["register", "log"]
    cost: float
    """What is paid."""
    kg: float
    overflow_share: float | None
    """None for a log without weights."""
    is_incomplete: bool
    """So many visits are missing that it cannot stand for today."""


class _Visits(NamedTuple):
    """Those of one log, before the first day."""

    at_min: Ints
    kg: Floats
    capacity_kg: float


def present_service(
    scenario: Scenario,
    travel: Travel,
    progress: Progress | None = None,
    cancel: threading.Event | None = None,
) -> PresentService | None:
    """Go by the register's rounds, or else by the log before the first day, if there is either."""
    schedule = todays_rounds(scenario, travel, progress)
    if schedule is None:
        return _from_log(scenario, travel, progress, cancel)
    assessed = assess(scenario.replace(schedule=schedule), travel)
    return PresentService(
        "register",
        cost=assessed.total.cost / schedule.weeks,
        kg=assessed.total.kg / schedule.weeks,
        overflow_share=assessed.overflow_share,
        is_incomplete=assessed.total.kg < (1 - MOST_UNVISITED) * assessed.waste_kg,
    )


def _from_log(
    scenario: Scenario, travel: Travel, progress: Progress | None, cancel: threading.Event | None
) -> PresentService | None:
    """Route the visits of the log's last weeks. A log of under a week says too little."""
    logs = list(_past_visits(scenario))
    if not logs:
        return None
    start = day_of(min(log.at_min[0] for log in logs))
    end = day_of(max(log.at_min[-1] for log in logs)) + timedelta(1)
    weeks = min(_ROUTED_WEEKS, (end - start).days // 7, MAX_POINT_DAYS // scenario.point_count // 7)
    if not weeks:
        return None
    first_day = end - timedelta(weeks=weeks)
    past = scenario.replace(
        sensors={"use": "replay", "first_day": first_day},
        first_day=None,
        days=7 * weeks,
        warmup_days=0,
        policy="recorded",
        algorithm="ihho-ls",
        effort=_EFFORT,
        actions=(),
    )
    summary = summarize(simulate(past, travel, progress=progress, cancel=cancel))
    return PresentService(
        "log",
        cost=summary.cost_by_kind["paid"] / weeks,
        kg=summary.kg["collected"] / weeks,
        overflow_share=_weighed_overflow(logs, start_of(end - timedelta(weeks=_WEIGHED_WEEKS))),
        is_incomplete=unvisited_share(scenario, first_day, past.days) > MOST_UNVISITED,
    )


def _past_visits(scenario: Scenario) -> Iterator[_Visits]:
    if scenario.sensors is None:
        return
    first_min = start_of(scenario.sensors.first_day)
    for point in scenario.points:
        bins = list(zip(scenario.streams, bin_capacities(scenario, point), strict=True))
        for log in point.emptyings or ():
            capacity_kg = sum(kg for stream, kg in bins if log.stream in (None, stream.id))
            is_past = log.at_min < first_min
            if capacity_kg and is_past.any():
                yield _Visits(log.at_min[is_past], log.kg[is_past], capacity_kg)


def _weighed_overflow(logs: list[_Visits], from_min: int) -> float | None:
    """Return the share of the weighed waste that its bins cannot have held."""
    weighed_kg = overflow_kg = 0.0
    for log in logs:
        kg = log.kg[(log.at_min >= from_min) & (log.kg != UNKNOWN_KG)]
        weighed_kg += float(kg.sum())
        overflow_kg += float((kg - log.capacity_kg).clip(0).sum())
    return overflow_kg / weighed_kg if weighed_kg else None
