"""The settings of a scenario, page by page. What is accepted is always valid."""

import re
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import Qt, QTimer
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
from .curves import curves, special_day, special_day_title
from .draft import SettingsDraft, Values
from .form import SettingsForm
from .records import RecordBar, Records
from .traffic import traffic
from .week import working_week


class _Page(NamedTuple):
    title: str
    fill: Callable[..., None]
    records: Records | None = None


class SettingsDialog(QDialog):
    """Once accepted, `scenario` holds the changes. It opens on the setting at `path`.

    A path is as in `Scenario.origins`, and may name a group: `trucks.own` or `waste.by_size`.
    """

    def __init__(self, scenario: Scenario, parent: QWidget, path: str = "") -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Scenario settings"))
        self.scenario = scenario
        self._draft = SettingsDraft(scenario)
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
        self._open_on(path)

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
        meanings = {
            "paper": tr("Paper: published by Huang et al. 2026."),
            "assumed": tr("Assumed: an estimate."),
            "fitted": tr("Fitted: chosen to match the paper's Table 8."),
        }
        marks = set(self.scenario.origins.values())
        legend = [text for mark, text in meanings.items() if mark in marks]
        legend += [tr("A value that you change loses its mark.")] if legend else []
        page = column(self.record_bar, self._scroller, label(" ".join(legend), "muted", wrap=True))
        body = row(self.contents, page, spacing=12)
        body.setStretch(1, 1)
        self.setLayout(column(body, self.footer, spacing=10, margin=12))
        self.resize(1060, 640)  # wide enough for a shift, which is the longest row

    def _open_on(self, path: str) -> None:
        for number, page in enumerate(self._pages if path else ()):
            for index, record in enumerate(page.records.items if page.records else [None]):
                if _input_at(self._form_for(page, record), path):
                    self.contents.setCurrentRow(number)
                    self.record_bar.tabs.setCurrentIndex(index)
                    if wanted := _input_at(self.form, path):
                        wanted.setFocus()
                        QTimer.singleShot(
                            0, wanted, partial(self._scroller.ensureWidgetVisible, wanted)
                        )
                    return
        self.contents.setCurrentRow(0)

    def _turn_page(self, number: int) -> None:
        self.record_bar.show_records(self._pages[number].records)
        self._show_form()

    def _form_for(self, page: _Page, record: Values | None) -> SettingsForm:
        form = SettingsForm(self._draft)
        if page.records is None:
            page.fill(form, self._draft.values)
        elif record:
            page.fill(form, self._draft.values, record)
        else:
            form.add_note(tr("There are none. Press Add for one."))
        return form

    def _show_form(self) -> None:
        page = self._pages[self.contents.currentRow()]
        self.form = form = self._form_for(page, self.record_bar.current)
        form.show_marks()
        form.edited.connect(self._check)
        # Queued, since the button that asks for it goes with the old form.
        form.reshaped.connect(self._reshape, Qt.ConnectionType.QueuedConnection)
        self._scroller.setWidget(form)
        self._chain_focus(form)

    def _reshape(self) -> None:
        """Make the form again, and stay where the user was."""
        bar = self._scroller.verticalScrollBar()
        inputs = self.form.inputs
        scrolled = bar.value()
        place = next((i for i, each in enumerate(inputs) if each.hasFocus()), 0)
        self._show_form()
        self.form.inputs[min(place, len(self.form.inputs) - 1)].setFocus()
        bar.setValue(scrolled)
        self._check()

    def _chain_focus(self, form: SettingsForm) -> None:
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


def _pages_of(draft: SettingsDraft) -> list[_Page]:
    values = draft.values
    trucks = values["trucks"]
    stations = values["stations"]
    peaks = values["waste"]["peaks"]
    special = values["waste"]["special_days"]
    add_station = partial(draft.add_site, "station")
    add_depot = partial(draft.add_site, "depot")
    streams = Records(values["streams"], draft.add_stream, draft.remove_stream, most=MAX_STREAMS)
    return [
        _Page(tr("General"), pages.general),
        _Page(tr("Working week"), working_week),
        _Page(tr("Streams"), pages.stream, streams),
        _Page(tr("Stations"), pages.station, Records(stations, add_station, stations.pop)),
        _Page(tr("Depots"), pages.depot, Records(values["depots"], add_depot, draft.remove_depot)),
        _Page(
            tr("Fleets"),
            pages.truck_type,
            Records(trucks, draft.add_truck_type, trucks.pop),
        ),
        _Page(tr("Costs"), pages.costs),
        _Page(
            tr("Peak times"),
            pages.peak,
            Records(peaks, draft.add_peak, peaks.pop, fewest=0, title=_peak_title),
        ),
        _Page(tr("Amount of waste"), pages.waste),
        _Page(tr("When waste arrives"), curves),
        _Page(
            tr("Special days"),
            special_day,
            Records(special, draft.add_special_day, special.pop, 0, 400, special_day_title),
        ),
        _Page(tr("Driving and stops"), pages.travel),
        _Page(tr("Traffic"), traffic),
        _Page(tr("Planning"), pages.planning),
    ]


def _input_at(form: SettingsForm, path: str) -> QWidget | None:
    return next((w for at, w in form.by_path.items() if f"{at}.".startswith(f"{path}.")), None)


def _peak_title(peak: Values) -> str:
    return f"{clock_to_24(peak['start_min'])}–{clock_to_24(peak['end_min'])}"


def _in_words(fault: str) -> str:
    """Name the fields that can disagree as the forms do, not as a file does."""
    whole = {
        "waste.end_min": tr("Amount of waste: the day must end after it starts."),
        "first_day": tr("Working week: days off need a first day. Give its date."),
    }
    names = {
        "waste.peaks": tr("Peak times"),
        "waste.off_peak_kg_per_hour": tr("Outside the peaks"),
        "waste.initial_fill": tr("How full bins are at the start"),
        "share": tr("Share of a site's waste"),
        "trucks.capacity_kg": tr("Fleets"),
        "trucks.skills": tr("Fleets"),
        "waste.curve.hours": tr("When waste arrives"),
        "shifts": tr("Working week"),
        "trucks": tr("Number of trucks"),
        "points": tr("Sites"),
        "points × days": tr("Sites × days"),
    }
    fault = re.sub(
        r"shifts\[(\d+)\]\S*: ", lambda m: tr("Shift {number}", number=int(m[1]) + 1) + ": ", fault
    )
    field = re.search(rf"(?:^|: )({'|'.join(map(re.escape, [*whole, *names]))}): ", fault)
    if field is None:
        return fault
    return whole.get(field[1]) or fault[: field.start(1)] + names[field[1]] + fault[field.end(1) :]
