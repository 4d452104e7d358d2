"""Individuals with their fitness, and how one is compared with another."""

import math
from typing import NamedTuple

import numpy as np

from ...jit import inline_kernel, kernel
from ...model.schema import Floats, Ints
from ..instance import Instance
from .decoder import Decoder, Fitness, decode

SIZE = 100
"""The paper's Table 5, for the GA and both HHOs."""
MUTATION_RATE = 0.01
"""For each gene. Table 5."""


class Population(NamedTuple):
    """Orders of genes, and the two parts of the fitness of each."""

    orders: Ints
    """By [individual, position]: the gene."""
    unserved: Ints
    cost: Floats

    @staticmethod
    def of(orders: Ints) -> "Population":
        """Return individuals that rank last until they are scored."""
        count, genes = orders.shape
        return Population(orders, np.full(count, genes + 1), np.zeros(count))

    def ranking(self) -> Ints:
        """Return the individuals, best first."""
        return np.lexsort((self.cost, self.unserved))

    def take(self, individuals: Ints) -> "Population":
        """Return a copy of some individuals."""
        orders, unserved, cost = self
        return Population(orders[individuals], unserved[individuals], cost[individuals])


@kernel
def evaluate(
    instance: Instance, decoder: Decoder, population: Population, first: int, end: int
) -> None:
    """Decode and score the individuals in `range(first, end)`."""
    for one in range(first, end):
        fitness = decode(instance, decoder, population.orders[one])
        population.unserved[one], population.cost[one] = fitness


@inline_kernel
def set_individual(population: Population, one: int, order: Ints, fitness: Fitness) -> None:
    for position in range(len(order)):
        population.orders[one, position] = order[position]
    population.unserved[one], population.cost[one] = fitness


@inline_kernel
def fitness_of(population: Population, one: int) -> Fitness:
    return population.unserved[one], population.cost[one]


@inline_kernel
def metropolis(random: np.random.Generator, new: Fitness, old: Fitness, temperature: float) -> bool:
    """Accept what is better, and what costs more with probability exp(-rise / temperature)."""
    (unserved, cost), (old_unserved, old_cost) = new, old
    if unserved != old_unserved:
        return unserved < old_unserved
    return cost < old_cost - temperature * math.log(1.0 - random.random())


@inline_kernel
def below(random: np.random.Generator, limit: int) -> int:
    """Return one of 0 to `limit` - 1."""
    return int(random.random() * limit)


@inline_kernel
def cut_points(random: np.random.Generator, genes: int) -> tuple[int, int]:
    """Return the first and the last position of a random stretch."""
    a, b = below(random, genes), below(random, genes)
    return min(a, b), max(a, b)
