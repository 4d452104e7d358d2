"""The full model in OR-Tools, searched by guided local search from a nearest-neighbour plan.

Stations are cloned into optional nodes. Each stream has a load dimension, with slack only at its
stations. Waiting is a soft upper bound on the time dimension.
"""

import numpy as np
from ortools.constraint_solver import pywrapcp, routing_enums_pb2

from wastehawk.core.solvers.encode import make_instance
from wastehawk.core.solvers.instance import Routes
from wastehawk.core.solvers.kernels.labels import QUICK, make_label_pool
from wastehawk.core.solvers.kernels.search import load
from wastehawk.core.solvers.kernels.workspace import best_routes, make_workspace
from wastehawk.core.solvers.prepare import prepared

# OR-Tools counts in integers. Times and loads are rounded up, so that its plans stay valid.
PER_COST, PER_MINUTE, PER_KG = 10_000, 100, 10
SPARE_CLONES = 0.5


def solve(problem, seconds):
    """Return the stops of each vehicle. The search draws no random numbers, so it takes no seed."""
    instance = prepared(make_instance(problem))
    start = _nearest_neighbour_routes(instance)
    used = np.bincount(start.nodes, minlength=instance.requests + len(problem.stations))
    copies = np.ceil(used * (1 + SPARE_CLONES)).astype(int) + 1
    copies[: instance.requests] = 1
    stops = np.repeat(np.arange(len(copies)), copies)
    manager, model = _model(instance, stops)

    settings = pywrapcp.DefaultRoutingSearchParameters()
    guided = routing_enums_pb2.LocalSearchMetaheuristic.GUIDED_LOCAL_SEARCH
    settings.local_search_metaheuristic = guided
    settings.time_limit.FromMilliseconds(round(seconds * 1000))
    model.CloseModelWithParameters(settings)
    clones = [np.flatnonzero(stops == node).tolist() for node in range(len(copies))]
    routes = [[manager.NodeToIndex(clones[n].pop()) for n in route] for route in start.lists()]
    begun = model.ReadAssignmentFromRoutes(routes, True)
    if begun is None:
        raise RuntimeError("OR-Tools refuses the nearest-neighbour plan")
    found = model.SolveFromAssignmentWithParameters(begun, settings) or begun
    places = [stop.place for stop in (*problem.requests, *problem.stations)]
    return [
        [places[stops[manager.IndexToNode(index)]] for index in _indices(model, found, vehicle)]
        for vehicle in range(len(problem.vehicles))
    ]


def _indices(model, found, vehicle):
    index = model.Start(vehicle)
    while not model.IsEnd(index := found.Value(model.NextVar(index))):
        yield index


def _nearest_neighbour_routes(instance):
    """Share the requests evenly among the number of vehicles that makes the cheapest plan."""
    workspace, plans = make_workspace(instance), []
    pool, state = make_label_pool(instance, workspace.drafts.shape[1]), workspace.state[0]
    for used in range(1, len(instance.vehicles) + 1):
        load(instance, workspace, pool, *_nearest_neighbour_orders(instance, used), QUICK)
        plans.append((state["unserved_count"], state["cost"], used, best_routes(workspace)))
    return min(plans)[-1]


def _nearest_neighbour_orders(instance, used):
    left, places, orders = list(range(instance.requests)), instance.nodes["place"], []
    for v, vehicle in enumerate(instance.vehicles):
        here, order = vehicle["start"], []
        for _ in range(len(left) // (used - v) if v < used else 0):
            order.append(left.pop(instance.km[0, here, places[left]].argmin()))
            here = places[order[-1]]
        orders.append(order)
    return Routes.of(orders)


def _model(instance, stops):
    vehicles = instance.vehicles
    nodes = np.concatenate([instance.nodes["place"][stops], vehicles["start"], vehicles["end"]])
    starts, ends = np.arange(len(stops), len(nodes)).reshape(2, -1).tolist()
    manager = pywrapcp.RoutingIndexManager(len(nodes), len(vehicles), starts, ends)
    model = pywrapcp.RoutingModel(manager)
    km = instance.km[0][np.ix_(nodes, nodes)]
    for rate in np.unique(vehicles["cost_per_km"]):
        arcs = model.RegisterTransitMatrix(_up(km * rate, PER_COST))
        for v in np.flatnonzero(vehicles["cost_per_km"] == rate).tolist():
            model.SetArcCostEvaluatorOfVehicle(arcs, v)
            model.SetFixedCostOfVehicle(_up(vehicles["fixed_cost"][v], PER_COST), v)
    for clone in range(instance.requests, len(stops)):
        model.AddDisjunction([manager.NodeToIndex(clone)], 0)
    _add_time(instance, stops, nodes, manager, model)
    for stream in range(instance.kg.shape[1]):
        _add_load(instance, stream, stops, manager, model)
    return manager, model


def _add_time(instance, stops, nodes, manager, model):
    """Add the clock. None of the problems that OR-Tools is given has windows, so nobody idles."""
    minutes = instance.minutes[0][np.ix_(nodes, nodes)]
    minutes[: len(stops)] += instance.nodes["stay_min"][stops, None]
    horizon = _up(instance.vehicles["due_min"].max(), PER_MINUTE)
    transit = model.RegisterTransitMatrix(_up(minutes, PER_MINUTE))
    model.AddDimension(transit, 0, horizon, False, "time")
    clock = model.GetDimensionOrDie("time")
    for request, node in enumerate(instance.nodes[: instance.requests]):
        since, rate = _up(node["since_min"], PER_MINUTE), node["wait_cost_per_min"] / PER_MINUTE
        clock.SetCumulVarSoftUpperBound(manager.NodeToIndex(request), since, _up(rate, PER_COST))
    for v, vehicle in enumerate(instance.vehicles):
        clock.CumulVar(model.Start(v)).SetValue(_up(vehicle["ready_min"], PER_MINUTE))
        clock.CumulVar(model.End(v)).SetMax(int(vehicle["due_min"] * PER_MINUTE))


def _add_load(instance, stream, stops, manager, model):
    capacities = (instance.capacity_kg[:, stream] * PER_KG).astype(int).tolist()
    most, change = max(capacities), [0] * manager.GetNumberOfNodes()
    change[: instance.requests] = _up(instance.kg[:, stream], PER_KG)
    for clone in range(instance.requests, len(stops)):
        if instance.nodes["streams"][stops[clone]] >> stream & 1:
            change[clone] = -most
    name, transit = f"load {stream}", model.RegisterUnaryTransitVector(change)
    model.AddDimensionWithVehicleCapacity(transit, most, capacities, False, name)
    load = model.GetDimensionOrDie(name)
    for index in range(model.Size()):
        if change[manager.IndexToNode(index)] >= 0:
            load.SlackVar(index).SetValue(0)
    for v, kg in enumerate(_up(instance.load_kg[:, stream], PER_KG)):
        load.CumulVar(model.Start(v)).SetValue(kg)
        load.CumulVar(model.End(v)).SetValue(0)


def _up(amounts, scale):
    return np.ceil(np.round(np.multiply(amounts, scale), 6)).astype(int).tolist()
