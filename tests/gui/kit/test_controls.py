import pytest
from PySide6.QtCore import QLocale, Qt
from PySide6.QtWidgets import QDoubleSpinBox

from wastehawk.gui.kit.controls import name_lowest


@pytest.mark.parametrize(
    ("language", "typed", "value"), [("en", "150", 150), ("en", ".5", 0.5), ("de", ",5", 0.5)]
)
def test_a_number_can_be_typed_over_the_word_for_the_lowest_value(qtbot, language, typed, value):
    box = QDoubleSpinBox(maximum=999)
    box.setLocale(QLocale(language))
    qtbot.addWidget(box)
    name_lowest(box, "Assumed")
    qtbot.keyClick(box, Qt.Key.Key_End)
    qtbot.keyClicks(box, typed)
    assert box.value() == value
