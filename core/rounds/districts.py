"""Letting each crew keep to its own part of town, as far as the days' routes allow."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np
from scipy.optimize import linear_sum_assignment

from .work import Drive

_PASSES = 2


def keep_to_districts(drives: Sequence[Drive], teams: Sequence[Sequence[int]]) -> list[Drive]:
    """Swap each day's routes among crews that are alike, so that most sites keep their crew.

    A day's routes go to the first crews of their team. So the later crews work part of the week.
    """
    swapped = []
    for crews in teams:
        by_day = defaultdict(list)
        for drive in drives:
            if drive.crew in crews:
                by_day[drive.day].append(drive)
        given: dict[int, list[Drive]] = {}
        busiest_first = sorted(by_day, key=lambda day: -len(by_day[day]))
        for day in busiest_first * _PASSES:
            others = [drive for other, own in given.items() if other != day for drive in own]
            given[day] = _shared_out(by_day[day], crews, others)
        swapped += [drive for own in given.values() for drive in own]
    return swapped


def _shared_out(
    today: Sequence[Drive], crews: Sequence[int], others: Sequence[Drive]
) -> list[Drive]:
    jobs_of = defaultdict[int, set[int]](set)
    for drive in others:
        jobs_of[drive.crew].update(drive.jobs)
    shared = np.array(
        [[len(jobs_of[crew].intersection(d.jobs)) for crew in crews[: len(today)]] for d in today]
    )
    _, turns = linear_sum_assignment(shared, maximize=True)
    return [drive._replace(crew=crews[turn]) for drive, turn in zip(today, turns, strict=True)]
