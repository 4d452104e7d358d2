"""Reading a column of schedules in the one language that fits it best."""

from collections.abc import Iterable

from ...core.log.dates import weekday_names
from ...core.model.sites import LAST
from ...core.model.weekdays import WEEKDAYS
from ...core.text import MINUTES_A_DAY, clock, tr
from .schedule_words import Kind, Language, languages_for, pieces_of, tokens_of
from .schedules import Days as Days
from .schedules import Recurrence, parse_schedule

_SAMPLE = 200
_LONGEST_CODE = 2  # letters, which alone could be anything


def read_schedules(texts: Iterable[str], *, initials: bool = True) -> dict[str, Recurrence | None]:
    """Return what each text says, or None. With `initials`, MWF and 135 are weekdays too."""
    distinct = list(dict.fromkeys(texts))
    sample = distinct[:_SAMPLE]
    languages = languages_for(sample, initials=initials)
    merits = [_merit(sample, language) for language in languages]
    likeliest = [each for each, m in zip(languages, merits, strict=True) if m == max(merits)]
    best, *rivals = sorted(likeliest, key=lambda language: _sundays(sample, language))
    schedules = {}
    for text in distinct:
        schedule = _parse(text, best)
        if schedule is None:
            schedule = _in_any_language(text)
        elif schedule.days:
            others = {_parse(text, rival) for rival in rivals} - {None, schedule}
            if any(_differ_in_the_weekend(schedule, other) for other in others if other):
                schedule = None
            elif others or best.is_numbered:  # not everyone counts the days from Monday
                schedule = schedule._replace(is_doubtful=True)
        schedules[text] = schedule
    return schedules


def read_weekdays(text: str, *, initials: bool = False) -> Days:
    """Return the days of a text that names weekdays, and says no more."""
    schedule = read_schedules([text], initials=initials)[text] or Recurrence()
    said = schedule._replace(is_doubtful=False)
    if said == Recurrence(every_days=1):
        return WEEKDAYS
    return said.days or () if said == Recurrence(said.days) else ()


def described(schedule: Recurrence) -> str:
    """Return a schedule in words that are read as the same schedule."""
    days = weekday_names(schedule.days or ())
    if schedule.weeks_of_month:
        names = {1: tr("1st"), 2: tr("2nd"), 3: tr("3rd"), 4: tr("4th"), 5: tr("5th")}
        names[LAST] = tr("last")
        weeks = ", ".join(names[week] for week in schedule.weeks_of_month)
        days = tr("{weeks} {days} of the month", weeks=weeks, days=days)
    parts = [days]
    if schedule.every_days:
        parts.append(_how_often(schedule.every_days))
    if schedule.week:
        parts.append(tr("week {letter}", letter="ABCD"[schedule.week - 1]))
    if schedule.week_numbers:
        parts.append(tr("odd weeks") if schedule.week_numbers == "odd" else tr("even weeks"))
    if schedule.time_min is not None:
        parts.append(clock(schedule.time_min % MINUTES_A_DAY))
    return ", ".join(filter(None, parts))


def _how_often(every_days: float) -> str:
    if every_days < 1:
        return tr("{times:.3g} times a day", times=1 / every_days)
    if every_days == 1:
        return tr("daily")
    if every_days == 7:
        return tr("weekly")
    if every_days < 7 and round(7 / every_days, 6).is_integer():
        return tr("{times:.3g} times a week", times=7 / every_days)
    if every_days % 7 == 0:
        return tr("every {weeks:g} weeks", weeks=every_days / 7)
    return tr("every {days:.3g} days", days=every_days)


def _parse(text: str, language: Language) -> Recurrence | None:
    tokens = tokens_of(text, language)
    return parse_schedule(tokens) if tokens else None


def _merit(texts: list[str], language: Language) -> tuple[int, int]:
    """Count the texts that are understood, and then the weekdays in them."""
    read = [tokens for text in texts if (tokens := tokens_of(text, language))]
    understood = [tokens for tokens in read if parse_schedule(tokens)]
    days = sum(token.kind is Kind.WEEKDAY for tokens in understood for token in tokens)
    return len(understood), days


def _sundays(texts: list[str], language: Language) -> int:
    """Few collect on a Sunday, so Di and Do are likelier German than French and Spanish."""
    return sum("sun" in ((_parse(text, language) or Recurrence()).days or ()) for text in texts)


def _differ_in_the_weekend(one: Recurrence, other: Recurrence) -> bool:
    """So is a German Sunday and a Czech Saturday, and neither is much the likelier."""
    return {*(one.days or ())} ^ {*(other.days or ())} == {"sat", "sun"}


def _in_any_language(text: str) -> Recurrence | None:
    """Read a cell that is not in its column's language, if it can mean only one thing."""
    if all(piece.isascii() and len(piece) <= _LONGEST_CODE for piece in pieces_of(text[:200])):
        return None
    readings = {_parse(text, language) for language in languages_for([text], initials=False)}
    readings.discard(None)
    return readings.pop() if len(readings) == 1 else None
