"""What the search may choose from: the crews that can take each job, and the days that will do."""

from collections.abc import Callable, Mapping

import numpy as np

from ..model.schema import Floats
from ..model.sensors import start_of
from ..model.weekdays import WEEKDAYS
from ..text import MINUTES_A_DAY
from .crews import Crew, wait_for
from .patterns import Options, choices_for, options_on
from .problems import Choice
from .work import Days, Work

USUAL_RISK = 0.05
_LEVELS = np.arange(1, 51) / 100
_WORTH_AN_EXTRA_VISIT = 0.1
"""The share of the jobs that get one, if it is on the way."""
_ON_THE_WAY = 0.25  # of the usual drive between two stops
_BELIEVED = 0.2
"""Of the difference between two patterns with as many visits, which both keep the level. At full
weight, chance in the weekdays' rates would scatter neighbours over different days."""
_KEPT_FOR_EXTRA_VISITS = 0.05
_SHORTEST_LOG_DAYS = 14
_DAY_CHANGES = 10
"""Changing a site's days is held to cost as much as this many changed stops."""

Weekdays = tuple[int, ...]


class Offers:
    """`level` is the risk to stay under. If it is not given, it is what today's visits can buy."""

    def __init__(
        self,
        work: Work,
        weeks: int,
        level: float | None,
        kept_days: Mapping[int, Days],
        report: Callable[[], None],
    ) -> None:
        self._work, self._weeks, self._kept_days = work, weeks, kept_days
        self._options: dict[Weekdays, Options] = {}
        self._choices: dict[tuple[int, Weekdays], list[Choice]] = {}
        least = self._least_risks(report)
        self.jobs = np.flatnonzero(np.isfinite(least).any(axis=1))
        """Those that some crew can serve."""
        self._best = {job: work.crews[least[job].argmin()] for job in self.jobs.tolist()}
        self.level = level or self._todays_level() or USUAL_RISK
        enough = np.maximum(self.level, 1.05 * least.min(axis=1, keepdims=True))
        self.able = np.isfinite(least) & (least <= enough)
        """By [job, crew]: its days keep the risk under the level, or as low as anyone's."""
        self.work_min, self._overflow_weight = self._estimate(report)

    def choices(self, job: int, crew: Crew) -> list[Choice]:
        """Return a job's patterns, each charged for its overflow and for any change of days."""
        now = self._kept_days.get(job)
        change = _DAY_CHANGES * self._work.scenario.change_cost * self._weeks if now else 0
        choices = self._uncharged(job, crew)
        least = _least_charges(choices)
        charges = [
            least[len(c.days)] + _BELIEVED * (c.charge - least[len(c.days)]) for c in choices
        ]
        return [
            each._replace(charge=self._overflow_weight * charge + change * (each.days != now))
            for each, charge in zip(choices, charges, strict=True)
        ]

    def _uncharged(self, job: int, crew: Crew) -> list[Choice]:
        key = job, self._weekdays(crew, job)
        if key not in self._choices:
            options, now = self._options_on(key[1]), self._kept_days.get(job, ())
            self._choices[key] = choices_for(self._work, options, job, self.level, self._weeks, now)
        return self._choices[key]

    def _options_on(self, weekdays: Weekdays) -> Options:
        if weekdays not in self._options:
            self._options[weekdays] = options_on(self._work, weekdays, self._weeks)
        return self._options[weekdays]

    def _weekdays(self, crew: Crew, job: int) -> Weekdays:
        """Return the days on which a crew is at work while the site and a tip for it are open."""
        work, window = self._work, self._work.point(job).window_min
        tips = [
            [s for s in work.scenario.stations if name in s.accepts] for name in work.streams(job)
        ]
        return tuple(
            day
            for day, shift in sorted(crew.shifts.items())
            if all(any(WEEKDAYS[day] in (tip.days or WEEKDAYS) for tip in own) for own in tips)
            and (not window or wait_for(shift, window[0]) <= 0 or _holds(window, shift.start_min))
        )

    def _least_risks(self, report: Callable[[], None]) -> Floats:
        """Return, by [job, crew], the risk of the best pattern, or infinity where there is none."""
        work, risks = self._work, dict[Weekdays, Floats]()
        least = np.full((len(work.city.jobs), len(work.crews)), np.inf)
        alike: dict[object, list[int]] = {}
        for number, crew in enumerate(work.crews):
            alike.setdefault((crew.truck.type.id, *crew.shifts.items()), []).append(number)
        for numbers in alike.values():
            crew = work.crews[numbers[0]]
            for job in work.jobs:
                report()
                if work.can_serve(crew, job) and (weekdays := self._weekdays(crew, job)):
                    if weekdays not in risks:
                        risks[weekdays] = self._options_on(weekdays).least_risk()
                    least[job, numbers] = risks[weekdays][job]
        return least

    def _todays_level(self) -> float | None:
        """Return the lowest level that takes no more time at the bins than is spent there today."""
        today_min, needed_min, known = 0.0, np.zeros(len(_LEVELS)), 0
        for job, crew in self._best.items():
            if visits := _todays_visits(self._work, job):
                stay_min = self._work.city.stay_min[job] + 1e-6
                fewest = self._options_on(self._weekdays(crew, job)).fewest_visits(job, _LEVELS)
                today_min, known = today_min + visits * stay_min, known + 1
                needed_min += fewest / self._weeks * stay_min
        if 2 * known <= len(self._best):
            return None
        return float(_LEVELS[np.argmax(needed_min <= max(1.001 * today_min, needed_min[-1]))])

    def _estimate(self, report: Callable[[], None]) -> tuple[Floats, float]:
        """Return each job's minutes a week at its fewest visits, and the weight of overflow.

        The penalty on overflow is only assumed, and must not overrule the planner's level. So it
        is lowered until just a few of the jobs are worth an extra visit.
        """
        work, city, minutes = self._work, self._work.city, np.zeros(len(self.able))
        places, gains = np.array(city.place_of)[self.jobs], []
        third = min(2, len(places) - 1)
        for job, crew in self._best.items():
            report()
            kind, stay_min = crew.truck.type, city.stay_min[job]
            legs = city.profiles.all[work.profile(crew)].legs
            next_min = np.partition(legs(city.place_of[job], places).minutes, third)[third]
            charges = _least_charges(self._uncharged(job, crew))
            visits, *more = sorted(charges)
            minutes[job] = visits / self._weeks * (stay_min + next_min) + 1e-3
            minutes[job] += _tip_min(work, job, crew)
            drive_cost = kind.cost_per_hour + kind.cost_per_km * work.scenario.travel.speed_kmh
            cost = (stay_min * kind.cost_per_hour + _ON_THE_WAY * next_min * drive_cost) / 60
            saved = (charges[visits] - charges[more[0]]) / (more[0] - visits) if more else 0
            gains.append(saved / max(cost, 1e-9))
        return minutes, 1 / max(1, float(np.quantile(gains or [0], 1 - _WORTH_AN_EXTRA_VISIT)))


