"""What a map shows under the routes when there are no tiles: water, streets and area names."""

from dataclasses import dataclass
from typing import NamedTuple

from ..core.model.scenario import Scenario
from ..core.model.schema import Floats


class Label(NamedTuple):
    name: str
    """In English; `tr` gives the Chinese."""
    lon: float
    lat: float


@dataclass(frozen=True, eq=False)
class BaseMap:
    """Lines are positions of shape (k, 2) in WGS-84. What is not water is land."""

    water: tuple[Floats, ...] = ()
    """Closed rings. Islands wind against their sea, so either fill rule gives the same."""
    streets: tuple[tuple[Floats, ...], ...] = ()
    """Main, middling and minor streets, a two-way street once."""
    labels: tuple[Label, ...] = ()
    """The most important first."""
    credit: str = ""


def base_map(scenario: Scenario) -> BaseMap:
    """Return the base map, the same object for as long as the area and the roads are the same."""
    return BaseMap()
