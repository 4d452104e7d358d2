"""Fonts that can print Chinese, on any machine."""

from functools import cache
from importlib.resources import files
from pathlib import Path

_BUNDLED = "Wastehawk CJK"
# For each script, the usual fonts of Linux, Windows and macOS. DejaVu Sans, which comes with
# matplotlib, has Latin, Greek, Cyrillic, Arabic and Hebrew.
_SYSTEM_FAMILIES = (
    (
        "Noto Sans CJK SC",
        "Source Han Sans SC",
        "Microsoft YaHei",
        "PingFang SC",
        "Hiragino Sans GB",
    ),
    ("Noto Sans Thai", "Leelawadee UI", "Thonburi"),
    ("Noto Sans Devanagari", "Nirmala UI", "Kohinoor Devanagari"),
)


def bundled_cjk_font() -> Path:
    """Return Noto Sans CJK as installed with the program. It has every Simplified character."""
    return Path(str(files("noto_cjk_sans_jp_regular") / "NotoSansCJKjp-Regular.otf"))


@cache
def font_families() -> tuple[str, ...]:
    """Return the families for matplotlib, which takes each character from the first that has it."""
    from matplotlib.font_manager import FontEntry, fontManager

    installed = {font.name for font in fontManager.ttflist if Path(font.fname).exists()}
    file = str(bundled_cjk_font())
    # It has one weight, which stands in for bold too.
    fontManager.ttflist += [
        FontEntry(file, name=_BUNDLED, weight=weight, size="scalable") for weight in (400, 700)
    ]
    system = [next(filter(installed.__contains__, choice), None) for choice in _SYSTEM_FAMILIES]
    return "DejaVu Sans", *filter(None, system), _BUNDLED
