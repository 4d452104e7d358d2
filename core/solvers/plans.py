"""From a `Plan`, which names its stops, to `Routes` of numbered nodes, and back."""

from collections import defaultdict, deque
from collections.abc import Mapping

import numpy as np

from ..model.plan import Plan, Route, Unserved
from ..model.pricing import price
from ..model.problem import Problem
from ..model.travel import Matrices
from .instance import Instance, Routes
from .reasons import reasons_for
from .routes import schedule


def routes_of(problem: Problem, instance: Instance, plan: Plan) -> Routes:
    """Return what is still of use in a plan: known stops of known vehicles, in whole patterns."""
    stops_of = {(route.vehicle, route.day): route.stops for route in plan.routes}
    given = [(day, stops_of.get((vehicle.id, day), ())) for vehicle, day in problem.shifts()]
    days_of = defaultdict[str, set[int]](set)
    for day, stops in given:
        for stop in stops:
            days_of[stop].add(day)
    names = _node_names(problem, instance)
    visits = _visits_on_days(instance, names, days_of)
    stations = {names[node]: node for node in range(instance.visits, len(names))}
    routes = []
    for day, stops in given:
        nodes = [visits.pop((stop, day), stations.get(stop)) for stop in stops]  # each visit once
        routes.append([node for node in nodes if node is not None])
    return Routes.of(routes)


def _visits_on_days(
    instance: Instance, names: list[str], days_of: Mapping[str, set[int]]
) -> dict[tuple[str, int], int]:
    """Return, by name and day, the visits of the patterns that have exactly the given days."""
    days = instance.nodes["day"].tolist()
    patterns = instance.nodes[["first_of_pattern", "end_of_pattern"]][: instance.visits].tolist()
    return {
        (names[node], days[node]): node
        for node, (first, end) in enumerate(patterns)
        if days_of.get(names[node]) == set(days[first:end])
    }


def plan_of(problem: Problem, matrices: Matrices, instance: Instance, found: Routes) -> Plan:
    """Return routes as a plan: timed, priced by the readable rules, and with what is unserved."""
    names = _node_names(problem, instance)
    routes = []
    for v, ((vehicle, day), nodes) in enumerate(zip(problem.shifts(), found.lists(), strict=True)):
        if not nodes:
            continue
        timing = schedule(instance, v, nodes).timing
        route = Route(
            vehicle=vehicle.id,
            day=day,
            stops=tuple(names[node] for node in nodes),
            depart_min=timing.depart_min if timing.depart_min > vehicle.ready_min else None,
            breaks_after=timing.breaks_after or None,
        )
        routes.append(route)
    served = instance.nodes["request"][found.nodes[found.nodes < instance.visits]]
    left = np.setdiff1d(np.arange(instance.requests), served).tolist()
    unserved = tuple(
        Unserved(place=problem.requests[i].place, id=problem.requests[i].id, reason=reason)
        for i, reason in zip(left, reasons_for(problem, instance, left), strict=True)
    )
    return Plan(routes=tuple(routes), unserved=unserved, cost=price(problem, routes, matrices))


def on_first_vehicles(instance: Instance, found: Routes) -> Routes:
    """Give the routes to the first vehicles of each type, and leave the last ones unused."""
    routes = found.lists()
    unused = defaultdict[int, deque[int]](deque)
    for v, vehicle_type in enumerate(instance.vehicles["type"].tolist()):
        if routes[v] and unused[vehicle_type]:
            routes[unused[vehicle_type].popleft()] = routes[v]
            routes[v] = []
        if not routes[v]:
            unused[vehicle_type].append(v)
    return Routes.of(routes)


def _node_names(problem: Problem, instance: Instance) -> list[str]:
    """Return what a plan calls each visit and station."""
    requests = instance.nodes["request"][: instance.visits].tolist()
    return [problem.requests[i].name for i in requests] + [s.place for s in problem.stations]
