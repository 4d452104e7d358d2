"""A heading that folds away what is under it."""

from PySide6.QtCore import QSettings
from PySide6.QtWidgets import QWidget

from .icons import set_icon
from .widgets import button, column


class Fold(QWidget):
    """It starts closed. Whether it is open is remembered under `key`."""

    def __init__(self, key: str, title: str, body: QWidget) -> None:
        super().__init__()
        self._setting = f"folds/{key}"
        self._body = body
        self.heading = button(title, self._toggle, "fold")
        self.setLayout(column(self.heading, body, spacing=2))
        self._show(bool(QSettings().value(self._setting, False, type=bool)))

    def _toggle(self) -> None:
        is_open = self._body.isHidden()
        QSettings().setValue(self._setting, is_open)
        self._show(is_open)

    def _show(self, is_open: bool) -> None:
        self._body.setVisible(is_open)
        set_icon(self.heading, "down" if is_open else "right")
