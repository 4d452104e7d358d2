"""What a study found: in words, charts and a table."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QSplitter, QWidget

from ...core.studies.result import StudyResult
from ...core.text import tr
from ...reports.study.findings import findings
from ...reports.study.labels import samples
from ...reports.study.method import notes
from ..kit.widgets import ElidedLabel, column, holding, label, plain_tip, row
from .chart import ChartView
from .table import ResultTable


class ResultsPanel(QWidget):
    chosen = Signal(object)
    """The `Row` that was clicked in a chart or in the table."""

    def __init__(self) -> None:
        super().__init__()
        self.findings = label(wrap=True)
        self.basis = ElidedLabel("muted")
        self.charts = [ChartView(), ChartView()]
        self.table = ResultTable()
        self.table.chosen.connect(self.chosen)
        for chart in self.charts:
            chart.chosen.connect(self.table.select)
            chart.chosen.connect(self.chosen)
        halves = QSplitter(Qt.Orientation.Vertical)
        halves.addWidget(holding(row(*self.charts, spacing=10)))
        halves.addWidget(self.table)
        halves.setSizes([3000, 2000])
        layout = column(self.findings, halves, self.basis, spacing=8)
        layout.setStretchFactor(halves, 1)
        self.setLayout(layout)

    def show_result(self, result: StudyResult) -> None:
        lines = [f"{finding.heading}: {finding.text}" for finding in findings(result)]
        self.findings.setText("\n".join([*lines, *result.basis.remarks]))
        self.basis.setText(
            tr(
                "Click a row or a mark to use that setting. "
                "± is the margin of error (95%) over {samples}. Scenario: {scenario}.",
                samples=samples(result.groups[-1]),
                scenario=result.basis.name or tr("Untitled"),
            )
        )
        self.basis.setToolTip(plain_tip("\n\n".join(notes(result))))
        for number, chart in enumerate(self.charts):
            chart.show_result(result, number)
        self.table.show_result(result)
