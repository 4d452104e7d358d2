"""`wastehawk study`: repeat a scenario under several settings and seeds, and report on it."""

import signal
from collections.abc import Callable
from pathlib import Path
from types import FrameType
from typing import TYPE_CHECKING, Annotated

import typer

from ..core.errors import InputError
from ..core.model.scenario import Scenario
from ..core.model.schema import validate
from ..core.studies.options import StudyName, StudyOptions
from .console import COMPILING, handling_interrupts, progress_bar, say

if TYPE_CHECKING:
    from ..core.studies.executors.executor import Executor
    from ..core.studies.result import StudyResult
    from ..core.studies.runner import Progress

INTERRUPTED = 130


def study_command(
    scenario: Scenario,
    name: Annotated[StudyName, typer.Argument(help="The study.")],
    out: Annotated[
        Path, typer.Option(metavar="DIR", help="Folder for the report, the tables and the runs.")
    ],
    quick: Annotated[
        bool, typer.Option("--quick", help="Fewer settings and days, and less search.")
    ] = False,
    seeds: Annotated[
        int | None, typer.Option(metavar="N", help="Runs of each setting, from --seed on.")
    ] = None,
    days: Annotated[int | None, typer.Option(metavar="N", help="Days that count.")] = None,
    points: Annotated[
        int | None, typer.Option(metavar="N", help="Number of points; of several, the largest.")
    ] = None,
    workers: Annotated[
        int | None, typer.Option(metavar="N", help="Local processes; one a core by default.")
    ] = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Run on the Dask cluster there.")
    ] = None,
) -> None:
    """Compare settings over several seeds. Run it again to resume after an interruption."""
    from ..core.studies.study import run_study
    from ..importing.setup.assumed import assumed_inputs
    from ..maps.travel import travel_for

    asked = validate(StudyOptions, {"quick": quick, "seeds": seeds, "days": days, "points": points})
    executor = _executor(workers, scheduler)
    try:
        with (
            progress_bar("Running") as show,
            handling_interrupts((reporter := _Reporter(show)).interrupt),
        ):
            result = run_study(
                name,
                scenario,
                asked,
                travel_for=travel_for,
                executor=executor,
                runs_folder=out / "runs",
                assumptions=assumed_inputs(scenario),
                progress=reporter.report,
            )
    except KeyboardInterrupt:
        say("Interrupted. The finished runs are kept: the same command goes on from here.")
        raise typer.Exit(INTERRUPTED) from None
    reporter.sum_up()
    _report(result, out)


def _executor(workers: int | None, scheduler: str | None) -> "Executor":
    from ..core.studies.executors.cluster import DaskCluster
    from ..core.studies.executors.local import LocalProcesses

    if scheduler is None:
        return LocalProcesses(workers)
    if workers is not None:
        raise InputError("--workers: a cluster has its own workers. Drop it, or --scheduler.")
    return DaskCluster(scheduler)


class _Reporter:
    def __init__(self, show: Callable[[float], None]) -> None:
        self._show = show
        self._last: Progress | None = None
        self._end_at_once = signal.getsignal(signal.SIGINT)

    def interrupt(self, number: int, frame: FrameType | None) -> None:
        """Let the workers be stopped in order. Before they start, a kernel may be running here."""
        has_workers = self._last and not (self._last.compiling or self._last.planning)
        if callable(self._end_at_once) and not has_workers:
            self._end_at_once(number, frame)
        raise KeyboardInterrupt

    def report(self, progress: "Progress") -> None:
        if progress.compiling and not (self._last and self._last.compiling):
            say(COMPILING)
        if progress.planning:
            say("Planning the rounds.")
        self._show(progress.done / progress.total)
        self._last = progress

    def sum_up(self) -> None:
        if last := self._last:
            say(f"{last.done:,} runs: {last.done - last.reused:,} made, {last.reused:,} reused.")


def _report(result: "StudyResult", folder: Path) -> None:
    from ..reports.study.save import save_report
    from ..reports.study.text import report_text

    page = save_report(result, folder)
    print(report_text(result))
    say(f"Wrote {page}, with its tables beside it.")
