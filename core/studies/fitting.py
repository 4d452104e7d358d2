"""Which sites to fit with sensors first, from what is known before the first simulated day.

Without a sensor, a crew must come early by the doubt about all that has arrived since its last
visit. With one, only the next day is in doubt. The difference is the visits that a sensor saves.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..day.sensed import logged_bins
from ..day.waste import ProfileDay, known_rates
from ..model.amounts import capacities_kg
from ..model.scenario import Scenario
from ..model.schema import Floats
from .setting import Fitting


class Candidate(NamedTuple):
    """A site that could get sensors."""

    number: int
    """Among the scenario's points."""
    containers: int
    has_data: bool
    """Whether a log shows how fast it fills."""


def candidates(scenario: Scenario) -> list[Candidate]:
    """Return the sites by the visits that each of their sensors saves, those without data last."""
    points = scenario.points
    usual_hours = ProfileDay(scenario.waste).by_hour
    logs = [list(logged_bins(scenario, point, usual_hours)) for point in points]
    rates = known_rates(scenario, points, logs)
    sizes_kg = capacities_kg(scenario, points)
    saved = visits_saved(rates.kg_by_weekday.mean(axis=2), rates.dispersion_kg, sizes_kg)
    found = []
    for number, point in enumerate(points):
        streams = [s for s, kg in zip(scenario.streams, sizes_kg[number], strict=True) if kg > 0]
        if containers := sum(point.containers_of(stream.id).count for stream in streams):
            has_data = any(bins.rates is not None for bins in logs[number])
            found.append(Candidate(number, containers, has_data))
    return sorted(found, key=lambda c: (not c.has_data, -saved[c.number].sum() / c.containers))


def visits_saved(daily_kg: Floats, dispersion_kg: Floats, capacity_kg: Floats) -> Floats:
    """Return how many visits a day a sensor saves each bin. No bin gets more than one a day."""
    capacity_kg = np.where(capacity_kg > 0, capacity_kg, np.inf)

    def visits(unseen_kg: Floats) -> Floats:
        margin_kg = np.sqrt(dispersion_kg * unseen_kg)
        return np.minimum(1.0, daily_kg / capacity_kg * (1 + margin_kg / capacity_kg))

    full_kg = np.nan_to_num(capacity_kg, posinf=0.0)
    return visits(full_kg) - visits(np.minimum(daily_kg, full_kg))


def best_share(scenario: Scenario, ranked: Sequence[Candidate], share: float) -> Fitting:
    """Fit whole sites, the best first, until they hold a share of all the containers."""
    wanted = share * sum(site.containers for site in ranked)
    sites = []
    containers = 0
    for site in ranked:
        if containers >= wanted:
            break
        sites.append(scenario.points[site.number].id)
        containers += site.containers
    return Fitting(share=share, sites=tuple(sites), containers=containers)
