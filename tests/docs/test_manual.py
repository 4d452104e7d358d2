"""The manual names what the window shows, stays short, and has no loose ends.

`mkdocs build`, which `.ci/lint` runs, checks the links between its pages.
"""

import re
from xml.etree import ElementTree

import pytest

from support import ROOT

DOCS = ROOT / "docs"
CHINESE = DOCS / "tutorials" / "papers-day-zh.md"
FOR_PLANNERS = [
    DOCS / "index.md",
    DOCS / "install.md",
    *(page for page in sorted(DOCS.glob("tutorials/*.md")) if page != CHINESE),
    *sorted(DOCS.glob("how-to/*.md")),
]
MOST_WORDS = 5000
CATALOGUE = ElementTree.parse(ROOT / "resources" / "translations" / "wastehawk_zh_CN.ts")


def text_of(page):
    return page.read_text(encoding="utf-8")


def plain(label):
    """Leave out a label's shortcut letter, its dots and its numbers."""
    return re.sub(r"\(&\w\)|&|…|\{.*?\}|\d+", "", label).strip()


def labels(tag):
    """Return the window's texts, each also without the unit or count that may follow it."""
    texts = [plain(element.text or "") for element in CATALOGUE.iter(tag)]
    return {*texts, *(re.split(r",| \(|（", text)[0] for text in texts)}


@pytest.mark.parametrize("page", [*FOR_PLANNERS, CHINESE], ids=lambda page: page.stem)
def test_what_is_bold_is_a_label_of_the_window(page):
    bold = re.findall(r"\*\*(.+?)\*\*", text_of(page))
    named = {plain(label) for path in bold for label in path.split(" › ")}
    assert named - labels("translation" if page == CHINESE else "source") == set()


def test_a_planner_has_little_to_read():
    assert sum(len(text_of(page).split()) for page in FOR_PLANNERS) < MOST_WORDS


def test_every_picture_is_shown():
    text = "".join(map(text_of, [ROOT / "README.md", *DOCS.rglob("*.md")]))
    pictures = [path.name for path in (DOCS / "images").iterdir()]
    assert [name for name in pictures if f"images/{name}" not in text] == []


def anchors_of(page):
    headings = re.findall(r"^#+ (.*)", text_of(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("name", ["README.md", "CHANGELOG.md"])
def test_links_from_outside_the_manual_lead_somewhere(name):
    for file, anchor in re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)\)", text_of(ROOT / name)):
        target = ROOT / (file or name)
        assert target.exists()
        assert not anchor or anchor in anchors_of(target), (file, anchor)
