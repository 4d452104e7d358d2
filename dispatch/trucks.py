"""Finding a truck by what people call it: its id, or the name on its sheet, in any case."""

from collections import defaultdict

from ..core.model.scenario import Scenario
from ..core.text import tr


class TruckDirectory:
    """The trucks that a scenario's `fleet` allows."""

    def __init__(self, scenario: Scenario) -> None:
        self.ids = scenario.truck_ids
        self._fitting: dict[str, set[str]] = defaultdict(set)
        for kind in scenario.trucks:
            if kind.kind not in scenario.truck_kinds:
                continue
            for number, truck in enumerate(kind.ids_for(scenario.point_count), 1):
                for text in (truck, f"{kind.label} {number}", f"{tr(kind.label)} {number}"):
                    self._fitting[_loosely(text)].add(truck)

    def find(self, text: str) -> str | None:
        """Return the id of the one truck that a text can mean."""
        fitting = self._fitting.get(_loosely(text), set())
        if text in fitting:
            return text
        return next(iter(fitting)) if len(fitting) == 1 else None


def _loosely(text: str) -> str:
    return "".join(text.casefold().split())
