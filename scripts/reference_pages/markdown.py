"""The few pieces of Markdown that the pages are built from."""

import re
from collections.abc import Iterable, Sequence


def blocks(*parts: str) -> str:
    """Join paragraphs, headings and tables. Empty ones are left out."""
    return "\n\n".join(part for part in parts if part)


def table(headers: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    """Return a table, or nothing if it has no rows."""
    if not rows:
        return ""
    rule = "|---" * len(headers) + "|"
    return "\n".join([_row(headers), rule, *map(_row, rows)])


def _row(cells: Sequence[str]) -> str:
    return "| " + " | ".join(" ".join(cell.split()) for cell in cells) + " |"


def fenced(language: str, code: str) -> str:
    return f"```{language}\n{code}\n```"


def alternatives(words: Iterable[str]) -> str:
    """Return "a, b or c"."""
    *others, last = words
    return f"{', '.join(others)} or {last}" if others else last


def link_to(heading: str, text: str) -> str:
    """Return a link to a heading of the same page, which holds in MkDocs and on GitHub."""
    anchor = re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")
    return f"[{text}](#{anchor})"
