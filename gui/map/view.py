"""The map as a widget. It remembers what it was told, so a new page can pick up where one died."""

import json
import math
import time
from collections import deque
from collections.abc import Callable
from typing import Any, Literal, NamedTuple

from PySide6.QtCore import QPoint, Signal
from PySide6.QtWebEngineCore import QWebEnginePage
from PySide6.QtWidgets import QVBoxLayout, QWidget

from ...core.text import tr
from ...maps.page.columns import Json
from ...maps.page.look import look
from ...maps.page.scene import Scene
from ...maps.page.tiles import Tiles
from ...maps.palette import palette
from .web import PlayerView


class Thing(NamedTuple):
    """Something on the map, by its id in the scenario or the log."""

    kind: Literal["truck", "point", "pickup", "depot", "station"]
    id: str


class MapView(QWidget):
    """Plays scenes from `maps.page.scene`. Every method is cheap, and may be called at once."""

    drawn = Signal()
    """A new scene is on screen."""
    selected = Signal(object)
    """The user picked a `Thing`, or None."""
    clicked = Signal(float, float)
    """The user clicked the empty map, at this longitude and latitude."""
    menu_requested = Signal(object, float, float, QPoint)
    """On a `Thing` or None, at a longitude and latitude, and at this position on the screen."""
    place_moved = Signal(object, float, float)
    stop_dropped = Signal(str, str, object)
    """The ids of the point, of the truck, and of the stop that it should precede or None."""
    lassoed = Signal(list, bool)
    """The ids of the sites that the user drew round, and whether they add to those selected."""
    tiles_shown = Signal()
    """`has_tiles` may have changed."""
    crashed = Signal(str)

    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.has_tiles = False
        """Whether any tile has arrived from the present source."""
        self._dark = self._is_ready = self._is_shut = self._loading = False
        self._scene: Scene | None = None
        self._sent: Scene | None = None
        self._tiles: Tiles | None = None
        self._settings: dict[str, tuple[object, ...]] = {}
        self._requests: list[str] = []
        """Commands that wait for the newest scene to be sent."""
        self._inspectors: deque[Callable[[dict[str, Any]], None]] = deque()
        self._view = PlayerView(self)
        self._view.bridge.reported.connect(self._receive)
        self._view.renderProcessTerminated.connect(self._terminated)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self._view)
        self.setFocusProxy(self._view)
        self.set_dark(False)
        self.set_editing(False)
        self.reload()

    def show_scene(self, scene: Scene) -> None:
        """Show `scene`. Of those that arrive while the page is busy, only the last is sent."""
        self._scene = scene
        self._catch_up()

    def set_time(
        self,
        minute: float,
        speed: float = 0.0,
        until_min: float = math.inf,
        is_hurried: bool = False,
    ) -> None:
        """Stand at `minute`, and run on to `until_min` at `speed` simulated minutes a second."""
        limit_min = float(until_min) if math.isfinite(until_min) else None
        self._set("time", float(minute), float(speed), time.time() * 1000, limit_min, is_hurried)

    def select(self, thing: Thing | None, *, reveal: bool = False) -> None:
        self._set("select", thing)
        if reveal:
            self._request("reveal")

    def show_rounds(self, colouring: Json | None) -> None:
        """Show what `maps.page.rounds.colouring` made in place of the day, or the day again."""
        self._set("rounds", colouring)

    def fit(self) -> None:
        self._request("fit")

    def set_dark(self, dark: bool) -> None:
        self._dark = dark
        self._set("look", look(dark) | {"font": self.fontInfo().family()})

    def set_tiles(self, tiles: Tiles | None) -> None:
        self._tiles = tiles
        self._set("tiles", tiles and tiles.for_page())

    def set_editing(self, editing: bool) -> None:
        """Let the user drag places to new positions, or else stops to other trucks."""
        self._set("drags", "places" if editing else "stops")

    def set_picking(self, picking: bool) -> None:
        """Show a crosshair, and report every click as one on the empty map."""
        self._set("picking", picking)

    def set_covered(self, height_px: int) -> None:
        """Keep the selection's card below whatever lies over the top right corner."""
        if self._settings.get("covered") != (height_px,):
            self._set("covered", height_px)

    def inspect(self, callback: Callable[[dict[str, Any]], None]) -> None:
        """Ask the page what it shows; `inspect` in `resources/map/player.js` lists the keys."""
        self._inspectors.append(callback)
        self._request("inspect")

    def reload(self) -> None:
        """Start a new page, which takes up the scene, time and settings of the last."""
        self._is_ready = self._loading = False
        self._sent = None
        self._requests = ["inspect"] * len(self._inspectors)
        self._view.start(palette(self._dark).land)

    def shutdown(self) -> None:
        if not self._is_shut:
            self._is_shut, self._is_ready = True, False
            self._view.dispose()

    def _set(self, name: str, *details: object) -> None:
        self._settings[name] = details
        if self._is_ready:
            self._view.send(name, *details)

    def _request(self, name: str) -> None:
        self._requests.append(name)
        self._catch_up()

    def _catch_up(self) -> None:
        scene, sent = self._scene, self._sent
        view = self._view
        if not self._is_ready or self._loading:
            return
        if scene is not None and scene is not sent:
            same_base = sent is not None and sent.base == scene.base
            base_url = None if same_base else view.publish("base.json", scene.base)
            view.send("scene", view.publish("scene.json", scene.content), base_url)
            self._sent, self._loading = scene, True
        while self._requests:
            view.send(self._requests.pop(0))

    def _receive(self, message: str) -> None:
        if self._is_shut:
            return
        match json.loads(message):
            case ["ready"]:
                self._greet()
            case ["loaded"]:
                self._loading = False
                self._catch_up()
            case ["drawn"]:
                self.drawn.emit()
            case ["tiles", are_shown]:
                self.has_tiles = are_shown
                self.tiles_shown.emit()
            case ["inspected", seen]:
                self._inspectors.popleft()(seen)
            case ["panned", lon, lat] if self._tiles:
                self._view.send("slideTiles", self._tiles.offset_deg(lon, lat))
            case ["failed", cause] if self._is_ready:
                self._fail(cause)
            case gesture:
                self._relay(gesture)

    def _relay(self, gesture: list[Any]) -> None:
        match gesture:
            case ["selected", named]:
                self._settings["select"] = (named,)
                self.selected.emit(named and Thing(*named))
            case ["clicked", lon, lat]:
                self.clicked.emit(lon, lat)
            case ["menu", named, lon, lat, x, y]:
                on_screen = self._view.mapToGlobal(QPoint(round(x), round(y)))
                self.menu_requested.emit(named and Thing(*named), lon, lat, on_screen)
            case ["moved", named, lon, lat]:
                self.place_moved.emit(Thing(*named), lon, lat)
            case ["dropped", point, truck, before]:
                self.stop_dropped.emit(point, truck, before)
            case ["lassoed", points, adds]:
                self.lassoed.emit(points, adds)

    def _greet(self) -> None:
        self._is_ready = True
        for name, details in self._settings.items():
            self._view.send(name, *details)
        self._catch_up()

    def _terminated(self, status: QWebEnginePage.RenderProcessTerminationStatus, code: int) -> None:
        if not self._is_shut and status != status.NormalTerminationStatus:
            self._fail(tr("its process ended with code {code}", code=code))

    def _fail(self, cause: str) -> None:
        self._is_ready = False
        self.crashed.emit(tr("The map stopped working ({cause}).", cause=cause))
