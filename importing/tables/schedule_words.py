"""The words of a schedule, in any language, as tokens for the grammar in `schedules`."""

import re
import unicodedata
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from enum import StrEnum
from functools import cache, lru_cache
from typing import NamedTuple

from ...core.model.sites import LAST
from ...core.text import MINUTES_A_DAY
from .clocks import parse_clock
from .numbers import plain
from .words import vocabulary_file

LATEST_MIN = 1.5 * MINUTES_A_DAY
"""A timetable goes on counting past midnight: 25:30 is half past one."""


class Kind(StrEnum):
    """Each is one character, so that a rule of the grammar is a regular expression."""

    WEEKDAY = "D"
    NUMBER = "N"
    ORDINAL = "O"
    TIMES = "T"
    EVERY = "E"
    ALTERNATE = "A"
    LY = "y"  # the end of "weekly"
    DAY = "d"
    WEEK = "w"
    MONTH = "m"
    PARITY = "P"
    LETTER = "L"
    A = "a"  # "3 a week", "lunes a viernes", "week A"
    UNTIL = "U"
    DASH = "-"
    SLASH = "/"
    BRACKET = "("
    EXCEPT = "X"
    EXCEPTED = "Y"  # follows its days
    HOLIDAYS = "H"
    CLOCK = "C"
    HOURS = "h"
    SHIFT = "S"


class Token(NamedTuple):
    kind: Kind
    value: int = 0


Phrase = tuple[Token, ...]


class Language(NamedTuple):
    """One way of writing the weekdays."""

    days: Mapping[str, int]
    stems: Mapping[str, int] = {}
    """Full names, which may take an ending."""
    runs_on: bool = False
    """Whether they are initials or digits, which may be written as one word."""

    @property
    def is_numbered(self) -> bool:
        return "1" in self.days


def _phrase(kinds: str, value: int = 0) -> Phrase:
    return tuple(Token(Kind(kind), value) for kind in kinds)


_MEANINGS: dict[str, Phrase] = {
    "filler": (),
    "every": _phrase("E"),
    "alternate": _phrase("A"),
    "until": _phrase("U"),
    "except": _phrase("X"),
    "excepted": _phrase("Y"),
    "holidays": _phrase("H"),
    "times": _phrase("T"),
    "once": _phrase("NT", 1),
    "twice": _phrase("NT", 2),
    "thrice": _phrase("NT", 3),
    **{str(number): _phrase("N", number) for number in range(1, 7)},
    **{name: _phrase("O", int(name[0])) for name in ("1st", "2nd", "3rd", "4th")},
    "last": _phrase("O", LAST),
    "day": _phrase("d"),
    "week": _phrase("w"),
    "month": _phrase("m"),
    "daily": _phrase("yd"),
    "weekly": _phrase("yw"),
    "fortnightly": _phrase("Aw"),
    "monthly": _phrase("ym"),
    "odd": _phrase("P", 1),
    "even": _phrase("P", 0),
    "odd_weeks": _phrase("Pw", 1),
    "even_weeks": _phrase("Pw", 0),
    "working_days": tuple(Token(Kind.WEEKDAY, day) for day in range(5)),
    "weekend": (Token(Kind.WEEKDAY, 5), Token(Kind.WEEKDAY, 6)),
    "morning": _phrase("S", 6 * 60),
    "afternoon": _phrase("S", 14 * 60),
    "evening": _phrase("S", 18 * 60),
    "night": _phrase("S", 22 * 60),
    "hours": _phrase("h"),
}
_SIGNS: dict[str, Phrase] = {
    **dict.fromkeys(",;.:)]&+|'’、。・·", ()),
    **dict.fromkeys("-~〜", _phrase("-")),
    **dict.fromkeys("([", _phrase("(")),
    "/": _phrase("/"),
    "×": _phrase("T"),
    "a": _phrase("a", 1),
    **{letter: _phrase("L", number) for number, letter in enumerate("bcd", start=2)},
}

