"""Which time zone a city keeps, and which instant a time on its clocks means.

When summer time ends, the clocks show one hour twice. When it begins, they skip one. So a local
time means one instant, two or none.
"""

import re
import time
from datetime import UTC, date, datetime, timedelta
from functools import cache
from importlib.resources import files
from typing import NamedTuple
from zoneinfo import ZoneInfo

from ..core.errors import InputError
from ..core.model.geo import great_circle_km
from ..core.model.sensors import FIRST_DAY, LAST_DAY
from ..core.text import option_name, tr
from ..importing.readings.times import instants_shown_as
from ..maps.countries import country_at
from .clock import local_time
from .entries import Instant

_POSITION = re.compile(r"([+-])(\d\d)(\d\d)\d*([+-])(\d\d\d)(\d\d)\d*")
_TIME_OF_DAY = re.compile(r"\d\d?:\d\d(:\d\d)?")
_ONE_DIGIT_HOUR = re.compile(r"(?<=[ T])(\d:)")


class _ZoneCity(NamedTuple):
    """The city that the tz database names a zone after."""

    zone: str
    country: str
    position: tuple[float, float]


def zone_at(lon: float, lat: float) -> ZoneInfo:
    """Guess a position's zone from the cities that the tz database lists in its country.

    Of a country's several times, it takes the one that this computer keeps, or else the nearest.
    """
    country = country_at(lon, lat)
    inland = [city for city in _zone_cities() if country and city.country == country.code]
    local = [city for city in inland if _offsets(ZoneInfo(city.zone)) == _offsets(None)]
    cities = local or inland or _zone_cities()
    away_km = great_circle_km([city.position for city in cities], (lon, lat))
    nearest = ZoneInfo(cities[int(away_km.argmin())].zone)
    # A country's best known zone is listed first: Berlin, not Büsingen.
    first = ZoneInfo(inland[0].zone) if inland else nearest
    return first if keep_the_same_time(first, nearest) else nearest


def keep_the_same_time(one: ZoneInfo, other: ZoneInfo) -> bool:
    """Tell whether two zones' clocks agree all through this year."""
    return _offsets(one) == _offsets(other)


def _offsets(zone: ZoneInfo | None) -> list[timedelta | None]:
    """Return a zone's offsets from UTC through this year. None is this computer's."""
    year = date.today().year
    days = (datetime(year, month, day, tzinfo=UTC) for month in range(1, 13) for day in (1, 11, 21))
    return [day.astimezone(zone).utcoffset() for day in days]


def instant_of(when: str | datetime | None, zone: ZoneInfo) -> Instant:
    """Return the instant of a local time, or of one with an offset. None is now."""
    if when is None or when == "now":
        return int(time.time())
    moment = when if isinstance(when, datetime) else _parsed(when, zone)
    if not FIRST_DAY <= moment.date() <= LAST_DAY:
        raise _refusal(tr("{time} is too far from today. Check the year.", time=when))
    if moment.utcoffset() is not None:
        return int(moment.timestamp())
    instants = instants_shown_as(moment, zone)
    if len(instants) == 1:
        return instants[0]
    shown = f"{moment:%Y-%m-%d %H:%M}"
    if not instants:
        fault = tr(
            "The clocks of {zone} skip {time}, when summer time begins. Give a time before or "
            "after the change.",
            zone=zone.key,
            time=shown,
        )
        raise _refusal(fault)
    first, second = (local_time(at, zone).isoformat(" ", "minutes") for at in instants)
    fault = tr(
        "The clocks of {zone} show {time} twice, when summer time ends. Write {first} for the "
        "first or {second} for the second.",
        zone=zone.key,
        time=shown,
        first=first,
        second=second,
    )
    raise _refusal(fault)


def _parsed(text: str, zone: ZoneInfo) -> datetime:
    """Read a date and a time, or a time of today."""
    written = text.strip()
    if _TIME_OF_DAY.fullmatch(written):
        written = f"{datetime.now(zone).date()} {written}"
    try:
        return datetime.fromisoformat(_ONE_DIGIT_HOUR.sub(r"0\1", written))
    except ValueError:
        fault = tr("“{text}” is no date and time. Write it as 2025-03-24 06:00.", text=text)
        raise _refusal(fault) from None


def _refusal(fault: str) -> InputError:
    return InputError(f"{option_name('at')}: {fault}")


@cache
def _zone_cities() -> list[_ZoneCity]:
    lines = files("tzdata.zoneinfo").joinpath("zone.tab").read_text("utf-8").splitlines()
    rows = [line.split("\t") for line in lines if not line.startswith("#")]
    return [_ZoneCity(zone, country, _position(text)) for country, text, zone, *_ in rows]


def _position(text: str) -> tuple[float, float]:
    """Read degrees and minutes, latitude first, as +5222+00454."""
    parts = _POSITION.findall(text)[0]
    return _degrees(*parts[3:]), _degrees(*parts[:3])


def _degrees(sign: str, degrees: str, minutes: str) -> float:
    size = int(degrees) + int(minutes) / 60
    return -size if sign == "-" else size
