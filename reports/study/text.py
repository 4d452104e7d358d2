"""A study for the terminal."""

from rich.cells import cell_len

from ...core.studies.compare import rows
from ...core.studies.result import Group, StudyResult
from . import sensor_tables
from .findings import findings
from .labels import Cell, group_label
from .table import main_cells


def report_text(result: StudyResult) -> str:
    tables = [_table(result, group) for group in result.groups]
    lines = [f"{finding.heading}: {finding.text}" for finding in findings(result)]
    return "\n\n".join([*tables, "\n".join([*lines, *result.basis.remarks])])


def _table(result: StudyResult, group: Group) -> str:
    if result.study == "sensors":
        title, body = sensor_tables.heading(result), sensor_tables.at_equal_service(result)
    else:
        title, body = group_label(result, group), [main_cells(result, row) for row in rows(group)]
    lines = [[cell._replace(text=cell.header) for cell in body[0]], *body]
    widths = [max(cell_len(cell.text) for cell in column) for column in zip(*lines, strict=True)]
    texts = ("  " + "  ".join(map(_padded, line, widths)) for line in lines)
    return "\n".join([title, *texts])


def _padded(cell: Cell, width: int) -> str:
    gap = " " * (width - cell_len(cell.text))
    return gap + cell.text if cell.kind == "number" else cell.text + gap
