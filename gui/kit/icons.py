"""Line icons, drawn in the theme's colours."""

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QAction, QIcon, QPainter, QPixmap
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtWidgets import QAbstractButton

from ...resources import RESOURCES
from .theme import colours

_SIZES = 16, 18, 32, 36, 64  # buttons and menus, at 100% and 200%


def app_icon() -> QIcon:
    return QIcon(str(RESOURCES / "icons" / "wastehawk.svg"))


def set_icon(target: QAction | QAbstractButton, name: str, colour: str = "ink") -> None:
    """Give `target` an icon in one of the palette's colours. `recolour_icons` keeps it so."""
    target.setProperty("drawing", [name, colour])
    svg = (RESOURCES / "icons" / f"{name}.svg").read_text(encoding="utf-8")
    renderer = QSvgRenderer(svg.replace("currentColor", getattr(colours(), colour)).encode())
    icon = QIcon()
    for size in _SIZES:
        pixmap = QPixmap(size, size)
        pixmap.fill(Qt.GlobalColor.transparent)
        with QPainter(pixmap) as painter:
            renderer.render(painter)
        icon.addPixmap(pixmap)
        with QPainter(pixmap) as painter:
            painter.setCompositionMode(QPainter.CompositionMode.CompositionMode_SourceIn)
            painter.fillRect(pixmap.rect(), colours().rule)
        icon.addPixmap(pixmap, QIcon.Mode.Disabled)
    target.setIcon(icon)


def recolour_icons(root: QObject) -> None:
    targets: list[QAction | QAbstractButton]
    targets = [*root.findChildren(QAction), *root.findChildren(QAbstractButton)]
    for target in targets:
        if drawing := target.property("drawing"):
            set_icon(target, *drawing)
