"""What `Start on Windows.cmd` and `Start on macOS.command` run, once they have found a Python.

From an unpacked folder, it installs or updates the user's own copy (`installer/home.py`) and leaves
shortcuts. From that copy, as a shortcut runs it, it repairs what is missing. Then it opens the
window.
"""

import os
import sys
import time
import traceback
from pathlib import Path

from installer import macos, windows
from installer.home import Home, InstallError, users_home
from installer.progress import Progress
from installer.window import WATCH, open_window, watch

ROOT = Path(__file__).resolve().parents[1]
SYSTEM = windows if os.name == "nt" else macos
# Other programs, such as a GIS, set these for a Python of their own.
FOREIGN_VARIABLES = ["PYTHONHOME", "PYTHONPATH"]


def install(source: Path, home: Home, progress: Progress) -> None:
    progress.note(f"{time.ctime()}: from {source}, with {sys.executable}, {sys.version}")
    progress.say(f"Setting Wastehawk up in {home.folder}")
    with home.updated_from(source):
        if not home.is_ready():
            progress.say("Installing its libraries. This needs the internet, and several minutes.")
            if not home.install_libraries(progress.succeeds):
                raise InstallError(progress.cause())
    # The first loading is slow while a virus scanner reads along, and here the wait can be seen.
    # If it fails, so does the window, and `watch` shows why.
    progress.say("Loading Wastehawk.")
    progress.succeeds(home.environment.python, "-P", "-c", "import wastehawk.gui.app")


def leave_shortcuts(home: Home, progress: Progress) -> bool:
    """Make the shortcuts, and tell whether all could be made. One without an icon will do."""
    draw = home.program / "scripts" / "installer" / "icon.py"
    svg = home.program / "resources" / "icons" / "wastehawk.svg"
    progress.succeeds(home.environment.python, "-P", draw, svg, home.folder / SYSTEM.ICON)
    are_made = True
    for path in SYSTEM.shortcut_paths():
        try:
            SYSTEM.make_shortcut(path, home)
            progress.say(f"From now on, you can start Wastehawk with {path}")
        except OSError as error:
            progress.say(f"The shortcut {path} could not be made ({error.strerror}).")
            progress.say("You can start Wastehawk with this launcher instead.")
            are_made = False
    return are_made


def set_up_and_open(source: Path, home: Home) -> bool:
    """Install, and open the window. Return False if there is a failure for the planner to read."""
    with home.locked(), home.install_log.open("w", encoding="utf-8") as log:
        progress = Progress(log)
        try:
            install(source, home, progress)
            has_shortcuts = source == home.program or leave_shortcuts(home, progress)
            progress.say("Opening the window. You can close this one.\n")
            open_window(home)
        except Exception as error:
            progress.note(traceback.format_exc())
            progress.say(f"\n{failure(error)}\n\nThe log is {home.install_log}\n")
            return False
    return has_shortcuts


def failure(error: Exception) -> str:
    cause = str(error) if isinstance(error, InstallError) else repr(error)
    if isinstance(error, OSError):
        remedy = "Close Wastehawk if it is open, and check that the disk has 3 GB of room."
        cause = f"{error}\n{remedy}"
    return f"Wastehawk could not be set up.\n\n{cause}\n\nWhen that is mended, start this again."


def main(arguments: list[str], source: Path = ROOT) -> int:
    for name in FOREIGN_VARIABLES:
        os.environ.pop(name, None)
    home = users_home()
    if arguments == [WATCH]:
        return watch(home)
    if source == home.program and home.is_ready():
        open_window(home)
        return 0
    if arguments == [macos.IF_READY]:
        return 1
    try:
        return 0 if set_up_and_open(source, home) else 1
    except (InstallError, OSError) as error:  # before there is a log
        print(failure(error))
        return 1


if __name__ == "__main__":
    sys.stdout.reconfigure(errors="replace")
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
