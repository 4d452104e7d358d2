"""What a log's numbers, colours or words say: how full a bin is, or what it weighed."""

import math
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from ...core.errors import InputError
from ...core.model.schema import Floats
from ...core.model.sensors import MAX_FILL
from ...core.text import tr, with_flag
from ..points.vocabulary import KG, KG_IN, LITRES
from ..tables.findings import Findings
from ..tables.numbers import is_blank, read_quantities
from ..tables.table import Table, listing
from ..tables.words import key_of, vocabulary
from .choices import AmbiguousError, Choices, Scale

MOST_WORDS = 12
HEAVIEST_KG = 30_000
_KG_IN = (*KG_IN, (vocabulary("grams"), 0.001))
_PLAIN_WORDS = {"empty": 0.0, "half": 50.0, "full": 100.0}
_MEANS_FULL = {"percent": 100.0, "fraction": 1.0, "kg": 1.0}
_STEP_SCALES = (4, 5, 10)
_LEAST_ROOM = 0.11  # of a bin: a log that never shows more is in another unit, such as cm for mm
_ENOUGH = 100  # readings, to be sure that the highest of them means full


class Values(NamedTuple):
    """A column as it stands. Words have become percent, and what cannot be read is NaN."""

    numbers: Floats
    header: str
    units: str
    is_weight: bool


def read_values(table: Table, column: int, choices: Choices, found: Findings) -> Values:
    header = table.headers[column]
    full = choices.scale if isinstance(choices.scale, float | int) else None
    quantities, notes = read_quantities(table, column, usual=full and _full(full))
    found.note(*notes)
    numbers = np.array([quantity.value if quantity else np.nan for quantity in quantities])
    texts = table.texts(column)
    words = [texts[i] for i in np.flatnonzero(np.isnan(numbers)).tolist() if texts[i]]
    distinct = [word for word in dict.fromkeys(words) if not is_blank(word)]
    if distinct and len(words) > len(texts) / 2:
        percent = _meanings(table, header, distinct, choices.meanings, found)
        numbers = np.array([percent.get(text, n) for text, n in zip(texts, numbers, strict=True)])
        return Values(numbers, header, "%", is_weight=False)
    units = " ".join(sorted({quantity.unit for quantity in quantities if quantity}))
    said = f"{header} {units}"
    is_weight = said in vocabulary("weight") or said in KG or choices.scale == "kg"
    is_weight |= said in vocabulary("net") or any(said in unit for unit, _ in KG_IN)
    if is_weight and "%" not in said and choices.scale in (None, "kg"):
        in_header = _kg_in(header)
        factors = {unit: _kg_in(unit) or in_header or 1.0 for unit in (*units.split(" "), "")}
        numbers *= [factors.get(quantity.unit, 1.0) if quantity else 1.0 for quantity in quantities]
        return Values(numbers, header, units, is_weight=True)
    return Values(numbers, header, units, is_weight=False)


def weights_kg(read: Values, found: Findings, *, is_alone: bool) -> Floats:
    """Return each row's weight, or NaN. A row is skipped for that if the column `is_alone`."""
    kg = read.numbers
    if not _kg_in(f"{read.header} {read.units}"):
        note = tr("“{column}” has no unit and was read as kilograms. If that is wrong, add one.")
        found.note(note.format(column=read.header))
    empty = [index for index in np.flatnonzero(kg <= 0).tolist() if index not in found.reasons]
    if empty:
        found.note(tr("Weighings of zero or less were left out: {count:,}.", count=len(empty)))
    if not is_alone:
        return np.where((kg > 0) & (kg <= HEAVIEST_KG), kg, np.nan)
    found.skip_where(kg <= 0, tr("Its weight is zero or negative."))
    found.skip_where(kg > HEAVIEST_KG, tr("Its weight is more than a truck can carry."))
    found.skip_where(np.isnan(kg), tr("Its weight is missing, or cannot be read."))
    return kg


def fills(table: Table, read: Values, scale: Scale | None, found: Findings) -> tuple[Floats, Scale]:
    """Return each row's fill, or its kilograms, and the scale. NaN stands for no sound value."""
    values = np.where(read.numbers < 0, np.nan, read.numbers)
    if np.isnan(values).all():
        return values, scale or "percent"
    if scale is None:
        scale = _guess(table, read, values[~np.isnan(values)], found)
    full = _full(scale)
    # Sensors report faults as values such as 255 or 9999.
    highest = MAX_FILL
    if scale == "kg":
        heavy_kg = float(np.quantile(np.append(values[values > 0], 1), 0.9))
        highest = 5 * heavy_kg
    return np.where(values / full <= highest, values / full, np.nan), scale


