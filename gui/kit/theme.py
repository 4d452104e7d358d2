"""The light and the dark look. The map, the charts and the widgets share one palette."""

from string import Template

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QFontInfo, QPalette
from PySide6.QtWidgets import QApplication

from ...maps.palette import Palette, palette
from ...resources import RESOURCES

_ICONS = RESOURCES / "icons"
_is_dark = False


def is_dark() -> bool:
    return _is_dark


def colours() -> Palette:
    return palette(is_dark())


def verdict_colour(verdict: str) -> str:
    """Return the colour of a change that is `good`, `bad` or, being neither, `muted`."""
    good = "#5fd0a5" if _is_dark else "#0b7a55"
    return {"good": good, "bad": colours().overflowing}.get(verdict, colours().muted)


def faded(colour: str, opacity: float) -> QColor:
    made = QColor(colour)
    made.setAlphaF(opacity)
    return made


def apply_theme(name: str) -> None:
    """Restyle the application as `light` or `dark`, or else as the system is."""
    global _is_dark
    app = QApplication.instance()
    assert isinstance(app, QApplication)
    system_is_dark = app.styleHints().colorScheme() == Qt.ColorScheme.Dark
    _is_dark = {"light": False, "dark": True}.get(name, system_is_dark)
    shades = _shades()
    sheet = Template((RESOURCES / "theme.qss").read_text(encoding="utf-8"))
    if not app.styleSheet():
        app.setStyle("Fusion")
        _choose_fonts(app)
    points = QFontInfo(app.font()).pointSizeF()
    sizes = {"title_size": f"{points * 1.25:.1f}pt", "figure_size": f"{points * 1.9:.1f}pt"}
    app.setPalette(_qt_palette(shades))
    app.setStyleSheet(sheet.substitute(shades | sizes, icons=_ICONS.as_posix()))


def _choose_fonts(app: QApplication) -> None:
    font = app.font()
    families = [font.family()]
    if QFontInfo(font).family() == "DejaVu Sans":  # what Linux falls back on; it is very wide
        families = ["Noto Sans", "Liberation Sans", *families]
        font.setPointSizeF(max(font.pointSizeF(), 9.5))
    # Left to itself, Qt may take Chinese from a bold face, or in Japanese forms.
    font.setFamilies([*families, "Noto Sans CJK SC", "Microsoft YaHei UI", "PingFang SC"])
    app.setFont(font)


def _shades() -> dict[str, str]:
    base = colours()

    def tint(colour: str, share: float) -> str:
        pairs = zip(*(QColor(c).toTuple()[:3] for c in (base.paper, colour)), strict=True)  # type: ignore[index]
        return QColor(*(round(paper + (ink - paper) * share) for paper, ink in pairs)).name()

    return {
        **{name: getattr(base, name) for name in ("ink", "muted", "paper", "rule", "accent")},
        **{verdict: verdict_colour(verdict) for verdict in ("good", "bad")},
        "well": tint(base.muted, 0.08),
        "hover": tint(base.muted, 0.17),
        "disabled": tint(base.muted, 0.6),
        "under_black": tint(base.muted, 0.6 if _is_dark else 0),
        "chosen": tint(base.accent, 0.18),
        "pressed": tint(base.accent, 0.85),
        "alarm": tint(base.overflowing, 0.12),
    }


def _qt_palette(shades: dict[str, str]) -> QPalette:
    role = QPalette.ColorRole
    texts = role.WindowText, role.Text, role.ButtonText, role.ToolTipText
    roles = {
        "paper": (role.Window, role.Base, role.ToolTipBase, role.HighlightedText, role.Light),
        "well": (role.AlternateBase, role.Button, role.Midlight),
        "rule": (role.Mid, role.Dark, role.Shadow),
        "muted": (role.PlaceholderText,),
        "accent": (role.Highlight, role.Link, role.Accent),
        "ink": texts,
    }
    made = QPalette()
    for shade, group in roles.items():
        for each in group:
            made.setColor(each, QColor(shades[shade]))
    for each in texts:
        made.setColor(QPalette.ColorGroup.Disabled, each, QColor(shades["disabled"]))
    return made
