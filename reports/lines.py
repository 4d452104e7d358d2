"""Where trucks drive, as lines on the ground."""

from typing import NamedTuple

import numpy as np

from ..core.log.dates import day_index
from ..core.log.excerpt import Excerpt
from ..core.log.records import DayLog, Leg, Tour, Truck
from ..core.model.schema import Floats
from ..core.model.travel import Travel
from ..maps.travel import travel_for
from .stops import is_during, numbered_tours


class TourLine(NamedTuple):
    """A tour, or as much of it as an excerpt covers."""

    truck: Truck
    tour: int
    legs: list[Leg]
    paths: list[Floats]
    """The positions along each leg."""

    @property
    def positions(self) -> Floats:
        """Return the legs as one line, without the positions that they repeat."""
        line = np.concatenate(self.paths)
        keep = np.append(True, np.diff(line, axis=0).any(axis=1))
        return line[keep] if keep.sum() > 1 else line[:2]


def tour_lines(part: Excerpt) -> list[TourLine]:
    """Return the tours of one value of `Excerpt.by_truck`."""
    log, lines = part.log, []
    for number, tour, legs in numbered_legs(part):
        if legs:
            travel = tour_travel(log, tour.truck, tour.start_min)
            ends = [(log.places[leg.origin], log.places[leg.destination]) for leg in legs]
            paths = [travel.path(origin.position, end.position) for origin, end in ends]
            lines.append(TourLine(log.trucks[tour.truck], number, legs, paths))
    return lines


def numbered_legs(part: Excerpt) -> list[tuple[int, Tour, list[Leg]]]:
    return [
        (number, tour, [leg for leg in part.legs if is_during(leg, tour)])
        for number, tour in numbered_tours(part)
    ]


def tour_travel(log: DayLog, truck: int, start_min: float) -> Travel:
    """Return the travel of a tour, which keeps to the streets of the day on which it sets off."""
    return travel_for(log.scenario, log.trucks[truck].type, day_index(start_min))
