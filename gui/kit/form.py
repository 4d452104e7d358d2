"""A small dialog of labelled fields."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QDialog, QFormLayout, QWidget

from ...core.errors import InputError
from .controls import Footer
from .widgets import column, label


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
