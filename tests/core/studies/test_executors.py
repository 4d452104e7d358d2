"""Real processes, and a real Dask scheduler with two workers, all started here on loopback."""

import json
import multiprocessing
import socket
import subprocess
import sys
import threading
import time

import pytest

from support.days import small_scenario
from support.studies import InProcess, study, untimed
from wastehawk.core.errors import CancelledError, InputError
from wastehawk.core.studies.executors.cluster import DaskCluster
from wastehawk.core.studies.executors.local import LocalProcesses

LOOPBACK = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]


def small_study(folder, executor, **options):
    return study("interval", small_scenario(10), folder, executor, quick=True, seeds=5, **options)


@pytest.fixture(scope="module")
def expected(tmp_path_factory):
    return untimed(small_study(tmp_path_factory.mktemp("runs"), InProcess()))


@pytest.fixture
def dask(tmp_path):
    """Yield a function that runs the `dask` program."""
    pytest.importorskip("distributed")
    started = []

    def start(*arguments):
        command = [sys.executable, "-m", "dask", *map(str, arguments), *LOOPBACK]
        started.append(subprocess.Popen(command, cwd=tmp_path, stderr=subprocess.DEVNULL))
        return started[-1]

    yield start
    for process in started:
        process.kill()
        process.wait()


def start_scheduler(dask, folder):
    """Return the process and its address."""
    note = folder / "scheduler.json"
    process = dask("scheduler", "--port", 0, "--scheduler-file", note)
    while not (note.exists() and note.read_text().endswith("}")):
        assert process.poll() is None
        time.sleep(0.05)
    return process, json.loads(note.read_text())["address"]


def test_local_processes_give_the_same_results_although_one_is_killed(tmp_path, expected):
    killed = []

    def kill_one(progress):
        if progress.done == 2 and not killed:
            killed.append(multiprocessing.active_children()[0])
            killed[0].kill()

    assert untimed(small_study(tmp_path, LocalProcesses(2), progress=kill_one)) == expected
    assert killed[0].exitcode != 0
    assert multiprocessing.active_children() == []


def test_cancelling_ends_runs_that_would_take_hours(tmp_path):
    cancel, endless = threading.Event(), small_scenario(300, effort=1000)
    timer = threading.Timer(0.5, cancel.set)
    with pytest.raises(CancelledError):
        study("interval", endless, tmp_path, LocalProcesses(1), days=365, cancel=cancel,
              progress=lambda progress: progress.compiling or timer.start())  # fmt: skip
    assert multiprocessing.active_children() == []


@pytest.mark.skipif(sys.platform != "win32", reason="elsewhere the signal is held back instead")
def test_workers_start_where_ctrl_c_does_not_reach_them(tmp_path, monkeypatch, expected):
    import _winapi

    create = _winapi.CreateProcess
    groups = []

    def watched(*arguments):
        *_, flags, _, _, _ = arguments
        groups.append(flags & subprocess.CREATE_NEW_PROCESS_GROUP)
        return create(*arguments)

    monkeypatch.setattr(_winapi, "CreateProcess", watched)
    assert untimed(small_study(tmp_path, LocalProcesses(1))) == expected
    assert groups == [subprocess.CREATE_NEW_PROCESS_GROUP]
    assert _winapi.CreateProcess is watched


def test_a_cluster_from_its_start_to_its_loss(tmp_path, dask, expected):
    from distributed import Client

    scheduler, address = start_scheduler(dask, tmp_path)
    with pytest.raises(InputError, match="has no workers"):
        small_study(tmp_path / "early", DaskCluster(address, patience_seconds=5))

    options = ["--nthreads", 1, "--no-nanny", "--local-directory", tmp_path]
    workers = [dask("worker", address, "--name", number, *options) for number in range(2)]
    with Client(address) as watcher:
        watcher.wait_for_workers(2, timeout=120)

        def kill_a_busy_one(progress):
            if progress.done and len(workers) == 2:
                busy = next(worker for worker, tasks in watcher.processing().items() if tasks)
                workers.pop(int(watcher.scheduler_info()["workers"][busy]["name"])).kill()

        result = small_study(tmp_path / "runs", DaskCluster(address), progress=kill_a_busy_one)
        assert len(watcher.nthreads()) == 1
    assert untimed(result) == expected

    def kill_scheduler(progress):
        if progress.done:
            scheduler.kill()

    with pytest.raises(InputError, match="connection was lost"):
        small_study(tmp_path / "late", DaskCluster(address, 1), progress=kill_scheduler, days=3)
    assert list((tmp_path / "late").iterdir()), "what was finished is kept"


def test_a_scheduler_that_is_not_there_is_named(tmp_path):
    pytest.importorskip("distributed")
    with socket.socket() as unanswered:
        unanswered.bind(("127.0.0.1", 0))
        port = unanswered.getsockname()[1]
        for address in (f"tcp://127.0.0.1:{port}", f"nonsense://127.0.0.1:{port}", " "):
            with pytest.raises(InputError, match=f"{address}: no Dask scheduler answers"):
                small_study(tmp_path, DaskCluster(address, patience_seconds=0.2))


def test_without_dask_the_package_is_named(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(InputError, match=r"dask\[distributed\]"):
        small_study(tmp_path, DaskCluster(" "))
