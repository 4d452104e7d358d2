"""Carrying out a job. This is all that a worker does."""

import math
import threading
import time
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

import numpy as np

from ..errors import InputError
from ..log.figures import Figures
from ..log.records import DayLog
from ..model.choices import AlgorithmName
from ..model.scenario import Scenario
from ..model.travel import Travel
from ..progress import Progress
from ..text import MINUTES_A_DAY, tr
from .fingerprint import fingerprint
from .runs import Outcome, RunRequest

TravelFor = Callable[[Scenario], Travel]
"""A function at the top of a module, so that other processes can import it."""


@dataclass(frozen=True)
class Workload:
    """What all the jobs of a study share. It is sent to each worker once."""

    scenario: Scenario
    travel_for: TravelFor
    program: str
    """The fingerprint of the program that asks."""

    def run(
        self,
        job: RunRequest,
        *,
        threads: int | None = 1,
        progress: Progress | None = None,
        cancel: threading.Event | None = None,
    ) -> Outcome:
        """Carry out a job. The options are for days that are not simulated in a worker."""
        if fingerprint(self.travel_for) != self.program:
            raise InputError(
                tr(
                    "A worker runs another version of Wastehawk, NumPy, SciPy or Numba. "
                    "Install the same ones everywhere, then restart the workers and this program."
                )
            )
        scenario = job.scenario(self.scenario)
        _load_kernels(scenario.algorithm)
        travel = self.travel_for(scenario)
        travel.matrices(np.array([scenario.depots[0].position]))  # roads have kernels of their own
        if job.kind == "round":
            return _round(scenario, travel, job)
        from ..simulate import simulate

        began = time.thread_time()
        log = simulate(scenario, travel, threads=threads, progress=progress, cancel=cancel)
        return _outcome_of_days(log, job, time.thread_time() - began)


@cache
def _load_kernels(algorithm: AlgorithmName) -> None:
    """Keep their loading out of the first job's run time."""
    from ..warmup import compile_kernels

    compile_kernels(algorithm)


def _outcome_of_days(log: DayLog, job: RunRequest, run_seconds: float) -> Outcome:
    scenario = log.scenario
    seconds = run_seconds / (scenario.warmup_days + scenario.days)
    figures = Figures(log)
    outcome = Outcome.of(figures.summary(), scenario.days, seconds)
    outcome = outcome.replace(trucks_by_type=_trucks_by_type(log))
    if not job.block_days:
        return outcome
    return outcome.replace(by_point=_by_point(log), blocks=_blocks(figures, job.block_days))


def _trucks_by_type(log: DayLog) -> dict[str, int]:
    out = {(tour.start_min // MINUTES_A_DAY, tour.truck) for tour in log.tours}
    counts = Counter((day, log.trucks[truck].type.id) for day, truck in out)
    return {kind: count for (_, kind), count in reversed(counts.most_common())}


def _by_point(log: DayLog) -> list[tuple[float, float]]:
    amounts = np.zeros((log.point_count, 2))
    for visit in log.services:
        amounts[visit.place, 0] += visit.start_min >= log.counted_from_min
    for charge in log.charges:
        if charge.part == "overflow" and charge.start_min >= log.counted_from_min:
            amounts[charge.place, 1] += charge.kg
    return [(visits, kg) for visits, kg in (amounts / log.scenario.days).tolist()]


def _blocks(figures: Figures, days: int) -> list[Outcome]:
    """Return the whole blocks. What happens at the moment between two belongs to the later."""
    log, length = figures.log, days * MINUTES_A_DAY
    starts = [log.counted_from_min + i * length for i in range(log.scenario.days // days)]
    return [
        Outcome.of(figures.summary(math.nextafter(start + length, 0), start), days)
        for start in starts
    ]


def _round(scenario: Scenario, travel: Travel, job: RunRequest) -> Outcome:
    from ..solvers.solve import iterations_for, solve
    from .peak_round import peak_round, round_trucks

    problem = peak_round(scenario, travel)
    usual = iterations_for(len(problem.requests), scenario.effort)
    began = time.thread_time()
    solution = solve(
        problem,
        algorithm=scenario.algorithm,
        iterations=None if job.seconds else usual,
        seconds=job.seconds,
        seed=job.seed,
        threads=1,
    )
    seconds = time.thread_time() - began
    cost, unserved = (
        solution.plan.cost,
        {entry.id or entry.place for entry in solution.plan.unserved},
    )
    kg = {request.id or request.place: sum(request.kg.values()) for request in problem.requests}
    is_own = round_trucks(scenario) == "own"
    return Outcome(
        fixed=cost.fixed,
        distance_own=cost.distance if is_own else 0,
        distance_outsourced=0 if is_own else cost.distance,
        labour=cost.labour,
        fees=cost.fees,
        volume=cost.volume,
        waiting=cost.waiting,
        overflow=0,
        collected_kg=sum(amount for name, amount in kg.items() if name not in unserved),
        overflowed_kg=0,
        left_kg=sum(amount for name, amount in kg.items() if name in unserved),
        unserved=len(unserved),
        run_seconds=seconds,
        trace=solution.trace,
    )
