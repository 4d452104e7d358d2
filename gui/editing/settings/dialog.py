"""The settings of a scenario, page by page. What is accepted is always valid."""

import re
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from PySide6.QtWidgets import QDialog, QListWidget, QWidget

from ....core.errors import InputError
from ....core.model.problem import MAX_STREAMS
from ....core.model.scenario import Scenario
from ....core.text import tr
from ...kit.controls import Footer, scroller
from ...kit.tasks import Job
from ...kit.waiting import wait_for
from ...kit.widgets import column, label, row
from . import pages
from .boxes import clock_to_24
from .draft import Draft, Values
from .form import Form
from .records import RecordBar, Records


class _Page(NamedTuple):
    title: str
    fill: Callable[..., None]
    records: Records | None = None


class SettingsDialog(QDialog):
    """Once accepted, `scenario` holds the changes. It opens on the place called `site_id`."""

    def __init__(self, scenario: Scenario, parent: QWidget, site_id: str | None = None) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Scenario settings"))
        self.scenario = scenario
        self._draft = Draft(scenario)
        self._pages = _pages_of(self._draft)
        self.contents = QListWidget()
        self.contents.setFixedWidth(150)
        self.contents.setSpacing(3)
        self.contents.addItems([page.title for page in self._pages])
        self.contents.currentRowChanged.connect(self._turn_page)
        self.record_bar = RecordBar()
        self.record_bar.switched.connect(self._show_form)
        self.record_bar.edited.connect(self._check)
        self._scroller = scroller()
        self.footer = Footer(self, tr("Apply"))
        self._lay_out()
        self._open_on(site_id)

    def accept(self) -> None:
        self.footer.ok_button.setFocus()  # a box hands over what was typed when it loses the focus
        match wait_for(self, self.windowTitle(), self._build):
            case Scenario() as scenario:
                self.scenario = scenario
                super().accept()
            case InputError() as fault:
                self._show_fault(fault)

    def _build(self, _: Job) -> Scenario | InputError:
        try:
            return self._draft.build()
        except InputError as fault:
            return fault

    def _lay_out(self) -> None:
        legend = tr(
            "Paper: from Huang et al. 2026, on Xiangzhou. Assumed: our estimate, not its figure. "
            "Ours: not part of the paper's model."
        )
        page = column(self.record_bar, self._scroller, label(legend, "muted", wrap=True))
        body = row(self.contents, page, spacing=12)
        body.setStretch(1, 1)
        self.setLayout(column(body, self.footer, spacing=10, margin=12))
        self.resize(960, 600)

    def _open_on(self, site_id: str | None) -> None:
        self.contents.setCurrentRow(0)
        for number, page in enumerate(self._pages):
            if page.records and page.fill in (pages.station, pages.depot):
                ids = [site["id"] for site in page.records.items]
                if site_id in ids:
                    self.contents.setCurrentRow(number)
                    self.record_bar.tabs.setCurrentIndex(ids.index(site_id))

    def _turn_page(self, number: int) -> None:
        self.record_bar.show_records(self._pages[number].records)
        self._show_form()

    def _show_form(self) -> None:
        page, values = self._pages[self.contents.currentRow()], self._draft.values
        form = Form(values["currency"])
        if page.records is None:
            page.fill(form, values)
        elif record := self.record_bar.current:
            page.fill(form, values, record)
        form.edited.connect(self._check)
        self._scroller.setWidget(form)
        self._chain_focus(form)

    def _chain_focus(self, form: Form) -> None:
        """Let Tab go through the form before the buttons, which were made earlier."""
        previous: QWidget = self.record_bar.remove_button
        for widget in form.inputs:
            self.setTabOrder(previous, widget)
            previous = widget

    def _check(self) -> None:
        self.record_bar.retitle()
        try:
            self._draft.check()
        except InputError as fault:
            self._show_fault(fault)
        else:
            self.footer.show_ready()

    def _show_fault(self, fault: InputError) -> None:
        self.footer.show_fault(_in_words(str(fault)))
        self.footer.ok_button.setEnabled(True)  # the remedy may be typed but not yet taken


def _pages_of(draft: Draft) -> list[_Page]:
    values = draft.values
    trucks, stations, peaks = values["trucks"], values["stations"], values["waste"]["peaks"]
    add_station, add_depot = partial(draft.add_site, "station"), partial(draft.add_site, "depot")
    streams = Records(values["streams"], draft.add_stream, draft.remove_stream, most=MAX_STREAMS)
    return [
        _Page(tr("General"), pages.general),
        _Page(tr("Streams"), pages.stream, streams),
        _Page(tr("Stations"), pages.station, Records(stations, add_station, stations.pop)),
        _Page(tr("Depots"), pages.depot, Records(values["depots"], add_depot, draft.remove_depot)),
        _Page(
            tr("Fleets"),
            partial(pages.truck_type, draft.count_trucks),
            Records(trucks, draft.add_truck_type, trucks.pop),
        ),
        _Page(tr("Costs"), pages.costs),
        _Page(
            tr("Peak times"),
            pages.peak,
            Records(peaks, draft.add_peak, peaks.pop, fewest=0, title=_peak_title),
        ),
        _Page(tr("Waste profile"), pages.waste),
        _Page(tr("Travel"), pages.travel),
        _Page(tr("Planning"), pages.planning),
    ]


def _peak_title(peak: Values) -> str:
    return f"{clock_to_24(peak['start_min'])}–{clock_to_24(peak['end_min'])}"


def _in_words(fault: str) -> str:
    """Name the fields that can disagree as the forms do, not as a file does."""
    whole = {
        "waste.end_min": tr("Waste profile: the day must end after it starts."),
    }
    names = {
        "waste.peaks": tr("Peak times"),
        "waste.off_peak_kg_per_hour": tr("Outside the peaks"),
        "waste.initial_fill": tr("Fill at the first start"),
        "share": tr("Share of a point's waste"),
        "trucks": tr("Number of trucks"),
        "points": tr("Points"),
        "points × days": tr("Points × days"),
    }
    field = re.search(rf"(?:^|: )({'|'.join(map(re.escape, [*whole, *names]))}): ", fault)
    if field is None:
        return fault
    return whole.get(field[1]) or fault[: field.start(1)] + names[field[1]] + fault[field.end(1) :]
