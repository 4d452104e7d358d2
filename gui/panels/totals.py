"""The head of the right side: money paid, waste collected, overflow and missed stops."""

from collections.abc import Callable

from PySide6.QtWidgets import QFrame, QGridLayout, QSizePolicy

from ...core.log.figures import Summary
from ...core.log.overflow import overflow_share
from ...core.model.choices import traits_of
from ...core.model.scenario import Scenario
from ...core.text import tr
from ..compare.change import ChangeNote
from ..kit.widgets import (
    ElidedLabel,
    button,
    column,
    keep_room,
    label,
    plain_tip,
    progress_bar,
    with_role,
)
from ..viewer import words
from ..viewer.run import Run
from ..viewer.viewer import Viewer
from .panel import Panel

_LIKE_SIZE = 0.25  # what a few more sites cost is worth knowing
_UNKNOWN = "…"


class Tile(QFrame):
    """One figure: large for the whole run, and small up to the clock."""

    def __init__(self, meaning: str) -> None:
        super().__init__()
        with_role(self, "tile")
        self.name = ElidedLabel()
        self.whole = ElidedLabel("figure")
        self.so_far = ElidedLabel("muted")
        for line in (self.name, self.whole, self.so_far):
            line.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.setLayout(column(self.name, self.whole, self.so_far, spacing=0, margin=7))
        self._tip = plain_tip(meaning)

    def show_name(self, name: str) -> None:
        self.name.setText(name)
        self.name.setToolTip(self._tip)


class Totals(Panel):
    def __init__(self, viewer: Viewer, show_unserved: Callable[[], None]) -> None:
        super().__init__(viewer)
        self._period = ElidedLabel("title")
        self.paid = Tile(tr("Money that leaves the budget"))
        self.collected = Tile(tr("Waste that the trucks take from the bins"))
        self.overflow = Tile(tr("Waste that does not fit in its bin"))
        self.missed = Tile(tr("Stops that a round leaves out, and calls that no truck answers"))
        self._tiles = self.paid, self.collected, self.overflow, self.missed
        self.service = label(wrap=True)
        self.total = label(wrap=True)
        self.change = ChangeNote()
        self.unserved = button("", show_unserved, "alert")
        self.unserved.setToolTip(tr("List them, each with its reason and a remedy"))
        self._progress = progress_bar(3)
        keep_room(self._progress)
        grid = QGridLayout()
        grid.setSpacing(6)
        for number, tile in enumerate(self._tiles):
            grid.addWidget(tile, *divmod(number, 2))
        heading = column(self._period, self._progress, spacing=1)
        below = self.service, self.unserved, self.total, self.change
        self.setLayout(column(heading, grid, *below, spacing=8))
        viewer.status_changed.connect(self._show_status)

    def clear(self) -> None:
        self._show_names(self.viewer.scenario, is_assumed=False)
        for tile in self._tiles:
            tile.whole.setText(_UNKNOWN)
            tile.so_far.setText("")
        with_role(self.missed, "tile")
        with_role(self.overflow, "tile")
        self.service.hide()
        self.total.hide()
        self.unserved.hide()
        self._show_status()

    def draw(self, run: Run) -> None:
        self._show_names(run.scenario, is_assumed=bool(run.assumed))
        figures = _figures(run.outcome.summary)
        for tile, figure in zip(self._tiles, figures, strict=True):
            tile.whole.setText(figure if run.log.complete else _UNKNOWN)
        with_role(self.missed, "alert" if run.missed else "tile")
        self._show_service(run)
        self._show_total(run)
        if run.missed:
            text = tr("See why the stops are missed  →")
        else:
            text = tr("Calls still waiting: {count:,}  →", count=len(run.awaiting))
        with_role(self.unserved, "alert" if run.missed else "").setText(text)
        has_calls = traits_of(run.scenario.policy).uses_thresholds
        self.unserved.setVisible(bool(run.missed or (run.awaiting and has_calls)))
        self._show_status()

    def follow(self, run: Run, minute: float) -> None:
        figures = _figures(run.summary_at(minute))
        for tile, figure in zip(self._tiles, figures, strict=True):
            if minute < run.log.counted_from_min:
                tile.so_far.setText(tr("not counted yet"))
            else:
                tile.so_far.setText(tr("{figure} so far", figure=figure))

    def _show_names(self, scenario: Scenario, *, is_assumed: bool) -> None:
        self._period.setText(words.whole_run(scenario))
        self.paid.show_name(tr("Paid, {currency}", currency=scenario.currency))
        self.collected.show_name(words.starred(tr("Collected, t"), is_assumed))
        self.overflow.show_name(words.starred(tr("Overflow, kg"), is_assumed))
        self.missed.show_name(tr("Missed stops"))

    def _show_service(self, run: Run) -> None:
        """Show the overflow as a share beside the target, and why if it is above."""
        target = run.scenario.max_overflow
        self.service.setVisible(target is not None and run.log.complete)
        with_role(self.overflow, "alert" if run.over_target else "tile")
        if target:
            aim = tr("The target is {target:g}%.", target=100 * target)
        else:
            aim = tr("The aim is the best service.")
        share = tr("{share:.1%} of the waste overflows.", share=overflow_share(run.outcome.summary))
        self.service.setText(run.over_target or f"{share} {aim}")

    def _show_total(self, run: Run) -> None:
        """Only the paper adds penalties to money, so only its scenarios show that sum here."""
        is_papers = "paper" in run.scenario.origins.values()
        self.total.setVisible(is_papers and run.log.complete and self.viewer.error is None)
        self.total.setText(
            tr(
                "The paper's total is {total:,.0f} {currency}. It adds {assumed:,.0f} in "
                "penalties, which nobody pays.",
                total=run.outcome.total,
                currency=run.scenario.currency,
                assumed=round(run.outcome.total) - round(run.outcome.summary.cost_by_kind["paid"]),
            )
        )

    def _show_status(self) -> None:
        viewer, run = self.viewer, self.viewer.finished_run
        self._progress.setVisible(viewer.step is not None)
        self._progress.setValue(round(100 * viewer.step.done) if viewer.step else 0)
        for tile in self._tiles:
            tile.whole.setEnabled(run is not None)
        other = viewer.baseline or viewer.previous
        if run and other and (reason := _why_unlike(run.asked, other.scenario)):
            self.change.show_text(reason)
        elif run and other:
            if viewer.baseline:
                against = tr("Against the kept run:")
            else:
                against = tr("Against the run before:")
            self.change.show_change(run.outcome, other, against)
        elif viewer.error and not viewer.run:
            self.change.show_text(tr("Not simulated"))
        elif run:
            self.change.show_text(tr("Change a setting to compare"))
        elif viewer.step:
            self.change.show_text(tr("Simulating…"))
        else:
            self.change.show_text(tr("These figures are out of date"))


def _figures(summary: Summary) -> tuple[str, str, str, str]:
    """Return the texts of the four tiles."""
    return (
        f"{summary.cost_by_kind['paid']:,.0f}",
        f"{summary.kg['collected'] / 1000:,.1f}",
        f"{summary.kg['overflowed']:,.0f}",
        f"{summary.missed_stops:,}",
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
