"""The folder that a launcher installs into: a copy of the program, its libraries and the logs.

The unpacked folder is only read. So it may be read-only, synchronized or too deep for the
libraries' long file names, and it may be moved or deleted afterwards.
"""

import os
import shutil
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from .environment import Environment

EXTRA = "live"
WINDOWS_LAUNCHER = "Start on Windows.cmd"
MACOS_LAUNCHER = "Start on macOS.command"
_TOP_FILES = ["pyproject.toml", "setup.py", "README.md", "LICENSE", "py.typed", "__init__.py"]
_ENTRY_POINTS = ["__main__.py", "scripts/launch.py", WINDOWS_LAUNCHER, MACOS_LAUNCHER]
# A planner has no compiler, and cannot answer pip.
_PIP_OPTIONS = ["--only-binary=:all:", "--no-input", "--disable-pip-version-check"]


class InstallError(Exception):
    """The installation cannot go on. The message gives the cause and the remedy."""


@dataclass(frozen=True)
class Home:
    """One user's installation."""

    folder: Path

    @property
    def program(self) -> Path:
        return self.folder / "app"

    @property
    def environment(self) -> Environment:
        return Environment(self.program, self.folder / "venv")

    @property
    def install_log(self) -> Path:
        return self.folder / "install.log"

    @property
    def window_log(self) -> Path:
        return self.folder / "window.log"

    @property
    def _unfinished(self) -> Path:
        """A file that stays only if the libraries' installation was cut off."""
        return self.folder / "unfinished"

    def is_ready(self) -> bool:
        return not self._unfinished.exists() and self.environment.has(EXTRA)

    @contextmanager
    def locked(self) -> Iterator[None]:
        """Keep a second launcher out. The system lifts the lock however this one ends."""
        self.folder.mkdir(parents=True, exist_ok=True)
        with (self.folder / "lock").open("ab") as file:
            try:
                _lock(file.fileno())
            except (BlockingIOError, PermissionError):
                fault = "Wastehawk is being installed in another window. Wait for that to finish."
                raise InstallError(fault) from None
            yield

    @contextmanager
    def updated_from(self, source: Path) -> Iterator[None]:
        """Copy the program from `source`. If the block fails, put the earlier one back."""
        files = _program_in(source)
        if self._holds(files):
            yield
            return
        draft = self.folder / "app-new"
        earlier = self.folder / "app-old"
        _remove(draft)
        _remove(earlier)
        # Only the contents are copied, and so no mark of being read-only or downloaded.
        for name, contents in files.items():
            (draft / name).parent.mkdir(parents=True, exist_ok=True)
            (draft / name).write_bytes(contents)
        (draft / MACOS_LAUNCHER).chmod(0o755)
        if self.program.exists():
            self.program.rename(earlier)
        try:
            draft.rename(self.program)
            yield
        except BaseException:
            if earlier.exists():
                _remove(self.program)
                earlier.rename(self.program)
            raise
        shutil.rmtree(earlier, ignore_errors=True)

    def install_libraries(self, succeeds: Callable[..., bool]) -> bool:
        """Install what the copied program needs, and tell whether that went well."""
        # Start afresh after an attempt that was cut off, or a first one that failed. pip would take
        # a half-written library for a whole one, and the remedy may have been another Python.
        if self._unfinished.exists() or not self.environment.has_had(EXTRA):
            _remove(self.environment.folder)
        self._unfinished.touch()
        is_installed = self.environment.install(EXTRA, succeeds, *_PIP_OPTIONS)
        self._unfinished.unlink()
        return is_installed

    def _holds(self, files: dict[Path, bytes]) -> bool:
        """Tell whether the installed program is exactly these files."""
        try:
            return _program_in(self.program) == files
        except InstallError:
            return False


def users_home() -> Home:
    if os.name == "nt":
        return Home(Path(os.environ["LOCALAPPDATA"], "Programs", "Wastehawk").resolve())
    # macOS ignores case, so the folder above Program also holds the user's journals.
    return Home((Path.home() / "Library/Application Support/Wastehawk/Program").resolve())


def _program_in(source: Path) -> dict[Path, bytes]:
    """Read what is needed to run and to repair the program: no tests, and no planner's files."""
    paths = [source / name for name in _TOP_FILES + _ENTRY_POINTS]
    for package in [*source.glob("*/__init__.py"), source / "scripts/installer/__init__.py"]:
        paths += [path for path in package.parent.rglob("*") if path.is_file()]
    names = [path.relative_to(source) for path in paths]
    try:
        return {name: (source / name).read_bytes() for name in names if not _is_litter(name)}
    except OSError as error:
        remedy = "Unpack the whole zip file again, and start the launcher in the new folder."
        fault = f"{error.filename} cannot be read ({error.strerror})."
        raise InstallError(f"{fault} {remedy}") from None


def _is_litter(name: Path) -> bool:
    return any(part.startswith(".") or part == "__pycache__" for part in name.parts)


def _remove(folder: Path) -> None:
    if folder.exists():
        shutil.rmtree(folder)


def _lock(descriptor: int) -> None:
    if sys.platform == "win32":
        import msvcrt

        msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)
    else:
        import fcntl

        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
