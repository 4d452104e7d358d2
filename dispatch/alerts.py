"""What a dispatcher should know of a day, and may have to decide on."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from ..core.log.explain import describe, explain_unserved
from ..core.log.records import DecisionKind, Obstacle, Request
from ..core.model.choices import traits_of
from ..core.real_day import DayOutcome
from ..core.text import MINUTES_A_DAY, clock, tr, translatable
from .clock import A_DAY_S, local_time
from .day_plan import Alert, AlertKind, LeftStop
from .entries import Instant, IssuedPlan, IssuedRoute
from .state import DayState

_SILENT_MIN = 45
"""A crew is silent when its next mark is so long overdue."""
_LATE_S = 20 * 60
"""Behind the finish that it was given."""
_OVERTIME_MIN = 10
"""Past its shift. Less is no news, since a crew is taken only to have reached its next stop."""
_NO_NEWS_S = 3 * A_DAY_S
"""After so long without a reading or a mark, the estimates are in doubt."""
_NAMED = 3
"""So many sites are named in an alert's words."""
_NO_ALARM: tuple[Obstacle | None, ...] = None, "can_wait", "empty", "blocked", "unmarked"

_FALLEN_OUT: dict[DecisionKind, str] = {
    "absent": translatable("{truck} is off today. Its work is shared out as far as it fits."),
    "breakdown": translatable("{truck} has broken down. Its work is shared out as far as it fits."),
}
_NO_NEWS = translatable(
    "Nothing has been read or marked since {date}. Most bins look full, since none is taken to "
    "have been emptied in that time. Add today's levels or the crews' marks, or check the date."
)
_FELL_SILENT = translatable(
    "{truck} has marked nothing since {time}, and is taken to have done no more. Add its marks."
)
_NEVER_HEARD = translatable("{truck} has marked nothing, and is taken to be on time.")
_LATE = translatable("{truck} is expected home at {time}, not by {planned}.")
_AT_RISK = translatable("Sites that may overflow before any truck comes ({count}): {sites}")
_CARRIED = translatable("Stops that were not marked as done on {date} ({count}): {sites}")
_STALE = translatable("Sensors that have fallen silent, so levels are estimated ({count}): {sites}")
_STUCK = translatable("Sensors that seem stuck ({count}): {sites}")


def left_stops(state: DayState, outcome: DayOutcome) -> list[LeftStop]:
    """Return the jobs that are due and on no route, each with its reason."""
    stops = state.stops
    return [
        LeftStop(stops.place_of(job), stops.streams_of(job), *_explained(state, outcome, obstacle))
        for job, obstacle in outcome.left.items()
    ]


def jobs_at_risk(state: DayState, outcome: DayOutcome) -> list[int]:
    """Return the jobs that no truck is going to, and that will overflow before one is next sent."""
    moment = state.moment
    until_min = moment.start_min + moment.days * MINUTES_A_DAY
    if not all(kind.shifts for kind in state.city.kinds):
        until_min = min(until_min, outcome.next_review_min)
    kg = state.expected_kg(slice(None), until_min)
    return sorted(state.jobs_above(kg, state.levels.capacity_kg) - _served(outcome))


def alerts(
    state: DayState, outcome: DayOutcome, plan: IssuedPlan, at_risk: list[int]
) -> list[Alert]:
    """Return the alerts, with those first that ask for a decision.

    `at_risk` is what `jobs_at_risk` gives.
    """
    return [
        *_no_news(state),
        *_refused(state, outcome),
        *_absent(state, outcome),
        *_closed(state, outcome),
        *_left(state, outcome),
        *_at_risk(state, at_risk),
        *_blocked(state, outcome),
        *_silent(state, outcome),
        *_late(state, plan),
        *_carried(state),
        *_sensors(state),
    ]


def _explained(state: DayState, outcome: DayOutcome, obstacle: Obstacle | None) -> tuple[str, str]:
    if obstacle is not None:
        return explain_unserved(outcome.log, Request(0, 0.0, obstacle=obstacle))
    remedy = tr("Move it to a truck if it cannot wait.")
    if traits_of(state.city.scenario.policy).drives_rounds:
        return tr("its round is on another day"), remedy
    time = clock(outcome.next_review_min)
    return tr("it waits until routes are planned at {time}", time=time), remedy


def _of_sites(
    state: DayState, kind: AlertKind, words: str, points: Iterable[int], **fields: str
) -> Iterator[Alert]:
    """Yield an alert on some sites, if there are any. `words` may count and name them."""
    places = [state.city.places[point] for point in dict.fromkeys(points)]
    if places:
        names = ", ".join(place.name for place in places[:_NAMED])
        sites = f"{names}, …" if len(places) > _NAMED else names
        text = tr(words, count=len(places), sites=sites, **fields)
        yield Alert(kind, text, tuple(place.id for place in places))


def _no_news(state: DayState) -> Iterator[Alert]:
    """Say so if most bins are full only by an estimate from long ago."""
    if len(state.full) <= len(state.city.jobs) / 2:
        return
    moment = state.moment
    seen_at = [*state.levels.readings.at.tolist(), *(visit.at for visit in state.emptyings)]
    last_at = max(seen_at, default=moment.midnight(moment.first_known))
    if moment.at - last_at > _NO_NEWS_S:
        last_day = local_time(last_at, moment.clock.zone).date()
        yield Alert("no_news", tr(_NO_NEWS, date=last_day.isoformat()))


def _refused(state: DayState, outcome: DayOutcome) -> Iterator[Alert]:
    log = outcome.log
    for decision in log.decisions:
        if decision.kind == "refused":
            points = () if decision.place is None else (log.places[decision.place].id,)
            truck = None if decision.truck is None else log.trucks[decision.truck].id
            yield Alert("refused", describe(log, decision), points, truck)


