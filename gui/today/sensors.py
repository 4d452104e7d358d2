"""What the sensors have sent: devices that wait for a bin, and messages that could not be read."""

import time

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QSpinBox, QTabWidget, QWidget

from ...api.live import UnknownDevice, Unreadable, assign_device, unknown_devices
from ...core.errors import InputError
from ...core.model.scenario import Scenario
from ...core.text import tr
from ..kit.controls import Choice, side_button
from ..kit.form import Form, Report
from ..kit.sheet import Sheet
from ..kit.tasks import Task
from . import words
from .desk import Desk

_LOOK_EVERY_S = 3
_DEEPEST_MM = 20_000


class Devices(QObject):
    """Keeps the list of unknown devices up to date."""

    changed = Signal()

    def __init__(self, desk: Desk) -> None:
        super().__init__(desk)
        self.unknown: list[UnknownDevice] = []
        self._desk = desk
        self._task = Task(self)
        self._scenario: Scenario | None = None
        self._seen: object = None
        self._looked_s = 0.0
        desk.polled.connect(self._look)

    def _look(self) -> None:
        desk = self._desk
        scenario, path = desk.scenario, desk.journal.path
        seen = path, desk.revision
        has_rested = time.monotonic() - self._looked_s > _LOOK_EVERY_S and not self._task.is_running
        if scenario is not self._scenario or (seen != self._seen and has_rested):
            self._scenario = scenario
            self._seen = seen
            self._looked_s = time.monotonic()
            # A journal that cannot be read is reported once, by the planning.
            self._task.start(
                lambda job: unknown_devices(scenario, path), self._take, failed=lambda error: None
            )

    def _take(self, unknown: list[UnknownDevice]) -> None:
        if unknown != self.unknown:
            self.unknown = unknown
            self.changed.emit()


class SensorsReport(Report):
    def __init__(self, parent: QWidget, desk: Desk, devices: Devices) -> None:
        super().__init__(parent, tr("Sensors"), tr("The live service is not running."))
        self._desk = desk
        self._devices = devices
        self._listed: list[UnknownDevice] = []
        self._unread: tuple[Unreadable, ...] | None = None
        self.unknown = Sheet()
        self.unknown.setSelectionMode(Sheet.SelectionMode.SingleSelection)
        self.unknown.activated.connect(self._assign)
        self.unreadable = Sheet()
        self.tabs = QTabWidget()
        self.tabs.addTab(self.unknown, "")
        self.tabs.addTab(self.unreadable, "")
        self.tabs.setMinimumHeight(280)
        self.body.addWidget(self.tabs)
        self.assign = side_button(tr("Assign to a bin…"), self._assign)
        self.buttons.addWidget(self.assign)
        self.tabs.currentChanged.connect(self._enable)
        devices.changed.connect(self._show_devices)
        desk.polled.connect(self._show_status)
        self._show_devices()
        self._show_status()

    @property
    def _chosen(self) -> UnknownDevice | None:
        line = self.unknown.currentIndex().row()
        return self._listed[line] if line >= 0 else None

    def _show_devices(self) -> None:
        chosen = self._chosen
        listed = self._listed = self._devices.unknown
        headers = tr("Device"), tr("Last heard"), tr("Reading")
        self.unknown.show_rows(
            headers, len(listed), lambda row, column: _cells(listed[row])[column]
        )
        lines = (i for i, device in enumerate(listed) if chosen and device.id == chosen.id)
        self.unknown.selectRow(next(lines, 0))
        self.tabs.setTabText(0, tr("Waiting for a bin ({count:,})", count=len(listed)))
        self._enable()

    def _show_status(self) -> None:
        status = self._desk.live.status() if self._desk.live else None
        unread = status.last_unreadable if status else ()
        if status:
            self.intro.setText(status.words)
        count = status.unreadable if status else 0
        self.tabs.setTabText(1, tr("Could not be read ({count:,})", count=count))
        if unread != self._unread:
            self._unread = unread
            rows = [(each.topic, each.reason) for each in unread]
            self.unreadable.show_table((tr("Topic"), tr("Reason")), rows)

    def _enable(self) -> None:
        self.assign.setEnabled(self._chosen is not None and self.tabs.currentIndex() == 0)

    def _assign(self) -> None:
        if device := self._chosen:
            AssignForm(self, self._desk, device).open()


def _cells(device: UnknownDevice) -> tuple[str, str, str]:
    if device.fill is not None:
        reading = f"{device.fill:.0%}"
    else:
        reading = tr("{mm:,.0f} mm to the waste", mm=device.distance_mm or 0)
    return device.id, words.day_and_time(device.read_at), reading


class AssignForm(Form):
    """It changes the scenario, like any other edit."""

    def __init__(self, parent: QWidget, desk: Desk, device: UnknownDevice) -> None:
        intro = tr("Its earlier readings count too. Save the scenario to keep this.")
        super().__init__(parent, tr("Assign {device}", device=device.id), intro, tr("Assign"))
        self._desk = desk
        self._device = device
        thing = desk.viewer.selection
        places = desk.board.plan.log.places if desk.board else ()
        sites = {place.id: place.name for place in places if place.kind == "point"}
        self.site = Choice(sites)
        self.site.allow_typing()
        self.site.show_value(device.point or (thing.id if thing and thing.id in sites else ""))
        streams: dict[str | None, str] = {None: tr("All of the site's bins together")}
        self.stream = Choice(streams | {each.id: tr(each.label) for each in desk.scenario.streams})
        self.empty = QSpinBox(maximum=_DEEPEST_MM, singleStep=50, suffix=" mm")
        self.full = QSpinBox(maximum=_DEEPEST_MM, singleStep=50, suffix=" mm")
        self.add_row(tr("Site"), self.site)
        if len(desk.scenario.streams) > 1:
            self.add_row(tr("Bin"), self.stream)
        if device.fill is None:
            self.add_row(tr("Distance when empty"), self.empty)
            self.add_row(tr("Distance when full"), self.full)

    def act(self) -> None:
        if self.site.value is None:
            raise InputError(tr("Choose a site, or type its id."))
        if self._device.fill is None and not self.empty.value():
            raise InputError(tr("Give the distance that it measures in an empty bin."))
        scenario = assign_device(
            self._desk.scenario,
            self._device.id,
            self.site.value,
            stream=self.stream.value,
            empty_mm=self.empty.value() or None,
            full_mm=self.full.value() or None,
        )
        self._desk.edit(scenario, tr("Assign a sensor"))
