"""Choosing a study and its options."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import (
    QButtonGroup,
    QCheckBox,
    QDoubleSpinBox,
    QFormLayout,
    QLineEdit,
    QRadioButton,
    QSpinBox,
    QWidget,
)

from ...api.choices import MAX_SEEDS, MAX_STUDY_DAYS, StudyName, StudyOptions
from ...api.studies import STUDIES, DaskCluster, Executor, LocalProcesses
from ...core.text import tr
from ..kit.controls import name_lowest
from ..kit.widgets import column, label


class StudyForm(QWidget):
    study_changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self._studies = QButtonGroup(self)
        for number, study in enumerate(STUDIES.values()):
            choice = QRadioButton(tr(study.title))
            choice.setToolTip(tr(study.question))
            choice.setChecked(number == 0)
            self._studies.addButton(choice, number)
        self._studies.idToggled.connect(lambda _, on: self.study_changed.emit() if on else None)

        self.quick = QCheckBox(tr("Quick look"))
        self.quick.setToolTip(
            tr("Tries fewer settings on fewer days. It is faster, and less sure.")
        )
        self.seeds = _optional_count(
            2,
            MAX_SEEDS,
            tr("How often each setting is tried, on new random waste. More is surer."),
        )
        self.days = _optional_count(
            1, MAX_STUDY_DAYS, tr("How many days each run is measured over.")
        )
        self.scheduler = QLineEdit()
        self.scheduler.setPlaceholderText(tr("This computer"))
        self.scheduler.setToolTip(
            tr("To use a cluster, give the address of its Dask scheduler, as tcp://HOST:8786.")
        )

        self.sensor_price = _optional_price(
            tr("What it costs to buy and fit one sensor, in the scenario's currency.")
        )
        self.sensor_upkeep = _optional_price(
            tr("What one sensor costs a year to run, in the scenario's currency.")
        )

        self._fields = fields = QFormLayout()
        fields.addRow(tr("Repeats"), self.seeds)
        fields.addRow(tr("Days"), self.days)
        fields.addRow(tr("Sensor price"), self.sensor_price)
        fields.addRow(tr("Yearly upkeep"), self.sensor_upkeep)
        fields.addRow(tr("Run on"), self.scheduler)
        studies = column(label(tr("Study"), "heading"), *self._studies.buttons())
        self.setLayout(column(studies, fields, self.quick, spacing=12))
        self.study_changed.connect(self._show_prices)
        self._show_prices()

    @property
    def study(self) -> StudyName:
        return list(STUDIES)[self._studies.checkedId()]

    def choose(self, study: StudyName) -> None:
        self._studies.button(list(STUDIES).index(study)).setChecked(True)

    def options(self) -> StudyOptions:
        seeds, days = (
            box.value() if box.value() > box.minimum() else None for box in (self.seeds, self.days)
        )
        price, upkeep = (
            box.value() if box.value() >= 0 else None
            for box in (self.sensor_price, self.sensor_upkeep)
        )
        return StudyOptions(
            quick=self.quick.isChecked(),
            seeds=seeds,
            days=days,
            sensor_price=price,
            sensor_upkeep=upkeep,
        )

    def executor(self) -> Executor:
        address = self.scheduler.text().strip()
        return DaskCluster(address) if address else LocalProcesses()

    def _show_prices(self) -> None:
        for box in (self.sensor_price, self.sensor_upkeep):
            self._fields.setRowVisible(box, self.study == "sensors")


def _optional_price(tip: str) -> QDoubleSpinBox:
    box = QDoubleSpinBox(decimals=0, minimum=-1, maximum=99_999_999)
    box.setValue(-1)
    name_lowest(box, tr("Assumed"))
    box.setToolTip(tip)
    return box


def _optional_count(least: int, most: int, tip: str) -> QSpinBox:
    """Return a box whose lowest position, one below `least`, leaves the choice to the study."""
    box = QSpinBox()
    box.setRange(least - 1, most)
    name_lowest(box, tr("Automatic"))
    box.setToolTip(tip)
    return box
