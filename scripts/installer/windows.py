"""The shortcuts on Windows: on the desktop and in the Start menu, made by the shell's own COM."""

import ctypes
from pathlib import Path
from uuid import UUID

from .home import WINDOWS_LAUNCHER, Home

ICON = "wastehawk.ico"
_DESKTOP = 0x10  # CSIDL_DESKTOPDIRECTORY
_START_MENU = 0x02  # CSIDL_PROGRAMS
_CREATE_FOLDER = 0x8000
_MAX_PATH = 260
_IN_THIS_PROCESS = 1
_SHELL_LINK = UUID("00021401-0000-0000-c000-000000000046").bytes_le
_I_SHELL_LINK = UUID("000214f9-0000-0000-c000-000000000046").bytes_le
_I_PERSIST_FILE = UUID("0000010b-0000-0000-c000-000000000046").bytes_le
# Where each method stands in the table of its interface, and what it takes.
_METHODS = {
    "QueryInterface": (0, [ctypes.c_char_p, ctypes.c_void_p]),
    "Release": (2, []),
    "Save": (6, [ctypes.c_wchar_p, ctypes.c_int]),
    "SetWorkingDirectory": (9, [ctypes.c_wchar_p]),
    "SetIconLocation": (17, [ctypes.c_wchar_p, ctypes.c_int]),
    "SetPath": (20, [ctypes.c_wchar_p]),
}


def shortcut_paths() -> list[Path]:
    """Ask Windows where the shortcuts go: OneDrive or an administrator may have moved a folder."""
    paths = []
    for folder in (_START_MENU, _DESKTOP):
        found = ctypes.create_unicode_buffer(_MAX_PATH)
        ctypes.oledll.shell32.SHGetFolderPathW(None, folder | _CREATE_FOLDER, None, 0, found)
        paths.append(Path(found.value, "Wastehawk.lnk"))
    return paths


def make_shortcut(path: Path, home: Home) -> None:
    """Make a shortcut to the installed launcher, which can say what to do if Python is gone."""
    com = ctypes.oledll.ole32
    link = ctypes.c_void_p()
    file = ctypes.c_void_p()
    com.CoInitialize(None)
    com.CoCreateInstance(_SHELL_LINK, None, _IN_THIS_PROCESS, _I_SHELL_LINK, ctypes.byref(link))
    _call(link, "SetPath", str(home.program / WINDOWS_LAUNCHER))
    _call(link, "SetWorkingDirectory", str(Path.home()))
    if (home.folder / ICON).exists():
        _call(link, "SetIconLocation", str(home.folder / ICON), 0)
    _call(link, "QueryInterface", _I_PERSIST_FILE, ctypes.byref(file))
    _call(file, "Save", str(path), True)
    _call(file, "Release")
    _call(link, "Release")


def _call(interface: ctypes.c_void_p, method: str, *arguments: object) -> None:
    """Call a method of a COM object. A failure raises `OSError`."""
    table = ctypes.cast(interface, ctypes.POINTER(ctypes.POINTER(ctypes.c_void_p))).contents
    slot, types = _METHODS[method]
    function = ctypes.WINFUNCTYPE(ctypes.HRESULT, ctypes.c_void_p, *types)(table[slot])
    function(interface, *arguments)
