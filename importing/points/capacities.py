"""The bins in each row, from the columns of fractions, counts and sizes."""

from collections import Counter
from collections.abc import Mapping, Sequence
from functools import cache
from typing import NamedTuple

from ...core.errors import InputError
from ...core.model.streams import MAX_DENSITY_KG_PER_L, WasteStream
from ...core.text import tr, with_flag
from ..tables.findings import Findings
from ..tables.numbers import Quantity, is_blank, read_quantities
from ..tables.table import Table
from . import vocabulary as names
from .choices import DENSITY_KG_PER_L, Choices
from .fraction_columns import is_tick, litter_rows
from .fractions import (
    LITTER,
    MERGED,
    UNNAMED,
    Streams,
    left_out_note,
    mixed_notes,
    streams_in_cell,
    streams_named,
)
from .sizes import Size, is_total, read_sizes

MAX_COUNT = 1000
LITRES_RANGE = (5, 100_000)


class Bin(NamedTuple):
    """A row's containers of one stream. The amounts are of all of them, where they are known."""

    containers: int = 1
    kg: float | None = None
    litres: float | None = None


def with_densities(streams: Streams, choices: Choices) -> Streams:
    """Return the streams with the densities and the usual bin that the planner gave."""
    known = [stream.id for stream in streams]
    given = {}
    for name, kg_per_l in choices.stream_densities.items():
        if not (named := streams_named(name, streams)):
            fault = tr("no stream is called {id!r}. Use {known}.", id=name, known=", ".join(known))
            raise InputError(f"density: {fault}")
        given[named[0]] = kg_per_l
    densities = [given.get(stream.id, choices.density_kg_per_l) for stream in streams]
    for density in densities:
        if density is not None and not 0 < density <= MAX_DENSITY_KG_PER_L:
            fault = tr("{value:g} is no density of waste. Give kilograms a litre, such as 0.15.")
            raise InputError(f"density: {fault.format(value=density)}")
    if choices.litres is not None and not LITRES_RANGE[0] <= choices.litres <= LITRES_RANGE[1]:
        fault = tr("{value:g} is no size of a container. Give litres, such as 240.")
        raise InputError(f"litres: {fault.format(value=choices.litres)}")
    return tuple(
        stream.replace(density_kg_per_l=density) if density else stream
        for stream, density in zip(streams, densities, strict=True)
    )


def density_of(stream: WasteStream) -> float:
    return stream.density_kg_per_l or DENSITY_KG_PER_L


def read_bins(
    table: Table, columns: Mapping[str, int], streams: Streams, choices: Choices, found: Findings
) -> list[dict[str, Bin]]:
    """Return the bins that each row has, by stream."""
    by_id = {stream.id: stream for stream in streams}
    counts = {
        role.partition(":")[2]: _counts(table, column, found)
        for role, column in columns.items()
        if role.startswith("count")
    }
    sizes: dict[str, list[Size | None]] = {}
    for role in (role for role in columns if role.startswith("capacity")):
        column = columns[role]
        for name, read in read_sizes(table, role, columns, streams, choices, found).items():
            of_rows = counts.get(name) or counts.get("")
            sizes.setdefault(name, _multiplied(table, column, read, of_rows, found))
            if any(size and size.in_litres for size in read):
                found.note(_density_note(table.headers[column], [by_id[name]] if name else streams))
    if (
        "" in sizes
        and "stream" not in columns
        and len(streams) > 1
        and len(sizes) + len(counts) < 3
    ):
        found.note(_sharing_note(table.headers[columns["capacity"]], streams))
    usual = Size(choices.litres, in_litres=True) if choices.litres else None
    baskets = set() if usual else litter_rows(table, columns.get("stream"))
    rows = []
    for index, here in enumerate(_streams_present(table, columns, streams, choices, found)):
        row_sizes = {name: of_rows[index] for name, of_rows in sizes.items()}
        row_counts = {name: of_rows[index] for name, of_rows in counts.items()}
        own = [by_id[name] for name in here]
        is_basket = index in baskets and not any(row_sizes.values())
        if is_basket and any(stream.bin_kg > LITTER.bin_kg for stream in own):
            remark = tr("It is a street litter bin of no given size, taken to hold {kg:g} kg.")
            found.remark(index, remark.format(kg=LITTER.bin_kg))
            rows.append(_bins(own, row_sizes, row_counts, Size(LITTER.bin_kg, in_litres=False)))
        else:
            rows.append(_bins(own, row_sizes, row_counts, usual))
        if not rows[-1]:
            found.skip(index, tr("It has no containers."))
        elif len(rows[-1]) > 1 and "stream" in columns:
            if row_sizes.get(""):
                found.remark(index, tr("It has one size for several streams, which share it."))
            if row_counts.get("") not in (None, len(rows[-1])):
                found.remark(index, tr("It has one count for several streams. Each got one bin."))
    return rows


