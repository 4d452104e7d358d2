"""What an import has to tell: the rows that it left out, and what it assumed."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Mapping

from ...core.errors import InputError
from ...core.model.schema import Bools
from ...core.text import tr, with_flag
from .numbers import is_blank
from .table import Skipped, Table, listing


class Findings:
    """Rows are given as indices into the table. A remark on many rows becomes one warning."""

    def __init__(self, table: Table) -> None:
        self._table = table
        self._notes = list(table.notes)
        self._remarks: dict[str, list[int]] = defaultdict(list)
        self.usual_notes: set[str] = set()
        """The notes that only say how a sound table was understood."""
        self.reasons: dict[int, str] = {}
        self.readings: dict[int, Mapping[str, str]] = {}
        """By column, what each value that was understood was read as."""
        self._understood: dict[int, Collection[str]] = {}

    def read_as(self, column: int, readings: Mapping[str, str]) -> None:
        """Keep what a column's values were read as. Any that is missing is reported as unread."""
        self.readings[column] = readings
        self.unread(column, readings)

    def unread(self, column: int, understood: Collection[str]) -> None:
        """Report all of a column's values but those that were `understood`."""
        self._understood[column] = understood

    def note(self, *notes: str) -> None:
        self._notes += notes

    def note_usual(self, note: str) -> None:
        self.note(note)
        self.usual_notes.add(note)

    def remark(self, index: int, remark: str) -> None:
        self._remarks[remark].append(index)

    def skip(self, index: int, reason: str) -> None:
        self.reasons.setdefault(index, reason)

    def skip_where(self, is_bad: Bools, reason: str) -> None:
        for index in is_bad.nonzero()[0].tolist():
            self.skip(index, reason)

    @property
    def skipped(self) -> list[Skipped]:
        numbers = self._table.row_numbers
        own = [Skipped(numbers[index], reason) for index, reason in self.reasons.items()]
        return sorted([*self._table.skipped, *own])

    @property
    def warnings(self) -> list[str]:
        warnings = list(dict.fromkeys(self._notes))
        warnings += filter(None, map(self._unread_in, self._understood))
        for remark, indices in self._remarks.items():
            kept = [index for index in dict.fromkeys(indices) if index not in self.reasons]
            if kept:
                warnings.append(_about([self._table.row_numbers[i] for i in kept], remark))
        return warnings

    def _unread_in(self, column: int) -> str | None:
        texts = self._table.texts(column)
        unread = {t for t in set(texts) if t not in self._understood[column] and not is_blank(t)}
        indices = [i for i, text in enumerate(texts) if text in unread and i not in self.reasons]
        if not indices:
            return None
        remark = tr(
            "In “{column}”, these were not understood, and were left out: {values}. "
            "Say what they mean.",
            column=self._table.headers[column],
            values=counted(texts[index] for index in indices),
        )
        return _about([self._table.row_numbers[i] for i in indices], with_flag(remark, "--means"))

    def refusal(self) -> InputError:
        """Return the error for a table of which every row was skipped."""
        ((reason, _),) = Counter(reason for _, reason in self.skipped).most_common(1)
        row = next(skipped.row for skipped in self.skipped if skipped.reason == reason)
        fault = tr("has no usable row. Row {row}: {reason}", row=row, reason=reason)
        return self._table.refusal(fault)


def counted(texts: Iterable[str]) -> str:
    """List the commonest of some cells, each with how often it occurs."""
    return listing([f"{text[:45]!r} ({count:,} ×)" for text, count in Counter(texts).most_common()])


def by_reason(skipped: Iterable[Skipped], most: int = 10) -> list[str]:
    """Return a line for each of the commonest reasons for skipping rows, and one for the rest."""
    rows = defaultdict(list)
    for row, reason in skipped:
        rows[reason].append(row)
    ranked = sorted(rows.items(), key=lambda item: -len(item[1]))
    lines = [_about(numbers, reason) for reason, numbers in ranked[:most]]
    if rest := sum(len(numbers) for _, numbers in ranked[most:]):
        lines.append(tr("Rows with other reasons: {count:,}.", count=rest))
    return lines


def _about(rows: list[int], remark: str) -> str:
    if len(rows) == 1:
        return tr("Row {row}: {remark}", row=rows[0], remark=remark)
    return tr("Rows {rows}: {remark}", rows=listing(rows), remark=remark)
