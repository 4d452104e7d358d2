"""The Studies view as a whole."""

from collections.abc import Callable
from itertools import count
from pathlib import Path

from platformdirs import user_cache_path
from PySide6.QtCore import Qt, QUrl, Signal
from PySide6.QtGui import QDesktopServices
from PySide6.QtWidgets import QProgressBar, QStackedWidget, QWidget

from ...api.choices import StudyName
from ...api.studies import (
    STUDIES,
    StudyProgress,
    StudyResult,
    carry_out_study,
    load_study,
    save_study,
)
from ...core.errors import InputError
from ...core.model.choices import traits_of
from ...core.model.operation import policies_for
from ...core.model.scenario import Scenario
from ...core.studies.compare import Row
from ...core.text import tr
from ...reports.study.labels import setting_label
from ...reports.study.save import RESULT_SUFFIX
from ..kit.messages import show_failure
from ..kit.questions import choose_folder, file_to_read
from ..kit.tasks import Job, Task
from ..kit.widgets import button, column, holding, label, row
from .form import StudyForm
from .results import ResultsPanel

_SIDE_WIDTH = 220


class StudiesView(QWidget):
    applied = Signal(object, str)
    """The current scenario with a result's setting, and a name for that change."""

    def __init__(self, current: Callable[[], Scenario], parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._current = current
        self._results: dict[StudyName, StudyResult] = {}
        self._study, self._files = Task(self), Task(self)
        self.form, self.results = StudyForm(), ResultsPanel()
        self.run_button = button("", self._run_or_cancel, "primary")
        self.progress = QProgressBar(textVisible=False)
        self.status = label(role="muted", wrap=True)
        self.save_button = button(tr("Save report…"), self._ask_where_to_save)
        self._question, self._badge = label(role="title", wrap=True), label(role="muted")
        self._pages = QStackedWidget()
        self._lay_out()
        self.form.study_changed.connect(self._refresh)
        self.results.chosen.connect(self._apply)
        self._study.running_changed.connect(self._show_running)
        self._show_running(False)
        self._refresh()

    @property
    def is_running(self) -> bool:
        return self._study.is_running

    def run(self, study: StudyName) -> None:
        """Turn to a study, and start it unless another is running."""
        self.form.choose(study)
        if not self.is_running:
            self._run_or_cancel()

    def open_result(self, path: Path) -> None:
        self._files.start(lambda job: load_study(path), self._take)

    def save_into(self, parent: Path) -> None:
        """Write the report into a new folder in `parent`, and open it."""
        result = self._results[self.form.study]
        self._files.start(lambda job: _save_apart(result, parent), self._saved)

    def _lay_out(self) -> None:
        hint = tr(
            "A study simulates this scenario many times, with other settings and random waste, and "
            "tells which differences are real. That may take minutes. It goes on in the "
            "background, even with this window closed."
        )
        empty = label(hint, "muted", wrap=True)
        empty.setAlignment(Qt.AlignmentFlag.AlignTop)
        self._pages.addWidget(empty)
        self._pages.addWidget(self.results)
        opening = button(tr("Open result…"), self._ask_what_to_open)
        controls = self.form, self.run_button, self.progress, self.status
        side = holding(column(*controls, None, self.save_button, opening, spacing=8))
        side.setFixedWidth(_SIDE_WIDTH)
        heading = row(self._question, self._badge)
        heading.setStretch(0, 1)
        main = column(heading, self._pages)
        main.setStretch(1, 1)
        self.setLayout(row(side, main, spacing=16, margin=12))

    def _run_or_cancel(self) -> None:
        if self.is_running:
            self._study.cancel()
            self.status.setText(tr("Cancelled. Run it again to go on from here."))
            return
        name, scenario = self.form.study, self._current()
        options, executor = self.form.options(), self.form.executor()

        def work(job: Job) -> StudyResult:
            return carry_out_study(
                name,
                scenario,
                options,
                executor=executor,
                runs_folder=user_cache_path("wastehawk") / "studies",
                is_cache=True,
                progress=job.report,
                cancel=job.cancel,
            )

        self._study.start(work, self._take, progress=lambda done: self._show_progress(name, done))

    def _show_running(self, running: bool) -> None:
        self.run_button.setText(tr("Cancel") if running else tr("Run"))
        self.progress.setRange(0, 0)
        self.progress.setVisible(running)
        self.status.setText(tr("Starting…") if running else "")

    def _show_progress(self, name: StudyName, progress: StudyProgress) -> None:
        # A first run may take minutes, and an empty bar would seem stuck.
        is_busy = progress.compiling or progress.planning or not progress.done
        self.progress.setRange(0, 0 if is_busy else progress.total)
        self.progress.setValue(progress.done)
        if progress.compiling:
            self.status.setText(
                tr("Preparing the route planner for this computer. This happens once.")
            )
        elif progress.planning:
            self.status.setText(tr("Planning the rounds…"))
        else:
            counted = tr("{study}: {done:,} of {total:,} runs")
            self.status.setText(counted.format(study=tr(STUDIES[name].title), **progress._asdict()))

    def _take(self, result: StudyResult) -> None:
        self._results[result.study] = result
        if self.form.study == result.study:
            self._refresh()
        else:
            self.form.choose(result.study)

    def _refresh(self) -> None:
        result = self._results.get(self.form.study)
        self._question.setText(tr(STUDIES[self.form.study].question))
        self._badge.setText(tr("Quick look") if result and result.quick else "")
        self._pages.setCurrentIndex(1 if result else 0)
        self.save_button.setEnabled(result is not None)
        if result:
            self.results.show_result(result)

    def _apply(self, chosen: Row) -> None:
        result = self._results[self.form.study]
        try:
            scenario = chosen.setting.applied_to(self._current(), STUDIES[result.study].parameters)
        except InputError as error:  # the study was of a scenario with other streams
            show_failure(self, error)
            return
        name = setting_label(result, chosen.setting)
        if traits_of(scenario.policy).follows_log and "recorded" not in policies_for(scenario):
            self.status.setText(tr("Not applied: this scenario does not replay its log."))
            return
        self.status.setText(tr("Applied: {setting}", setting=name))
        self.applied.emit(scenario, tr("Apply {setting}", setting=name))

    def _ask_what_to_open(self) -> None:
        if path := file_to_read(self, tr("Open result"), tr("Study results"), [RESULT_SUFFIX]):
            self.open_result(path)

    def _ask_where_to_save(self) -> None:
        if folder := choose_folder(self, tr("Save report")):
            self.save_into(folder)

    def _saved(self, page: Path) -> None:
        self.status.setText(tr("Saved in the folder {folder}.", folder=page.parent.name))
        QDesktopServices.openUrl(QUrl.fromLocalFile(page))


def _save_apart(result: StudyResult, parent: Path) -> Path:
    """Use a folder that is not there yet, so that no file of the user's is replaced."""
    folders = (parent / f"study-{result.study}{f'-{n}' if n > 1 else ''}" for n in count(1))
    return save_study(result, next(folder for folder in folders if not folder.exists()))
