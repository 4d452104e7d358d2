"""The studies, in a window of their own. Closing it only hides it, and a study runs on."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QWidget

from ...core.text import tr
from ..kit.widgets import column
from ..viewer.document import Document


class StudiesWindow(QWidget):
    def __init__(self, parent: QWidget, document: Document) -> None:
        from .view import StudiesView

        super().__init__(parent, Qt.WindowType.Window)
        self.setWindowTitle(tr("Studies"))
        self.view = StudiesView(lambda: document.scenario)
        self.view.applied.connect(document.apply)
        self.setLayout(column(self.view))
        self.resize(self.screen().availableSize().boundedTo(QSize(1320, 660)))
        self.move(parent.geometry().center() - self.rect().center())
