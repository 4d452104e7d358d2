"""Planning a real day: read its state, let the simulator run on from there, and say what came."""

import math
import threading
from datetime import date, timedelta

import numpy as np

from ..core.errors import InputError
from ..core.model.choices import traits_of
from ..core.model.operation import require_input_of_policy
from ..core.model.scenario import Scenario
from ..core.progress import Progress, share
from ..core.real_day import run_real_day
from ..core.rounds.today import rounds_of
from ..core.text import tr
from ..maps.travel import travel_for
from .alerts import alerts, jobs_at_risk, left_stops
from .clock import A_DAY_S, local_time
from .day_plan import DayPlan, DoneStop, Level
from .entries import Instant, IssuedPlan, Mark
from .journal import Journal
from .moment import Moment, moment_of, plan_in_force
from .orders import Orders
from .routes import changes, crew_routes, plan_to_issue
from .state import DayState
from .visits import CrewVisit

_READING_SHARE = 0.3
"""Of the time that a plan takes."""
_FILL_DECIMALS = 4


def propose(
    scenario: Scenario,
    journal: Journal,
    at: Instant,
    *,
    afresh: bool,
    progress: Progress,
    cancel: threading.Event | None,
) -> DayPlan:
    """Return the day as it stands at an instant, and the plan for its rest. Nothing is written."""
    scenario = _ready(scenario)
    with journal.snapshot():
        state = _state(scenario, journal, at, share(progress, 0, _READING_SHARE), cancel)
        moment = state.moment
        issued = _last_number(journal, at, moment.today)
        later = _note_of_later_plan(journal, moment)
        has_a_plan = plan_in_force(journal, moment.midnight(moment.clock.day), at) is not None
    orders = Orders(state, afresh=afresh)
    running = share(progress, _READING_SHARE, 1)
    outcome = run_real_day(state.city, state.waste, orders.facts(), running, cancel)
    entry = plan_to_issue(state, outcome, issued + 1)
    changed = changes(orders.routes_in_hand, entry) if has_a_plan else []
    has_new_moves = state.plan is not None and entry.moves != state.plan.moves
    is_news = orders.plans_anew or outcome.has_reviewed or has_new_moves
    has_review = math.isfinite(outcome.next_review_min)
    at_risk = jobs_at_risk(state, outcome)
    progress(1.0)
    return DayPlan(
        at=local_time(at, journal.zone),
        routes=crew_routes(state, entry),
        done=_done(state, state.done),
        left=left_stops(state, outcome),
        levels=_levels(state),
        changes=changed,
        alerts=alerts(state, outcome, entry, at_risk),
        warnings=[*state.actions.warnings, *_strays(state), *_misfits(state), *later],
        skipped=[],
        log=outcome.log,
        next_review=moment.clock.time(outcome.next_review_min) if has_review else None,
        day=moment.today,
        clock=moment.clock,
        now_min=moment.now_min,
        is_first=not has_a_plan,
        done_in_run=_done(state, state.emptied_since(moment.midnight(moment.clock.day))),
        at_risk=[(state.stops.place_of(job), state.stops.streams_of(job)) for job in at_risk],
        entry=entry,
        needs_issuing=bool(changed) or is_news or not has_a_plan,
    )


def issue(journal: Journal, plan: DayPlan) -> None:
    """Put a plan into the journal, unless it changes nothing or another has overtaken it."""
    entry = plan.entry
    if not plan.needs_issuing or journal.entry(entry.id):
        return
    if _last_number(journal, entry.at, entry.day) >= entry.number:
        raise InputError(tr("Another plan has been issued since this one was made. Plan again."))
    journal.add([entry])


def _ready(scenario: Scenario) -> Scenario:
    """Return a scenario with the rounds that its policy drives, or raise `InputError`."""
    traits = traits_of(scenario.policy)
    if traits.follows_log:
        fault = tr("a real day cannot follow a collection log. Choose another policy.")
        raise InputError(f"policy: {fault}")
    require_input_of_policy(scenario)
    if traits.drives_rounds and not scenario.schedule:
        return scenario.replace(schedule=rounds_of(scenario, travel_for(scenario)))
    return scenario


