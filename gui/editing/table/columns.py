"""The columns of the table: what each shows of a point, and how it reads what is typed."""

from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

from PySide6.QtCore import QLocale

from ....core.errors import InputError
from ....core.log.dates import weekday_names
from ....core.model.curves import SITE_KINDS
from ....core.model.scenario import Scenario, bin_capacities
from ....core.model.sites import Containers, Point
from ....core.model.streams import WasteStream
from ....core.text import tr
from ....importing.points.vocabulary import NO, YES
from ....importing.tables.clocks import parse_window
from ....importing.tables.numbers import parse_quantity
from ....importing.tables.weekdays import Days, read_weekdays
from ...kit.widgets import plain_tip
from ..settings.boxes import clock_to_24, split_list


@dataclass(frozen=True)
class SiteColumn:
    title: str
    value: Callable[[Point], str | float]
    changes: Callable[[Point, str], dict[str, Any]] | None = None
    """The fields that a typed text stands for. None if the column cannot be edited."""
    is_default: Callable[[Point], bool] = lambda point: False
    tip: str = ""
    is_personal: bool = False
    """No two points would have the same value, so an edit is never one of several rows."""

    def text(self, point: Point) -> str:
        value = self.value(point)
        return value if isinstance(value, str) else f"{value:.10g}"


def columns_for(scenario: Scenario, flags: Mapping[str, str]) -> list[SiteColumn]:
    """Return the columns. `flags` say, by id, what is doubtful about a point."""
    generated = tr("Made-up position")
    any_time = tr("Any time")
    return [
        SiteColumn(tr("Id"), lambda p: p.id),
        SiteColumn(tr("Name"), lambda p: p.name, lambda _, text: {"name": text}, is_personal=True),
        SiteColumn(
            tr("Longitude"), lambda p: p.lon, lambda _, text: _placed("lon", text), is_personal=True
        ),
        SiteColumn(
            tr("Latitude"), lambda p: p.lat, lambda _, text: _placed("lat", text), is_personal=True
        ),
        *map(_bin_column, scenario.streams),
        SiteColumn(
            tr("Waste, × usual site"),
            lambda p: p.volume,
            lambda _, text: {"volume": _number(text) if text else 1},
            lambda p: p.volume == 1,
            tr("How much waste it has beside a usual site: 2 is twice as much."),
        ),
        SiteColumn(
            tr("Time at site, min"),
            lambda p: scenario.service_min if p.service_min is None else p.service_min,
            lambda _, text: {"service_min": _number(text) if text else None},
            lambda p: p.service_min is None,
            tr("Clear a cell to use the usual time at a site."),
        ),
        SiteColumn(
            tr("Access hours"),
            lambda p: "–".join(map(clock_to_24, p.window_min)) if p.window_min else any_time,
            lambda _, text: {"window_min": _window(text) if text else None},
            lambda p: p.window_min is None,
            tr("When trucks may come, as 08:00-12:00. Clear a cell for any time."),
        ),
        *_columns_that_apply(scenario),
        SiteColumn(tr("Note"), lambda p: flags.get(p.id) or (generated if p.generated else "")),
    ]


def _columns_that_apply(scenario: Scenario) -> Iterator[SiteColumn]:
    """Yield the columns that only some scenarios have a use for."""
    points = scenario.points
    waste = scenario.waste
    skills = {skill for truck in scenario.trucks for skill in truck.skills}
    if waste.by_size or not all(point.has_sensor for point in points):
        yield _sensor_column()
    if skills or any(point.skills for point in points):
        yield _skills_column(skills)
    if waste.by_size or waste.curve or waste.kinds or any(point.kind for point in points):
        yield _kind_column(scenario)
    if any(point.containers for point in points):
        yield from _register_columns(scenario)
    for field, title in {"address": tr("Address"), "notes": tr("For the driver")}.items():
        if any(getattr(point, field) for point in points):
            yield SiteColumn(title, partial(_text_of, field), partial(_typed_text, field))
    for name in dict.fromkeys(name for point in points for name in point.attributes or ()):
        yield _attribute_column(name)


def _attribute_column(name: str) -> SiteColumn:
    def changes(point: Point, text: str) -> dict[str, Any]:
        attributes = {**(point.attributes or {}), name: text}
        return {"attributes": {key: value for key, value in attributes.items() if value} or None}

    return SiteColumn(name, lambda point: (point.attributes or {}).get(name, ""), changes)


def _bin_column(stream: WasteStream) -> SiteColumn:
    def changes(point: Point, text: str) -> dict[str, Any]:
        others = {name: kg for name, kg in point.bin_kg.items() if name != stream.id}
        return {"bin_kg": others | {stream.id: _number(text)} if text else others}

    return SiteColumn(
        tr("{stream} bin, kg", stream=tr(stream.label)),
        lambda p: p.bin_kg.get(stream.id, stream.bin_kg),
        changes,
        lambda p: not p.bin_kg.get(stream.id),
        tr("The bin's capacity. 0 means no such bin. Clear a cell to use the stream's capacity."),
    )


