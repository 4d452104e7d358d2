"""The working week on one page: the calendar, and each truck type's shifts, breaks and wages."""

from collections.abc import Callable
from copy import deepcopy
from dataclasses import replace
from datetime import date, timedelta
from functools import partial

from PySide6.QtWidgets import QPushButton, QWidget

from ....core.model.shifts import MAX_BREAKS
from ....core.model.weekdays import WEEKDAYS
from ....core.text import MINUTES_A_DAY, clock, tr, translatable
from ...kit.widgets import label, with_role
from .boxes import WeekdayButtons
from .days_off import days_off, reshaping_button
from .draft import Values, label_of
from .form import SettingsForm, Unit
from .units import CLOCK, DAYS, MINUTES, PER_HOUR

_HOURS = Unit(translatable("h"), high=24, step=0.5, scale=1 / 60)
_USUAL_START_MIN = 420
_USUAL_LENGTH_MIN = 510
_USUAL_BREAK_MIN = 30


def working_week(form: SettingsForm, values: Values) -> None:
    rows = form.about(values)
    rows.number("days", tr("Days to simulate"), replace(DAYS, low=1))
    today = date.today()
    log_day = form.draft.log_day
    none = tr("As in the log") if log_day else tr("No date: start on a Monday")
    usual_first_day = log_day or today + timedelta(7 - today.weekday())
    rows.date("first_day", tr("First day"), none, usual_first_day)
    days_off(form, values, usual_first_day)
    for truck in values["trucks"]:
        form.add_heading(tr("Trucks: {name}", name=label_of(truck)))
        for shift in truck["shifts"]:
            _shift_rows(form, truck, shift)
        _shift_buttons(form, truck, values["trucks"])
        form.add_result(partial(_week_in_words, truck, values["waste"]))
        form.about(truck).number("cost_per_hour", tr("Crew's wage"), PER_HOUR)
        _overtime_row(form, truck)


def _shift_rows(form: SettingsForm, truck: Values, shift: Values) -> None:
    rows = form.about(shift)
    days = WeekdayButtons(shift["days"])
    days.chosen.connect(partial(rows.store, "days"))
    start = _named(rows.box("start_min", CLOCK), tr("Shift starts"))
    end = _named(rows.box("end_min", CLOCK), tr("Shift ends"))
    remove = _link(form, tr("Remove"), partial(_remove, truck["shifts"], shift))
    number = next(n for n, each in enumerate(truck["shifts"], 1) if each is shift)
    form.add_row(tr("Shift {number}", number=number), [days, start, label("–"), end, remove])
    form.by_path.setdefault(f"trucks.{truck['id']}.shifts", days)
    for rest in shift["breaks"]:
        rows = form.about(rest)
        length = rows.box("duration_min", replace(MINUTES, low=1, step=5))
        length.setMaximumWidth(start.sizeHint().width())
        opens, closes = rows.ends("window_min", CLOCK)
        inputs = [
            label(tr("Break of")),
            _named(length, tr("Length of the break")),
            label(tr("min, starting between")),
            _named(opens, tr("Earliest start of the break")),
            label("–"),
            _named(closes, tr("Latest start of the break")),
            _link(form, tr("Remove"), partial(_remove, shift["breaks"], rest)),
        ]
        form.add_row("", inputs)
    if len(shift["breaks"]) < MAX_BREAKS:
        form.add_row("", [_link(form, tr("Add a break"), partial(_add_break, shift))])


def _shift_buttons(form: SettingsForm, truck: Values, trucks: list[Values]) -> None:
    def share() -> None:
        for other in trucks:
            other["shifts"] = deepcopy(truck["shifts"])

    buttons = [reshaping_button(form, tr("Add a shift"), partial(_add_shift, truck["shifts"]))]
    if truck["shifts"] and len(trucks) > 1:
        buttons.append(reshaping_button(form, tr("Give all trucks these shifts"), share))
    form.add_row("", buttons)
    form.by_path.setdefault(f"trucks.{truck['id']}.shifts", buttons[0])


def _overtime_row(form: SettingsForm, truck: Values) -> None:
    overtime = dict(truck["overtime"] or {"after_min": 480, "extra_per_hour": 0})

    def store(key: str, value: float) -> None:
        overtime[key] = value
        form.about(truck).store("overtime", dict(overtime) if overtime["extra_per_hour"] else None)

    extra = PER_HOUR.box(overtime["extra_per_hour"], partial(store, "extra_per_hour"))
    after = _HOURS.box(overtime["after_min"], partial(store, "after_min"))
    words = tr("{currency} an hour on top, after", currency=form.draft.values["currency"])
    inputs = [extra, label(words), _named(after, tr("Overtime begins after"))]
    form.add_row(tr("Overtime"), inputs, _HOURS.name)


def _add_shift(shifts: list[Values]) -> None:
    """Add an ordinary weekday shift, or one that follows the last."""
    if shifts:
        days = shifts[-1]["days"]
        start_min = shifts[-1]["end_min"] % MINUTES_A_DAY
        length_min = min(_USUAL_LENGTH_MIN, (shifts[0]["start_min"] - start_min) % MINUTES_A_DAY)
    else:
        days = WEEKDAYS[:5]
        start_min = _USUAL_START_MIN
        length_min = _USUAL_LENGTH_MIN
    end_min = (start_min + length_min - 1) % MINUTES_A_DAY + 1
    shifts.append({"days": list(days), "start_min": start_min, "end_min": end_min, "breaks": []})
    _add_break(shifts[-1])


def _add_break(shift: Values) -> None:
    """Add a break of an hour's leeway, in the middle of what follows the last."""
    breaks = shift["breaks"]
    free_min = (
        breaks[-1]["window_min"][1] + breaks[-1]["duration_min"] if breaks else shift["start_min"]
    )
    left_min = _length_min(free_min, shift["end_min"])
    opens_min = free_min + left_min / 2 // 30 * 30
    window_min = [opens_min, opens_min + min(60, left_min // 4)]
    breaks.append(
        {"window_min": [m % MINUTES_A_DAY for m in window_min], "duration_min": _USUAL_BREAK_MIN}
    )


def _week_in_words(truck: Values, waste: Values) -> str:
    shifts = truck["shifts"]
    if not shifts:
        return tr("Without a shift, these trucks work at any time.")
    minutes = sum(len(s["days"]) * _length_min(s["start_min"], s["end_min"]) for s in shifts)
    text = tr("{hours:.4g} h a week for each truck, breaks included.", hours=minutes / 60)
    if any(shift["start_min"] < waste["start_min"] for shift in shifts):
        late = tr("The first day begins at {time}, with its waste.", time=clock(waste["start_min"]))
        return f"{text} {late}"
    return text


def _length_min(start_min: float, end_min: float) -> float:
    return end_min - start_min + (MINUTES_A_DAY if end_min < start_min else 0)


def _remove(records: list[Values], record: Values) -> None:
    records[:] = [each for each in records if each is not record]


def _link(form: SettingsForm, text: str, change: Callable[[], None]) -> QPushButton:
    return with_role(reshaping_button(form, text, change), "link")


def _named(widget: QWidget, name: str) -> QWidget:
    widget.setAccessibleName(name)
    return widget
