"""The window's commands, with their shortcuts, tips and icons. The editor brings its own."""

from functools import partial

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QWidget

from ...core.text import tr
from ..kit.actions import make_action
from ..kit.icons import set_icon


class Commands:
    def __init__(self, window: QWidget) -> None:
        make = partial(make_action, window)
        self.export = make(
            tr("Export…"), "Ctrl+E", tr("Maps, drivers' sheets, tables, GIS and GPX")
        )
        self.quit = make(tr("Quit"), "Ctrl+Q")
        self.deselect = make(tr("Clear the selection"), "Esc", icon="close")

        self.play = make(tr("Play"), "Space", tr("Play or pause"))
        self.forward = make(tr("Next decision"), "Ctrl+Right", icon="next")
        self.back = make(tr("Previous decision"), "Ctrl+Left", icon="previous")
        self.to_start = make(tr("Go to the start"), "Ctrl+Home")
        self.to_end = make(tr("Go to the end"), "Ctrl+End")
        self.faster = make(tr("Faster"), "Ctrl+Up")
        self.slower = make(tr("Slower"), "Ctrl+Down")

        self.report_full = make(
            tr("Report a bin full…"),
            "Ctrl+1",
            tr("Make a site ask for a truck now"),
            short=tr("Report full"),
        )
        self.add_pickup = make(tr("Add a pickup…"), "Ctrl+2")
        self.move_stop = make(
            tr("Move a stop…"), "Ctrl+3", tr("Tie a site to a truck"), short=tr("Move to a truck")
        )
        self.break_down = make(tr("Report a breakdown…"), "Ctrl+4", short=tr("Report a breakdown"))
        self.close_station = make(
            tr("Close a station…"), "Ctrl+5", short=tr("Close it for a while")
        )

        self.today = make(
            tr("Dispatch today"), "Ctrl+J", tr("Plan the real day, and follow what the crews do")
        )
        self.today.setCheckable(True)
        self.mark_done = make(tr("Mark as done…"), short=tr("Done"))
        self.mark_blocked = make(tr("Mark as blocked…"), short=tr("Blocked"))
        self.absent = make(tr("A truck is absent…"), tip=tr("Share its work out among the others"))
        for command in self.of_a_real_day:
            command.setVisible(False)

        self.plan_rounds = make(
            tr("Plan rounds…"), "Ctrl+L", tr("Plan fixed weekly rounds for the crews")
        )
        self.move_site = make(
            tr("Move to another day or round…"),
            "Ctrl+6",
            tr("Move a visit of the selected site"),
            short=tr("Change its day"),
        )
        self.change_sites = make(
            tr("Move or replan many sites…"),
            "Ctrl+7",
            tr("Give the selected sites to another crew or day, swap two days, or replan them"),
            short=tr("Move…"),
        )
        self.lock_sites = make(tr("Lock the sites' days or crew…"), "Ctrl+8", short=tr("Lock…"))
        self.alternatives = make(
            tr("Alternative rounds…"),
            "Ctrl+9",
            tr("Keep several sets of rounds, and compare them"),
            short=tr("Alternatives"),
        )
        self.remove_rounds = make(tr("Remove the rounds"))

        self.pin_baseline = make(
            tr("Keep this run"),
            "Ctrl+B",
            tr("Later runs are then compared with this one"),
            icon="pin",
        )
        self.compare_baseline = make(
            tr("Compare with the kept run"), "Ctrl+D", short=tr("Side by side")
        )
        self.compare_policies = make(
            tr("Compare all policies"), "Ctrl+Shift+P", short=tr("Compare all")
        )
        self.compare_fleets = make(
            tr("Compare all fleets"), "Ctrl+Shift+F", short=tr("Compare all")
        )
        self.sensors = make(
            tr("Would sensors pay?"), tip=tr("Today's rounds, planned rounds and sensors, compared")
        )
        self.studies = make(tr("Studies…"), "Ctrl+T", tr("Find the best settings over many days"))

        self.fit = make(tr("Fit the map"), "Ctrl+0")
        self.only_map = make(tr("Only the map"), "F11")
        self.only_map.setCheckable(True)
        self.reset_layout = make(tr("Reset the layout"))
        self.own_tiles = make(tr("Your own tile server…"))
        self.hints = make(tr("Show the hints again"))
        self.shortcuts = make(tr("Keyboard shortcuts"), "F1")
        self.about = make(tr("About Wastehawk"))
        set_icon(self.export, "export", "accent")
        set_icon(self.studies, "studies", "accent")

    @property
    def of_a_real_day(self) -> list[QAction]:
        return [self.mark_done, self.mark_blocked, self.absent]

    @property
    def of_a_simulation(self) -> list[QAction]:
        return [
            self.pin_baseline,
            self.compare_baseline,
            self.compare_policies,
            self.compare_fleets,
            self.studies,
            self.hints,
        ]

    @property
    def interventions(self) -> list[QAction]:
        return [
            self.report_full,
            self.add_pickup,
            self.move_stop,
            self.break_down,
            self.close_station,
        ]
