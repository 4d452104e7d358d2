"""Whether a collection log lacks so many visits that it cannot stand for today's service."""

from datetime import date

import numpy as np

from ..day.waste import known_rates
from ..model.amounts import capacities_kg
from ..model.scenario import Scenario
from ..model.sensors import start_of
from ..text import MINUTES_A_DAY

MOST_UNVISITED = 0.1
"""The share of the waste above which a log is too incomplete."""
_FILLINGS = 2
"""No crew lets a bin fill so many times over. A gap that long means that visits are missing."""


def unvisited_share(scenario: Scenario, first_day: date, days: int) -> float:
    """Return the share of some days' expected waste that falls in the log's gaps, or has no log."""
    start_min = start_of(first_day)
    end_min = start_min + days * MINUTES_A_DAY
    daily_kg = known_rates(scenario, scenario.points).kg_by_weekday.mean(axis=2)
    sizes_kg = capacities_kg(scenario, scenario.points)
    unvisited_kg = 0.0
    for number, stream in zip(*daily_kg.nonzero(), strict=True):
        logs = scenario.points[number].emptyings or ()
        own = [log.at_min for log in logs if log.stream in (None, scenario.streams[stream].id)]
        kg_a_day = daily_kg[number, stream]
        if not own:
            unvisited_kg += days * kg_a_day
            continue
        visits_min = np.unique(np.concatenate(own))
        edges_min = [min(start_min, visits_min[0]), *visits_min[visits_min < end_min], end_min]
        gained_kg = kg_a_day * np.diff(edges_min) / MINUTES_A_DAY
        is_gap = gained_kg > _FILLINGS * sizes_kg[number, stream]
        days_within = np.diff(np.clip(edges_min, start_min, end_min)) / MINUTES_A_DAY
        unvisited_kg += kg_a_day * days_within[is_gap].sum()
    all_kg = days * daily_kg.sum()
    return float(unvisited_kg / all_kg) if all_kg else 0.0
