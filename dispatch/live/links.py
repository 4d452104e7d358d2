"""The links that open crews' shifts on their phones.

A link is an address that ends in a random token. It is kept in the journal, so it outlives the
server. It stops working some hours after its shift, or when a newer one takes its place.
"""

import secrets
from collections import defaultdict
from collections.abc import Iterable, Iterator
from datetime import date, datetime, timedelta
from typing import NamedTuple
from urllib.parse import urlsplit
from zoneinfo import ZoneInfo

from msgspec.structs import replace

from ...core.errors import InputError
from ...core.model.scenario import Scenario
from ...core.model.trucks import TruckType
from ...core.model.weekdays import WEEKDAYS
from ...core.text import MINUTES_A_DAY, tr
from ..clock import DayClock, local_time
from ..entries import Instant, IssuedPlan, IssuedRoute, Link
from ..journal import Journal

FOLDER = "crew"
"""The part of a link's path that comes before its token."""
GRACE_S = 12 * 3600
"""How long after its shift a link works, for overtime and for marks that had no signal."""
RECENT_S = 4 * 24 * 3600
"""No link that works now has to do with an entry older than this."""

_EARLY_S = 2 * 3600
"""How long before its shift a crew may begin to mark, if that is before midnight."""
_TOKEN_BYTES = 16
_ONE_DAY = timedelta(days=1)


class CrewLink(NamedTuple):
    """The address that opens one truck's shift on a phone. Whoever has it can mark that shift.

    >>> city = import_points("bins.csv").scenario
    >>> link = crew_links(city, "journal.db", "https://example.org", at="2025-03-24 06:00")[0]
    >>> link.url.startswith("https://example.org/crew/")
    True
    """

    truck: str
    """The id of the truck."""
    name: str
    """The name of the truck."""
    start: datetime
    """When the shift starts."""
    end: datetime
    """When the shift ends."""
    expires: datetime
    """When the link stops working."""
    url: str
    """The address to send to the crew."""
    has_work: bool
    """Whether any plan of the day has given the shift a route."""

    def __repr__(self) -> str:
        return f"<CrewLink {self.truck} {self.start:%Y-%m-%d %H:%M}>"  # without the secret

    @property
    def token(self) -> str:
        return self.url.split("/")[-2]


class FleetTruck(NamedTuple):
    """One truck, by its type and its number among those of the type."""

    type: TruckType
    number: int

    @property
    def name(self) -> str:
        return f"{tr(self.type.label)} {self.number}"


class _Hours(NamedTuple):
    start: Instant
    end: Instant


def fleet_of(scenario: Scenario) -> dict[str, FleetTruck]:
    """Return the trucks that a scenario uses, by their ids."""
    return {
        truck: FleetTruck(kind, number)
        for kind in scenario.trucks
        if kind.kind in scenario.truck_kinds
        for number, truck in enumerate(kind.ids_for(scenario.point_count), 1)
    }


def public_address(text: str) -> str:
    """Return the address at which phones reach the server, without a last slash."""
    address = text.strip().rstrip("/")
    try:
        parts = urlsplit(address)
        is_usable = parts.scheme in ("http", "https") and bool(parts.hostname) and parts.port != 0
    except ValueError:
        is_usable = False
    if not is_usable or any(each in "?#@{}\\" or each.isspace() for each in address):
        fault = tr(
            "“{text}” is no address for the crews' links. Write it as https://example.org/waste.",
            text=text,
        )
        raise InputError(fault)
    return address


def links_at(scenario: Scenario, journal: Journal, address: str, at: Instant) -> list[CrewLink]:
    """Return the links of a day's shifts, and make those that are missing.

    Own trucks have one before they have work, since it may come at any time.
    """
    fleet = fleet_of(scenario)
    today = DayClock(journal.zone, local_time(at, journal.zone).date())
    routes = _routes_by_truck(journal, today)
    had = _links_by_truck(journal, at)
    missing = []
    for truck, (kind, _) in fleet.items():
        for hours in _hours_to_link(scenario, truck, kind, routes[truck], today):
            if not any(is_of_shift(link, hours.start) for link in had[truck]):
                missing.append(_new_link(scenario, truck, kind, hours, today))
    journal.add(missing)

    links = _links_by_truck(journal, at)  # another process may have made some at the same time
    return [
        _crew_link(link, fleet[truck].name, address, routes[truck], today)
        for truck in fleet
        for link in links[truck]
        if link.at < today.instant(MINUTES_A_DAY)
        if link.at >= today.instant(0) or _runs_on(link, fleet[truck].type, routes[truck], at)
    ]


def revoke(journal: Journal, given: CrewLink) -> CrewLink:
    """Put a new link in the place of one, and return it."""
    start = int(given.start.timestamp())
    links = journal.entries(Link, since=start, until=start)
    of_shift = in_force(link for link in links if link.truck == given.truck)
    if not of_shift:
        fault = tr("is not the journal of this link. Choose the one that it was made in.")
        raise InputError(f"{journal.path}: {fault}")
    new = replace(of_shift[0], token=_token(), number=of_shift[0].number + 1)
    journal.add([new])
    return given._replace(url=given.url.removesuffix(f"{given.token}/") + f"{new.token}/")


