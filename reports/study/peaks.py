"""Which of the paper's conclusions survive another pattern of waste."""

from collections import defaultdict
from typing import NamedTuple

from ...core.studies.compare import Row, best_row, rows
from ...core.studies.result import StudyResult
from ...core.text import tr, translatable
from .labels import group_label

_CLOSE_PERCENT = 10  # the paper's periodic and hybrid differ by up to 8%


class _Claim(NamedTuple):
    text: str
    rival: tuple[str, str]
    """The fleet and the policy that it sets against the mixed fleet under `hybrid`."""
    is_close: bool = False
    """It says that they cost about the same, and not that the rival is dearer."""


_CLAIMS = (
    _Claim(translatable("A mixed fleet is cheaper than own trucks alone"), ("own", "hybrid")),
    _Claim(
        translatable("A mixed fleet is cheaper than outsourced trucks alone"),
        ("outsourced", "hybrid"),
    ),
    _Claim(translatable("Hybrid is cheaper than continuous"), ("mixed", "continuous")),
    _Claim(translatable("Periodic is within 10% of hybrid"), ("mixed", "periodic"), True),
)
_HOLDS = translatable("Holds: {patterns}.")
_FAILS = translatable("Fails: {patterns}.")
_OPEN = translatable("Undecided: {patterns}.")


def answers(result: StudyResult) -> list[tuple[str, str, Row]]:
    favoured = best_row(result.groups[0])
    return [(tr(claim.text), _standing(result, claim), favoured) for claim in _CLAIMS]


def note() -> str:
    return tr(
        "Every pattern has as much waste a day, and the same share of it in peaks: one at the end "
        "of the day, two at both ends, or three with one in the middle. With none it comes evenly, "
        "and no round is planned."
    )


def _standing(result: StudyResult, claim: _Claim) -> str:
    patterns = defaultdict(list)
    for group in result.groups:
        for row in rows(group):
            if (row.setting.fleet, row.setting.policy) == claim.rival:
                patterns[_judged(claim, row)].append(group_label(result, group))
    return " ".join(
        tr(outcome, patterns=", ".join(patterns[outcome]))
        for outcome in (_HOLDS, _FAILS, _OPEN)
        if patterns[outcome]
    )


def _judged(claim: _Claim, row: Row) -> str:
    if row.verdict in ("serves_less", "serves_more"):
        return _OPEN
    if not claim.is_close:
        return {"dearer": _HOLDS, "cheaper": _FAILS, "same": _FAILS}.get(row.verdict, _OPEN)
    mean, margin = row.change_percent
    if abs(mean) + margin <= _CLOSE_PERCENT:
        return _HOLDS
    return _FAILS if abs(mean) - margin > _CLOSE_PERCENT else _OPEN
