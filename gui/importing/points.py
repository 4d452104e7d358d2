"""The dialog that turns a list of bins into a scenario, with a preview on the map."""

from collections import Counter
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import NamedTuple

from PySide6.QtWidgets import QButtonGroup, QCheckBox, QHBoxLayout, QRadioButton, QWidget

from ...api.points import total_lines
from ...api.previews import (
    LIST_SUFFIXES,
    LITRES_RANGE,
    ImportPreview,
    ListChoices,
    Listed,
    ValueReading,
    open_points,
    preview_list,
    preview_update,
    values_of,
    with_kept,
)
from ...core.model.problem import MAX_STREAMS
from ...core.model.scenario import Scenario
from ...core.model.streams import MAX_DENSITY_KG_PER_L
from ...core.text import tr
from ...importing.tables.table import Table
from ...maps.page.scene import Scene, scenario_scene
from ...maps.page.tiles import Tiles
from ..editing.settings.boxes import NumberBox
from ..kit.controls import Banner, Choice, name_lowest
from ..kit.questions import file_to_read, run_dialog
from ..kit.widgets import holding, label, row
from ..map.view import MapView
from .columns import ColumnQuestion
from .dialog import ImportDialog
from .setup import SetupDialog
from .values import ValuesTable

_MOST_VALUES = 500
_UPDATE = "update"


class _Preview(NamedTuple):
    scene: Scene
    listed: Listed
    totals: str
    values: list[ValueReading]


