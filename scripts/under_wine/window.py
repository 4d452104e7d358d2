"""Opening the window under wine 8, which lacks much of what Qt and its Chromium ask of Windows.

Each gap is closed in wine's prefix, or in the copy of Qt that is installed there. So a window that
opens here shows that Wastehawk's own code runs on Windows. It says nothing of Direct3D, of
Chromium's sandbox or of Windows' fonts. Nor does it show a clean exit: Chromium crashes here as
the program ends, even in one that is only a bare web view.

Nothing else may be running in the prefix, or wine keeps to that program's display.
"""

from pathlib import Path

from .windows import Windows, link_library, windows_path

FONTS = "Segoe UI", "Arial", "Tahoma", "Times New Roman", "Courier New", "MS Shell Dlg 2", "Sans"
STAND_IN_FONT = "DejaVu Sans"
COLOUR_FUNCTIONS = (
    "OpenColorProfileW",
    "CloseColorProfile",
    "GetColorProfileFromHandle",
    "WcsCreateIccProfile",
)
RETURN_ZERO = ".globl zero\nzero: xor %eax, %eax\nret\n"
RENAMED_CALLS = {
    # Wine has it, but without the placeholders that V8 needs. Not finding it, V8 does without.
    b"VirtualAlloc2": b"VirtualAllocX",
    # Wine lacks it. The other function fails on the same arguments, which Chromium allows for.
    b"GetProcessInformation": b"GetProcessVersion",
}
VARIABLES = {
    "QTWEBENGINE_CHROMIUM_FLAGS": "--no-sandbox --disable-gpu",
    # Wine cannot compile Qt's shaders for Direct3D.
    "QSG_RHI_BACKEND": "opengl",
    "QT_WIDGETS_RHI_BACKEND": "opengl",
}


def open_window(windows: Windows, checkout: Path) -> bool:
    """Play the paper's day in the window, and tell whether it got as far as a picture of it."""
    venv = checkout / ".venv"
    replace_fonts(windows)
    # Qt asks for each screen's colour profile. Wine aborts that call, and Qt then has no screen.
    exports = dict.fromkeys(COLOUR_FUNCTIONS, "zero")
    link_library(windows.system32 / "mscms.dll", exports, RETURN_ZERO)
    rename_calls(venv / "Lib" / "site-packages" / "PySide6" / "Qt6WebEngineCore.dll")
    player = windows_path(Path(__file__).with_name("play_day.py"))
    picture = windows.folder / "window.png"
    picture.unlink(missing_ok=True)
    command = venv / "Scripts" / "python.exe", "-Pu", player, windows_path(picture)
    helpers = windows_path(checkout / "scripts" / "pictures")
    status = windows.run(*command, cwd=checkout, PYTHONPATH=helpers, **VARIABLES)
    outcome = f"saved {picture}" if picture.exists() else "saved no picture"
    print(f"The window has {outcome}, and ended with status {status}.")
    return picture.exists()


def replace_fonts(windows: Windows) -> None:
    """Without Windows' usual fonts, Chromium looks for one until its stack overflows."""
    key = r"HKCU\Software\Wine\Fonts\Replacements"
    for font in FONTS:
        windows.run("reg", "add", key, "/v", font, "/d", STAND_IN_FONT, "/f", cwd=windows.folder)


def rename_calls(library: Path) -> None:
    content = library.read_bytes()
    for old, new in RENAMED_CALLS.items():
        content = content.replace(old + b"\0", new.ljust(len(old) + 1, b"\0"))
    library.write_bytes(content)
