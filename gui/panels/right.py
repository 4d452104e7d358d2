"""The right side: the leading figures, and under them the rest or else the selected thing."""

from collections.abc import Callable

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
        offers = {
            "": (commands.pin_baseline, commands.compare_baseline),
            "truck": (commands.break_down,),
            "point": (commands.report_full, commands.move_stop),
            "on a round": (commands.move_site,),
            "station": (commands.close_station,),
        }
        super().__init__(viewer, Overview(viewer), commands.deselect, offers)
        self.totals = Totals(viewer, show_unserved)
        self.totals.setContentsMargins(12, 8, 12, 4)
        self.buttons.setContentsMargins(12, 0, 12, 8)
        self.assumed = label(role="muted", wrap=True)
        self.assumed.setContentsMargins(12, 0, 12, 0)
        self.export = action_button(commands.export)
        self._exporting = holding(row(self.export))
        self._exporting.setContentsMargins(12, 0, 12, 0)
        below = self.assumed, self._exporting, self.buttons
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
        super().offer_commands(kind)
