"""The sliders for the thresholds and the interval, which act on the whole day or from now on."""

from functools import partial
from itertools import pairwise

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QButtonGroup, QPushButton, QSlider, QWidget

from ...core.log.dates import has_several_days
from ...core.model.choices import traits_of
from ...core.text import tr
from ..kit.widgets import ElidedLabel, column, label, plain_tip, row, with_role
from ..viewer.acting import (
    SliderKey,
    SliderSetting,
    action_min,
    set_all_day,
    set_from,
    slider_values,
)
from ..viewer.viewer import Viewer

_INTERVAL_STEP_MIN = 5
_MOST_TALL_SLIDERS = 4
_NAME_PX = 70


class SliderRow(QWidget):
    """A slider with its name and value. It counts in percent, or in steps of five minutes."""

    def __init__(self, name: str, tip: str, *, is_interval: bool, in_a_line: bool) -> None:
        super().__init__()
        self._is_interval = is_interval
        self._step = _INTERVAL_STEP_MIN if is_interval else 0.01
        self.name = ElidedLabel("heading" if is_interval else "")
        self.reading = label(role="heading")
        self.name.setText(name)
        self.slider = PanelSlider(Qt.Orientation.Horizontal)
        self.slider.setPageStep(3 if is_interval else 5)
        self.slider.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.slider.setAccessibleName(name)
        self.slider.setToolTip(plain_tip(tip))
        if in_a_line:
            self.name.setFixedWidth(_NAME_PX)
            self.reading.setMinimumWidth(self.fontMetrics().horizontalAdvance("120 min") + 2)
            self.reading.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
            self.setLayout(row(self.name, self.slider, self.reading, spacing=3))
        else:
            self.setLayout(column(row(self.name, None, self.reading), self.slider, spacing=0))

    @property
    def value(self) -> float:
        return round(self.slider.value() * self._step, 2)

    def show_value(self, value: float) -> None:
        text = tr("{minutes:g} min", minutes=value) if self._is_interval else f"{100 * value:g}%"
        self.reading.setText(text)
        if not self.slider.isSliderDown():
            position, (low, high) = (
                round(value / self._step),
                (1, 48) if self._is_interval else (10, 100),
            )
            self.slider.blockSignals(True)
            self.slider.setRange(min(low, max(position, 1)), max(high, position))
            self.slider.setValue(position)
            self.slider.blockSignals(False)


class Sliders(QWidget):
    moved = Signal()

    def __init__(self, viewer: Viewer) -> None:
        super().__init__()
        self._viewer = viewer
        self.rows: dict[SliderKey, SliderRow] = {}
        self._names: dict[SliderKey, str] = {}
        self.whole_day, self.from_now = QPushButton(tr("Whole day")), QPushButton(tr("From now on"))
        self.whole_day.setToolTip(tr("A slider replays the day from its start"))
        self.from_now.setToolTip(
            tr("A slider acts at the clock's time; all before it stays as it was")
        )
        scopes = QButtonGroup(self)
        for scope in (self.whole_day, self.from_now):
            scope.setCheckable(True)
            scope.setFocusPolicy(Qt.FocusPolicy.TabFocus)
            scopes.addButton(with_role(scope, "segment"))
        self.whole_day.setChecked(True)
        self._layout = column(spacing=5)
        self._heading = label(tr("Threshold to call a truck"), "heading")
        self.setLayout(
            column(self._heading, self._layout, row(self.whole_day, self.from_now, spacing=4))
        )
        viewer.document.changed.connect(self._show_scenario)
        viewer.clock.moved.connect(self._show_values)
        self._show_scenario()

    def _show_scenario(self) -> None:
        names: dict[SliderKey, str] = {s.id: tr(s.label) for s in self._viewer.scenario.streams}
        if traits_of(self._viewer.scenario.policy).uses_interval:
            names[None] = tr("Planning interval")
        self.whole_day.setText(
            tr("Whole run") if has_several_days(self._viewer.scenario) else tr("Whole day")
        )
        if names != self._names:
            for old in self.rows.values():
                old.hide()
                old.deleteLater()
            self._names = names
            self.rows = {key: self._add_slider(key, name) for key, name in names.items()}
            # Starting from a button draws the new sliders to its place in the order of tabbing.
            sliders = [each.slider for each in self.rows.values()]
            for pair in pairwise([self.whole_day, *sliders, self.whole_day, self.from_now]):
                self.setTabOrder(*pair)
        self._show_values()

    def _add_slider(self, key: SliderKey, name: str) -> SliderRow:
        if key is None:
            tip = tr("How often routes are planned for the sites that are waiting")
        else:
            tip = tr("A site asks for a truck when this bin is so full")
        are_many = len(self._names) > _MOST_TALL_SLIDERS
        made = SliderRow(name, tip, is_interval=key is None, in_a_line=are_many and key is not None)
        made.slider.valueChanged.connect(partial(self._set, key))
        made.slider.sliderReleased.connect(self._viewer.document.end_gesture)
        self._layout.addWidget(made)
        return made

    def _show_values(self) -> None:
        for key, value in slider_values(self._viewer.scenario, self._viewer.clock.minute).items():
            if key in self.rows:
                self.rows[key].show_value(value)

    def _set(self, key: SliderKey, position: int) -> None:
        viewer, setting = self._viewer, SliderSetting(key, self.rows[key].value)
        at_min = None
        if self.from_now.isChecked():
            viewer.clock.pause()
            at_min = action_min(viewer.scenario, viewer.clock.minute)
            scenario = set_from(viewer.scenario, setting, at_min)
        else:
            scenario = set_all_day(viewer.scenario, setting)
        gesture = key, at_min and int(at_min)
        viewer.document.apply(scenario, tr("Set {name}", name=self._names[key]), gesture)
        if at_min is not None:
            viewer.clock.seek(at_min)
        self.moved.emit()


class PanelSlider(QSlider):
    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()  # the wheel scrolls the panel
