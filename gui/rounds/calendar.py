"""The cycle as a calendar: a row for each crew, and its hours and tonnes on each day."""

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QIcon, QPainter, QPen, QPixmap
from PySide6.QtWidgets import QHeaderView, QTableWidget, QTableWidgetItem

from ...core.model.scenario import Scenario
from ...core.text import tr
from ...maps.page.rounds import cycle_day_name
from ..kit.theme import colours, faded
from ..kit.widgets import plain_tip
from .crews import crew_name, crew_of

if TYPE_CHECKING:
    from ...core.rounds.work import RoundFigures

_ROUNDS = Qt.ItemDataRole.UserRole


class RoundsCalendar(QTableWidget):
    """The last column and the last row are sums. Days on which nobody drives are left out."""

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName(tr("Rounds"))
        self.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.setTabKeyNavigation(False)
        self.setWordWrap(False)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        least_px = self.fontMetrics().horizontalAdvance("000.0 h · 000.0 t") + 10
        self.horizontalHeader().setMinimumSectionSize(least_px)

    @property
    def chosen_rounds(self) -> set[int]:
        return {i for item in self.selectedItems() for i in item.data(_ROUNDS)}

    def show_rounds(
        self,
        scenario: Scenario,
        figures: "Sequence[RoundFigures] | None",
        tints: Sequence[int],
        shown: Sequence[int],
    ) -> None:
        """Show some rounds with their `figures`, once known, each in the colour of its tint."""
        assert scenario.schedule
        schedule, rounds = scenario.schedule, scenario.schedule.rounds
        days = sorted({rounds[i].day for i in shown})
        types = {kind.id: place for place, kind in enumerate(scenario.trucks)}
        crews = sorted(
            {crew_of(rounds[i]) for i in shown},
            key=lambda c: (types.get(c.truck.rpartition("-")[0], len(types)), len(c.truck), c),
        )
        self.setRowHidden(self.rowCount() - 1, False)
        self.setRowCount(len(crews) + 1)
        self.setColumnCount(len(days) + 1)
        self.setRowHidden(len(crews), len(crews) == 1)
        self.setVerticalHeaderLabels([*(crew_name(scenario, c) for c in crews), tr("All crews")])
        self.setHorizontalHeaderLabels([*(cycle_day_name(schedule, d) for d in days), tr("Total")])
        for row, crew in enumerate([*crews, None]):
            of_crew = [i for i in shown if crew in (None, crew_of(rounds[i]))]
            for column, day in enumerate([*days, None]):
                own = [i for i in of_crew if day in (None, rounds[i].day)]
                item = _cell(scenario, own, figures)
                if crew is None or day is None:
                    item.setBackground(faded(colours().muted, 0.08))
                elif own:
                    colour = QColor(colours().truck(tints[own[0]]))
                    mark = _padlock(colour) if rounds[own[0]].locked else colour
                    item.setData(Qt.ItemDataRole.DecorationRole, mark)
                self.setItem(row, column, item)


def hours_and_tonnes(figures: "Iterable[RoundFigures]") -> str:
    hours, kg = map(sum, zip(*((each.hours, each.kg) for each in figures), strict=True))
    return tr("{hours:,.1f} h · {tonnes:,.1f} t", hours=hours, tonnes=kg / 1000)


def _padlock(colour: QColor) -> QIcon:
    picture = QPixmap(40, 40)
    picture.fill(Qt.GlobalColor.transparent)
    with QPainter(picture) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(QPen(colour, 6))
        painter.drawRoundedRect(11, 3, 18, 28, 9, 9)
        painter.fillRect(3, 19, 34, 21, colour)
    return QIcon(picture)


def _cell(
    scenario: Scenario, numbers: list[int], figures: "Sequence[RoundFigures] | None"
) -> QTableWidgetItem:
    item = QTableWidgetItem("…" if numbers else "–")
    item.setData(_ROUNDS, numbers)
    if not (numbers and figures and scenario.schedule):
        item.setForeground(QColor(colours().muted))
        return item
    own, rounds = [figures[i] for i in numbers], [scenario.schedule.rounds[i] for i in numbers]
    faults = list(dict.fromkeys(each.fault for each in own if each.fault))
    details = tr(
        "Stops: {stops:,} · {km:,.0f} km · {cost:,.0f} {currency}",
        stops=sum(len(round_.calls) for round_ in rounds),
        km=sum(each.km for each in own),
        cost=sum(each.cost for each in own),
        currency=scenario.currency,
    )
    names = {round_.name for round_ in rounds}
    if all(round_.locked for round_ in rounds):
        details += " · " + tr("Locked")
    item.setText("! " * bool(faults) + hours_and_tonnes(own))
    item.setToolTip(plain_tip("\n".join([*(names if len(names) == 1 else ()), details, *faults])))
    if faults:
        item.setForeground(QColor(colours().overflowing))
    return item
