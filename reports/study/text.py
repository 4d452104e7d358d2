"""A study for the terminal."""

from rich.cells import cell_len

from ...core.studies.compare import rows
from ...core.studies.result import Group, StudyResult
from .findings import findings
from .labels import Cell, group_label
from .table import main_cells


def report_text(result: StudyResult) -> str:
    tables = [_table(result, group) for group in result.groups]
    lines = [f"{finding.heading}: {finding.text}" for finding in findings(result)]
    return "\n\n".join([*tables, "\n".join([*lines, *result.basis.remarks])])


def _table(result: StudyResult, group: Group) -> str:
    body = [main_cells(result, row) for row in rows(group)]
    lines = [[cell._replace(text=cell.header) for cell in body[0]], *body]
    if result.study == "sensors":  # it has few settings and many figures
        lines = [
            [first._replace(kind="setting"), *(cell._replace(kind="number") for cell in others)]
            for first, *others in zip(*lines, strict=True)
        ]
    widths = [max(cell_len(cell.text) for cell in column) for column in zip(*lines, strict=True)]
    texts = ("  " + "  ".join(map(_padded, line, widths)) for line in lines)
    return "\n".join([group_label(result, group), *texts])


def _padded(cell: Cell, width: int) -> str:
    gap = " " * (width - cell_len(cell.text))
    return gap + cell.text if cell.kind == "number" else cell.text + gap
