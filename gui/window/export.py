"""Choosing what to export: which document, of which trucks, over which time."""

import math
import re
from dataclasses import asdict
from datetime import date
from functools import partial
from pathlib import Path

from PySide6.QtCore import QDate, QTime, QUrl, Signal
from PySide6.QtGui import QDesktopServices
from PySide6.QtWidgets import QCheckBox, QDateEdit, QDialog, QTimeEdit, QWidget

from ...api.exports import FORMATS, Format, export
from ...api.papers import needs_run, takes_dates, usual_dates
from ...api.rounds import has_rounds
from ...core.errors import InputError
from ...core.log import dates
from ...core.log.excerpt import Excerpt, Selection
from ...core.model.scenario import Scenario, load_scenario
from ...core.model.sites import lists_rounds
from ...core.text import MINUTES_A_DAY, tr, translatable
from ..kit.controls import Choice
from ..kit.form import Form
from ..kit.messages import failure_text
from ..kit.notices import Notices, Remedies
from ..kit.questions import file_to_read, file_to_save
from ..kit.tasks import Job, Task
from ..kit.widgets import fit_height, row
from ..viewer import words
from ..viewer.run import Run

FROM_A_FILE = object()
"""The choice of an earlier plan for which a file is asked."""
_FILE_KINDS = {
    ".html": translatable("Web page that replays the day (HTML)"),
    ".png": translatable("Picture (PNG)"),
    ".pdf": translatable("For printing (PDF)"),
    ".xlsx": translatable("Excel workbook (XLSX)"),
    ".csv": translatable("Plain table (CSV)"),
    ".ics": translatable("One calendar of all sites (ICS)"),
    ".geojson": "GeoJSON",
    ".gpkg": "GeoPackage",
    ".gpx": "GPX",
}
_OWN_KINDS = {
    ("phone", ".html"): translatable("One shift's page (HTML)"),
    ("phone", ".zip"): translatable("A page for each shift (ZIP)"),
    ("sheets", ".zip"): translatable("A PDF file for each shift (ZIP)"),
    ("calendar", ".zip"): translatable("A calendar for each site (ICS files in a ZIP)"),
}


def file_kinds(chosen: Format) -> dict[str, str]:
    """Name the kinds of file that an export can be, by their suffixes."""
    return {s: tr(_OWN_KINDS.get((chosen.what, s)) or _FILE_KINDS[s]) for s in chosen.suffixes}


def file_name(*parts: str, suffix: str) -> Path:
    return Path(re.sub(r"\W+", "-", " ".join(parts)).strip("-").lower()[-80:] + suffix)


def offer_to_open(notices: Notices, path: Path, notes: list[str]) -> None:
    show = partial(QDesktopServices.openUrl, QUrl.fromLocalFile(path))
    text = tr("Exported {file}", file=path.name)
    if notes:  # they stay until they are read
        remedies: Remedies = {tr("Open"): show, tr("Dismiss"): partial(notices.withdraw, "export")}
        notices.post("export", "\n".join([text, *notes]), remedies, alert=True)
    else:
        notices.say(text, {tr("Open"): show})


def _earlier_plans(scenario: Scenario) -> dict[object, str]:
    """Return what the rounds can be compared with. An alternative's key is its name."""
    plans: dict[object, str] = {name: name for name in scenario.alternatives or ()}
    if lists_rounds(scenario.points):
        plans[None] = tr("The register's days")
    return plans | {FROM_A_FILE: tr("The rounds of another scenario…")}


