"""The right side: the leading figures, and under them the rest or else the selected thing."""

from collections.abc import Callable

from PySide6.QtWidgets import QPushButton, QWidget

from ...core.model.choices import traits_of
from ...maps.page.captions import assumed_waste_note
from ..kit.controls import scroller
from ..kit.widgets import ElidedLabel, action_button, column, holding, label, row, tool_button
from ..viewer.run import Run
from ..viewer.viewer import Viewer
from ..window.commands import Commands
from .costs import Overview
from .panel import Panel
from .point import PointPanel
from .totals import Totals
from .truck import TruckPanel
from .visits import SitePanel


class RightSide(Panel):
    def __init__(
        self, viewer: Viewer, commands: Commands, show_unserved: Callable[[], None]
    ) -> None:
        super().__init__(viewer)
        self.totals, self.overview = Totals(viewer, show_unserved), Overview(viewer)
        self.title = ElidedLabel("title")
        self._heading = holding(row(self.title, tool_button(commands.deselect)))
        self._makers = {"truck": TruckPanel, "point": PointPanel, "site": SitePanel}
        self.details: dict[str, QWidget] = {}
        """Each is made when it is first needed, so that the window opens sooner."""
        offers = {
            "": (commands.pin_baseline, commands.compare_baseline),
            "truck": (commands.break_down,),
            "point": (commands.report_full, commands.move_stop),
            "on a round": (commands.move_site,),
            "station": (commands.close_station,),
        }
        self._buttons: dict[str, list[QPushButton]] = {
            kind: [action_button(action) for action in actions] for kind, actions in offers.items()
        }
        self._pages = column(self._heading, self.overview)
        self._pages.setContentsMargins(12, 0, 12, 0)
        area = scroller()
        area.setWidget(holding(self._pages))
        self.totals.setContentsMargins(12, 8, 12, 4)
        buttons = row(*(each for group in self._buttons.values() for each in group))
        buttons.setContentsMargins(12, 0, 12, 8)
        self.assumed = label(role="muted", wrap=True)
        self.assumed.setContentsMargins(12, 0, 12, 0)
        self.export = action_button(commands.export)
        self._exporting = holding(row(self.export))
        self._exporting.setContentsMargins(12, 0, 12, 0)
        self.setLayout(column(self.totals, area, self.assumed, self._exporting, buttons, spacing=4))
        self.setMinimumWidth(self.fontMetrics().horizontalAdvance("0") * 36)

    def clear(self) -> None:
        self.assumed.hide()
        self._show("")

    def draw(self, run: Run) -> None:
        self.assumed.setText(f"* {assumed_waste_note(run.scenario, run.assumed)}")
        self.assumed.setVisible(bool(run.assumed))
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
            self.details[page] = self._makers[page](self.viewer)
            self._pages.addWidget(self.details[page], 1)
        self._heading.setVisible(bool(page))
        self._exporting.setVisible(not page)
        for name, panel in {"": self.overview, **self.details}.items():
            panel.setVisible(name == page)
        if kind == "point" and traits_of(self.viewer.scenario.policy).drives_rounds:
            kind = "on a round"
        for name, buttons in self._buttons.items():
            for each in buttons:
                each.setVisible(name == kind)
