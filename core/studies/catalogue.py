"""The studies. Adding one takes a design, its name in `StudyName`, a line here and its charts."""

from collections.abc import Callable
from typing import NamedTuple

from ..text import translatable
from . import designs
from .context import Context
from .options import StudyName
from .recommend import recommend
from .result import Group
from .runs import RunKind
from .sensors import sensors
from .setting import Parameter
from .tradeoff import tradeoff


class Study(NamedTuple):
    title: str
    question: str
    parameters: tuple[Parameter, ...]
    """What differs within a group, and is taken over when a result is applied."""
    design: Callable[[Context], list[Group]]
    kind: RunKind = "days"


STUDIES: dict[StudyName, Study] = {
    "recommend": Study(
        translatable("Recommended settings"),
        translatable(
            "When should bins call, how often should we replan, and with how many trucks?"
        ),
        ("thresholds", "interval_min", "trucks"),
        recommend,
    ),
    "sensors": Study(
        translatable("Rounds or sensors"),
        translatable("What would planned rounds save, and would sensors pay?"),
        ("policy", "schedule", "max_overflow", "fitting", "thresholds", "interval_min"),
        sensors,
    ),
    "tradeoff": Study(
        translatable("Cost, fairness, CO₂"),
        translatable("What do fairer hours and less CO₂ cost?"),
        ("balance_cost", "co2_cost_per_kg", "trucks"),
        tradeoff,
    ),
    "thresholds": Study(
        translatable("Thresholds"),
        translatable("How full should a bin be when it calls?"),
        ("thresholds",),
        designs.thresholds,
    ),
    "interval": Study(
        translatable("How often to replan"),
        translatable("How often should routes be planned for the bins that are waiting?"),
        ("interval_min",),
        designs.interval,
    ),
    "fleets": Study(
        translatable("Fleets"),
        translatable("Own trucks, outsourced ones, or both?"),
        ("fleet",),
        designs.fleets,
    ),
    "strategies": Study(
        translatable("Policies"),
        translatable("Which way of sending out trucks costs least?"),
        ("policy",),
        designs.strategies,
    ),
    "peaks": Study(
        translatable("Patterns of waste"),
        translatable("Do the paper's conclusions hold with one peak, three or none?"),
        ("fleet", "policy"),
        designs.peaks,
    ),
    "algorithms": Study(
        translatable("Algorithms"),
        translatable("Which algorithm plans the cheapest peak round?"),
        ("algorithm",),
        designs.algorithms,
        "round",
    ),
    "scale": Study(
        translatable("Scale"),
        translatable("How does the time to plan a peak round grow with the city?"),
        ("algorithm",),
        designs.scale,
        "round",
    ),
}
