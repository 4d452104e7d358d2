"""Where two columns fit one role and give very different results, the planner must choose."""

from collections.abc import Callable
from typing import NamedTuple

from ...core.errors import InputError
from ...core.text import tr, with_flag
from ..tables.table import Table, listing
from .columns import rivals_note, role_labels
from .read import Imported
from .totals import rounded, stream_totals

_MUCH = 1.25  # times the tonnes or the visits
_MOST_RIVALS = 2


class Answer(NamedTuple):
    column: int
    header: str
    outcome: str
    """What the list then comes to."""


class Question(NamedTuple):
    role: str
    label: str
    answers: list[Answer]
    """The first was used."""

    @property
    def warning(self) -> str:
        """Return what is said where nobody can be asked."""
        used, *others = self.answers
        warning = tr(
            "Several columns could be “{role}”. “{used}” was used, for {outcome}. {others} "
            "To use another, choose the column.",
            role=self.label,
            used=used.header,
            outcome=used.outcome,
            others=" ".join(
                tr("“{column}” would give {outcome}.", column=other.header, outcome=other.outcome)
                for other in others
            ),
        )
        return with_flag(warning, f"--column '{self.role}={others[0].header}'")


def questions_on(
    found: Imported, table: Table, read_with: Callable[[str, int], Imported]
) -> list[Question]:
    """Read the list with each rival column. Those that change little get a note in `found`."""
    questions = []
    labels = role_labels(found.streams)
    taken = {column for role, column in found.columns.items() if role != "name"}  # any text is one
    for role, rivals in found.rivals.items():
        used = found.columns[role]
        free = [column for column in rivals if column not in taken]
        answers = [Answer(used, table.headers[used], _outcome(found))]
        for column in free[:_MOST_RIVALS]:
            try:
                other = read_with(role, column)
            except InputError:
                continue
            if _differ_much(found, other):
                answers.append(Answer(column, table.headers[column], _outcome(other)))
        if len(answers) > 1:
            questions.append(Question(role, labels[role], answers))
        elif free:
            others = listing([table.headers[column] for column in free])
            found.warnings.append(rivals_note(labels[role], table.headers[used], others))
    return questions


def _figures(found: Imported) -> tuple[float, float]:
    totals = stream_totals(found)
    return sum(t.tonnes_a_week for t in totals), sum(t.visits_a_week for t in totals)


def _differ_much(one: Imported, other: Imported) -> bool:
    pairs = zip(_figures(one), _figures(other), strict=True)
    are_apart = any(max(pair) > _MUCH * min(pair) for pair in pairs)
    return are_apart or len(one.streams) != len(other.streams)


def _outcome(found: Imported) -> str:
    tonnes, visits = _figures(found)
    outcome = tr(
        "{tonnes} t and {visits} visits a week", tonnes=rounded(tonnes), visits=rounded(visits)
    )
    if len(found.streams) > 1:
        outcome += f" ({listing([tr(stream.label) for stream in found.streams])})"
    return outcome