def _absent(state: DayState, outcome: DayOutcome) -> Iterator[Alert]:
    log = outcome.log
    for decision in log.decisions:
        if decision.kind in _FALLEN_OUT and decision.truck is not None:
            truck = log.trucks[decision.truck]
            yield Alert("absent", tr(_FALLEN_OUT[decision.kind], truck=truck.name), truck=truck.id)


def _left(state: DayState, outcome: DayOutcome) -> Iterator[Alert]:
    points_by_obstacle = defaultdict(list)
    for job, obstacle in outcome.left.items():
        if obstacle not in _NO_ALARM:
            points_by_obstacle[obstacle].append(state.city.place_of[job])
    words = translatable("Sites on no route ({count}), each because {reason}. {remedy}")
    for obstacle, points in points_by_obstacle.items():
        reason, remedy = _explained(state, outcome, obstacle)
        yield from _of_sites(state, "left", words, points, reason=reason, remedy=remedy)


def _at_risk(state: DayState, jobs: list[int]) -> Iterator[Alert]:
    yield from _of_sites(state, "at_risk", _AT_RISK, (state.city.place_of[job] for job in jobs))


def _served(outcome: DayOutcome) -> set[int]:
    return {each.stop for stops in outcome.stops_ahead for each in stops}


def _blocked(state: DayState, outcome: DayOutcome) -> Iterator[Alert]:
    city = state.city
    latest = {visit.stop: visit for visit in state.visits.since(state.moment.marks_since)}
    for stop, visit in latest.items():
        if not visit.is_blocked:
            continue
        place = city.places[city.place_of[stop]]
        name = f"{place.name} ({visit.reason})" if visit.reason else place.name
        if not city.is_job(stop):
            words = tr("A crew could not unload at {place}. Close it, if it is closed.", place=name)
        elif stop in _served(outcome):
            words = tr("A crew could not get at {place}. It is tried again today.", place=name)
        elif stop in outcome.owed:
            words = tr("A crew could not get at {place}. It is carried over.", place=name)
        else:
            words = tr("A crew could not get at {place}, which was on no route.", place=name)
        truck = None if visit.truck is None else city.trucks[visit.truck].id
        yield Alert("blocked", words, (place.id,) if city.is_job(stop) else (), truck)


def _silent(state: DayState, outcome: DayOutcome) -> Iterator[Alert]:
    """Name the crews whose next stop has long been waiting for its mark."""
    log, moment = outcome.log, state.moment
    overdue_min = moment.now_min - _SILENT_MIN
    for number, truck in enumerate(log.trucks):
        if made := state.made.get(number):
            last_min = moment.minute(made[-1].at)
            holds = (h for h in log.holds if h.truck == number and h.reason == "unmarked")
            if any(last_min <= hold.start_min < overdue_min for hold in holds):
                words = tr(_FELL_SILENT, truck=truck.name, time=clock(last_min))
                yield Alert("silent", words, truck=truck.id)
        elif any(each.visit.start_min < overdue_min for each in outcome.stops_ahead[number]):
            yield Alert("silent", tr(_NEVER_HEARD, truck=truck.name), truck=truck.id)


def _closed(state: DayState, outcome: DayOutcome) -> Iterator[Alert]:
    for decision in outcome.log.decisions:
        is_closure = decision.kind == "close_station"
        if is_closure and decision.figures["until_min"] > state.moment.now_min:
            yield Alert("closed", describe(outcome.log, decision))


def _late(state: DayState, plan: IssuedPlan) -> Iterator[Alert]:
    """Name the crews that are out, and will be home well after their time or their shift."""
    minute = state.moment.clock.minute
    for route in (route for route in plan.routes if route.depart <= plan.at < route.finish):
        number = state.stops.trucks[route.truck]
        truck = state.city.trucks[number]
        shifts = state.city.shifts_of(number)
        ends_min = [s.end_min for s in shifts if s.start_min == minute(route.shift_start)]
        limits_min = [end for end in ends_min if minute(route.finish) > end + _OVERTIME_MIN]
        given = _finish_given(state, route)
        if given is not None and route.finish > given + _LATE_S:
            limits_min.append(minute(given))
        if limits_min:
            times = {"time": clock(minute(route.finish)), "planned": clock(min(limits_min))}
            yield Alert("late", tr(_LATE, truck=truck.name, **times), truck=truck.id)


def _finish_given(state: DayState, route: IssuedRoute) -> Instant | None:
    """Return when a tour was to end, unless it has since been given more to do."""
    sites = sum(not stop.is_station for stop in route.stops)
    for left in state.remainder.routes:
        if left.route.truck == route.truck and route.depart < left.route.finish:
            return left.route.finish if sites <= len(left.sites) else None
    return None


def _carried(state: DayState) -> Iterator[Alert]:
    if state.plan is None or state.is_planned:
        return
    sites = (stop for left in state.remainder.routes for stop in left.sites)
    undone = (stop for stop in (*sites, *state.remainder.owed) if not state.has_fallen(stop))
    points = [state.city.place_of[job] for job in state.stops.all_of(undone)]
    yield from _of_sites(state, "carried", _CARRIED, points, date=state.plan.day.isoformat())


def _sensors(state: DayState) -> Iterator[Alert]:
    readings = state.levels.readings
    yield from _of_sites(state, "stale_sensor", _STALE, (point for point, _ in readings.stale))
    yield from _of_sites(state, "stuck_sensor", _STUCK, (point for point, _ in readings.stuck))
