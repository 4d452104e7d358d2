"""What both import dialogs are: choices on the left, and on the right what comes of them."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QDialog, QFormLayout, QLabel, QPlainTextEdit, QTabWidget, QWidget

from ...api.choices import AmbiguousError
from ...api.previews import ImportPreview
from ...core.errors import InputError
from ...core.text import tr
from ...importing.tables.findings import by_reason
from ...importing.tables.table import Table, as_text
from ..editing.drops import DropTarget
from ..kit.controls import Footer, scroller, side_button
from ..kit.messages import failure_text
from ..kit.sheet import Sheet
from ..kit.tasks import Task
from ..kit.widgets import ElidedLabel, column, holding, row, with_role
from .source import SourceRows

_REASONS_IN_NOTES = 3


class ImportDialog(QDialog):
    """Reads the file again, off the UI thread, whenever a choice changes."""

    def __init__(
        self,
        parent: QWidget,
        open_table: Callable[[Path, str | None, str | None], Table],
    ) -> None:
        super().__init__(parent)
        self.outcome = ImportPreview({})
        self.path: Path | None = None
        self._open_table = open_table
        self._table: Table | None = None
        self._task = Task(self)
        self._file_name = ElidedLabel("heading")
        self._choose_button = side_button(tr("Choose a file…"), self._change_file)
        self._options: list[QWidget] = []
        self.options = QFormLayout()
        self.source = SourceRows(self.options)
        self.source.reopened.connect(self._open)
        self.source.remapped.connect(self.refresh)
        self.preview = column()
        self.notes = QPlainTextEdit(readOnly=True)
        self.skipped = Sheet()
        self.cells = Sheet()
        self.findings = QTabWidget()
        self.findings.addTab(self.notes, "")
        self.findings.addTab(self.skipped, "")
        self.findings.addTab(self.cells, tr("The file"))
        self.footer = Footer(self, tr("Import"))
        self._lay_out()
        self._show_findings(self.outcome)
        DropTarget(self).dropped.connect(lambda paths: self.load(*paths))

    @staticmethod
    def choose_file(parent: QWidget) -> Path | None:
        raise NotImplementedError

    def load(self, path: Path) -> None:
        self.path = path
        self._file_name.setText(path.name)
        self.source.forget()
        self._open()

    def refresh(self) -> None:
        """Read the table under the choices as they now stand."""
        table = self._table
        if table or not self.path:  # or else the file is still being opened, or cannot be
            read = self.reader(table)
            self.footer.show_busy(tr("Reading…"))
            self._task.start(
                lambda _: _with_digest(read()), self._show_outcome, failed=self._show_failure
            )

    def reader(self, table: Table | None) -> Callable[[], ImportPreview]:
        """Return the work to do, holding values only: it must not touch a widget."""
        raise NotImplementedError

    def show_table(self, table: Table) -> None:
        """Offer what depends on a newly opened table."""

    def show_preview(self, outcome: ImportPreview) -> str:
        """Show `outcome`, and return what the user has still to answer, if anything."""
        raise NotImplementedError

    def add_option(self, title: str, control: QWidget) -> None:
        """Add a row above the columns, which Tab then reaches before them."""
        self.options.insertRow(len(self._options), title, control)
        self.setTabOrder([self._choose_button, *self._options][-1], control)
        self._options.append(control)

    def mark_open_question(self, control: QWidget, *, is_open: bool) -> None:
        """Point out the one of the `options` that the fault in the footer asks for."""
        if isinstance(title := self.options.labelForField(control), QLabel):
            with_role(title, "bad" if is_open else "")
        if is_open:
            control.setFocus()

    def accept(self) -> None:
        self.footer.ok_button.setFocus()  # a box hands over what was typed when it loses the focus
        if self.footer.ok_button.isEnabled():
            super().accept()

    def done(self, result: int) -> None:
        self._task.cancel()
        super().done(result)

    def _lay_out(self) -> None:
        file = row(self._file_name, self._choose_button)
        file.setStretch(0, 1)
        choices = scroller()
        choices.setWidget(holding(column(file, self.options, None, margin=4)))
        choices.setFixedWidth(400)
        results = column()
        results.addLayout(self.preview, 5)
        results.addWidget(self.findings, 3)
        body = row(choices, results, spacing=12)
        self.setLayout(column(body, self.footer, spacing=10, margin=12))
        self.resize(1140, 670)

    def _change_file(self) -> None:
        if path := self.choose_file(self):
            self.load(path)

    def _open(self) -> None:
        assert self.path is not None
        self._table = None
        self.footer.show_busy(tr("Reading…"))
        work = partial(self._open_table, self.path, self.source.sheet, self.source.encoding)
        self._task.start(lambda _: work(), self._opened, failed=self._show_failure)

    def _opened(self, table: Table) -> None:
        self._table = table
        self.cells.show_rows(
            [tr("Row"), *table.headers],
            len(table.rows),
            lambda i, j: as_text(table.rows[i][j - 1]) if j else str(table.row_numbers[i]),
        )
        self.show_table(table)
        self.refresh()

    def _show_failure(self, error: Exception) -> None:
        self._show_outcome(ImportPreview({}, fault=InputError(failure_text(error))))

    def _show_outcome(self, outcome: ImportPreview) -> None:
        self.outcome = outcome
        if self._table:
            if outcome.fault and not isinstance(outcome.fault, AmbiguousError):
                self.source.show_unused.setChecked(True)
            self.source.show_table(self._table, outcome.columns, outcome.roles)
        self._show_findings(outcome)
        question = self.show_preview(outcome)
        if outcome.fault:
            self.footer.show_fault(self._in_words(str(outcome.fault)))
        elif question:
            self.footer.show_fault(question)
        else:
            self.footer.show_ready(outcome.summary)

    def _show_findings(self, outcome: ImportPreview) -> None:
        notes, skipped = outcome.notes, outcome.skipped
        self.notes.setPlainText("\n".join(f"• {self._in_words(note)}" for note in notes))
        self.skipped.show_rows(
            [tr("Row"), tr("Why it was skipped")],
            len(skipped),
            lambda i, j: str(skipped[i][j]),
        )
        self.findings.setTabText(0, tr("Notes ({count:,})", count=len(notes)))
        skipped_tab = self.findings.indexOf(self.skipped)
        self.findings.setTabText(skipped_tab, tr("Skipped rows ({count:,})", count=len(skipped)))
        if outcome.fault and self._table:
            self.findings.setCurrentWidget(self.cells)  # what one needs to choose the columns
        elif outcome.scenario and self.findings.currentWidget() in (self.cells, self.skipped):
            self.findings.setCurrentWidget(self.notes)

    def _in_words(self, message: str) -> str:
        """Leave out the folder of the file."""
        return message.replace(str(self.path), self.path.name) if self.path else message


def _with_digest(outcome: ImportPreview) -> ImportPreview:
    """Put the reasons for skipping rows at the head of the notes, where they are seen first."""
    reasons = by_reason(outcome.skipped, _REASONS_IN_NOTES)
    digest = [tr("Skipped. {reason}", reason=reason) for reason in reasons]
    return outcome._replace(notes=[*digest, *outcome.notes])
