"""A small town with a journal, for tests of a real day."""

from datetime import datetime
from zoneinfo import ZoneInfo

from wastehawk.core.model.scenario import Scenario
from wastehawk.dispatch.journal import Journal

BERLIN = ZoneInfo("Europe/Berlin")
HOUR = 3600
DAY = 24 * HOUR


def instant(text):
    """Return the instant of a time in Berlin, or of one with an offset."""
    moment = datetime.fromisoformat(text)
    return int((moment if moment.tzinfo else moment.replace(tzinfo=BERLIN)).timestamp())


MONDAY = instant("2025-03-03 00:00")


def town(*points, **fields):
    """Return sites A, B and C near Münster, with bins of 100 kg of glass and 200 kg of paper."""
    points = points or ({"id": "A", "name": "Mill"}, {"id": "B"}, {"id": "C"})
    truck = {"id": "van", "kind": "own", "count": 2, "fixed_cost": 50, "cost_per_km": 1}
    streams = [
        Scenario.model_fields["streams"].default[0].replace(id=name, name=name, bin_kg=kg)
        for name, kg in (("glass", 100), ("paper", 200))
    ]
    town = {
        "streams": streams,
        "waste": {"by_size": {}},
        "depots": [{"id": "depot", "lon": 7.6, "lat": 51.9}],
        "stations": [{"id": "tip", "lon": 7.61, "lat": 51.9, "accepts": ["glass", "paper"]}],
        "trucks": [truck | {"capacity_kg": {"glass": 2000, "paper": 2000}}],
        "points": [{"lon": 7.6, "lat": 51.91 + i / 100} | each for i, each in enumerate(points)],
        "effort": 0.05,
    }
    return Scenario(**town | fields)


def begun(folder, name="journal.db"):
    return Journal(folder / name, BERLIN)


def all_levels(journal):
    """Return every reading and uplink, as (sensor, time, unit, value)."""
    return sorted(
        (sensor, *row)
        for number, sensor in journal.sensors().items()
        for row in zip(
            *(column.tolist() for column in journal.levels(number, 0, 2**40)), strict=True
        )
    )
