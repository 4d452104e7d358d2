"""The question that is asked where two columns fit one role, with very different results."""

from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QRadioButton

from ...api.previews import Question
from ...core.text import tr
from ..kit.controls import Banner

_LONGEST_ANSWER = 110


class ColumnQuestion(Banner):
    answered = Signal(str, int)
    """The role, and its column."""

    def __init__(self) -> None:
        super().__init__()
        self.answers: list[QRadioButton] = []
        self.hide()

    def ask(self, question: Question | None) -> None:
        for button in self.answers:
            button.hide()
            button.deleteLater()
        self.answers = []
        self.setVisible(question is not None)
        if question is None:
            return
        self.text.setText(tr("Which column is “{role}”?", role=question.label))
        for answer in question.answers:
            text = f"{answer.header}: {answer.outcome}"[:_LONGEST_ANSWER]
            button = QRadioButton(text.replace("&", "&&"))
            button.clicked.connect(partial(self._answer, question.role, answer.column))
            self.rows.addWidget(button)
            self.answers.append(button)

    def _answer(self, role: str, column: int) -> None:
        self.answered.emit(role, column)
