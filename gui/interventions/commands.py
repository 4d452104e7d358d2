"""The ways to intervene: commands, the map's context menu, a click and a dragged stop."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject, QPoint, Qt
from PySide6.QtWidgets import QDialog, QMenu, QWidget

from ...core.model.geo import LonLat
from ...core.text import tr
from ..editing.editor import Editor
from ..kit.notices import Notices, Remedies
from ..map.view import MapView, Thing
from ..viewer.viewer import Viewer
from ..window.commands import Commands
from .dialogs import BreakDownForm, CloseStationForm, PickupForm, ReportFullForm
from .move_stop import MoveStopForm


class Intervene(QObject):
    def __init__(
        self,
        window: QWidget,
        viewer: Viewer,
        commands: Commands,
        view: MapView,
        editor: Editor,
        notices: Notices,
    ) -> None:
        super().__init__(window)
        self._window = window
        self._viewer = viewer
        self._commands = commands
        self._view = view
        self._editor = editor
        self._notices = notices
        self._is_picking = False
        for command, form, kinds in (
            (commands.report_full, ReportFullForm, ("point", "pickup")),
            (commands.move_stop, MoveStopForm, ("point", "pickup")),
            (commands.break_down, BreakDownForm, ("truck",)),
            (commands.close_station, CloseStationForm, ("station",)),
        ):
            command.triggered.connect(partial(self._ask_about_selected, form, kinds))
        commands.add_pickup.triggered.connect(self._start_picking)
        commands.deselect.triggered.connect(self._stop_picking)
        view.clicked.connect(self._take_click)
        view.menu_requested.connect(self._offer_menu)
        view.stop_dropped.connect(self._take_drop)
        for signal in (viewer.clock.steered, viewer.status_changed, editor.editing_changed):
            signal.connect(self._enable)
        self._enable()

    @property
    def _is_possible(self) -> bool:
        viewer = self._viewer
        has_time_left = bool(viewer.real_day) or viewer.clock.minute < viewer.clock.end_min
        return viewer.run is not None and has_time_left and not self._editor.is_editing

    def _enable(self) -> None:
        commands = self._commands
        run = self._viewer.run
        has_points, has_trucks = (
            (run.scenario.point_count > 0, bool(run.log.trucks)) if run else (False, False)
        )
        needs = {
            commands.report_full: has_points,
            commands.move_stop: has_points and has_trucks,
            commands.break_down: has_trucks,
        }
        for command in commands.interventions:
            command.setEnabled(self._is_possible and needs.get(command, True))
        if not self._is_possible:
            self._stop_picking()

    def _ask(self, form: Callable[..., QDialog], *details: object) -> None:
        if self._is_possible:
            self._viewer.clock.pause()
            self._stop_picking()
            form(self._window, self._viewer, *details).open()

    def _ask_about_selected(self, form: Callable[..., QDialog], kinds: tuple[str, ...]) -> None:
        thing = self._viewer.selection
        self._ask(form, thing.id if thing and thing.kind in kinds else None)

    def _start_picking(self) -> None:
        self._viewer.clock.pause()
        self._is_picking = True
        self._view.set_picking(True)
        typed = partial(self._ask, PickupForm, self._viewer.scenario.depots[0].position)
        remedies: Remedies = {tr("Type it instead"): typed, tr("Cancel"): self._stop_picking}
        self._notices.post("picking", tr("Click the map where the pickup is."), remedies)

    def _stop_picking(self) -> None:
        if self._is_picking:
            self._is_picking = False
            self._view.set_picking(False)
            self._notices.withdraw("picking")

    def _take_click(self, lon: float, lat: float) -> None:
        if self._is_picking:
            self._ask(PickupForm, (lon, lat))

    def _take_drop(self, point: str, truck: str, before: str | None) -> None:
        self._ask(MoveStopForm, point, truck, before)

    def _offer_menu(self, thing: Thing | None, lon: float, lat: float, at: QPoint) -> None:
        if self._editor.is_editing:
            return
        self._viewer.clock.pause()
        commands = self._commands
        menu = QMenu(self._window)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        if thing:
            self._viewer.select(thing, reveal=False)
            marks = [commands.mark_done, commands.mark_blocked]
            for_points = [*marks, commands.report_full, commands.move_stop, commands.move_site]
            offers = {
                "truck": [commands.absent, commands.break_down],
                "station": [commands.close_station],
                "depot": [],
            }
            menu.addActions(offers.get(thing.kind, for_points))
        here: LonLat = lon, lat
        pickup = menu.addAction(tr("Add a pickup here…"), partial(self._ask, PickupForm, here))
        pickup.setEnabled(self._is_possible)
        if self._viewer.scenario.roads:
            close = partial(self._editor.roads.close_street, lon, lat)
            menu.addAction(tr("Close this street…"), close)
        menu.addSeparator()
        menu.addActions([commands.fit, self._editor.actions.edit_map])
        menu.popup(at)
