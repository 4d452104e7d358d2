"""Cutting a city in two, so that each half can be searched on its own.

Things are lined up by some measure, such as how far east they lie, and the line is cut where each
side gets its share of the work. Cutting the halves again gives any number of compact regions.
"""

import numpy as np

from .model.schema import Floats, Ints


def longer_axis(positions_km: Floats) -> int:
    """Return the column in which positions spread most. A cut across it leaves compact halves."""
    return int(positions_km.var(axis=0).argmax())


def bisect(measure: Floats, share: float, work: Floats | Ints | None = None) -> tuple[Ints, Ints]:
    """Split two or more items into those low in `measure` and those high, and return their indices.

    The low ones have as nearly as possible `share` of the `work`, which is 1 each by default.
    Neither side is empty, and each is in rising order of `measure`.
    """
    order = measure.argsort(kind="stable")
    work_so_far = np.arange(1, len(order) + 1) if work is None else work[order].cumsum()
    missed_by = np.abs(work_so_far[:-1] - share * work_so_far[-1])
    low_count = 1 + int(missed_by.argmin())
    return order[:low_count], order[low_count:]
