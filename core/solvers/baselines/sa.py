"""Simulated annealing on one order, with reversals, swaps and shifts as its moves."""

import math
from enum import IntEnum

import numpy as np

from ...jit import inline_kernel, kernel
from ...model.schema import Ints
from ..budget import Budget
from ..instance import Instance, Routes
from .decoder import Decoder, decode
from .population import SIZE, Population, below, cut_points, fitness_of, metropolis, set_individual
from .run import BaselineRun

# The paper's Table 5.
FIRST_TEMPERATURE = 1000.0
LAST_TEMPERATURE = 1e-8
COOLING = 0.95

_LEVELS = math.ceil(math.log(LAST_TEMPERATURE / FIRST_TEMPERATURE, COOLING))
_CURRENT, _BEST = 0, 1
"""The two individuals of a walk."""


class _Move(IntEnum):
    """What is done to a random stretch of the order. All are equally likely."""

    SWAP_ENDS = 0
    REVERSE = 1
    SHIFT_ONE_END = 2
    """Move the gene at one end to the other end."""


_MOVES = len(_Move)


def search(
    instance: Instance, budget: Budget, start: Routes | None, seed: int, threads: int
) -> Routes:
    """Try as many moves in each iteration as the other baselines have individuals."""
    run = BaselineRun(instance, budget, start, seed)
    temperature = math.inf
    while run.goes_on:
        if temperature_at(budget.done) < temperature:
            # Each level begins at the best plan, or the first would melt the one that was built.
            walk = run.best.take(np.array([0, 0]))
            temperature = temperature_at(budget.done)
        run.in_batches(SIZE, _walk, run.random, walk, temperature)
        run.end_iteration(walk)
    return run.routes()


def temperature_at(done: float) -> float:
    """Return the temperature of a schedule that gives each level an equal share of the budget."""
    return FIRST_TEMPERATURE * COOLING ** int(done * _LEVELS)


@kernel
def _walk(
    instance: Instance,
    decoder: Decoder,
    random: np.random.Generator,
    walk: Population,
    temperature: float,
    first: int,
    end: int,
) -> None:
    """Try a move on the current order for each number in `range(first, end)`."""
    for _ in range(first, end):
        order = walk.orders[_CURRENT].copy()
        _move(random, order)
        fitness = decode(instance, decoder, order)
        if metropolis(random, fitness, fitness_of(walk, _CURRENT), temperature):
            set_individual(walk, _CURRENT, order, fitness)
            if fitness < fitness_of(walk, _BEST):
                set_individual(walk, _BEST, order, fitness)


@inline_kernel
def _move(random: np.random.Generator, order: Ints) -> None:
    left, right = cut_points(random, len(order))
    move = below(random, _MOVES)
    if move == _Move.SWAP_ENDS:
        order[left], order[right] = order[right], order[left]
    elif move == _Move.REVERSE:
        _reverse(order, left, right)
    else:  # reversing all but that gene again leaves only it moved
        _reverse(order, left, right)
        forwards = below(random, 2)
        _reverse(order, left + 1 - forwards, right - forwards)


@inline_kernel
def _reverse(order: Ints, left: int, right: int) -> None:
    while left < right:
        order[left], order[right] = order[right], order[left]
        left, right = left + 1, right - 1
