"""Names for the files in an archive, which every system can unpack."""

import re
from collections.abc import Iterable

_DEVICE = re.compile(r"con|prn|aux|nul|(com|lpt)[0-9¹²³]", re.IGNORECASE)
"""Windows keeps these names for its devices, whatever the suffix."""


def safe_stem(text: str) -> str:
    """Return text that any system takes as the name of a file."""
    stem = re.sub(r"[^\w-]+", "-", text)
    return f"{stem}_" if _DEVICE.fullmatch(stem) else stem


def distinct_stems(texts: Iterable[str]) -> list[str]:
    """Return a safe name for each text. They differ even on a system that ignores case."""
    stems = []
    taken = set()
    for number, text in enumerate(texts):
        stem = safe_stem(text)
        while stem.casefold() in taken:
            stem += f"_{number}"
        taken.add(stem.casefold())
        stems.append(stem)
    return stems
