"""Install whatever is missing, then run Wastehawk. It needs nothing but Python.

python3 scripts/start.py [ARGUMENT...]      run `wastehawk ARGUMENT...`
python3 scripts/start.py --test [OPTION...] run the tests, passing OPTIONs to pytest
"""

from __future__ import annotations

import importlib.util
import os
import shutil
import subprocess
import sys
from pathlib import Path

from installer import pythons
from installer.environment import Environment

ROOT = Path(__file__).resolve().parents[1]
VENV = Environment(ROOT, ROOT / ".venv")
ON_ALL_CORES = ["--numprocesses=auto", "--maxprocesses=4", "--dist=loadfile"]
EXTRA_FOR = {"--test": "dev", "serve": "live", "demo": "live"}

# What Qt and its web engine link against, and fonts for Latin and Chinese text.
DEBIAN_PACKAGES = """
    libasound2 libbrotli1 libdbus-1-3 libegl1 libexpat1 libfontconfig1 libgbm1 libgl1 libglib2.0-0
    libgssapi-krb5-2 libnss3 libudev1 libx11-xcb1 libxcb-cursor0 libxcb-dri3-0 libxcb-glx0
    libxcb-icccm4 libxcb-keysyms1 libxcb-randr0 libxcb-shape0 libxcb-sync1 libxcb-xfixes0
    libxcomposite1 libxdamage1 libxfixes3 libxkbcommon-x11-0 libxkbfile1 libxrandr2 libxtst6
    fonts-dejavu-core fonts-wqy-microhei
"""


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def output_of(*command: str) -> str:
    return subprocess.run(command, capture_output=True, text=True, check=False).stdout


def succeeds(*command: object) -> bool:
    """Run a step of the installation. Standard output is kept for the program's own result."""
    return subprocess.run([str(word) for word in command], stdout=sys.stderr).returncode == 0


def missing_packages() -> list[str]:
    if not (shutil.which("dpkg-query") and shutil.which("apt-get")):
        return []
    wanted = DEBIAN_PACKAGES.split()
    if not importlib.util.find_spec("ensurepip"):
        wanted.append("python3-venv")
    listing = output_of("dpkg-query", "--show", "--showformat=${db:Status-Abbrev} ${Package}\n")
    installed = {line.split()[-1] for line in listing.splitlines() if line[1:2] == "i"}
    return [name for name in wanted if not {name, name + "t64"} & installed]


def current_names(packages: list[str]) -> list[str]:
    """Since Debian 13 and Ubuntu 24.04, some of the libraries have names that end in t64."""
    known = set(output_of("apt-cache", "pkgnames", "lib").split())
    return [name + "t64" if name + "t64" in known else name for name in packages]


def install_system_packages() -> bool:
    """Install what the system lacks, or print the line that does. Tell whether all is there."""
    missing = missing_packages()
    if not missing:
        return True
    is_root = os.geteuid() == 0
    if is_root or (shutil.which("sudo") and succeeds("sudo", "--non-interactive", "true")):
        say("Installing system libraries for Qt: " + " ".join(missing))
        apt = [*([] if is_root else ["sudo"]), "env", "DEBIAN_FRONTEND=noninteractive", "apt-get"]
        succeeds(*apt, "update", "-qq")
        if succeeds(*apt, "install", "-qq", "--no-install-recommends", *current_names(missing)):
            return True
    say("The window needs system libraries that could not be installed. Run this, then try again:")
    say("\n    sudo apt-get update && sudo apt-get install " + " ".join(current_names(missing)))
    return False


def install_project(extra: str) -> None:
    """Install into .venv, unless that was done since pyproject.toml last changed."""
    if VENV.has(extra):
        return
    fault = pythons.fault_of(pythons.running())
    if fault:
        sys.exit(f"{fault} Install Python {pythons.ADVISED}, and run this with it.")
    what = "Wastehawk with what a live day needs" if extra == "live" else "Wastehawk"
    say(f"Installing {what} into {VENV.folder}. This can take a few minutes, once.")
    if not VENV.install(extra, succeeds, "--quiet", "--prefer-binary"):
        sys.exit("The installation failed; the cause is above. Mend it and run this again.")


def main(arguments: list[str]) -> int:
    if sys.version_info < pythons.OLDEST:
        sys.exit("Wastehawk needs Python 3.11 or newer. Install it, and run this with it.")
    testing = arguments[:1] == ["--test"]
    opens_window = any(map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY"))) and not arguments
    if not install_system_packages() and (testing or opens_window):
        return 1
    install_project(EXTRA_FOR.get(arguments[0], "") if arguments else "")
    if testing:
        options = arguments[1:] or ON_ALL_CORES
        return subprocess.call([VENV.python, "-m", "pytest", *options], cwd=ROOT)
    return subprocess.call(VENV.command(*arguments))


if __name__ == "__main__":
    if not sys.stderr.isatty():  # as the commands do, since Windows' code page lacks most letters
        sys.stderr.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
