"""The menu bar."""

from collections.abc import Mapping
from functools import partial

from PySide6.QtGui import QAction, QActionGroup
from PySide6.QtWidgets import QMenu, QMenuBar

from ...core.text import tr
from ..editing.editor import Editor
from ..kit.language import LANGUAGES
from ..kit.widgets import action_button, holding, keep_room, row
from .commands import Commands
from .preferences import Preferences


def fill_menus(
    bar: QMenuBar, commands: Commands, editor: Editor, preferences: Preferences
) -> QMenu:
    """Return the Compare menu, whose place a real day's menu takes."""

    def add(menu: QMenu, *groups: list[QAction]) -> QMenu:
        for group in groups:
            menu.addSeparator()
            menu.addActions(group)
        return menu

    c = commands
    editor.fill_file_menu(file := bar.addMenu(tr("&File")))
    add(file, [c.today], [c.export], [c.quit])
    editor.fill_edit_menu(edit := bar.addMenu(tr("&Edit")))
    edit.addAction(c.deselect)
    editor.fill_scenario_menu(scenario := bar.addMenu(tr("&Scenario")))
    add(scenario, [c.plan_rounds, c.move_site, c.change_sites, c.lock_sites])
    scenario.addActions([c.alternatives, c.remove_rounds])
    add(
        bar.addMenu(tr("&Play")),
        [c.play, c.faster, c.slower],
        [c.forward, c.back, c.to_start, c.to_end],
    )
    add(bar.addMenu(tr("&Intervene")), c.interventions)
    compare = add(
        bar.addMenu(tr("Co&mpare")),
        [c.pin_baseline, c.compare_baseline],
        [c.compare_policies, c.compare_fleets],
        [c.sensors, c.studies],
    )
    c.today.toggled.connect(lambda is_on: compare.menuAction().setVisible(not is_on))
    view = add(bar.addMenu(tr("&View")), [c.fit, c.only_map, c.reset_layout])
    view.addSeparator()
    tiles = {
        "none": tr("None (works offline)"),
        "osm": "OpenStreetMap",
        "own": tr("Your own server"),
    }
    add(_choices(view.addMenu(tr("Street map")), preferences, "tiles", tiles), [c.own_tiles])
    themes = {"system": tr("As the system"), "light": tr("Light"), "dark": tr("Dark")}
    _choices(view.addMenu(tr("Theme")), preferences, "theme", themes)
    languages = {"system": tr("As the system"), **LANGUAGES}
    # In both languages, so that it can be found by somebody who reads only the other.
    _choices(view.addMenu("Language / 语言"), preferences, "language", languages)
    add(bar.addMenu(tr("&Help")), [c.hints, c.shortcuts, c.about])
    studies = action_button(c.studies, "link")
    keep_room(studies)  # the bar would not widen its corner again
    c.today.toggled.connect(studies.setHidden)
    corner = holding(row(studies, action_button(c.export, "link"), spacing=12, margin=3))
    corner.setParent(bar)  # the bar would not keep it alive
    bar.setCornerWidget(corner)
    return compare


def _choices(menu: QMenu, preferences: Preferences, name: str, texts: Mapping[str, str]) -> QMenu:
    group = QActionGroup(menu)
    for value, text in texts.items():
        action = QAction(text, group, checkable=True)
        action.setData(value)
        action.triggered.connect(partial(_choose, preferences, name, value))
        menu.addAction(action)

    def tick() -> None:
        for action in group.actions():
            action.setChecked(action.data() == preferences.get(name))
            action.setVisible(action.data() != "own" or preferences.own_tiles is not None)

    menu.aboutToShow.connect(tick)
    return menu


def _choose(preferences: Preferences, name: str, value: str) -> None:
    if value != preferences.get(name) or not preferences.is_chosen(name):
        preferences.set(name, value)
