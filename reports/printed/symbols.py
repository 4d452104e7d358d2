"""How things look on a printed map. The legend uses the same."""

from ...core.model.trucks import TruckKind
from ...maps.palette import LIGHT
from .drawing import Pen, Symbol

_HOUSE = (0, -1), (1, -0.15), (1, 0.9), (-1, 0.9), (-1, -0.15)
_FUNNEL = (-1, -1), (1, -1), (0, 1)
_SQUARE = (-1, -1), (1, -1), (1, 1), (-1, 1)
_HALF_CROSS = (-0.5, -1), (0, -0.5), (0.5, -1), (1, -0.5), (0.5, 0), (1, 0.5)
_CROSS = *_HALF_CROSS, *((-x, -y) for x, y in _HALF_CROSS)

DEPOT = Symbol(_HOUSE, 9, LIGHT.ink, LIGHT.paper)
STATION = Symbol(_FUNNEL, 10, LIGHT.ink, LIGHT.paper)
UNVISITED = Symbol(None, 3, LIGHT.paper, LIGHT.muted)
UNSERVED = Symbol(_CROSS, 7, LIGHT.unserved, LIGHT.paper)


def served(colour: str) -> Symbol:
    return Symbol(None, 4.5, colour, LIGHT.paper)


def number(colour: str) -> Symbol:
    return Symbol(None, 12.5, colour, LIGHT.paper)


def truck_end(colour: str) -> Symbol:
    return Symbol(_SQUARE, 3.5, LIGHT.paper, colour)


def route(kind: TruckKind, colour: str, width_pt: float = 1.0) -> Pen:
    return Pen(colour, width_pt, is_dashed=kind != "own")
