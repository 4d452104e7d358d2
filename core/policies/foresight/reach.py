"""Finding the full bins that a shift cannot serve, so that no truck is sent out for them.

The week ahead is chosen on rough minutes. Only a real trip shows that a site is too far for the
shift, or that its window closes before a truck can be there.
"""

from collections.abc import Sequence

import numpy as np

from ...day.fleet import Fleet
from ...day.planning import Planner
from ...day.world import Demand, World
from ...log.records import Obstacle
from ...model.schema import Bools, Ints
from ...text import MINUTES_A_DAY
from .week import Opening

_RECURRING: tuple[Obstacle, ...] = "window", "no_shift"
"""The obstacles that will hold again in every shift with the same hours."""


class Reach:
    """Its arrays are by `jobs`."""

    def __init__(self, world: World, fleet: Fleet, planner: Planner, jobs: Ints) -> None:
        self._world = world
        self._fleet = fleet
        self._planner = planner
        self._jobs = jobs
        self._is_missed: dict[tuple[str, int, int], Bools] = {}
        """By `_hours`: the jobs for which even a trip of their own failed, when last tried."""

    def narrowed(self, now: Sequence[Opening], later: Sequence[Opening]) -> list[Opening]:
        """Return all the openings without the jobs that they cannot serve.

        A full bin that has no opening left is given its reason.
        """
        demand = self._world.demand()
        obstacles = self._planner.obstacles
        full = np.flatnonzero(np.isfinite(self._world.bins.since_min[self._jobs])).tolist()
        is_too_far = np.zeros(len(self._jobs), dtype=bool)
        is_missed = np.zeros(len(self._jobs), dtype=bool)
        for i in full:
            job = int(self._jobs[i])
            is_too_far[i] = obstacles.is_out_of_reach(demand, job)
            is_missed[i] = obstacles.of(demand, job) in _RECURRING
        for opening in now:
            self._is_missed[_hours(opening)] = is_missed

        openings = []
        for opening in (*now, *later):
            is_struck = is_too_far | self._is_missed.get(_hours(opening), False)
            openings.append(opening._replace(can_serve=opening.can_serve & ~is_struck))
        has_an_opening = np.any([opening.can_serve for opening in openings], axis=0)
        for i in full:
            if not has_an_opening[i]:
                self._leave(demand, int(self._jobs[i]))
        return openings

    def _leave(self, demand: Demand, job: int) -> None:
        world = self._world
        if self._fleet.is_planned(job):
            return
        if self._planner.obstacles.of(demand, job) != "no_shift":
            self._planner.leave_unplanned(demand, job)
        elif not world.bins.obstacle(job):  # it would be taken to wait for the next shift
            world.bins.note_obstacle(job, "tour_length")
            world.decide("unplanned", job, obstacle="tour_length")


def _hours(opening: Opening) -> tuple[str, int, int]:
    """Return what an opening has in common with the same shift on other days."""
    start_min = opening.start_min
    return opening.kind, round(start_min % MINUTES_A_DAY), round(opening.middle_min - start_min)
