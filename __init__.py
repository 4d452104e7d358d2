"""Wastehawk plans and plays days of municipal waste collection.

The names in `__all__` are the public API, described in `docs/api.md`. Every submodule is private.
"""

# ruff: noqa: F405

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .api.public import *  # noqa: F403

__all__ = [
    "CancelledError",
    "DayLog",
    "ImportResult",
    "InputError",
    "Plan",
    "Problem",
    "RoundsResult",
    "Scenario",
    "ScenarioResult",
    "Solution",
    "Summary",
    "export",
    "import_points",
    "load_plan",
    "load_problem",
    "load_scenario",
    "plan_rounds",
    "save_plan",
    "save_scenario",
    "simulate",
    "solve",
    "summarize",
]


def __dir__() -> list[str]:
    return __all__


def __getattr__(name: str) -> object:
    """Import the API on first use, so that the command line does not wait for all of it."""
    if name in __all__:
        return getattr(import_module(".api.public", __name__), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
