"""Wastehawk plans and plays days of municipal waste collection.

The names in `__all__` are the public API, described in `docs/reference/python.md`. Every
submodule is private, and so is every attribute which that page does not name.
"""

from importlib import import_module
from typing import TYPE_CHECKING

_NAMES_BY_MODULE = {
    ".api.alternatives": [
        "RoundsComparison",
        "adopt_alternative",
        "compare_rounds",
        "keep_alternative",
        "remove_alternative",
    ],
    ".api.crews": ["CrewLink", "crew_links", "revoke_link"],
    ".api.days": ["simulate"],
    ".api.edits": ["assign_device"],
    ".api.evening": ["DayReview", "review_day", "with_stop_times"],
    ".api.exports": ["export", "table", "to_folium"],
    ".api.journal": ["JournalResult", "absent", "add_to_journal", "intervene", "mark", "withdraw"],
    ".api.live": ["Live", "serve"],
    ".api.points": ["ImportResult", "import_points"],
    ".api.readings": ["ReadingsResult", "add_readings"],
    ".api.results": ["ScenarioResult"],
    ".api.roads": ["add_roads"],
    ".api.rounds": ["RoundsResult", "plan_rounds"],
    ".api.shaping": [
        "ChangeResult",
        "lock_rounds",
        "lock_sites",
        "move_sites",
        "replan_sites",
        "select_sites",
        "swap_days",
    ],
    ".api.solving": ["Solution", "solve"],
    ".api.studies": ["StudyResult", "load_study", "run_study"],
    ".api.today": ["issue_plan", "plan_day"],
    ".api.upkeep": ["add_holidays", "rounds_between"],
    ".core.errors": ["CancelledError", "InputError"],
    ".core.log.figures": ["Summary", "summarize"],
    ".core.log.records": ["DayLog"],
    ".core.model.plan": ["Plan", "load_plan", "save_plan"],
    ".core.model.problem": ["Problem", "load_problem"],
    ".core.model.scenario": ["Scenario", "load_scenario", "save_scenario"],
    ".dispatch.day_plan": ["DayPlan"],
}

if TYPE_CHECKING:
    from .api.alternatives import RoundsComparison as RoundsComparison
    from .api.alternatives import adopt_alternative as adopt_alternative
    from .api.alternatives import compare_rounds as compare_rounds
    from .api.alternatives import keep_alternative as keep_alternative
    from .api.alternatives import remove_alternative as remove_alternative
    from .api.crews import CrewLink as CrewLink
    from .api.crews import crew_links as crew_links
    from .api.crews import revoke_link as revoke_link
    from .api.days import simulate as simulate
    from .api.edits import assign_device as assign_device
    from .api.evening import DayReview as DayReview
    from .api.evening import review_day as review_day
    from .api.evening import with_stop_times as with_stop_times
    from .api.exports import export as export
    from .api.exports import table as table
    from .api.exports import to_folium as to_folium
    from .api.journal import JournalResult as JournalResult
    from .api.journal import absent as absent
    from .api.journal import add_to_journal as add_to_journal
    from .api.journal import intervene as intervene
    from .api.journal import mark as mark
    from .api.journal import withdraw as withdraw
    from .api.live import Live as Live
    from .api.live import serve as serve
    from .api.points import ImportResult as ImportResult
    from .api.points import import_points as import_points
    from .api.readings import ReadingsResult as ReadingsResult
    from .api.readings import add_readings as add_readings
    from .api.results import ScenarioResult as ScenarioResult
    from .api.roads import add_roads as add_roads
    from .api.rounds import RoundsResult as RoundsResult
    from .api.rounds import plan_rounds as plan_rounds
    from .api.shaping import ChangeResult as ChangeResult
    from .api.shaping import lock_rounds as lock_rounds
    from .api.shaping import lock_sites as lock_sites
    from .api.shaping import move_sites as move_sites
    from .api.shaping import replan_sites as replan_sites
    from .api.shaping import select_sites as select_sites
    from .api.shaping import swap_days as swap_days
    from .api.solving import Solution as Solution
    from .api.solving import solve as solve
    from .api.studies import StudyResult as StudyResult
    from .api.studies import load_study as load_study
    from .api.studies import run_study as run_study
    from .api.today import issue_plan as issue_plan
    from .api.today import plan_day as plan_day
    from .api.upkeep import add_holidays as add_holidays
    from .api.upkeep import rounds_between as rounds_between
    from .core.errors import CancelledError as CancelledError
    from .core.errors import InputError as InputError
    from .core.log.figures import Summary as Summary
    from .core.log.figures import summarize as summarize
    from .core.log.records import DayLog as DayLog
    from .core.model.plan import Plan as Plan
    from .core.model.plan import load_plan as load_plan
    from .core.model.plan import save_plan as save_plan
    from .core.model.problem import Problem as Problem
    from .core.model.problem import load_problem as load_problem
    from .core.model.scenario import Scenario as Scenario
    from .core.model.scenario import load_scenario as load_scenario
    from .core.model.scenario import save_scenario as save_scenario
    from .dispatch.day_plan import DayPlan as DayPlan
else:
    __all__ = sorted(name for names in _NAMES_BY_MODULE.values() for name in names)

    def __dir__() -> list[str]:
        return __all__

    def __getattr__(name: str) -> object:
        """Import each name on its first use, so that nobody waits for what they do not need."""
        for module, names in _NAMES_BY_MODULE.items():
            if name in names:
                return getattr(import_module(module, __name__), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
