"""Which Pythons Wastehawk's libraries have wheels for.

The launchers run this file with each Python that they find, until one ends with status 0. So it
keeps to what an old Python can read.
"""

from __future__ import annotations

import platform
import sys
import sysconfig
from typing import NamedTuple

OLDEST = (3, 11)
# The last that numba has wheels for, at the versions in pyproject.toml.
NEWEST = (3, 15)
NEWEST_ON_INTEL_MAC = (3, 13)
ADVISED = "3.13"


class Python(NamedTuple):
    """What matters about an installed Python."""

    version: tuple[int, int]
    build: str  # such as win-amd64, win32 or macosx-11.0-universal2
    machine: str
    folder: str = ""
    is_standard: bool = True


def running() -> Python:
    is_free_threaded = sysconfig.get_config_var("Py_GIL_DISABLED")
    return Python(
        version=sys.version_info[:2],
        build=sysconfig.get_platform(),
        machine=platform.machine() if sys.platform == "darwin" else "",
        folder=sys.base_prefix,
        is_standard=sys.implementation.name == "cpython" and not is_free_threaded,
    )


def fault_of(python: Python) -> str | None:
    """Say why the libraries cannot be installed for this Python, or return None if they can."""
    name = f"Python {python.version[0]}.{python.version[1]}"
    if python.version < OLDEST:
        return f"{name} is too old for Wastehawk."
    if python.version > NEWEST:
        return f"{name} is too new for Wastehawk's libraries."
    is_intel_mac = python.build.startswith("macosx") and python.machine == "x86_64"
    if is_intel_mac and python.version > NEWEST_ON_INTEL_MAC:
        return f"{name} is too new for Wastehawk's libraries on an Intel Mac."
    if python.build == "win32":
        return f"{name} is the 32-bit kind, and Wastehawk needs the 64-bit one."
    if python.build == "win-arm64":
        return f"{name} is the ARM64 kind. Wastehawk needs the 64-bit (x64) one, also on ARM."
    if python.build.startswith("mingw") or not python.is_standard:
        return f"{name} is a special build, and Wastehawk needs the standard one."
    return None


def fault_for_launcher(python: Python) -> str | None:
    """Like `fault_of`, but refuse the Store's Python too: only it sees what it puts in AppData."""
    if "\\windowsapps\\" in python.folder.lower():
        return "The Microsoft Store's Python cannot install Wastehawk where a shortcut finds it."
    return fault_of(python)


if __name__ == "__main__":
    fault = fault_for_launcher(running())
    if fault:
        print(fault)
        sys.exit(1)
