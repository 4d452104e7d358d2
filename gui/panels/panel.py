"""What every view of the desk has in common."""

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from ..desk.desk import Desk
from ..desk.run import Run


class Panel(QWidget):
    """Is told to `draw` when the desk changes and to `follow` the clock, but only while in view."""

    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self.desk = desk
        desk.changed.connect(self.refresh)
        desk.clock.moved.connect(self._follow_clock)

    def draw(self, run: Run) -> None:
        """Show what depends on the run, the baseline, the selection or the theme."""

    def follow(self, run: Run, minute: float) -> None:
        """Show what depends on the time as well."""

    def clear(self) -> None:
        """Show that there is no run yet."""

    def refresh(self) -> None:
        if self.isVisible():
            self.draw(self.desk.run) if self.desk.run else self.clear()
            self._follow_clock()

    def showEvent(self, event: QShowEvent) -> None:
        self.refresh()

    def _follow_clock(self) -> None:
        if self.desk.run and self.isVisible():
            self.follow(self.desk.run, self.desk.clock.minute)
