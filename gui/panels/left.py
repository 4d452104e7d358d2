"""The left side: the scenario, and the settings that a planner turns most."""

from collections.abc import Callable
from functools import partial
from typing import Any, get_args

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QBoxLayout, QSizePolicy, QSpinBox, QWidget

from ...core.errors import InputError
from ...core.model.choices import (
    AlgorithmName,
    FleetName,
    PolicyName,
    choice_label,
    choice_summary,
    traits_of,
)
from ...core.model.operation import policies_for, steers_by_target
from ...core.model.scenario import MAX_POINTS, Scenario
from ...core.text import tr
from ..editing.actions import Actions
from ..kit.controls import Choice, scroller
from ..kit.fold import Fold
from ..kit.messages import show_failure
from ..kit.widgets import (
    ElidedLabel,
    action_button,
    column,
    holding,
    label,
    plain_tip,
    row,
    tool_button,
)
from ..viewer.viewer import Viewer
from ..window.commands import Commands
from .sliders import Sliders
from .target import TargetSlider

_LARGEST_SEED = 2**31 - 1  # of a spin box; a file may hold a larger one


class LeftSide(QWidget):
    def __init__(self, viewer: Viewer, commands: Commands, editing: Actions) -> None:
        super().__init__()
        self._viewer = viewer
        self._title = ElidedLabel("title")
        self.policy = self._choice("policy", tr("Policy"), get_args(PolicyName))
        self._policy_summary = label(role="muted", wrap=True)
        self.fleet = self._choice("fleet", tr("Fleet"), get_args(FleetName))
        self.algorithm = self._choice("algorithm", tr("Algorithm"), get_args(AlgorithmName))
        self.points = self._number(tr("Sites"), Scenario.with_point_count)
        self.seed = self._number(tr("Seed"), lambda scenario, seed: scenario.replace(seed=seed))
        self.seed.setMaximum(_LARGEST_SEED)
        self.seed.setToolTip(
            tr("Another seed plays the same city with other random amounts of waste")
        )
        self.sliders = Sliders(viewer)
        self.target = TargetSlider(viewer.document)
        self._distances = ElidedLabel("muted")
        self._get_roads = action_button(editing.download_roads, "link")
        self._see_roads = action_button(editing.roads, "link")
        self._plan_rounds = action_button(commands.plan_rounds)
        self._fleet_row = holding(_titled(self.fleet, commands.compare_fleets))
        self._algorithm_row = holding(_titled(self.algorithm))
        self._compare_fleets = commands.compare_fleets
        tools = [editing.open, editing.save, editing.import_points, editing.edit_map]
        tools += [editing.settings, editing.undo, editing.redo]
        more = column(self._algorithm_row, row(self.points, self.seed))
        settings = column(
            self._title,
            row(*map(tool_button, tools), None, spacing=1),
            row(self._distances, None, self._get_roads, self._see_roads, spacing=0),
            _titled(self.policy, commands.compare_policies),
            self._policy_summary,
            self._plan_rounds,
            self._fleet_row,
            self.sliders,
            self.target,
            Fold("search", tr("More settings"), holding(more)),
            None,
            spacing=8,
        )
        settings.setContentsMargins(12, 8, 12, 6)
        area = scroller()
        area.setWidget(holding(settings))
        area.setMinimumWidth(settings.minimumSize().width() + 10)
        self.setLayout(column(area))
        viewer.document.status_changed.connect(self._show_scenario)
        self._show_scenario()

    def _choice(self, field: str, name: str, values: tuple[str, ...]) -> Choice:
        choice = Choice({value: choice_label(value) for value in values})
        choice.setAccessibleName(name)
        change = partial(self._change, name, lambda s, value: s.replace(**{field: value}))
        choice.chosen.connect(change)
        return choice

    def _number(self, name: str, change: Callable[[Scenario, int], Scenario]) -> QSpinBox:
        box = QSpinBox(prefix=f"{name}  ")
        box.setKeyboardTracking(False)
        box.setAccessibleName(name)
        box.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        box.valueChanged.connect(partial(self._change, name, change))
        return box

    def _change(
        self, name: str, change: Callable[[Scenario, Any], Scenario], value: object
    ) -> None:
        try:
            scenario = change(self._viewer.scenario, value)
        except InputError as error:
            self._show_scenario()
            show_failure(self, error)
        else:
            self._viewer.document.apply(scenario, tr("Set {name}", name=name))

    def _show_scenario(self) -> None:
        scenario = self._viewer.scenario
        self._title.setText(tr(scenario.name) or self._viewer.document.title)
        has_roads = scenario.roads is not None
        self._distances.setText(tr("Distances by road") if has_roads else tr("No roads yet"))
        self._get_roads.setVisible(not has_roads)
        self._see_roads.setVisible(has_roads)
        has_target = steers_by_target(scenario)
        self.target.setVisible(has_target)
        self.sliders.setVisible(traits_of(scenario.policy).uses_thresholds and not has_target)
        policies = dict.fromkeys([*policies_for(scenario), scenario.policy])
        self.policy.offer({policy: choice_label(policy) for policy in policies})
        self._policy_summary.setText(choice_summary(scenario.policy))
        self._plan_rounds.setVisible(any(truck.shifts for truck in scenario.trucks))
        kinds = {truck.kind for truck in scenario.trucks}
        self._fleet_row.setVisible(len(kinds) > 1 or not kinds <= set(scenario.truck_kinds))
        self._compare_fleets.setVisible(len(kinds) > 1)
        self._algorithm_row.setVisible(not traits_of(scenario.policy).drives_rounds)
        for field in ("policy", "fleet", "algorithm"):
            choice, value = getattr(self, field), getattr(scenario, field)
            choice.show_value(value)
            choice.setToolTip(plain_tip(choice_summary(value)))

        # A smaller count would delete listed points, so it sets only how many are generated.
        can_generate = scenario.generator is not None
        self.points.setEnabled(can_generate)
        self.points.setToolTip(
            tr("How many sites there are, the made-up ones included")
            if can_generate
            else tr("These sites are your own. Add or delete them in the table or on the map.")
        )
        for box in (self.points, self.seed):
            box.blockSignals(True)
        self.points.setRange(len(scenario.points), MAX_POINTS)
        self.points.setSingleStep(10)
        self.points.setValue(scenario.point_count)
        self.seed.setValue(min(scenario.seed, _LARGEST_SEED))
        for box in (self.points, self.seed):
            box.blockSignals(False)


def _titled(control: QWidget, compare: QAction | None = None) -> QBoxLayout:
    heading = row(label(control.accessibleName(), "heading"), None)
    if compare:
        heading.addWidget(action_button(compare, "link"))
    return column(heading, control, spacing=2)
