"""The dialog that lets a log of levels, emptyings or weights decide a scenario's waste."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from itertools import repeat
from pathlib import Path

from PySide6.QtCore import QDate, QSignalBlocker
from PySide6.QtWidgets import QDateEdit, QFormLayout, QLineEdit, QWidget

from ...api.choices import KIND_LABELS, AmbiguousError
from ...api.previews import (
    LOG_SUFFIXES,
    ImportPreview,
    LogChoices,
    LogUse,
    open_log,
    preview_log,
    preview_log_use,
)
from ...api.readings import BinSummary
from ...core.log.dates import weekday_name
from ...core.model.scenario import MAX_DAYS, Scenario
from ...core.model.sensors import MAX_FILL
from ...core.text import tr
from ...importing.tables.table import Table
from ..editing.settings.boxes import NumberBox
from ..kit.controls import Choice, name_lowest
from ..kit.questions import file_to_read
from ..kit.sheet import Sheet
from ..kit.widgets import label
from .dialog import ImportDialog


def answers_to(question: str) -> dict[object, str]:
    """Name the ways to read a log: its `kind`, whether dates are `day_first`, or its `scale`."""
    if question == "kind":
        return {kind: tr(text) for kind, text in KIND_LABELS.items()}
    if question == "day_first":
        return {True: tr("Day first: 31/12/2024"), False: tr("Month first: 12/31/2024")}
    return {
        "percent": tr("Percent: 0 to 100"),
        "fraction": tr("A fraction: 0 to 1"),
        "kg": tr("Kilograms"),
        "full": tr("Another scale"),
    }


class ReadingsDialog(ImportDialog):
    """Without a file, it changes how the readings that `current` already holds are used."""

    def __init__(self, current: Scenario, parent: QWidget) -> None:
        super().__init__(parent, partial(open_log, current))
        self.setWindowTitle(tr("Collection log or sensor readings"))
        self.footer.ok_button.setText(tr("Apply"))
        self._current = current
        sensors = current.sensors
        self._period = LogUse(sensors.use, sensors.first_day, current.days) if sensors else LogUse()
        self.meanings: dict[str, NumberBox] = {}
        self._meanings = QFormLayout()
        self._add_period()
        self._add_reading()
        self.bins = Sheet()
        self.preview.addWidget(label(tr("What the log says of each bin"), "heading"))
        self.preview.addWidget(self.bins, 1)

    @staticmethod
    def choose_file(parent: QWidget) -> Path | None:
        return file_to_read(parent, tr("Import a log"), tr("Tables"), LOG_SUFFIXES)

    def load(self, path: Path) -> None:
        self._period = LogUse(self._period.use)
        self.dates.show_value(None)
        self.scale.show_value(None)
        self.kind.show_value(None)
        self._ask_meanings(())
        for widget in (self.kind, self.dates, self.scale, self.timezone):
            self.options.setRowVisible(widget, True)
        super().load(path)

    def reader(self, table: Table | None) -> Callable[[], ImportPreview]:
        self.options.setRowVisible(self.full, self.scale.value == "full")
        if table is None:
            return partial(_with_rows, partial(preview_log_use, self._current, self._period))
        choices = LogChoices(
            columns=dict(self.source.columns),
            day_first=self.dates.value,
            scale=self.full.value() if self.scale.value == "full" else self.scale.value,
            timezone=self.timezone.text().strip() or None,
            kind=self.kind.value,
            meanings={word: box.value() for word, box in self.meanings.items() if box.value() >= 0},
        )
        return partial(
            _with_rows, partial(preview_log, table, choices, self._current, self._period)
        )

    def show_preview(self, outcome: ImportPreview) -> str:
        headers, rows = _bin_headers(), outcome.details or []
        self.bins.show_rows(headers, len(rows), lambda row, column: rows[row][column])
        if (scenario := outcome.scenario) and scenario.sensors:
            day = scenario.sensors.first_day
            self.first_day.setEnabled(True)
            with QSignalBlocker(self.first_day), QSignalBlocker(self.days):
                self.first_day.setDate(QDate(day.year, day.month, day.day))
                self.days.setValue(scenario.days)
        asked = outcome.fault.choice if isinstance(outcome.fault, AmbiguousError) else None
        if isinstance(outcome.fault, AmbiguousError) and outcome.fault.words:
            self._ask_meanings(outcome.fault.words)
        for name, choice in (("day_first", self.dates), ("scale", self.scale), ("kind", self.kind)):
            self.mark_open_question(choice, is_open=name == asked)
        return ""

    def _ask_meanings(self, words: Sequence[str]) -> None:
        if list(words) == list(self.meanings):
            return
        while self._meanings.rowCount():
            self._meanings.removeRow(0)
        self.meanings = {word: NumberBox(-1, 100 * MAX_FILL, step=5, decimals=0) for word in words}
        for word, box in self.meanings.items():
            name_lowest(box, "?")
            box.setValue(-1)
            box.valueChanged.connect(self.refresh)
            self._meanings.addRow(label(tr("{word} means, in %", word=word[:30])), box)

    def _add_period(self) -> None:
        uses = {
            "rates": tr("Each bin's usual amount, from the log"),
            "replay": tr("The recorded days, replayed"),
        }
        self.use = Choice(uses, self._period.use)
        self.use.chosen.connect(lambda use: self._change_period(LogUse(use)))
        self.first_day = QDateEdit()
        self.first_day.setDisplayFormat("yyyy-MM-dd")
        self.first_day.setKeyboardTracking(False)
        self.first_day.setSpecialValueText("–")  # until a log has been read
        self.first_day.setDate(self.first_day.minimumDate())
        self.first_day.setEnabled(False)
        self.first_day.setToolTip(
            tr("How fast each bin fills is learnt only from the readings before this day.")
        )
        self.first_day.dateChanged.connect(
            lambda day: self._change_period(self._period._replace(first_day=day.toPython()))
        )
        self.days = NumberBox(1, MAX_DAYS, decimals=0)
        self.days.valueChanged.connect(
            lambda days: self._change_period(self._period._replace(days=int(days)))
        )
        self.add_option(tr("Waste comes from"), self.use)
        self.add_option(tr("First simulated day"), self.first_day)
        self.add_option(tr("Days to simulate"), self.days)

    def _add_reading(self) -> None:
        guessed = tr("From the file")
        self.kind = Choice({None: guessed} | answers_to("kind"))
        self.dates = Choice({None: guessed} | answers_to("day_first"))
        self.scale = Choice({None: guessed} | answers_to("scale"))
        self.full = NumberBox(0.001, 1e9)
        self.full.setValue(10)
        self.timezone = QLineEdit(placeholderText=tr("such as Asia/Shanghai"))
        self.timezone.setToolTip(tr("The city's. Needed only for times that are given in UTC."))
        for title, widget, changed in (
            (tr("The log holds"), self.kind, self.kind.chosen),
            (tr("Dates"), self.dates, self.dates.chosen),
            (tr("Levels"), self.scale, self.scale.chosen),
            (tr("Reading when full (distance: when empty)"), self.full, self.full.valueChanged),
            (tr("Time zone"), self.timezone, self.timezone.editingFinished),
        ):
            changed.connect(self.refresh)
            self.add_option(title, widget)
            self.options.setRowVisible(widget, False)
        self.preview.addLayout(self._meanings)

    def _change_period(self, period: LogUse) -> None:
        self._period = period
        self.refresh()


def _with_rows(preview: Callable[[], ImportPreview]) -> ImportPreview:
    """Make a preview, and put what it says of each bin into words."""
    read = preview()
    if read.scenario is None:
        return read
    names = {point.id: point.label for point in read.scenario.points}
    streams = {stream.id: tr(stream.label) for stream in read.scenario.streams}
    return read._replace(details=[_bin_row(each, names, streams) for each in read.details])


def _bin_headers() -> list[str]:
    counts = [tr("Readings"), tr("Emptyings"), tr("Gaps in the log"), tr("Days with no change")]
    return [tr("Site"), tr("kg a day"), *counts, *map(weekday_name, range(7)), tr("Busiest hour")]


def _bin_row(
    summary: BinSummary, names: Mapping[str, str], streams: Mapping[str, str]
) -> list[str]:
    name = names[summary.point] + (f" · {streams[summary.stream]}" if summary.stream else "")
    counts = summary.readings, summary.emptyings, summary.gaps, summary.stuck_days
    rates = [summary.kg_per_day, *(summary.kg_by_weekday or repeat(None, 7))]
    mean, *by_weekday = ("–" if kg is None else f"{kg:,.1f}" for kg in rates)
    hours = summary.kg_by_hour
    return [
        name,
        mean,
        *(f"{count:,.0f}" for count in counts),
        *by_weekday,
        f"{hours.index(max(hours)):02d}:00" if hours else "–",
    ]
