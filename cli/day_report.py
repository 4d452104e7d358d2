"""A real day's plan and its review, as `wastehawk dispatch` prints them."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import asdict
from datetime import datetime
from typing import TYPE_CHECKING, Any

from ..importing.tables.table import listing

if TYPE_CHECKING:
    from ..api.evening import CrewDay, DayReview
    from ..api.journal import JournalResult
    from ..core.log.records import Truck
    from ..dispatch.day_plan import Change, CrewRoute, DayPlan, PlannedStop

_DIGITS = {"fill": 4}
_LONGEST_NAME = 60


def as_json(
    plan: "DayPlan", taken: "JournalResult", review: "DayReview | None", *, is_issued: bool
) -> dict[str, Any]:
    result = {
        "at": plan.at,
        "issued": is_issued or not plan.needs_issuing,
        "next_review": plan.next_review,
        "routes": [route._replace(stops=list(map(_stop, route.stops))) for route in plan.routes],
        "done": plan.done,
        "left": plan.left,
        "levels": plan.levels,
        "changes": plan.changes,
        "alerts": plan.alerts,
        "added": taken.added,
        "skipped": [{"file": file, "row": row, "reason": why} for file, row, why in taken.skipped],
        "warnings": [*taken.warnings, *plan.warnings],
    }
    if review:
        result["crews"] = review.crews
        result["stop_times"] = list(map(asdict, review.stop_times))
    return {key: _plain(value) for key, value in result.items()}


def _stop(stop: "PlannedStop") -> Any:
    """Return a stop with either a `point` or a `station`."""
    return {key: value for key, value in stop._asdict().items() if value is not None}


def _plain(value: Any, key: str = "") -> Any:
    """Return named tuples as objects, times with their offsets, and numbers rounded."""
    if hasattr(value, "_asdict"):
        value = value._asdict()
    if isinstance(value, dict):
        return {name: _plain(each, name) for name, each in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(each) for each in value]
    if isinstance(value, datetime):
        return value.isoformat(timespec="seconds")
    return round(value, _DIGITS.get(key, 2)) if isinstance(value, float) else value


def plan_lines(plan: "DayPlan", *, is_preview: bool) -> Iterator[str]:
    """Yield each crew's stops, and then what changed and what needs a decision."""
    names = _names(plan)
    trucks = {truck.id: _truck_name(truck) for truck in plan.log.trucks}
    for route in plan.routes:
        yield from _route_lines(route, trucks[route.truck], names, plan.at)
        yield ""
    if plan.changes:
        yield "Would change" if is_preview else "Changed"
        yield from (f"  {line}" for line in change_lines(plan))
        yield ""
    if plan.left:
        yield "Due, and on no route"
        yield from _left_lines(plan)
        yield ""
    if alerts := [alert.words for alert in plan.alerts if alert.kind != "left"]:
        yield "To look at"
        yield from (f"  {words}" for words in alerts)
        yield ""
    yield from _summary(plan, is_preview=is_preview)


def change_lines(plan: "DayPlan") -> list[str]:
    """Return a line for each truck whose stops change."""
    names = _names(plan)
    return [f"{change.truck}: {_change(change, names)}" for change in plan.changes]


def stops_to_make(plan: "DayPlan") -> int:
    """Count the stops at sites that are still on a route."""
    return sum(stop.point is not None for route in plan.routes for stop in route.stops)


def _summary(plan: "DayPlan", *, is_preview: bool) -> Iterator[str]:
    yield (
        f"{plan.at:%a %Y-%m-%d %H:%M}. Stops to make: {stops_to_make(plan):,}; "
        f"done: {len(plan.done):,}; due but on no route: {len(plan.left):,}; "
        f"trucks: {len(plan.routes):,}."
    )
    read = sum(level.source == "sensor" for level in plan.levels)
    yield f"Levels from sensors: {read:,}; estimated: {len(plan.levels) - read:,}."
    if plan.next_review:
        yield f"The policy next reviews the plan at {_clock(plan.next_review, plan.at)}."
    if not plan.needs_issuing:
        yield "Nothing has changed: the crews have this plan already."
    elif is_preview:
        yield "This plan is not issued. To issue it, run again without --preview. All news is kept."
    else:
        yield "This plan is issued."


