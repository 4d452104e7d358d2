"""What an import has to tell: the rows that it left out, and what it assumed."""

from collections import defaultdict

from ...core.text import tr
from .table import Skipped, Table, listing


class Findings:
    """Rows are given as indices into the table. A remark on many rows becomes one warning."""

    def __init__(self, table: Table) -> None:
        self._table = table
        self._notes = list(table.notes)
        self._remarks: dict[str, list[int]] = defaultdict(list)
        self.reasons: dict[int, str] = {}

    def note(self, *notes: str) -> None:
        self._notes += notes

    def remark(self, index: int, remark: str) -> None:
        self._remarks[remark].append(index)

    def skip(self, index: int, reason: str) -> None:
        self.reasons.setdefault(index, reason)

    @property
    def skipped(self) -> list[Skipped]:
        numbers = self._table.row_numbers
        own = [Skipped(numbers[index], reason) for index, reason in self.reasons.items()]
        return sorted([*self._table.skipped, *own])

    @property
    def warnings(self) -> list[str]:
        warnings = list(dict.fromkeys(self._notes))
        for remark, indices in self._remarks.items():
            rows = [self._table.row_numbers[i] for i in indices if i not in self.reasons]
            if len(rows) == 1:
                warnings.append(tr("Row {row}: {remark}", row=rows[0], remark=remark))
            elif rows:
                warnings.append(tr("Rows {rows}: {remark}", rows=listing(rows), remark=remark))
        return warnings
