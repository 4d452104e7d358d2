"""The main window: it makes the parts, and connects each command to what it does."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QAction, QCloseEvent, QKeyEvent
from PySide6.QtWidgets import QAbstractButton, QMainWindow, QWidget

from ...core.text import tr
from ..compare.dialog import BaselineComparison, ChoiceComparison
from ..editing.editor import Editor
from ..interventions.commands import Intervene
from ..kit.icons import recolour_icons
from ..kit.notices import Notices
from ..kit.tasks import Task
from ..kit.theme import is_dark
from ..kit.widgets import column, holding
from ..map.link import MapLink
from ..map.online import OnlineMap
from ..map.tiles import TilesForm
from ..map.view import MapView
from ..panels.bottom import Bottom
from ..panels.left import LeftSide
from ..panels.playback import PlaybackBar
from ..panels.right import RightSide
from ..rounds.commands import RoundsCommands
from ..rounds.current import CurrentRounds
from ..rounds.selection import SiteSelection
from ..rounds.tab import RoundsTab
from ..studies.window import StudiesWindow
from ..viewer.document import Document
from ..viewer.viewer import Viewer
from .commands import Commands
from .help import show_about, show_shortcuts
from .hints import Hints
from .layout import PanelLayout, Sides
from .menus import fill_menus
from .preferences import Preferences
from .status import StatusNotices

if TYPE_CHECKING:
    from ..today.view import TodayView


class MainWindow(QMainWindow):
    def __init__(self, document: Document, preferences: Preferences) -> None:
        super().__init__()
        self.document, self._preferences = document, preferences
        self.viewer = Viewer(document, self)
        self.map = MapView()
        self.notices = Notices(self.map)
        self.notices.covered.connect(self.map.set_covered)
        self.editor = Editor(document, self.map, self.notices, self)
        self.editor.files.may_leave = self.may_stop_live
        self.commands = Commands(self)
        self.studies: StudiesWindow | None = None
        self.today: TodayView | None = None
        """It is made when it is first asked for."""
        self._is_shut = False
        self._current_rounds = CurrentRounds(document, self)
        self.sites = SiteSelection(document, self)
        self.map.lassoed.connect(self.sites.choose)
        self.editor.points_table.picked.connect(self.sites.choose)
        self._make_panels()
        StatusNotices(self.viewer, self.notices, self.editor)
        MapLink(self.viewer, self.map, self.editor, self.notices)
        OnlineMap(document, self.map, self.editor, self.notices, preferences)
        Intervene(self, self.viewer, self.commands, self.map, self.editor, self.notices)
        rounds = RoundsCommands(
            self, self.viewer, self.commands, self._current_rounds, self.rounds, self.notices
        )
        rounds.planned.connect(partial(self._show_tab, self.rounds))
        self.compare_menu = fill_menus(self.menuBar(), self.commands, self.editor, preferences)
        self._make_hints()
        self._connect_commands()
        self.editor.rounds_wanted.connect(self.commands.plan_rounds.trigger)
        self.editor.table_wanted.connect(self._show_sites)
        document.status_changed.connect(self._show_title)
        self.viewer.status_changed.connect(self._enable_commands)
        self.viewer.changed.connect(self._enable_commands)
        self.panels.restore()
        self.take_on_preferences()
        self._show_title()
        self.playback.timeline.setFocus()
        self.viewer.rerun()

    def take_on_preferences(self) -> None:
        """Follow a change of the theme or of the tiles."""
        for part in (self.map, self.editor):
            part.set_dark(is_dark())
            part.set_tiles(self._preferences.tiles)
        recolour_icons(self)
        self.viewer.changed.emit()

    def today_view(self) -> "TodayView":
        from ..today.view import TodayView

        self.today = self.today or TodayView(self)
        return self.today

    def shut_down(self) -> None:
        """Stop all work without asking or waiting, and remember the layout."""
        if self._is_shut:
            return
        self._is_shut = True
        self.panels.save()
        if self.today:
            self.today.shut_down()
        self.editor.shut_down()
        for child in self.findChildren(QWidget):
            if child.isWindow():
                child.close()
        self.viewer.hold(True)
        for task in self.findChildren(Task):
            task.cancel()
        self.map.shutdown()

    def may_stop_live(self) -> bool:
        return self.today is None or self.today.service.may_stop()

    def closeEvent(self, event: QCloseEvent) -> None:
        if self._is_shut or self.editor.confirm_close():
            self.shut_down()
        else:
            event.ignore()

    def event(self, event: QEvent) -> bool:
        # Space plays and pauses, except on a button that the keyboard has reached.
        if event.type() == QEvent.Type.ShortcutOverride and isinstance(event, QKeyEvent):
            on_button = isinstance(self.focusWidget(), QAbstractButton)
            event.setAccepted(on_button and event.key() == Qt.Key.Key_Space)
            return event.isAccepted()
        return super().event(event)

    def _make_panels(self) -> None:
        viewer, commands = self.viewer, self.commands
        self.left = LeftSide(viewer, commands, self.editor.actions)
        self.playback = PlaybackBar(viewer, commands)
        self.rounds = RoundsTab(self._current_rounds, self.sites, commands)
        self.rounds.coloured.connect(self.map.show_rounds)
        self.bottom = Bottom(viewer, self.editor.points_table, self.rounds)
        self.right = RightSide(viewer, commands, partial(self._show_tab, self.bottom.unserved))
        centre = column(self.editor.map_bar, self.map, spacing=0)
        centre.setStretch(1, 1)
        sides = Sides(self.left, self.bottom, self.right)
        self.panels = PanelLayout(self, sides, centre=holding(centre), playback=self.playback)

    def _make_hints(self) -> None:
        sliders, export = self.left.sliders, self.right.export
        self.hints = Hints(self.viewer, play=self.playback.play, sliders=sliders, export=export)
        sliders.moved.connect(partial(self.hints.dismiss, "sliders"))
        self.commands.export.triggered.connect(partial(self.hints.dismiss, "export"))

    def _connect_commands(self) -> None:
        c, viewer = self.commands, self.viewer
        clock = viewer.clock
        jobs: dict[QAction, Callable[[], object]] = {
            c.export: self._export,
            c.today: lambda: self.today_view().switch(),
            c.quit: self.close,
            c.deselect: lambda: viewer.select(None),
            c.play: clock.toggle,
            c.forward: lambda: viewer.step_to_decision(forward=True),
            c.back: lambda: viewer.step_to_decision(forward=False),
            c.to_start: lambda: clock.seek(clock.start_min),
            c.to_end: lambda: clock.seek(clock.end_min),
            c.faster: lambda: clock.shift_speed(1),
            c.slower: lambda: clock.shift_speed(-1),
            c.pin_baseline: lambda: viewer.pin_baseline(viewer.baseline is None),
            c.compare_baseline: self._compare_with_baseline,
            c.compare_policies: lambda: ChoiceComparison(self, viewer, "policy").open(),
            c.compare_fleets: lambda: ChoiceComparison(self, viewer, "fleet").open(),
            c.studies: self._show_studies,
            c.sensors: lambda: self._show_studies().view.run("sensors"),
            c.fit: self.map.fit,
            c.reset_layout: self._reset_layout,
            c.own_tiles: lambda: TilesForm(self, self._preferences).open(),
            c.hints: self.hints.start_again,
            c.shortcuts: lambda: show_shortcuts(self, self.menuBar()),
            c.about: lambda: show_about(self),
        }
        for command, job in jobs.items():
            command.triggered.connect(job)
        self.bottom.room_wanted.connect(self.panels.enlarge_lists)
        c.only_map.toggled.connect(self.panels.show_only_map)

    def _enable_commands(self) -> None:
        c, is_pinned = self.commands, self.viewer.baseline is not None
        is_finished = self.viewer.finished_run is not None
        is_real = self.viewer.real_day is not None
        has_shifts = any(truck.shifts for truck in self.viewer.scenario.trucks)
        c.sensors.setVisible(has_shifts and not is_real)
        c.export.setEnabled(self.viewer.run is not None if is_real else is_finished)
        c.pin_baseline.setEnabled(is_finished or is_pinned)
        c.pin_baseline.setText(tr("Forget kept run") if is_pinned else tr("Keep this run"))
        c.pin_baseline.setIconText(c.pin_baseline.text())
        c.compare_baseline.setEnabled(is_finished and is_pinned)
        for command in (c.play, c.forward, c.back, c.to_start, c.to_end, c.deselect):
            command.setEnabled(not self.editor.is_editing)

    def _show_title(self) -> None:
        self.setWindowTitle(f"{tr(self.document.title).replace('[*]', '[*][*]')}[*] – Wastehawk")
        self.setWindowModified(self.document.is_dirty)

    def _show_tab(self, page: QWidget) -> None:
        self.commands.only_map.setChecked(False)
        self.bottom.tabs.setCurrentWidget(page)

    def _show_sites(self) -> None:
        self._show_tab(self.editor.points_table)
        if self.today and self.viewer.real_day:
            self.today.bottom.find_site()

    def _reset_layout(self) -> None:
        self.commands.only_map.setChecked(False)
        self.panels.reset()

    def _compare_with_baseline(self) -> None:
        dialog = self.findChild(BaselineComparison) or BaselineComparison(self, self.viewer)
        dialog.show()
        dialog.activateWindow()

    def _show_studies(self) -> StudiesWindow:
        self.studies = self.studies or StudiesWindow(self, self.document)
        self.studies.show()
        self.studies.activateWindow()
        return self.studies

    def _export(self) -> None:
        from .export import ExportForm, offer_to_open

        if self.today and self.viewer.real_day:
            self.today.papers.choose()
        elif run := self.viewer.finished_run:
            is_truck = self.viewer.selected_place is None
            truck = self.viewer.selected_truck if is_truck else None
            form = ExportForm(self, run, truck, self.viewer.clock.minute)
            form.exported.connect(partial(offer_to_open, self.notices))
            form.open()
