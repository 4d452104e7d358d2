from PySide6.QtCore import Qt
from PySide6.QtWidgets import QSpinBox

from wastehawk.gui.kit.controls import name_lowest


def test_a_number_can_be_typed_over_the_word_for_a_boxs_lowest_value(qtbot):
    box = QSpinBox(maximum=999)
    qtbot.addWidget(box)
    name_lowest(box, "Assumed")
    qtbot.keyClick(box, Qt.Key.Key_End)
    qtbot.keyClicks(box, "150")
    assert box.value() == 150
