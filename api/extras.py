"""The packages that only a live day needs, which are installed when it is first used."""

import importlib
import subprocess
import sys
from importlib.metadata import PackageNotFoundError, requires
from importlib.util import find_spec

from ..core.errors import InputError
from ..core.text import tr

_MODULES = ("keyring", "paho", "starlette", "uvicorn")
_MARKER = 'extra == "live"'


def is_installed() -> bool:
    """Tell whether the extra `live` is there."""
    return all(map(find_spec, _MODULES))


def require_extra() -> None:
    if not is_installed():
        raise _missing()


def install_extra() -> None:
    """Fetch the extra's packages with pip, into the Python that is running."""
    try:
        listed = [line.partition(";") for line in requires("wastehawk") or ()]
    except PackageNotFoundError:
        raise _missing() from None
    packages = [package.strip() for package, _, marker in listed if marker.strip() == _MARKER]
    command = [sys.executable, "-m", "pip", "install", "--quiet", "--no-input", *packages]
    result = subprocess.run(command, capture_output=True, text=True, errors="replace", check=False)
    importlib.invalidate_caches()
    if not is_installed():
        cause = result.stderr.strip().rpartition("\n")[2]
        raise InputError(f"{_missing()}\n{cause}")


def _missing() -> InputError:
    fault = tr(
        "A live day needs packages that are not installed. In Wastehawk's folder, run: {command}",
        command=f'"{sys.executable}" -m pip install --editable ".[live]"',
    )
    return InputError(fault)
