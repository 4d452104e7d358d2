"""The city's own clock, which joins a journal's instants to the minutes of a planned day."""

from datetime import date, datetime, time, timedelta
from typing import NamedTuple
from zoneinfo import ZoneInfo

import numpy as np

from ..core.model.schema import Floats, Ints
from .entries import Instant

_HOUR_S = 3600
A_DAY_S = 24 * _HOUR_S


def local_time(at: Instant, zone: ZoneInfo) -> datetime:
    """Return an instant as the city's clocks show it."""
    return datetime.fromtimestamp(at, zone)


class DayClock(NamedTuple):
    """Minutes after one day's midnight, as the clocks show them. Shifts keep to those."""

    zone: ZoneInfo
    day: date

    def minute(self, at: Instant) -> float:
        """Return the minute of an instant. The hour that autumn repeats has the same ones twice."""
        shown = local_time(at, self.zone).replace(tzinfo=None)
        return (shown - datetime.combine(self.day, time())) / timedelta(minutes=1)

    def instant(self, minute: float) -> Instant:
        """Return the first instant at which the clocks show a minute, to the second."""
        midnight = datetime.combine(self.day, time(), self.zone)
        return round((midnight + timedelta(minutes=float(minute))).timestamp())

    def minutes(self, instants: Ints) -> Floats:
        """Return the minutes of many instants. They stand still while autumn repeats an hour."""
        if not len(instants):
            return np.empty(0)
        first = instants.min() // _HOUR_S * _HOUR_S
        hours = np.arange(first, instants.max() + 2 * _HOUR_S, _HOUR_S)
        shown = np.maximum.accumulate([self.minute(at) for at in hours.tolist()])
        return np.interp(instants, hours, shown)

    def time(self, minute: float) -> datetime:
        """Return a minute as a date and a time."""
        return local_time(self.instant(minute), self.zone)
