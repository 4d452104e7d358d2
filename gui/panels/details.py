"""What is shown of the selected truck or place. With nothing selected, an overview stands there."""

from collections.abc import Mapping, Sequence

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QWidget

from ..kit.controls import scroller
from ..kit.widgets import ElidedLabel, action_button, column, holding, row, tool_button
from ..viewer.run import Run
from ..viewer.viewer import Viewer
from .panel import Panel
from .point import PointPanel
from .truck import TruckPanel
from .visits import SitePanel

_MAKERS = {"truck": TruckPanel, "point": PointPanel, "site": SitePanel}


class DetailsSide(Panel):
    """A subclass lays out `area` and `buttons`. Those are the `offers` for what is selected."""

    def __init__(
        self,
        viewer: Viewer,
        overview: QWidget,
        deselect: QAction,
        offers: Mapping[str, Sequence[QAction]],
    ) -> None:
        super().__init__(viewer)
        self._buttons = {kind: list(map(action_button, offers[kind])) for kind in offers}
        self.buttons = row(*(each for group in self._buttons.values() for each in group))
        self.overview = overview
        self.title = ElidedLabel("title")
        self._heading = holding(row(self.title, tool_button(deselect)))
        self.details: dict[str, QWidget] = {}
        """Each is made when it is first needed, so that the window opens sooner."""
        self._pages = column(self._heading, overview)
        self._pages.setContentsMargins(12, 0, 12, 0)
        self.area = scroller()
        self.area.setWidget(holding(self._pages))
        self.setMinimumWidth(self.fontMetrics().horizontalAdvance("0") * 36)

    def offer_commands(self, kind: str) -> None:
        """Show the buttons for a truck, point, station or depot, or for no selection."""
        for name, buttons in self._buttons.items():
            for each in buttons:
                each.setVisible(name == kind)

    def clear(self) -> None:
        self._show("")

    def draw(self, run: Run) -> None:
        place, truck = self.viewer.selected_place, self.viewer.selected_truck
        if place is not None:
            self.title.setText(run.log.places[place].name)
            self._show("point" if place < run.log.point_count else run.log.places[place].kind)
        elif truck is not None:
            self.title.setText(run.log.trucks[truck].name)
            self._show("truck")
        else:
            self._show("")

    def _show(self, kind: str) -> None:
        page = "site" if kind in ("station", "depot") else kind
        if page and page not in self.details:
            self.details[page] = _MAKERS[page](self.viewer)
            self._pages.addWidget(self.details[page], 1)
        self._heading.setVisible(bool(page))
        for name, panel in {"": self.overview, **self.details}.items():
            panel.setVisible(name == page)
        self.offer_commands(kind)
