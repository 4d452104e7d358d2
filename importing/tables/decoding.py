"""From bytes to text, for files that do not say which encoding they are in."""

import codecs
import re
from collections.abc import Sequence
from typing import NamedTuple

from ...core.errors import InputError
from ...core.text import tr, translatable, with_flag
from .words import Vocabulary

ENCODINGS = {
    "utf-8": translatable("Unicode (UTF-8)"),
    "utf-16": translatable("Unicode (UTF-16)"),
    "gb18030": translatable("Simplified Chinese (GBK)"),
    "cp950": translatable("Traditional Chinese (Big5)"),
    "cp932": translatable("Japanese (Shift JIS)"),
    "cp949": translatable("Korean (EUC-KR)"),
    "cp1252": translatable("Western European (Windows-1252)"),
    "cp1250": translatable("Central European (Windows-1250)"),
    "cp1251": translatable("Cyrillic (Windows-1251)"),
    "cp1253": translatable("Greek (Windows-1253)"),
    "cp1254": translatable("Turkish (Windows-1254)"),
    "cp1256": translatable("Arabic (Windows-1256)"),
    "cp850": translatable("Western European (DOS)"),
    "mac_roman": translatable("Western European (Macintosh)"),
}
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# In the order of preference when several read equally well, each with its everyday letters.
_EVERYDAY = {
    "cp1252": "àáâãäåæçèéêëìíîïñòóôõöøùúûüßœ",
    "cp1250": "áäčďéěíĺľňóôöőřŕšťúůüűýžąćęłńśźżăâîşţđ",
    "cp1254": "çğıİöşüâî",
    "cp1251": "".join(map(chr, range(0x430, 0x460))),
    "cp1253": "".join(map(chr, range(0x3AC, 0x3CF))),
    "cp1256": "".join(map(chr, range(0x621, 0x653))),
    "cp850": "àáâãäåæçèéêëìíîïñòóôõöøùúûüß",
    "mac_roman": "àáâãäåæçèéêëìíîïñòóôõöøùúûüß",
}
# Each standard lists its common characters first: these are their first bytes, with its signs.
_COMMON_LEADS = {
    "gb18030": {0xA1, 0xA2, 0xA3, *range(0xB0, 0xD8)},
    "cp932": {*range(0x81, 0x84), *range(0x88, 0x99)},
    "cp949": {0xA1, 0xA2, 0xA3, *range(0xB0, 0xC9)},
    "cp950": {*range(0xA1, 0xC7)},
}
_RARE = ("cp850", "mac_roman")
_SIGNS = "°ºª´’‘“”„«»–—…€£§·×²³µ№\xa0"
_SAMPLE_BYTES = 5_000
_STRAY = re.compile("[\udc80-\udcff]")


class Decoded(NamedTuple):
    text: str
    encoding: str
    notes: tuple[str, ...] = ()


def decode(
    content: bytes, source: str, encoding: str | None, expected: Sequence[Vocabulary] = ()
) -> Decoded:
    """Return a file's text. A guessed code page comes with a note that shows the result."""
    encoding = encoding or _marked(content)
    if encoding:
        return Decoded(_strictly(content, source, encoding), encoding)
    text = content.decode("utf-8-sig", "surrogateescape")
    strays = len(_STRAY.findall(text))
    if not strays:
        return Decoded(text, "utf-8")
    if len(text) - len(text.encode("ascii", "ignore")) >= 5 * strays:
        note = tr("A few letters were not UTF-8 like the rest, and were read as Windows-1252.")
        return Decoded(_STRAY.sub(_western_letter, text), "utf-8", (note,))
    encoding = _likeliest(content, expected)
    text = content.decode(encoding, "replace")
    example = re.search(r"\w{0,12}[^\x00-\x7f]\w{0,12}", text)
    note = with_flag(
        tr(
            "The file is not UTF-8 and was read as {encoding}. If “{example}” looks garbled, "
            "choose another encoding.",
            encoding=tr(ENCODINGS[encoding]),
            example=example.group() if example else "",
        ),
        "--encoding",
    )
    return Decoded(text, encoding, (note,))


