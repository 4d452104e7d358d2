"""The questions that go with each of the planner's actions."""

from PySide6.QtWidgets import QDoubleSpinBox, QLineEdit, QSpinBox, QWidget

from ...api.edits import free_id, place_ids
from ...core.errors import InputError
from ...core.log import dates
from ...core.model.actions import Action, AddPickup, BreakDown, CloseStation, ReportFull
from ...core.model.geo import LonLat
from ...core.text import MINUTES_A_DAY, tr
from ..kit.controls import Choice
from ..kit.form import Form
from ..viewer.viewer import Viewer

_USUAL_PICKUP_KG = 100


class ActionForm(Form):
    """Asks about an action at the time that the clock shows, or in a real day now."""

    def __init__(self, parent: QWidget, viewer: Viewer, name: str, intro: str, verb: str) -> None:
        assert viewer.run
        self.viewer = viewer
        self.run = viewer.run
        self.name = name
        self.at_min = viewer.action_min
        title = f"{name} · {dates.moment(self.run.scenario, self.at_min)}"
        super().__init__(parent, title, intro, verb)

    def action(self) -> Action:
        raise NotImplementedError

    def act(self) -> None:
        self.viewer.act(self.action(), self.name)

    def point_choice(self, wanted: str | None) -> Choice:
        points = self.run.log.places[: self.run.log.point_count]
        return Choice({p.id: p.name for p in points if p.from_min <= self.at_min}, wanted)

    def truck_choice(self, wanted: str | None) -> Choice:
        """Offer the trucks on the road first, and those that have broken down last."""
        run = self.run
        broken = self.run.broken_down(self.at_min)
        on_road = {}
        at_rest = {}
        out = {}
        for i, truck in enumerate(run.log.trucks):
            if i in broken:
                out[truck.id] = tr("{truck} (broken down)", truck=truck.name)
            elif run.replay.truck(i, self.at_min).activity is None:
                at_rest[truck.id] = tr("{truck} (not on the road)", truck=truck.name)
            else:
                on_road[truck.id] = truck.name
        return Choice(on_road | at_rest | out, wanted)


class ReportFullForm(ActionForm):
    def __init__(self, parent: QWidget, viewer: Viewer, point: str | None) -> None:
        intro = tr("The site calls for a truck now, whatever its sensors read.")
        super().__init__(parent, viewer, tr("Report a bin full"), intro, tr("Report"))
        self.point = self.point_choice(point)
        self.add_row(tr("Site"), self.point)

    def action(self) -> Action:
        return ReportFull(at_min=self.at_min, point=self.point.value)


class PickupForm(ActionForm):
    def __init__(self, parent: QWidget, viewer: Viewer, position: LonLat) -> None:
        intro = tr("One collection at a place that has no bins.")
        super().__init__(parent, viewer, tr("Add a pickup"), intro, tr("Add"))
        self._id, number = self._free_id()
        self.label = QLineEdit(tr("Pickup {number}", number=number), maxLength=100)
        self.add_row(tr("Name"), self.label)
        self.kg: dict[str, QSpinBox] = {}
        for stream in viewer.scenario.streams:
            box = self.kg[stream.id] = QSpinBox(maximum=1_000_000, singleStep=10)
            box.setSuffix(" " + tr("kg"))
            box.setValue(_USUAL_PICKUP_KG if stream is viewer.scenario.streams[-1] else 0)
            self.add_row(tr(stream.label), box)
        self.lon = _degrees(position[0], 180)
        self.lat = _degrees(position[1], 90)
        self.add_row(tr("Longitude"), self.lon)
        self.add_row(tr("Latitude"), self.lat)

    def _free_id(self) -> tuple[str, int]:
        if not self.viewer.real_day:
            return free_id("pickup", place_ids(self.viewer.scenario))
        day = self.run.scenario  # it knows only its own pickups, and the journal has other days'
        return free_id(f"pickup-{day.start_date}", place_ids(day))

    def action(self) -> Action:
        kg = {stream: float(box.value()) for stream, box in self.kg.items() if box.value()}
        if not kg:
            raise InputError(tr("Give the weight of at least one stream."))
        return AddPickup(
            at_min=self.at_min,
            id=self._id,
            name=self.label.text().strip(),
            lon=self.lon.value(),
            lat=self.lat.value(),
            kg=kg,
        )


class BreakDownForm(ActionForm):
    def __init__(self, parent: QWidget, viewer: Viewer, truck: str | None) -> None:
        intro = tr(
            "It halts at its next stop, and the rest of its route is planned again. After the "
            "repair it unloads, and works no more that day."
        )
        super().__init__(parent, viewer, tr("Report a breakdown"), intro, tr("Report"))
        self.truck = self.truck_choice(truck)
        self.repair = _minutes(120, least=0)
        self.add_row(tr("Truck"), self.truck)
        self.add_row(tr("The repair takes"), self.repair)

    def action(self) -> Action:
        return BreakDown(at_min=self.at_min, truck=self.truck.value, repair_min=self.repair.value())


class CloseStationForm(ActionForm):
    def __init__(self, parent: QWidget, viewer: Viewer, station: str | None) -> None:
        intro = tr("Trucks go to another station meanwhile, or wait if there is none.")
        super().__init__(parent, viewer, tr("Close a station"), intro, tr("Close the station"))
        self.station = Choice({s.id: tr(s.label) for s in viewer.scenario.stations}, station)
        self.length = _minutes(60, least=1)
        self.add_row(tr("Station"), self.station)
        self.add_row(tr("Closed for"), self.length)

    def action(self) -> Action:
        station = self.station.value
        for_min = self.length.value()
        return CloseStation(at_min=self.at_min, station=station, for_min=for_min)


def _minutes(value: int, *, least: int) -> QSpinBox:
    box = QSpinBox(minimum=least, maximum=MINUTES_A_DAY, singleStep=15, suffix=" " + tr("min"))
    box.setValue(value)
    return box


def _degrees(value: float, limit: float) -> QDoubleSpinBox:
    box = QDoubleSpinBox(decimals=6, minimum=-limit, maximum=limit, singleStep=0.001, suffix="°")
    box.setValue(value)
    return box
