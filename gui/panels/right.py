"""The right side: the leading figures, and under them the rest or else the selected thing."""

from collections.abc import Callable

from PySide6.QtWidgets import QPushButton

from ...core.model.choices import traits_of
from ...maps.page.captions import assumed_waste_note
from ..kit.widgets import action_button, column, holding, label, row
from ..viewer.run import Run
from ..viewer.viewer import Viewer
from ..window.commands import Commands
from .costs import Overview
from .details import DetailsSide
from .totals import Totals


class RightSide(DetailsSide):
    def __init__(
        self, viewer: Viewer, commands: Commands, show_unserved: Callable[[], None]
    ) -> None:
        super().__init__(viewer, Overview(viewer), commands.deselect)
        self.totals = Totals(viewer, show_unserved)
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
        self.totals.setContentsMargins(12, 8, 12, 4)
        buttons = row(*(each for group in self._buttons.values() for each in group))
        buttons.setContentsMargins(12, 0, 12, 8)
        self.assumed = label(role="muted", wrap=True)
        self.assumed.setContentsMargins(12, 0, 12, 0)
        self.export = action_button(commands.export)
        self._exporting = holding(row(self.export))
        self._exporting.setContentsMargins(12, 0, 12, 0)
        below = self.assumed, self._exporting, buttons
        self.setLayout(column(self.totals, self.area, *below, spacing=4))

    def clear(self) -> None:
        self.assumed.hide()
        super().clear()

    def draw(self, run: Run) -> None:
        self.assumed.setText(f"* {assumed_waste_note(run.scenario, run.assumed)}")
        self.assumed.setVisible(bool(run.assumed))
        super().draw(run)

    def offer_commands(self, kind: str) -> None:
        self._exporting.setVisible(not kind)
        if kind == "point" and traits_of(self.viewer.scenario.policy).drives_rounds:
            kind = "on a round"
        for name, buttons in self._buttons.items():
            for each in buttons:
                each.setVisible(name == kind)