def _least_charges(choices: list[Choice]) -> dict[int, float]:
    """Return the lowest charge for each number of visits."""
    return {len(c.days): c.charge for c in sorted(choices, key=lambda choice: -choice.charge)}


def _tip_min(work: Work, job: int, crew: Crew) -> float:
    """Return a job's share of a week's trips to the tip."""
    city, streams = work.city, list(work.city.jobs[job].streams)
    loads = work.filling.kg[work.bins(job), 0, 7] / city.capacity_kg[crew.number, streams]
    tips = [stop for stop in city.stations if city.accepts[stop, streams].any()]
    legs = city.profiles.all[work.profile(crew)].legs(city.place_of[job], city.stop_places[tips])
    return float(loads.max() * (2 * legs.minutes + city.stay_min[tips]).min())


def _todays_visits(work: Work, job: int) -> float | None:
    """Return how often a week a job is served, by the log before the first day or the register."""
    scenario = work.scenario
    for log in work.point(job).emptyings or () if scenario.start_date else ():
        assert scenario.start_date is not None
        days = np.unique(log.at_min[log.at_min < start_of(scenario.start_date)] // MINUTES_A_DAY)
        if (
            log.stream in (None, *work.streams(job))
            and days.size
            and np.ptp(days) >= _SHORTEST_LOG_DAYS
        ):
            return (1 - _KEPT_FOR_EXTRA_VISITS) * 7 * (len(days) - 1) / float(np.ptp(days))
    intervals = [bins.interval_days for bins in work.containers(job) if bins.interval_days]
    return 7 / min(intervals) if intervals else None


def _holds(window: tuple[float, float], time_min: float) -> bool:
    opens, closes = window
    return opens <= time_min <= closes if opens <= closes else not closes < time_min < opens
