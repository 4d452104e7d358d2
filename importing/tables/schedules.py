"""The grammar of a collection schedule: "Mon-Sat except Wed", "1st and 3rd Tuesday, at night".

A cell is a row of tokens, and each token's kind is one character. The rules are regular
expressions over those characters. They are tried in order, again and again, and must use up the
cell. If anything is left over, or two parts contradict each other, the cell is not read at all.
"""

import re
from collections.abc import Callable, Sequence
from typing import Literal, NamedTuple

from ...core.model.sites import LAST
from ...core.model.weekdays import WEEKDAYS, Weekday
from .schedule_words import Kind, Token

Days = tuple[Weekday, ...]
Tokens = Sequence[Token]

UNIT_DAYS = {Kind.DAY: 1, Kind.WEEK: 7, Kind.MONTH: 30}
MOST_DAYS = 366
_MOST_WEEKS = 4  # in a cycle
_LAST_HOUR = 24
_DAWN_MIN = 5 * 60
_DUSK_MIN = 20 * 60


class Recurrence(NamedTuple):
    """What a cell says. All but the last field are those of `Containers`."""

    days: Days | None = None
    every_days: float | None = None
    week: int | None = None
    week_numbers: Literal["odd", "even"] | None = None
    weeks_of_month: tuple[int, ...] | None = None
    time_min: float | None = None
    is_doubtful: bool = False
    """Whether people also write this to mean something else."""


class _UnreadError(Exception):
    """The parts of a cell do not make one schedule."""


def parse_schedule(tokens: Tokens) -> Recurrence | None:
    """Return what the tokens say, if all of them make sense together."""
    kinds = "".join(token.kind for token in tokens)
    reading = _Reading(names_month=Kind.MONTH in kinds)
    at = 0
    try:
        while at < len(tokens):
            for rule, take in _RULES:
                if found := rule.match(kinds, at):
                    take(reading, tokens[at : found.end()])
                    at = found.end()
                    break
            else:
                return None
        return reading.schedule()
    except _UnreadError:
        return None


