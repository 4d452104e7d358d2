"""Microsoft's C++ library, which numba needs on Windows and does not bring along.

Python's installer lacks it too, and so does a new Windows. Qt's package has a copy, and importing
this module loads that one file, without Qt. It is tried before the system's, which may be too old
for numba or for Qt: the first that a process loads serves both.
"""

import ctypes
import sys
from collections.abc import Callable
from importlib.util import find_spec
from pathlib import Path

from ..errors import InputError
from ..text import tr

_LIBRARY = "msvcp140.dll"
_QT_PACKAGE = "shiboken6"
_INSTALLER = "https://aka.ms/vs/17/release/vc_redist.x64.exe"


def load_runtime(load: Callable[[str], object]) -> None:
    """Give `load` each place where the library may be, until it succeeds."""
    qt = find_spec(_QT_PACKAGE)
    names = [_LIBRARY]
    if qt and qt.origin:
        names.insert(0, str(Path(qt.origin).with_name(_LIBRARY)))
    for name in names:
        try:
            load(name)
        except OSError:
            continue
        return
    fault = tr(
        "The route planner needs {file}, which this computer lacks. Install the Microsoft Visual "
        "C++ Redistributable from {address}, and start Wastehawk again.",
        file=_LIBRARY,
        address=_INSTALLER,
    )
    raise InputError(fault)


if sys.platform == "win32":
    load_runtime(ctypes.WinDLL)
