"""The small forms for a scenario's rules of the road, and for closing a street."""

from PySide6.QtWidgets import QCheckBox, QDoubleSpinBox, QWidget

from ...api.roads import driving_side
from ...core.log.dates import day_name
from ...core.model.driving import Closure
from ...core.model.scenario import Scenario
from ...core.text import tr
from ..kit.controls import Choice
from ..kit.form import Form
from ..viewer.document import Document


class DrivingForm(Form):
    def __init__(self, parent: QWidget, document: Document) -> None:
        intro = tr("Trucks may always turn round at a junction, at a dead end and in a yard.")
        super().__init__(parent, tr("Rules of the road"), intro, tr("Apply"))
        self._document, driving = document, document.scenario.driving
        sides = {"right": tr("Keep right"), "left": tr("Keep left")}
        usual = driving_side(driving.replace(side=None), document.scenario.depots[0].position)
        by_country = tr("As in the depot's country: {side}", side=sides[usual])
        self.side = Choice({None: by_country, **sides}, driving.side)
        self.u_turns = QCheckBox(tr("Trucks may also turn round in mid-street"))
        self.u_turns.setChecked(driving.u_turns)
        self.turn_min = QDoubleSpinBox(decimals=1, maximum=30, singleStep=0.5)
        self.turn_min.setValue(driving.turn_min)
        self.add_row(tr("Side of the street"), self.side)
        self.add_row(tr("Minutes to turn round"), self.turn_min)
        self.fields.addRow("", self.u_turns)

    def act(self) -> None:
        scenario = self._document.scenario
        driving = scenario.driving.replace(
            side=self.side.value, u_turns=self.u_turns.isChecked(), turn_min=self.turn_min.value()
        )
        self._document.apply(scenario.replace(driving=driving), self.windowTitle())


class ClosureForm(Form):
    def __init__(self, parent: QWidget, document: Document, closure: Closure) -> None:
        intro = tr(
            "No truck will use {street} here, from one junction to the next.",
            street=closure.name or tr("this street"),
        )
        super().__init__(parent, tr("Close a street"), intro, tr("Close the street"))
        self._document = document
        self._closure = closure
        scenario = document.scenario
        count = scenario.warmup_days + scenario.days
        days = {day + 1: day_name(scenario, day) for day in range(count)}
        self.is_for_good = Choice({True: tr("For good"), False: tr("For some days")})
        self.first, self.last = Choice(days), Choice(days, count)
        self.add_row(tr("How long"), self.is_for_good)
        self.add_row(tr("First day"), self.first)
        self.add_row(tr("Last day"), self.last)
        self.is_for_good.currentIndexChanged.connect(self._show_days)
        self._show_days()

    def act(self) -> None:
        scenario = self._document.scenario
        days = None if self.is_for_good.value else sorted([self.first.value, self.last.value])
        closures = *scenario.driving.closures, self._closure.replace(days=days)
        driving = scenario.driving.replace(closures=closures)
        self._document.apply(scenario.replace(driving=driving), self.windowTitle())

    def _show_days(self) -> None:
        for days in (self.first, self.last):
            days.setEnabled(not self.is_for_good.value)


def describe_closure(scenario: Scenario, closure: Closure) -> str:
    days = dict.fromkeys(day_name(scenario, day - 1) for day in closure.days or ())
    street = closure.name or tr("A street without a name")
    return tr("{street}: {days}", street=street, days=" – ".join(days) or tr("For good"))
