"""The commands of the Today menu. Those that the map's menu offers too are among the window's."""

from functools import partial

from PySide6.QtWidgets import QMenu, QWidget

from ...core.text import tr
from ..kit.actions import make_action
from ..window.commands import Commands


class TodayCommands:
    def __init__(self, window: QWidget) -> None:
        make = partial(make_action, window)
        self.add_files = make(
            tr("Add levels or marks…"),
            tip=tr(
                "Files of levels, weights or crews' marks. You can drop them on the window too."
            ),
        )
        self.issue = make(
            tr("Issue the plan"), tip=tr("Make it the crews' plan"), short=tr("Issue")
        )
        self.papers = make(tr("Issue and print…"), tip=tr("Save the drivers' sheets as a PDF file"))
        self.evening = make(
            tr("The evening…"), tip=tr("Plan against actual, and what is carried over")
        )
        self.journal = make(tr("Another journal…"), short=tr("Another…"))
        self.live = make(
            tr("Go live…"), tip=tr("Let sensors and crews' phones report by themselves")
        )
        self.stop_live = make(tr("Stop the live service"), short=tr("Turn off"))
        self.let_through = make(tr("Issue changes without asking"), short=tr("Issue by itself"))
        self.let_through.setCheckable(True)
        self.links = make(tr("Crews' links…"))
        self.sensors = make(tr("Sensors…"), tip=tr("Messages, and devices that wait for a bin"))
        self.demo = make(
            tr("Watch a demonstration"), tip=tr("Made-up sensors and crews work through a day")
        )

    def menu(self, parent: QWidget, commands: Commands) -> QMenu:
        menu = QMenu(tr("&Today"), parent)
        for group in (
            [self.add_files, *commands.of_a_real_day],
            [self.issue, self.papers, self.evening],
            [self.live, self.stop_live, self.let_through, self.links, self.sensors, self.demo],
            [self.journal],
        ):
            menu.addSeparator()
            menu.addActions(group)
        return menu
