"""The moves of Harris Hawks Optimization (Heidari et al. 2019), on random keys.

Hawks hunt a rabbit, which is the best position so far. The rabbit's escape energy is drawn for each
move, from a range that shrinks from ±2 to nothing. While its size is 1 or more, a hawk explores.
Below that the hawk besieges the rabbit: softly down to 0.5, and then hard. Half of the besieges are
dives, which get a second try with a Lévy flight if the first is no better.

A hawk's position holds a key for each gene, and sorting the keys gives its order. The equation
numbers are those of that paper.
"""

import math
from typing import NamedTuple

import numpy as np

from ...jit import inline_kernel, kernel
from ...model.schema import Floats, Ints
from ..budget import Budget
from ..instance import Instance
from .decoder import Decoder, Fitness, decode
from .population import SIZE, Population, below, fitness_of, metropolis, set_individual
from .run import BaselineRun

# Only the Lévy flight has a scale of its own. In a wider range it would hardly change an order.
LOWEST_KEY, HIGHEST_KEY = -0.01, 0.01
NO_METROPOLIS = -1.0
"""As a temperature: a dive is kept only if it is better, and any other move always."""

_FIRST_ENERGY = 2.0
_EXPLORING_ENERGY = 1.0
_SOFT_ENERGY = 0.5
_DIVE_SHARE = 0.5

# The Lévy flight of equation 9.
_BETA = 1.5
_SIGMA = (
    math.gamma(1 + _BETA)
    * math.sin(math.pi * _BETA / 2)
    / (math.gamma((1 + _BETA) / 2) * _BETA * 2 ** ((_BETA - 1) / 2))
) ** (1 / _BETA)
_LEVY_SCALE = 0.01


class Flock(NamedTuple):
    """A population, and the positions that its orders come from."""

    hawks: Population
    keys: Floats
    """By [hawk, gene]."""
    rabbit: Floats
    """The best position so far."""
    mean: Floats
    """Of the hawks' positions, at the start of the iteration."""


def make_flock(run: BaselineRun) -> Flock:
    """Give each of the run's first individuals random keys that sort into its order."""
    hawks = run.population
    keys = np.empty(hawks.orders.shape)
    rising = np.sort(run.random.uniform(LOWEST_KEY, HIGHEST_KEY, keys.shape))
    np.put_along_axis(keys, hawks.orders, rising, axis=1)
    return Flock(hawks, keys, keys[hawks.ranking()[0]].copy(), keys.mean(axis=0))


def hunt(run: BaselineRun, flock: Flock, budget: Budget, temperature: float) -> None:
    """Move every hawk once."""
    flock.keys.mean(axis=0, out=flock.mean)
    energy_limit = _FIRST_ENERGY * (1 - budget.done)
    run.in_batches(SIZE, _move, run.random, flock, energy_limit, temperature)
    budget.note_flock(SIZE, energy_limit, (), flock.hawks.cost.tolist())


def end_iteration(run: BaselineRun, flock: Flock) -> None:
    """Count the iteration, and move the rabbit if a hawk has found a better plan."""
    before = run.best
    run.end_iteration(flock.hawks)
    if run.best is not before:
        flock.rabbit[:] = flock.keys[flock.hawks.ranking()[0]]


@kernel
def order_of(keys: Floats) -> Ints:
    """Bring the keys within their bounds, and return their order."""
    for gene in range(len(keys)):
        keys[gene] = min(max(keys[gene], LOWEST_KEY), HIGHEST_KEY)
    return np.argsort(keys, kind="mergesort")


@inline_kernel
def move_to(flock: Flock, hawk: int, keys: Floats, order: Ints, fitness: Fitness) -> None:
    set_individual(flock.hawks, hawk, order, fitness)
    for gene in range(len(keys)):
        flock.keys[hawk, gene] = keys[gene]


@kernel
def _move(
    instance: Instance,
    decoder: Decoder,
    random: np.random.Generator,
    flock: Flock,
    energy_limit: float,
    temperature: float,
    first: int,
    end: int,
) -> None:
    """Move each hawk in `range(first, end)` once."""
    keys = np.empty(len(flock.rabbit))
    for hawk in range(first, end):
        energy = energy_limit * (2 * random.random() - 1)  # equation 3
        explores = abs(energy) >= _EXPLORING_ENERGY
        dives = not explores and random.random() < _DIVE_SHARE
        if explores:
            _explore(random, flock, hawk, keys)
        else:
            _besiege(random, flock, hawk, energy, dives, keys)
        order = order_of(keys)
        fitness = decode(instance, decoder, order)
        old = fitness_of(flock.hawks, hawk)
        if dives and not fitness < old:
            _fly(random, keys)
            order = order_of(keys)
            fitness = decode(instance, decoder, order)
        if temperature == NO_METROPOLIS:
            is_accepted = not dives or fitness < old  # equations 10 and 11
        else:
            is_accepted = metropolis(random, fitness, old, temperature)
        if is_accepted:
            move_to(flock, hawk, keys, order, fitness)


@inline_kernel
def _explore(random: np.random.Generator, flock: Flock, hawk: int, keys: Floats) -> None:
    """Perch by another hawk, or anywhere in the flock's range (equation 1)."""
    reach, pull = random.random(), random.random()
    if random.random() >= 0.5:
        other = below(random, SIZE)
        for gene in range(len(keys)):
            perch = flock.keys[other, gene]
            keys[gene] = perch - reach * abs(perch - 2 * pull * flock.keys[hawk, gene])
    else:
        shift = reach * (LOWEST_KEY + pull * (HIGHEST_KEY - LOWEST_KEY))
        for gene in range(len(keys)):
            keys[gene] = flock.rabbit[gene] - flock.mean[gene] - shift


@inline_kernel
def _besiege(
    random: np.random.Generator, flock: Flock, hawk: int, energy: float, dives: bool, keys: Floats
) -> None:
    """Close in on the rabbit, which jumps about as it flees."""
    is_soft = abs(energy) >= _SOFT_ENERGY
    jump = 2 * (1 - random.random())
    for gene in range(len(keys)):
        rabbit, own = flock.rabbit[gene], flock.keys[hawk, gene]
        if dives:  # equations 7 and 12
            origin = own if is_soft else flock.mean[gene]
            keys[gene] = rabbit - energy * abs(jump * rabbit - origin)
        elif is_soft:  # equation 4
            keys[gene] = rabbit - own - energy * abs(jump * rabbit - own)
        else:  # equation 6
            keys[gene] = rabbit - energy * abs(rabbit - own)


@inline_kernel
def _fly(random: np.random.Generator, keys: Floats) -> None:
    """Add a Lévy flight (equations 8 and 9)."""
    for gene in range(len(keys)):
        step = _SIGMA * random.standard_normal() / abs(random.standard_normal()) ** (1 / _BETA)
        keys[gene] += random.random() * _LEVY_SCALE * step
