"""Writing a log's maps, papers and tables."""

from ..core.files import StrPath
from ..core.log.records import DayLog


def export(
    log: DayLog,
    path: StrPath,
    what: str | None = None,
    *,
    truck: str | None = None,
    from_min: float | None = None,
    to_min: float | None = None,
) -> list[str]:
    """Write a map, drivers' sheets, a table or a GIS file, as `what` or else the suffix says.

    Return notes on what could not be printed.
    """
    from ..core.log.excerpt import Selection
    from ..reports.export import export as write

    return write(
        log, path, what, selection=Selection(truck=truck, from_min=from_min, to_min=to_min)
    )
