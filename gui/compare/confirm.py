"""Repeating a comparison on other seeds, to tell a saving from noise."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QObject, Signal

from ...api.studies import repeat_on_seeds
from ...core.model.scenario import Scenario
from ...core.studies.change import Change
from ...core.studies.runs import Outcome as Figures
from ..kit.tasks import Job, Task
from ..viewer.run import Outcome
from ..viewer.worker import load_kernels

SEEDS = 8
"""How many each click adds."""


class Confirmation(QObject):
    """What is known of some runs against the first: one seed, until fresh ones are simulated.

    The seed on show is then left out, as the planner may have chosen the settings to suit it.
    """

    changed = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.percent_done = 0
        self._task = Task(self)
        self._shown: Sequence[Outcome] = ()
        self._fresh: list[list[Figures]] = []
        """By seed, then by run."""
        self._task.running_changed.connect(self.changed)

    @property
    def is_running(self) -> bool:
        return self._task.is_running

    @property
    def seeds(self) -> int:
        """Count the fresh seeds that are done."""
        return len(self._fresh)

    @property
    def changes(self) -> list[Change]:
        """Return each run's change from the first."""
        by_seed = self._fresh or [[Figures.of(o.summary, o.scenario.days) for o in self._shown]]
        by_run = list(zip(*by_seed, strict=True))
        return [Change(figures, by_run[0]) for figures in by_run]

    @property
    def could_settle(self) -> bool:
        """Tell whether more seeds might change a verdict."""
        verdicts = {change.verdict for change in self.changes}
        return "noise" in verdicts if self._fresh else bool(verdicts - {"same"})

    def follow(self, outcomes: Sequence[Outcome]) -> None:
        """Turn to other runs. For the same ones, what is known is kept."""
        if list(map(id, outcomes)) != list(map(id, self._shown)):
            self._shown, self._fresh = outcomes, []
            self._task.cancel()
        self.changed.emit()

    def start_or_cancel(self) -> None:
        if self.is_running:
            self._task.cancel()
            return
        scenarios = [outcome.scenario for outcome in self._shown]
        first = max(scenario.seed for scenario in scenarios) + 1 + self.seeds
        self.percent_done = 0
        self._task.start(partial(_repeat, scenarios, first), self._take, progress=self._advance)

    def _advance(self, done: float) -> None:
        if round(100 * done) != self.percent_done:
            self.percent_done = round(100 * done)
            self.changed.emit()

    def _take(self, fresh: list[list[Figures]]) -> None:
        self._fresh += fresh
        self.changed.emit()

    def shut_down(self) -> None:
        self._task.cancel()


def _repeat(scenarios: Sequence[Scenario], first_seed: int, job: Job) -> list[list[Figures]]:
    for algorithm in {scenario.algorithm for scenario in scenarios}:
        load_kernels(algorithm, lambda step: job.report(0.0))
    return repeat_on_seeds(scenarios, first_seed, SEEDS, job.report, job.cancel)
