"""Choosing what to export: which document, of which trucks, over which time."""

import math
import re
from dataclasses import asdict
from functools import partial
from pathlib import Path

from PySide6.QtCore import QTime, Signal
from PySide6.QtWidgets import QCheckBox, QDialog, QTimeEdit, QWidget

from ...api.exports import FORMATS, export
from ...core.errors import InputError
from ...core.log import dates
from ...core.log.excerpt import Excerpt, Selection
from ...core.text import MINUTES_A_DAY, tr, translatable
from ..kit.controls import Choice
from ..kit.form import Form
from ..kit.messages import failure_text
from ..kit.questions import file_to_save
from ..kit.tasks import Job, Task
from ..kit.widgets import row
from ..viewer import words
from ..viewer.run import Run

_OF_ROUNDS = "sites", "rounds"
_FILE_KINDS = {
    ".html": translatable("Web page that replays the day (HTML)"),
    ".png": translatable("Picture (PNG)"),
    ".pdf": translatable("For printing (PDF)"),
    ".xlsx": translatable("Excel workbook (XLSX)"),
    ".csv": translatable("Plain table (CSV)"),
    ".geojson": "GeoJSON",
    ".gpkg": "GeoPackage",
    ".gpx": "GPX",
}
_PHONE_KINDS = {
    ".html": translatable("One shift's page (HTML)"),
    ".zip": translatable("A page for each shift (ZIP)"),
}


class MomentEdit(QWidget):
    """A time of day, with the day if the run has several."""

    def __init__(self, run: Run, minute: float) -> None:
        super().__init__()
        self._log, self._has_days = run.log, dates.has_several_days(run.scenario)
        days = range(dates.day_index(run.log.end_min + 1) + 1)
        names = {day: dates.day_name(run.scenario, day) for day in days}
        self.day = Choice(names, dates.day_index(minute))
        self.time = QTimeEdit(QTime(*divmod(int(minute) % MINUTES_A_DAY, 60)))
        self.time.setDisplayFormat("HH:mm")
        self.setLayout(row(self.day, self.time))
        self.day.setVisible(self._has_days)

    @property
    def minute(self) -> float:
        of_day = self.time.time().msecsSinceStartOfDay() / 60_000
        if self._has_days:
            return int(self.day.value) * MINUTES_A_DAY + of_day
        after_midnight = of_day < self._log.start_min and self._log.end_min > MINUTES_A_DAY - 1
        return of_day + MINUTES_A_DAY * after_midnight


class ExportForm(Form):
    exported = Signal(Path, list)
    """The file, and what the user should know about it."""

    def __init__(self, parent: QWidget, run: Run, truck: int | None, minute: float) -> None:
        """It starts on the selected `truck`, and its time range on the day that holds `minute`."""
        super().__init__(parent, tr("Export"), words.settings_line(run.scenario), tr("Export…"))
        self._run = run
        self._task = Task(self)
        log = run.log
        offered = (f for f in FORMATS if run.scenario.schedule or f.what not in _OF_ROUNDS)
        self.what = Choice({each.what: tr(each.label) for each in offered})
        self.suffix = Choice({})
        trucks: dict[str | None, str] = {None: tr("All trucks")}
        trucks |= {
            t.id: t.name for t, tours in zip(log.trucks, run.replay.tours, strict=True) if tours
        }
        self.truck = Choice(trucks, None if truck is None else log.trucks[truck].id)
        self.ranged = QCheckBox(tr("Only a time range"))
        start_min, end_min = run.working_day(max(minute, log.counted_from_min))
        self.start = MomentEdit(run, max(start_min, log.start_min))
        self.end = MomentEdit(run, math.ceil(min(end_min, log.end_min)))
        self.add_row(tr("What"), self.what)
        self.add_row(tr("Format"), self.suffix)
        self.add_row(tr("Trucks"), self.truck)
        self.fields.addRow("", self.ranged)
        self.add_row(tr("From"), self.start)
        self.add_row(tr("To"), self.end)
        for moment in (self.start, self.end):
            moment.setEnabled(False)
            self.ranged.toggled.connect(moment.setEnabled)
        self.what.chosen.connect(self._offer_suffixes)
        self.finished.connect(self._task.cancel)
        self._offer_suffixes()

    @property
    def selection(self) -> Selection:
        times = (self.start.minute, self.end.minute) if self.ranged.isChecked() else ()
        return Selection(self.truck.value, *times)

    def accept(self) -> None:
        try:
            Excerpt(self._run.log, self.selection)  # refuse an empty range before asking for a name
        except InputError as error:
            self._fail(error)
            return
        parts = self._run.scenario.name or "wastehawk", self.what.value, self.truck.value or ""
        stem = re.sub(r"\W+", "-", " ".join(parts)).strip("-").lower()[-80:]
        suggestion = Path(stem + self.suffix.value)
        if path := file_to_save(self, suggestion, tr("Export"), self.suffix.value[1:].upper()):
            self.write(path)

    def write(self, path: Path) -> None:
        log = self._run.log
        what = self.what.value
        selection = self.selection

        def work(job: Job) -> list[str]:
            return export(
                log, path, what, **asdict(selection), progress=job.report, cancel=job.cancel
            )

        self._show_progress(0.0)
        self._task.start(
            work, partial(self._finish, path), progress=self._show_progress, failed=self._fail
        )

    def _offer_suffixes(self) -> None:
        suffixes = next(row.suffixes for row in FORMATS if row.what == self.what.value)
        if is_cycle := self.what.value in _OF_ROUNDS:
            self.ranged.setChecked(False)
        self.ranged.setEnabled(not is_cycle)
        kinds = _FILE_KINDS | (_PHONE_KINDS if self.what.value == "phone" else {})
        self.suffix.offer({suffix: tr(kinds.get(suffix, suffix)) for suffix in suffixes})

    def _show_progress(self, done: float) -> None:
        self.footer.show_busy(tr("Writing… {done:.0%}", done=done))

    def _finish(self, path: Path, notes: list[str]) -> None:
        self.exported.emit(path, notes)
        QDialog.accept(self)

    def _fail(self, error: Exception) -> None:
        self.show_fault(failure_text(error))
