"""Positions that cannot be right: off the globe, swapped, or far from all the others."""

import numpy as np

from ...core.model.geo import great_circle_km
from ...core.model.schema import Floats
from ...core.text import tr
from ...maps.coordinates import CoordinateSystem
from ..tables.findings import Findings
from .atlas import near_land, near_mainland_china, on_globe

FAR_KM = 30
OUT_OF_REACH_KM = 250
_FAR_SPREADS = 10
_OUT_OF_REACH_SPREADS = 30
_WIDEST_SPREAD_KM = 150


def checked_positions(
    raw: Floats, rows: list[int], system: CoordinateSystem, found: Findings
) -> Floats:
    """Return the WGS-84 positions of `rows`. Mend those that are swapped, and skip the lost."""
    positions = system.to_wgs84(raw)
    valid = on_globe(positions)
    if valid.any():
        cluster = _Cluster(positions[valid])
        strays = np.flatnonzero(cluster.km_to(positions) > cluster.far_km)
        turned = system.to_wgs84(raw[strays, ::-1])
        mended = cluster.km_to(turned) <= cluster.far_km
        positions[strays[mended]] = turned[mended]
        for i in strays[mended]:
            found.remark(
                rows[i], tr("Longitude and latitude were swapped, and have been put right.")
            )
        valid = on_globe(positions)
        _judge_far(positions, [i for i in strays[~mended] if valid[i]], rows, cluster, found)
        _judge_all(raw[valid], positions[valid], cluster, system, found)
    for i in np.flatnonzero(~valid):
        reason = tr(
            "{x:.10g}, {y:.10g} is out of range: longitude ends at ±180 and latitude at ±90. "
            "Look for a lost decimal mark.",
            x=raw[i, 0],
            y=raw[i, 1],
        )
        found.skip(rows[i], reason)
    return positions


class _Cluster:
    """Where most points are. Medians keep it in place whatever the others do."""

    def __init__(self, positions: Floats) -> None:
        on_land = near_land(positions)
        positions = positions[on_land] if on_land.mean() >= 0.5 else positions
        sample = positions[:: len(positions) // 300 + 1]
        between_km = np.sort(great_circle_km(sample[:, None], sample[None]), axis=1)
        to_half_km = between_km[:, 1 if len(sample) == 2 else (len(sample) - 1) // 2]
        self._middle = sample[to_half_km.argmin()]
        self.spread_km = float(to_half_km.min())
        self.far_km = max(FAR_KM, _FAR_SPREADS * self.spread_km)

    def km_to(self, positions: Floats) -> Floats:
        valid = on_globe(positions)
        km = great_circle_km(np.where(valid[:, None], positions, 0), self._middle)
        return np.where(valid, km, np.inf)


def _judge_far(
    positions: Floats, far: list[int], rows: list[int], cluster: _Cluster, found: Findings
) -> None:
    km = cluster.km_to(positions[far])
    lost = km > max(OUT_OF_REACH_KM, _OUT_OF_REACH_SPREADS * cluster.spread_km)
    is_second_town = lost.sum() > max(5, len(positions) / 5)
    mirrored = [cluster.km_to(positions[far] * signs) for signs in ((-1, 1), (1, -1))]
    for i, away_km, is_lost, mirrored_km in zip(far, km, lost, np.minimum(*mirrored), strict=True):
        if is_lost and mirrored_km <= cluster.far_km:
            reason = tr("It is an outlier, {km:,.0f} km from the others. Check its minus sign.")
            found.skip(rows[i], reason.format(km=away_km))
        elif is_lost and not is_second_town:
            reason = tr("It is an outlier, {km:,.0f} km from the others. Check its coordinates.")
            found.skip(rows[i], reason.format(km=away_km))
        else:
            remark = tr("It is an outlier, over {km:,.0f} km from most sites, but was kept.")
            found.remark(rows[i], remark.format(km=cluster.far_km))


def _judge_all(
    raw: Floats, positions: Floats, cluster: _Cluster, system: CoordinateSystem, found: Findings
) -> None:
    if system.covers(positions).mean() < 0.5:
        note = tr("The sites lie outside the area that {crs} is meant for. Check the code.")
        found.note(note.format(crs=system.name))
    elif near_land(positions).mean() < 0.5:
        found.note(tr("The sites lie far out at sea. Check their signs and coordinate system."))
    if system.datum != "wgs84" and not near_mainland_china(positions).any():
        found.note(tr("{crs} is used only in China, and the sites lie elsewhere.", crs=system.name))
    if cluster.spread_km > _WIDEST_SPREAD_KM:
        note = tr(
            "The sites are {km:,.0f} km and more apart, too far for a day's collection. Check that "
            "the coordinates are read in the right system.",
            km=cluster.spread_km,
        )
        found.note(note)
    if not system.is_projected and len(raw) > 3 and np.array_equal(raw, raw.round(2)):
        found.note(tr("The coordinates have at most two decimals, so a site may be 500 m off."))
