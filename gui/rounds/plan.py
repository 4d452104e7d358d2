"""Planning rounds: the options, the search, and what it found, before anything is changed."""

from functools import partial

from PySide6.QtWidgets import QCheckBox, QDoubleSpinBox, QSpinBox, QWidget

from ...api.rounds import USUAL_SECONDS, has_rounds
from ...core.model.generate import all_points
from ...core.model.rounds import MAX_WEEKS
from ...core.text import tr
from ..kit.controls import Choice, name_lowest
from ..kit.form import Form
from ..kit.messages import failure_text
from ..kit.sheet import Sheet
from ..kit.tasks import Task
from ..kit.widgets import fit_height, label, progress_bar
from ..viewer.document import Document
from ..viewer.worker import Step
from .proposal import PlanOptions, ProposedRounds, propose_rounds

_USUAL_PERCENT = 2


class PlanForm(Form):
    """Its button first plans, and then takes the plan on."""

    def __init__(self, parent: QWidget, document: Document) -> None:
        intro = tr(
            "Chooses each bin's days and every crew's rounds, from what is known before the first "
            "simulated day. It keeps to the working week, and to the days that you have fixed."
        )
        super().__init__(parent, tr("Plan rounds"), intro, tr("Plan"))
        self._document, self._task = document, Task(self)
        self.proposal: ProposedRounds | None = None
        old, is_again = document.scenario.schedule, has_rounds(document.scenario)
        weeks = {n: tr("{count} weeks", count=n) for n in range(2, MAX_WEEKS + 1)}
        self.weeks = Choice({None: tr("As the bins need"), 1: tr("1 week"), **weeks})
        self.aim, self.target = _aim_fields(document.scenario.max_overflow)
        self.risk = QDoubleSpinBox(decimals=1, minimum=0, maximum=50, suffix=" %")
        name_lowest(self.risk, tr("Automatic"))
        self.risk.setValue(100 * old.risk if old and old.source == "planned" else 0)
        self.risk.setToolTip(
            tr(
                "The chance that a crew finds a bin overflowing. Automatic keeps it as low as it "
                "can be without more visits than today. If today's visits are not known, it is 5%."
            )
        )
        self.seconds = QSpinBox(minimum=1, maximum=3600, singleStep=5, suffix=" " + tr("s"))
        self.seconds.setValue(USUAL_SECONDS)
        self.few_changes = QCheckBox(tr("Change as few sites' days as possible"))
        self.few_changes.setChecked(bool(old and old.source == "planned"))
        self.add_row(tr("The rounds repeat after"), self.weeks)
        self.add_row(tr("Plan for"), self.aim)
        self.add_row(tr("Overflow allowed"), self.target)
        self.add_row(tr("Highest risk of overflow"), self.risk)
        self.add_row(tr("Time to search"), self.seconds)
        self.fields.addRow("", self.few_changes)
        self.fields.setRowVisible(self.few_changes, is_again)
        self.progress, self.changes = progress_bar(), Sheet()
        self.outcome, self.notes = label(role="heading", wrap=True), label(role="alert", wrap=True)
        self.changes_name = label(wrap=True)
        self.changes.setFixedHeight(150)
        self._results = self.outcome, self.notes, self.changes_name, self.changes
        for each in (self.progress, *self._results):
            self.fields.addRow(each)
        for edited in (self.weeks.chosen, self.risk.valueChanged, self.seconds.valueChanged):
            edited.connect(self._start_over)
        for edited in (self.aim.chosen, self.target.valueChanged, self.few_changes.toggled):
            edited.connect(self._start_over)
        self.finished.connect(self._task.cancel)
        self.setMinimumWidth(760)
        self._start_over()

    def accept(self) -> None:
        if self.proposal:
            self._document.apply(self.proposal.scenario, tr("Plan rounds"))
            super().accept()
            return
        self._advance(Step(0.0))
        work = partial(propose_rounds, self._document.scenario, self._options())
        self._task.start(work, self._show, progress=self._advance, failed=self._fail)

    def _options(self) -> PlanOptions:
        targets = {"target": round(self.target.value() / 100, 6), "best": 0.0}
        risk = self.risk.value() / 100 if self.aim.value == "risk" else 0
        return PlanOptions(
            weeks=self.weeks.value,
            max_overflow=targets.get(self.aim.value),
            risk=risk or None,
            seconds=self.seconds.value(),
            few_changes=self.few_changes.isChecked(),
        )

    def _start_over(self) -> None:
        self.fields.setRowVisible(self.target, self.aim.value == "target")
        self.fields.setRowVisible(self.risk, self.aim.value == "risk")
        self._task.cancel()
        self.proposal = None
        for each in (self.progress, *self._results):
            self.fields.setRowVisible(each, False)
        self.footer.ok_button.setText(tr("Plan"))
        self.footer.show_ready()
        fit_height(self)

    def _advance(self, step: Step) -> None:
        self.fields.setRowVisible(self.progress, True)
        self.progress.setValue(round(100 * step.done))
        self.footer.show_busy(
            tr("Preparing the route planner…") if step.compiling else tr("Planning…")
        )

    def _fail(self, error: Exception) -> None:
        self._start_over()
        self.show_fault(failure_text(error))

    def _show(self, proposal: ProposedRounds) -> None:
        self.proposal = proposal
        self.outcome.setText("\n\n".join(proposal.lines))
        self.notes.setText("\n".join(proposal.planned.warnings))
        self._list_changes(proposal)
        self.fields.setRowVisible(self.progress, False)
        has_rows = self.changes.model().rowCount() > 0
        shown = True, proposal.planned.warnings, has_rows or proposal.changes is not None, has_rows
        for each, is_shown in zip(self._results, shown, strict=True):
            self.fields.setRowVisible(each, bool(is_shown))
        self.footer.ok_button.setText(tr("Use these rounds"))
        schedule = proposal.planned.scenario.schedule
        assert schedule
        if schedule.max_overflow is None:
            chosen = tr("The rounds repeat every {days} days. Highest risk of overflow: {risk:.1%}")
        else:
            chosen = tr("The rounds repeat every {days} days.")
        self.footer.show_ready(chosen.format(days=schedule.days, risk=schedule.risk))
        self.footer.ok_button.setFocus()
        fit_height(self)

    def _list_changes(self, proposal: ProposedRounds) -> None:
        """List the sites that are left out, and those whose days change."""
        scenario = proposal.planned.scenario
        changes = proposal.changes or ()
        left = proposal.planned.left
        names = {point.id: point.label for point in all_points(scenario)}
        streams = {stream.id: tr(stream.label) for stream in scenario.streams}
        changed, never = {change.point for change in changes}, tr("On no round")
        rows = [(names[point], "", "–", never) for point in left if point not in changed]
        rows += [
            (names[c.point], streams.get(c.stream, c.stream), c.before or never, c.after or never)
            for c in sorted(changes, key=lambda change: bool(change.after))
            if c.point in names
        ]
        counts = []
        if proposal.changes is not None:
            counts.append(tr("Sites whose days change: {count:,}.", count=len(changed)))
        if left:
            counts.append(tr("Sites left out: {count:,}.", count=len(left)))
        self.changes_name.setText(" ".join(counts))
        headers = tr("Site"), tr("Stream"), tr("Now"), tr("Planned")
        self.changes.show_rows(headers, len(rows), lambda line, column: rows[line][column])


def _aim_fields(target: float | None) -> tuple[Choice, QDoubleSpinBox]:
    """Return what to plan for, and the share that may overflow, as the scenario has them."""
    aims = {
        "target": tr("The lowest cost, with little overflow"),
        "best": tr("The best service my crews can give"),
        "risk": tr("A risk of overflow at each visit"),
    }
    usual = "target" if target else "best"
    share = QDoubleSpinBox(decimals=2, minimum=0.01, maximum=99, singleStep=0.5)
    share.setSuffix(tr("% of the waste"))
    share.setValue(100 * target if target else _USUAL_PERCENT)
    return Choice(aims, "risk" if target is None else usual), share
