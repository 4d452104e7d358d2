"""Saying why a request is unserved, and what would help.

Each type of vehicle is sent to that request alone. The rules that the most suitable one breaks are
the reason. If one breaks none, the request is possible, and the fleet only had no time left for it.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from ..model.problem import Problem, Request
from ..text import tr, translatable
from .instance import Instance
from .routes import Fault, finished, with_unloads

_REASONS = {
    Fault.MOST_KG: translatable("Its load is above the vehicle's most_kg. Raise that."),
    Fault.MOST_STOPS: translatable("The vehicle may make no stop. Raise its most_stops."),
    Fault.WINDOW: translatable(
        "No vehicle can reach it before its window closes. Widen the window."
    ),
    Fault.STATION_HOURS: translatable(
        "Its stations close before its waste can get there. Keep one open longer."
    ),
    Fault.BREAK | Fault.NO_BREAK: translatable(
        "The crew could not take its breaks in time. Widen their windows."
    ),
    Fault.DUE: translatable(
        "No vehicle can serve it, unload and reach its end in time. Allow longer tours."
    ),
    Fault.LONGEST: translatable("Serving it alone takes more than longest_min. Raise that."),
    Fault.RANGE: translatable("Serving it alone is a longer drive than longest_km. Raise that."),
}
_UNFIT = Fault.ACCESS | Fault.CAPACITY
_NO_FAULT = Fault(0)


def reasons_for(problem: Problem, instance: Instance, requests: Sequence[int]) -> Iterator[str]:
    """Yield the reason and the remedy for each of some requests of a prepared instance."""
    visits = instance.nodes[: instance.visits]
    one_of_each_type = np.unique(instance.vehicles["type"])
    for request in requests:
        faults_by_pattern = defaultdict[int, Fault](lambda: _NO_FAULT)
        for visit in np.flatnonzero(visits["request"] == request).tolist():
            works_that_day = instance.vehicles["day"][one_of_each_type] == visits["day"][visit]
            faults = least_faults(instance, visit, one_of_each_type[works_that_day].tolist())
            faults_by_pattern[visits["first_of_pattern"][visit]] |= faults
        mildest = min(faults_by_pattern.values(), key=_gravity)
        yield _in_words(problem, problem.requests[request], mildest)


def least_faults(instance: Instance, visit: int, vehicles: Sequence[int]) -> Fault:
    """Return the rules that the most suitable of `vehicles` would break to make `visit` alone."""
    found = []
    for v in vehicles:
        faults = finished(instance, v, [visit]).faults
        if faults and instance.vehicles["streams"][v]:  # it may do better by unloading first
            unloading = finished(instance, v, []).nodes
            faults = min(faults, finished(instance, v, [*unloading, visit]).faults, key=_gravity)
        if not faults or with_unloads(instance, v, [visit]):
            return _NO_FAULT
        found.append(faults)
    return min(found, key=_gravity, default=Fault.ACCESS)


def _gravity(faults: Fault) -> tuple[bool, bool, int, int]:
    """Rank faults, the mildest first: a vehicle that is merely late is nearer than one unfit."""
    return Fault.ACCESS in faults, Fault.CAPACITY in faults, faults.bit_count(), -faults


def _in_words(problem: Problem, request: Request, faults: Fault) -> str:
    if not problem.vehicles:
        return tr("There is no vehicle. Add one.")
    if not faults:
        if any(vehicle.longest_km is not None for vehicle in problem.vehicles):
            return tr(
                "The search found no vehicle with time and range left for it. "
                "Add vehicles, raise longest_km, or search longer."
            )
        return tr(
            "The search found no vehicle with time left for it. Add vehicles, or search longer."
        )
    if faults & _UNFIT:
        return _why_unfit(problem, request, faults)
    return " ".join(tr(reason) for fault, reason in _REASONS.items() if fault & faults)


def _why_unfit(problem: Problem, request: Request, faults: Fault) -> str:
    """Say which skill, day or compartment every vehicle lacks."""
    skilled = [v for v in problem.vehicles if set(request.skills) <= set(v.skills)]
    if not skilled:
        skills = ", ".join(request.skills)
        return tr("No vehicle has all that it needs: {skills}. Add one that has.", skills=skills)
    if Fault.ACCESS in faults:
        return tr("No suitable vehicle works on its days. Add one, or allow other days.")
    streams = [stream for stream, kg in request.kg.items() if kg > 0]
    if uncarried := [s for s in streams if not any(v.capacity_kg.get(s) for v in skilled)]:
        return tr("No suitable vehicle carries {streams}. Add one.", streams=", ".join(uncarried))
    if not any(all(v.capacity_kg.get(stream) for stream in streams) for v in skilled):
        return tr("No one vehicle carries all its streams. Split it into a request for each.")
    return tr("Its load is larger than any vehicle can carry. Split it, or add a larger one.")
