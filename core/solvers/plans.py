"""From a plan to routes of nodes and back, with a reason for each request left over."""

import numpy as np

from ..model.plan import Plan, Route, Unserved
from ..model.pricing import price
from ..model.problem import Problem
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
    unserved = tuple(Unserved(place=places[r], reason=_reason(instance, r)) for r in left)
    return Plan(routes=routes, unserved=unserved, cost=price(problem, routes, matrices))


def _reason(instance: Instance, request: int) -> str:
    vehicles, node, ways = instance.vehicles, instance.nodes[request], instance.ways
    if not len(vehicles):
        return tr("There is no vehicle. Add one.")
    able = vehicles[(instance.kg[request] <= instance.capacity_kg + TOLERANCE).all(axis=1)]
    if not len(able):
        return tr("Its load is larger than any vehicle can carry. Split it, or add a larger one.")
    arrival_min = able["ready_min"] + instance.minutes[able["start"], request]
    in_time = arrival_min <= node["closes_min"] + TOLERANCE
    if not in_time.any():
        return tr("No vehicle can reach it before its window closes. Widen the window.")
    ways = ways[node["streams"] & ~ways["empties"] == 0]
    unloaded_min = instance.minutes[request, ways["first"]] + ways["minutes"]
    home_min = (unloaded_min[:, None] + instance.minutes[ways["last"]][:, able["end"]]).min(axis=0)
    finish_min = np.maximum(arrival_min, node["opens_min"]) + node["stay_min"] + home_min
    if not (in_time & (finish_min <= able["due_min"] + TOLERANCE)).any():
        return tr("No vehicle can serve it, unload and reach its end in time. Allow longer tours.")
    return tr("The search found no vehicle with time left for it. Add vehicles, or search longer.")
