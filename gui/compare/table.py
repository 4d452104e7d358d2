"""The figures of several runs, each with its difference from the first run's."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QFont, QFontMetrics
from PySide6.QtWidgets import QHeaderView, QTableWidget, QTableWidgetItem

from ...core.model.scenario import Scenario
from ...core.studies.change import Change
from ...core.text import signed, tr
from ...maps.page.captions import mark_assumed
from ...reports.study.labels import NOTHING, with_margin
from ..kit.theme import colours, faded, verdict_colour
from ..kit.widgets import plain_tip
from ..viewer.measures import (
    COLLECTED,
    FLEETS,
    OVERFLOW,
    PAID,
    PARTS,
    SERVICE,
    TOTAL,
    Measure,
    applying,
)
from ..viewer.run import Outcome
from . import advice

_TOTAL_SHADE, _HEADING_SHADE = 0.16, 0.06
_PADDING_PX = 10


class _Line(NamedTuple):
    name: str
    cells: Sequence[tuple[str, str]] = ()
    """For each run its figure, then its change: a text and a colour each."""
    shade: float = 0
    tip: str = ""
    is_wide: bool = False
    """Each run has one text, which takes the room of both its columns."""


class ComparisonTable(QTableWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setShowGrid(False)
        self.setTabKeyNavigation(False)
        self.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.setSelectionBehavior(QTableWidget.SelectionBehavior.SelectRows)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setWordWrap(False)
        self.verticalHeader().hide()
        self.verticalHeader().setMinimumSectionSize(0)
        self.verticalHeader().setDefaultSectionSize(max(21, self.fontMetrics().height() + 2))
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)

    def show_outcomes(self, outcomes: Mapping[str, Outcome], changes: Sequence[Change]) -> None:
        look, lines = colours(), list(_lines(list(outcomes.values()), changes))
        headers = ["", *(text for name in outcomes for text in (name, tr("Change")))]
        self.setColumnCount(len(headers))
        self.setRowCount(len(lines))
        self.hideColumn(2)  # the first run's change from itself
        self.horizontalHeader().setSectionResizeMode(0, QHeaderView.ResizeMode.ResizeToContents)
        for place, text in enumerate(headers):
            self.setHorizontalHeaderItem(place, _cell(place, text, look.muted))
        self.clearSpans()
        for number, line in enumerate(lines):
            if line.is_wide:
                for place in range(3, len(headers), 2):
                    self.setSpan(number, place, 1, 2)
            cells = line.cells or [("", look.ink)] * (len(headers) - 1)
            for place, cell in enumerate([(line.name, look.ink), *cells]):
                item = _cell(place, *cell)
                item.setToolTip(plain_tip(cell[0] if place else line.tip))
                if line.shade:
                    self._emphasize(item, line.shade)
                self.setItem(number, place, item)
        # Many runs scroll sideways, so that no figure is cut short.
        texts = [text for line in lines if not line.is_wide for text, _ in line.cells]
        figure_px = max(map(QFontMetrics(self._strong_font()).horizontalAdvance, texts))
        header_px = max(map(self.fontMetrics().horizontalAdvance, headers))
        self.horizontalHeader().setMinimumSectionSize(max(figure_px, header_px) + _PADDING_PX)

    def _strong_font(self) -> QFont:
        font = self.font()
        font.setWeight(font.Weight.DemiBold)
        return font

    def _emphasize(self, item: QTableWidgetItem, opacity: float) -> None:
        item.setFont(self._strong_font())
        item.setBackground(faded(colours().accent, opacity))


def _lines(runs: Sequence[Outcome], changes: Sequence[Change]) -> Iterator[_Line]:
    money = runs[0].scenario.currency
    if len(changes[0].outcomes) > 1:
        yield from _confirmed(changes, runs[0].scenario)
        yield _Line(tr("The run in the window"), shade=_HEADING_SHADE)
    paid = _figures(PAID, runs)._replace(name=tr("Paid, {currency}", currency=money))
    for line in (paid, _figures(COLLECTED, runs), _figures(OVERFLOW, runs)):
        yield line._replace(shade=_TOTAL_SHADE)
    yield _missed([run.missed for run in runs])
    groups = {
        tr("Cost by part, {currency}", currency=money): (*PARTS, TOTAL),
        tr("Cost by fleet, {currency}", currency=money): FLEETS,
        tr("Service and trucks"): SERVICE,
    }
    for heading, measures in groups.items():
        shown = applying(measures, *(run.scenario for run in runs))
        if shown:
            yield _Line(heading, shade=_HEADING_SHADE)
        yield from (_figures(measure, runs) for measure in shown)


def _figures(measure: Measure, runs: Sequence[Outcome]) -> _Line:
    """Show one seed's figures. Their changes have no colour, as each may be noise."""
    look, cells = colours(), []
    for run in runs:
        change = measure.change(run.summary, runs[0].summary)
        cells += [(measure.text(run.summary), look.ink), (change, look.muted)]
    scenario = runs[0].scenario
    name = measure.title(scenario)
    return _Line(
        mark_assumed(name, scenario) if measure.is_waste else name,
        cells,
        _HEADING_SHADE if measure.is_sum else 0,
        measure.explanation(scenario),
    )


