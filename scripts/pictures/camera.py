"""Opening the window, waiting for it, and saving pictures of it and of the files that it writes."""

import time
from contextlib import contextmanager
from pathlib import Path

from PIL import Image
from PySide6.QtCore import QCoreApplication, QEvent, QEventLoop, QSettings, QTimer, QUrl
from PySide6.QtPdf import QPdfDocument
from PySide6.QtWebEngineWidgets import QWebEngineView

from wastehawk import load_scenario
from wastehawk.gui.app import Shell

DOCS = Path(__file__).resolve().parents[2] / "docs"
IMAGES = DOCS / "images"

LAPTOP_SCREEN = 1366, 768
PIXELS_A_POINT = 1.5
PATIENCE_S = 900


@contextmanager
def opened(language, theme="light"):
    """Yield the main window, on the paper's day."""
    QSettings().setValue("language", language)
    QSettings().setValue("theme", theme)
    shell = Shell(load_scenario())
    window = shell.window
    window.showNormal()
    window.resize(*LAPTOP_SCREEN)
    window.panels.reset()
    yield window
    window.shut_down()
    window.deleteLater()
    shell.deleteLater()
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


def wait(seconds, until=lambda: True):
    """Let Qt run for so long, and again until a condition holds."""
    deadline = time.monotonic() + PATIENCE_S
    while time.monotonic() < deadline:
        loop = QEventLoop()
        QTimer.singleShot(round(1000 * seconds), loop.quit)
        loop.exec()
        if until():
            return
    raise TimeoutError("The window did not get to the next step.")


def finished_log(window):
    """Wait for the simulation to end, and return its log."""
    wait(0.2, lambda: window.viewer.finished_run)
    return window.viewer.finished_run.log


def save(widget, name):
    wait(2)
    _write(Image.fromqpixmap(widget.grab()), name)


def save_web_page(path, name, size, button=None):
    """Save a page as it looks at that size, after a click on the element whose id is `button`."""
    view = QWebEngineView()
    view.resize(*size)
    view.load(QUrl.fromLocalFile(path))
    view.show()
    wait(1, lambda: not view.page().isLoading())
    if button:
        view.page().runJavaScript(f"document.getElementById({button!r}).click()")
    save(view, name)
    view.deleteLater()


def save_first_page(path, name):
    """Save the first page of a PDF file, on white paper."""
    document = QPdfDocument()
    document.load(str(path))
    size = document.pagePointSize(0) * PIXELS_A_POINT
    page = Image.fromqimage(document.render(0, size.toSize())).convert("RGBA")
    _write(Image.alpha_composite(Image.new("RGBA", page.size, "white"), page), name)


def _write(picture, name):
    picture.convert("RGB").save(IMAGES / f"{name}.png", optimize=True)
