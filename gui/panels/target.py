"""The slider for how much of the waste may overflow."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from ...core.text import tr
from ..kit.widgets import ElidedLabel, column, label, plain_tip, row
from ..viewer.acting import with_target
from ..viewer.document import Document
from .sliders import PanelSlider

_TARGETS = 0, 0.001, 0.0025, 0.005, 0.0075, 0.01, 0.015, 0.02, 0.025, 0.03, 0.04, 0.05, 0.075, 0.1


class TargetSlider(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._name = tr("Overflow allowed")
        self._targets: list[float] = []
        heading = ElidedLabel("heading")
        heading.setText(self._name)
        self.reading = label(role="heading")
        self.meaning = label(role="muted", wrap=True)
        self.slider = PanelSlider(Qt.Orientation.Horizontal)
        self.slider.setPageStep(2)
        self.slider.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.slider.setAccessibleName(self._name)
        self.slider.setToolTip(plain_tip(tr("Less overflow takes more visits, and costs more")))
        self.slider.valueChanged.connect(self._set)
        self.slider.sliderReleased.connect(document.end_gesture)
        title = row(heading, None, self.reading)
        self.setLayout(column(title, self.slider, self.meaning, spacing=0))
        document.changed.connect(self._show_target)
        self._show_target()

    def _show_target(self) -> None:
        target = self._document.scenario.max_overflow or 0
        if target:
            self.reading.setText(f"{100 * target:g}%")
            self.meaning.setText(tr("Pay as little as possible, and let no more waste overflow."))
        else:
            self.reading.setText(tr("Best service"))
            self.meaning.setText(tr("The best service my crews can give"))
        if not self.slider.isSliderDown():
            self._targets = sorted({*_TARGETS, target})
            self.slider.blockSignals(True)
            self.slider.setRange(0, len(self._targets) - 1)
            self.slider.setValue(self._targets.index(target))
            self.slider.blockSignals(False)

    def _set(self, position: int) -> None:
        scenario = with_target(self._document.scenario, self._targets[position])
        self._document.apply(scenario, tr("Set {name}", name=self._name), ("max_overflow",))
