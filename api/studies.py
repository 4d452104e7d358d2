"""Comparing settings over several seeds."""

import tempfile
import threading
from collections.abc import Callable, Sequence
from contextlib import ExitStack
from pathlib import Path
from typing import Any, get_args

from ..core.arguments import checks_arguments
from ..core.errors import InputError
from ..core.files import StrPath
from ..core.model.scenario import Scenario
from ..core.model.schema import validate
from ..core.progress import Progress, share
from ..core.studies import study
from ..core.studies.catalogue import STUDIES as STUDIES
from ..core.studies.executors.cluster import DaskCluster as DaskCluster
from ..core.studies.executors.executor import Executor as Executor
from ..core.studies.executors.local import LocalProcesses as LocalProcesses
from ..core.studies.options import StudyName, StudyOptions
from ..core.studies.repeat import repeat
from ..core.studies.result import StudyResult as StudyResult
from ..core.studies.result import load_result
from ..core.studies.runner import StudyProgress as StudyProgress
from ..core.studies.runs import Outcome, seeds_from
from ..core.text import option_name, tr
from ..importing.setup.assumed import assumed_inputs
from ..importing.setup.trucks import setup_file
from ..maps.travel import travel_for
from .options import require_one_of, with_options

_OVERRIDES = (
    "policy",
    "fleet",
    "threshold",
    "interval",
    "warmup_days",
    "seed",
    "algorithm",
    "effort",
)
_SENSOR_EUR = {"sensor_price": 200, "sensor_upkeep": 40}


@checks_arguments
def run_study(
    name: StudyName,
    scenario: Scenario,
    *,
    out: StrPath | None = None,
    quick: bool = False,
    seeds: int | None = None,
    days: int | None = None,
    points: int | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    max_overflow: float | str | None = None,
    sensor_price: float | None = None,
    sensor_upkeep: float | None = None,
    progress: Callable[[float], None] | None = None,
    cancel: threading.Event | None = None,
    **overrides: Any,
) -> StudyResult:
    """Run a [study](docs/reference/studies.md), and return a `StudyResult`.

    The options are those of [`wastehawk study`](docs/reference/commands.md#study). The `overrides`
    change the scenario: they are `policy`, `fleet`, `threshold`, `interval`, `warmup_days`, `seed`,
    `algorithm` and `effort`. The folder `out` gets the report and the runs, so that a second call
    goes on from there. Without it, nothing is kept. `progress` is told the fraction done. Setting
    `cancel` raises `CancelledError`.

    A study runs in worker processes. They do not import the calling script, so it needs no
    `if __name__ == "__main__"`.

    >>> result = run_study("fleets", load_scenario(), quick=True, points=10, seeds=2, workers=1)
    >>> sorted(set(table(result, "trials")["fleet"]))
    ['mixed', 'outsourced', 'own']
    """
    require_one_of("name", str(name), get_args(StudyName))
    for option in overrides:
        require_one_of("run_study", option, _OVERRIDES)
    asked = {"quick": quick, "seeds": seeds, "days": days, "points": points}
    prices = {"sensor_price": sensor_price, "sensor_upkeep": sensor_upkeep}
    options = validate(StudyOptions, asked | prices)
    scenario = with_options(scenario, max_overflow=max_overflow, **overrides)
    report = share(progress, 0, 1)
    if out is not None:
        require_study_writable(name, Path(out))
    with ExitStack() as exits:
        folder = exits.enter_context(tempfile.TemporaryDirectory()) if out is None else out
        result = carry_out_study(
            name,
            scenario,
            options,
            runs_folder=Path(folder, "runs"),
            is_cache=out is None,
            executor=executor_for(workers, scheduler),
            progress=lambda runs: report(runs.done / runs.total),
            cancel=cancel,
        )
    if out is not None:
        save_study(result, Path(out))
    return result


@checks_arguments
def load_study(path: StrPath) -> StudyResult:
    """Read the `StudyResult` that a study left in its folder, as `NAME.study.json`.

    >>> load_study("interval.study.json").study
    'interval'
    """
    return load_result(path)


def carry_out_study(
    name: StudyName,
    scenario: Scenario,
    options: StudyOptions,
    *,
    runs_folder: Path,
    is_cache: bool = False,
    executor: Executor,
    progress: Callable[[StudyProgress], None],
    cancel: threading.Event | None = None,
) -> StudyResult:
    """Run a study, and tell its progress in counts of runs."""
    scenario = study.with_trucks_for(name, scenario)
    assumptions = list(assumed_inputs(scenario))
    if name == "sensors":
        if options.sensor_price is None or options.sensor_upkeep is None:
            assumptions.append(tr("What a sensor costs"))
        options = _with_sensor_prices(options, scenario.currency)
    return study.run_study(
        name,
        scenario,
        options,
        travel_for=travel_for,
        executor=executor,
        runs_folder=runs_folder,
        is_cache=is_cache,
        assumptions=assumptions,
        progress=progress,
        cancel=cancel,
    )


def require_study_writable(name: StudyName, folder: Path) -> None:
    """Raise now the `InputError` that `save_study` would raise after all the runs."""
    from ..reports.study.save import require_report_writable

    require_report_writable(name, folder)


def save_study(result: StudyResult, folder: Path) -> Path:
    """Write the result, its tables and its reports, and return the path of the one to read."""
    from ..reports.study.save import save_report

    return save_report(result, folder)


def repeat_on_seeds(
    scenarios: Sequence[Scenario],
    first_seed: int,
    count: int,
    progress: Progress | None = None,
    cancel: threading.Event | None = None,
) -> list[list[Outcome]]:
    """Run whole scenarios as a study runs its settings. Outcomes are by seed, then by scenario."""
    return repeat(scenarios, seeds_from(first_seed, count), travel_for, progress, cancel)


def executor_for(workers: int | None, scheduler: str | None) -> Executor:
    if scheduler is None:
        return LocalProcesses(workers)
    if workers is not None:
        raise InputError(
            f"{option_name('workers')}: a cluster has its own workers. "
            f"Drop it, or {option_name('scheduler')}."
        )
    return DaskCluster(scheduler)


def _with_sensor_prices(options: StudyOptions, currency: str) -> StudyOptions:
    """Assume the prices that are not given."""
    per_euro = setup_file("currencies").get(currency.upper(), 1)
    missing = [name for name in _SENSOR_EUR if getattr(options, name) is None]
    return options.replace(**{name: per_euro * _SENSOR_EUR[name] for name in missing})