def _marked(content: bytes) -> str | None:
    """Return the encoding that a byte-order mark shows, or the zero bytes of UTF-16."""
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    head = content[:4000]
    even = head[::2].count(0)
    odd = head[1::2].count(0)
    if abs(even - odd) > len(head) / 8:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _strictly(content: bytes, source: str, encoding: str) -> str:
    try:
        return content.decode(encoding).lstrip("\ufeff")
    except LookupError:
        fault = tr("{name!r} is no known encoding. Use one such as utf-8, gbk or cp1252.")
    except ValueError:
        fault = with_flag(
            tr("is not {name} text. Choose another encoding, or save it as UTF-8."), "--encoding"
        )
    raise InputError(f"{source}: {fault.format(name=encoding)}")


def _western_letter(stray: re.Match[str]) -> str:
    return bytes([ord(stray.group()) - 0xDC00]).decode("cp1252", "replace")


def _likeliest(content: bytes, expected: Sequence[Vocabulary]) -> str:
    """Prefer the code page that gives known headers, then the one that gives everyday letters."""
    # General detectors judge prose. They fail on a table of numbers with a few accented names.
    lines = [line for line in content[: 2**22].splitlines() if not line.isascii()]
    sample = re.sub(rb"[\x00-\x7f]{9,}", lambda run: run[0][:4] + run[0][-4:], b"\n".join(lines))
    sample = sample[:_SAMPLE_BYTES]

    def merit(encoding: str) -> tuple[int, float]:
        text = sample.decode(encoding, "replace")
        first_words = [w for w in re.findall(r"\w+", text[:400]) if not w.isascii()]
        telling = [word for word in first_words if len(word.encode()) > 5]
        known = sum(any(terms.knows(word) for terms in expected) for word in telling)
        usual = _usual_wide if encoding in _COMMON_LEADS else _usual_narrow
        triples = zip(" " + text, text, text[1:] + " ", strict=False)
        verdicts = [usual(*triple, encoding) for triple in triples if not triple[1].isascii()]
        share = sum(verdicts) / max(1, len(verdicts))
        if encoding in _RARE or (encoding == "gb18030" and _looks_korean(sample)):
            share -= 0.15
        return known, round(share, 2)

    return max(["cp1252", *_COMMON_LEADS, *_EVERYDAY], key=merit)


def _usual_narrow(before: str, letter: str, after: str, encoding: str) -> bool:
    """Tell whether a letter is what a writer would put between its neighbours."""
    if letter in _SIGNS:
        in_word = before.isalpha() and after.isalpha()
        return (before + after).isascii() and (letter in "’´\xa0–—" or not in_word)
    everyday = _EVERYDAY[encoding]
    if not {letter, letter.lower()} & set(everyday) or (letter.isupper() and before.islower()):
        return False
    if everyday[0] > "\u0370":  # an alphabet of its own does not mix with Latin letters
        return not re.search("[A-Za-z]", before + after)
    return bool(re.search(r"[A-Za-z]", before + after)) or before == after == " "


def _usual_wide(before: str, letter: str, after: str, encoding: str) -> bool:
    code = letter.encode(encoding, "ignore")
    inside_latin_word = re.search("[a-z]", before + after)
    if encoding in ("gb18030", "cp949") and code[-1:] < b"\xa1":
        return False
    return len(code) == 2 and code[0] in _COMMON_LEADS[encoding] and not inside_latin_word


def _looks_korean(sample: bytes) -> bool:
    """Korean is valid GBK too, but has spaces, and stops short of the last common characters."""
    leads = {pair[0] for pair in re.findall(rb"[\x81-\xfe].", sample)}
    has_spaces = re.search(rb"[\xa1-\xfe] [\xb0-\xc8]", sample)
    return len(leads) >= (4 if has_spaces else 12) and max(leads) < 0xC9