def _state(
    scenario: Scenario,
    journal: Journal,
    at: Instant,
    progress: Progress,
    cancel: threading.Event | None,
) -> DayState:
    """Read the day. Crews that went out with no plan are taken to have had the morning's."""
    moment = moment_of(scenario, journal, at)
    state = DayState(scenario, journal, moment, progress)
    if state.is_planned or not state.made:
        return state
    heartbeat = share(progress, 1, 1)
    morning = _before_the_first_mark(state)
    assumed = propose(scenario, journal, morning, afresh=True, progress=heartbeat, cancel=cancel)
    return DayState(scenario, journal, moment, heartbeat, assumed.entry)


def _last_number(journal: Journal, at: Instant, day: date) -> int:
    """Return the highest number among a day's plans, also those for later than `at`."""
    plans = journal.entries(IssuedPlan, since=at - 2 * A_DAY_S, until=at + 2 * A_DAY_S)
    return max((plan.number for plan in plans if plan.day == day), default=0)


def _before_the_first_mark(state: DayState) -> Instant:
    """Return when the first crew's shift began, or else a moment before its first mark."""
    moment = state.moment
    first = min((visits[0] for visits in state.made.values()), key=lambda visit: visit.at)
    assert first.truck is not None
    first_min = moment.minute(first.at)
    starts_min = [s.start_min for s in state.city.shifts_of(first.truck) if s.start_min < first_min]
    return moment.clock.instant(starts_min[-1]) if starts_min else first.at - 1


def _done(state: DayState, visits: list[CrewVisit]) -> list[DoneStop]:
    zone = state.moment.clock.zone
    stops = state.stops
    return [
        DoneStop(
            point=stops.place_of(visit.stop),
            truck=None if visit.truck is None else state.city.trucks[visit.truck].id,
            at=local_time(visit.at, zone),
            streams=tuple(stops.stream_ids[stream] for stream in sorted(visit.streams)),
        )
        for visit in visits
    ]


def _levels(state: DayState) -> list[Level]:
    levels = state.levels
    readings = levels.readings
    bins = zip(readings.point.tolist(), readings.stream.tolist(), strict=True)
    last_read = dict(zip(bins, readings.at.tolist(), strict=True))
    read_at = {one: local_time(at, state.moment.clock.zone) for one, at in last_read.items()}
    has_bin = levels.capacity_kg > 0
    fills = levels.kg(state.moment.at) / np.where(has_bin, levels.capacity_kg, 1.0)
    is_sensed = levels.is_sensed()
    return [
        Level(
            point=state.city.places[point].id,
            stream=state.stops.stream_ids[stream],
            fill=round(float(fills[point, stream]), _FILL_DECIMALS),
            source="sensor" if is_sensed[point, stream] else "estimate",
            read_at=read_at.get((point, stream)),
        )
        for point, stream in np.argwhere(has_bin).tolist()
    ]


def _note_of_later_plan(journal: Journal, moment: Moment) -> list[str]:
    days_end = moment.midnight(moment.today + timedelta(1))
    if not (plan := plan_in_force(journal, moment.at + 1, days_end - 1)):
        return []
    words = tr("The crews hold a later plan, of {time:%H:%M}. This one does not replace it.")
    return [words.format(time=local_time(plan.at, journal.zone))]


def _misfits(state: DayState) -> list[str]:
    """Name the sites that have been marked today for a truck that cannot carry their waste."""
    city = state.city
    todays = (entry for entry in state.visits.misfits if entry.at >= state.moment.marks_since)
    sites = dict.fromkeys(e.place if isinstance(e, Mark) else e.point for e in todays)
    if not sites:
        return []
    words = tr(
        "Marks at these sites do not count, since their truck cannot carry that waste: {sites}. "
        "Take them back, and mark them for the right truck."
    )
    return [words.format(sites=", ".join(city.places[city.index[site]].name for site in sites))]


def _strays(state: DayState) -> list[str]:
    """Name the places that today's marks and the crews' routes have, and the scenario lacks."""
    todays = (entry for entry in state.visits.strays if entry.at >= state.moment.marks_since)
    places = [entry.place if isinstance(entry, Mark) else entry.point for entry in todays]
    if state.is_planned:  # an earlier day's routes may have pickups that are over
        sites = (stop for left in state.remainder.routes for stop in left.sites)
        places += [stop.place for stop in sites if not state.stops.of(stop)]
    if not places:
        return []
    words = tr("These have marks or stops, but are not in the scenario any more: {ids}.")
    return [words.format(ids=", ".join(dict.fromkeys(places)))]