class _Reading:
    """What a cell has said so far. Each public method but `schedule` takes one rule's tokens."""

    def __init__(self, *, names_month: bool) -> None:
        self._names_month = names_month
        self._days: set[int] = set()
        self._excepted: set[int] = set()
        self._weeks_by_day: dict[int, set[int]] = {}
        self._loose_weeks: set[int] = set()
        """Weeks of the month that stand apart from their days."""
        self._intervals: set[float] = set()
        self._weeks: set[int] = set()
        self._parities: set[int] = set()
        self._clocks: list[int] = []
        self._shifts: list[int] = []
        self._lists_of_days = 0
        self._is_from_day_to_day = False
        """As in "Monday to Tuesday", which may be one night."""
        self._is_doubtful = False

    def nothing(self, tokens: Tokens) -> None:
        pass

    def weekdays(self, tokens: Tokens) -> None:
        days = _weekdays(tokens)
        self._days |= days
        self._lists_of_days += 1
        # Tue-Fri may be two days or four.
        self._is_doubtful |= _kinds(tokens) == "D-D" and 2 < len(days) < 5
        self._is_from_day_to_day |= bool(re.fullmatch("D[-Ua/]D", _kinds(tokens))) and any(
            days == {day, (day + 1) % 7} for day in days
        )

    def exception(self, tokens: Tokens) -> None:
        self._excepted |= _weekdays(tokens)
        # In "Mon, holidays excluded" and "Mon, Tue, Wed excluded", Monday may be excluded too.
        ends_a_list = 0 < len(self._days) < 5 and self._days.isdisjoint(self._excepted)
        self._is_doubtful |= _kinds(tokens).endswith("Y" if ends_a_list else "HY")

    def holidays(self, tokens: Tokens) -> None:
        """Doubt "Mon, and Tue on holidays", since a bin has no other days for those."""
        self._is_doubtful = True

    def alternate_weekdays(self, tokens: Tokens) -> None:
        self.weekdays(tokens)
        self._intervals.add(14)

    def nth_weekday(self, tokens: Tokens) -> None:
        weeks = self._weeks_of_month(tokens)
        if tokens[0].kind is Kind.EVERY and len(weeks) == 1 and not self._names_month:
            self._is_doubtful |= weeks.isdisjoint({1, LAST})
            if weeks == {2}:  # every second Tuesday
                self.alternate_weekdays(tokens)
                return
        for day in _weekdays(tokens):
            self._weeks_by_day.setdefault(day, set()).update(weeks)

    def nth_week(self, tokens: Tokens) -> None:
        weeks = _values(tokens, Kind.NUMBER, Kind.ORDINAL)
        if self._names_month or Kind.WEEK not in _kinds(tokens):
            self._loose_weeks |= self._weeks_of_month(tokens)
            self._is_doubtful |= len(weeks) == 1 and not self._names_month  # "Mon from the 1st"
        elif len(weeks) == 1:
            self._weeks.add(weeks[0])
        else:  # weeks 1 and 3, of a month or of a cycle
            self._loose_weeks.update(weeks)
            self._is_doubtful = True

    def lettered_week(self, tokens: Tokens) -> None:
        self._weeks.update(_values(tokens, Kind.A, Kind.LETTER))

    def parity(self, tokens: Tokens) -> None:
        self._parities.update(_values(tokens, Kind.PARITY))

    def interval(self, tokens: Tokens) -> None:
        """Take "twice every 3 weeks": the number before `times` counts, and the other spans."""
        times = 1
        span = 2 if Kind.ALTERNATE in _kinds(tokens) else 1
        unit_days = max(UNIT_DAYS.get(token.kind, 0) for token in tokens)
        for at, token in enumerate(tokens):
            if token.kind not in (Kind.NUMBER, Kind.ORDINAL):
                continue
            following = _kinds(tokens[at + 1 :])
            if re.match("[TEUa/A]", following) or (following[:1] == "d" and unit_days > 1):
                times = token.value
            else:
                span = token.value
        # "3 weekly" may be three times a week, and "6 days" six days a week.
        is_in_a_week = _kinds(tokens) == "Nd" and 1 < span <= len(WEEKDAYS)
        self._is_doubtful |= is_in_a_week or _kinds(tokens) in ("Nyw", "Nym")
        self._intervals.add(unit_days * span / times)

    def days_of_seven(self, tokens: Tokens) -> None:
        days, of = _values(tokens, Kind.NUMBER)
        if not days <= of == len(WEEKDAYS):
            raise _UnreadError
        self._intervals.add(of / days)

    def hours(self, tokens: Tokens) -> None:
        start = next(token for token in tokens if token.kind in (Kind.CLOCK, Kind.NUMBER))
        bare = _values(tokens, Kind.NUMBER)
        is_unmarked = len(bare) == 2 and tokens[-1].kind is not Kind.HOURS
        if max(bare, default=0) > _LAST_HOUR or (is_unmarked and max(bare) <= len(WEEKDAYS)):
            raise _UnreadError
        self._is_doubtful |= _kinds(tokens) == "UC"  # at or until
        self._clocks.append(start.value * (60 if start.kind is Kind.NUMBER else 1))

    def shift(self, tokens: Tokens) -> None:
        self._shifts += _values(tokens, Kind.SHIFT)
        if tokens[0].kind is Kind.EVERY:
            self._intervals.add(1)

    def schedule(self) -> Recurrence | None:
        days, weeks_of_month = self._days_and_weeks()
        every_days = self._every_days(days, is_by_month=bool(weeks_of_month))
        cycles = [*self._weeks, *self._parities, *weeks_of_month[:1]]
        if len(cycles) > 1 or not all(1 <= week <= _MOST_WEEKS for week in self._weeks):
            raise _UnreadError
        # In "Mon, and Thu in odd weeks" the days have different weeks, which one bin cannot have.
        if (cycles or (every_days or 0) > 7) and self._lists_of_days > 1:
            raise _UnreadError
        times = self._clocks or self._shifts
        schedule = Recurrence(
            days=tuple(WEEKDAYS[day] for day in sorted(days)) or None,
            every_days=every_days,
            week=min(self._weeks, default=None),
            week_numbers=("odd" if 1 in self._parities else "even") if self._parities else None,
            weeks_of_month=weeks_of_month or None,
            time_min=times[0] if times else None,
        )
        if schedule == Recurrence():
            return None
        is_in_some_weeks = bool(self._weeks or self._parities) or (every_days or 0) > 7
        is_by_night = any(not _DAWN_MIN <= time < _DUSK_MIN for time in times)
        self._is_doubtful |= is_by_night and self._is_from_day_to_day
        is_doubtful = len(set(times)) > 1 or (is_in_some_weeks and len(days) > 1)
        return schedule._replace(is_doubtful=self._is_doubtful or is_doubtful)

    def _weeks_of_month(self, tokens: Tokens) -> set[int]:
        weeks = set(_values(tokens, Kind.NUMBER, Kind.ORDINAL))
        is_marked = self._names_month or Kind.ORDINAL in _kinds(tokens)
        if not is_marked:
            raise _UnreadError
        return weeks

    def _days_and_weeks(self) -> tuple[set[int], tuple[int, ...]]:
        days, weeks = self._days, self._loose_weeks
        if self._weeks_by_day:
            first, *others = self._weeks_by_day.values()
            if days or weeks or any(other != first for other in others):
                raise _UnreadError
            days, weeks = set(self._weeks_by_day), first
        if not weeks <= {1, 2, 3, 4, 5, LAST}:
            raise _UnreadError
        if self._excepted:
            if not days and self._intervals - {1}:
                raise _UnreadError
            days = (days or set(range(7))) - self._excepted
            if not days:
                raise _UnreadError
        return days, tuple(sorted(weeks, key=lambda week: (week == LAST, week)))

    def _every_days(self, days: set[int], *, is_by_month: bool) -> float | None:
        """Return the interval, unless the days already say it."""
        intervals = set(self._intervals)
        if is_by_month:
            month_days = UNIT_DAYS[Kind.MONTH]
            intervals -= {month_days / times for times in range(1, 6)}
        if (
            len(intervals) > 1
            or (intervals and is_by_month)
            or max(intervals, default=1) > MOST_DAYS
        ):
            raise _UnreadError
        if not intervals:
            return None
        (every_days,) = intervals
        if every_days == 7 and (self._weeks or self._parities):
            raise _UnreadError
        if not days or every_days < 1:
            return every_days
        if every_days in (1, 7, 7 / len(days)):
            return None
        # "Segunda terça do mês" is the second Tuesday, and no Monday.
        if every_days < 7 or (self._names_month and len(days) > 1):
            raise _UnreadError
        return every_days


