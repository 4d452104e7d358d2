"""A Windows Python under wine, set up in one folder, and the way to run a program there.

Python and ICU come from conda-forge, the wheels from PyPI, and wine from the system. What wine 8
lacks of Windows 10 is made up for here, never in the product.
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
import tomllib
from dataclasses import dataclass
from pathlib import Path

PYTHON_VERSION = "3.12"
LINKER = "x86_64-w64-mingw32-ld"
ASSEMBLER = "x86_64-w64-mingw32-as"
OBJDUMP = "x86_64-w64-mingw32-objdump"
NEEDED_PROGRAMS = ("wine", "micromamba", "git", LINKER, ASSEMBLER, OBJDUMP)
# Pip reads the markers of dependencies for the system that it runs on, so it would miss these.
WINDOWS_ONLY_WHEELS = ("colorama", "pywin32-ctypes")
EXTRAS = ("cluster", "live", "dev")
# Microsoft's runtimes and our stand-ins before wine's own libraries. No offer to install Mono or
# Gecko, no crash dialog, and no entries in the host's menus.
DLL_OVERRIDES = (
    "ucrtbase,msvcp140,msvcp140_1,msvcp140_2,vcruntime140,vcruntime140_1,mscms=n,b;"
    "mscoree,mshtml,winedbg.exe,winemenubuilder.exe=d"
)
LINGER_S = 600
"""How long wine's services outlast the last program, such as while Linux has its turn."""


def windows_path(path: Path) -> str:
    """Name a file of the host as a Windows program does: wine shows the root as drive Z."""
    return "Z:" + str(path).replace("/", "\\")


@dataclass(frozen=True)
class Windows:
    """The folder that holds wine's prefix, Python and the wheels."""

    folder: Path

    @property
    def prefix(self) -> Path:
        return self.folder / "prefix"

    @property
    def drive_c(self) -> Path:
        return self.prefix / "drive_c"

    @property
    def system32(self) -> Path:
        return self.drive_c / "windows" / "system32"

    @property
    def python(self) -> Path:
        return self.folder / "python" / "python.exe"

    @property
    def wheels(self) -> Path:
        return self.folder / "wheels"

    def environment(self) -> dict[str, str]:
        """The host's variables, without those that would steer Python or pip."""
        kept = {
            name: value
            for name, value in os.environ.items()
            if not name.startswith(("PYTHON", "PIP_", "VIRTUAL_ENV"))
        }
        libraries = (self.python.parent, self.python.parent / "Library" / "bin")
        return kept | {
            "LC_ALL": "C.UTF-8",
            "WINEPREFIX": str(self.prefix),
            "WINEDEBUG": "-all",
            "WINEDLLOVERRIDES": DLL_OVERRIDES,
            "WINEPATH": ";".join(map(windows_path, libraries)),
            "PIP_NO_INDEX": "1",
            "PIP_FIND_LINKS": self.wheels.as_uri().replace("file://", "file:///Z:"),
            "PIP_DISABLE_PIP_VERSION_CHECK": "1",
        }

    def run(self, *command: object, cwd: Path, **variables: str) -> int:
        """Run a program, show its output as it comes, and return its exit status."""
        with subprocess.Popen(
            ["wine", *map(str, command)],
            cwd=cwd,
            env=self.environment() | variables,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,  # under wine, Python may not start if this is a file
            stderr=subprocess.STDOUT,
        ) as process:
            while chunk := process.stdout.read1():
                sys.stdout.buffer.write(chunk)
                sys.stdout.buffer.flush()
        return process.returncode


def set_up(folder: Path, pyproject: Path) -> Windows:
    """Make whatever the folder still lacks."""
    missing = [name for name in NEEDED_PROGRAMS if not shutil.which(name)]
    if missing:
        sys.exit(
            f"These programs are missing: {', '.join(missing)}. Install micromamba, and Debian's "
            "packages git, wine, wine64 and binutils-mingw-w64-x86-64."
        )
    windows = Windows(folder)
    claim_folder(windows)
    fetch_from_conda_forge(windows.python.parent, f"python={PYTHON_VERSION}")
    fetch_from_conda_forge(folder / "icu", "icu")
    download_wheels(windows.wheels, pyproject)
    boot(windows)
    adapt_python(windows.python.parent)
    add_system_libraries(windows.system32, folder / "icu")
    return windows


def claim_folder(windows: Windows) -> None:
    """Refuse a folder with somebody's own files, since folders inside it are deleted and remade."""
    mark = windows.folder / "made-by-wastehawk"
    if not mark.exists() and any(windows.folder.glob("*")):
        sys.exit(f"{windows.folder} holds other files. Name a new or empty folder.")
    windows.prefix.mkdir(parents=True, exist_ok=True)
    mark.touch()


