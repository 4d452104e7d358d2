"""Fonts that can print Chinese, on any machine."""

from functools import cache
from importlib.resources import files
from pathlib import Path

# Linux, Windows and macOS. These draw characters in their mainland forms, so they come first.
_SYSTEM_FAMILIES = (
    "Noto Sans CJK SC",
    "Source Han Sans SC",
    "WenQuanYi Micro Hei",
    "Microsoft YaHei",
    "SimHei",
    "PingFang SC",
    "Hiragino Sans GB",
)


def bundled_cjk_font() -> Path:
    """Return Noto Sans CJK as installed with the program. It has every Simplified character."""
    return Path(str(files("noto_cjk_sans_jp_regular") / "NotoSansCJKjp-Regular.otf"))


@cache
def font_families() -> tuple[str, ...]:
    """Return the families for matplotlib, which takes each character from the first that has it."""
    from matplotlib.font_manager import FontProperties, fontManager

    installed = {font.name for font in fontManager.ttflist if Path(font.fname).exists()}
    fontManager.addfont(bundled_cjk_font())
    bundled = FontProperties(fname=bundled_cjk_font()).get_name()
    system = [family for family in _SYSTEM_FAMILIES if family in installed]
    return "DejaVu Sans", *system[:1], bundled