class DateEdit(QDateEdit):
    def __init__(self) -> None:
        super().__init__()
        self.setCalendarPopup(True)
        self.setDisplayFormat("yyyy-MM-dd")

    @property
    def value(self) -> date:
        return date(self.date().year(), self.date().month(), self.date().day())

    def show_date(self, on: date) -> None:
        self.setDate(QDate(on.year, on.month, on.day))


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
        scenario = run.scenario
        offered = (f for f in FORMATS if has_rounds(scenario) or needs_run(scenario, f.subject))
        self.what = Choice({each.what: tr(each.label) for each in offered})
        self.suffix = Choice({})
        trucks: dict[str | None, str] = {None: tr("All trucks")}
        on_rounds = {r.truck for r in scenario.schedule.rounds} if scenario.schedule else set()
        for each, tours in zip(log.trucks, run.replay.tours, strict=True):
            if tours or each.id in on_rounds:
                trucks[each.id] = each.name
        self.truck = Choice(trucks, None if truck is None else log.trucks[truck].id)
        self.ranged = QCheckBox(tr("Only a time range"))
        start_min, end_min = run.working_day(max(minute, log.counted_from_min))
        self.start = MomentEdit(run, max(start_min, log.start_min))
        self.end = MomentEdit(run, math.ceil(min(end_min, log.end_min)))
        self.from_date = DateEdit()
        self.to_date = DateEdit()
        self._has_own_dates = False
        """Whether the user has set a date, which then stays as other exports are looked at."""
        self.before = Choice(_earlier_plans(scenario))
        self.add_row(tr("What"), self.what)
        self.add_row(tr("Format"), self.suffix)
        self.add_row(tr("Trucks"), self.truck)
        self.fields.addRow("", self.ranged)
        self.add_row(tr("From"), self.start)
        self.add_row(tr("To"), self.end)
        self.add_row(tr("First day"), self.from_date)
        self.add_row(tr("Last day"), self.to_date)
        self.add_row(tr("Compare with"), self.before)
        self.from_date.dateChanged.connect(self.to_date.setMinimumDate)
        for edit in (self.from_date, self.to_date):
            edit.dateChanged.connect(self._keep_dates)
        for moment in (self.start, self.end):
            moment.setEnabled(False)
            self.ranged.toggled.connect(moment.setEnabled)
        self.what.chosen.connect(self._offer_what_applies)
        self.finished.connect(self._task.cancel)
        self._offer_what_applies()

    @property
    def _format(self) -> Format:
        return next(each for each in FORMATS if each.what == self.what.value)

    @property
    def selection(self) -> Selection:
        is_ranged = self.ranged.isChecked() and needs_run(self._run.scenario, self._format.subject)
        times = (self.start.minute, self.end.minute) if is_ranged else ()
        return Selection(self.truck.value, *times)

    def accept(self) -> None:
        try:
            Excerpt(self._run.log, self.selection)  # refuse an empty range before asking for a name
        except InputError as error:
            self._fail(error)
            return
        before = self.before.value if self._format.subject == "changes" else None
        if before is FROM_A_FILE:
            before = file_to_read(self, tr("The earlier plan"), tr("Scenario"), [".json"])
            if before is None:
                return
        parts = self._run.scenario.name or "wastehawk", self.what.value, self.truck.value or ""
        suggestion = file_name(*parts, suffix=self.suffix.value)
        if path := file_to_save(self, suggestion, tr("Export"), self.suffix.value[1:].upper()):
            self.write(path, before)

    def write(self, path: Path, before: Path | str | None = None) -> None:
        """Start the export. `before` is the file or the alternative to compare with."""
        log = self._run.log
        what = self.what.value
        selection = self.selection
        is_dated = takes_dates(log.scenario, self._format.subject)
        from_date = self.from_date.value if is_dated else None
        to_date = self.to_date.value if is_dated else None

        def work(job: Job) -> list[str]:
            return export(
                log,
                path,
                what,
                **asdict(selection),
                from_date=from_date,
                to_date=to_date,
                before=load_scenario(before) if isinstance(before, Path) else before,
                progress=job.report,
                cancel=job.cancel,
            )

        self._show_progress(0.0)
        self._task.start(
            work, partial(self._finish, path), progress=self._show_progress, failed=self._fail
        )

    def _offer_what_applies(self) -> None:
        chosen = self._format
        scenario = self._run.scenario
        self.suffix.offer(file_kinds(chosen))
        if not self._has_own_dates:
            first, last = usual_dates(scenario, chosen.subject)
            self.from_date.show_date(first)
            self.to_date.show_date(last)
            self._has_own_dates = False  # showing them has set it
        for field in (self.ranged, self.start, self.end):
            self.fields.setRowVisible(field, needs_run(scenario, chosen.subject))
        for edit in (self.from_date, self.to_date):
            self.fields.setRowVisible(edit, takes_dates(scenario, chosen.subject))
        self.fields.setRowVisible(self.before, chosen.subject == "changes")
        fit_height(self)

    def _keep_dates(self) -> None:
        self._has_own_dates = True

    def _show_progress(self, done: float) -> None:
        self.footer.show_busy(tr("Writing… {done:.0%}", done=done))

    def _finish(self, path: Path, notes: list[str]) -> None:
        self.exported.emit(path, notes)
        QDialog.accept(self)

    def _fail(self, error: Exception) -> None:
        self.show_fault(failure_text(error))