def _kinds(tokens: Tokens) -> str:
    return "".join(token.kind for token in tokens)


def _values(tokens: Tokens, *kinds: Kind) -> list[int]:
    return [token.value for token in tokens if token.kind in kinds]


def _weekdays(tokens: Tokens) -> set[int]:
    days = set(_values(tokens, Kind.WEEKDAY))
    kinds = _kinds(tokens)
    is_dashed_list = "D-D-D" in kinds  # Mon-Wed-Fri
    for span in re.finditer("(?=D[Ua]D)" if is_dashed_list else "(?=D[-Ua]D)", kinds):
        first, _, last = (token.value for token in tokens[span.start() : span.start() + 3])
        days |= {(first + step) % 7 for step in range((last - first) % 7)}
    return days


_DAYS = "D(?:[-Ua/]?D)*"
_PER = "[EUa/]"
_UNIT = "(?:y?[dwm])"
_RULES: list[tuple[re.Pattern[str], Callable[[_Reading, Tokens], None]]] = [
    (re.compile(rule), take)
    for rule, take in (
        ("XH|HY", _Reading.nothing),  # days off are the scenario's
        ("H", _Reading.holidays),
        (f"XH?[Ua]?{_DAYS}", _Reading.exception),
        ("(?:D[-Ua]D|DD?)H?Y", _Reading.exception),
        (f"(?!ENw)E?[NO](?:/?[NO])*w?{_DAYS}(?!w)", _Reading.nth_weekday),
        (f"A{_DAYS}", _Reading.alternate_weekdays),
        ("E?D(?:[-Ua/]?D(?!H?Y))*", _Reading.weekdays),
        ("E?Pw?|wP", _Reading.parity),
        (
            f"N[Td]?{_PER}{{1,2}}N?{_UNIT}|N[Td]?{_PER}?A{_UNIT}|NTN?{_UNIT}|Ndy?[wm]",
            _Reading.interval,
        ),
        (f"[EA]?N?{_UNIT}/?N(?:T|(?<!mN)d)(?!{_PER}|[ywm])", _Reading.interval),  # 每周2次
        (
            f"[EA][NO]?{_UNIT}(?!P)|(?<!m)N-?{_UNIT}E?|[Ua]?{_UNIT}A(?![Dw])",
            _Reading.interval,
        ),
        ("w[aL](?![ywm])|(?<![NT])[aL]-?w|(?<=[D(])[aL]$", _Reading.lettered_week),
        ("w[NO](?:/?[NO])*|O(?:/?[NO])*w?", _Reading.nth_week),
        (f"y[dwm]|{_PER}?m", _Reading.interval),
        ("N/N", _Reading.days_of_seven),
        ("[Ua]?[CN]h?[-Ua][CN]h?|[Ua]?(?:Ch?|Nh)", _Reading.hours),
        ("[EUa]?S", _Reading.shift),
        ("[-/(]", _Reading.nothing),
    )
]
