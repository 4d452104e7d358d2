"""Runs on a Dask cluster. Dask gives the jobs of a worker that dies to another."""

import concurrent.futures
import threading
import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING

from ...errors import CancelledError, InputError
from ...text import tr
from ..runs import Outcome, RunRequest
from ..worker import Workload
from .executor import RunBatch, as_finished

if TYPE_CHECKING:
    from distributed import Client


@dataclass(frozen=True)
class DaskCluster:
    address: str
    patience_seconds: float = 10
    """How long to wait for the scheduler to answer, and then for its first worker."""

    @contextmanager
    def open(self, workload: Workload, cancel: threading.Event) -> Iterator[RunBatch]:
        with self._connect() as client:
            self._await_a_worker(client, cancel)
            # A task, not scattered data: Dask can make it again if its holder dies.
            shared = client.submit(_itself, workload, pure=False)
            yield partial(self._run, client, shared, cancel)

    def _connect(self) -> "Client":
        try:
            from distributed import Client
        except ImportError:
            fault = tr('needs Dask. Install it with: pip install "dask[distributed]"')
            raise self._error(fault) from None
        fault = tr("no Dask scheduler answers there. Start one, or correct the address.")
        if not self.address.strip():  # Dask would start a cluster of its own
            raise self._error(fault)
        try:
            return Client(self.address, timeout=self.patience_seconds, set_as_default=False)
        except (OSError, ValueError, TypeError, OverflowError):
            raise self._error(fault) from None

    def _await_a_worker(self, client: "Client", cancel: threading.Event) -> None:
        deadline = time.monotonic() + self.patience_seconds
        while not client.nthreads():
            if time.monotonic() > deadline:
                raise self._error(tr("has no workers. Start some with: dask worker ADDRESS"))
            if cancel.wait(0.2):
                raise CancelledError

    def _run(
        self,
        client: "Client",
        workload: object,
        cancel: threading.Event,
        jobs: Mapping[str, RunRequest],
    ) -> Iterator[tuple[str, Outcome]]:
        from distributed import KilledWorker

        pool = client.get_executor(pure=False)
        try:
            keys = {pool.submit(_run, workload, job): key for key, job in jobs.items()}
            yield from as_finished(keys, cancel)
        except KilledWorker:
            fault = tr("one run killed several workers. Give them more memory.")
            raise self._error(fault) from None
        except concurrent.futures.CancelledError:
            fault = tr("the connection was lost. Run the study again; the finished runs are kept.")
            raise self._error(fault) from None

    def _error(self, fault: str) -> InputError:
        return InputError(f"scheduler {self.address}: {fault}")


def _itself(workload: Workload) -> Workload:
    return workload


def _run(workload: Workload, job: RunRequest) -> Outcome:
    return workload.run(job)
