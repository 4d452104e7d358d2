"""Taking a scenario's waste from a log of levels, emptyings or weights."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import date, datetime
from typing import Any, get_args

from ..core.arguments import checks_arguments
from ..core.model.scenario import Scenario
from ..core.progress import share
from ..core.text import tr, with_flag
from ..importing.readings.choices import Choices, Kind, Scale
from ..importing.readings.columns import role_labels
from ..importing.readings.read import MAX_ROWS, Imported, open_readings, read_readings
from ..importing.readings.scenario import BinSummary as BinSummary
from ..importing.readings.scenario import with_readings
from ..importing.readings.scenario import without_readings as without_readings
from ..importing.readings.wide import lengthened
from ..importing.tables.table import Table
from .edits import listed
from .options import Keyed, require_one_of, unreadable
from .results import ScenarioResult
from .sources import Source, chosen_columns, open_source

_SHARE_OF_OPENING = 0.4
_SCALES: dict[str, Scale] = {
    "percent": "percent",
    "%": "percent",
    "fraction": "fraction",
    "kg": "kg",
}


@dataclass(frozen=True, repr=False)
class ReadingsResult(ScenarioResult):
    """What `add_readings` returns.

    >>> result = add_readings(import_points("bins.csv").scenario, "weighings.csv")
    >>> result.skipped
    []
    """

    skipped: list[tuple[int, str]]
    """The number of each row that was not used, and the reason."""
    # The rest is private.
    bins: list[BinSummary]
    table: Table
    found: Imported


@checks_arguments
def add_readings(
    scenario: Scenario,
    source: Source,
    *,
    replay: bool = False,
    first_day: date | str | None = None,
    days: int | None = None,
    kind: Kind | None = None,
    scale: str | float | Mapping[str, float] | None = None,
    day_first: bool | None = None,
    timezone: str | None = None,
    column: Keyed[Any] | None = None,
    sheet: str | int | None = None,
    encoding: str | None = None,
    progress: Callable[[float], None] | None = None,
) -> ReadingsResult:
    """Add a [log](docs/reference/logs.md) of levels, emptyings or weighings to a scenario.

    Each bin's rates are learnt from it, or with `replay` its days are played again. `source` is a
    file or a DataFrame. It returns a `ReadingsResult`.

    The options are those of [`wastehawk readings`](docs/reference/commands.md#readings).
    `first_day` is its `--from`: a date, or text such as `"2025-03-06"`. A `scale` may also be a
    dictionary of the percent that each word means.

    >>> city = import_points("bins.csv").scenario
    >>> city = add_readings(city, "weighings.csv", first_day="2025-03-24").scenario
    >>> city.sensors.first_day
    datetime.date(2025, 3, 24)
    """
    require_one_of("kind", kind, get_args(Kind))
    if days is not None and not (isinstance(days, int) and days >= 1):
        raise unreadable("days", days, "Give a whole number from 1.")
    day = _date(first_day)
    if not scenario.points:  # a log may name generated sites too
        scenario = listed(scenario)
    table = open_log(source, scenario, sheet, encoding)
    share(progress, 0, 1)(_SHARE_OF_OPENING)
    choices = log_choices(table, scenario, kind, scale, day_first, timezone, column)
    found = read_readings(table, scenario, choices)
    logged = with_readings(scenario, found.readings, "replay" if replay else "rates", day, days)
    share(progress, 0, 1)(1)
    return ReadingsResult(
        logged.scenario,
        warnings=[*found.warnings, *logged.notes, *_notes_on_one_day(found)],
        skipped=[(row, reason) for row, reason in found.skipped],
        bins=logged.bins,
        table=table,
        found=found,
    )


def open_log(
    source: Source, scenario: Scenario, sheet: str | int | None, encoding: str | None
) -> Table:
    """Return a log as a table with a row for each reading."""
    table = open_source(source, open_readings, MAX_ROWS, sheet, encoding)
    return lengthened(table, scenario, MAX_ROWS)


def log_choices(
    table: Table,
    scenario: Scenario,
    kind: Kind | None,
    scale: str | float | Mapping[str, float] | None,
    day_first: bool | None,
    timezone: str | None,
    column: Keyed[Any] | None,
) -> Choices:
    """Read the options that say how a log is to be taken."""
    is_in_words = isinstance(scale, Mapping) or "=" in str(scale)
    return Choices(
        columns=chosen_columns(column, table, role_labels(scenario.streams)),
        day_first=day_first,
        scale=None if scale is None or is_in_words else _scale(scale),
        timezone=timezone,
        kind=kind,
        meanings=_meanings(scale) if is_in_words else {},
    )


def _notes_on_one_day(found: Imported) -> list[str]:
    """Point someone who has brought this morning's levels to the job that they are for."""
    if found.kind not in ("levels", "distances") or found.first_day != found.last_day:
        return []
    note = tr(
        "These levels are all of {day}, which says little of how fast the bins fill. To plan that "
        "day's routes from them, add them to a journal instead.",
        day=found.last_day,
    )
    return [with_flag(note, "wastehawk dispatch SCENARIO --journal FILE --readings FILE")]


def _date(option: date | str | None) -> date | None:
    if isinstance(option, datetime):
        return option.date()
    if option is None or isinstance(option, date):
        return option
    try:
        return date.fromisoformat(str(option))
    except ValueError:
        raise unreadable("first_day", option, "Write it as 2025-03-06.") from None


def _scale(option: object) -> Scale:
    text = str(option).casefold()
    try:
        return _SCALES.get(text) or float(text.removeprefix("0-"))
    except ValueError:
        remedy = "Use percent, fraction, kg, or the number that means full."
        raise unreadable("scale", option, remedy) from None


def _meanings(option: Any) -> dict[str, float]:
    """Read the percent for each word, as GREEN=20,RED=90. Numbers up to 1 are fractions."""
    if isinstance(option, Mapping):
        texts = {str(word): str(percent) for word, percent in option.items()}
    else:
        parts = (part.rpartition("=") for part in option.split(","))
        texts = {word.strip(): percent for word, _, percent in parts}
    try:
        numbers = {word: float(text.strip(" %")) for word, text in texts.items()}
    except ValueError:
        raise unreadable("scale", option, "Write GREEN=20,RED=90.") from None
    are_fractions = "%" not in "".join(texts.values()) and max(numbers.values(), default=0) <= 1
    return {word: 100 * number if are_fractions else number for word, number in numbers.items()}
