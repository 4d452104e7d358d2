"""Telling what a log holds from how its values run, and from what its columns are called."""

from collections.abc import Mapping
from typing import Literal, NamedTuple

import numpy as np

from ...core.model.gains import FREQUENT_MIN
from ...core.model.schema import Floats, Ints
from ...core.text import tr, with_flag
from ..tables.table import Table
from ..tables.words import vocabulary
from .choices import AmbiguousError, Kind
from .values import Values

Trend = Literal["rising", "falling", "wandering", "unrelated"]

_SAME_VISIT_MIN = 20
_FEWEST_CHANGES = 6
_MOSTLY = 0.6
_SURE_CHANGES = 30


class Series(NamedTuple):
    """The sound rows, sorted by bin and then by time."""

    bins: Ints
    at_min: Floats
    values: Floats


class _Shape(NamedTuple):
    trend: Trend | None
    """Levels rise in small steps and fall in large ones, distances do the reverse, and what
    emptyings take is unrelated from one to the next. None is too few values to tell."""
    changes: int
    is_regular: bool
    """The entries come at even intervals, as a sensor's do."""


def guess_kind(table: Table, columns: Mapping[str, int], read: Values, series: Series) -> Kind:
    """Return the kind of a log, or raise `AmbiguousError`."""
    headers = [table.headers[columns[role]] for role in ("time", "after") if role in columns]
    said = f"{read.header} {read.units}"
    of_emptyings = any(text in vocabulary("emptying") for text in (*headers, read.header))
    trend, changes, is_regular = _shape(series)
    if "status" in columns and not read.is_weight:
        return "emptyings"
    if read.is_weight:
        of_emptyings |= said in vocabulary("net")
        if trend == "rising" and of_emptyings and changes >= _SURE_CHANGES:
            raise _unclear(table, read, "weights", "levels")
        is_level = trend == "rising" or (trend != "unrelated" and said in vocabulary("level"))
        is_level |= trend == "wandering"
        return "levels" if is_level and not of_emptyings else "weights"
    if said in vocabulary("distance") or (trend == "falling" and not of_emptyings):
        return "distances"
    if said in vocabulary("lengths") and trend != "rising":
        raise _unclear(table, read, "distances", "levels")
    is_fill = read.header in vocabulary("level") or said in vocabulary("percent")
    if not is_fill and (trend == "unrelated" or (of_emptyings and trend is None)):
        raise _unclear(table, read, "weights", "emptyings", "levels")
    if "after" in columns or (
        of_emptyings and not (trend == "rising" and changes >= _SURE_CHANGES)
    ):
        return "emptyings"
    low, high = np.quantile(series.values, (0.1, 0.9))
    if trend == "unrelated" and low > high / 2:
        return "emptyings"  # a sensor would also see the bin nearly empty
    if trend == "unrelated" and not is_regular and changes >= _SURE_CHANGES:
        raise _unclear(table, read, "emptyings", "levels")
    return "levels"


def _shape(series: Series) -> _Shape:
    bins, at_min, values = series
    lengths = np.diff(at_min)
    follows = np.diff(bins) == 0
    # Weighings of one visit are minutes apart, and sensors that report as often never pause.
    if follows.any() and np.quantile(lengths[follows], 0.9) > FREQUENT_MIN:
        follows &= lengths > _SAME_VISIT_MIN
    steps = np.diff(values)[follows]
    changes = int(np.count_nonzero(steps))
    if changes < _FEWEST_CHANGES:
        is_steady = len(steps) >= 2 * _FEWEST_CHANGES and not changes and values.min() > 0
        return _Shape("unrelated" if is_steady else None, changes, is_regular=False)
    usual_min = np.median(lengths[follows])
    is_regular = bool(np.mean(abs(lengths[follows] - usual_min) <= 0.05 * usual_min) >= 0.9)
    rises = np.count_nonzero(steps > 0) / changes
    means = np.bincount(bins, values) / np.maximum(np.bincount(bins), 1)
    apart = values - means[bins]
    memory = np.sum((apart[1:] * apart[:-1])[follows]) / (np.sum(apart[1:][follows] ** 2) or 1)
    skew = np.mean(steps**3) / np.mean(steps**2) ** 1.5
    # Of unrelated values, the share that rise has a standard deviation of 0.29 / √changes.
    clearly = max(_MOSTLY - 0.5, 0.7 / np.sqrt(changes))
    has_memory = changes >= _SURE_CHANGES and (memory >= 0.6 or usual_min <= FREQUENT_MIN)
    trend: Trend = "wandering" if has_memory else "unrelated"
    if (rises - 0.5 >= clearly and (skew < 0 or rises > 0.9)) or (has_memory and skew < -1):
        trend = "rising"
    elif (0.5 - rises >= clearly and skew > 0) or (has_memory and skew > 1):
        trend = "falling"
    elif changes < _SURE_CHANGES and rises >= 2 / 3:
        return _Shape(None, changes, is_regular)
    return _Shape(trend, changes, is_regular)


def _unclear(table: Table, read: Values, *kinds: Kind) -> AmbiguousError:
    fault = with_flag(
        tr(
            "it is unclear what “{column}” holds. It could be: {kinds}. Say which.",
            column=read.header,
            kinds=", ".join(map(_name, kinds)),
        ),
        "--kind",
    )
    return AmbiguousError(f"{table.source}: {fault}", "kind")


def _name(kind: Kind) -> str:
    return {
        "levels": tr("levels from a sensor"),
        "distances": tr("distances to the waste"),
        "emptyings": tr("emptyings with the level at collection"),
        "weights": tr("weights of emptyings"),
    }[kind]