def fills_below(table: Table, read: Values, scale: Scale | None) -> tuple[Floats, Scale]:
    """Return each row's fill from the room that is left above the waste."""
    if scale is None and f"{read.header} {read.units}" in vocabulary("percent"):
        scale = "percent"
    top = np.quantile(np.nan_to_num(read.numbers), 0.99, method="lower")
    if scale is None:
        fault = with_flag(
            tr(
                "“{column}” holds distances to the waste, up to about {top:g}. Say which distance "
                "means an empty bin.",
                column=read.header,
                top=top,
            ),
            "--scale",
        )
        raise AmbiguousError(f"{table.source}: {fault}", "scale")
    room = read.numbers / _full(scale)
    if 0 < top < _LEAST_ROOM * _full(scale):
        fault = with_flag(
            tr(
                "“{column}” holds distances up to about {top:g}, so with {empty:g} for an empty "
                "bin all would always be full. Give that distance in the column's own unit.",
                column=read.header,
                top=top,
                empty=_full(scale),
            ),
            "--scale",
        )
        raise AmbiguousError(f"{table.source}: {fault}", "scale")
    return np.where((room >= 0) & (room <= MAX_FILL), np.maximum(1 - room, 0), np.nan), scale


def _full(scale: Scale) -> float:
    full = _MEANS_FULL.get(scale, math.nan) if isinstance(scale, str) else scale
    if not 0 < full < math.inf:
        fault = tr(
            "{scale!r} is no scale. Use percent, fraction, kg or the number that means full."
        )
        raise InputError(f"scale: {fault.format(scale=scale)}")
    return full


def _kg_in(text: str) -> float | None:
    return next((kg for terms, kg in _KG_IN if text in terms), None)


def _meanings(
    table: Table, header: str, words: list[str], given: Mapping[str, float], found: Findings
) -> dict[str, float]:
    """Return the percent for each word. Only empty, half and full go without saying."""
    if not all(0 <= percent <= 100 * MAX_FILL for percent in given.values()):
        raise InputError("scale: " + tr("give each word a percent from 0 to 150."))
    keys = {key_of(word) or word: percent for word, percent in given.items()}
    known = {
        word: percent
        for word in words
        for plain, percent in _PLAIN_WORDS.items()
        if vocabulary(plain).knows(word)
    }
    known |= {word: keys[key] for word in words if (key := key_of(word) or word) in keys}
    spellings = list({key_of(word) or word: word for word in reversed(words)}.values())[::-1]
    if unknown := [word for word in spellings if word not in known]:
        example = ",".join(f"{word}=…" for word in unknown[:MOST_WORDS])
        fault = tr(
            "“{column}” holds words: {words}. Say how full each means, in percent.",
            column=header,
            words=listing(unknown),
        )
        fault = with_flag(fault, f"--scale {example}")
        raise AmbiguousError(f"{table.source}: {fault}", "meanings", spellings[:MOST_WORDS])
    meant = ", ".join(f"{word} = {known[word]:g}%" for word in spellings)
    found.note(tr("“{column}” was read as: {meanings}.", column=header, meanings=meant))
    return known


def _guess(table: Table, read: Values, values: Floats, found: Findings) -> Scale:
    said = f"{read.header} {read.units}"
    top = float(np.quantile(values, 0.99, method="lower" if len(values) > 20 else "higher"))
    is_foreign = said in vocabulary("lengths") or said in LITRES
    if read.is_weight:
        return "kg"
    # A spreadsheet stores 45% as 0.45. Only 0 and 1 are rather bins that have just been emptied.
    are_fractions = top <= MAX_FILL and ((values % 1).any() or len(values) >= _ENOUGH)
    if "%" in read.units or (read.header in vocabulary("percent") and not are_fractions):
        return "percent"
    scale: Scale | None = None
    if top <= MAX_FILL and not is_foreign:
        scale = "fraction"
    elif 20 < top <= 100 * MAX_FILL and not is_foreign:
        scale = "percent"
    elif top in _STEP_SCALES and len(values) >= _ENOUGH and not (is_foreign or (values % 1).any()):
        scale = top
    if scale is None:
        fault = with_flag(
            tr(
                "“{column}” runs up to about {top:g}, so its scale is ambiguous. Say whether it is "
                "percent, a fraction or kilograms, or which number means full.",
                column=read.header,
                top=top,
            ),
            "--scale",
        )
        raise AmbiguousError(f"{table.source}: {fault}", "scale")
    note = with_flag(
        tr(
            "“{column}” was read as running from 0 (empty) to {full:g} (full). If that is wrong, "
            "give the scale.",
            column=read.header,
            full=_full(scale),
        ),
        "--scale",
    )
    found.note_usual(note)
    return scale
