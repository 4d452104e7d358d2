"""A generational genetic algorithm: tournaments, order crossover, swap mutation, one elite."""

import numpy as np

from ...jit import inline_kernel, kernel
from ...model.schema import Bools, Ints
from ..budget import Budget
from ..instance import Instance, Routes
from .decoder import Decoder, decode
from .population import (
    MUTATION_RATE,
    SIZE,
    Population,
    below,
    cut_points,
    fitness_of,
    set_individual,
)
from .run import BaselineRun

CROSSOVER_RATE = 0.8
"""The paper's Table 5."""
TOURNAMENT = 5
"""How many parents compete for each place."""


def search(
    instance: Instance, budget: Budget, start: Routes | None, seed: int, threads: int
) -> Routes:
    """Breed one generation in each iteration."""
    run = BaselineRun(instance, budget, start, seed)
    parents = run.population
    while run.goes_on:
        children = parents.take(parents.ranking()[::-1])  # the best, now last, is not replaced
        run.in_batches(SIZE - 1, _breed, run.random, parents, children)
        run.end_iteration(children)
        parents = children
    return run.routes()


@kernel
def _breed(
    instance: Instance,
    decoder: Decoder,
    random: np.random.Generator,
    parents: Population,
    children: Population,
    first: int,
    end: int,
) -> None:
    """Make and score the children in `range(first, end)`."""
    is_kept = np.empty(parents.orders.shape[1], dtype=np.bool_)
    for child in range(first, end):
        order = parents.orders[_select(random, parents)].copy()
        if random.random() < CROSSOVER_RATE:
            _cross(random, order, parents.orders[_select(random, parents)], is_kept)
        _mutate(random, order)
        set_individual(children, child, order, decode(instance, decoder, order))


@inline_kernel
def _select(random: np.random.Generator, parents: Population) -> int:
    """Return the best of a few random parents."""
    winner = below(random, SIZE)
    for _ in range(TOURNAMENT - 1):
        rival = below(random, SIZE)
        if fitness_of(parents, rival) < fitness_of(parents, winner):
            winner = rival
    return winner


@inline_kernel
def _cross(random: np.random.Generator, order: Ints, mate: Ints, is_kept: Bools) -> None:
    """Keep a stretch of `order`, and put the other genes around it in the mate's order."""
    left, right = cut_points(random, len(order))
    for position in range(len(order)):
        is_kept[order[position]] = left <= position <= right
    position = 0
    for gene in mate:
        if not is_kept[gene]:
            if position == left:
                position = right + 1
            order[position] = gene
            position += 1


@inline_kernel
def _mutate(random: np.random.Generator, order: Ints) -> None:
    """Swap each gene with a random other, by a small chance."""
    for position in range(len(order)):
        if random.random() < MUTATION_RATE:
            other = below(random, len(order))
            order[position], order[other] = order[other], order[position]
