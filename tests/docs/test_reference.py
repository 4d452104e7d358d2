"""The generated pages of the manual are up to date, and leave nothing undescribed."""

import re
import sys

import pytest

import wastehawk
from support import ROOT
from support.cli import run
from wastehawk.cli.main import COMMANDS

sys.path.append(str(ROOT / "scripts"))

from reference_pages import commands, docstrings, formats, pages, python


def committed(name):
    return (ROOT / "docs" / "reference" / name).read_text(encoding="utf-8")


@pytest.mark.parametrize("name", pages.NAMES)
def test_the_page_is_what_the_script_makes(name):
    assert committed(name) == pages.page(name), "Run python scripts/reference.py"


@pytest.mark.parametrize("name", pages.NAMES)
def test_each_link_within_the_page_has_one_heading(name):
    text = committed(name)
    headings = re.findall(r"^#+ (.*)", text, re.MULTILINE)
    anchors = [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]
    links = set(re.findall(r"\]\(#(.*?)\)", text))
    assert links
    assert [link for link in links if anchors.count(link) != 1] == []


@pytest.mark.parametrize("name", COMMANDS)
def test_each_command_and_option_is_described(name):
    assert docstrings.docstring(COMMANDS[name])
    assert [option.usage for option in commands.options_of(name) if not option.help] == []


@pytest.mark.parametrize("name", COMMANDS)
def test_the_help_leaves_out_what_is_meant_for_the_page(name):
    shown = run(name, "--help").out
    assert "--help" in shown
    assert "```" not in shown
    assert "](docs/" not in shown


@pytest.mark.parametrize("root", formats.FORMATS)
def test_each_field_of_a_file_is_described(root):
    undescribed = [
        (record.__name__, name)
        for record in formats.headings_of(root)
        for name in record.model_fields
        if not docstrings.member_docstring(record, name)
    ]
    assert undescribed == []


def test_each_figure_of_a_day_is_described():
    figures = run("simulate", "--points", 6, "--effort", 0.1, "--json").json
    keys = set(figures)
    for name, value in figures.items():
        if isinstance(value, dict):
            keys |= {f"{name}.{key}" for key in value}
    section = committed("formats.md").partition("## The figures of a day")[2]
    assert set(re.findall(r"^\| \**`([\w.]+)`\** \| \S", section, re.MULTILINE)) == keys


def test_each_public_name_has_one_section():
    sections = re.findall(r"^### (.*)", committed("python.md"), re.MULTILINE)
    assert sorted(sections) == wastehawk.__all__


@pytest.mark.parametrize("name", wastehawk.__all__)
def test_each_public_name_and_member_is_described(name):
    public = getattr(wastehawk, name)
    members = python.PUBLIC_MEMBERS.get(name, "").split()
    prose, _ = docstrings.split_example(docstrings.docstring(public))
    assert prose
    assert [member for member in members if not docstrings.member_docstring(public, member)] == []


@pytest.mark.parametrize(
    "row",
    [
        "| `format` | `wastehawk-scenario/1` | required |",
        "| `interval_min` | number (1 to 1,440) | `60` |",
        "| `max_overflow` | number (0 or more, below 1) | none |",
        "| `plans_for_queues` | `true` or `false` | `true` |",
        "| `balance_cost` | number (0 or more) | `0` |",
        "| `accepts` | list of 1 or more ids | required |",
        "| `initial_fill` | pair of numbers (0 to 1) | `[0, 0.7]` |",
        "| `depots` | [list of 1 to 100 objects](#scenario-depots) | required |",
    ],
)
def test_a_fields_type_and_default_are_put_in_plain_words(row):
    assert row in committed("formats.md")
