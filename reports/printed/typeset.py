"""Documents set by Typst, from a template and its content.

The content reaches a template as JSON, so no text is ever read as markup.
"""

import json
import re
from collections.abc import Mapping
from dataclasses import asdict
from io import BytesIO
from typing import Any

import typst

from ...maps.palette import LIGHT
from ...resources import RESOURCES
from ..fonts import MISSING, installed_fonts, printed_families, unprintable

Content = Mapping[str, Any]
"""What JSON can hold, and SVG pictures as bytes."""

MM_AN_INCH = 25.4
PAGE_DPI = 300

_TEMPLATES = RESOURCES / "printed"
_SPACES = re.compile(r"(?:[\x00-\x1f\x7f-\x9f]|[^\S\xa0])+")
_RIGHT_TO_LEFT = re.compile(r"[\u0590-\u08ff\u202b\u202e\u2067\ufb1d-\ufdff\ufe70-\ufefc]")
_OWN_DIRECTION = "\u2068{}\u2069"


class Typesetter:
    """Sets one template, as often as needed. Any thread may have its own."""

    def __init__(self, template: str) -> None:
        self._compiler = typst.Compiler(
            _TEMPLATES / f"{template}.typ", font_paths=installed_fonts()
        )
        self.lacking: set[str] = set()
        """The letters so far that no font has."""
        self._letters: set[str] = set()

    def pdf(self, content: Content) -> bytes:
        return self._compile(content, format="pdf", pdf_tags=False)

    def png(self, content: Content, dpi: float) -> bytes:
        return self._compile(content, format="png", ppi=dpi)

    def page(self, content: Content, kind: str) -> bytes:
        """Return one page as "pdf", or as a "png" that knows its size on paper."""
        if kind == "pdf":
            return self.pdf(content)
        from PIL import Image

        picture = Image.open(BytesIO(self.png(content, PAGE_DPI)))
        picture.save(file := BytesIO(), "png", dpi=(PAGE_DPI, PAGE_DPI))
        return file.getvalue()

    def answer(self, content: Content) -> Any:
        """Return the value that the template labels `<answer>`, such as a measurement."""
        self.pdf(content)  # only a compilation takes new inputs
        return json.loads(self._compiler.query("<answer>", field="value", one=True))

    def _compile(self, content: Content, **options: Any) -> bytes:
        inputs = {"content": json.dumps(self._printable(content), ensure_ascii=False)}
        inputs["fonts"] = json.dumps(printed_families(self._letters))
        inputs["colours"] = json.dumps(asdict(LIGHT))
        document = self._compiler.compile(sys_inputs=inputs, **options)
        assert isinstance(document, bytes)
        return document

    def _printable(self, value: object) -> object:
        if isinstance(value, str):
            return self._text(value)
        if isinstance(value, bytes):
            return value.decode()
        if isinstance(value, dict):
            return {key: self._printable(each) for key, each in value.items()}
        if isinstance(value, list | tuple):
            return [self._printable(each) for each in value]
        return value

    def _text(self, text: str) -> str:
        """Return text as one paragraph, with a box for what no font has."""
        text = _SPACES.sub(" ", text).strip()
        if text.isascii():
            return text
        self._letters.update(text)
        if lacking := unprintable(text):
            self.lacking |= lacking
            text = text.translate(dict.fromkeys(map(ord, lacking), MISSING))
        return _OWN_DIRECTION.format(text) if _RIGHT_TO_LEFT.search(text) else text
