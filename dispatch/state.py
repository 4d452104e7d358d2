"""A real day at one moment, as its journal has it."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from datetime import timedelta
from functools import cached_property

import numpy as np

from ..core.day.bins import TRACE_KG
from ..core.day.city import City
from ..core.day.facts import ExpectedTrucks
from ..core.log.waste import Waste
from ..core.model.scenario import Scenario
from ..core.model.schema import Floats
from ..core.progress import Progress, share
from ..maps.travel import travel_for
from .actions import actions_of
from .entries import Absence, Instant, Intervention, IssuedPlan, IssuedStop, Mark, Weighing
from .journal import Journal
from .levels import Levels
from .moment import Moment, issued_plans, on_days, plan_in_force
from .remainder import Remainder, remainder_of
from .visits import CrewVisit, Stops, Visits

_CITY_SHARE = 0.5
"""Of the time that a state takes to read."""
_FALLEN = 0.5
"""A stop that is now expected to hold less than this share of what it was needs no visit."""


class DayState:
    """`assumed` stands in for the day's plan, where crews went out without one."""

    def __init__(
        self,
        scenario: Scenario,
        journal: Journal,
        moment: Moment,
        progress: Progress,
        assumed: IssuedPlan | None = None,
    ) -> None:
        self.moment = moment
        since = moment.midnight(moment.first_known)
        self.plan = assumed or plan_in_force(journal, since, moment.at)
        """The last that was issued, on whatever day."""
        marks = journal.entries(Mark, Weighing, since=since, until=moment.at)
        interventions = journal.entries(Intervention, since=since, until=moment.at)
        days = on_days(scenario, moment.clock.day, moment.days)
        self.actions = actions_of(days, moment, interventions, marks, self.plan)
        absences = journal.entries(Absence, until=moment.at)
        self.absences = [a for a in absences if moment.working_day <= a.day <= moment.today]
        self.prices = list(_daily_prices(journal, moment))
        """Of overflow, on each day before the run."""

        days = self.actions.scenario
        self.city = City(days, travel_for(days), share(progress, 0, _CITY_SHARE))
        self.stops = Stops(self.city)
        midnight = moment.midnight(moment.clock.day)
        plans = [assumed] if assumed else issued_plans(journal, midnight, moment.at)
        self.visits = Visits(self.city, marks, interventions, plans, midnight, journal)
        self.emptyings = self.visits.emptyings()
        reading = share(progress, _CITY_SHARE, 1)
        self.levels = Levels(self.city, journal, moment, self.emptyings, reading)

    @property
    def is_planned(self) -> bool:
        """Tell whether the crews hold a plan for the days that are run."""
        return self.plan is not None and self.plan.day >= self.moment.clock.day

    @property
    def expected_trucks(self) -> ExpectedTrucks:
        """Return those of `plan`, on the run's clock."""
        expected = self.plan.expected_trucks if self.plan else {}
        minute = self.moment.clock.minute
        return {
            kind: {minute(start): count for start, count in shifts}
            for kind, shifts in expected.items()
        }

    @cached_property
    def remainder(self) -> Remainder:
        """Return what is left of `plan`."""
        if self.plan is None:
            return Remainder([], [])
        return remainder_of(self.plan, self.visits, self.stops, self.moment)

    @cached_property
    def made(self) -> dict[int, list[CrewVisit]]:
        """Return the visits of each truck that has made any in the run."""
        made = defaultdict(list)
        for visit in self.visits.since(self.moment.marks_since):
            if visit.truck is not None:
                made[visit.truck].append(visit)
        return dict(made)

    @cached_property
    def done(self) -> list[CrewVisit]:
        """Return the emptyings of today, and of the shifts that have run on into it."""
        moment = self.moment
        running = [d for d in self.city.duties if d.start_min <= moment.now_min < d.end_min]
        starts = [moment.clock.instant(duty.start_min) for duty in running]
        return self.emptied_since(min([moment.midnight(moment.today), *starts]))

    def emptied_since(self, at: Instant) -> list[CrewVisit]:
        """Return the visits to sites and pickups from an instant on, but for the blocked ones."""
        visits = self.visits.since(at)
        return [visit for visit in visits if self.city.is_job(visit.stop) and not visit.is_blocked]

    @cached_property
    def waste(self) -> Waste:
        return self.levels.waste()

    @cached_property
    def now_kg(self) -> Floats:
        """Return the levels at the run's present, by [point, stream]."""
        return self.levels.kg(max(self.moment.at, self.moment.start))

    @cached_property
    def full(self) -> frozenset[int]:
        """Return the jobs with a bin at or above its threshold."""
        thresholds = [stream.threshold for stream in self.city.scenario.streams]
        return self.jobs_above(self.now_kg + TRACE_KG, self.levels.capacity_kg * thresholds)

    def jobs_above(self, kg: Floats, limit_kg: Floats) -> frozenset[int]:
        """Return the jobs with a bin that is above a limit. Both are by [point, stream]."""
        is_above = (kg > limit_kg) & (self.levels.capacity_kg > 0)
        return frozenset(np.flatnonzero(self.city.by_job(is_above).any(axis=1)).tolist())

    def expected_kg(self, points: int | slice, at_min: float) -> Floats:
        """Return what sites are expected to hold at a later minute, unless they are emptied."""
        mean = self.waste.mean
        gain_kg = mean.at(at_min, points) - mean.at(self.moment.now_min, points)
        return self.now_kg[points] + np.maximum(gain_kg, 0.0)

    def has_fallen(self, stop: IssuedStop) -> bool:
        """Tell whether a site turns out to hold far less than it was to."""
        point = self.city.index.get(stop.place)
        if point is None or point >= len(self.city.points):
            return False
        kg = self.expected_kg(point, self.moment.clock.minute(stop.at))
        is_its_stream = [stream in stop.kg for stream in self.stops.stream_ids]
        return bool(kg[is_its_stream].sum() < _FALLEN * sum(stop.kg.values()))


def _daily_prices(journal: Journal, moment: Moment) -> Iterator[Mapping[str, float]]:
    prices: Mapping[str, float] = {}
    for days in range(moment.past_days):
        day = moment.first_known + timedelta(days)
        last_second = moment.midnight(day + timedelta(1)) - 1
        if plan := plan_in_force(journal, moment.midnight(day), last_second):
            prices = plan.overflow_prices
        yield prices
