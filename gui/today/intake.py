"""Adding files of levels, weights or marks to the journal, and saying what became of their rows."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from ...api.choices import AmbiguousError
from ...api.journal import JournalResult, add_to_journal
from ...api.previews import LOG_SUFFIXES
from ...core.model.sensors import MAX_FILL
from ...core.text import tr
from ..editing.settings.boxes import NumberBox
from ..importing.readings import answers_to
from ..kit.controls import Choice
from ..kit.form import Form, Report
from ..kit.notices import Notices
from ..kit.questions import files_to_read
from ..kit.sheet import Sheet
from . import words
from .desk import Desk

TOPIC = "intake"


class FileIntake(QObject):
    def __init__(self, desk: Desk, notices: Notices, window: QWidget) -> None:
        super().__init__(window)
        self._desk = desk
        self._notices = notices
        self._window = window

    def choose(self) -> list[Path]:
        return files_to_read(self._window, tr("Add levels or marks"), tr("Tables"), LOG_SUFFIXES)

    def add(self, paths: Sequence[Path]) -> None:
        """Add each file by itself, so that one which cannot be read holds up no other."""
        if results := list(filter(None, map(self._add_one, paths))):
            self._report(_sum_of(results))

    def _add_one(self, path: Path) -> JournalResult | None:
        desk = self._desk
        answers: dict[str, Any] = {}

        def work(journal: Path) -> JournalResult | AmbiguousError:
            try:
                return add_to_journal(scenario, journal, path, at=now, **answers)
            except AmbiguousError as doubt:
                return doubt

        scenario, now = desk.scenario, desk.now
        while isinstance(outcome := desk.tell(tr("Reading…"), work), AmbiguousError):
            if not DoubtForm(self._window, outcome, answers).exec():
                return None
        if outcome:
            outcome.warnings = [note.replace(str(path), path.name) for note in outcome.warnings]
        return outcome

    def _report(self, result: JournalResult) -> None:
        desk = self._desk
        lines = [tr("Added to the journal: {count:,}.", count=result.added)]
        if result.known:
            lines.append(tr("Known already: {count:,}.", count=result.known))
        if result.skipped:
            lines.append(tr("Rows skipped: {count:,}.", count=len(result.skipped)))
        remedies: dict[str, Callable[[], object]] = {}
        newest = result.newest
        if newest and not desk.live and (newest > desk.now or newest.date() < desk.now.date()):
            lines.append(tr("The newest row is of {time}.", time=words.day_and_time(newest)))
            remedies[tr("Plan for that time")] = partial(
                self._close, partial(desk.set_time, newest)
            )
        if result.skipped or result.warnings:
            remedies[tr("Details")] = partial(self._show_details, result)
        if len(result.warnings) > result.usual_note_count:
            lines.append(tr("Notes to read: {count:,}.", count=len(result.warnings)))
        self._notices.withdraw(TOPIC)
        if len(lines) > 1:
            remedies[tr("Dismiss")] = partial(self._notices.withdraw, TOPIC)
            self._notices.post(TOPIC, " ".join(lines), remedies, alert=bool(result.skipped))
        else:
            self._notices.say(lines[0], remedies)

    def _close(self, then: Callable[[], None]) -> None:
        self._notices.withdraw(TOPIC)
        then()

    def _show_details(self, result: JournalResult) -> None:
        report = Report(self._window, tr("What was added"), "\n".join(result.warnings))
        if result.skipped:
            rows = [(Path(file).name, str(number), why) for file, number, why in result.skipped]
            sheet = Sheet()
            sheet.show_table((tr("File"), tr("Row"), tr("Why it was skipped")), rows)
            report.body.addWidget(sheet, 1)
        report.open()


def _sum_of(results: Sequence[JournalResult]) -> JournalResult:
    return JournalResult(
        added=sum(each.added for each in results),
        known=sum(each.known for each in results),
        newest=max((each.newest for each in results if each.newest), default=None),
        skipped=[row for each in results for row in each.skipped],
        warnings=[note for each in results for note in each.warnings],
        usual_note_count=sum(each.usual_note_count for each in results),
    )


class DoubtForm(Form):
    """Asks how to read a file that can be read in two ways. The answer goes into `answers`."""

    def __init__(self, parent: QWidget, doubt: AmbiguousError, answers: dict[str, Any]) -> None:
        super().__init__(parent, tr("How is the file to be read?"), str(doubt), tr("Add"))
        self._question = doubt.choice
        self._answers = answers
        self.choice = Choice(answers_to(doubt.choice))
        self.full = NumberBox(0.001, 1e9)
        self.meanings = {word: NumberBox(0, 100 * MAX_FILL, decimals=0) for word in doubt.words}
        for word, box in self.meanings.items():
            self.add_row(tr("{word} means, in %", word=word[:30]), box)
        if not self.meanings:
            self.add_row(tr("Read it as"), self.choice)
            self.add_row(tr("Reading when full (distance: when empty)"), self.full)
            self.choice.chosen.connect(self._offer_scale)
            self._offer_scale()

    def act(self) -> None:
        if self.meanings:
            self._answers["scale"] = {word: box.value() for word, box in self.meanings.items()}
        elif self.choice.value == "full":
            self._answers["scale"] = self.full.value()
        else:
            self._answers[self._question] = self.choice.value

    def _offer_scale(self) -> None:
        self.fields.setRowVisible(self.full, self.choice.value == "full")
