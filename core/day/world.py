"""The state of a day that trucks and policies share."""

import math
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

import numpy as np

from ..log.records import Decision, DecisionKind, Obstacle, Records
from ..log.waste import Curves, Waste
from ..model.choices import traits_of
from ..model.schema import Floats, Ints
from ..text import MINUTES_A_DAY
from .agenda import Agenda
from .bins import Bins
from .city import City
from .facts import ExpectedTrucks, Past
from .hours import Hours
from .jobs import waste_by_job

SLACK = 1e-6
NO_TRUCK = -1
_WITHHELD = -2
"""In place of a truck: the job is to be on no route today."""


class Demand(NamedTuple):
    """What routes are planned with at one moment, by job."""

    kg: Floats
    since_min: Floats
    wait_cost_per_min: Floats


class World:
    """It holds the mean waste but not the real: a policy can read the present, and no further."""

    def __init__(
        self,
        city: City,
        waste: Waste,
        check_cancel: Callable[[], None] = lambda: None,
        past: Past | None = None,
    ) -> None:
        self.past = past
        """Of a real day."""
        self.check_cancel = check_cancel
        """Raises if the run is cancelled. Whatever takes long should call it now and then."""
        waste = waste_by_job(waste, city.jobs, city.job_streams)
        self.city = city
        self.scenario = city.scenario
        self.interval_min = city.scenario.interval_min
        self.mean = waste.mean
        self.variance = Curves(waste.mean.knots_min, waste.spread[..., None])
        self.records = Records()
        self.agenda = Agenda(city.scenario.waste.start_min)
        self.bins = Bins(
            city, waste, self.variance, self.agenda, self.records, lambda done: check_cancel(), past
        )
        traits = traits_of(city.scenario.policy)
        self.has_sensors = traits.uses_thresholds
        """Whether the policy reads the sensors that there are."""
        self.knows_levels = bool(self.bins.is_known.all())
        """If not, some bins' levels are known only to the truck that is about to empty them."""
        self.max_overflow = city.scenario.max_overflow if traits.forecasts else None
        """The share of the waste that may overflow, if that is what the policy steers by."""
        self.answers_calls = self.has_sensors and self.max_overflow is None
        """Whether a bin at its threshold is owed a visit."""
        self.hours = Hours(city)
        self.truck_of = np.full(len(city.jobs), NO_TRUCK)
        """By job, the truck that has it among its stops or is bound for it."""
        self.skipped: dict[int, Obstacle] = {}
        """By job, why it was last left out of a route that it belonged on."""
        self.overflow_prices: dict[str, float] = {}
        """What the policy first holds against a kilogram of overflow, by group of trucks."""
        self.expected_trucks: ExpectedTrucks = dict(past.expected_trucks) if past else {}
        self.unreviewed_since_min = math.inf
        """On a real day: the reviews that fell due since then are made now."""

    @property
    def now_min(self) -> float:
        return self.agenda.now_min

    @property
    def day(self) -> int:
        """Return the number of the simulated day, which begins when its waste does."""
        return int((self.now_min - self.scenario.waste.start_min) // MINUTES_A_DAY)

    @property
    def tomorrow_min(self) -> float:
        """Return when the next simulated day begins."""
        return self.scenario.waste.start_min + (self.day + 1) * MINUTES_A_DAY

    @property
    def due_since_min(self) -> float:
        """Return from when on a review is due now: a moment ago, unless some were missed."""
        return min(self.unreviewed_since_min, self.now_min - 2 * SLACK)

    def demand(
        self, jobs: Sequence[int] | None = None, seen: int | None = None, ahead_min: float = 0.0
    ) -> Demand:
        """Return the loads and waits of all jobs, or with the rows of only some filled in.

        The level of the job `seen` among them is known in any case. Loads allow for growth over
        the scenario's lookahead, or over `ahead_min` if that is longer.
        """
        self.check_cancel()
        now = self.now_min
        bins = self.bins
        rows = slice(None) if jobs is None else np.array(jobs, dtype=np.int64)
        kg = bins.known_kg(rows)
        if seen is not None and not bins.is_known[seen]:
            kg[seen if jobs is None else jobs.index(seen)] = bins.levels_kg(seen)
        later = now + max(self.scenario.load_lookahead_min, ahead_min)
        if later > now:
            kg += self.mean.at(later, rows) - self.mean.at(now, rows)
        since_min = bins.since_min[rows]
        is_waiting = np.isfinite(since_min) & self.answers_calls
        count = len(self.city.jobs)
        demand = Demand(np.empty_like(bins.capacity_kg), np.empty(count), np.empty(count))
        demand.kg[rows] = kg
        demand.since_min[rows] = np.where(is_waiting, since_min, now)
        demand.wait_cost_per_min[rows] = np.where(is_waiting, bins.wait_cost_per_min(kg), 0.0)
        return demand

    def bins_of(self, kinds: frozenset[str]) -> Ints:
        """Return the jobs that some types of truck can serve, without the one-off pickups."""
        is_theirs = np.array([bool(job.trucks & kinds) for job in self.city.jobs], dtype=bool)
        return np.flatnonzero(is_theirs & np.isfinite(self.bins.capacity_kg).any(axis=1))

    def requests(self) -> Iterable[int]:
        """Return the jobs that are owed a visit, oldest first."""
        if self.max_overflow is None:
            return self.bins.open
        return [job for job in self.bins.open if job in self.bins.ordered]

    def withhold(self, job: int) -> None:
        """Keep a job from every route, unless it is already on one."""
        if self.truck_of[job] == NO_TRUCK:
            self.truck_of[job] = _WITHHELD

    def skip(self, job: int, obstacle: Obstacle) -> None:
        """Note why a job is left out of its route."""
        self.skipped[job] = obstacle
        self.bins.note_obstacle(job, obstacle)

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
        """Write a decision into the log."""
        place = None if stop is None else self.city.place_of[stop]
        plain = {name: float(value) for name, value in figures.items()}
        self.records.decisions.append(
            Decision(self.now_min, kind, place, truck, obstacle, plain, action)
        )
