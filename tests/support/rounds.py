"""A small town with crews, for planning rounds."""

import numpy as np

from wastehawk.core.model.sites import Point
from wastehawk.core.rounds.plan import plan_rounds
from wastehawk.importing.points.fractions import stream_called
from wastehawk.importing.setup.choices import Setup
from wastehawk.importing.setup.city import city_scenario


def site(number, every_days=7, at=None, **bins):
    """Return a bin of 100 kg that gains 70 kg between today's emptyings."""
    lon, lat = at or np.random.default_rng(number).uniform((7.6, 51.9), (7.66, 51.94)).round(5)
    containers = {"paper": {"every_days": every_days, **bins}}
    return Point(id=f"s{number}", lon=lon, lat=lat, bin_kg={"paper": 100}, containers=containers)


def town(points, **truck):
    """Return a town whose rear loaders work from 07:00 to 15:30, Monday to Friday."""
    scenario = city_scenario(points, (stream_called("paper"),), Setup(depot=(7.63, 51.92)))
    return scenario.replace(trucks=[scenario.trucks[0].replace(**truck)])


def with_week(*rounds, weeks=1, **fields):
    """Return a town of four sites that each gain 10 kg a day, from Monday 2 March 2026.

    Each round is a day of the cycle and its sites' numbers, and perhaps a truck.
    """
    scenario = town([site(number) for number in range(4)], id="lorry", count=1)
    listed = [
        {"name": "North", "day": day, "truck": truck[0] if truck else "lorry-1", "start_min": 420}
        | {"calls": [{"point": f"s{number}", "streams": ["paper"]} for number in numbers]}
        for day, numbers, *truck in rounds
    ]
    schedule = {"rounds": listed, "weeks": weeks, "monday": "2026-03-02"}
    usual = {"policy": "schedule", "first_day": "2026-03-02", "days": 7, "schedule": schedule}
    return scenario.replace(**usual | fields)


def planned(scenario, **options):
    return plan_rounds(scenario, scenario.travel, **{"effort": 0.5, "risk": 0.05} | options)


def days_by_point(scenario):
    days = {}
    for round_ in scenario.schedule.rounds:
        for call in round_.calls:
            days.setdefault(call.point, []).append(round_.day)
    return days
