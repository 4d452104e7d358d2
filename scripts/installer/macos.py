"""The shortcut on macOS: a small application in the user's own Applications folder."""

import plistlib
import shlex
from pathlib import Path

from .home import MACOS_LAUNCHER, Home

ICON = "wastehawk.icns"
IF_READY = "--if-ready"
_GONE = "Wastehawk is no longer installed. Unpack its zip file, and open Start on macOS."
_PROPERTIES = {
    "CFBundleName": "Wastehawk",
    "CFBundleIdentifier": "wastehawk.launcher",
    "CFBundleExecutable": "Wastehawk",
    "CFBundleIconFile": ICON,
    "CFBundlePackageType": "APPL",
    "LSUIElement": True,  # only the window belongs in the Dock
    # A script names no processor, and would be run as Intel code on Apple silicon.
    "LSArchitecturePriority": ["arm64", "x86_64"],
    "LSRequiresNativeExecution": True,
}


def shortcut_paths() -> list[Path]:
    return [Path.home() / "Applications" / "Wastehawk.app"]


def make_shortcut(path: Path, home: Home) -> None:
    """Make an application that opens the window, or the launcher in Terminal if a repair is due."""
    launch = home.program / "scripts" / "launch.py"
    attempts = [
        [str(home.environment.python), "-E", str(launch), IF_READY],
        ["open", "-a", "Terminal", str(home.program / MACOS_LAUNCHER)],
        ["osascript", "-e", f'display alert "{_GONE}"'],
    ]
    contents = path / "Contents"
    for folder in ("MacOS", "Resources"):
        (contents / folder).mkdir(parents=True, exist_ok=True)
    (contents / "Info.plist").write_bytes(plistlib.dumps(_PROPERTIES))
    script = contents / "MacOS" / "Wastehawk"
    lines = " ||\n".join(map(shlex.join, attempts))
    script.write_text(f"#!/bin/sh\n{lines}\n", encoding="utf-8")
    script.chmod(0o755)
    if (home.folder / ICON).exists():
        (contents / "Resources" / ICON).write_bytes((home.folder / ICON).read_bytes())
