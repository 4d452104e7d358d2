"""What a study's design has to work with."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ..model.scenario import Scenario, require_simulable
from .options import StudyOptions
from .result import Group, Stage, Trial
from .runner import Runner
from .runs import RunKind, RunRequest, seeds_from
from .setting import Setting
from .worker import TravelFor


class Comparison(NamedTuple):
    """A group that is yet to be run. The reference is added if `settings` lack it."""

    settings: Sequence[Setting]
    reference: Setting
    seeds: tuple[int, ...]
    kind: RunKind = "days"
    stage: Stage = "compare"
    seconds: float | None = None
    block_days: int | None = None

    @property
    def all_settings(self) -> list[Setting]:
        return [*self.settings, *([] if self.reference in self.settings else [self.reference])]

    @property
    def jobs(self) -> list[RunRequest]:
        return [
            RunRequest(self.kind, setting, seed, self.seconds, self.block_days)
            for setting in self.all_settings
            for seed in self.seeds
        ]


@dataclass(frozen=True)
class Context:
    scenario: Scenario
    options: StudyOptions
    runner: Runner
    travel_for: TravelFor

    @property
    def current(self) -> Setting:
        return Setting.of(self.scenario)

    def seeds(self, usual: int, *, after: int = 0, times: int = 1) -> tuple[int, ...]:
        """Count on from the scenario's seed, as many as the user asks for or else `usual`."""
        count = self.options.seeds or usual
        return seeds_from(self.scenario.seed + after, count * times)

    def at_sizes(self, sizes: Sequence[int]) -> list[Setting]:
        """Return the current setting at each size, scaled to a city that has fewer points."""
        scenario, largest = self.scenario, max(sizes)
        can_grow = scenario.point_count > len(scenario.points)
        top = self.options.points or (largest if can_grow else min(largest, scenario.point_count))
        scaled = sorted({max(1, round(size * top / largest)) for size in sizes})
        return [Setting.of(scenario.with_point_count(size)) for size in scaled]

    def compare(self, *comparisons: Comparison, to_follow: int = 0) -> list[Group]:
        """Run all the comparisons at once, which keeps every worker busy."""
        jobs = [job for comparison in comparisons for job in comparison.jobs]
        self._require_within_limits(jobs)
        outcomes = iter(self.runner.run(jobs, to_follow=to_follow))
        return [
            Group(
                stage=c.stage,
                seconds=c.seconds,
                seeds=c.seeds,
                reference=c.all_settings.index(c.reference),
                trials=tuple(
                    Trial(setting=setting, outcomes=tuple(next(outcomes) for _ in c.seeds))
                    for setting in c.all_settings
                ),
            )
            for c in comparisons
        ]

    def _require_within_limits(self, jobs: Sequence[RunRequest]) -> None:
        """Refuse a run that is too large now, not once it has its turn in a worker."""
        one_of_each_size = {(job.kind, job.setting.points): job for job in jobs}
        for job in one_of_each_size.values():
            scenario = job.scenario(self.scenario)
            if job.kind == "days":
                require_simulable(scenario)
            else:
                from .peak_round import require_round_size

                require_round_size(scenario)
