"""A run's change from another, in a sentence, and a way to tell it from chance."""

from PySide6.QtWidgets import QWidget

from ..kit.widgets import button, column, label, plain_tip, row, with_role
from ..viewer import words
from ..viewer.run import Outcome
from . import advice, sentence
from .confirm import Confirmation


class ChangeNote(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.confirmation = Confirmation(self)
        self.against = label(role="muted")
        self.headline = label(wrap=True)
        self.verdict = label(role="muted", wrap=True)
        self.confirm_button = button("", self.confirmation.start_or_cancel, "link")
        self._days = 1
        confirming = row(self.confirm_button, None)
        self.setLayout(column(self.against, self.headline, self.verdict, confirming, spacing=2))
        self.confirmation.changed.connect(self._show_verdict)
        self.show_text("")

    def show_change(self, run: Outcome, other: Outcome, against: str) -> None:
        """`against` says which run the `other` is."""
        said = sentence.of_runs(run, other)
        self._days = run.scenario.days
        self.against.setText(against)
        self.against.setToolTip(plain_tip(words.settings_line(other.scenario)))
        self.against.show()
        with_role(self.headline, "bad" if said.is_alarm else "heading").setText(said.text)
        # No repeat makes up for stops that are missed.
        self.confirmation.follow([other, run] if run.missed <= other.missed else [])

    def show_text(self, text: str) -> None:
        """Show a remark in place of a change."""
        self.against.hide()
        with_role(self.headline, "muted").setText(text)
        self.confirmation.follow([])

    def _show_verdict(self) -> None:
        changes = self.confirmation.changes
        advice.mirror(self.confirm_button, self.confirmation)
        is_judged = bool(changes) and changes[1].verdict != "same"
        self.verdict.setVisible(is_judged or self.confirmation.seeds > 0)
        if changes:
            self.verdict.setText(advice.evidence(changes[1], self._days))
            self.verdict.setToolTip(plain_tip(advice.details(changes[1])))
