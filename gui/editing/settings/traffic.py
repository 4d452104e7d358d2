"""The page of rush hours: a preset, or speeds drawn over the day."""

from functools import partial

from PySide6.QtWidgets import QCheckBox

from ....core.model.traffic import SLOWEST, TRAFFIC_PRESETS
from ....core.text import tr
from ...kit.steps import Scale, Steps, StepsEdit
from .draft import Values
from .form import SettingsForm

_SPEEDS = Scale(SLOWEST, 1.25, grain=0.05, slot_min=30)
_OWN = "own"


def traffic(form: SettingsForm, values: Values) -> None:
    presets = {name: preset.model_dump(mode="json") for name, preset in TRAFFIC_PRESETS.items()}
    names: dict[str | None, str] = {None: tr("None")}
    names.update((name, tr(name)) for name in presets)
    names[_OWN] = tr("Your own")

    def shown() -> str | None:
        own = values["traffic"] and _OWN
        return next((name for name in presets if presets[name] == values["traffic"]), own)

    def choose(name: str | None) -> None:
        if name in presets:
            form.draft.assume(values, "traffic", presets[name])
        else:
            values["traffic"] = name and (values["traffic"] or {"weekdays": [], "weekends": None})

    choice = form.add_switch(tr("Rush hours"), names, shown(), choose, "traffic")
    form.edited.connect(lambda: choice.show_value(shown()))
    if (speeds := values["traffic"]) is None:
        form.add_note(tr("Trucks drive at their usual speed all day."))
        return

    def store(days: str, steps: Steps) -> None:
        form.about(speeds).store(days, [list(step) for step in steps])

    def part_weekends(apart: bool) -> None:
        speeds["weekends"] = list(speeds["weekdays"]) if apart else None
        form.reshaped.emit()

    def add_curve(days: str, title: str) -> None:
        edit = StepsEdit(list(map(tuple, speeds[days])), _SPEEDS)
        edit.edited.connect(partial(store, days))
        form.add_row(title, [edit])

    add_curve("weekdays", tr("Speed, compared with free roads"))
    apart = QCheckBox(tr("Weekends and days off differ"))
    apart.setChecked(speeds["weekends"] is not None)
    apart.toggled.connect(part_weekends)
    form.add_row("", [apart])
    if speeds["weekends"] is not None:
        add_curve("weekends", tr("At weekends"))
