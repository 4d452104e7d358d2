"""`wastehawk study`: repeat a scenario under several settings and seeds, and report on it."""

import signal
from collections.abc import Callable
from pathlib import Path
from types import FrameType
from typing import TYPE_CHECKING, Annotated

import typer

from ..api.choices import StudyName, StudyOptions
from ..core.model.scenario import Scenario
from ..core.model.schema import validate
from .console import COMPILING, handling_interrupts, progress_bar, say

if TYPE_CHECKING:
    from ..api.studies import StudyProgress, StudyResult

INTERRUPTED = 130


def study_command(
    scenario: Scenario,
    name: Annotated[StudyName, typer.Argument(help="The study to run.")],
    out: Annotated[
        Path,
        typer.Option(metavar="DIR", help="The folder for the report, the tables and the runs."),
    ],
    quick: Annotated[
        bool,
        typer.Option(
            "--quick", help="Take a first look, with fewer settings and days, and less search."
        ),
    ] = False,
    seeds: Annotated[
        int | None,
        typer.Option(
            metavar="N",
            help="The runs of each setting, 2 to 200, with seeds counted on from --seed.",
        ),
    ] = None,
    days: Annotated[
        int | None,
        typer.Option(
            metavar="N",
            help="The days to simulate and report, after the warm-up. By default it is 2 days, "
            "a week if the trucks work shifts, or the whole cycle if there are rounds.",
        ),
    ] = None,
    points: Annotated[
        int | None,
        typer.Option(
            metavar="N",
            help="The number of sites. For a study of several sizes, it is the largest.",
        ),
    ] = None,
    sensor_price: Annotated[
        float | None,
        typer.Option(
            metavar="MONEY", help="For the study `sensors`: what a sensor costs to buy and fit."
        ),
    ] = None,
    sensor_upkeep: Annotated[
        float | None,
        typer.Option(
            metavar="MONEY", help="For the study `sensors`: what a sensor costs to run for a year."
        ),
    ] = None,
    workers: Annotated[
        int | None,
        typer.Option(
            metavar="N",
            help="The processes to run on this computer. By default, one for each core.",
        ),
    ] = None,
    scheduler: Annotated[
        str | None,
        typer.Option(
            metavar="ADDRESS", help="Run on the Dask cluster whose scheduler has this address."
        ),
    ] = None,
) -> None:
    """Compare settings over several seeds. Run it again to resume after an interruption.
    \f
    ```sh
    wastehawk study recommend city.json --out results
    wastehawk study thresholds --out results --quick
    ```

    [Studies](docs/reference/studies.md) says what each one varies, and how to read its report.
    """
    from ..api.studies import carry_out_study, executor_for, require_study_writable

    sizes = {"quick": quick, "seeds": seeds, "days": days, "points": points}
    prices = {"sensor_price": sensor_price, "sensor_upkeep": sensor_upkeep}
    asked = validate(StudyOptions, sizes | prices)
    executor = executor_for(workers, scheduler)
    require_study_writable(name, out)
    try:
        with (
            progress_bar("Running") as show,
            handling_interrupts((reporter := _Reporter(show)).interrupt),
        ):
            result = carry_out_study(
                name,
                scenario,
                asked,
                runs_folder=out / "runs",
                executor=executor,
                progress=reporter.report,
            )
    except KeyboardInterrupt:
        say("Interrupted. The finished runs are kept: the same command goes on from here.")
        raise typer.Exit(INTERRUPTED) from None
    reporter.sum_up()
    _report(result, out)


class _Reporter:
    def __init__(self, show: Callable[[float], None]) -> None:
        self._show = show
        self._last: StudyProgress | None = None
        self._end_at_once = signal.getsignal(signal.SIGINT)

    def interrupt(self, number: int, frame: FrameType | None) -> None:
        """Let the workers be stopped in order. Before they start, a kernel may be running here."""
        has_workers = self._last and not (self._last.compiling or self._last.planning)
        if callable(self._end_at_once) and not has_workers:
            self._end_at_once(number, frame)
        raise KeyboardInterrupt

    def report(self, progress: "StudyProgress") -> None:
        if progress.compiling and not (self._last and self._last.compiling):
            say(COMPILING)
        if progress.planning and not (self._last and self._last.planning):
            say("Planning the rounds.")
        self._show(progress.done / progress.total)
        self._last = progress

    def sum_up(self) -> None:
        if last := self._last:
            say(f"{last.done:,} runs: {last.done - last.reused:,} made, {last.reused:,} reused.")


def _report(result: "StudyResult", folder: Path) -> None:
    from ..api.studies import save_study
    from ..reports.study.text import report_text

    try:
        page = save_study(result, folder)
    finally:  # a file that cannot be written must not cost the findings
        print(report_text(result))
    say(f"Wrote {page}, with its tables beside it.")
