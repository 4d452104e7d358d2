import runpy
from string import Formatter

import pytest
from PySide6.QtCore import QCoreApplication, QLocale

from support import ROOT
from support.exports import signed_day
from wastehawk.core.log.excerpt import Excerpt
from wastehawk.core.text import tr
from wastehawk.gui.kit import language
from wastehawk.reports.crew import crew_shifts

SCRIPT = runpy.run_path(str(ROOT / "scripts" / "translations.py"))
CATALOGUE = SCRIPT["read_catalogue"]()


@pytest.fixture
def chinese():
    language.apply_language("zh_CN")
    yield
    language.apply_language("en")


def fields(text):
    return {(name, spec, how) for _, name, spec, how in Formatter().parse(text) if name}


def test_the_catalogue_holds_just_the_texts_of_the_source():
    translated = {text for text, translation in CATALOGUE.items() if translation}
    assert translated == set(SCRIPT["source_texts"]()), "run scripts/translations.py"


def test_a_translation_has_the_fields_of_its_text():
    assert [text for text, ours in CATALOGUE.items() if ours and fields(text) != fields(ours)] == []


def test_the_compiled_catalogue_is_up_to_date(chinese):
    assert {text: tr(text) for text in CATALOGUE} == CATALOGUE


def test_a_crews_papers_put_the_year_first_in_chinese(chinese):
    (shift,) = crew_shifts(Excerpt(signed_day()))
    assert shift.when.startswith("2025年3月6日 周四 ")


def test_qt_speaks_chinese_too_and_a_user_s_own_names_are_left_alone(chinese):
    assert QCoreApplication.translate("QPlatformTheme", "Cancel") == "取消"
    assert tr("Münster 100%n {x}\0!") == "Münster 100%n {x}\0!"
    assert tr("") == ""


@pytest.mark.parametrize(("name", "expected"), [("zh_CN", "zh_CN"), ("de_DE", "en"), ("C", "en")])
def test_the_system_language_is_followed(monkeypatch, name, expected):
    monkeypatch.setattr(QLocale, "system", lambda: QLocale(name))
    assert language.system_language() == expected
