"""Made-up points along a network's streets."""

import numpy as np

from ...core.model.scenario import Scenario
from ...core.model.schema import validate
from ...core.model.sites import Generator

_FEWEST_CENTRES = 500
_MOST_CENTRES = 5000
_SPREAD_DEG = 0.0001  # about 11 m


def generator_along(scenario: Scenario, count: int) -> Generator:
    """Return a generator of `count` points, spread by length over streets where trucks can stop."""
    from .travel import road_travel

    part = road_travel(scenario).part
    streets = part.graph.streets
    can_stop = np.repeat(part.snapper.is_chosen, np.diff(streets.first))
    # The step from one street to the next has no length, so nothing falls on it.
    steps_km = np.maximum(np.diff(streets.along_km, prepend=0), 0)
    reach_km = np.cumsum(np.where(can_stop, steps_km, 0.0))
    marks = np.clip(2 * count, _FEWEST_CENTRES, _MOST_CENTRES)
    marks_km = (np.arange(marks) + 0.5) * reach_km[-1] / marks
    lons, lats = (np.interp(marks_km, reach_km, axis).round(6) for axis in streets.vertices.T)
    centres = [{"lon": lon, "lat": lat} for lon, lat in zip(lons, lats, strict=True)]
    return validate(Generator, {"count": count, "centres": centres, "spread_deg": _SPREAD_DEG})
