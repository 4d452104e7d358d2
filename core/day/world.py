"""The state of a day that trucks and policies share."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from ..log.records import Decision, DecisionKind, Journal, Obstacle
from ..log.waste import Curves, Waste
from ..model.choices import traits_of
from ..model.schema import Floats
from ..text import MINUTES_A_DAY
from .agenda import Agenda
from .bins import Bins
from .city import City
from .hours import Hours
from .jobs import waste_by_job

SLACK = 1e-6
NO_TRUCK = -1


class Demand(NamedTuple):
    """What routes are planned with at one moment, by job."""

    kg: Floats
    since_min: Floats
    wait_cost_per_min: Floats


class World:
    """It holds the mean waste but not the real: a policy can read the present, and no further."""

    def __init__(
        self, city: City, waste: Waste, check_cancel: Callable[[], None] = lambda: None
    ) -> None:
        self.check_cancel = check_cancel
        """Raises if the run is cancelled. Whatever takes long should call it now and then."""
        waste = waste_by_job(waste, city.jobs, city.job_streams)
        self.city = city
        self.scenario = city.scenario
        self.interval_min = city.scenario.interval_min
        self.has_sensors = traits_of(city.scenario.policy).uses_thresholds
        self.knows_levels = self.has_sensors or traits_of(city.scenario.policy).follows_log
        """If not, a bin's level is known only to the truck that is about to empty it."""
        self.mean = waste.mean
        self.variance = Curves(waste.mean.knots_min, waste.spread[..., None])
        self.journal = Journal()
        self.agenda = Agenda(city.scenario.waste.start_min)
        self.bins = Bins(city, waste, self.agenda, self.journal, lambda done: check_cancel())
        self.hours = Hours(city)
        self.truck_of = np.full(len(city.jobs), NO_TRUCK)
        """By job, the truck that has it among its stops or is bound for it."""

    @property
    def now_min(self) -> float:
        return self.agenda.now_min

    @property
    def day(self) -> int:
        """Return the number of the simulated day, which begins when its waste does."""
        return int((self.now_min - self.scenario.waste.start_min) // MINUTES_A_DAY)

    def demand(
        self, jobs: Sequence[int] | None = None, seen: int | None = None, ahead_min: float = 0.0
    ) -> Demand:
        """Return the loads and waits of all jobs, or with the rows of only some filled in.

        The level of the job `seen` among them is known in any case. Loads allow for growth over
        the scenario's lookahead, or over `ahead_min` if that is longer.
        """
        self.check_cancel()
        now, bins, count = self.now_min, self.bins, len(self.city.jobs)
        rows = slice(None) if jobs is None else np.array(jobs, dtype=np.int64)
        later = now + max(self.scenario.load_lookahead_min, ahead_min)
        demand = Demand(np.empty_like(bins.capacity_kg), np.empty(count), np.empty(count))
        kg = bins.levels_kg(rows) if self.knows_levels else bins.expected_kg(rows)
        if seen is not None and not self.knows_levels:
            kg[seen if jobs is None else jobs.index(seen)] = bins.levels_kg(seen)
        if later > now:
            kg += self.mean.at(later, rows) - self.mean.at(now, rows)
        since_min = bins.since_min[rows]
        has_called = np.isfinite(since_min) & self.has_sensors
        demand.kg[rows], demand.since_min[rows] = kg, np.where(has_called, since_min, now)
        demand.wait_cost_per_min[rows] = bins.wait_cost_per_min(kg) * has_called
        return demand

    def decide(
        self,
        kind: DecisionKind,
        stop: int | None = None,
        truck: int | None = None,
        *,
        obstacle: Obstacle | None = None,
        action: int | None = None,
        **figures: float,
    ) -> None:
        """Write a decision into the journal."""
        place = None if stop is None else self.city.place_of[stop]
        plain = {name: float(value) for name, value in figures.items()}
        self.journal.decisions.append(
            Decision(self.now_min, kind, place, truck, obstacle, plain, action)
        )
