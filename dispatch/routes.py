"""The routes that a day's run has ahead of it: as they are issued, shown, and compared."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from ..core.day.marked import StopAhead
from ..core.log.records import Tour
from ..core.real_day import DayOutcome
from .clock import local_time
from .day_plan import Change, CrewRoute, PlannedStop
from .entries import IssuedPlan, IssuedRoute, IssuedStop
from .remainder import RouteLeft
from .state import DayState

_KG_DECIMALS = 1


def plan_to_issue(state: DayState, outcome: DayOutcome, number: int) -> IssuedPlan:
    """Return the journal's entry for what is ahead."""
    stops, clock = state.stops, state.moment.clock
    left: dict[str, tuple[str, ...]] = defaultdict(tuple)
    for job in outcome.left:
        left[stops.place_of(job)] += stops.streams_of(job)
    return IssuedPlan(
        at=state.moment.at,
        day=state.moment.today,
        number=number,
        routes=tuple(_routes(state, outcome)),
        left=dict(left),
        owed=tuple(_owed(state, job, job in outcome.orphans) for job in sorted(outcome.owed)),
        moves=state.actions.moves,
        overflow_prices=outcome.overflow_prices,
        expected_trucks={
            kind: [(clock.instant(start_min), count) for start_min, count in by_start.items()]
            for kind, by_start in outcome.expected_trucks.items()
        },
    )


def crew_routes(state: DayState, plan: IssuedPlan) -> list[CrewRoute]:
    """Join each truck's tours. What is taken to be over, though unmarked, is left out."""
    zone = state.moment.clock.zone
    routes: dict[str, CrewRoute] = {}
    for route in (route for route in plan.routes if route.finish > plan.at):
        stops = routes[route.truck].stops if route.truck in routes else []
        for stop in route.stops:
            if stop.at >= plan.at:
                point, station = (None, stop.place) if stop.is_station else (stop.place, None)
                kg = round(sum(stop.kg.values()), _KG_DECIMALS)
                at = local_time(stop.at, zone)
                stops.append(PlannedStop(point, station, at, kg, tuple(stop.kg)))
        routes[route.truck] = CrewRoute(route.truck, stops, local_time(route.finish, zone))
    return list(routes.values())


def changes(in_hand: Sequence[RouteLeft], plan: IssuedPlan) -> list[Change]:
    """Return how each truck's stops differ from what is left of those that it holds."""
    held: dict[str, list[IssuedStop]] = defaultdict(list)
    known_stations: dict[str, set[str]] = defaultdict(set)
    for left in in_hand:
        held[left.route.truck] += left.sites
        known_stations[left.route.truck] |= {s.place for s in left.route.stops if s.is_station}
    new: dict[str, list[IssuedStop]] = defaultdict(list)
    for route in plan.routes:
        new[route.truck] += route.stops
    found = []
    for truck in dict.fromkeys([*new, *held]):
        before = [stop.place for stop in held[truck]]
        after = [stop.place for stop in new[truck] if not stop.is_station]
        stations = dict.fromkeys(stop.place for stop in new[truck] if stop.is_station)
        added = _without(after, before)
        if before:
            added += [station for station in stations if station not in known_stations[truck]]
        removed = _without(before, after)
        is_reordered = _without(before, removed) != _without(after, added)
        if added or removed or is_reordered:
            found.append(Change(truck, added, removed, is_reordered))
    return found


def _without(places: Sequence[str], others: Sequence[str]) -> list[str]:
    """Take out one of `places` for each of `others`."""
    unmatched = Counter(others)
    rest = []
    for place in places:
        if unmatched[place]:
            unmatched[place] -= 1
        else:
            rest.append(place)
    return rest


def _routes(state: DayState, outcome: DayOutcome) -> Iterator[IssuedRoute]:
    log = outcome.log
    instant = state.moment.clock.instant
    now_min = state.moment.now_min
    for tour in sorted(log.tours):
        ahead = [
            each
            for each in outcome.stops_ahead[tour.truck]
            if tour.start_min <= each.visit.start_min <= tour.end_min
        ]
        if tour.end_min <= now_min and not state.city.jobs_among(each.stop for each in ahead):
            continue
        breaks = [
            (instant(hold.start_min), instant(hold.end_min))
            for hold in log.holds
            if hold.reason == "break" and hold.truck == tour.truck
            if max(now_min, tour.start_min) < hold.end_min <= tour.end_min
        ]
        yield IssuedRoute(
            truck=log.trucks[tour.truck].id,
            shift_start=instant(_shift_start_min(state, tour)),
            depart=instant(tour.start_min),
            finish=instant(tour.end_min),
            stops=tuple(_issued(state, each) for each in ahead),
            breaks=tuple(breaks),
        )


def _shift_start_min(state: DayState, tour: Tour) -> float:
    """Return the start of the first shift that a tour reaches into, or else that of its day."""
    for shift in state.city.shifts_of(tour.truck):
        if shift.start_min < tour.end_min and tour.start_min < shift.end_min:
            return shift.start_min
    return state.moment.day_start_min(tour.start_min)


def _issued(state: DayState, ahead: StopAhead) -> IssuedStop:
    stop, visit = ahead
    is_job = state.city.is_job(stop)
    unloaded = [stream for stream, kg in enumerate(visit.kg) if kg]
    streams = state.city.jobs[stop].streams if is_job else unloaded
    earlier = state.visits.by_stop.get(stop, ())
    return IssuedStop(
        place=state.stops.place_of(stop),
        at=state.moment.clock.instant(visit.start_min),
        kg={state.stops.stream_ids[s]: round(visit.kg[s], _KG_DECIMALS) for s in streams},
        is_station=not is_job,
        marked_at=max((v.at for v in earlier if is_job or v.truck == visit.truck), default=0),
    )


def _owed(state: DayState, job: int, is_orphan: bool) -> IssuedStop:
    city = state.city
    kg = state.now_kg[city.place_of[job]].round(_KG_DECIMALS).tolist()
    return IssuedStop(
        place=state.stops.place_of(job),
        at=state.moment.at,
        kg={state.stops.stream_ids[stream]: kg[stream] for stream in city.jobs[job].streams},
        marked_at=max((visit.at for visit in state.visits.by_stop.get(job, ())), default=0),
        is_orphan=is_orphan,
    )
