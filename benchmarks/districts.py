"""Made-up districts with a register and 24 weeks of weighings, on which constants are chosen."""

import csv
from datetime import datetime, timedelta
from typing import NamedTuple

import numpy as np

DAYS = 168
FIRST_DAY = datetime(2020, 2, 3)


class District(NamedTuple):
    shape: str
    sites: int
    working_days: int
    daily_variation: float
    """Of one bin's waste."""
    weekly_variation: float
    """Of the whole district's."""
    fill: float
    """At which today's crews mean to empty a bin."""


DISTRICTS = {
    "town": District("disc", 220, 5, 0.5, 0.04, 0.5),
    "estates": District("clumps", 300, 7, 1.0, 0.08, 0.55),
    "valley": District("strip", 180, 6, 0.8, 0.12, 0.6),
    "bay": District("arc", 260, 6, 0.3, 0.06, 0.7),
}


def write(name, folder):
    """Write the two files of a district, and return their paths."""
    district, random = DISTRICTS[name], np.random.default_rng(list(name.encode()))
    east_km, north_km = _positions_km(district, random).T
    counts = random.choice([1, 2, 3], district.sites, p=[0.65, 0.28, 0.07])
    fills = random.lognormal(np.log(0.15), 0.45, district.sites).clip(0.03, 0.4)
    register, log = folder / f"{name}.csv", folder / f"{name}-log.csv"
    with register.open("w", newline="") as file:
        rows = zip(5 + east_km / 68, 52 + north_km / 111, counts, 5000 * counts, strict=True)
        csv.writer(file).writerows(
            [
                ("id", "fractie", "lon", "lat", "count", "total litres"),
                *((f"s{i}", "Rest", *row) for i, row in enumerate(rows)),
            ]
        )
    weeks = random.lognormal(0, district.weekly_variation, DAYS // 7).repeat(7)
    with log.open("w", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(("id", "time", "weight kg"))
        for i, (count, fill) in enumerate(zip(counts, fills, strict=True)):
            for day, taken in _visits(district, fill, weeks, random):
                at = FIRST_DAY + timedelta(day, hours=random.uniform(8, 15))
                writer.writerow(
                    (f"s{i}", f"{at:%Y-%m-%d %H:%M}", max(5, round(500 * count * taken)))
                )
    return register, log


def _positions_km(district, random):
    count = district.sites
    along, across = random.random(count), random.random(count)
    if district.shape == "strip":
        return np.c_[8 * along, 0.8 * across + np.sin(6 * along)]
    if district.shape == "clumps":
        centres = random.uniform(-2.5, 2.5, (7, 2))
        return random.choice(centres, count) + random.normal(0, 0.3, (count, 2))
    radius, turns = (2 * np.sqrt(across), 1) if district.shape == "disc" else (2 + across, 0.6)
    return (
        radius[:, None]
        * np.c_[np.cos(2 * np.pi * turns * along), np.sin(2 * np.pi * turns * along)]
    )


def _visits(district, fill_a_day, weeks, random):
    """Yield the days and fills of crews who know a bin's pace roughly, and keep to it roughly."""
    drift = np.exp(random.normal(0, 0.02, DAYS).cumsum())
    variance = district.daily_variation**2
    arrivals = fill_a_day * weeks * drift * random.gamma(1 / variance, variance, DAYS)
    usual_days = min(10, district.fill / fill_a_day * random.lognormal(0, 0.2))
    due, fill = random.uniform(0, usual_days), 0.0
    for day, arrived in enumerate(arrivals):
        if day + 0.5 >= due and day % 7 < district.working_days:
            yield day, fill
            due, fill = day + usual_days * random.lognormal(0, 0.2), 0.0
        fill += arrived