def fetch_from_conda_forge(target: Path, package: str) -> None:
    if any(target.glob("conda-meta/*.json")):
        return
    options = ["--quiet", "--yes", "--platform=win-64", "--override-channels", "-c", "conda-forge"]
    subprocess.run(
        ["micromamba", "create", *options, "--prefix", target, package],
        env=os.environ | {"CONDA_OVERRIDE_WIN": "10"},
        check=True,
    )


def download_wheels(target: Path, pyproject: Path) -> None:
    """Download the Windows wheels of all that the product and its tests depend on."""
    settings = tomllib.loads(pyproject.read_text(encoding="utf-8"))
    project = settings["project"]
    wanted = [*project["dependencies"], *settings["build-system"]["requires"], *WINDOWS_ONLY_WHEELS]
    for extra in EXTRAS:
        wanted += project["optional-dependencies"][extra]
    wanted = [name for name in wanted if not name.startswith(project["name"])]
    platform = ["--platform=win_amd64", f"--python-version={PYTHON_VERSION}", "--only-binary=:all:"]
    subprocess.run(
        [sys.executable, "-m", "pip", "download", "-qq", *platform, "--dest", target, *wanted],
        check=True,
    )


def boot(windows: Windows) -> None:
    """Start wine's services. Started by a later program, they would hold its pipes open."""
    quietly = {"env": windows.environment(), "stdout": subprocess.DEVNULL}
    quietly |= {"stdin": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    # This one fails if the server is running already.
    subprocess.run(["wineserver", f"--persistent={LINGER_S}"], **quietly, check=False)
    subprocess.run(["wine", "winecfg", "-v", "win10"], **quietly, check=True)


def adapt_python(home: Path) -> None:
    """Keep Python from the two calls that wine 8 lacks. It has a fallback for each."""
    (home / "DLLs" / "_wmi.pyd").unlink(missing_ok=True)
    turn_off(home / "Lib" / "shutil.py", 'hasattr(_winapi, "CopyFile2")')
    # Micromamba lays pip out as on Linux, in a `lib` that Windows cannot tell from `Lib`.
    shutil.rmtree(home / "lib", ignore_errors=True)


def adapt_dask(venv: Path) -> None:
    """Keep Dask from waiting for Windows' coarse clock to stand still, which wine's never does."""
    module = venv / "Lib" / "site-packages" / "distributed" / "metrics.py"
    turn_off(module, "WINDOWS and sys.version_info < (3, 13)")


def turn_off(module: Path, condition: str) -> None:
    module.write_bytes(module.read_bytes().replace(f"if {condition}:".encode(), b"if False:"))


def add_system_libraries(system32: Path, icu: Path) -> None:
    """Add the source of random numbers that Rust's wheels call, and the ICU that Qt calls."""
    link_library(system32 / "bcryptprimitives.dll", {"ProcessPrng": "advapi32.SystemFunction036"})
    binaries = icu / "Library" / "bin"
    (common,) = binaries.glob("icuuc[0-9]*.dll")
    version = common.stem.removeprefix("icuuc")
    for library in (common, binaries / f"icudt{version}.dll"):
        if not (system32 / library.name).exists():
            shutil.copy(library, system32)
    # Windows has ICU's functions under plain names. Everybody else's end in the version.
    listing = subprocess.check_output([OBJDUMP, "--private-headers", common], text=True)
    names = re.findall(rf"\] ((?:ucnv|UCNV|u)_\w+)_{version}$", listing, re.MULTILINE)
    forwards = {name: f"{common.stem}.{name}_{version}" for name in names}
    link_library(system32 / "icuuc.dll", forwards)


def link_library(library: Path, exports: dict[str, str], assembly: str = "") -> None:
    """Make a DLL. Each export stands for a label in `assembly`, or for another DLL's function."""
    lines = [f"LIBRARY {library.name}", "EXPORTS"]
    lines += [f"{name} = {target}" for name, target in exports.items()]
    with tempfile.TemporaryDirectory() as scratch:
        definition = Path(scratch, "exports.def")
        definition.write_text("\n".join(lines) + "\n", encoding="ascii")
        code = Path(scratch, "code.o")
        subprocess.run([ASSEMBLER, "-o", code], input=assembly, text=True, check=True)
        library.unlink(missing_ok=True)  # a running program may have it mapped
        subprocess.run([LINKER, "--shared", "-e0", "-o", library, code, definition], check=True)
