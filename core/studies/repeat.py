"""Repeating whole scenarios over seeds, by the jobs that a study runs."""

import threading
from collections.abc import Sequence

from ..model.scenario import Scenario
from ..progress import Progress, share
from .fingerprint import fingerprint
from .runs import Outcome, RunRequest
from .setting import Setting
from .worker import TravelFor, Workload


def repeat(
    scenarios: Sequence[Scenario],
    seeds: Sequence[int],
    travel_for: TravelFor,
    progress: Progress | None,
    cancel: threading.Event | None,
) -> list[list[Outcome]]:
    """Return the outcomes by seed, then by scenario. The runs are made on this thread."""
    if any(scenario.schedule for scenario in scenarios):
        # Rounds hold their sites in place, and what they are compared with must meet the same.
        scenarios = [scenario.replace(city_seed=scenario.seed_of_city) for scenario in scenarios]
    workloads = [Workload(each, travel_for, fingerprint(travel_for)) for each in scenarios]
    total = len(seeds) * len(workloads)
    outcomes: list[Outcome] = []
    for seed in seeds:
        for workload in workloads:
            job = RunRequest("days", Setting.of(workload.scenario), seed)
            report = share(progress, len(outcomes) / total, (len(outcomes) + 1) / total)
            outcomes.append(workload.run(job, threads=None, progress=report, cancel=cancel))
    return [outcomes[i : i + len(workloads)] for i in range(0, total, len(workloads))]
