"""How hot the annealing starts, and how cold it ends.

A temperature is a cost: a move that raises the plan's cost by that much is accepted about one time
in three. Problems come in any currency and at any scale, so temperatures are set in units of what a
visit costs in the first plan.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..instance import Instance, Routes
from .annealing import Hawk


@dataclass(frozen=True)
class TemperatureParams:
    """The bounds on the first and the last temperature, in units of a visit's cost."""

    hot: float = 0.4
    large_plan: int = 200
    """Past so many requests, `hot` grows with their root: a large plan is harder to reshape."""
    hot_legs: float = 2.0
    """The first temperature is at least the cost of so many usual legs."""
    steps_to_cool: int = 300
    """For each request and unit of temperature. A shorter search starts that much cooler."""
    small_plan_hot: float = 8.0
    """Over the number of requests, the least first temperature however short the search."""
    cold: float = 0.01
    cold_legs: float = 0.06
    """The last temperature is at least the cost of so many usual legs, within `least_fall`."""
    least_fall: float = 20.0
    """`cold_legs` never brings the last temperature above the first one divided by this."""
    small_plan_cold: float = 3.0
    """Over the number of requests, and squared, the least last temperature.

    In a small plan every change is a large share of the cost, so it is kept warm throughout.
    """


class Temperatures(NamedTuple):
    """The first and the last temperature of a whole search."""

    hot: float
    cold: float

    def at(self, level: float) -> float:
        """Return the temperature at a level on a logarithmic scale, from 0 (cold) to 1 (hot)."""
        return float(self.cold * (self.hot / self.cold) ** level)


_PARAMS = TemperatureParams()
_TINY_COST = 1e-9


def temperatures_for(instance: Instance, first_plan: Hawk, steps: int) -> Temperatures:
    """Return the temperatures for a search of so many steps."""
    requests = max(instance.requests, 1)
    unit = cost_of_a_visit(instance, first_plan) or _TINY_COST
    leg = _cost_of_a_usual_leg(instance, first_plan.routes) / unit
    hot = _PARAMS.hot * max(1.0, math.sqrt(requests / _PARAMS.large_plan))
    hot = max(hot, _PARAMS.hot_legs * leg)
    hot = min(hot, steps / requests / _PARAMS.steps_to_cool)
    cold = min(_PARAMS.cold_legs * leg, hot / _PARAMS.least_fall)
    cold = max(cold, _PARAMS.cold, (_PARAMS.small_plan_cold / requests) ** 2)
    hot = max(hot, _PARAMS.small_plan_hot / requests, cold)
    return Temperatures(unit * hot, unit * cold)


def cost_of_a_visit(instance: Instance, hawk: Hawk) -> float:
    """Return a plan's cost for each visit, less the wages at the bins, which no plan can save."""
    nodes, sizes = hawk.routes
    is_visit = nodes < instance.visits
    wages = instance.nodes["stay_min"][nodes] * instance.vehicles["cost_per_min"].repeat(sizes)
    return max(0.0, hawk.score.cost - wages[is_visit].sum()) / max(int(is_visit.sum()), 1)


def _cost_of_a_usual_leg(instance: Instance, routes: Routes) -> float:
    """Return the median cost, in distance and wages, of the drives between a plan's stops."""
    if len(routes.nodes) < 2:
        return 0.0
    places = instance.nodes["place"][routes.nodes]
    vehicles = instance.vehicles.repeat(routes.sizes)[1:]
    legs = vehicles["profile"], places[:-1], places[1:]
    wages = instance.minutes[legs] * vehicles["cost_per_min"]
    return float(np.median(instance.km[legs] * vehicles["cost_per_km"] + wages))
