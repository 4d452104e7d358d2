"""The improved HHO of the paper's section 4.1: Metropolis acceptance and elite-worst crossover."""

import numpy as np

from ...jit import inline_kernel, kernel
from ...model.schema import Floats, Ints
from ..budget import Budget
from ..instance import Instance, Routes
from .besiege import (
    HIGHEST_KEY,
    LOWEST_KEY,
    Flock,
    end_iteration,
    hunt,
    make_flock,
    move_to,
    order_of,
)
from .decoder import Decoder, decode
from .population import MUTATION_RATE, cut_points
from .run import BaselineRun
from .sa import temperature_at

PAIRS = 10
"""How many of the best hawks are paired with as many of the worst."""


def search(
    instance: Instance, budget: Budget, start: Routes | None, seed: int, threads: int
) -> Routes:
    """In each iteration move every hawk once, and then cross the best with the worst."""
    run = BaselineRun(instance, budget, start, seed)
    flock = make_flock(run)
    while run.goes_on:
        hunt(run, flock, budget, temperature_at(budget.done))
        ranking = flock.hawks.ranking()
        run.in_batches(PAIRS, _cross, run.random, flock, ranking[:PAIRS], ranking[-PAIRS:])
        end_iteration(run, flock)
    return run.routes()


@kernel
def _cross(
    instance: Instance,
    decoder: Decoder,
    random: np.random.Generator,
    flock: Flock,
    elite: Ints,
    worst: Ints,
    first: int,
    end: int,
) -> None:
    """Swap a stretch of keys within each pair. The better child takes the worse hawk's place."""
    for pair in range(first, end):
        keys, sibling_keys = flock.keys[elite[pair]].copy(), flock.keys[worst[pair]].copy()
        left, right = cut_points(random, len(keys))
        for gene in range(left, right + 1):
            keys[gene], sibling_keys[gene] = sibling_keys[gene], keys[gene]
        _mutate(random, keys)
        _mutate(random, sibling_keys)
        order, sibling_order = order_of(keys), order_of(sibling_keys)
        fitness = decode(instance, decoder, order)
        sibling_fitness = decode(instance, decoder, sibling_order)
        if sibling_fitness < fitness:
            move_to(flock, worst[pair], sibling_keys, sibling_order, sibling_fitness)
        else:
            move_to(flock, worst[pair], keys, order, fitness)


@inline_kernel
def _mutate(random: np.random.Generator, keys: Floats) -> None:
    """Draw each key anew, by a small chance."""
    for gene in range(len(keys)):
        if random.random() < MUTATION_RATE:
            keys[gene] = LOWEST_KEY + random.random() * (HIGHEST_KEY - LOWEST_KEY)
