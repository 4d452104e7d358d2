"""Pricing scarce shift time, so that each bin can choose its own visits.

A bin's possible visits form a network. A path through it is one way to serve the bin, and each arc
is a visit in some shift. Given a price for a minute of each shift and for a kilogram of overflow,
every bin takes its cheapest path, with no regard for the others. A price is then raised where the
bins ask for too much, and lowered where they leave some unused. This is Lagrangian relaxation: the
cost that it finds is never above that of the best real plan, and with many bins it comes close.
"""

import math
from typing import NamedTuple

import numpy as np

from ...jit import inner_kernel, kernel
from ...model.schema import Floats, Ints

NO_SHIFT = -1
_STEPS = 40
_STEPS_AVERAGED = 16
"""The bins' choices keep swinging, so what they ask for is the mean of the last steps."""
_LONGER_STEP = 1.3
"""While a price keeps moving one way."""
_SHORTER_STEP = 0.6
"""When it turns round."""


class Network(NamedTuple):
    """Arcs in rising order of their tails. Paths lead from node 0 to the highest node."""

    tails: Ints
    heads: Ints
    shifts: Ints
    """The shift in which an arc's visit is made, or `NO_SHIFT` for one that only ends a path."""
    cost: Floats
    """By [arc, job], as are the next two. It is infinite where a job may not take the arc."""
    minutes: Floats
    overflow_kg: Floats
    """Expected since the visit before."""


class ShadowPrices(NamedTuple):
    per_min: Floats
    """By shift, on top of the wage."""
    per_overflow_kg: float


class Asked(NamedTuple):
    """What the bins ask for. The kernels fill it in."""

    minutes: Floats
    """By shift."""
    overflow_kg: Floats
    """One number."""


@kernel
def cheapest_paths(
    network: Network, available_min: Floats, prices: ShadowPrices, to_go: Floats, next_arc: Ints
) -> None:
    """Fill in, by [node, job], the cost of the cheapest path to the end, and its first arc.

    A shift with no minutes available is not driven.
    """
    to_go[:] = math.inf
    to_go[-1] = 0.0
    for arc in range(len(network.tails) - 1, -1, -1):
        shift = network.shifts[arc]
        if shift != NO_SHIFT and available_min[shift] <= 0:
            continue
        minute_price = 0.0 if shift == NO_SHIFT else prices.per_min[shift]
        tail = network.tails[arc]
        head = network.heads[arc]
        for job in range(to_go.shape[1]):
            cost = network.cost[arc, job] + to_go[head, job]
            cost += minute_price * network.minutes[arc, job]
            cost += prices.per_overflow_kg * network.overflow_kg[arc, job]
            if cost < to_go[tail, job]:
                to_go[tail, job] = cost
                next_arc[tail, job] = arc


@kernel
def adjust_prices(
    network: Network,
    available_min: Floats,
    prices: ShadowPrices,
    first_steps: Floats,
    enough: float,
    mean: Asked,
) -> float:
    """Move the minutes' prices to where the bins ask for what there is, and return the cost.

    What they then ask for is added to `mean`. It stops early once the cost reaches `enough`.
    """
    shifts = len(available_min)
    shape = network.heads.max() + 1, network.cost.shape[1]
    to_go = np.empty(shape)
    next_arc = np.empty(shape, np.int64)
    trial = ShadowPrices(prices.per_min.copy(), prices.per_overflow_kg)
    asked_min = np.empty(shifts)
    moves = np.zeros(shifts + 1)
    best = -math.inf
    for step in range(_STEPS):
        cheapest_paths(network, available_min, trial, to_go, next_arc)
        overflow_kg = _add_up_demand(network, next_arc, asked_min)
        cost = to_go[0].sum()
        for shift in range(shifts):
            cost -= trial.per_min[shift] * available_min[shift]
        if cost > best:
            best = cost
            for shift in range(shifts):
                prices.per_min[shift] = trial.per_min[shift]
        if best >= enough:
            break
        if step >= _STEPS - _STEPS_AVERAGED:
            mean.overflow_kg[0] += overflow_kg / _STEPS_AVERAGED
            for shift in range(shifts):
                mean.minutes[shift] += asked_min[shift] / _STEPS_AVERAGED
        _move_prices(trial.per_min, asked_min, available_min, first_steps, moves)
    return best


@inner_kernel
def _add_up_demand(network: Network, next_arc: Ints, asked_min: Floats) -> float:
    """Set the minutes that the jobs' paths take of each shift, and return their overflow."""
    end = len(next_arc) - 1
    overflow_kg = 0.0
    for shift in range(len(asked_min)):
        asked_min[shift] = 0.0
    for job in range(next_arc.shape[1]):
        node = 0
        while node != end:
            arc = next_arc[node, job]
            if network.shifts[arc] != NO_SHIFT:
                asked_min[network.shifts[arc]] += network.minutes[arc, job]
            overflow_kg += network.overflow_kg[arc, job]
            node = network.heads[arc]
    return overflow_kg


@inner_kernel
def _move_prices(
    per_min: Floats, asked_min: Floats, available_min: Floats, first_steps: Floats, moves: Floats
) -> None:
    """Raise the price of the shifts that are short, and lower the others.

    Bins change readily from one shift to another, so each price alone can take only small steps.
    The prices of the busy shifts therefore also move together, by their common shortage. `moves`
    holds each shift's last move, and then that common one.
    """
    shifts = len(per_min)
    all_short_min = 0.0
    common_step = 0.0
    for shift in range(shifts):
        short_min = asked_min[shift] - available_min[shift]
        if per_min[shift] > 0 or short_min > 0:
            all_short_min += short_min
            common_step = max(common_step, first_steps[shift])
    moves[shifts] = _next_move(moves[shifts], all_short_min, common_step)
    for shift in range(shifts):
        short_min = asked_min[shift] - available_min[shift]
        if per_min[shift] > 0 or short_min > 0:
            moves[shift] = _next_move(moves[shift], short_min, first_steps[shift])
            per_min[shift] = max(per_min[shift] + moves[shift] + moves[shifts], 0.0)


@inner_kernel
def _next_move(last: float, shortage: float, first_step: float) -> float:
    direction = 1.0 if shortage > 0 else -1.0
    if last == 0:
        return direction * first_step
    return last * _LONGER_STEP if last * direction > 0 else -last * _SHORTER_STEP
