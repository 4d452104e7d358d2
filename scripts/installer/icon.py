"""Draw the product's icon for a shortcut: `python icon.py SVG OUT`, where OUT is .ico or .icns.

This runs in the installed environment, which has Qt and Pillow.
"""

import sys

from PIL import Image
from PySide6.QtGui import QImage, QPainter
from PySide6.QtSvg import QSvgRenderer

SIZE = 1024


def draw(svg: str, out: str) -> None:
    image = QImage(SIZE, SIZE, QImage.Format.Format_RGBA8888)
    image.fill(0)
    with QPainter(image) as painter:
        QSvgRenderer(svg).render(painter)
    Image.frombytes("RGBA", (SIZE, SIZE), bytes(image.constBits())).save(out)


if __name__ == "__main__":
    draw(*sys.argv[1:])