def _bins(
    streams: Sequence[WasteStream],
    sizes: Mapping[str, Size | None],
    counts: Mapping[str, int | None],
    usual: Size | None,
) -> dict[str, Bin]:
    def has_bin(stream: str) -> bool:
        size = sizes.get(stream)
        count = counts.get(stream, counts.get(""))
        return count != 0 and (size is None or size.amount > 0)

    streams = [stream for stream in streams if has_bin(stream.id)]
    bins = {}
    for stream in streams:
        size = sizes.get(stream.id)
        count = counts.get(stream.id)
        if size is None and (size := sizes.get("")) and len(streams) > 1:
            share = stream.bin_kg / sum(other.bin_kg for other in streams)
            size = Size(size.amount * share, size.in_litres)
        if count is None:
            of_row = counts.get("") if len(streams) == 1 else None
            count = size.containers if size else of_row or 1
        if size is None and usual:
            size = Size(usual.amount * count, usual.in_litres)
        if size is None:
            bins[stream.id] = Bin(count)
        elif size.in_litres:
            bins[stream.id] = Bin(count, size.amount * density_of(stream), size.amount)
        else:
            bins[stream.id] = Bin(count, size.amount)
    return bins


def _counts(table: Table, column: int, found: Findings) -> list[int | None]:
    """Read how many containers each row has. Under a fraction's own header, a blank is none."""

    @cache
    def answer(text: str) -> int | None:
        return 1 if is_tick(text) else 0 if names.NO.knows(text) else None

    quantities, notes = read_quantities(table, column)
    found.note(*notes)
    counts = [
        int(q.value) if q and _is_a_count(q) else answer(text)
        for q, text in zip(quantities, table.texts(column), strict=True)
    ]
    pairs = zip(table.texts(column), counts, strict=True)
    found.read_as(column, {text: str(count) for text, count in pairs if count is not None})
    return counts


def _is_a_count(quantity: Quantity) -> bool:
    is_whole = quantity.value.is_integer() and 0 <= quantity.value <= MAX_COUNT
    unit = quantity.unit
    return is_whole and (unit in ("", "x") or unit in names.CONTAINER or unit in names.PIECES)


def _multiplied(
    table: Table,
    column: int,
    sizes: list[Size | None],
    counts: list[int | None] | None,
    found: Findings,
) -> list[Size | None]:
    """Return the size of all of each row's containers."""
    if counts is None:
        return sizes
    header = table.headers[column]
    pairs = list(zip(sizes, counts, strict=True))
    total = is_total(header, [(size.amount, n) for size, n in pairs if size and n])
    if any(size and size.containers == 1 and (n or 1) > 1 for size, n in pairs):
        if total:
            found.note(tr("“{column}” was read as the total of a row's containers.", column=header))
        else:
            note = tr(
                "“{column}” was read as the size of one container, and multiplied by their number. "
                "If it is their total, add “total” to its header."
            )
            found.note(note.format(column=header))
    return [
        Size(size.amount * (1 if total else n), size.in_litres, n)
        if size and n and size.containers == 1
        else size
        for size, n in pairs
    ]


def _density_note(header: str, streams: Sequence[WasteStream]) -> str:
    densities = {f"{density_of(stream):g}": stream for stream in streams}
    named = [f"{density_of(stream):g} ({tr(stream.label)})" for stream in streams]
    return with_flag(
        tr(
            "“{column}” was turned into kilograms at {density} kg a litre.",
            column=header,
            density=", ".join(named if len(densities) > 1 else densities),
        ),
        "--density",
    )


def _sharing_note(header: str, streams: Streams) -> str:
    total_kg = sum(stream.bin_kg for stream in streams)
    return tr(
        "“{column}” names no stream, so it was shared among them like the default bins: {shares}.",
        column=header,
        shares=", ".join(f"{tr(s.label)} {s.bin_kg / total_kg:.0%}" for s in streams),
    )


def _streams_present(
    table: Table, columns: Mapping[str, int], streams: Streams, choices: Choices, found: Findings
) -> list[list[str]]:
    every = [stream.id for stream in streams]
    if "stream" not in columns:
        # Where each fraction has its column, an empty cell says that a site has no such bin.
        own = {
            name: [c for r, c in columns.items() if r.partition(":")[2] == name] for name in every
        }
        filled = [
            [
                name
                for name in every
                if not own[name] or any(not is_blank(row[c]) for c in own[name])
            ]
            for row in table.rows
        ]
        return [here or every for here in filled]
    texts = table.texts(columns["stream"])
    rest = [MERGED.id] if MERGED.id in every and choices.merge_rare else []
    unnamed = [UNNAMED.id] if UNNAMED.id in every else rest or every
    named = {
        text: unnamed if is_blank(text) else streams_in_cell(text[:80], streams) or rest
        for text in set(texts)
    }
    labels = {stream.id: tr(stream.label) for stream in streams}
    found.readings[columns["stream"]] = {
        text: "; ".join(labels[name] for name in own) for text, own in named.items() if own
    }
    found.note(*mixed_notes(streams))
    if choices.is_papers:
        remark = tr("“{column}” names no stream of the scenario, so it has a bin for each.")
        for index, text in enumerate(texts):
            if not named[text]:
                found.remark(index, remark.format(column=table.headers[columns["stream"]]))
        return [named[text] or every for text in texts]
    unknown = [i for i, text in enumerate(texts) if not named[text] and i not in found.reasons]
    for index in unknown:
        reason = tr("Its kind of waste, {text!r:.60}, is not among the streams.", text=texts[index])
        found.skip(index, reason)
    if left_out := Counter(texts[index] for index in unknown):
        found.note(left_out_note([text for text, _ in left_out.most_common()], streams))
    return [named[text] for text in texts]
