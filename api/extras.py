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
_PIP_WITH_SYSTEM_CERTIFICATES = 24, 2
"""An earlier pip trusts only a list of its own, unless it is told otherwise."""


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
    result = subprocess.run(
        [*command, *_certificate_flags()],
        env=os.environ | {"PYTHONIOENCODING": "utf-8"},
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        check=False,
    )
    importlib.invalidate_caches()
    if not is_installed():
        raise InputError(f"{_missing()}\n{_cause(result.stderr)}")


def _certificate_flags() -> list[str]:
    try:
        release = tuple(map(int, re.findall(r"\d+", version("pip"))))
    except PackageNotFoundError:
        return []
    return ["--use-feature=truststore"] if release < _PIP_WITH_SYSTEM_CERTIFICATES else []


def _cause(complaints: str) -> str:
    """Return why pip has failed. After a refused certificate, it ends on "no such package"."""
    if "SSLCertVerificationError" in complaints:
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