class PointsDialog(ImportDialog):
    """Once accepted, `outcome.scenario` is a new scenario, or `current` with other points."""

    def __init__(self, current: Scenario, parent: QWidget, may_discard: Callable[[], bool]) -> None:
        super().__init__(parent, open_points)
        self._current, self._may_discard = current, may_discard
        self._crs: str | None = None
        self._swap: bool | None = None
        self._look: tuple[bool, Tiles | None] = False, None
        self._add_options()
        self._add_filter()
        self.totals = label(wrap=True)
        self.datum_question = self._ask_datum()
        self.column_question = ColumnQuestion()
        self.column_question.answered.connect(self.source.choose_column)
        self.values = ValuesTable()
        self.values.corrected.connect(self.refresh)
        self.findings.insertTab(1, self.values, tr("Values"))
        self.map = MapView(self)
        self.preview.addWidget(self.column_question)
        self.preview.addWidget(self.datum_question)
        self.preview.addWidget(self.totals)
        self.preview.addWidget(self.map, 1)
        self.setWindowTitle(tr("Import sites"))

    @staticmethod
    def choose_file(parent: QWidget) -> Path | None:
        return file_to_read(parent, tr("Import sites"), tr("Lists of sites"), LIST_SUFFIXES)

    @property
    def keeps_settings(self) -> bool:
        return bool(self.target.value)

    @property
    def is_update(self) -> bool:
        return bool(self.target.value == _UPDATE)

    def set_look(self, tiles: Tiles | None, *, dark: bool) -> None:
        self._look = dark, tiles
        self.map.set_dark(dark)
        self.map.set_tiles(tiles)

    def load(self, path: Path) -> None:
        self._swap = None
        self._show_crs(None)
        self.datum_question.hide()
        super().load(path)

    def reader(self, table: Table | None) -> Callable[[], ImportPreview]:
        assert table is not None
        choices = ListChoices(
            columns=dict(self.source.columns),
            meanings=self.values.meanings,
            crs=self._crs,
            swap=self._swap,
            capacity_unit=self.unit.value,
            density_kg_per_l=self.density.value() or None,
            litres=self.litres.value() or None,
            only={}
            if self.only_value.value is None
            else {self.only.value: [self.only_value.value]},
            merge_rare=self.merge_rare.isChecked(),
        )
        into = self._current if self.keeps_settings else None
        read = partial(preview_list, table, choices, into, self.operation.value)
        if self.is_update:
            read = partial(preview_update, table, choices, self._current, self.place.isChecked())
        return partial(_with_details, read, table, choices)

    def show_table(self, table: Table) -> None:
        self.only.offer({None: tr("All rows")} | dict(enumerate(table.headers)))
        self._offer_values(None)
        self.values.meanings = {}
        self.values.show_values(())
        self._recall_choices()

    def show_preview(self, outcome: ImportPreview) -> str:
        preview: _Preview | None = outcome.details
        for widget in (self.map, self.totals):
            widget.setVisible(preview is not None)  # an earlier preview would mislead
        questions = preview.listed.questions if preview else ()
        self.column_question.ask(questions[0] if questions else None)
        self.options.setRowVisible(self.place, self.is_update and bool(self._current.schedule))
        if preview is None:
            return ""
        self._show_values(preview.values)
        found = preview.listed.found
        self.map.show_scene(preview.scene)
        self.map.fit()
        self.totals.setText(preview.totals)
        self.swap.setChecked(found.swapped)
        self.options.setRowVisible(self.merge_rare, len(found.streams) == MAX_STREAMS)
        self.options.setRowVisible(
            self.operation, preview.listed.is_papers and not self.keeps_settings
        )
        self.footer.ok_button.setText(tr("Next") if self._is_new_city() else tr("Import"))
        if found.ask_datum:
            self.datum_question.show()
            return tr("Say where the coordinates come from.")
        return tr("Say which column is meant.") if questions else ""

    def done(self, result: int) -> None:
        # Asked while still open, so that Cancel does not throw the choices away.
        if result and not self.keeps_settings and not self._may_discard():
            return
        if result and self._is_new_city() and not self._set_up():
            return
        self.map.shutdown()
        super().done(result)

    def _show_values(self, values: list[ValueReading]) -> None:
        is_first = not self.values.values
        self.values.show_values(values)
        unread = self.values.unread_count
        title = tr("Values ({count:,} not understood)", count=unread) if unread else tr("Values")
        tab = self.findings.indexOf(self.values)
        self.findings.setTabText(tab, title)
        self.findings.setTabVisible(tab, bool(values))
        if unread and is_first:
            self.findings.setCurrentWidget(self.values)

    def _recall_choices(self) -> None:
        """Start from what was said at the last import into this scenario."""
        if self.keeps_settings and self._table:
            said = ListChoices(columns=self.source.columns, meanings=self.values.meanings)
            said = with_kept(said, self._current.register_choices, self._table)
            self.source.columns = dict(said.columns)
            self.values.meanings = {column: dict(own) for column, own in said.meanings.items()}
            self.values.show_values(())

    def _is_new_city(self) -> bool:
        scenario = self.outcome.scenario
        return bool(scenario and scenario.waste.by_size) and not self.keeps_settings

    def _set_up(self) -> bool:
        assert self.outcome.scenario is not None
        dialog = SetupDialog(self.outcome.details.listed, self.outcome.scenario, self)
        dialog.map.set_dark(self._look[0])
        dialog.map.set_tiles(self._look[1])
        if accepted := run_dialog(dialog):
            self.outcome = self.outcome._replace(scenario=dialog.scenario)
        return accepted

    def _add_filter(self) -> None:
        self.only, self.only_value = Choice({None: tr("All rows")}), Choice({None: ""})
        for choice in (self.only, self.only_value):
            choice.setMinimumContentsLength(6)
        self.only.chosen.connect(self._offer_values)
        self.only_value.chosen.connect(self.refresh)
        self.add_option(tr("Keep only"), holding(row(self.only, self.only_value)))

    def _offer_values(self, column: int | None) -> None:
        was_filtered = self.only_value.value is not None
        texts = self._table.texts(column) if self._table and column is not None else []
        counts = Counter(texts).most_common(_MOST_VALUES)
        self.only_value.offer({None: ""} | {text: f"{text} ({n:,})" for text, n in sorted(counts)})
        self.only_value.setVisible(column is not None)
        if was_filtered:
            self.refresh()

    def _add_options(self) -> None:
        self.target = Choice(
            {
                False: tr("A new scenario"),
                _UPDATE: tr("This one, updating its sites"),
                True: tr("This one, replacing its sites"),
            }
        )
        self.place = QCheckBox(tr("Put new sites on the rounds"))
        self.place.setChecked(True)
        self.crs = Choice(
            {
                None: tr("From the file"),
                "wgs84": "WGS-84",
                "gcj02": "GCJ-02",
                "bd09": "BD-09",
            }
        )
        self.crs.allow_typing()
        self.crs.setToolTip(tr("Choose one, or type a code such as EPSG:25832."))
        self.crs.chosen.connect(self._choose_crs)
        self.swap = QCheckBox(tr("Swap the two coordinates"))
        self.swap.clicked.connect(self._choose_swap)
        self.unit = Choice(
            {None: tr("From the file"), "kg": tr("kg"), "l": tr("litres"), "m3": tr("m³")}
        )
        self.density = NumberBox(0, MAX_DENSITY_KG_PER_L, step=0.05)
        name_lowest(self.density, tr("Usual for each stream"))
        self.density.setToolTip(tr("Turns capacities in litres into kilograms."))
        self.litres = NumberBox(0, LITRES_RANGE[1], step=120)
        name_lowest(self.litres, tr("Not known"))
        self.merge_rare = QCheckBox(tr("Merge the rarest streams into one"))
        self.operation = Choice(
            {
                None: tr("The paper's waste and trucks"),
                "city": tr("Waste by bin size, and crews on shifts"),
            }
        )
        self.target.chosen.connect(self._recall_choices)
        for choice in (self.target, self.unit, self.operation):
            choice.chosen.connect(self.refresh)
        for changed in (
            self.density.valueChanged,
            self.litres.valueChanged,
            self.merge_rare.clicked,
            self.place.clicked,
        ):
            changed.connect(self.refresh)
        self.add_option(tr("Import into"), self.target)
        self.add_option("", self.place)
        self.add_option(tr("Set it up with"), self.operation)
        self.add_option(tr("Coordinate system"), self.crs)
        self.add_option("", self.swap)
        self.add_option(tr("Unit of capacities"), self.unit)
        self.add_option(tr("Weight of a litre, in kg"), self.density)
        self.add_option(tr("Bin size if not listed, in litres"), self.litres)
        self.add_option("", self.merge_rare)
        for control in (self.place, self.operation, self.merge_rare):
            self.options.setRowVisible(control, False)

    def _ask_datum(self) -> Banner:
        question = Banner(
            tr(
                "These sites are in mainland China, where maps shift coordinates. The wrong "
                "answer moves every bin by 600 m or more. Where do they come from?"
            )
        )
        self.datums = {
            "wgs84": QRadioButton(tr("GPS or OpenStreetMap (WGS-84)")),
            "gcj02": QRadioButton(tr("Amap or Tencent (GCJ-02)")),
            "bd09": QRadioButton(tr("Baidu (BD-09)")),
        }
        self._answers, line = QButtonGroup(self), QHBoxLayout()
        for datum, answer in self.datums.items():
            answer.clicked.connect(partial(self._choose_crs, datum))
            self._answers.addButton(answer)
            line.addWidget(answer)
        question.rows.addLayout(line)
        return question

    def _choose_crs(self, crs: str | None) -> None:
        self._show_crs(crs)
        self.refresh()

    def _show_crs(self, crs: str | None) -> None:
        self._crs = crs
        self.crs.show_value(crs)
        self._answers.setExclusive(False)  # or the last answer could not be cleared
        for datum, answer in self.datums.items():
            answer.setChecked(datum == crs)
        self._answers.setExclusive(True)

    def _choose_swap(self, swap: bool) -> None:
        self._swap = swap
        self.refresh()


def _with_details(
    preview: Callable[[], ImportPreview], table: Table, choices: ListChoices
) -> ImportPreview:
    read = preview()
    if read.scenario is None:
        return read
    listed = read.details
    scene = scenario_scene(read.scenario)
    totals = "\n".join([listed.country or tr("At sea"), *total_lines(read.scenario)])
    return read._replace(details=_Preview(scene, listed, totals, values_of(table, choices, listed)))