def _route_lines(
    route: "CrewRoute", truck: str, names: dict[str, str], now: datetime
) -> Iterator[str]:
    sites = [stop for stop in route.stops if stop.point is not None]
    kg = sum(stop.expected_kg for stop in sites)
    count = "1 stop" if len(sites) == 1 else f"{len(sites):,} stops"
    work = f"{count}, about {kg:,.0f} kg" if sites else "no more stops"
    yield f"{truck}: {work}, home at {_clock(route.finish, now)}"
    for stop in route.stops:
        name = names[stop.point] if stop.point else f"Unload at {names[stop.station or '']}"
        yield f"  {_clock(stop.at, now)}  {stop.expected_kg:>6,.0f} kg  {name}"


def _change(change: "Change", names: dict[str, str]) -> str:
    parts = [
        f"{verb} {listing([names.get(site, site) for site in sites])}"
        for verb, sites in (("gets", change.added), ("no longer has", change.removed))
        if sites
    ]
    return "; ".join([*parts, *(["has a new order"] if change.is_reordered else [])])


def _left_lines(plan: "DayPlan", *, has_remedies: bool = True) -> Iterator[str]:
    """Yield each reason once, and under it every site that it holds for."""
    names = _names(plan)
    has_several_streams = len(plan.log.scenario.streams) > 1
    by_reason = defaultdict(list)
    for stop in plan.left:
        reason = f"{stop.reason[:1].upper()}{stop.reason[1:].removesuffix('.')}."
        words = f"{reason} {stop.remedy}" if has_remedies else reason
        site = names.get(stop.point, stop.point)
        streams = f": {', '.join(stop.streams)}" if has_several_streams else ""
        by_reason[words].append(site + streams)
    for reason, sites in by_reason.items():
        yield f"  {reason}"
        yield from (f"    {site}" for site in sites)


def review_lines(review: "DayReview") -> Iterator[str]:
    """Yield a table of the crews, and then what was not done and what was measured."""
    plan = review.plan
    names = _names(plan)
    yield f"{plan.clock.day:%a %Y-%m-%d}, up to {_clock(plan.at, plan.clock.time(0))}"
    if review.crews:
        yield from _table([_CREW_HEADERS, *(_crew_cells(crew, plan.at) for crew in review.crews)])
    else:
        yield "No crew was given work, and none has marked a stop."
        yield "For an earlier day, or a night shift, give a time before its end with --at."
    for crew in review.crews:
        for words, sites in (("was blocked at", crew.blocked), ("has not marked", crew.missed)):
            if sites:
                yield f"{crew.truck} {words} {listing([names.get(each, each) for each in sites])}"
    if unclaimed := sum(stop.truck is None for stop in plan.done):
        yield f"Stops marked by no known crew: {unclaimed:,}."
    yield ""
    yield f"Carried over: {len(review.carried_over):,}"
    yield from _left_lines(plan, has_remedies=False)
    if review.stop_times:
        yield ""
        for time in review.stop_times:
            what = f"An unload at {names[time.station]}" if time.station else "A stop at a site"
            yield (
                f"{what} takes {time.measured_min:.1f} min, by {time.count:,} marks. "
                f"The scenario has {time.assumed_min:.1f}."
            )
        yield "To plan with the measured times, add --save-stop-times SCENARIO."


_CREW_HEADERS = (
    *("Truck", "Planned", "Done", "Extra", "Blocked", "Missed", "To do"),
    *("Planned kg", "Weighed kg", "Last stop planned", "made"),
)


def _crew_cells(crew: "CrewDay", now: datetime) -> list[str]:
    counts = (crew.planned, crew.done, *map(len, (crew.extra, crew.blocked, crew.missed)))
    amounts = (*counts, crew.to_do, crew.planned_kg, crew.weighed_kg)
    return [
        crew.truck,
        *("–" if amount is None else f"{amount:,.0f}" for amount in amounts),
        *(_clock(at, now) if at else "–" for at in (crew.planned_last, crew.actual_last)),
    ]


def _table(rows: list[Sequence[str]]) -> Iterator[str]:
    first, *widths = (max(map(len, column)) for column in zip(*rows, strict=True))
    for name, *cells in rows:
        yield "  ".join([name.ljust(first), *map(str.rjust, cells, widths)])


def _names(plan: "DayPlan") -> dict[str, str]:
    """Return each place as a dispatcher knows it, with the id that options and files take."""
    return {
        place.id: place.id
        if place.name in ("", place.id)
        else f"{place.name[:_LONGEST_NAME]} ({place.id})"
        for place in plan.log.places
    }


def _truck_name(truck: "Truck") -> str:
    """Return a truck as the alerts and its sheet name it, with its id."""
    return f"{truck.name} ({truck.id})" if truck.type.name else truck.id


def _clock(at: datetime, now: datetime) -> str:
    return f"{at:%H:%M}" if at.date() == now.date() else f"{at:%a %H:%M}"
