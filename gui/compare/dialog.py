"""Runs side by side: each figure with its difference from the first run, and the cost curves."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Literal, get_args

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QPushButton, QWidget

from ...core.model.choices import FleetName, choice_label
from ...core.model.operation import policies_for
from ...core.model.scenario import Scenario
from ...core.studies.change import Change
from ...core.text import tr
from ..kit.controls import side_button
from ..kit.messages import failure_text
from ..kit.tasks import Job, Task
from ..kit.theme import colours
from ..kit.widgets import TextRole, column, label, progress_bar, row, with_role
from ..panels.chart import Chart, Line
from ..viewer import words
from ..viewer.run import Outcome, Run
from ..viewer.viewer import Viewer
from ..viewer.worker import Step, simulate_day
from . import advice, sentence
from .confirm import Confirmation
from .table import ComparisonTable


class ComparisonDialog(QDialog):
    def __init__(self, parent: QWidget, title: str) -> None:
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(title)
        self.note, self.verdict = label(role="muted", wrap=True), label(role="heading", wrap=True)
        self.details = label(wrap=True)
        self.table, self.confirmation = ComparisonTable(), Confirmation(self)
        self.confirm_button = side_button("", self.confirmation.start_or_cancel)
        self.confirm_button.hide()
        self._outcomes: Mapping[str, Outcome] = {}
        self.chart = Chart(tr("Cost over time"), 160)
        self.chart.setMinimumWidth(260)
        self.buttons = row(
            self.confirm_button, None, close := side_button(tr("Close"), self.reject)
        )
        self._chart_name = label(role="heading")
        curves = column(self._chart_name, self.chart)
        body = row(self.table, curves, spacing=14)
        body.setStretch(0, 7)
        body.setStretch(1, 2)
        self.heading = column(
            label(title, "title"), self.note, self.verdict, self.details, spacing=3
        )
        self.setLayout(layout := column(self.heading, body, self.buttons, spacing=10, margin=14))
        layout.setStretch(1, 1)
        close.setFocus()
        self.confirmation.changed.connect(self._show_judgement)
        self.finished.connect(self.confirmation.shut_down)

    def show_outcomes(self, outcomes: Mapping[str, Outcome]) -> None:
        """Show runs by their names. The first is the one that the others are measured against."""
        runs = list(outcomes.values())
        self._outcomes = outcomes
        self.confirmation.follow(runs)
        minutes = [minute for run in runs for minute in run.curve[0][[0, -1]]]
        currency = runs[0].scenario.currency
        self._chart_name.setText(tr("Paid + penalties, {currency}", currency=currency))
        highest = max(run.total for run in runs)
        self.chart.frame((min(minutes), max(minutes)), (0, 1.05 * highest), runs[0].scenario)
        self.chart.set_cursor(-1)
        self.chart.show_lines(
            [
                Line(
                    *run.curve,
                    colours().truck(i - 1) if i else colours().muted,
                    "solid" if i else "dashed",
                    name,
                )
                for i, (name, run) in enumerate(outcomes.items())
            ]
        )

    def conclude(self, changes: Mapping[str, Change]) -> None:
        """Put the verdict into words."""
        raise NotImplementedError

    def _show_judgement(self) -> None:
        changes = self.confirmation.changes
        self.table.show_outcomes(self._outcomes, changes)
        advice.mirror(self.confirm_button, self.confirmation)
        self.conclude(dict(zip(self._outcomes, changes, strict=True)))


class BaselineComparison(ComparisonDialog):
    """Stays open while the user works, and follows each new run."""

    def __init__(self, parent: QWidget, viewer: Viewer) -> None:
        super().__init__(parent, tr("This run against the kept one"))
        self._viewer = viewer
        self.resize(760, 660)
        viewer.changed.connect(self._follow)
        self._follow()

    def _follow(self) -> None:
        baseline, run = self._viewer.baseline, self._viewer.finished_run
        if baseline is None:
            self.reject()
        elif run:
            outcomes = {tr("Kept run"): baseline, tr("This run"): run.outcome}
            lines = (f"{name}: {words.settings_line(o.scenario)}" for name, o in outcomes.items())
            self.note.setText("\n".join(lines))
            self.show_outcomes(outcomes)

    def conclude(self, changes: Mapping[str, Change]) -> None:
        _, change = changes.values()
        kept, run = self._outcomes.values()
        said = sentence.of_runs(run, kept)
        with_role(self.verdict, "bad" if said.is_alarm else "heading").setText(said.text)
        self.details.setText(advice.evidence(change, run.scenario.days))


class ChoiceComparison(ComparisonDialog):
    """Plays the scenario under every policy, or with every fleet."""

    def __init__(self, parent: QWidget, viewer: Viewer, field: Literal["policy", "fleet"]) -> None:
        titles = {"policy": tr("All policies"), "fleet": tr("All fleets")}
        super().__init__(parent, titles[field])
        self._viewer = viewer
        self._field = field
        self._task = Task(self)
        scenario, current = viewer.scenario, getattr(viewer.scenario, field)
        values = policies_for(scenario) if field == "policy" else get_args(FleetName)
        self._values = sorted(values, key=lambda value: value != current)
        self.outcomes: dict[str, Outcome] = {}
        self.use_buttons: dict[str, QPushButton] = {}
        self.note.setText(
            tr("Each gets the same waste, and its routes are planned with the same care.")
        )
        self._progress = progress_bar()
        self.heading.addWidget(self._progress)
        self.verdict.setText(tr("Simulating…"))
        self.resize(min(1340, 420 + 190 * len(self._values)), 660)
        self.finished.connect(self._task.cancel)
        if viewer.finished_run:
            self._take(viewer.finished_run.outcome)
        work = partial(_play_each, scenario, field, self._values[len(self.outcomes) :])
        self._task.start(work, progress=self._take, failed=self._fail)

    def _take(self, news: Outcome | Step) -> None:
        if isinstance(news, Step):
            self._progress.setValue(
                round(100 * (len(self.outcomes) + news.done) / len(self._values))
            )
            return
        value = getattr(news.scenario, self._field)
        self.outcomes[value] = news
        if value != self._values[0]:
            text = tr("Use {choice}", choice=choice_label(value))
            self.use_buttons[value] = side_button(text, partial(self._use, value, text))
            self.buttons.insertWidget(self.buttons.count() - 1, self.use_buttons[value])
        self.show_outcomes({choice_label(value): run for value, run in self.outcomes.items()})

    def conclude(self, changes: Mapping[str, Change]) -> None:
        if len(changes) < len(self._values):
            self.confirm_button.hide()
            return
        self._progress.hide()
        best = advice.best_choice(changes)
        self.verdict.setText(advice.standing(changes))
        first = next(iter(changes))
        if self.confirmation.seeds:
            said = sentence.of_repeats(changes[best], self._outcomes[best].scenario.days)
        else:
            said = sentence.of_runs(self._outcomes[best], self._outcomes[first])
        text = tr("{best} against {first}: {sentence}", best=best, first=first, sentence=said.text)
        role: TextRole = "bad" if said.is_alarm else ""
        with_role(self.details, role).setText("" if best == first else text)
        is_better = advice.is_advisable(changes[best]) and not said.is_alarm
        for value, use in self.use_buttons.items():
            is_advised = choice_label(value) == best and is_better
            with_role(use, "primary" if is_advised else "")

    def _fail(self, error: Exception) -> None:
        self._progress.hide()
        with_role(self.verdict, "bad").setText(failure_text(error))

    def _use(self, value: str, step: str) -> None:
        self._viewer.document.apply(self._viewer.scenario.replace(**{self._field: value}), step)
        self.accept()


def _play_each(scenario: Scenario, field: str, values: Sequence[str], job: Job) -> None:
    for value in values:
        log = simulate_day(scenario.replace(**{field: value}), job.report, job.cancel)
        job.report(Run(log).outcome)
