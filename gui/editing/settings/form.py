"""A grid of labelled inputs. Each writes to a draft, and says where its value is from."""

import datetime
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from PySide6.QtCore import QDate, Qt, Signal
from PySide6.QtWidgets import QCheckBox, QDateEdit, QGridLayout, QLabel, QLineEdit, QWidget

from ....core.model.scenario import Origin
from ....core.model.schema import LARGEST
from ....core.model.weekdays import WEEKDAYS
from ....core.text import tr, translatable
from ...kit.controls import Choice, name_lowest
from ...kit.steps import StepsEdit
from ...kit.widgets import column, label, plain_menu_text, row
from .boxes import ClockBox, NumberBox, WeekdayButtons, split_list
from .draft import SettingsDraft, Values

_MARKS: dict[Origin | None, str] = {
    "paper": translatable("paper"),
    "assumed": translatable("assumed"),
    "fitted": translatable("fitted"),
}


@dataclass(frozen=True)
class Unit:
    """How a number is shown: in what, within which bounds, and in which steps."""

    name: str = ""
    low: float = 0
    high: float = LARGEST
    step: float = 1
    whole: bool = False
    scale: float = 1
    """100 shows a fraction as a percentage."""
    clock: bool = False

    def box(self, value: float, store: Callable[[float], None]) -> NumberBox:
        decimals = 0 if self.whole else 7
        box = ClockBox() if self.clock else NumberBox(self.low, self.high, self.step, decimals)
        box.setValue(value * self.scale)
        box.valueChanged.connect(
            lambda v: store(int(v) if self.whole else round(v / self.scale, 12))
        )
        return box


class SettingsForm(QWidget):
    edited = Signal()
    reshaped = Signal()
    """The values need other rows, so the form has to be made again."""

    def __init__(self, draft: SettingsDraft) -> None:
        super().__init__()
        self.draft = draft
        self.inputs: list[QWidget] = []
        self.by_path: dict[str, QWidget] = {}
        """The first input for each setting."""
        self.unset: set[str] = set()
        """A setting that is nought or absent does not share the mark of its group."""
        self._marks: dict[str, QLabel] = {}
        self._grid = QGridLayout()
        self._grid.setColumnMinimumWidth(0, 250)
        self._grid.setColumnStretch(3, 1)
        self._grid.setHorizontalSpacing(16)
        self._grid.setVerticalSpacing(6)
        self.setLayout(column(self._grid, None, margin=8))
        self.edited.connect(self.show_marks)

    def about(self, values: Values) -> "Rows":
        return Rows(self, values)

    def show_marks(self) -> None:
        origin_of = self.draft.origins()
        for path, mark in self._marks.items():
            is_unmarked = path in self.unset and not self.draft.was_marked(path)
            mark.setText("" if is_unmarked else tr(_MARKS.get(origin_of(path), "")))

    def mark_of(self, path: str) -> str:
        return self._marks[path].text()

    def add_heading(self, text: str) -> None:
        title = label(text, "heading")
        title.setContentsMargins(0, 8 if self._grid.count() else 0, 0, 0)
        self._grid.addWidget(title, self._grid.rowCount(), 0, 1, -1)

    def add_note(self, text: str) -> None:
        self._grid.addWidget(label(text, "muted", wrap=True), self._grid.rowCount(), 0, 1, -1)

    def add_result(self, describe: Callable[[], str]) -> None:
        """Add a line under the last input, which follows each edit."""
        result = label(describe(), "muted")
        self.edited.connect(lambda: result.setText(describe()))
        self._grid.addWidget(result, self._grid.rowCount(), 1, 1, -1)

    def add_switch(
        self,
        title: str,
        options: Mapping[Any, str],
        value: object,
        choose: Callable[[Any], None],
        path: str = "",
    ) -> Choice:
        """Add a choice on which the rest of the page depends."""
        choice = Choice(options, value)
        choice.chosen.connect(choose)
        choice.chosen.connect(self.reshaped)
        self.add_row(title, [choice], path=path)
        return choice

    def add_row(
        self, title: str, inputs: Sequence[QWidget], unit: str = "", path: str = ""
    ) -> None:
        """Add inputs in a line. One with a `path` has a mark; the others may take its room."""
        number = self._grid.rowCount()
        line = row()
        for widget in inputs:
            line.addWidget(widget)
            if not isinstance(widget, QLabel):
                widget.setAccessibleName(widget.accessibleName() or title)
                self.inputs.append(widget)
                self.by_path.setdefault(path, widget)
        if unit:
            line.addWidget(label(tr(unit, currency=self.draft.values["currency"])))
        if not isinstance(inputs[-1], QLineEdit | Choice | StepsEdit):
            line.addStretch(1)
        self._grid.addWidget(label(title, wrap=True), number, 0)
        is_wide = isinstance(inputs[-1], QLineEdit | WeekdayButtons) or not (
            path or isinstance(inputs[-1], Choice)
        )
        self._grid.addLayout(line, number, 1, 1, -1 if is_wide else 1)
        if path and not is_wide:
            self._marks[path] = label(role="muted")
            self._grid.addWidget(self._marks[path], number, 2)


