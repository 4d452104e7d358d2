"""Running a study from start to end."""

import math
import threading
from collections.abc import Callable, Iterable
from contextlib import closing
from pathlib import Path

from .. import VERSION
from ..errors import InputError
from ..model.generate import with_points_listed
from ..model.scenario import Scenario
from ..text import tr
from .catalogue import STUDIES
from .context import Context
from .executors.executor import Executor
from .fingerprint import fingerprint
from .options import StudyName, StudyOptions
from .replay import with_log_as_today
from .result import Basis, StudyResult
from .runner import Runner, StudyProgress
from .sensors import is_replayed
from .setting import kinds_present
from .store import RunStore
from .worker import TravelFor, Workload

WARMUP_DAYS = 1
DAYS, QUICK_DAYS = 2, 1
WEEK = 7
REPLAYED_WEEKS, QUICK_REPLAYED_WEEKS = 12, 8
QUICK_SHARE_OF_EFFORT = 0.25


def run_study(
    name: StudyName,
    scenario: Scenario,
    options: StudyOptions,
    *,
    travel_for: TravelFor,
    executor: Executor,
    runs_folder: Path,
    is_cache: bool = False,
    assumptions: Iterable[str] = (),
    progress: Callable[[StudyProgress], None] = lambda progress: None,
    cancel: threading.Event | None = None,
) -> StudyResult:
    """Return what a study finds. Runs already in `runs_folder` are not made again.

    With `is_cache`, that folder need not be writable. `assumptions` are for the study's reports to
    list. Setting `cancel` raises `CancelledError`; the runs finished by then are kept.
    """
    remarks: list[str] = []
    if name == "sensors":
        weeks = QUICK_REPLAYED_WEEKS if options.quick else REPLAYED_WEEKS
        scenario, remarks = with_log_as_today(
            scenario, math.ceil((options.days or 0) / WEEK) or weeks
        )
    base, cancel = _prepared(name, scenario, options), cancel or threading.Event()
    workload = Workload(base, travel_for, fingerprint(travel_for))
    store = RunStore(runs_folder, workload, is_cache=is_cache)
    with closing(Runner(workload, store, executor, progress, cancel)) as runner:
        groups = STUDIES[name].design(Context(base, options, runner, travel_for))
    return StudyResult(
        study=name,
        quick=options.quick,
        version=VERSION,
        program=workload.program,
        basis=Basis.of(base, len(scenario.actions), assumptions, remarks),
        groups=tuple(groups),
    )


def with_trucks_for(name: StudyName, scenario: Scenario) -> Scenario:
    """A study that compares fleets needs trucks to hire, and assumes some if there are none."""
    return scenario.with_trucks_to_hire() if name in ("fleets", "peaks") else scenario


def _prepared(name: StudyName, scenario: Scenario, options: StudyOptions) -> Scenario:
    """Drop the planner's timed actions: they answer one day's waste, not that of other seeds."""
    scenario = with_trucks_for(name, scenario).replace(actions=())
    if options.points:
        scenario = scenario.with_point_count(options.points)
    if not scenario.point_count:
        raise InputError("points: " + tr("there are none to study. Import or add some."))
    if not kinds_present(scenario).intersection(scenario.truck_kinds):
        fault = tr("the chosen fleet has none. Add some, or choose another fleet.")
        raise InputError(f"trucks: {fault}")
    if name == "sensors":  # rounds name their points, so no seed may move them
        scenario = with_points_listed(scenario)
    warmup_days, days = _usual_days(name, scenario, quick=options.quick)
    return scenario.replace(
        warmup_days=max(warmup_days, scenario.warmup_days),
        days=options.days or days,
        effort=scenario.effort * (QUICK_SHARE_OF_EFFORT if options.quick else 1),
    )


def _usual_days(name: StudyName, scenario: Scenario, *, quick: bool) -> tuple[int, int]:
    """Return the days of warm-up and those that count: whole weeks, where weekdays differ."""
    cycle = scenario.schedule.days if scenario.schedule else WEEK
    if name == "sensors":
        if is_replayed(scenario):
            return 0, scenario.days
        return max(WEEK, cycle), cycle * math.ceil((2 if quick else 4) * WEEK / cycle)
    if scenario.schedule or any(kind.shifts for kind in scenario.trucks):
        return WARMUP_DAYS if quick else WEEK, cycle
    return WARMUP_DAYS, QUICK_DAYS if quick else DAYS