def in_force(links: Iterable[Link]) -> list[Link]:
    """Return the links that are not revoked. Two processes may each have made one for a shift."""
    by_shift = defaultdict(list)
    for link in links:
        by_shift[link.truck, link.at].append(link)
    standing = []
    for of_shift in by_shift.values():
        highest = max(link.number for link in of_shift)
        standing += [link for link in of_shift if link.number == highest]
    return standing


def covers(link: Link, at: Instant) -> bool:
    """Tell whether its truck's marks at an instant belong to a link's shift."""
    return link.span[0] <= at < link.span[1]


def is_of_shift(link: Link, shift_start: Instant) -> bool:
    """Tell whether its truck's routes with such a start belong to a link's shift."""
    return link.at <= shift_start < link.span[1]


def expiry(link: Link) -> Instant:
    return link.end + GRACE_S


def _links_by_truck(journal: Journal, at: Instant) -> defaultdict[str, list[Link]]:
    """Return one link for each recent shift, in order of time."""
    links = in_force(journal.entries(Link, since=at - RECENT_S))
    by_truck = defaultdict(list)
    for link in {(link.truck, link.at): link for link in links}.values():
        by_truck[link.truck].append(link)
    return by_truck


def _routes_by_truck(journal: Journal, today: DayClock) -> defaultdict[str, list[IssuedRoute]]:
    """Return the routes of all plans that are for today, or for a day that may run into it."""
    yesterday = today.day - _ONE_DAY
    by_truck = defaultdict(list)
    for plan in journal.entries(IssuedPlan, since=today.instant(-2 * MINUTES_A_DAY)):
        if yesterday <= plan.day <= today.day:
            for route in plan.routes:
                by_truck[route.truck].append(route)
    return by_truck


def _hours_to_link(
    scenario: Scenario, truck: str, kind: TruckType, routes: list[IssuedRoute], today: DayClock
) -> set[_Hours]:
    """Return the hours of an own truck's shifts today, and of any shift that has a route."""
    wanted = set()
    is_off = today.day in scenario.days_off or scenario.is_truck_off(truck, today.day)
    if kind.kind == "own" and not is_off:
        wanted.update(_hours_on(scenario, kind, today, today.day))
    for start in {route.shift_start for route in routes}:
        usual = [h for h in _hours_around(scenario, kind, today) if h.start <= start < h.end]
        # A day off may be made up on a weekday that has no shifts.
        finish = max(route.finish for route in routes if route.shift_start == start)
        wanted.add(usual[0] if usual else _Hours(start, max(start, finish)))
    return wanted


def _hours_on(scenario: Scenario, kind: TruckType, today: DayClock, day: date) -> list[_Hours]:
    """Return the shifts that start on a day. A truck that keeps none has the whole day."""
    clock = today._replace(day=day)
    if not kind.shifts:
        start_min = scenario.waste.start_min
        return [_Hours(clock.instant(start_min), clock.instant(start_min + MINUTES_A_DAY))]
    return [
        _Hours(clock.instant(shift.start_min), clock.instant(shift.until_min))
        for shift in kind.shifts
        if WEEKDAYS[day.weekday()] in shift.days
    ]


def _hours_around(scenario: Scenario, kind: TruckType, today: DayClock) -> Iterator[_Hours]:
    for days in range(-2, 3):
        yield from _hours_on(scenario, kind, today, today.day + days * _ONE_DAY)


def _new_link(
    scenario: Scenario, truck: str, kind: TruckType, hours: _Hours, today: DayClock
) -> Link:
    """Make a link whose span stops short of the truck's other shifts."""
    first = _earliest(hours, today.zone)
    last = hours.end + GRACE_S
    for other in _hours_around(scenario, kind, today):
        if other.start < hours.start and kind.shifts:  # or else the truck has no hours to keep
            first = max(first, _handover(other, hours, today.zone))
        elif other.start > hours.start:
            last = min(last, _handover(hours, other, today.zone))
    return Link(truck, hours.end, (first, last), _token(), at=hours.start)


def _earliest(hours: _Hours, zone: ZoneInfo) -> Instant:
    """Return from when a crew may mark, if no other has the truck."""
    midnight = DayClock(zone, local_time(hours.start, zone).date()).instant(0)
    return min(midnight, hours.start - _EARLY_S)


def _handover(earlier: _Hours, later: _Hours, zone: ZoneInfo) -> Instant:
    """Return from when a truck's marks are the later crew's."""
    gap_s = max(0, later.start - earlier.end)
    return max(later.start - gap_s // 2, _earliest(later, zone))


def _runs_on(link: Link, kind: TruckType, routes: list[IssuedRoute], at: Instant) -> bool:
    """Tell whether a shift of the day before is still under way."""
    is_out = any(is_of_shift(link, route.shift_start) and at < route.finish for route in routes)
    return is_out or (bool(kind.shifts) and at < link.end)


def _token() -> str:
    return secrets.token_urlsafe(_TOKEN_BYTES)


def _crew_link(
    link: Link, name: str, address: str, routes: list[IssuedRoute], today: DayClock
) -> CrewLink:
    return CrewLink(
        truck=link.truck,
        name=name,
        start=local_time(link.at, today.zone),
        end=local_time(link.end, today.zone),
        expires=local_time(expiry(link), today.zone),
        url=f"{address}/{FOLDER}/{link.token}/",
        has_work=any(is_of_shift(link, route.shift_start) for route in routes),
    )
