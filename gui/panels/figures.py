"""Figures in two columns: up to the clock, and for the whole run."""

from collections.abc import Sequence

from PySide6.QtCore import QEvent, QRectF, Qt
from PySide6.QtGui import QHelpEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QToolTip, QWidget

from ...core.log.figures import Summary
from ...core.model.scenario import Scenario
from ...core.text import tr
from ..kit.theme import colours, faded
from ..kit.widgets import plain_tip
from ..viewer import words
from ..viewer.measures import Measure, applying
from ..viewer.run import Run

_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
_UNKNOWN = "…"


class FigureTable(QWidget):
    """One widget for all the figures, since labels would lay the panel out again at every tick."""

    def __init__(self, title: str, measures: Sequence[Measure], *, bars: bool = False) -> None:
        super().__init__()
        self._all = measures
        self._has_bars = bars
        self._measures: list[Measure] = []
        self._names: list[str] = []
        self._currency = ""
        self._run: Run | None = None
        self._now: Summary | None = None
        self._row_px = max(18, self.fontMetrics().height() + 1)
        self.setAccessibleName(title)

    def choose_rows(self, scenario: Scenario, *, is_assumed: bool = False) -> None:
        """Keep the figures that apply to a scenario."""
        self._measures = applying(self._all, scenario)
        self._names = [
            words.starred(measure.title(scenario), is_assumed and measure.is_waste)
            for measure in self._measures
        ]
        self._currency = scenario.currency if self._has_bars else ""
        self.setFixedHeight(self._row_px * (len(self._measures) + 1))

    def show_figures(self, run: Run | None, now: Summary | None) -> None:
        self._run, self._now = run, now
        self.setAccessibleDescription("; ".join(" ".join(cells) for cells in self.rows()))
        self.update()

    def rows(self) -> list[tuple[str, str, str]]:
        now, whole = self._now, self._whole()
        return [
            (name, m.text(now) if now else _UNKNOWN, m.text(whole) if whole else _UNKNOWN)
            for name, m in zip(self._names, self._measures, strict=True)
        ]

    def paintEvent(self, event: QPaintEvent) -> None:
        look = colours()
        rows = self.rows()
        metrics = self.fontMetrics()
        whole = words.whole_run(self._run.scenario) if self._run else tr("Whole day")
        column_px = max(metrics.horizontalAdvance(t) for t in (whole, *(r[2] for r in rows))) + 10
        header = self._currency, tr("So far"), whole
        plain, strong = self.font(), self.font()
        strong.setWeight(strong.Weight.DemiBold)
        with QPainter(self) as painter:
            for line, (name, now, total) in enumerate([header, *rows]):
                band = QRectF(0, line * self._row_px, self.width(), self._row_px)
                is_sum = line > 0 and self._measures[line - 1].is_sum
                painter.setFont(strong if is_sum else plain)
                if line and self._has_bars and not is_sum:
                    self._paint_bars(painter, self._measures[line - 1], band)
                painter.setPen(look.muted)
                painter.drawText(band, _RIGHT, total)
                painter.setPen(look.ink if line else look.muted)
                painter.drawText(band.adjusted(0, 0, -column_px, 0), _RIGHT, now)
                room = self.width() - column_px - metrics.horizontalAdvance(now) - 8
                name = metrics.elidedText(name, Qt.TextElideMode.ElideRight, room)
                indent = 6 if self._has_bars and not is_sum else 0
                painter.drawText(band.adjusted(indent, 0, 0, 0), _LEFT, name)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and self._run and event.y() >= self._row_px:
            measure = self._measures[event.y() // self._row_px - 1]
            tip = measure.explanation(self._run.scenario)
            QToolTip.showText(event.globalPos(), plain_tip(tip), self)
            return True
        return super().event(event)

    def _whole(self) -> Summary | None:
        return self._run.outcome.summary if self._run and self._run.log.complete else None

    def _paint_bars(self, painter: QPainter, measure: Measure, band: QRectF) -> None:
        if self._run and self._now:
            known = self._run.outcome.summary
            largest = max(m.of(known) for m in self._measures if not m.is_sum) or 1.0
            for summary, opacity in ((known, 0.09), (self._now, 0.2)):
                width = 0.56 * band.width() * measure.of(summary) / largest
                bar = QRectF(0, band.top() + 1, width, band.height() - 2)
                painter.fillRect(bar, faded(colours().accent, opacity))
