"""The tutorials' commands run, and give what the tutorials say."""

import re
import shlex
import shutil
import zipfile

import pytest
from pypdf import PdfReader

import wastehawk
from support import ROOT
from support.cli import run

TUTORIALS = ROOT / "docs" / "tutorials"


def commands_of(page):
    text = (TUTORIALS / page).read_text(encoding="utf-8")
    blocks = re.findall("```sh\n(.*?)```", text, re.DOTALL)
    return [shlex.split(line) for block in blocks for line in block.splitlines()]


def follow(page):
    """Run a page's commands, and return what each has printed."""
    printed = []
    for program, *arguments in commands_of(page):
        assert program == "wastehawk"
        result = run(*arguments)
        assert result.code == 0, result.err
        printed.append(result.out)
    return printed


def number_in(text, pattern):
    """Return the number that stands where `pattern` has an N."""
    found = re.search(pattern.replace("N", r"([\d,.]+)", 1), text)
    return float(found[1].replace(",", ""))


def test_the_papers_day(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    usual, earlier, own, _ = follow("papers-day.md")
    paid, overflow = "Paid +N", "N kg overflowed"
    assert number_in(usual, paid) == pytest.approx(3000, rel=0.1)
    assert number_in(earlier, paid) > number_in(usual, paid) > number_in(own, paid)
    assert number_in(earlier, overflow) < number_in(usual, overflow)
    assert "WCP 1" in (tmp_path / "routes.html").read_text(encoding="utf-8")


def test_the_chinese_tutorial_has_the_same_steps_and_commands():
    def steps(page):
        return re.findall(r"^## (\d+)\.", (TUTORIALS / page).read_text("utf-8"), re.MULTILINE)

    assert steps("papers-day-zh.md") == steps("papers-day.md") != []
    assert commands_of("papers-day-zh.md") == commands_of("papers-day.md")


def test_from_a_register_to_a_real_day(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "docs" / "sample", tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    imported, _, _, planned, _, _, morning = follow("your-city.md")
    assert "Sites: 200; rows skipped: 0" in imported
    assert number_in(planned, "N EUR paid") == pytest.approx(2600, rel=0.1)
    assert number_in(planned, "rounds: N EUR") == pytest.approx(3400, rel=0.1)

    rounds = wastehawk.load_scenario("city.json").schedule.rounds
    assert len(zipfile.ZipFile("phones.zip").namelist()) == len(rounds)
    assert len(PdfReader("sheets.pdf").pages) >= len(rounds)

    assert "Residual 1 is off today" in morning
    assert "Residual 2" in PdfReader("today.pdf").pages[0].extract_text()
