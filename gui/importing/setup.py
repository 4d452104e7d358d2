"""The step after a list is read: the depot and the stations, the trucks, the week and the wage."""

from functools import partial

from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import QButtonGroup, QDialog, QFormLayout, QLineEdit, QRadioButton, QWidget

from ...api.choices import EVERY, Setup
from ...api.previews import TRUCK_LABELS, Listed, set_up, shift_of, usual_truck, weekly_tonnes
from ...core.errors import InputError
from ...core.model.geo import LonLat
from ...core.model.scenario import Scenario
from ...core.model.schema import LARGEST
from ...core.model.shifts import Shift
from ...core.model.weekdays import WEEKDAYS
from ...core.text import MINUTES_A_DAY, tr
from ...maps.page.scene import Scene, scenario_scene
from ..editing.settings.boxes import ClockBox, NumberBox, WeekdayButtons
from ..kit.controls import Banner, Choice, Footer, scroller, side_button
from ..kit.messages import failure_text
from ..kit.tasks import Task
from ..kit.widgets import column, holding, label, plain_menu_text, row
from ..map.view import MapView
from ..window.preferences import shared_preferences

_DEPOT = None
_MOST_TRUCKS = 999


class SetupDialog(QDialog):
    """What is left untouched stays assumed. Once accepted, `scenario` is the result."""

    def __init__(self, listed: Listed, scenario: Scenario, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Set up the operation"))
        self.scenario = scenario
        self._listed, self._task = listed, Task(self)
        self._placed: dict[str | None, LonLat] = {}
        self._touched: set[str] = set()
        self._is_accepted = False
        self.map = MapView(self)
        self.map.set_picking(True)
        self.map.clicked.connect(self.place)
        self.footer = Footer(self, tr("Create"))
        self._form = QFormLayout()
        self._add_trucks()
        self._add_week()
        self._add_money()
        self._add_waste()
        choices = scroller()
        choices.setWidget(holding(column(self._form, None, margin=4)))
        choices.setFixedWidth(460)
        places = column(self._ask_places(), self._offer_tiles(), self.map)
        places.setStretchFactor(self.map, 1)
        self.setLayout(column(row(choices, places, spacing=12), self.footer, margin=12))
        self.resize(1140, 670)
        self._show((scenario, scenario_scene(scenario)))
        self.map.fit()

    def place(self, lon: float, lat: float) -> None:
        """Put the site that is being asked for here, and go on from the depot to the stations."""
        site = next(site for site, button in self.sites.items() if button.isChecked())
        if site == EVERY:
            self._placed = {name: at for name, at in self._placed.items() if name is _DEPOT}
        self._placed[site] = lon, lat
        if site is _DEPOT:
            self.sites[EVERY].setChecked(True)
        self._refresh()

    def accept(self) -> None:
        self.footer.ok_button.setFocus()  # a box hands over what was typed when it loses the focus
        if self.footer.ok_button.isEnabled():
            super().accept()
        else:  # once the last change has been worked out
            self._is_accepted = True

    def done(self, result: int) -> None:
        self._task.cancel()
        self.map.shutdown()
        super().done(result)

    def _ask_places(self) -> Banner:
        streams = self.scenario.streams
        every_title = tr("All stations") if streams[1:] else tr("The station")
        titles = {_DEPOT: tr("The depot"), EVERY: every_title}
        titles |= {stream.id: tr(stream.label)[:14] for stream in streams if streams[1:]}
        self.sites = {site: QRadioButton(plain_menu_text(text)) for site, text in titles.items()}
        banner, group = Banner(tr("Click on the map to place:")), QButtonGroup(self)
        for button in self.sites.values():
            group.addButton(button)
        self.sites[_DEPOT].setChecked(True)
        depot, every, *own = self.sites.values()
        banner.rows.addLayout(row(depot, every, None, spacing=12))
        if own:
            banner.rows.addLayout(row(label(tr("Or the station for:")), *own, None, spacing=8))
        return banner

    def _offer_tiles(self) -> Banner:
        """A depot is hard to place on an empty page, so a street map is one click away."""
        preferences = shared_preferences()
        banner = Banner(tr("A street map uses the network: OpenStreetMap sees the area on show."))

        def show_tiles() -> None:
            preferences.set("tiles", "osm")
            self.map.set_tiles(preferences.tiles)
            banner.hide()

        self.tiles_button = side_button(tr("Show a street map"), show_tiles)
        banner.line.addWidget(self.tiles_button)
        self.map.set_tiles(preferences.tiles)
        if preferences.tiles:
            banner.hide()
        return banner

    def _add_trucks(self) -> None:
        self._form.addRow(label(tr("Trucks, and how many you have"), "heading"))
        names = {name: tr(text) for name, text in TRUCK_LABELS.items()}
        self.trucks: dict[str, Choice] = {}
        self.counts: dict[str, NumberBox] = {}
        for stream in self.scenario.streams:
            bins = [point.containers_of(stream.id) for point in self.scenario.points]
            choice = self.trucks[stream.id] = Choice(names, usual_truck(stream, bins))
            choice.chosen.connect(self._refresh)
            count = self.counts[stream.id] = NumberBox(1, _MOST_TRUCKS, decimals=0)
            count.setAccessibleName(tr("Number of trucks"))
            count.setFixedWidth(60)
            origin = label(tr("assumed"), "muted")
            count.valueChanged.connect(origin.clear)
            count.valueChanged.connect(partial(self._touch, f"count.{stream.id}"))
            self._form.addRow(label(tr(stream.label)[:24]), row(choice, count, origin))

    def _add_week(self) -> None:
        self._form.addRow(label(tr("Working week"), "heading"))
        shifts = self.scenario.trucks[0].shifts
        self.days = WeekdayButtons(shifts[0].days)
        self.start = ClockBox()
        self.end = ClockBox()
        self.start.setValue(shifts[0].start_min)
        self.end.setValue(shifts[0].end_min)
        for changed in (self.days.chosen, self.start.valueChanged, self.end.valueChanged):
            changed.connect(partial(self._touch, "shift"))
        self._form.addRow(self.days)
        self._form.addRow(tr("Shift"), row(self.start, label("–"), self.end, None))
        if len(shifts) > 1:
            note = tr("Your list needs {count} shifts. Change this one, and it replaces them all.")
            self._form.addRow(label(note.format(count=len(shifts)), "muted", wrap=True))

    def _add_money(self) -> None:
        self._form.addRow(label(tr("Money"), "heading"))
        self.currency = QLineEdit(self.scenario.currency, maxLength=12)
        self.currency.editingFinished.connect(self._refresh)
        self.wage = NumberBox(0, LARGEST)
        self.wage.valueChanged.connect(partial(self._touch, "wage"))
        self._form.addRow(tr("Currency"), self.currency)
        self._form.addRow(tr("Hourly cost of a crew"), self.wage)

    def _add_waste(self) -> None:
        self._form.addRow(label(tr("Tonnes a week, if you know them"), "heading"))
        self.tonnes: dict[str, NumberBox] = {}
        for stream, tonnes in zip(
            self.scenario.streams, weekly_tonnes(self.scenario).values(), strict=True
        ):
            box = self.tonnes[stream.id] = NumberBox(0, 1e6)
            box.setValue(float(f"{tonnes:.3g}"))
            origin = label(tr("assumed"), "muted")
            box.valueChanged.connect(origin.clear)
            box.valueChanged.connect(partial(self._touch, f"tonnes.{stream.id}"))
            self._form.addRow(label(tr(stream.label)[:24]), row(box, origin, None))

    def _touch(self, setting: str, _: object = None) -> None:
        self._touched.add(setting)
        self._refresh()

    def _refresh(self) -> None:
        self._is_accepted = False
        try:
            setup = self._setup()
        except InputError as fault:
            self._task.cancel()
            self.footer.show_fault(str(fault))
            return
        self.footer.show_busy("")
        work = partial(_built, self._listed, setup)
        self._task.start(lambda _: work(), self._show, failed=self._show_failure)

    def _setup(self) -> Setup:
        touched = self._touched
        return Setup(
            name=self.scenario.name,
            currency=self.currency.text().strip() or None,
            depot=self._placed.get(_DEPOT),
            tips={site: at for site, at in self._placed.items() if site is not None},
            trucks={stream: choice.value for stream, choice in self.trucks.items()},
            truck_counts={
                s: round(b.value()) for s, b in self.counts.items() if f"count.{s}" in touched
            },
            tonnes_per_week={
                s: b.value() for s, b in self.tonnes.items() if f"tonnes.{s}" in touched
            },
            shift=self._shift() if "shift" in touched else None,
            wage=self.wage.value() if "wage" in touched else None,
        )

    def _shift(self) -> Shift:
        if not self.days.days:
            raise InputError(tr("Nobody works on any day. Choose at least one."))
        days = [day for day in WEEKDAYS if day in self.days.days]
        return shift_of(days, self.start.value() % MINUTES_A_DAY, self.end.value())

    def _show(self, built: tuple[Scenario, Scene]) -> None:
        self.scenario, scene = built
        self.map.show_scene(scene)
        for stream, count in self.counts.items():
            trucks = sum(
                truck.count for truck in self.scenario.trucks if stream in truck.capacity_kg
            )
            if f"count.{stream}" not in self._touched:
                with QSignalBlocker(count):
                    count.setValue(trucks)
        if "wage" not in self._touched:
            with QSignalBlocker(self.wage):
                self.wage.setValue(self.scenario.trucks[0].cost_per_hour)
        self.footer.show_ready(tr("What you do not set is assumed, and can be changed later."))
        if self._is_accepted:
            self.accept()

    def _show_failure(self, error: Exception) -> None:
        self.footer.show_fault(failure_text(error))


def _built(listed: Listed, setup: Setup) -> tuple[Scenario, Scene]:
    scenario = set_up(listed, setup).scenario
    return scenario, scenario_scene(scenario)
