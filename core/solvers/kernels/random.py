"""Random numbers from an explicit state (xorshift64*), so that threads cannot disturb them."""

from collections.abc import Mapping
from typing import TypeVar

import numpy as np

from ...jit import inline_kernel
from ...model.schema import Ints

Choice = TypeVar("Choice", bound=int)


@inline_kernel
def uniform(state: np.ndarray) -> float:
    """Return a number in [0, 1)."""
    bits = state[0]
    bits ^= bits >> np.uint64(12)
    bits ^= bits << np.uint64(25)
    bits ^= bits >> np.uint64(27)
    state[0] = bits
    return np.int64((bits * np.uint64(0x2545F4914F6CDD1D)) >> np.uint64(11)) * 2.0**-53


@inline_kernel
def below(state: np.ndarray, limit: int) -> int:
    """Return one of 0 to `limit` - 1."""
    return int(uniform(state) * limit)


@inline_kernel
def chance(state: np.ndarray, probability: float) -> bool:
    """Return True with some probability."""
    return uniform(state) < probability


def weighted(weights: Mapping[Choice, int]) -> Ints:
    """Return a table for `draw`, which holds each choice as many times as its weight."""
    return np.repeat(np.array(list(weights), dtype=np.int64), list(weights.values()))


@inline_kernel
def draw(state: np.ndarray, table: Ints) -> int:
    """Return a random entry of `table`."""
    return table[below(state, len(table))]
