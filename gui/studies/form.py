"""Choosing a study and its options."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import (
    QAbstractScrollArea,
    QCheckBox,
    QFormLayout,
    QLineEdit,
    QListWidget,
    QSizePolicy,
    QSpinBox,
    QWidget,
)

from ...core.studies.catalogue import STUDIES
from ...core.studies.executors.cluster import DaskCluster
from ...core.studies.executors.executor import Executor
from ...core.studies.executors.local import LocalProcesses
from ...core.studies.options import MAX_SEEDS, MAX_STUDY_DAYS, StudyName, StudyOptions
from ...core.text import tr
from ..widgets import column, label


class StudyForm(QWidget):
    study_changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.studies = QListWidget()
        self.studies.setAccessibleName(tr("Study"))
        self.studies.addItems([tr(study.title) for study in STUDIES.values()])
        self.studies.setCurrentRow(0)
        self.studies.setSpacing(2)
        self.studies.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.studies.setSizeAdjustPolicy(QAbstractScrollArea.SizeAdjustPolicy.AdjustToContents)
        self.studies.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Maximum)
        self.studies.currentRowChanged.connect(self.study_changed)

        self.quick = QCheckBox(tr("Quick look"))
        self.quick.setToolTip(tr("Fewer settings and days, and less search."))
        self.seeds = _optional_count(
            2, MAX_SEEDS, tr("More seeds tell smaller changes from noise.")
        )
        self.days = _optional_count(1, MAX_STUDY_DAYS, tr("Days that count, after the warm-up."))
        self.scheduler = QLineEdit()
        self.scheduler.setPlaceholderText(tr("This computer"))
        self.scheduler.setToolTip(tr("The address of a Dask scheduler, as tcp://HOST:8786."))

        fields = QFormLayout()
        fields.addRow(tr("Seeds"), self.seeds)
        fields.addRow(tr("Days"), self.days)
        fields.addRow(tr("Run on"), self.scheduler)
        self.setLayout(column(label(tr("Study"), "heading"), self.studies, fields, self.quick))

    @property
    def study(self) -> StudyName:
        return list(STUDIES)[self.studies.currentRow()]

    def choose(self, study: StudyName) -> None:
        self.studies.setCurrentRow(list(STUDIES).index(study))

    def options(self) -> StudyOptions:
        seeds, days = (
            box.value() if box.value() > box.minimum() else None for box in (self.seeds, self.days)
        )
        return StudyOptions(quick=self.quick.isChecked(), seeds=seeds, days=days)

    def executor(self) -> Executor:
        address = self.scheduler.text().strip()
        return DaskCluster(address) if address else LocalProcesses()


def _optional_count(least: int, most: int, tip: str) -> QSpinBox:
    """Return a box whose lowest position, one below `least`, leaves the choice to the study."""
    box = QSpinBox()
    box.setRange(least - 1, most)
    box.setSpecialValueText(tr("Usual"))
    box.setToolTip(tip)
    return box
