"""What rounds are planned from: a city's jobs and crews, and what is known of its waste."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np

from ..day.city import City
from ..day.sensed import logged_bins
from ..day.waste import ProfileDay, known_rates
from ..model.amounts import capacities_kg
from ..model.rounds import Call, Round, Schedule, SiteBins
from ..model.scenario import Scenario, require_simulable
from ..model.schema import Floats, Ints
from ..model.sites import Containers, Point
from ..model.travel import Travel
from ..progress import Progress
from .crews import Crew, crews_of, wait_for
from .filling import Filling, filling, gaps_of
from .history import rate_drift, replayed_scatter

Days = tuple[int, ...]
"""Of a cycle, in order."""


class Drive(NamedTuple):
    """One crew's jobs on one day of the cycle, in order."""

    crew: int
    day: int
    jobs: tuple[int, ...]


def days_of(drives: Iterable[Drive]) -> dict[int, Days]:
    """Return the days on which each job is driven."""
    days: dict[int, set[int]] = {}
    for drive in sorted(drives, key=lambda drive: drive.day):
        for job in drive.jobs:
            days.setdefault(job, set()).add(drive.day)
    return {job: tuple(sorted(own)) for job, own in days.items()}


class RoundFigures(NamedTuple):
    """Of one round."""

    hours: float
    km: float
    kg: float
    cost: float
    """What is paid."""
    fault: str | None = None


