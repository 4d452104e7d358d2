"""A link as a QR code, for paper and for the window."""

from io import BytesIO

import segno


def qr_svg(link: str) -> bytes:
    """Return the code as an SVG picture, black on white, with the margin that scanners need."""
    picture = BytesIO()
    code = segno.make_qr(link, error="m")
    code.save(picture, kind="svg", light="white", omitsize=True, xmldecl=False)
    return picture.getvalue()