def _missed(counts: Sequence[float]) -> _Line:
    """The counts are those of single runs, or means over repeats."""
    look = colours()
    digits = 1 if any(count % 1 for count in counts) else 0
    cells = []
    for count in counts:
        more = count - counts[0]
        cells.append((f"{count:,.{digits}f}", look.overflowing if count else look.ink))
        cells.append((signed(more, digits) if more else "=", look.muted))
    return _Line(tr("Missed stops"), cells, _TOTAL_SHADE)


def _verdicts(changes: Sequence[Change]) -> _Line:
    blank = "", colours().ink
    cells = [blank, blank]  # the first run is what the others are judged against
    for change in changes[1:]:
        colour = verdict_colour(advice.role_of(change) or "muted")
        cells += [(advice.verdict_word(change), colour), blank]
    return _Line(tr("Verdict, with penalties"), cells, is_wide=True)


def _confirmed(changes: Sequence[Change], scenario: Scenario) -> Iterator[_Line]:
    def line(name: str, figure: str, shade: float = 0) -> _Line:
        look, cells = colours(), []
        for change in changes:
            is_known = change.has(figure)
            percent = change.percent(figure) if is_known else None
            cells += [
                (f"{change.level(figure).mean:,.0f}" if is_known else NOTHING, look.ink),
                (with_margin(percent, 0, "%"), look.ink),
            ]
        return _Line(
            name,
            cells,
            shade,
            tr("Averages. After ± stands how far chance may move a change (95% sure)."),
        )

    heading = tr("Average of {seeds} repeats", seeds=len(changes[0].outcomes))
    yield _Line(heading, shade=_HEADING_SHADE)
    yield line(tr("Paid, {currency} a day", currency=scenario.currency), "paid", _TOTAL_SHADE)
    yield line(mark_assumed(tr("Collected, kg a day"), scenario), "collected_kg", _TOTAL_SHADE)
    yield line(mark_assumed(tr("Overflow, kg a day"), scenario), "overflowed_kg", _TOTAL_SHADE)
    yield _missed([change.level("unserved").mean for change in changes])
    yield line(mark_assumed(tr("Left in bins, kg"), scenario), "left_kg")
    yield line(tr("Assumed penalties, a day"), "assumed")
    yield line(tr("Paid + penalties, a day"), "cost")
    yield _verdicts(changes)


def _cell(place: int, text: str, colour: str) -> QTableWidgetItem:
    item, flag = QTableWidgetItem(text), Qt.AlignmentFlag
    item.setTextAlignment((flag.AlignRight if place else flag.AlignLeft) | flag.AlignVCenter)
    item.setForeground(QColor(colour))
    return item