class Work:
    """A job is those of a point's bins that one truck empties together, as in the simulator."""

    def __init__(self, scenario: Scenario, travel: Travel, progress: Progress | None) -> None:
        self.scenario = scenario
        self.city = city = City(scenario, travel, progress)
        self.crews = crews_of(city.trucks, scenario.waste.start_min)
        self.jobs = [number for number, job in enumerate(city.jobs) if job.streams]
        self.flat_km = city.flat_km[city.stop_places]
        """Each job's position on a plane."""

        usual_hours = ProfileDay(scenario.waste).by_hour
        logs = [list(logged_bins(scenario, point, usual_hours)) for point in city.points]
        rates = known_rates(scenario, city.points, logs)
        self.drift = rate_drift(chain.from_iterable(logs))
        if scenario.sensors and scenario.sensors.use == "replay":
            scatter = replayed_scatter(chain.from_iterable(logs))
            rates = rates._replace(dispersion_kg=scatter * rates.dispersion_kg)
        sizes_kg = capacities_kg(scenario, city.points)
        self._bin_jobs, streams = city.job_streams.nonzero()
        bins = city.stop_places[self._bin_jobs], streams
        self.filling = filling(rates, sizes_kg, bins, self.drift)
        """By bin."""
        self.dispersion_kg = rates.dispersion_kg[bins]

        points = city.stop_places[: len(city.jobs)]
        self.daily_kg = rates.kg_by_weekday[points].mean(axis=2) * city.job_streams
        self.capacity_kg = np.where(city.job_streams, sizes_kg[points], np.inf)
        """By [job, stream], as is `daily_kg`."""
        self.longest_gap_days = city.longest_gap_days
        penalties = [stream.overflow_cost_per_kg for stream in scenario.streams]
        weights = self.daily_kg + 1e-9 * city.job_streams
        self.overflow_cost_per_kg = weights @ penalties / (weights.sum(axis=1) + 1e-15)
        """By job, as is `longest_gap_days`."""
        self.today: Schedule | None = None
        self.figures: dict[object, RoundFigures] = {}
        """Of the rounds that have been assessed, so that an edit costs only those it changes."""

    def point(self, job: int) -> Point:
        return self.city.points[self.city.jobs[job].point]

    def streams(self, job: int) -> tuple[str, ...]:
        return tuple(self.scenario.streams[s].id for s in self.city.jobs[job].streams)

    def containers(self, job: int) -> list[Containers]:
        return [self.point(job).containers_of(stream) for stream in self.streams(job)]

    def bins(self, job: int) -> slice:
        """Return a job's rows in `filling`."""
        return slice(*self._bin_jobs.searchsorted([job, job + 1]).tolist())

    def filling_of(self, jobs: Ints) -> Filling:
        """Return the tables by job: its bins' kilograms together, and the worst one's risk."""
        rows = [self.bins(job) for job in jobs.tolist()]
        kg, risk, overflow_kg = self.filling
        return Filling(
            kg=np.array([kg[own].sum(axis=0) for own in rows]),
            risk=np.array([risk[own].max(axis=0) for own in rows]),
            overflow_kg=np.array([overflow_kg[own].sum(axis=0) for own in rows]),
        )

    def loads_kg(self, job: int, days: Days, cycle_days: int) -> Floats:
        """Return what is expected, by [visit, stream of the job]."""
        return self.filling.kg[self.bins(job), *gaps_of(days, cycle_days)].T

    def risk(self, job: int, days: Days, cycle_days: int) -> float:
        """Return the chance of overflow in a job's worst bin, at the worst of its visits."""
        return float(self.filling.risk[self.bins(job), *gaps_of(days, cycle_days)].max())

    def overflow_kg(self, job: int, days: Days, cycle_days: int) -> float:
        """Return how much of a job's waste is expected to overflow in a cycle."""
        return float(self.filling.overflow_kg[self.bins(job), *gaps_of(days, cycle_days)].sum())

    def can_serve(self, crew: Crew, job: int) -> bool:
        """Tell whether a crew's truck has the compartments, the skills and a street for a job."""
        return crew.truck.type.id in self.city.jobs[job].trucks and bool(
            self.city.profiles.all[self.profile(crew)].reachable[self.city.place_of[job]]
        )

    def profile(self, crew: Crew) -> int:
        """Return the streets of the last day, since a round outlasts a closure of a few days."""
        return self.city.profiles.index(crew.truck.type, self.city.calendar.days)

    def crew_of(self, truck: str, day: int, start_min: float) -> int | None:
        """Return who is on a truck's shift at a time, or on its next one that day."""
        shifts = {i: c.shifts.get(day % 7) for i, c in enumerate(self.crews) if c.truck.id == truck}
        waits = {i: wait_for(shift, start_min) for i, shift in shifts.items() if shift}
        return min(waits, key=waits.__getitem__, default=None)

    def jobs_of(self, calls: Iterable[SiteBins]) -> tuple[int, ...]:
        places = ((self.city.index.get(call.point), set(call.streams)) for call in calls)
        found = (
            job
            for place, streams in places
            if place is not None and place < len(self.city.points)
            for job in self.city.jobs_at[place]
            if not streams.isdisjoint(self.streams(job))
        )
        return tuple(dict.fromkeys(found))

    def days_in(self, schedule: Schedule) -> dict[int, Days]:
        """Return the days on which each job is on a round."""
        days: dict[int, set[int]] = {}
        for round_ in schedule.rounds:
            for job in self.jobs_of(round_.calls):
                days.setdefault(job, set()).add(round_.day)
        return {job: tuple(sorted(own)) for job, own in days.items()}

    def drives_in(self, schedule: Schedule, weeks: int) -> list[tuple[Round, Drive]]:
        """Return the rounds that still have a crew, repeated or cut to a cycle of `weeks`."""
        return [
            (round_, Drive(crew, day, self.jobs_of(round_.calls)))
            for round_ in schedule.rounds
            if (crew := self.crew_of(round_.truck, round_.day, round_.start_min)) is not None
            for day in range(round_.day, 7 * weeks, schedule.days)
        ]

    def calls(self, jobs: Sequence[int]) -> tuple[Call, ...]:
        return tuple(Call(point=self.point(job).id, streams=self.streams(job)) for job in jobs)

    def rounds(self, drives: Iterable[Drive], names: Mapping[Drive, str] = {}) -> list[Round]:
        """Return drives as they are saved, day by day. A round bears its crew's name by default."""
        rounds = []
        for drive in sorted(drives, key=lambda drive: (drive.day, drive.crew)):
            crew = self.crews[drive.crew]
            shift = crew.shifts.get(drive.day % 7) or next(iter(crew.shifts.values()))
            fields = {"day": drive.day, "truck": crew.truck.id, "start_min": shift.start_min}
            name = names.get(drive, crew.name)[:200]
            rounds.append(Round(name=name, calls=self.calls(drive.jobs), **fields))
        return rounds


_last: list[tuple[Travel, Work]] = []


def work_of(scenario: Scenario, travel: Travel, progress: Progress | None = None) -> Work:
    """Return a scenario's work. The last one is kept, for the edits of its rounds that follow."""
    unplanned = {"schedule": None, "policy": "hybrid", "actions": (), "max_overflow": None}
    bare = scenario.model_copy(update=unplanned | {"alternatives": None})
    for earlier, work in _last[:1]:
        if type(earlier) is type(travel) and work.scenario == bare:
            return work
    _last.clear()
    require_simulable(bare.model_copy(update={"days": 1, "warmup_days": 0}))
    work = Work(bare, travel, progress)
    _last[:] = [(travel, work)]
    return work
