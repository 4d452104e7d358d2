"""One of a study's charts, whose marks can be clicked."""

from typing import Any

from matplotlib.backends.backend_qtagg import FigureCanvasQTAgg
from matplotlib.figure import Figure
from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtWidgets import QComboBox, QSizePolicy, QWidget

from ...core.studies.compare import Row
from ...core.studies.result import StudyResult
from ...core.text import tr
from ...reports.study.charts import charts
from ...reports.study.charts.plot import Plot
from ...reports.study.labels import setting_label
from ..kit.theme import colours
from ..kit.widgets import column, plain_tip

_DOTS_AN_INCH = 90


class ChartView(QWidget):
    chosen = Signal(object)
    """The `Row` of a mark that was clicked."""

    def __init__(self) -> None:
        super().__init__()
        self.plot: Plot | None = None
        self._result: StudyResult | None = None
        self.titles = QComboBox()
        self.titles.setAccessibleName(tr("Chart"))
        self.titles.activated.connect(self._draw)
        self.canvas = FigureCanvasQTAgg(Figure(dpi=_DOTS_AN_INCH))
        self.canvas.setMinimumSize(300, 210)
        self.canvas.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.canvas.mpl_connect("button_press_event", self._click)
        self.canvas.mpl_connect("motion_notify_event", self._hover)
        self.setLayout(column(self.titles, self.canvas, spacing=2))

    def show_result(self, result: StudyResult, chart: int) -> None:
        self._result = result
        self.titles.clear()
        self.titles.addItems([chart.title for chart in charts(result)])
        self.titles.setCurrentIndex(chart)
        self._draw()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            self._draw()

    def _draw(self) -> None:
        if self._result:
            self.canvas.figure.clear()
            chart = charts(self._result)[self.titles.currentIndex()]
            self.plot = chart.drawn_on(self.canvas.figure, self._result, colours())
            self.canvas.draw_idle()

    def _row_at(self, event: Any) -> Row | None:
        marks = reversed(self.plot.marks) if self.plot else ()
        return next((row for mark, row in marks if mark.contains(event)[0]), None)

    def _click(self, event: Any) -> None:
        if event.button == 1 and (row := self._row_at(event)):
            self.chosen.emit(row)

    def _hover(self, event: Any) -> None:
        row, shapes = self._row_at(event), Qt.CursorShape
        self.canvas.setCursor(shapes.PointingHandCursor if row else shapes.ArrowCursor)
        name = setting_label(self._result, row.setting) if row and self._result else ""
        self.canvas.setToolTip(plain_tip(name and tr("Apply {setting}", setting=name)))
