"""How a file is read: its sheet, its encoding, and the column for each role."""

from collections.abc import Mapping
from functools import partial

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QCheckBox, QFormLayout

from ...core.text import tr
from ...importing.tables.decoding import ENCODINGS
from ...importing.tables.table import Table
from ..kit.controls import Choice
from ..kit.widgets import label

# Coordinates are either in two columns or in one.
_RIVALS = {"position": ("lon", "lat"), "lon": ("position",), "lat": ("position",)}


class SourceRows(QObject):
    """Rows at the end of a form."""

    reopened = Signal()
    """`sheet` or `encoding` has changed."""
    remapped = Signal()
    """`columns` has changed."""

    def __init__(self, form: QFormLayout) -> None:
        super().__init__(form)
        self.sheet: str | None = None
        self.encoding: str | None = None
        self.columns: dict[str, int | None] = {}
        """Only what the user chose. The rest is guessed."""
        self.sheets, self.encodings = Choice({}), Choice({})
        self.sheets.chosen.connect(self._choose_sheet)
        self.encodings.chosen.connect(self._choose_encoding)
        self.roles: dict[str, Choice] = {}
        self.show_unused = QCheckBox(tr("Show all that can be read from a column"))
        self.show_unused.toggled.connect(self._show_roles)
        self._offered: dict[str, bool] = {}
        """Whether each role that applies has a column."""
        self._form, self._heading = form, label(tr("Columns"), "heading")
        form.addRow(self._heading)
        form.addRow(tr("Sheet or layer"), self.sheets)
        form.addRow(tr("Encoding"), self.encodings)
        form.addRow(self.show_unused)
        self.forget()

    def forget(self) -> None:
        """Drop the choices made for another file."""
        self.sheet = None
        self.encoding = None
        self.columns = {}
        for widget in (
            self._heading,
            self.sheets,
            self.encodings,
            self.show_unused,
            *self.roles.values(),
        ):
            self._form.setRowVisible(widget, False)

    def show_table(
        self, table: Table, columns: Mapping[str, int], roles: Mapping[str, str]
    ) -> None:
        self._form.setRowVisible(self._heading, True)
        self.sheets.offer({name: name for name in table.sheets}, table.sheet)
        self._form.setRowVisible(self.sheets, len(table.sheets) > 1)
        if table.encoding:
            names = {codec: tr(name) for codec, name in ENCODINGS.items()}
            self.encodings.offer({table.encoding: table.encoding} | names, table.encoding)
        self._form.setRowVisible(self.encodings, table.encoding is not None)
        headers = {None: tr("Not used")} | dict(enumerate(table.headers))
        for role, title in roles.items():
            if role not in self.roles:
                choice = self.roles[role] = Choice(headers)
                choice.setAccessibleName(title)
                choice.chosen.connect(partial(self.choose_column, role))
                self._form.insertRow(self._form.rowCount() - 1, label(title, wrap=True), choice)
            self.roles[role].offer(headers, columns.get(role))
        self._offered = {role: role in columns or role in self.columns for role in roles}
        self._form.setRowVisible(self.show_unused, True)
        self._show_roles()

    def _show_roles(self) -> None:
        for role, choice in self.roles.items():
            is_wanted = self._offered.get(role) or self.show_unused.isChecked()
            self._form.setRowVisible(choice, role in self._offered and bool(is_wanted))

    def _choose_sheet(self, sheet: str) -> None:
        self.sheet, self.columns = sheet, {}
        self.reopened.emit()

    def _choose_encoding(self, encoding: str) -> None:
        self.encoding = encoding
        self.reopened.emit()

    def choose_column(self, role: str, column: int | None) -> None:
        if column is not None:
            self.columns = {
                other: used
                for other, used in self.columns.items()
                if used != column and other not in _RIVALS.get(role, ())
            }
        self.columns[role] = column
        self.remapped.emit()
