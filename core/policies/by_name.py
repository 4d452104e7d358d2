"""The policies by their names. Each has a file, and a line here."""

from collections.abc import Callable

from ..day.fleet import Fleet
from ..day.planning import Planner
from ..day.world import World
from ..model.choices import PolicyName
from .continuous import Continuous
from .foresight.policy import Foresight
from .hybrid import Hybrid
from .periodic import Periodic
from .policy import Policy
from .recorded import Recorded
from .schedule import FixedRounds

POLICIES: dict[PolicyName, Callable[[World, Fleet, Planner], Policy]] = {
    "hybrid": Hybrid,
    "periodic": Periodic,
    "continuous": Continuous,
    "foresight": Foresight,
    "schedule": FixedRounds,
    "recorded": Recorded,
}
