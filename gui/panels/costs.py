"""The figures under the four that lead the right side, each group in a fold."""

from ...core.model.scenario import Scenario
from ...core.text import tr
from ..kit.fold import Fold
from ..kit.theme import colours
from ..kit.widgets import column
from ..viewer.measures import FLEETS, PARTS, SERVICE, TOTAL
from ..viewer.run import Run
from ..viewer.viewer import Viewer
from .chart import Chart, Line
from .figures import FigureTable
from .panel import Panel

_CHART_PX = 150


class Overview(Panel):
    def __init__(self, viewer: Viewer) -> None:
        super().__init__(viewer)
        self.parts = FigureTable(tr("Cost by part"), (*PARTS, TOTAL), bars=True)
        self.fleets = FigureTable(tr("Cost by fleet"), FLEETS, bars=True)
        self.service = FigureTable(tr("Service and trucks"), SERVICE)
        self.chart = Chart(tr("Cost over time"), _CHART_PX)
        self.chart.setFixedHeight(_CHART_PX)
        bodies = {
            "parts": self.parts,
            "fleets": self.fleets,
            "service": self.service,
            "chart": self.chart,
        }
        self.folds = {key: Fold(key, body.accessibleName(), body) for key, body in bodies.items()}
        self.setLayout(column(*self.folds.values(), None, spacing=0))

    def clear(self) -> None:
        self.folds["chart"].hide()
        self._choose_rows(self.viewer.scenario, is_assumed=False)
        for table in (self.parts, self.fleets, self.service):
            table.show_figures(None, None)

    def draw(self, run: Run) -> None:
        self._choose_rows(run.scenario, is_assumed=bool(run.assumed))
        look, viewer = colours(), self.viewer
        lines = [Line(*run.outcome.curve, look.accent, name=tr("Paid + penalties"))]
        other = viewer.baseline or viewer.previous
        if other:
            name = tr("The kept run") if viewer.baseline else tr("The run before")
            lines.append(Line(*other.curve, look.muted, "dashed", name))
        highest = max(run.outcome.total, other.total if other else 0)
        span = run.log.counted_from_min, run.span_min[1]
        self.chart.frame(span, (0, 1.05 * highest), run.scenario)
        self.chart.show_lines(lines)
        self.folds["chart"].show()

    def follow(self, run: Run, minute: float) -> None:
        self.chart.set_cursor(minute)
        for table in (self.parts, self.fleets, self.service):
            table.show_figures(run, run.summary_at(minute))

    def _choose_rows(self, scenario: Scenario, *, is_assumed: bool) -> None:
        for table in (self.parts, self.fleets, self.service):
            table.choose_rows(scenario, is_assumed=is_assumed)
        self.folds["fleets"].setVisible(bool(self.fleets.rows()))
