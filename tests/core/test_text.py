import re
import runpy

from support import ROOT
from wastehawk.core.text import naming_flags, with_flag

COMMAND_LINE = re.compile(r"(?<![\w-])--[a-z]|wastehawk [a-z]")


def test_only_the_command_line_names_a_flag():
    with naming_flags():
        assert with_flag("Swap them.", "--swap") == "Swap them (--swap)."
    assert with_flag("Swap them.", "--swap") == "Swap them."


def test_no_text_that_the_window_can_show_names_a_flag_or_a_command():
    texts = runpy.run_path(str(ROOT / "scripts" / "translations.py"))["source_texts"]()
    assert len(texts) > 500
    assert [text for text in texts if COMMAND_LINE.search(text)] == []
