"""What a dispatcher should know of a day, and may have to decide on."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from ..core.log.explain import describe, explain_unserved
from ..core.log.records import Obstacle, Request
from ..core.model.choices import traits_of
from ..core.real_day import Outcome
from ..core.text import MINUTES_A_DAY, clock, tr, translatable
from .day_plan import Alert, AlertKind, LeftStop
from .entries import IssuedPlan
from .state import DayState

_SILENT_MIN = 45
"""A crew is silent when its next mark is so long overdue."""
_LATE_S = 20 * 60
"""Behind the finish that it was given."""
_NAMED = 3
"""So many sites are named in an alert's words."""
_NO_ALARM: tuple[Obstacle | None, ...] = None, "can_wait", "empty", "blocked"


def left_stops(state: DayState, outcome: Outcome) -> list[LeftStop]:
    """Return the jobs that are due and on no route, each with its reason."""
    stops = state.stops
    return [
        LeftStop(stops.place_of(job), stops.streams_of(job), *_explained(state, outcome, obstacle))
        for job, obstacle in outcome.left.items()
    ]


def alerts(state: DayState, outcome: Outcome, plan: IssuedPlan) -> list[Alert]:
    """Return the alerts, with those first that ask for a decision."""
    return [
        *_refused(state, outcome),
        *_absent(state, outcome),
        *_left(state, outcome),
        *_at_risk(state, outcome),
        *_blocked(state, outcome),
        *_silent(state, outcome),
        *_late(state, plan),
        *_carried(state),
        *_sensors(state),
    ]


def _explained(state: DayState, outcome: Outcome, obstacle: Obstacle | None) -> tuple[str, str]:
    if obstacle is not None:
        return explain_unserved(outcome.log, Request(0, 0.0, obstacle=obstacle))
    remedy = tr("Move it to a truck if it cannot wait.")
    if traits_of(state.city.scenario.policy).drives_rounds:
        return tr("its round is on another day"), remedy
    return tr(
        "it waits until routes are planned at {time}", time=clock(outcome.next_review_min)
    ), remedy


def _of_sites(
    state: DayState, kind: AlertKind, words: str, points: Iterable[int], **fields: str
) -> Iterator[Alert]:
    """Yield an alert on some sites, if there are any. `words` may name their count and the first."""  # noqa: E501
    places = [state.city.places[point] for point in dict.fromkeys(points)]
    if places:
        names = ", ".join(place.name for place in places[:_NAMED])
        sites = f"{names}, …" if len(places) > _NAMED else names
        text = tr(words, count=len(places), sites=sites, **fields)
        yield Alert(kind, text, tuple(place.id for place in places))


def _refused(state: DayState, outcome: Outcome) -> Iterator[Alert]:
    log = outcome.log
    for decision in log.decisions:
        if decision.kind == "refused":
            points = () if decision.place is None else (log.places[decision.place].id,)
            truck = None if decision.truck is None else log.trucks[decision.truck].id
            yield Alert("refused", describe(log, decision), points, truck)


def _absent(state: DayState, outcome: Outcome) -> Iterator[Alert]:
    log = outcome.log
    for decision in log.decisions:
        if decision.kind in ("absent", "breakdown") and decision.truck is not None:
            truck = log.trucks[decision.truck]
            words = translatable("{truck} is off today. Its work is shared out as far as it fits.")
            if decision.kind == "breakdown":
                words = translatable(
                    "{truck} has broken down. Its work is shared out as far as it fits."
                )
            yield Alert("absent", tr(words, truck=truck.name), truck=truck.id)


def _left(state: DayState, outcome: Outcome) -> Iterator[Alert]:
    points_by_obstacle = defaultdict(list)
    for job, obstacle in outcome.left.items():
        if obstacle not in _NO_ALARM:
            points_by_obstacle[obstacle].append(state.city.place_of[job])
    words = translatable("Sites on no route ({count}): {reason}. {remedy}")
    for obstacle, points in points_by_obstacle.items():
        reason, remedy = _explained(state, outcome, obstacle)
        yield from _of_sites(state, "left", words, points, reason=reason, remedy=remedy)


