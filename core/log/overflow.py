"""A run's overflow as a share of its waste, and why that is above the target if it is."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from ..model.choices import traits_of
from ..model.schema import Floats
from ..text import MINUTES_A_DAY, tr
from .figures import Summary
from .records import DayLog

_NAMED_SITES = 3
_DAYS_TO_SETTLE = 28
_A_LARGE_PART = 0.3
_MORE_THAN_EXPECTED = 1.05


def overflow_share(summary: Summary) -> float:
    """Return the overflow as a share of the waste that arrived."""
    arrived_kg = summary.kg["generated"]
    return summary.kg["overflowed"] / arrived_kg if arrived_kg else 0.0


def over_target(log: DayLog, summary: Summary) -> str:
    """Say that a finished run misses its target, and why; or return nothing.

    The best service is no target to miss, and the threshold rules and the log do not aim at one.
    """
    target = log.scenario.max_overflow
    traits = traits_of(log.scenario.policy)
    if not (target and log.complete and (traits.forecasts or traits.drives_rounds)):
        return ""
    share = overflow_share(summary)
    if round(share, 3) <= target or share <= target:  # so that the two figures read differently
        return ""
    fact = tr(
        "{share:.1%} of the waste overflows, more than the target of {target:g}%.",
        share=share,
        target=100 * target,
    )
    by_site_kg = _overflow_kg(log)
    reasons = list(_reasons(log, by_site_kg))
    where = tr("The most overflows at {sites}.", sites=_worst(log, by_site_kg))
    return " ".join([fact, *(reasons or [where])])


def _reasons(log: DayLog, by_site_kg: Floats) -> Iterator[str]:
    scenario = log.scenario
    total_kg = by_site_kg.sum()
    unavoidable_kg = np.minimum(by_site_kg, _too_fast_kg(log))
    if unavoidable_kg.sum() >= _A_LARGE_PART * total_kg:
        yield tr(
            "{part:.0%} of that is at sites that fill between two working days or in single "
            "surges, most at {sites}. More bins there would help.",
            part=unavoidable_kg.sum() / total_kg,
            sites=_worst(log, unavoidable_kg),
        )
    busy_days, working_days = _days_with_all_out(log)
    if 2 * busy_days > working_days:
        yield tr(
            "Every truck was out on {busy} of {days} working days. Another truck or longer shifts "
            "may help.",
            busy=busy_days,
            days=working_days,
        )
    arrived_kg, expected_kg = _arrived_and_expected_kg(log)
    if arrived_kg > _MORE_THAN_EXPECTED * expected_kg > 0:
        yield tr("{more:.0%} more waste came than was expected.", more=arrived_kg / expected_kg - 1)
    if traits_of(scenario.policy).drives_rounds:
        planned_for = scenario.schedule.max_overflow if scenario.schedule else None
        if planned_for is None or planned_for > (scenario.max_overflow or 0):
            yield tr("These rounds were not planned for this target. Plan them again.")
        return
    unseen = [number for number, point in enumerate(scenario.points) if not point.has_sensor]
    if (unseen_kg := by_site_kg[unseen].sum()) >= _A_LARGE_PART * total_kg:
        yield tr("Sites without a sensor have {part:.0%} of it.", part=unseen_kg / total_kg)
    if scenario.warmup_days + scenario.days < _DAYS_TO_SETTLE:
        yield tr("The run is short: Foresight takes about four weeks to settle on a target.")


def _overflow_kg(log: DayLog) -> Floats:
    """Return each site's, since the warm-up."""
    kg = np.zeros(log.point_count)
    for charge in log.charges:
        if charge.part == "overflow" and charge.end_min >= log.counted_from_min:
            kg[charge.place] += charge.kg
    return kg


def _too_fast_kg(log: DayLog) -> Floats:
    """Return what each site would overflow even if it were emptied on every shift."""
    kg = np.zeros(log.point_count)
    if not all(truck.type.shifts for truck in log.trucks):  # such a truck can come at any time
        return kg
    starts_min = {duty.start_min for duty in log.duties}
    within = (at for at in starts_min if log.counted_from_min < at < log.end_min)
    edges_min = [log.counted_from_min, *sorted(within), log.end_min]
    capacity_kg = np.array([place.bin_kg for place in log.places[: log.point_count]])
    for before, after in pairwise(map(log.waste.real.at, edges_min)):
        kg += (after - before - capacity_kg).clip(0).sum(axis=1)
    return kg


def _days_with_all_out(log: DayLog) -> tuple[int, int]:
    """Count the days on which every truck with a shift went out, and all days with a shift."""
    on_duty = defaultdict(set)
    for duty in log.duties:
        if log.counted_from_min < duty.end_min and duty.start_min < log.end_min:
            on_duty[_day(duty.start_min)].add(duty.truck)
    out = defaultdict(set)
    for tour in log.tours:
        out[_day(tour.start_min)].add(tour.truck)
    return sum(trucks <= out[day] for day, trucks in on_duty.items()), len(on_duty)


def _arrived_and_expected_kg(log: DayLog) -> list[float]:
    return [
        float((curves.at(log.end_min) - curves.at(log.counted_from_min)).sum())
        for curves in (log.waste.real, log.waste.mean)
    ]


def _worst(log: DayLog, kg: Floats) -> str:
    places = np.argsort(-kg, kind="stable")[:_NAMED_SITES]
    return "; ".join(log.places[place].name for place in places if kg[place] > 0)


def _day(minute: float) -> int:
    return int(minute // MINUTES_A_DAY)
