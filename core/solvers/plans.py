"""From a plan to routes of nodes and back, with a reason for each request left over."""

from collections import defaultdict, deque

import numpy as np

from ..model.plan import Plan, Route, Unserved
from ..model.pricing import price
from ..model.problem import Problem
from ..model.schema import Ints
from ..model.travel import Matrices
from ..text import tr
from .instance import TOLERANCE, Instance, Routes, stop_places


def routes_of(problem: Problem, plan: Plan) -> Routes:
    """Return what is still of use in a plan: known stops of known vehicles, each request once."""
    nodes = {place: node for node, place in enumerate(stop_places(problem))}
    stops_of = {route.vehicle: route.stops for route in plan.routes}
    routes = []
    for vehicle in problem.vehicles:
        route = []
        for stop in stops_of.get(vehicle.id, ()):
            if stop in nodes:
                route.append(
                    nodes[stop] if nodes[stop] >= len(problem.requests) else nodes.pop(stop)
                )
        routes.append(route)
    return Routes.of(routes)


def plan_of(problem: Problem, matrices: Matrices, instance: Instance, found: Routes) -> Plan:
    places = stop_places(problem)
    routes = tuple(
        Route(vehicle=vehicle.id, stops=tuple(places[node] for node in nodes))
        for vehicle, nodes in zip(problem.vehicles, found.lists(), strict=True)
        if nodes
    )
    left = np.setdiff1d(np.arange(instance.requests), found.nodes)
    reasons = zip(left, _reasons(instance, left), strict=True)
    unserved = tuple(Unserved(place=places[request], reason=why) for request, why in reasons)
    return Plan(routes=routes, unserved=unserved, cost=price(problem, routes, matrices))


def first_twins_first(instance: Instance, found: Routes) -> Routes:
    """Of vehicles that are alike, use those listed first."""
    routes, idle = found.lists(), defaultdict[int, deque[int]](deque)
    for v, twin in enumerate(instance.vehicles["twin"].tolist()):
        if routes[v] and idle[twin]:
            routes[idle[twin].popleft()], routes[v] = routes[v], []
        if not routes[v]:
            idle[twin].append(v)
    return Routes.of(routes)


def _reasons(instance: Instance, requests: Ints) -> list[str]:
    """Say of each request how far the most suitable vehicle would get with it alone."""
    reasons = [
        tr("There is no vehicle. Add one."),
        tr("Its load is larger than any vehicle can carry. Split it, or add a larger one."),
        tr("No vehicle can reach it before its window closes. Widen the window."),
        tr("No vehicle can serve it, unload and reach its end in time. Allow longer tours."),
        tr("The search found no vehicle with time left for it. Add vehicles, or search longer."),
    ]
    nodes, ways, minutes = instance.nodes[requests], instance.ways, instance.minutes
    unloaded_min = minutes[np.ix_(requests, ways["first"])] + ways["minutes"]
    unloaded_min[nodes["streams"][:, None] & ~ways["empties"] != 0] = np.inf
    furthest = np.zeros(len(requests), dtype=int)
    for v in np.unique(instance.vehicles["twin"]) if len(requests) else ():
        vehicle = instance.vehicles[v]
        arrival_min = vehicle["ready_min"] + minutes[vehicle["start"], requests]
        home_min = (unloaded_min + minutes[ways["last"], vehicle["end"]]).min(axis=1)
        finish_min = np.maximum(arrival_min, nodes["opens_min"]) + nodes["stay_min"] + home_min
        hurdles = [
            (instance.kg[requests] <= instance.capacity_kg[v] + TOLERANCE).all(axis=1),
            arrival_min <= nodes["closes_min"] + TOLERANCE,
            finish_min <= vehicle["due_min"] + TOLERANCE,
        ]
        furthest = np.maximum(furthest, 1 + np.cumprod(hurdles, axis=0).sum(axis=0))
    return [reasons[step] for step in furthest]
