"""What the planner has settled: locked rounds, and the days and crews that sites must keep."""

from collections import defaultdict
from collections.abc import Iterable

from ..model.rounds import Round, Schedule
from .patterns import fixed_days, required_days
from .work import Days, Drive, Work, days_of

Duty = tuple[int, int]
"""A crew, and a day of the cycle."""


class Locks:
    """The locks of the sites and of a `schedule`, in a cycle of `weeks` that it fits into.

    A lock on a crew that the scenario has lost holds nothing.
    """

    def __init__(self, work: Work, schedule: Schedule | None, weeks: int) -> None:
        self._work = work
        self._weeks = weeks
        schedule = schedule or Schedule()
        self.rounds: list[Round] = []
        """The locked rounds, as they are to be saved."""
        self.drives: list[Drive] = []
        """The same rounds."""
        self._crew_by_day: dict[int, dict[int, int]] = defaultdict(dict)
        keep_crews = set(work.jobs_of(schedule.locked_crews))
        for round_, drive in work.drives_in(schedule, weeks):
            if round_.locked:
                self.rounds.append(round_.replace(day=drive.day))
                self.drives.append(drive)
            for job in keep_crews.intersection(drive.jobs):
                self._crew_by_day[job][drive.day] = drive.crew
        self.taken: set[Duty] = {(drive.crew, drive.day) for drive in self.drives}
        """The shifts that locked rounds fill."""
        self._held = days_of(self.drives)

        starts = range(0, 7 * weeks, schedule.days)
        self._present = {
            job: tuple(start + day for start in starts for day in days)
            for job, days in work.days_in(schedule).items()
        }
        self._locked_days = {j: self.present_days(j) for j in work.jobs_of(schedule.locked_days)}

    def present_days(self, job: int) -> Days:
        return self._present.get(job, ())

    def held_days(self, job: int) -> Days:
        """Return the days on which a job is on a locked round."""
        return self._held.get(job, ())

    def least_days(self, job: int) -> Days:
        """Return the days that every pattern of a job must have."""
        return joined(self.held_days(job), required_days(self._work, job, self._weeks))

    def only_days(self, job: int) -> Days:
        """Return a job's one pattern, or none if it may choose."""
        days = fixed_days(self._work, job, self._weeks) or self._locked_days.get(job)
        return joined(days, self.least_days(job)) if days else ()

    def crews(self, job: int) -> set[int]:
        """Return the crews that a job must keep, or none if any will do."""
        return set(self._crew_by_day.get(job, {}).values())

    def may_drive(self, job: int, crew: int, day: int) -> bool:
        """Tell whether a job may be with a crew. On a day that it has already, only its own may."""
        by_day = self._crew_by_day.get(job)
        if not by_day:
            return True
        return by_day[day] == crew if day in by_day else crew in by_day.values()

    @property
    def crew_drives(self) -> list[Drive]:
        """Return each visit that must keep its crew, as it is now."""
        return [
            Drive(crew, day, (job,))
            for job, by_day in self._crew_by_day.items()
            for day, crew in by_day.items()
        ]

    def days_of(self, drives: Iterable[Drive]) -> dict[int, Days]:
        """Return the days of each job, on some drives and on the locked rounds."""
        return days_of([*drives, *self.drives])


def joined(one: Days, other: Days) -> Days:
    return tuple(sorted({*one, *other}))
