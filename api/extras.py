"""The packages that only a live day needs, which are installed when it is first used."""

import importlib
import os
import re
import subprocess
import sys
from importlib.metadata import PackageNotFoundError, requires, version
from importlib.util import find_spec

from ..core.errors import InputError
from ..core.text import tr

_MODULES = ("keyring", "paho", "starlette", "uvicorn")
_MARKER = 'extra == "live"'
_UNTRUSTED = "SSLCertVerificationError"
# The releases of pip from which it can use the system's certificates, and does so by itself.
_TRUSTSTORE_OPTIONAL = 22, 2
_TRUSTSTORE_USUAL = 24, 2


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
    complaints = _pip_install(*packages)
    if _UNTRUSTED in complaints and not is_installed() and _has_truststore_option():
        # Only as a last resort: with this option, pip fails on a server named by its IP address.
        _pip_install(*packages, "--use-feature=truststore")
    if not is_installed():
        raise InputError(f"{_missing()}\n{_cause(complaints)}")


def _pip_install(*arguments: str) -> str:
    """Run pip, and return its warnings and errors."""
    result = subprocess.run(
        [sys.executable, "-m", "pip", "install", "--quiet", "--no-input", *arguments],
        env=os.environ | {"PYTHONIOENCODING": "utf-8"},
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        check=False,
    )
    importlib.invalidate_caches()
    return result.stderr


def _has_truststore_option() -> bool:
    """Tell whether this pip uses the system's certificates only when it is told to."""
    try:
        release = tuple(map(int, re.findall(r"\d+", version("pip"))))
    except PackageNotFoundError:
        return False
    return _TRUSTSTORE_OPTIONAL <= release < _TRUSTSTORE_USUAL


def _cause(complaints: str) -> str:
    """Return why pip has failed. After a refused certificate, it ends on "no such package"."""
    if _UNTRUSTED in complaints:
        return tr(
            "The packages' server has a certificate that this computer does not trust. If your "
            "office's network inspects connections, ask IT to install its certificate."
        )
    return complaints.strip().rpartition("\n")[2]


def _missing() -> InputError:
    fault = tr(
        "A live day needs packages that are not installed. In Wastehawk's folder, run: {command}",
        command=f'"{sys.executable}" -m pip install --editable ".[live]"',
    )
    return InputError(fault)