_UNSPACED = "\u3040-\u30fa\u3400-\u9fff\uac00-\ud7af\u0e00-\u0e7f"
_LETTER = rf"(?:[^\W\d_{_UNSPACED}]|[\u0900-\u0dff])"
_CLOCK = (
    r"(?:上午|下午|晚上|午前|午後)?\d\d?"
    r"(?:[:.h]\d\d(?::\d\d)?(?!\.?\d)|h\b|[时時点](?:\d\d分?)?|(?= ?[ap]\.?m\b))"
    r"(?: ?[ap]\.?m\b)?"
)
_ORDINAL = (
    r"第\d|\d(?:st|nd|rd|th|e?re?|e?me|[sdt]?te[nr]?|d?e|[rdt]?[oa]|:[ae]|-[йяе])\b|\d[.°](?!\d)"
)
_PIECE = re.compile(rf"(?P<clock>{_CLOCK})|(?P<ordinal>{_ORDINAL})|\d+|{_LETTER}+|\S")
_NUMERALS = str.maketrans("一二两兩三四五六七", "122234567")
# Where 一 is no Monday, and 月 and 日 are no Monday and Sunday.
_NUMERAL = re.compile(
    "(?<=第)[一二三四五]|[一二两兩三四五六七](?=[次回])|(?<=[每毎])[二三四](?=[周週天])"
    "|[一二三四](?=[周週天].次)|[两兩]"
)
# Portuguese counts its weekdays: 2ª and "segunda" are Monday, and also "second".
_FEIRA = r"\b(?:seg(?:unda)?|ter(?:ca)?|qua(?:rta)?|qui(?:nta)?|sex(?:ta)?)s?\b"
_UNCLEAR = "?"  # is in no vocabulary, so its cell stays unread
# Words whose meaning their neighbours decide, in the order in which they are replaced.
_IN_CONTEXT = {
    re.compile(r"(?<=[a-z] )am(?= ?([,;)]|$))"): "morning",
    re.compile(r"\b(second|2nd)[ -]last"): _UNCLEAR,
    re.compile(r"\bon the\b"): "the",  # and no Danish Wednesday
    re.compile(rf"(?<=\d)a(?=(?: ?[e,/] ?\da)* {_FEIRA})"): "th",
    re.compile(rf"\b[2-6]a\b.*{_FEIRA}|{_FEIRA}.*\b[2-6]a\b"): _UNCLEAR,
    re.compile(rf"(?<!a )\b(segunda|quarta) {_FEIRA}(?!,? (e )?{_FEIRA})"): _UNCLEAR,
    re.compile(r"[月월](?=に? ?\d+ ?[回회次])|(?<=[隔격])[月월](?![曜요])"): " month ",
    re.compile(r"(?<=[\d隔격])[日天일](?![曜요])"): " day ",
}
_NUMBERED = re.compile(r"(?![1-7] ?/ ?7$)[1-7]([ ,;.+/-]*[1-7])*")
_DATE = re.compile(r"\d\d?\.(0[1-9]|1[0-2])")  # 01.04 may be the first of April
_WITHIN_A_TERM = "-'’/."
_LETTERS = re.compile(r"[^\W\d_]+")
# A weekday, "weekly", "every other week", "3 times a month", "odd weeks" or "week B".
_OF_A_SCHEDULE = re.compile(r"D|[yAE][NO]?[dwm]|T[Ua/]?[dwm]|N[Td]?[Ua/][wm]|Pw|w[PL]")
_PERIODS = {Kind.DAY, Kind.WEEK, Kind.MONTH}
_SHORTEST_FULL_NAME = 6  # of a weekday; shorter ones are words of other languages too
_MOST_PIECES = 12  # of a term, where each character is one
_LONGEST_TEXT = 300
_LONGEST_ENDING = 3


@lru_cache(maxsize=4096)
def pieces_of(text: str) -> tuple[str, ...]:
    """Split a text into plain words, numbers, times and signs."""
    letters = unicodedata.normalize("NFKD", plain(text).casefold().replace("ı", "i"))
    bare = "".join(letter for letter in letters if not unicodedata.combining(letter))
    bare = unicodedata.normalize("NFC", bare).translate(str.maketrans("łøæ_", "loa "))
    bare = _NUMERAL.sub(lambda found: found[0].translate(_NUMERALS), bare)
    for pattern, word in _IN_CONTEXT.items():
        bare = pattern.sub(word, bare)
    return tuple(found[0] for found in _PIECE.finditer(bare))


def tokens_of(text: str, language: Language) -> list[Token] | None:
    """Return the tokens of a text, or None if any of its words is unknown."""
    if len(text) > _LONGEST_TEXT or (language.is_numbered and not _NUMBERED.fullmatch(text)):
        return None
    tokens: list[Token] = []
    for phrase in _phrases(text, language):
        if phrase is None:
            return None
        tokens += phrase
    return tokens


def speaking_of_schedules(texts: Collection[str], *, weekdays: bool) -> set[str]:
    """Return the texts that, among any other words, say how often, or name a weekday in full."""
    language = _all_full_names() if weekdays else Language({})
    # Few texts have a word for a period, and only those are worth the time to read.
    words = set(_LETTERS.findall(" ".join(texts)))
    cues = {word for word in words if _may_name_a_period(word[:_LONGEST_TEXT], language)}
    likely = [text for text in texts if cues and not cues.isdisjoint(_LETTERS.findall(text))]
    return {text for text in likely if _OF_A_SCHEDULE.search(_kinds_in(text, language))}


def languages_for(texts: Iterable[str], *, initials: bool) -> list[Language]:
    """Return English, and the other languages of which some texts may hold a weekday."""
    starts = {piece[:2] for text in texts for piece in pieces_of(text[:_LONGEST_TEXT])}
    english, *others = _spelt_out()
    likely = [each for each in others if any(term[:2].strip() in starts for term in each.days)]
    return [english, *likely, *(_initials() if initials else ())]


