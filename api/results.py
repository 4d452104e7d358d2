"""What the jobs that change a scenario return."""

from dataclasses import dataclass

from ..core.model.scenario import Scenario


@dataclass(frozen=True, repr=False)
class ScenarioResult:
    """A new scenario, and what you should know about it. `add_roads` returns one.

    >>> result = plan_rounds(import_points("bins.csv").scenario, effort=0.1)
    >>> for warning in result.warnings:
    ...     print(warning)
    >>> save_scenario(result.scenario, "city.json")
    """

    scenario: Scenario
    """The new scenario."""
    warnings: list[str]
    """What was assumed, or looks wrong, as a list of sentences."""

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {self.scenario!r}, warnings: {len(self.warnings)}>"
