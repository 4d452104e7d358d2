"""Run the last commit on Windows Python under wine: the commands, then the tests without a window.

.venv/bin/python scripts/wine.py FOLDER                       both
.venv/bin/python scripts/wine.py FOLDER commands              the commands, compared with Linux
.venv/bin/python scripts/wine.py FOLDER tests [OPTION...]     the tests, passing OPTIONs to pytest
xvfb-run .venv/bin/python scripts/wine.py FOLDER window       the window, into FOLDER/window.png

It needs Linux on x86-64, micromamba, and Debian's packages wine, wine64 and
binutils-mingw-w64-x86-64. All that it downloads and writes goes into FOLDER, and is used again.
"""

import argparse
import os
import subprocess
import sys
from pathlib import Path

from under_wine.commands import System, compare_commands
from under_wine.window import open_window
from under_wine.windows import Windows, adapt_dask, set_up

ROOT = Path(__file__).resolve().parents[1]
# With a space, and with letters that are in Windows' Western code page and letters that are not.
AWKWARD_FOLDER = "Déchets Łódź"
LEFT_OUT = (
    "--ignore=tests/gui",
    # It kills Dask's scheduler and waits to lose it. Wine keeps that dead process's sockets open.
    "--deselect=tests/core/studies/test_executors.py::test_a_cluster_from_its_start_to_its_loss",
)


def check_out(checkout: Path) -> None:
    """Make a folder hold the last commit. What was installed there stays."""
    subprocess.run(["git", "init", "--quiet", checkout], check=True)
    git = ["git", "-C", checkout]
    subprocess.run([*git, "fetch", "--quiet", "--tags", ROOT, "HEAD"], check=True)
    subprocess.run([*git, "checkout", "--quiet", "--force", "--detach", "FETCH_HEAD"], check=True)
    subprocess.run([*git, "--no-pager", "log", "-1", "--format=Commit %h: %s"], check=True)


def run_tests(windows: Windows, checkout: Path, *options: str) -> bool:
    """Run pytest as the README says to, which first installs whatever is missing."""
    return windows.run(windows.python, r"scripts\start.py", "--test", *options, cwd=checkout) == 0


def run_commands(windows: Windows, checkout: Path) -> bool:
    on_linux = System(
        [sys.executable, "-P", "-m", "wastehawk"],
        os.environ | {"PYTHONPATH": str(checkout.parent)},
        windows.folder / "linux",
    )
    on_windows = System(
        ["wine", str(checkout / ".venv" / "Scripts" / "wastehawk.exe")],
        windows.environment(),
        checkout.with_name("Plany śmieciarek"),
    )
    return compare_commands(checkout, on_linux, on_windows)


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("folder", type=Path)
    parser.add_argument("part", nargs="?", choices=["commands", "tests", "window"])
    parser.add_argument("options", nargs=argparse.REMAINDER)
    asked = parser.parse_args()

    windows = set_up(asked.folder.resolve(), ROOT / "pyproject.toml")
    checkout = windows.drive_c / AWKWARD_FOLDER / "wastehawk"
    check_out(checkout)
    if not run_tests(windows, checkout, "--version"):
        return 1
    adapt_dask(checkout / ".venv")
    if asked.part == "window":
        return 0 if open_window(windows, checkout) else 1
    outcomes = []
    if asked.part != "tests":
        outcomes.append(run_commands(windows, checkout))
    if asked.part != "commands":
        outcomes.append(run_tests(windows, checkout, *LEFT_OUT, *asked.options))
    return 0 if all(outcomes) else 1


if __name__ == "__main__":
    sys.exit(main())
