"""Files dragged onto a window, and telling what one holds."""

from pathlib import Path
from typing import Literal

from PySide6.QtCore import QEvent, QObject, Qt, QTimer, Signal
from PySide6.QtGui import QDropEvent
from PySide6.QtWidgets import QWidget

FileKind = Literal["scenario", "table", "roads", "map"]

_HEAD_BYTES = 2**16


class DropTarget(QObject):
    """Of two on one widget, the later gets the files."""

    dropped = Signal(list)
    """The paths."""

    def __init__(self, widget: QWidget, *, takes_several: bool = False) -> None:
        super().__init__(widget)
        self._takes_several = takes_several
        widget.setAcceptDrops(True)
        widget.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QDropEvent):
            return False
        urls = event.mimeData().urls()
        is_right_count = len(urls) == 1 or (self._takes_several and urls)
        if not is_right_count or not all(url.isLocalFile() for url in urls):
            return False
        event.setDropAction(Qt.DropAction.CopyAction)  # after a move, its source would delete it
        event.accept()
        if event.type() == QEvent.Type.Drop:
            paths = [Path(url.toLocalFile()) for url in urls]
            # Later, or the file manager would hang for as long as a dialog stays open.
            QTimer.singleShot(0, self, lambda: self.dropped.emit(paths))
        return True


def kind_of(path: Path) -> FileKind:
    """Tell what a file is for. An OpenStreetMap "map" may be wanted for its roads or its bins."""
    suffixes = {suffix.lower() for suffix in path.suffixes[-2:]}
    if ".graphml" in suffixes:
        return "roads"
    if suffixes & {".osm", ".pbf"}:
        return "map"
    try:
        with path.open("rb") as file:
            head = file.read(_HEAD_BYTES).replace(b"\0", b"")  # as if UTF-16 were UTF-8
    except OSError:
        return "table"  # whose reader says what is wrong
    return "scenario" if b'"wastehawk-' in head else "table"
