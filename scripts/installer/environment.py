"""A virtual environment that holds the project, editable, and its libraries."""

from __future__ import annotations

import hashlib
import os
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

# The file that shows an extra to be installed. Each extra includes those before it.
STAMPS = {"": "installed", "live": "installed-live", "dev": "installed-for-tests"}


class Environment(NamedTuple):
    """The environment in `folder`, for the source in `project`."""

    project: Path
    folder: Path

    @property
    def python(self) -> Path:
        return self.folder / ("Scripts/python.exe" if os.name == "nt" else "bin/python")

    def command(self, *arguments: str) -> list[str]:
        """Return what runs `wastehawk ARGUMENT...`."""
        # -P: a folder called wastehawk in the working directory must not shadow the installed one.
        return [str(self.python), "-P", "-m", "wastehawk", *arguments]

    def has_had(self, extra: str) -> bool:
        """Tell whether an installation with `extra` has ever been finished here."""
        return (self.folder / STAMPS[extra]).exists()

    def has(self, extra: str) -> bool:
        """Tell whether it runs, and `extra` was installed since pyproject.toml last changed."""
        stamp = self.folder / STAMPS[extra]
        return self.has_had(extra) and stamp.read_text() == self._digest() and self._runs()

    def install(self, extra: str, succeeds: Callable[..., bool], *pip_options: str) -> bool:
        """Install with `extra`, running each command by `succeeds`. Tell whether all went well."""
        create = [sys.executable, "-m", "venv", self.folder]
        if not self._runs():
            is_created = succeeds(*create, "--clear")
        else:
            has_pip = self.python.with_name("pip" + self.python.suffix).exists()
            is_created = has_pip or succeeds(*create)
        target = f"{self.project}[{extra}]" if extra else self.project
        pip = [self.python, "-m", "pip", "install", *pip_options]
        if not (is_created and succeeds(*pip, "--editable", target)):
            return False
        for included, name in STAMPS.items():
            (self.folder / name).write_text(self._digest())
            if included == extra:
                break
        return True

    def _runs(self) -> bool:
        """Tell whether its Python starts, which needs the Python that it was made with."""
        try:
            done = subprocess.run([self.python, "-S", "-c", ""], capture_output=True)
        except OSError:
            return False
        return done.returncode == 0

    def _digest(self) -> str:
        settings = (self.project / "pyproject.toml").read_bytes()
        return hashlib.sha256(settings + bytes(self.project)).hexdigest()
