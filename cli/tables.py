"""What the commands that read a table share: its options, and the account of what was read."""

from collections.abc import Mapping
from pathlib import Path
from typing import Annotated

import typer

from ..api.choices import Kind
from ..core.errors import InputError
from ..core.files import require_writable
from ..importing.tables.table import Table, listing

Out = Annotated[Path, typer.Option(metavar="SCENARIO", help="The scenario file to write.")]
Sheet = Annotated[
    str | None,
    typer.Option(
        metavar="NAME",
        help="The sheet, the layer or the file in a zip to read, by name or number. By "
        "default, the likeliest.",
    ),
]
Encoding = Annotated[
    str | None,
    typer.Option(
        metavar="NAME",
        help="The file's encoding, such as gbk or cp1252. By default, it is detected.",
    ),
]
LogKind = Annotated[
    Kind | None, typer.Option(help="What the log holds. By default, this is told from its content.")
]
LogScale = Annotated[
    str | None,
    typer.Option(
        "--scale",
        metavar="SCALE",
        help="What the log's values mean: percent, fraction, kg, the number that means full, "
        "the distance that means empty, or the percent for each word, as "
        "GREEN=20,RED=90.",
    ),
]
DayFirst = Annotated[
    bool | None,
    typer.Option(
        "--day-first/--month-first",
        help="Whether 01/02/2024 is in February or in January. It is needed only where the "
        "dates do not show it.",
    ),
]
LogColumns = Annotated[
    list[str] | None,
    typer.Option(
        "--column",
        metavar="ROLE=COLUMN",
        help="Say which column of the log has a role, by its header or its number from 1. The "
        "roles are bin, time, clock, level, level:STREAM, stream, after, status, lon, "
        "lat and position. Repeatable.",
    ),
]


def require_output(out: Path, *inputs: Path | None) -> None:
    """Refuse a scenario file that cannot be written, or that would replace the data read."""
    require_writable(out)
    if out.exists() and any(path and path.exists() and out.samefile(path) for path in inputs):
        raise InputError(f"--out: {out} is a file being read. Choose another name.")


def headers_used(table: Table, columns: Mapping[str, int]) -> dict[str, str]:
    return {role: table.headers[column] for role, column in columns.items()}


def account(table: Table, columns: Mapping[str, int]) -> str:
    """Tell which columns were used, and which were not."""
    used = ", ".join(f"{role}={header}" for role, header in headers_used(table, columns).items())
    unused = [header for i, header in enumerate(table.headers) if i not in columns.values()]
    return f"Columns: {used}" + (f"\nNot used: {listing(unused)}" if unused else "")
