"""What a user chooses about a study."""

from typing import Literal

from pydantic import Field

from ..model.scenario import MAX_POINTS
from ..model.schema import Amount, Record

MAX_SEEDS = 200
MAX_STUDY_DAYS = 365

StudyName = Literal[
    "recommend",
    "thresholds",
    "interval",
    "fleets",
    "strategies",
    "algorithms",
    "scale",
    "sensors",
    "tradeoff",
    "peaks",
]


class StudyOptions(Record):
    """What is left at None is chosen by the study."""

    quick: bool = False
    """Fewer settings and days, and less search."""
    seeds: int | None = Field(default=None, ge=2, le=MAX_SEEDS)
    days: int | None = Field(default=None, ge=1, le=MAX_STUDY_DAYS)
    """Days that count, after the warm-up."""
    points: int | None = Field(default=None, ge=1, le=MAX_POINTS)
    """The size of the city; of a study over several sizes, the largest."""
    sensor_price: Amount | None = None
    """What it costs to buy and fit one sensor."""
    sensor_upkeep: Amount | None = None
    """What one costs a year to run."""
