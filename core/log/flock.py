"""What a flock of hawks did in one search."""

from typing import NamedTuple


class FlockState(NamedTuple):
    """A flock just after some of its hawks have moved."""

    iteration: int
    energy_limit: float
    """The escape energy of those moves was drawn from plus to minus this."""
    energies: tuple[float, ...]
    """The sizes that were drawn. The paper's two HHOs draw too many to keep."""
    costs: tuple[float, ...]
    """By hawk, that of its plan. Of a large flock, only a few hawks are followed."""


class Flight(NamedTuple):
    """The record of a flock. The default stands for a search without one."""

    hawks: int = 0
    moves: int = 0
    """Explorations and besieges, whether or not the hawk kept its new plan."""
    states: tuple[FlockState, ...] = ()
    """None are kept if the search was divided into regions, each with a flock of its own."""
