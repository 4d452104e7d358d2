"""The web engine behind a map: its start-up, its files, and the bridge to the page.

Import this module before the `QApplication` is made, as Qt asks of its web engine.
"""

import json
import os
from pathlib import Path

from PySide6.QtCore import QCoreApplication, QObject, Qt, QTemporaryDir, QUrl, Signal, Slot
from PySide6.QtGui import QColor
from PySide6.QtWebChannel import QWebChannel
from PySide6.QtWebEngineCore import QWebEnginePage, QWebEngineProfile, QWebEngineSettings
from PySide6.QtWebEngineWidgets import QWebEngineView
from PySide6.QtWidgets import QWidget

from ...core import VERSION
from ...core.files import scratch_fault
from ...maps.page.document import window_page
from ...reports.fonts import bundled_cjk_font

_TILE_CACHE_BYTES = 200 * 2**20

# Chromium refuses to run as root inside its sandbox. Everybody else keeps the sandbox.
if hasattr(os, "geteuid") and os.geteuid() == 0:
    os.environ["QTWEBENGINE_CHROMIUM_FLAGS"] = (
        os.environ.get("QTWEBENGINE_CHROMIUM_FLAGS", "") + " --no-sandbox"
    )


class Bridge(QObject):
    """All that the page can reach: JSON messages `[name, …details]`, each way."""

    command = Signal(str)
    reported = Signal(str)

    @Slot(str)
    def report(self, message: str) -> None:
        self.reported.emit(message)


class PlayerView(QWebEngineView):
    """Shows the player's page. `resources/map/window.js` lists its commands and reports."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.NoContextMenu)
        self.setAcceptDrops(False)  # a dropped file is the window's to import, not a page to open
        self._folder = QTemporaryDir()
        page = QWebEnginePage(_profile(), self)
        # In this order: allowing remote addresses, for tiles, switches local files off.
        attribute = QWebEngineSettings.WebAttribute
        page.settings().setAttribute(attribute.LocalContentCanAccessRemoteUrls, True)
        page.settings().setAttribute(attribute.LocalContentCanAccessFileUrls, True)
        self.bridge = Bridge(page)
        channel = QWebChannel(page)
        channel.registerObject("bridge", self.bridge)
        page.setWebChannel(channel)
        self.setPage(page)

    def start(self, background: str) -> None:
        self.page().setBackgroundColor(QColor(background))
        self.load(QUrl(self.publish("map.html", window_page(bundled_cjk_font()).encode())))

    def send(self, name: str, *details: object) -> None:
        self.bridge.command.emit(json.dumps([name, *details]))

    def publish(self, name: str, content: bytes) -> str:
        """Put a file where the page can read it. The bridge would stall on anything so large."""
        path = Path(self._folder.filePath(name))
        try:
            path.write_bytes(content)
        except OSError as error:
            raise scratch_fault(error) from None
        return QUrl.fromLocalFile(path).toString(QUrl.ComponentFormattingOption.FullyEncoded)

    def dispose(self) -> None:
        self.stop()
        self.deleteLater()
        self._folder.remove()


def _profile() -> QWebEngineProfile:
    """Return the one profile: OpenStreetMap asks for a disk cache, and for the program's name."""
    application = QCoreApplication.instance()
    assert application is not None
    if profile := application.findChild(QWebEngineProfile):
        return profile
    profile = QWebEngineProfile("map", application)
    profile.setHttpUserAgent(f"Wastehawk/{VERSION} (desktop planner for waste collection)")
    profile.setHttpCacheMaximumSize(_TILE_CACHE_BYTES)
    profile.setPersistentCookiesPolicy(profile.PersistentCookiesPolicy.NoPersistentCookies)
    return profile
