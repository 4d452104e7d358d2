"""How the program ends when it is interrupted, or cannot print."""

import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from support import SAMPLES
from support.cli import run

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs signals and /dev/full")

PROGRAM = [sys.executable, "-P", "-m", "wastehawk"]
INTERRUPTED_WHILE_WRITING = """
import signal, sys
from wastehawk import __main__ as program
from wastehawk.cli import main
from wastehawk.core.files import atomic_path

def write():
    with atomic_path(sys.argv[1]) as draft:
        draft.write_text("half")
        signal.raise_signal(signal.SIGINT)

main.main = write
program.run()
"""


def test_an_interrupt_ends_a_simulation_in_silence():
    command = [*PROGRAM, "simulate", "--points", "1000", "--days", "9"]
    process = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)
    with pytest.raises(subprocess.TimeoutExpired):
        process.wait(2.5)
    process.send_signal(signal.SIGINT)
    out, err = process.communicate(timeout=120)
    assert (process.returncode, out) == (130, "")
    assert all(line.startswith("Compiling") for line in err.splitlines())


def test_an_interrupt_leaves_the_old_file_and_no_draft(tmp_path):
    (kept := tmp_path / "kept.txt").write_text("whole")
    done = subprocess.run([sys.executable, "-P", "-c", INTERRUPTED_WHILE_WRITING, kept])
    assert (done.returncode, list(tmp_path.iterdir()), kept.read_text()) == (130, [kept], "whole")


def full_disk():
    return Path("/dev/full").open("w")


def closed_pipe():
    reader, writer = os.pipe()
    os.close(reader)
    return os.fdopen(writer, "w")


@pytest.mark.parametrize(("opened", "cause"), [(full_disk, "No space"), (closed_pipe, "pipe")])
def test_output_that_cannot_be_written_gives_one_line(opened, cause):
    with opened() as output:
        done = subprocess.run(
            [*PROGRAM, "--help"], stdout=output, stderr=subprocess.PIPE, text=True
        )
    [line] = done.stderr.splitlines()
    assert (done.returncode, cause in line) == (1, True)


def test_running_out_of_memory_gives_one_line(monkeypatch, tmp_path):
    def exhausted(*arguments, **options):
        raise MemoryError

    monkeypatch.setattr("wastehawk.core.model.problem.Problem.matrices", exhausted)
    result = run("solve", SAMPLES / "problem-1.json", "--out", tmp_path / "plan.json")
    assert result.code == 1
    assert result.err.splitlines()[-1].startswith("wastehawk: There is not enough memory.")
