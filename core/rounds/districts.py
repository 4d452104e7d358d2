"""Sharing the city out among crews, so that each has one compact district for the whole cycle."""

from collections.abc import Callable

import numpy as np
from scipy.optimize import linprog
from scipy.sparse import coo_array

from ..model.schema import Bools, Floats, Ints

_ROUNDS = 6
_NEAREST_CREWS = 8
_CELLS_A_SIDE = 32


def enough_crews(work_min: Floats, able: Bools, crew_min: Floats, preferred: Ints) -> list[int]:
    """Return the first of the `preferred` crews that have the minutes. `able` is by [job, crew]."""
    kinds, kind_of = np.unique(able, axis=0, return_inverse=True)
    free_min, chosen = crew_min.copy(), list[int]()
    for kind in kinds.sum(axis=1).argsort(kind="stable").tolist():  # those with least choice first
        left_min = work_min[kind_of.ravel() == kind].sum()
        for crew in dict.fromkeys([*chosen, *preferred.tolist()]):
            if kinds[kind, crew] and left_min > 0 and free_min[crew] > 0:
                chosen += [crew] * (crew not in chosen)
                taken_min = min(left_min, free_min[crew])
                left_min, free_min[crew] = left_min - taken_min, free_min[crew] - taken_min
    return chosen


def districts(
    places_km: Floats, work_min: Floats, able: Bools, crew_min: Floats, report: Callable[[], None]
) -> Ints:
    """Return each job's crew. Crews that share the same kind of work get equal parts of it.

    Each round gives the jobs to the centres by a transport problem in squared distance, whose
    districts are convex, and then moves each centre to the middle of its district.
    """
    _, first, cell_of = np.unique(
        np.c_[_cells(places_km), np.packbits(able, axis=1)], True, True, axis=0
    )
    cell_of, able = cell_of.ravel(), able[first]
    places_km, work_min = places_km[first], np.bincount(cell_of, work_min).astype(float)
    centres = _spread_out(places_km, able)
    # Each job's minutes are offered to its crews in proportion to their own.
    shares = able * crew_min / (able @ crew_min)[:, None]
    room_min = np.minimum(work_min @ shares * 1.01, np.maximum(crew_min, work_min @ shares))
    crews = able.argmax(axis=1)
    for _ in range(_ROUNDS if able.sum(axis=1).max() > 1 else 0):
        report()
        squares = np.where(able, ((places_km[:, None] - centres) ** 2).sum(axis=2), np.inf)
        earlier, crews = crews, _transport(squares, work_min, room_min)
        if np.array_equal(earlier, crews):
            break
        for crew in np.unique(crews):
            centres[crew] = np.average(places_km[crews == crew], 0, work_min[crews == crew])
    return crews[cell_of]


def _cells(places_km: Floats) -> Ints:
    """Group neighbours into about a thousand cells, or the transport problem would take seconds."""
    count = len(places_km)
    strips = places_km[:, 0].argsort(kind="stable").argsort() * _CELLS_A_SIDE // count
    return np.lexsort((places_km[:, 1], strips)).argsort() * _CELLS_A_SIDE**2 // count


def _spread_out(places_km: Floats, able: Bools) -> Floats:
    """Cut the jobs of each kind of crew in two, again and again, and return the parts' middles."""
    centres = np.zeros((able.shape[1], 2))
    kinds, kind_of = np.unique(able.T, axis=0, return_inverse=True)
    parts = [
        (places_km[jobs], np.flatnonzero(kind_of.ravel() == k)) for k, jobs in enumerate(kinds)
    ]
    while parts:
        places, crews = parts.pop()
        if len(crews) == 1 or len(places) < 2:
            centres[crews] = places.mean(axis=0) if len(places) else 0
            continue
        places = places[places[:, places.var(axis=0).argmax()].argsort(kind="stable")]
        half = len(crews) // 2
        cut = max(1, len(places) * half // len(crews))
        parts += [(places[:cut], crews[:half]), (places[cut:], crews[half:])]
    return centres


def _transport(squares: Floats, work_min: Floats, room_min: Floats) -> Ints:
    count, crew_count = squares.shape
    near = squares.argsort(axis=1, kind="stable")[:, :_NEAREST_CREWS]
    jobs, ranks = np.nonzero(np.isfinite(np.take_along_axis(squares, near, 1)))
    crews, arcs = near[jobs, ranks], np.arange(len(jobs))
    costs, over = squares[jobs, crews], len(jobs) + np.arange(crew_count)
    width = len(jobs) + crew_count
    loads = np.r_[np.ones(len(jobs)), -np.ones(crew_count)]
    solved = linprog(
        np.r_[costs, np.full(crew_count, 10 * costs.max() + 1)],  # a crew may get too much
        A_ub=coo_array(
            (loads, (np.r_[crews, range(crew_count)], np.r_[arcs, over])), (crew_count, width)
        ),
        b_ub=room_min,
        A_eq=coo_array((np.ones(len(jobs)), (jobs, arcs)), (count, width)),
        b_eq=work_min,
    )
    given = np.full(squares.shape, -1.0)
    given[jobs, crews] = solved.x[: len(jobs)]
    return given.argmax(axis=1)
