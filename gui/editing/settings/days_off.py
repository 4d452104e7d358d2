"""The rows of the working week that say who is off when, and what becomes of their rounds."""

from collections.abc import Callable
from datetime import date
from functools import partial

from PySide6.QtCore import QDate, QLocale, Qt
from PySide6.QtWidgets import QDateEdit, QPushButton

from ....api.upkeep import country_of, holiday_regions, public_holidays
from ....core.text import tr
from ...kit.controls import Choice, side_button
from ...kit.widgets import label, with_role
from .draft import Values, label_of
from .form import SettingsForm

_ISO = Qt.DateFormat.ISODate


def days_off(form: SettingsForm, values: Values, usual_first_day: date) -> None:
    """Add the rows. A scenario without a calendar gets `usual_first_day` when it needs one."""

    def first_day() -> date:
        if not (values["first_day"] or form.draft.log_day):
            values["first_day"] = usual_first_day.isoformat()
        return date.fromisoformat(values["first_day"] or usual_first_day.isoformat())

    rows = form.about(values)
    rows.words("days_off", tr("Days off"), tr("Holidays, as 2025-12-25, 2025-12-26"))
    _holidays_row(form, values, first_day)
    trucks = _trucks(form, values)
    for off in values["trucks_off"]:
        _truck_off_row(form, values, off, trucks)

    def add_truck_off() -> None:
        day = first_day().isoformat()
        truck = next(iter(trucks))
        values["trucks_off"].append({"truck": truck, "first_day": day, "last_day": day})

    if trucks:
        form.add_row("", [reshaping_button(form, tr("Take a truck off"), add_truck_off)])
    if form.draft.has_rounds or form.draft.lists_rounds:
        ways = {
            "replan": tr("Fit its stops into the days around it"),
            "shift": tr("Move the rest of the week on by a day"),
            "none": tr("Drop it"),
        }
        rows.choice("catch_up", tr("A round on a day off"), ways)


def reshaping_button(form: SettingsForm, text: str, change: Callable[[], None]) -> QPushButton:
    """Return a button after whose `change` the form is made again."""

    def clicked() -> None:
        change()
        form.reshaped.emit()

    made = side_button(text, clicked)
    made.setAccessibleName(text)
    return made


def _holidays_row(form: SettingsForm, values: Values, first_day: Callable[[], date]) -> None:
    """Offer the public holidays of the country in which the depot stands."""
    depot = values["depots"][0]
    country = country_of((depot["lon"], depot["lat"]))
    if country is None:
        return
    name = QLocale.territoryToString(QLocale.codeToTerritory(country))
    regions = {region: f"{name}: {region}" for region in holiday_regions()[country]}
    region = Choice({None: name} | regions, form.draft.shown.get("holiday_region"))

    def add() -> None:
        form.draft.shown["holiday_region"] = region.value
        found = public_holidays(country, region.value, first_day())
        form.draft.shown["holidays_added"] = found
        values["days_off"] = sorted({*values["days_off"], *map(date.isoformat, found)})

    form.add_row(tr("Public holidays"), [region, reshaping_button(form, tr("Add them"), add)])
    if added := form.draft.shown.get("holidays_added"):
        form.add_note("; ".join(f"{day} {holiday}" for day, holiday in added.items()))


def _trucks(form: SettingsForm, values: Values) -> dict[str, str]:
    return {
        f"{kind['id']}-{number}": f"{label_of(kind)} {number}"
        for kind in values["trucks"]
        for number in range(1, form.draft.count_trucks(kind) + 1)
    }


def _truck_off_row(form: SettingsForm, values: Values, off: Values, trucks: dict[str, str]) -> None:
    def store(key: str, value: str) -> None:
        off[key] = value
        form.edited.emit()

    def date_edit(key: str, name: str) -> QDateEdit:
        edit = QDateEdit(QDate.fromString(off[key], _ISO))
        edit.setDisplayFormat("yyyy-MM-dd")
        edit.setAccessibleName(name)
        edit.dateChanged.connect(lambda day: store(key, day.toString(_ISO)))
        return edit

    truck = Choice({off["truck"]: off["truck"]} | trucks, off["truck"])
    truck.chosen.connect(partial(store, "truck"))
    remove = reshaping_button(form, tr("Remove"), partial(values["trucks_off"].remove, off))
    first = date_edit("first_day", tr("First day off"))
    last = date_edit("last_day", tr("Last day off"))
    form.add_row(
        tr("Truck that is off"), [truck, first, label("–"), last, with_role(remove, "link")]
    )
