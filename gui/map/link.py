"""Keeps the map in step with the viewer, except while the editor has it."""

from PySide6.QtCore import QObject, QTimer

from ...core.text import tr
from ..editing.editor import Editor
from ..kit.notices import Notices
from ..viewer.viewer import Viewer
from .view import MapView, Thing

_AFTER_PANELS_MS = 40


class MapLink(QObject):
    def __init__(self, viewer: Viewer, view: MapView, editor: Editor, notices: Notices) -> None:
        super().__init__(view)
        self._viewer = viewer
        self._view = view
        self._editor = editor
        self._notices = notices
        self._is_new = False
        # The page takes a core to load a scene, so the panels get to draw first.
        later = QTimer(self, singleShot=True, interval=_AFTER_PANELS_MS)
        later.timeout.connect(self._show_scene)
        viewer.scene_changed.connect(later.start)
        viewer.document.opened.connect(self._note_opening)
        viewer.clock.steered.connect(self._show_time)
        viewer.selected.connect(self._show_selection)
        view.selected.connect(self._select_on_map)
        view.drawn.connect(viewer.end_head_start)
        view.crashed.connect(self._offer_reload)
        editor.points_table.selected.connect(viewer.select)
        editor.editing_changed.connect(self._hand_over)

    def _show_scene(self) -> None:
        if self._viewer.scene and not self._editor.is_editing:
            self._view.show_scene(self._viewer.scene)
            if self._is_new:  # the map stays where it is if the last city overlaps this one
                self._is_new = False
                self._view.fit()

    def _note_opening(self) -> None:
        self._is_new = True

    def _show_time(self) -> None:
        clock = self._viewer.clock
        if not self._editor.is_editing:
            self._view.set_time(clock.minute, *clock.pace)

    def _show_selection(self, reveal: bool) -> None:
        self._view.select(self._viewer.selection, reveal=reveal)
        self._editor.points_table.select(self._viewer.selection)

    def _select_on_map(self, thing: Thing | None) -> None:
        self._viewer.select(thing, reveal=False)

    def _hand_over(self, editing: bool) -> None:
        self._viewer.hold(editing)
        self._show_scene()
        self._show_time()

    def _offer_reload(self, message: str) -> None:
        text = tr("{fault} Nothing is lost.", fault=message)
        self._notices.post("map", text, {tr("Reload the map"): self._reload}, alert=True)

    def _reload(self) -> None:
        self._notices.withdraw("map")
        self._view.reload()
