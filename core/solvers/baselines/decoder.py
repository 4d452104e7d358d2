"""From an order of genes to routes.

There is a gene for each visit, then one for each vehicle. A vehicle makes the visits between its
gene and the next vehicle's, so one with none behind it stays at home. Visits ahead of all vehicles
go to the first. The labels place the unloads, and what breaks a rule goes where it costs least.
"""

from typing import NamedTuple

import numpy as np

from ...jit import by_reference, inner_kernel
from ...model.schema import Ints
from ..instance import Instance, Routes
from ..kernels.labels import QUICK, LabelPool, make_label_pool
from ..kernels.loading import load_routes
from ..kernels.workspace import Workspace, best_routes, make_workspace

_MOST_MISFITS = 16
"""An order in which more visits break a rule is hopeless, and not worth the time to repair."""

Fitness = tuple[int, float]
"""A `Score` as kernels pass it: the requests left unserved, and the cost. Less is better."""


class Decoder(NamedTuple):
    """What the genes stand for, and the memory in which an order is decoded."""

    visits: Ints
    """By gene. In a cycle of days, they are those of one pattern for each request."""
    workspace: Workspace
    pool: LabelPool
    nodes: Ints
    sizes: Ints
    """With `nodes`, the `Routes` of the order at hand, without their unloads."""
    most_inserted: int
    """If an order leaves more requests out, they count as unserved."""


def make_decoder(instance: Instance, first: Routes) -> Decoder:
    """Return a decoder that keeps the patterns of the plan `first`."""
    workspace = make_workspace(instance)
    made = first.nodes[first.nodes < instance.visits]
    lacking = np.setdiff1d(workspace.members, instance.nodes["first_visit"][made])
    visits = np.union1d(made, lacking)
    most_inserted = 2 * len(lacking) + _MOST_MISFITS if instance.days == 1 else instance.requests
    return Decoder(
        visits=visits,
        workspace=workspace,
        pool=make_label_pool(instance, workspace.drafts.shape[1]),
        nodes=np.empty_like(visits),
        sizes=np.empty_like(workspace.fleet),
        most_inserted=most_inserted,
    )


def last_decoded(decoder: Decoder) -> Routes:
    """Return the routes of the order that was decoded last."""
    fleet, routes = decoder.workspace.fleet.tolist(), best_routes(decoder.workspace).lists()
    route_of = dict(zip(fleet, routes, strict=True))
    return Routes.of([route_of[v] for v in range(len(fleet))])


def order_for(decoder: Decoder, routes: Routes) -> Ints:
    """Return the order of these routes' visits. Those they lack follow the last route in use."""
    first_vehicle_gene = len(decoder.visits)
    unplaced = {node: gene for gene, node in enumerate(decoder.visits.tolist())}
    used, idle = [], []
    for v, nodes in enumerate(routes.lists()):
        if genes := [unplaced.pop(node) for node in nodes if node in unplaced]:
            used += [first_vehicle_gene + v, *genes]
        else:
            idle.append(first_vehicle_gene + v)
    return np.array([*used, *unplaced.values(), *idle], dtype=np.int64)


@inner_kernel
def decode(instance: Instance, decoder: Decoder, order: Ints) -> Fitness:
    """Leave the routes that `order` stands for in the workspace, and return their fitness."""
    workspace, pool = by_reference(decoder.workspace), by_reference(decoder.pool)
    visits = _split(decoder, order)
    workspace.random[0] = 1  # so that an order always stands for the same routes
    routes = Routes(decoder.nodes[:visits], decoder.sizes)
    load_routes(by_reference(instance), workspace, pool, routes, QUICK, decoder.most_inserted)
    return workspace.state[0].unserved_count, workspace.state[0].cost


@inner_kernel
def _split(decoder: Decoder, order: Ints) -> int:
    """Write the vehicles of `order` as the fleet, and its visits as their routes. Count those."""
    first_vehicle_gene = len(decoder.visits)
    visits = vehicles = size = 0
    for gene in order:
        if gene < first_vehicle_gene:
            decoder.nodes[visits] = decoder.visits[gene]
            visits += 1
            size += 1
        else:
            decoder.workspace.fleet[vehicles] = gene - first_vehicle_gene
            if vehicles > 0:  # the first keeps the visits ahead of it
                size = 0
            vehicles += 1
        if vehicles > 0:
            decoder.sizes[vehicles - 1] = size
    return visits
