"""A run's change from another, with the verdict on it and a way to confirm it."""

from PySide6.QtWidgets import QWidget

from ...core.studies.change import Change
from ...core.text import signed, tr
from ...reports.study.labels import NOTHING
from ..kit.widgets import ElidedLabel, button, column, label, plain_tip, row, with_role
from ..viewer import words
from ..viewer.measures import total_change
from ..viewer.run import Outcome
from . import advice
from .confirm import Confirmation


class ChangeNote(QWidget):
    def __init__(self, sentence: str) -> None:
        """`sentence` has a place for the `{change}`."""
        super().__init__()
        self._sentence = sentence
        self.confirmation = Confirmation(self)
        self.headline, self.shares = ElidedLabel(), ElidedLabel("muted")
        self.verdict = label(role="muted", wrap=True)
        self.confirm_button = button("", self.confirmation.start_or_cancel, "link")
        judged = row(self.verdict, self.confirm_button)
        judged.setStretch(0, 1)
        self.setLayout(column(self.headline, self.shares, judged, spacing=0))
        self.confirmation.changed.connect(self._show_verdict)
        self.show_text("")

    def show_change(self, run: Outcome, other: Outcome) -> None:
        self.headline.setText(self._sentence.format(change=total_change(run.total, other.total)[0]))
        tip = f"{other.total:,.2f}: {words.settings_line(other.scenario)}"
        self.headline.setToolTip(plain_tip(tip))
        self.confirmation.follow([other, run])

    def show_text(self, text: str) -> None:
        """Show a remark in place of a change."""
        with_role(self.headline, "muted").setText(text)
        self.confirmation.follow([])

    def _show_verdict(self) -> None:
        changes = self.confirmation.changes
        advice.mirror(self.confirm_button, self.confirmation, tr("Confirm"))
        is_judged = bool(changes) and changes[1].verdict != "same"
        for line in (self.shares, self.verdict):
            line.setVisible(is_judged or self.confirmation.seeds > 0)
        if changes:
            is_on_cost = changes[1].verdict in ("cheaper", "dearer")
            with_role(self.headline, advice.role_of(changes[1]) if is_on_cost else "")
            with_role(self.verdict, advice.role_of(changes[1]) or "muted")
            self.shares.setText(_shares(changes[1]))
            self.verdict.setText(advice.verdict_line(changes[1]))
            for line in (self.shares, self.verdict):
                line.setToolTip(plain_tip(advice.details(changes[1])))


def _shares(change: Change) -> str:
    def mean_percent(figure: str) -> str:
        percent = change.percent(figure) if change.has(figure) else None
        return f"{signed(percent.mean, 1)}%" if percent else NOTHING

    return tr(
        "Paid {paid} · a tonne {per_tonne}",
        paid=mean_percent("paid"),
        per_tonne=mean_percent("cost_per_tonne"),
    )