class Rows:
    """Adds rows for the fields of one record."""

    def __init__(self, form: SettingsForm, values: Values) -> None:
        self._form = form
        self._values = values
        self._prefix = form.draft.path_of(values)

    def number(self, key: str, title: str, unit: Unit) -> None:
        self._add(key, title, [self.box(key, unit)], unit.name)

    def box(self, key: str, unit: Unit) -> NumberBox:
        return unit.box(self._values.get(key, 0), partial(self.store, key))

    def optional(self, key: str, title: str, unit: Unit, none: str) -> None:
        """Add a number whose 0 reads `none`, and stands for no value."""
        box = unit.box(self._values[key] or 0, lambda value: self.store(key, value or None))
        name_lowest(box, none)
        self._add(key, title, [box], unit.name)

    def number_or_none(self, key: str, title: str, unit: Unit, none: str, usual: float) -> None:
        """Add a number that may be 0, and a tick box called `none` that stands for no value."""
        value = usual if self._values[key] is None else self._values[key]
        box = unit.box(value, partial(self.store, key))
        tick = self._tick_for_none(key, none, [box], lambda: box.value() / unit.scale)
        self._add(key, title, [box], unit.name)
        self._form.add_row("", [tick])

    def ends(self, key: str, unit: Unit, usual: Sequence[float] = (0, 0)) -> list[NumberBox]:
        """Return a box for each end of a range."""
        pair = list(self._values[key] or usual)

        def store(end: int, value: float) -> None:
            pair[end] = value
            self.store(key, list(pair))

        return [unit.box(pair[end], partial(store, end)) for end in (0, 1)]

    def span(
        self, key: str, title: str, unit: Unit, *, none: str = "", usual: Sequence[float] = (0, 0)
    ) -> None:
        """Add the two ends of a range. `none` labels a tick box that stands for having no range."""
        low, high = self.ends(key, unit, usual)

        def pair() -> list[float]:
            return [end.value() / unit.scale for end in (low, high)]

        ticks = [self._tick_for_none(key, none, [low, high], pair)] if none else []
        self._add(key, title, [low, label("–"), high, *(() if unit.name else ticks)], unit.name)
        if ticks and unit.name:
            self._form.add_row("", ticks)

    def date(self, key: str, title: str, none: str, usual: datetime.date) -> None:
        iso = Qt.DateFormat.ISODate
        edit = QDateEdit(QDate.fromString(self._values[key] or usual.isoformat(), iso))
        edit.setDisplayFormat("yyyy-MM-dd")
        edit.dateChanged.connect(lambda day: self.store(key, day.toString(iso)))
        tick = self._tick_for_none(key, none, [edit], lambda: edit.date().toString(iso))
        self._add(key, title, [edit, tick])

    def name(self) -> None:
        line = self.text("name", tr("Name"))
        line.setText(tr(line.text()))  # as everywhere else, for a name that came with the program
        line.setPlaceholderText(self._values.get("id", ""))  # which stands in for a name

    def text(
        self, key: str, title: str, *, longest: int = 1000, read: Callable[[str], object] = str
    ) -> QLineEdit:
        line = QLineEdit(str(self._values[key]), maxLength=longest)
        line.textEdited.connect(lambda text: self.store(key, read(text.strip())))
        self._add(key, title, [line])
        return line

    def words(self, key: str, title: str, example: str) -> None:
        """Add a list that is typed with commas."""
        line = QLineEdit(", ".join(self._values[key]), placeholderText=example)
        line.setCursorPosition(0)  # a long list shows its beginning
        line.textEdited.connect(lambda text: self.store(key, split_list(text)))
        self._add(key, title, [line])

    def choice(self, key: str, title: str, options: Mapping[Any, str]) -> None:
        choice = Choice(options, self._values[key])
        choice.chosen.connect(partial(self.store, key))
        self._add(key, title, [choice])

    def tick(self, key: str, title: str) -> None:
        box = QCheckBox(title)
        box.setChecked(self._values[key])
        box.toggled.connect(partial(self.store, key))
        self._form.add_row("", [box])

    def ticks(self, key: str, title: str, options: Mapping[str, str]) -> None:
        boxes = {option: QCheckBox(plain_menu_text(text)) for option, text in options.items()}
        for i, (option, box) in enumerate(boxes.items()):
            box.setChecked(option in self._values[key])
            box.toggled.connect(
                lambda: self.store(key, [each for each in boxes if boxes[each].isChecked()])
            )
            self._form.add_row("" if i else title, [box])

    def weekdays(self, key: str, title: str) -> None:
        """Add the days of the week, of which all stand for no value."""
        buttons = WeekdayButtons(WEEKDAYS if self._values[key] is None else self._values[key])
        buttons.chosen.connect(lambda days: self.store(key, None if len(days) == 7 else days))
        self._add(key, title, [buttons])

    def store(self, key: str, value: object) -> None:
        self._values[key] = value
        self._form.edited.emit()

    def _tick_for_none(
        self, key: str, text: str, inputs: Sequence[QWidget], value: Callable[[], object]
    ) -> QCheckBox:
        tick = QCheckBox(text)
        tick.setAccessibleName(text)
        for each in inputs:
            tick.toggled.connect(each.setDisabled)
        tick.setChecked(self._values[key] is None)
        tick.toggled.connect(lambda on: self.store(key, None if on else value()))
        return tick

    def _add(self, key: str, title: str, inputs: Sequence[QWidget], unit: str = "") -> None:
        path = self._prefix + key
        self._form.add_row(title, inputs, unit, path)
        if not self._values.get(key):
            self._form.unset.add(path)