def _at_risk(state: DayState, outcome: Outcome) -> Iterator[Alert]:
    """Name the bins that no truck is going to, and that will overflow before the next day's could."""  # noqa: E501
    city, moment = state.city, state.moment
    is_served = np.zeros(len(city.jobs), dtype=bool)
    is_served[
        city.jobs_among(*([each.stop for each in stops] for stops in outcome.stops_ahead))
    ] = True
    kg = state.expected_kg(slice(None), moment.start_min + moment.days * MINUTES_A_DAY)
    capacity_kg = state.levels.capacity_kg
    points = city.stop_places[: len(city.jobs)]
    overflows = ((kg > capacity_kg) & (capacity_kg > 0))[points] & city.job_streams
    words = translatable(
        "Sites on no route that may overflow by tomorrow morning ({count}): {sites}"
    )
    yield from _of_sites(
        state, "at_risk", words, points[overflows.any(axis=1) & ~is_served].tolist()
    )


def _blocked(state: DayState, outcome: Outcome) -> Iterator[Alert]:
    city = state.city
    latest = {visit.stop: visit for visit in state.visits.since(state.moment.start)}
    for stop, visit in latest.items():
        if not visit.is_blocked:
            continue
        place = city.places[city.place_of[stop]]
        name = f"{place.name} ({visit.reason})" if visit.reason else place.name
        if not city.is_job(stop):
            words = tr("A crew could not unload at {place}. Close it, if it is closed.", place=name)
        elif stop in outcome.left:
            words = tr("A crew could not get at {place}. It is carried over.", place=name)
        else:
            words = tr("A crew could not get at {place}. It is tried again today.", place=name)
        truck = None if visit.truck is None else city.trucks[visit.truck].id
        yield Alert("blocked", words, (place.id,) if city.is_job(stop) else (), truck)


def _silent(state: DayState, outcome: Outcome) -> Iterator[Alert]:
    log, moment = outcome.log, state.moment
    for number, truck in enumerate(log.trucks):
        made = state.made.get(number)
        last_min = moment.minute(made[-1].at) if made else -np.inf
        holds = (hold for hold in log.holds if hold.truck == number and hold.reason == "unmarked")
        waits = [hold for hold in holds if hold.start_min >= last_min]
        is_out = any(t.truck == number and t.end_min > moment.now_min for t in log.tours)
        if is_out and sum(hold.end_min - hold.start_min for hold in waits) >= _SILENT_MIN:
            words = tr(
                "{truck} has marked nothing since {time}, so its stops are taken to be still to do. "  # noqa: E501
                "Add its marks.",
                truck=truck.name,
                time=clock(last_min if made else waits[0].start_min),
            )
            yield Alert("silent", words, truck=truck.id)


def _late(state: DayState, plan: IssuedPlan) -> Iterator[Alert]:
    if not state.is_planned:
        return
    given = {left.route.truck: left.route.finish for left in state.remainder.routes}
    for truck, finish in {route.truck: route.finish for route in plan.routes}.items():
        if finish > given.get(truck, finish) + _LATE_S:
            minute = state.moment.clock.minute
            words = tr(
                "{truck} is expected home at {time}, not at {planned}.",
                truck=state.city.trucks[state.stops.trucks[truck]].name,
                time=clock(minute(finish)),
                planned=clock(minute(given[truck])),
            )
            yield Alert("late", words, truck=truck)


def _carried(state: DayState) -> Iterator[Alert]:
    if state.plan is None or state.is_planned:
        return
    words = translatable(
        "Stops that were not marked as done on {date} are carried over ({count}): {sites}"
    )
    points = [state.city.place_of[job] for job in sorted(state.carried)]
    yield from _of_sites(state, "carried", words, points, date=state.plan.day.isoformat())


def _sensors(state: DayState) -> Iterator[Alert]:
    readings = state.levels.readings
    stale = translatable(
        "Sensors that have fallen silent ({count}): {sites}. Their levels are estimated."
    )
    stuck = translatable("Sensors that seem stuck ({count}): {sites}. Their levels are estimated.")
    yield from _of_sites(state, "stale_sensor", stale, _points(readings.stale))
    yield from _of_sites(state, "stuck_sensor", stuck, _points(readings.stuck))


def _points(bins: Sequence[tuple[int, int]]) -> list[int]:
    return [point for point, _ in bins]
