"""A grid of labelled inputs. Each writes to a draft, and says where its default is from."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QGridLayout, QLabel, QLineEdit, QWidget

from ....core.model.schema import LARGEST
from ....core.text import tr, translatable
from ...kit.controls import Choice
from ...kit.widgets import column, label, plain_menu_text, row
from .boxes import ClockBox, NumberBox, clock_to_24
from .draft import Values

PAPER = translatable("Default {value}: paper")
ASSUMED = translatable("Default {value}: assumed")
OURS = translatable("Default {value}: ours")
PAPER_RATIO = translatable("Default {value}: ratio from the paper, size assumed")
PAPER_FIGURE = translatable("Default {value}: paper, read as kg a point (assumed)")

_DEFAULT_CURRENCY = "CNY"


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
            lambda v: store(int(v) if self.whole else round(v / self.scale, 9))
        )
        return box

    def text(self, *values: float) -> str:
        shown = (clock_to_24(v) if self.clock else f"{v * self.scale:.10g}" for v in values)
        return f"{'–'.join(shown)} {tr(self.name, currency=_DEFAULT_CURRENCY)}".strip()


class Form(QWidget):
    edited = Signal()

    def __init__(self, currency: str) -> None:
        super().__init__()
        self._currency = currency
        self.inputs: list[QWidget] = []
        self._grid = QGridLayout()
        self._grid.setColumnMinimumWidth(0, 170)
        self._grid.setColumnStretch(2, 1)
        self._grid.setHorizontalSpacing(16)
        self._grid.setVerticalSpacing(6)
        self.setLayout(column(self._grid, None, margin=8))

    def about(self, values: Values, defaults: Mapping[str, Any] | None = None) -> "Rows":
        return Rows(self, values, defaults or {})

    def add_heading(self, text: str) -> None:
        title = label(text, "heading")
        title.setContentsMargins(0, 8 if self._grid.count() else 0, 0, 0)
        self._grid.addWidget(title, self._grid.rowCount(), 0, 1, 3)

    def add_note(self, text: str) -> None:
        self._grid.addWidget(label(text, "muted", wrap=True), self._grid.rowCount(), 0, 1, 3)

    def add_result(self, describe: Callable[[], str]) -> None:
        """Add a line under the last input, which follows each edit."""
        result = label(describe(), "muted")
        self.edited.connect(lambda: result.setText(describe()))
        self._grid.addWidget(result, self._grid.rowCount(), 1, 1, 2)

    def add_row(self, title: str, inputs: Sequence[QWidget], unit: str, mark: str) -> None:
        number, line = self._grid.rowCount(), row()
        for widget in inputs:
            line.addWidget(widget)
            if not isinstance(widget, QLabel):
                widget.setAccessibleName(title)
                self.inputs.append(widget)
        if isinstance(inputs[-1], NumberBox):
            line.addWidget(label(tr(unit, currency=self._currency)), 1)
        self._grid.addWidget(label(title, wrap=True), number, 0)
        self._grid.addLayout(line, number, 1, 1, 1 if mark or unit else 2)
        if mark:
            self._grid.addWidget(label(mark, "muted", wrap=True), number, 2)


class Rows:
    """Adds rows for the fields of one record. `origin` is one of the marks above."""

    def __init__(self, form: Form, values: Values, defaults: Mapping[str, Any]) -> None:
        self._form, self._values, self._defaults = form, values, defaults

    def number(self, key: str, title: str, unit: Unit, origin: str = "") -> None:
        box = unit.box(self._values.get(key, 0), partial(self._store, key))
        self._add(key, title, [box], unit, origin)

    def optional_count(self, key: str, title: str, unit: Unit, none: str, origin: str) -> None:
        """Add a number whose 0 reads `none`, and stands for no value."""
        box = unit.box(self._values[key] or 0, lambda value: self._store(key, value or None))
        box.setSpecialValueText(none)
        self._add(key, title, [box], unit, origin)

    def span(self, key: str, title: str, unit: Unit, origin: str, *, none: str = "") -> None:
        """Add the two ends of a range. `none` labels a tick box that stands for having no range."""
        pair = list(self._values[key] or (0, 0))

        def store(end: int, value: float) -> None:
            pair[end] = value
            self._store(key, pair)

        low, high = (unit.box(pair[end], partial(store, end)) for end in (0, 1))
        self._add(key, title, [low, label("–"), high], unit, origin)
        if none:
            tick = QCheckBox(none)
            tick.toggled.connect(low.setDisabled)
            tick.toggled.connect(high.setDisabled)
            tick.setChecked(self._values[key] is None)
            tick.toggled.connect(lambda on: self._store(key, None if on else pair))
            self._form.add_row("", [tick], "", "")

    def name(self) -> None:
        line = self.text("name", tr("Name"))
        line.setText(tr(line.text()))  # as everywhere else, for a name that came with the program

    def text(self, key: str, title: str, *, longest: int = 1000) -> QLineEdit:
        line = QLineEdit(self._values[key], maxLength=longest)
        line.textEdited.connect(lambda text: self._store(key, text.strip()))
        self._form.add_row(title, [line], "", "")
        return line

    def choice(self, key: str, title: str, options: Mapping[Any, str]) -> None:
        choice = Choice(options, self._values[key])
        choice.chosen.connect(partial(self._store, key))
        self._form.add_row(title, [choice], "", "")

    def ticks(self, key: str, title: str, options: Mapping[str, str]) -> None:
        boxes = {option: QCheckBox(plain_menu_text(text)) for option, text in options.items()}
        for i, (option, box) in enumerate(boxes.items()):
            box.setChecked(option in self._values[key])
            box.toggled.connect(
                lambda: self._store(key, [each for each in boxes if boxes[each].isChecked()])
            )
            self._form.add_row("" if i else title, [box], "", "")

    def _add(self, key: str, title: str, inputs: list[QWidget], unit: Unit, origin: str) -> None:
        default, mark = self._defaults.get(key), ""
        if origin and default is not None:
            numbers = default if isinstance(default, list) else [default]
            mark = tr(origin, value=unit.text(*numbers))
        self._form.add_row(title, inputs, unit.name, mark)

    def _store(self, key: str, value: object) -> None:
        self._values[key] = value
        self._form.edited.emit()
