"""Choosing one of a file's sheets or layers."""

from collections.abc import Callable, Sequence

from ...core.errors import InputError
from ...core.text import tr, with_flag
from .table import listing


def choose_sheet(
    source: str,
    names: Sequence[str],
    asked: str | None,
    merit: Callable[[str], tuple[int, ...]],
) -> tuple[str, list[str]]:
    """Return the sheet asked for, by name or number, or the likeliest with a note that says so."""
    if not names:
        raise InputError(f"{source}: " + tr("holds no list. Check that it is the right file."))
    if asked is None:
        if len(names) == 1:
            return names[0], []
        chosen = max(names, key=merit)
        note = with_flag(
            tr(
                "Only “{sheet}” was read. The file also holds: {others}.",
                sheet=chosen,
                others=listing([name for name in names if name != chosen]),
            ),
            "--sheet",
        )
        return chosen, [note]
    known = {str(number): name for number, name in enumerate(names, start=1)}
    known |= {name.strip().casefold(): name for name in names}
    if asked not in names and asked.strip().casefold() not in known:
        fault = tr("has no sheet or layer {name!r}. Use one of: {names}.")
        raise InputError(f"{source}: {fault.format(name=asked, names=listing(names))}")
    return asked if asked in names else known[asked.strip().casefold()], []
