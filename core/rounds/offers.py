"""What the search may choose from: the crews that can take each job, and the days that will do."""

from collections.abc import Callable, Mapping

import numpy as np
from scipy.spatial import KDTree

from ..model.schema import Floats
from ..model.sensors import start_of
from ..model.weekdays import WEEKDAYS
from ..text import MINUTES_A_DAY
from .crews import Crew, wait_for
from .patterns import Options, choices_for, options_on
from .problems import Choice
from .work import Days, Work

USUAL_RISK = 0.05
_LEVELS = np.arange(1, 91) / 100
_WEIGHTS = np.geomspace(1e-4, 1, 200)
"""Of the penalty on overflow."""
_SHORTEST_LOG_DAYS = 14
_LEAST_KNOWN = 0.2
"""The share of the jobs whose visits today must be known, to set the level for all."""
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
        self._drive_min = self._usual_drives_min()
        self.level, self._overflow_weight = self._level_and_weight(level, report)
        enough = np.maximum(self.level, 1.05 * least.min(axis=1, keepdims=True))
        self.able = np.isfinite(least) & (least <= enough)
        """By [job, crew]: its days keep the risk under the level, or as low as anyone's."""
        self.work_min = np.zeros(len(least))
        """An estimate of each job's minutes a week, at its fewest visits."""
        for job, crew in self._best.items():
            report()
            visits = min(len(choice.days) for choice in self._uncharged(job, crew)) / weeks
            visit_min = work.city.stay_min[job] + self._drive_min[job]
            self.work_min[job] = visits * visit_min + _tip_min(work, job, crew) + 1e-3

    def choices(self, job: int, crew: Crew) -> list[Choice]:
        """Return a job's patterns, each charged for its overflow and for any change of days."""
        now = self._kept_days.get(job)
        change = _DAY_CHANGES * self._work.scenario.change_cost * self._weeks if now else 0
        return [
            each._replace(charge=self._overflow_weight * each.charge + change * (each.days != now))
            for each in self._uncharged(job, crew)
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

    def _usual_drives_min(self) -> dict[int, float]:
        """Return how far each job is from the next stop, since not all are served on one day."""
        places_km, travel = self._work.flat_km[self.jobs], self._work.scenario.travel
        km = KDTree(places_km).query(places_km, [min(3, max(1, len(places_km)))])[0][:, 0]
        return dict(zip(self._best, km * travel.detour / travel.speed_kmh * 60, strict=True))

    def _level_and_weight(
        self, level: float | None, report: Callable[[], None]
    ) -> tuple[float, float]:
        """Return the level, and the share of the penalty on overflow that it implies.

        The penalty is only assumed, and must not overrule the level. So it is lowered until the
        visits that it would pay for, at their usual cost, take no longer than those that the level
        asks for. Without a level, the one is taken at which a job that gets the more of the two
        takes no more time at the bins than is spent there today.
        """
        work, levels = self._work, np.array([level]) if level else _LEVELS
        drive_min = sum(self._drive_min.values()) / max(1, len(self.jobs))
        asked = np.zeros((len(self.jobs), len(levels)))
        paying = np.zeros((len(self.jobs), len(_WEIGHTS)))
        for i, (job, crew) in enumerate(self._best.items()):
            report()
            kind, options = crew.truck.type, self._options_on(self._weekdays(crew, job))
            cost = (work.city.stay_min[job] + drive_min) * kind.cost_per_hour / 60
            cost += drive_min / 60 * work.scenario.travel.speed_kmh * kind.cost_per_km
            asked[i] = options.fewest_visits(job, levels)
            paying[i] = options.paying_visits(job, cost / _WEIGHTS)
        stay_min = work.city.stay_min[self.jobs] + 1e-6
        weights = ((stay_min @ paying).searchsorted(stay_min @ asked + 1e-9) - 1).clip(0)
        chosen = 0
        if not level:
            today = np.array([_todays_visits(work, job) for job in self._best]) * self._weeks
            chosen = int(levels.searchsorted(USUAL_RISK))
            if np.count_nonzero(today) > _LEAST_KNOWN * len(today):
                needed_min = (stay_min * (today > 0)) @ np.maximum(asked, paying[:, weights])
                chosen = int(np.argmax(needed_min <= max(1.001 * stay_min @ today, needed_min[-1])))
        return float(levels[chosen]), float(_WEIGHTS[weights[chosen]])


def _tip_min(work: Work, job: int, crew: Crew) -> float:
    """Return a job's share of a week's trips to the tip."""
    city, streams = work.city, list(work.city.jobs[job].streams)
    loads = work.filling.kg[work.bins(job), 0, 7] / city.capacity_kg[crew.number, streams]
    tips = [stop for stop in city.stations if city.accepts[stop, streams].any()]
    legs = city.profiles.all[work.profile(crew)].legs(city.place_of[job], city.stop_places[tips])
    return float(loads.max() * (2 * legs.minutes + city.stay_min[tips]).min())


def _todays_visits(work: Work, job: int) -> float:
    """Return a job's visits a week, by the log before the first day or the register, or else 0."""
    scenario = work.scenario
    for log in work.point(job).emptyings or () if scenario.start_date else ():
        assert scenario.start_date is not None
        days = np.unique(log.at_min[log.at_min < start_of(scenario.start_date)] // MINUTES_A_DAY)
        if (
            log.stream in (None, *work.streams(job))
            and days.size
            and np.ptp(days) >= _SHORTEST_LOG_DAYS
        ):
            return 7 * (len(days) - 1) / float(np.ptp(days))
    intervals = [bins.interval_days for bins in work.containers(job) if bins.interval_days]
    return 7 / min(intervals) if intervals else 0.0


def _holds(window: tuple[float, float], time_min: float) -> bool:
    opens, closes = window
    return opens <= time_min <= closes if opens <= closes else not closes < time_min < opens
