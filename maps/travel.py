"""Which way of getting about a scenario uses."""

from ..core.model.scenario import Scenario
from ..core.model.travel import Travel


def travel_for(scenario: Scenario) -> Travel:
    """Return travel on the scenario's roads, or its estimate when it has none."""
    if scenario.roads is None:
        return scenario.travel
    from .roads.travel import road_travel

    return road_travel(scenario.roads)
