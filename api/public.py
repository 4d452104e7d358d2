"""What `wastehawk` exports."""

from ..core.errors import CancelledError as CancelledError
from ..core.errors import InputError as InputError
from ..core.log.figures import Summary as Summary
from ..core.log.figures import summarize as summarize
from ..core.log.records import DayLog as DayLog
from ..core.model.plan import Plan as Plan
from ..core.model.plan import load_plan as load_plan
from ..core.model.plan import save_plan as save_plan
from ..core.model.problem import Problem as Problem
from ..core.model.problem import load_problem as load_problem
from ..core.model.scenario import Scenario as Scenario
from ..core.model.scenario import load_scenario as load_scenario
from ..core.model.scenario import save_scenario as save_scenario
from ..core.solvers.solve import Solution as Solution
from ..core.solvers.solve import solve as solve
from .days import simulate as simulate
from .exports import export as export
from .points import ImportResult as ImportResult
from .points import import_points as import_points
from .results import ScenarioResult as ScenarioResult
from .rounds import RoundsResult as RoundsResult
from .rounds import plan_rounds as plan_rounds
