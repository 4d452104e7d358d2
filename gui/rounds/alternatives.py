"""Named sets of rounds: keeping one, comparing any two, and adopting one."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QDesktopServices, QPixmap
from PySide6.QtWidgets import QDialog, QLineEdit, QPushButton, QWidget

from ...api import alternatives
from ...api.alternatives import RoundsComparison
from ...api.rounds import has_rounds
from ...core.errors import InputError
from ...core.model.scenario import Scenario
from ...core.text import tr
from ..kit.controls import Choice, side_button
from ..kit.messages import failure_text
from ..kit.questions import file_to_save
from ..kit.tasks import Job, Task
from ..kit.widgets import column, label, row, with_role
from ..viewer.document import Document
from ..viewer.worker import load_kernels
from .figures import FiguresGrid

_MAPS_PX = 900, 360


class AlternativesDialog(QDialog):
    """Each button acts at once, as a step that can be undone."""

    def __init__(self, parent: QWidget, document: Document) -> None:
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(tr("Alternative rounds"))
        self._document = document
        self._task, self._saving = Task(self), Task(self)
        self.comparison: RoundsComparison | None = None
        self.name = QLineEdit(placeholderText=tr("A name, such as Four-day week"), maxLength=200)
        self.keep_button = side_button(tr("Keep the current rounds"), self._keep)
        self.name.returnPressed.connect(self.keep_button.click)
        self.sides = Choice({None: ""}), Choice({None: ""})
        self.adopt_buttons = [self._side_button(tr("Adopt"), self._adopt, s) for s in self.sides]
        self.delete_buttons = [self._side_button(tr("Delete"), self._delete, s) for s in self.sides]
        self.colour_by = Choice({"day": tr("Colour by day"), "round": tr("Colour by round")})
        streams = {stream.id: tr(stream.label) for stream in document.scenario.streams}
        self.stream = Choice({None: tr("All streams"), **streams})
        self.maps = label()
        self.maps.setFixedSize(*_MAPS_PX)
        self.figures = FiguresGrid()
        self.status = label(wrap=True)
        self.export_button = side_button(tr("Export as one page…"), self._export)
        self._lay_out()
        self.stream.setVisible(len(streams) > 1)
        for choice in (*self.sides, self.colour_by, self.stream):
            choice.chosen.connect(self._compare)
        document.changed.connect(self._offer_names)
        self.finished.connect(self._task.cancel)
        self._offer_names()

    def _side_button(self, text: str, act: Callable[[str], None], side: Choice) -> QPushButton:
        return side_button(text, lambda: act(side.value))

    def _lay_out(self) -> None:
        heads = row(spacing=18)
        for side, *buttons in zip(self.sides, self.adopt_buttons, self.delete_buttons, strict=True):
            head = row(side, *buttons)
            head.setStretch(0, 1)
            heads.addLayout(head)
        beside = column(row(None, self.stream, self.colour_by), self.status, None)
        beside.addLayout(row(None, self.export_button, side_button(tr("Close"), self.reject)))
        foot = row(self.figures, beside, spacing=32)
        foot.setStretch(1, 1)
        keeping = row(label(self.windowTitle(), "title"), None, self.name, self.keep_button)
        self.name.setMinimumWidth(260)
        self.setLayout(column(keeping, heads, self.maps, foot, spacing=10, margin=16))

    def _offer_names(self) -> None:
        """Offer every set of rounds. The right side starts on the latest alternative."""
        scenario = self._document.scenario
        names: dict[str | None, str] = {None: tr("Current rounds")} if has_rounds(scenario) else {}
        names |= {name: name for name in scenario.alternatives or ()}
        names = names or {None: tr("Current rounds")}
        left, right = (side.value for side in self.sides)
        self.sides[0].offer(names, left)
        is_other = right in names and right != self.sides[0].value
        self.sides[1].offer(names, right if is_other else list(names)[-1])
        self.keep_button.setEnabled(has_rounds(scenario))
        self._compare()

    def _compare(self) -> None:
        scenario = self._document.scenario
        one, other = (side.value for side in self.sides)
        for side, *buttons in zip(self.sides, self.adopt_buttons, self.delete_buttons, strict=True):
            for each in buttons:
                each.setEnabled(side.value is not None)
        stream, by = self.stream.value, self.colour_by.value
        width_px, height_px = (round(self.devicePixelRatioF() * px) for px in _MAPS_PX)

        def work(job: Job) -> tuple[RoundsComparison, bytes]:
            load_kernels("ihho-ls", job.report)
            found = alternatives.compare_rounds(scenario, one, other)
            return found, alternatives.paired_maps(found, stream, by, width_px, height_px)

        self.comparison = None
        self.export_button.setEnabled(False)
        self._say(tr("Comparing…"))
        self._task.start(work, self._show, failed=self._fail)

    def _show(self, found: tuple[RoundsComparison, bytes]) -> None:
        self.comparison, png = found
        picture = QPixmap()
        picture.loadFromData(png)
        picture.setDevicePixelRatio(self.devicePixelRatioF())
        self.maps.setPixmap(picture)
        self.figures.show_rows(alternatives.figure_rows(self.comparison))
        self.export_button.setEnabled(True)
        if self._document.scenario.alternatives:
            self._say(alternatives.changes_in_words(self.comparison))
        else:
            self._say(tr("Keep these rounds under a name. Then change them, and compare the two."))

    def _keep(self) -> None:
        name = self.name.text().strip()
        if self._apply(partial(alternatives.keep_alternative, name=name), tr("Keep the rounds")):
            self.name.clear()

    def _adopt(self, name: str) -> None:
        step = tr("Adopt {name}", name=name)
        if self._apply(partial(alternatives.adopt_alternative, name=name), step):
            self.accept()

    def _delete(self, name: str) -> None:
        step = tr("Delete {name}", name=name)
        self._apply(partial(alternatives.remove_alternative, name=name), step)

    def _apply(self, edit: Callable[[Scenario], Scenario], step: str) -> bool:
        try:
            scenario = edit(self._document.scenario)
        except InputError as error:
            self._fail(error)
            return False
        self._document.apply(scenario, step)
        return True

    def _export(self) -> None:
        comparison = self.comparison
        path = file_to_save(self, Path("alternatives.pdf"), tr("Export as one page…"), "PDF")
        if path and comparison:
            save = partial(comparison.save, path, stream=self.stream.value, by=self.colour_by.value)
            self._saving.start(lambda _: save(), partial(self._open, path), failed=self._fail)

    def _open(self, path: Path, notes: list[str]) -> None:
        self._say(" ".join([tr("Exported {file}", file=path.name), *notes]))
        QDesktopServices.openUrl(QUrl.fromLocalFile(path))

    def _say(self, text: str) -> None:
        with_role(self.status, "").setText(text)

    def _fail(self, error: Exception) -> None:
        with_role(self.status, "bad").setText(failure_text(error))
