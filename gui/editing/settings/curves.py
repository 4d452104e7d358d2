"""The pages of waste curves, by kind of site and weekday, and of special days."""

from collections.abc import Callable
from copy import deepcopy
from dataclasses import replace

from ....core.log.dates import weekday_name
from ....core.model.curves import PRESET_LABELS, SITE_KINDS, presets
from ....core.model.weekdays import WEEKDAYS
from ....core.text import tr
from ...kit.controls import side_button
from ...kit.steps import Scale, Steps, StepsEdit, from_hours, to_hours
from .draft import Values
from .form import SettingsForm
from .units import PERCENT

_RATES = Scale(0, 10, grain=0.5, slot_min=60, form="g")
_OWN = "own"


def curves(form: SettingsForm, values: Values) -> None:
    waste = values["waste"]
    shown = form.draft.shown
    kind = shown.get("kind")
    kinds: dict[str | None, str] = {None: tr("All sites")}
    kinds.update(_kind_names(form).items())
    form.add_switch(tr("Kind of site"), kinds, kind, lambda kind: shown.update(kind=kind))
    holder, key = (waste["kinds"], kind) if kind else (waste, "curve")
    known = {name: preset.model_dump(mode="json") for name, preset in presets().items()}
    usual = known[kind] if kind in SITE_KINDS else None

    def current() -> Values | None:
        return holder.get(key) or usual

    def preset_name() -> str | None:
        return next(
            (name for name in known if known[name] == current()), _OWN if current() else None
        )

    def choose(name: str | None) -> None:
        if name in known:
            form.draft.assume(holder, key, known[name])
        elif name:
            holder[key] = deepcopy(current() or known["two_peaks"])
        elif kind:
            holder.pop(key, None)
        else:
            holder[key] = None

    none = {} if usual else {None: tr("As all sites") if kind else tr("As the peak times")}
    names = none | {name: tr(text) for name, text in PRESET_LABELS.items()} | {_OWN: tr("Your own")}
    choice = form.add_switch(
        tr("Daily pattern"), names, preset_name(), choose, form.draft.path_of(holder) + key
    )
    form.edited.connect(lambda: choice.show_value(preset_name()))
    if curve := deepcopy(current()):
        _curve_rows(form, curve, lambda: form.about(holder).store(key, curve))
    form.add_note(
        tr(
            "A pattern moves waste within the week, and leaves the week's total as it is. Give a "
            "site its kind in the table of sites."
        )
    )


def _curve_rows(form: SettingsForm, curve: Values, store: Callable[[], None]) -> None:
    shown = form.draft.shown
    day = shown.get("weekday")

    def draw(steps: Steps) -> None:
        (curve["on"] if day else curve)[day or "hours"] = to_hours(steps)
        store()

    def forget() -> None:
        curve["on"].pop(day, None)
        store()
        form.reshaped.emit()

    days = {
        each: tr("{day} (its own)", day=weekday_name(i)) if each in curve["on"] else weekday_name(i)
        for i, each in enumerate(WEEKDAYS)
    }
    form.add_switch(
        tr("Day of the week"),
        {None: tr("An ordinary day"), **days},
        day,
        lambda day: shown.update(weekday=day),
    )
    edit = StepsEdit(from_hours(curve["on"].get(day, curve["hours"])), _RATES)
    edit.edited.connect(draw)
    form.add_row(tr("Waste by hour"), [edit])
    if day:
        form.add_row("", [side_button(tr("Make it an ordinary day"), forget)])


def special_day(form: SettingsForm, values: Values, record: Values) -> None:
    rows = form.about(record)
    rows.text("name", tr("Name"))
    line = rows.text("day", tr("Day"), longest=10, read=lambda t: int(t) if t.isdecimal() else t)
    line.setPlaceholderText(tr("A date, as 2025-12-25, or a simulated day's number"))
    rows.number(
        "factor", tr("Waste, compared with a usual day"), replace(PERCENT, high=10_000, step=10)
    )
    rows.ticks("kinds", tr("Only at"), _kind_names(form))
    form.add_note(tr("With no kind ticked, it holds for all sites. Plans allow for it."))


def special_day_title(record: Values) -> str:
    day = record["day"]
    return record["name"] or (tr("Day {day}", day=day) if isinstance(day, int) else day)


def _kind_names(form: SettingsForm) -> dict[str, str]:
    kinds = *SITE_KINDS, *form.draft.values["waste"]["kinds"], *form.draft.site_kinds
    return {kind: tr(SITE_KINDS.get(kind, kind)) for kind in kinds}
