"""Two plain dialogs: a form of labelled fields, and a report to read."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QDialog, QFormLayout, QWidget

from ...core.errors import InputError
from ...core.text import tr
from .controls import Footer, side_button
from .widgets import column, label, row


class Form(QDialog):
    """Deletes itself once closed. A subclass adds its rows, and does its job in `act`."""

    def __init__(self, parent: QWidget, title: str, intro: str, verb: str) -> None:
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(title)
        self.setMinimumWidth(460)
        self.fields = QFormLayout(verticalSpacing=8, horizontalSpacing=12)
        self.fields.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        self.footer = Footer(self, verb)
        heading = column(label(title, "title"), label(intro, "muted", wrap=True), spacing=3)
        self.setLayout(column(heading, self.fields, None, self.footer, spacing=14, margin=16))

    def add_row(self, name: str, field: QWidget) -> None:
        field.setAccessibleName(name)
        self.fields.addRow(label(name), field)

    def act(self) -> None:
        """Do the job, or raise `InputError`, which keeps the dialog open."""

    def show_fault(self, text: str) -> None:
        """Say what went wrong, and let the user try again."""
        self.footer.show_fault(text)
        self.footer.ok_button.setEnabled(True)

    def accept(self) -> None:
        try:
            self.act()
        except InputError as error:
            self.show_fault(str(error))
        else:
            super().accept()

    def showEvent(self, event: QShowEvent) -> None:
        if first := self.fields.itemAt(0, QFormLayout.ItemRole.FieldRole):
            (first.widget() or self).setFocus()
        super().showEvent(event)


class Report(QDialog):
    """Deletes itself once closed. It is filled through `body`, and `buttons` stand beside Close."""

    def __init__(self, parent: QWidget, title: str, intro: str = "") -> None:
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(title)
        self.setMinimumWidth(680)
        self.intro = label(intro, "muted", wrap=True)
        self.body = column(spacing=8)
        self.buttons = row()
        heading = column(label(title, "title"), self.intro, spacing=3)
        foot = row(self.buttons, None, side_button(tr("Close"), self.reject))
        rows = column(heading, self.body, foot, spacing=12, margin=16)
        rows.setStretch(1, 1)
        self.setLayout(rows)
