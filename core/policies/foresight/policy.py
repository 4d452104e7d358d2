"""Our policy: empty each bin when that saves more than it costs, whether it has called or not.

`docs/foresight.md` describes the method.
"""

from functools import cache

from ...day.fleet import Fleet
from ...day.planning import Planner
from ...day.world import World
from ..daily import is_now, next_of_daily
from .forecast import Forecaster
from .waves import Waves


class Foresight:
    def __init__(self, world: World, fleet: Fleet, planner: Planner) -> None:
        self._world, self._fleet, self._planner = world, fleet, planner
        self._forecaster = Forecaster(world)
        self._services = [Waves(world, fleet, planner, kinds) for kinds in world.city.services]

    def next_review_min(self, after_min: float) -> float:
        return next_of_daily(self._forecaster.working_min, after_min)

    def on_call(self, job: int) -> None:
        """Leave the call to the next review, which has been expecting it."""

    def on_truck_home(self) -> None:
        self._planner.catch_up()

    def review(self) -> None:
        world, forecast = self._world, cache(self._forecaster.forecast)
        is_closing = is_now(world, [world.scenario.waste.end_min])
        for waves in self._services:
            if waves.can_go():
                waves.review(forecast, self.next_review_min(world.now_min), is_closing=is_closing)
        left = self._fleet.queue() if is_closing else self._planner.overdue()
        self._planner.optimize("replanned", left, [])
