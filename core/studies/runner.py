"""Getting outcomes: from the store if they are there, else from the executor."""

import threading
from collections.abc import Callable, Mapping, Sequence
from contextlib import ExitStack
from typing import NamedTuple

from ..errors import CancelledError
from .executors.executor import Executor, RunBatch
from .runs import Outcome, RunRequest
from .store import RunStore
from .worker import Workload


class StudyProgress(NamedTuple):
    """Counts of runs."""

    done: int
    total: int
    """It may shrink, as a search can end early."""
    reused: int
    """Of those done, the ones found on disk."""
    compiling: bool = False
    planning: bool = False
    """Rounds are being planned, before any run."""


class Runner:
    """Workers start at the first job that the store lacks, and stay until `close`."""

    def __init__(
        self,
        workload: Workload,
        store: RunStore,
        executor: Executor,
        report: Callable[[StudyProgress], None],
        cancel: threading.Event,
    ) -> None:
        self._workload = workload
        self._store = store
        self._executor = executor
        self._report = report
        self.cancel = cancel
        self._outcomes: dict[str, Outcome] = {}
        self._total = self._reused = 0
        self._exits = ExitStack()
        self._run_batch: RunBatch | None = None

    def run(self, jobs: Sequence[RunRequest], *, to_follow: int = 0) -> list[Outcome]:
        """Return an outcome for each job. `to_follow` estimates the jobs of later calls."""
        keys = [self._key(job) for job in jobs]
        missing = {key: job for key, job in zip(keys, jobs, strict=True) if not self._recall(key)}
        self._total = len(self._outcomes) + len(missing) + to_follow
        if missing:
            self._compile(missing)
            self._tell()
            self._carry_out(missing)
        self._tell()
        return [self._outcomes[key] for key in keys]

    def tell_of_planning(self) -> None:
        self._report(StudyProgress(0, 1, 0, planning=True))

    def close(self) -> None:
        self._exits.close()

    def _key(self, job: RunRequest) -> str:
        if self.cancel.is_set():
            raise CancelledError
        return self._store.key(job)

    def _recall(self, key: str) -> bool:
        if key not in self._outcomes and (outcome := self._store.get(key)):
            self._outcomes[key] = outcome
            self._reused += 1
        return key in self._outcomes

    def _compile(self, jobs: Mapping[str, RunRequest]) -> None:
        """Compile here, once, what each worker would otherwise compile for itself."""
        from .. import warmup

        def go_on(done: float) -> None:
            if self.cancel.is_set():
                raise CancelledError

        for algorithm in sorted({job.setting.algorithm for job in jobs.values()}):
            if not warmup.is_compiled(algorithm):
                self._tell(compiling=True)
                warmup.compile_kernels(algorithm, go_on)

    def _carry_out(self, jobs: Mapping[str, RunRequest]) -> None:
        if self._run_batch is None:
            opened = self._executor.open(self._workload, self.cancel)
            self._run_batch = self._exits.enter_context(opened)
        # The largest go first, so that no worker is left alone with a long one at the end.
        in_order = sorted(jobs.items(), key=lambda item: -item[1].setting.points)
        for key, outcome in self._run_batch(dict(in_order)):
            self._store.put(key, outcome)
            self._outcomes[key] = outcome
            self._tell()

    def _tell(self, *, compiling: bool = False) -> None:
        self._report(StudyProgress(len(self._outcomes), self._total, self._reused, compiling))
