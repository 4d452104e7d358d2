"""The right side: the total and its change, and under it the other figures."""

from collections.abc import Callable

from PySide6.QtWidgets import QSizePolicy

from ...core.model.choices import traits_of
from ...core.model.scenario import Scenario
from ...core.text import tr
from ..compare.change import ChangeNote
from ..kit.theme import colours
from ..kit.widgets import (
    ElidedLabel,
    button,
    column,
    progress_bar,
    row,
    with_role,
)
from ..viewer import words
from ..viewer.measures import FLEETS, PARTS, SERVICE
from ..viewer.run import Run
from ..viewer.viewer import Viewer
from .chart import Chart, Line
from .figures import FigureTable
from .panel import Panel

_LIKE_SIZE = 0.25  # what a few more points cost is worth knowing


class Totals(Panel):
    def __init__(self, viewer: Viewer, show_unserved: Callable[[], None]) -> None:
        super().__init__(viewer)
        self._now_name, self._whole_name = ElidedLabel("muted"), ElidedLabel("muted")
        self.so_far, self.whole = ElidedLabel("figure"), ElidedLabel("figure")
        self.by_kind = ElidedLabel("muted")
        self.change = ChangeNote(tr("{change} from the run before"))
        self.against_baseline = ChangeNote(tr("{change} from the baseline"))
        self.unserved = button("", show_unserved, "alert")
        self.unserved.setToolTip(tr("List them, each with its reason and a remedy"))
        self._progress = progress_bar(3)
        policy = self._progress.sizePolicy()
        policy.setRetainSizeWhenHidden(True)
        self._progress.setSizePolicy(policy)
        for each in (self._now_name, self._whole_name, self.so_far, self.whole):
            each.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        figures = row(
            column(self._now_name, self.so_far, spacing=0),
            column(self._whole_name, self.whole, spacing=0),
        )
        notes = self.by_kind, self.change, self.against_baseline, self._progress, self.unserved
        self.setLayout(column(figures, *notes, spacing=3))
        viewer.status_changed.connect(self._show_status)

    def clear(self) -> None:
        self._now_name.setText(tr("Cost so far"))
        self._whole_name.setText(words.whole_run(self.viewer.scenario))
        self.so_far.setText("…")
        self.whole.setText("…")
        self.by_kind.hide()
        self.unserved.hide()
        self._show_status()

    def draw(self, run: Run) -> None:
        self._whole_name.setText(f"{words.whole_run(run.scenario)}, {run.scenario.currency}")
        self.whole.setText(f"{run.outcome.total:,.0f}" if run.log.complete else "…")
        # The table of parts says the same, but gives way to what is selected.
        kinds = run.outcome.summary.cost_by_kind
        self.by_kind.setText(tr("Paid {paid:,.0f} + assumed penalties {assumed:,.0f}", **kinds))
        is_selected = self.viewer.selection is not None
        self.by_kind.setVisible(is_selected and run.log.complete and kinds["assumed"] > 0)
        if failed := sum(not request.is_awaiting for request in run.unserved):
            text = tr("Unserved requests: {count:,}  →", count=failed)
        else:
            text = tr("Calls that await their round: {count:,}  →", count=len(run.unserved))
        with_role(self.unserved, "alert" if failed else "").setText(text)
        has_calls = traits_of(run.scenario.policy).uses_thresholds
        self.unserved.setVisible(bool(failed or (run.unserved and has_calls)))
        self._show_status()

    def follow(self, run: Run, minute: float) -> None:
        warming_up = minute < run.log.counted_from_min
        self._now_name.setText(tr("Warm-up, not counted") if warming_up else tr("Cost so far"))
        self.so_far.setText(f"{run.summary_at(minute).cost['total']:,.0f}")

    def _show_status(self) -> None:
        viewer, run = self.viewer, self.viewer.finished_run
        self._progress.setVisible(viewer.step is not None)
        self._progress.setValue(round(100 * viewer.step.done) if viewer.step else 0)
        self.whole.setEnabled(run is not None)
        # With a baseline, one verdict is enough to read: the one that was asked for.
        other = viewer.baseline or viewer.previous
        self.change.setVisible(viewer.baseline is None)
        self.against_baseline.setVisible(viewer.baseline is not None)
        note = self.against_baseline if viewer.baseline else self.change
        if run and other and (reason := _why_unlike(run.asked, other.scenario)):
            note.show_text(reason)
        elif run and other:
            note.show_change(run.outcome, other)
        elif viewer.error and not viewer.run:
            note.show_text(tr("Not simulated"))
        elif run:
            note.show_text(tr("Change a setting to compare"))
        else:
            note.show_text(
                tr("Simulating…") if viewer.step else tr("These figures are out of date")
            )


def _why_unlike(one: Scenario, other: Scenario) -> str:
    """Say why the totals of two runs tell nothing of which is the better plan, if so."""
    if one.days != other.days:
        return tr("Runs of different lengths are not compared")
    if one.sensors != other.sensors:
        return tr("Runs on different logs are not compared")
    if abs(one.point_count - other.point_count) > _LIKE_SIZE * other.point_count:
        return tr("Cities of different sizes are not compared")
    return ""


class Overview(Panel):
    def __init__(self, viewer: Viewer) -> None:
        super().__init__(viewer)
        self.parts = FigureTable(tr("Cost by part"), PARTS, bars=True)
        self.fleets = FigureTable(tr("Cost by fleet"), FLEETS, bars=True)
        self.service = FigureTable(tr("Service"), SERVICE)
        self.chart = Chart(tr("Cost over time"), 84)
        layout = column(self.parts, self.fleets, self.chart, self.service, None, spacing=7)
        layout.setStretchFactor(self.chart, 100)
        self.chart.setMaximumHeight(260)
        self.setLayout(layout)

    def clear(self) -> None:
        self.chart.setVisible(False)
        for table in (self.parts, self.fleets, self.service):
            table.choose_rows(self.viewer.scenario)
            table.show_figures(None, None)

    def draw(self, run: Run) -> None:
        for table in (self.parts, self.fleets, self.service):
            table.choose_rows(run.scenario, is_assumed=bool(run.assumed))
        look, viewer = colours(), self.viewer
        lines = [Line(*run.outcome.curve, look.accent, name=tr("Cost over time"))]
        other = viewer.baseline or viewer.previous
        if other:
            name = tr("Baseline") if viewer.baseline else tr("The run before")
            lines.append(Line(*other.curve, look.muted, "dashed", name))
        highest = max(run.outcome.total, other.total if other else 0)
        span = run.log.counted_from_min, run.span_min[1]
        self.chart.frame(span, (0, 1.05 * highest), run.scenario)
        self.chart.show_lines(lines)
        self.chart.setVisible(True)

    def follow(self, run: Run, minute: float) -> None:
        self.chart.set_cursor(minute)
        for table in (self.parts, self.fleets, self.service):
            table.show_figures(run, run.summary_at(minute))