def _sensor_column() -> SiteColumn:
    yes, no = tr("Yes"), tr("No")

    def changes(point: Point, text: str) -> dict[str, Any]:
        if not text or text == yes or YES.knows(text):
            return {"has_sensor": True}
        if text == no or NO.knows(text):
            return {"has_sensor": False}
        raise InputError(tr("“{text}” is neither yes nor no. Type one of them.", text=text))

    tip = tr("Whether its bins have fill sensors. Type yes or no.")
    return SiteColumn(
        tr("Sensor"), lambda p: yes if p.has_sensor else no, changes, lambda p: p.has_sensor, tip
    )


def _skills_column(known: Collection[str]) -> SiteColumn:
    def changes(point: Point, text: str) -> dict[str, Any]:
        spelt = {skill.casefold(): skill for skill in known}
        for skill in split_list(text):
            if skill.casefold() not in spelt:
                fault = tr("no truck has “{skill}”. Give it to one first, in Settings › Fleets.")
                raise InputError(fault.format(skill=skill))
        return {"skills": [spelt[skill.casefold()] for skill in split_list(text)] or None}

    tip = tr("What a truck must have to serve it, such as crane.")
    return SiteColumn(tr("Truck needs"), lambda p: ", ".join(p.skills or ()), changes, tip=tip)


def _kind_column(scenario: Scenario) -> SiteColumn:
    kinds = *SITE_KINDS, *scenario.waste.kinds, *(p.kind for p in scenario.points if p.kind)
    names = {kind: tr(SITE_KINDS.get(kind, kind)) for kind in dict.fromkeys(kinds)}
    known = ", ".join(names.values())

    def changes(point: Point, text: str) -> dict[str, Any]:
        typed = {word.casefold(): kind for kind, name in names.items() for word in (kind, name)}
        if text and text.casefold() not in typed:
            raise InputError(
                tr("“{text}” is no kind of site. Use {known}.", text=text, known=known)
            )
        return {"kind": typed.get(text.casefold())}

    tip = tr("It decides when the waste comes: {known}.", known=known)
    return SiteColumn(
        tr("Kind of site"), lambda p: names.get(p.kind or "", ""), changes, tip=plain_tip(tip)
    )


def _register_columns(scenario: Scenario) -> list[SiteColumn]:
    def containers(point: Point) -> list[Containers]:
        bins = zip(scenario.streams, bin_capacities(scenario, point), strict=True)
        return [point.containers_of(stream.id) for stream, kg in bins if kg]

    def fixed_days(point: Point) -> str:
        return weekday_names(day for each in containers(point) for day in each.fixed_days or ())

    def fix_days(point: Point, text: str) -> dict[str, Any]:
        bins = zip(scenario.streams, bin_capacities(scenario, point), strict=True)
        days = _weekdays(text) or None
        return {
            "containers": {
                s.id: point.containers_of(s.id).replace(fixed_days=days) for s, kg in bins if kg
            }
        }

    def days(point: Point) -> str:
        return weekday_names(day for each in containers(point) for day in each.days or ())

    has_days = any(each.days for p in scenario.points for each in (p.containers or {}).values())
    tip = tr("Planned rounds come on these days and no others, as Mon, Thu. Clear a cell for any.")
    return [
        SiteColumn(tr("Containers"), lambda p: sum(each.count for each in containers(p))),
        *([SiteColumn(tr("Current days"), days)] if has_days else []),
        SiteColumn(tr("Fixed days"), fixed_days, fix_days, tip=tip),
    ]


def _text_of(field: str, point: Point) -> str:
    return getattr(point, field) or ""


def _typed_text(field: str, point: Point, text: str) -> dict[str, Any]:
    return {field: text or None}


def _placed(field: str, text: str) -> dict[str, Any]:
    # No coordinate has thousands, so a comma is always its decimal mark.
    return {field: _number(text.replace(",", ".")), "generated": False}


def _number(text: str) -> float:
    quantity = parse_quantity(text, QLocale().decimalPoint() if "," in text else ".")
    if quantity is None or quantity.unit:
        raise InputError(tr("“{text}” is not a number. Type one without a unit.", text=text))
    return quantity.value


def _window(text: str) -> tuple[float, float]:
    if window := parse_window(text, in_minutes=False):
        return window
    raise InputError(tr("“{text}” is not a span of time. Type one like 08:00-12:00.", text=text))


def _weekdays(text: str) -> Days:
    """Read days in any language that a register may use. Each entry of a list must name some."""
    for part in split_list(text):
        if not read_weekdays(part):
            fault = tr("“{text}” names no days. Type them like {example}.")
            raise InputError(fault.format(text=part, example=weekday_names(("mon", "thu"))))
    return read_weekdays(text)
