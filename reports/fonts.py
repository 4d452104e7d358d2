"""Fonts for any script: Chinese prints on every machine, the rest where a font is installed."""

import threading
import unicodedata
from collections.abc import Collection
from contextlib import suppress
from functools import cache
from importlib.resources import files
from pathlib import Path
from typing import TYPE_CHECKING

from ..core.text import tr

if TYPE_CHECKING:
    from matplotlib.ft2font import FT2Font
    from typst import Fonts

MISSING = "□"
"""Printed for a letter that no font has."""

_LATIN, _CJK = "DejaVu Sans", "Noto Sans CJK JP"
"""These come with the program. The first has Greek, Cyrillic, Arabic and Hebrew too."""
# The usual fonts of Linux, Windows and macOS.
_CHINESE = (
    "Noto Sans CJK SC",
    "Source Han Sans SC",
    "Microsoft YaHei",
    "PingFang SC",
    "Hiragino Sans GB",
)
_PREFERRED = "Noto Sans", "Segoe UI", "Nirmala UI", "Leelawadee UI", "Kohinoor", "Geeza", "Thonburi"
_NO_LETTERS = "Last Resort", ".LastResort"  # these have a box for everything
_MEASURING = threading.Lock()  # a font holds one loaded letter at a time


def bundled_cjk_font() -> Path:
    """Return Noto Sans CJK as installed with the program. It has every Simplified character."""
    return Path(str(files("noto_cjk_sans_jp_regular") / "NotoSansCJKjp-Regular.otf"))


@cache
def installed_fonts() -> "Fonts":
    """Return the machine's fonts and the program's own."""
    from typst import Fonts

    folders = [file.parent for file in _own_files()]
    return Fonts(include_embedded_fonts=False, font_paths=folders)


def printed_families(letters: Collection[str]) -> list[str | dict[str, str]]:
    """Return the families for Typst, which takes each letter from the first that has it.

    A font that Urdu needs is given all Arabic letters, so that joined letters match.
    """
    further = {letter: font[0] for letter in sorted(letters) if (font := _further_font(letter))}
    joining = [name for c, name in further.items() if unicodedata.bidirectional(c) == "AL"]
    first = [{"name": name, "covers": r"\p{Arabic}"} for name in joining[:1]]
    return [*first, _LATIN, *_chinese_family(), _CJK, *dict.fromkeys(further.values())]


def families_for(text: str) -> tuple[str, ...]:
    """Return the families for a chart's text. Further ones come first, so joined letters match."""
    further = [_register(*font) for font in map(_further_font, text) if font]
    return *dict.fromkeys(further), *_chart_families()


def unprintable(text: str) -> set[str]:
    """Return the letters that no font on this machine has."""
    return {c for c in set(text) if not _always_prints(c) and not _further_font(c)}


@cache
def width_em(letter: str) -> float:
    """Return about how wide a letter is."""
    from matplotlib.ft2font import LoadFlags

    if unicodedata.category(letter) in ("Mn", "Cf"):
        return 0.0
    latin = _own_fonts()[0]
    if not latin.get_char_index(ord(letter)):
        return 1.0 if unicodedata.east_asian_width(letter) in "WF" else 0.7
    with _MEASURING:
        return latin.load_char(ord(letter), LoadFlags.NO_SCALE).horiAdvance / latin.units_per_EM


def fonts_to_install(letters: Collection[str]) -> list[str]:
    """Return one message about letters that could not be printed, or none."""
    if not letters:
        return []
    fonts = ", ".join(sorted(set(map(_font_with, letters))))
    message = tr(
        "Some letters are printed as {box}, as no font on this machine has them. "
        "Install {fonts}, then start Wastehawk again and repeat the export.",
        box=MISSING,
        fonts=fonts,
    )
    return [message]


def _font_with(letter: str) -> str:
    script = unicodedata.name(letter, "CJK").split()[0]
    if script == "CJK":
        return "BabelStone Han"  # the rarest characters are beyond Noto Sans CJK
    if unicodedata.category(letter)[0] in "LMN":
        return f"Noto Sans {script.title()}"
    return "Noto Emoji" if ord(letter) >= 0x1F000 else "Noto Sans Symbols"


def _own_files() -> tuple[Path, Path]:
    from matplotlib import get_data_path

    return Path(get_data_path(), "fonts", "ttf", "DejaVuSans.ttf"), bundled_cjk_font()


@cache
def _own_fonts() -> list["FT2Font"]:
    from matplotlib.ft2font import FT2Font

    return [FT2Font(str(file)) for file in _own_files()]


@cache
def _chinese_family() -> list[str]:
    """Return the system's font for Chinese, if it has one."""
    installed = installed_fonts().families()
    return [name for name in _CHINESE if name in installed][:1]


@cache
def _chart_families() -> tuple[str, ...]:
    from matplotlib.font_manager import fontManager

    known = {font.name for font in fontManager.ttflist if Path(font.fname).exists()}
    chinese = [name for name in _chinese_family() if name in known]
    return _LATIN, *chinese, _register(_CJK, str(bundled_cjk_font()))


@cache
def _always_prints(letter: str) -> bool:
    is_unseen = unicodedata.category(letter) in ("Cc", "Cf")
    return is_unseen or any(font.get_char_index(ord(letter)) for font in _own_fonts())


@cache
def _further_font(letter: str) -> tuple[str, str] | None:
    """Return the family and the file for a letter that the program's own fonts lack, if any."""
    if _always_prints(letter):
        return None
    return next(((name, file) for name, file, has in _system_fonts() if ord(letter) in has), None)


@cache
def _system_fonts() -> list[tuple[str, str, Collection[int]]]:
    """Return the upright fonts and their letters, best first."""
    from matplotlib.ft2font import FT2Font

    found: list[tuple[str, str, Collection[int]]] = []
    for font in installed_fonts().fonts():
        is_plain = font.style == "normal" and 400 <= font.weight <= 500
        if font.path and is_plain and not font.family.startswith(_NO_LETTERS):
            with suppress(OSError, RuntimeError):
                face = FT2Font(font.path, face_index=font.index)
                if face.scalable:
                    found.append((font.family, font.path, set(face.get_charmap())))
    return sorted(found, key=lambda font: (not font[0].startswith(_PREFERRED), font[:2]))


@cache
def _register(family: str, file: str) -> str:
    """Make a file known to matplotlib. Its one weight stands in for bold too."""
    from matplotlib.font_manager import FontEntry, fontManager

    name = f"Wastehawk {family}"
    fontManager.ttflist += [
        FontEntry(file, name=name, weight=weight, size="scalable") for weight in (400, 700)
    ]
    return name