def _may_name_a_period(word: str, language: Language) -> bool:
    pieces = pieces_of(word)
    singulars = [piece.removesuffix("s") for piece in pieces]
    return (
        not _period_pieces().isdisjoint(pieces)
        or not language.days.keys().isdisjoint([*pieces, *singulars])
        or "".join(pieces).startswith(tuple(_open_ended()))
    )


def _kinds_in(text: str, language: Language) -> str:
    terms = _phrases(text[:_LONGEST_TEXT], language)
    return "".join(_UNCLEAR if each is None else "".join(t.kind for t in each) for each in terms)


def _phrases(text: str, language: Language) -> Iterator[Phrase | None]:
    """Yield what each term of a text means, or None where it is unknown."""
    pieces = pieces_of(text)
    at = 0
    while at < len(pieces):
        length, phrase = _longest_term(pieces[at : at + _MOST_PIECES], language)
        yield phrase
        at += length


def _longest_term(pieces: Sequence[str], language: Language) -> tuple[int, Phrase | None]:
    for length in range(len(pieces), 0, -1):
        if length > 1 and (pieces[0] in _WITHIN_A_TERM or pieces[length - 1] in _WITHIN_A_TERM):
            continue
        term = _term(pieces[:length]) if length > 1 else pieces[0]
        singular = re.sub(r"(?<=\w{3})s\b", "", term)
        if (day := language.days.get(term)) is not None:
            return length, _phrase("D", day)
        if term in _keywords():
            return length, _keywords()[term]
        if (day := language.days.get(singular)) is not None:
            return length, _phrase("D", day)
    return 1, _other_piece(pieces[0], language)


def _other_piece(piece: str, language: Language) -> Phrase | None:
    if language.runs_on and (days := _run_together(piece, language)):
        return days
    found = _PIECE.fullmatch(piece)
    if found and found["clock"]:
        minutes = parse_clock(piece, LATEST_MIN)
        return None if minutes is None or _DATE.fullmatch(piece) else _phrase("C", round(minutes))
    if found and found["ordinal"]:
        return _phrase("O", int(re.sub(r"\D", "", piece)))
    if piece.isdecimal():
        return _phrase("N", int(piece)) if int(piece) else None
    for start, phrase in _open_ended().items():
        if piece.startswith(start):
            return phrase
    for name, day in language.stems.items():
        if piece.startswith(name[:-2]) and -1 <= len(piece) - len(name) <= _LONGEST_ENDING:
            return _phrase("D", day)
    return None


def _run_together(word: str, language: Language) -> Phrase | None:
    """Read MWF or 135. Days that are out of order are no days, and "thu" is one day."""
    initials = re.findall("|".join(sorted(language.days, key=len, reverse=True)), word)
    days = [language.days[initial] for initial in initials]
    if "".join(initials) != word or days != sorted(set(days)) or word in _spelt_out()[0].days:
        return None
    return tuple(Token(Kind.WEEKDAY, day) for day in days)


def _term(pieces: Iterable[str]) -> str:
    return " ".join(piece for piece in pieces if piece not in _WITHIN_A_TERM)


def _terms(*, open_ended: bool) -> dict[str, Phrase]:
    return {
        _term(pieces_of(term.removesuffix("*"))): _MEANINGS[meaning]
        for meaning, terms in vocabulary_file("schedules").items()
        for term in terms.split()
        if term.endswith("*") == open_ended
    }


@cache
def _keywords() -> dict[str, Phrase]:
    return _terms(open_ended=False) | _SIGNS


@cache
def _open_ended() -> dict[str, Phrase]:
    return _terms(open_ended=True)


@cache
def _period_pieces() -> set[str]:
    """Return the last piece of each term for a day, a week or a month."""
    return {
        term.split()[-1]
        for term, phrase in _keywords().items()
        if any(token.kind in _PERIODS for token in phrase)
    }


def _full_names(days: Mapping[str, int]) -> dict[str, int]:
    return {name: day for name, day in days.items() if len(name) >= _SHORTEST_FULL_NAME}


@cache
def _all_full_names() -> Language:
    return Language(_full_names({n: day for each in _spelt_out() for n, day in each.days.items()}))


def _days(spellings: Iterable[str]) -> dict[str, int]:
    return {
        _term(pieces_of(term)): day for day, terms in enumerate(spellings) for term in terms.split()
    }


@cache
def _spelt_out() -> list[Language]:
    more = vocabulary_file("words")["weekdays"]
    languages = []
    for code, names in vocabulary_file("weekdays").items():
        days = _days(map("{} {}".format, names, more.get(code, [""] * 7)))
        languages.append(Language(days, {} if code == "en" else _full_names(days)))
    return languages


@cache
def _initials() -> list[Language]:
    notations = [*vocabulary_file("words")["initials"].values(), "1234567"]
    return [Language(_days(initials), runs_on=True) for initials in notations]
