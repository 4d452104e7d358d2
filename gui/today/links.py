"""The crews' links: handing one over as a QR code or as text, and revoking it."""

from urllib.parse import urlsplit

from PySide6.QtCore import QByteArray, QUrl
from PySide6.QtGui import QDesktopServices
from PySide6.QtSvgWidgets import QSvgWidget
from PySide6.QtWidgets import QApplication, QLineEdit, QWidget

from ...api.crews import CrewLink, revoke_link
from ...api.live import LOOPBACK
from ...core.text import tr
from ...reports.qr import qr_svg
from ..kit.controls import side_button
from ..kit.form import Report
from ..kit.questions import confirm
from ..kit.sheet import Sheet
from ..kit.tasks import Job, Task
from ..kit.widgets import column, row, with_role
from . import words
from .desk import Desk

_CODE_PX = 240


class LinksReport(Report):
    def __init__(self, parent: QWidget, desk: Desk) -> None:
        assert desk.live
        intro = tr(
            "A link opens one crew's shift on a phone, and is on its sheet too. Whoever has it "
            "can mark that shift's stops."
        )
        super().__init__(parent, tr("Crews' links"), intro)
        self._live = desk.live
        self._task = Task(self)
        self.links: list[CrewLink] = []
        self.sheet = Sheet()
        self.sheet.setShowGrid(False)
        self.sheet.setSelectionMode(Sheet.SelectionMode.SingleSelection)
        self.sheet.selectionModel().currentRowChanged.connect(self._show_chosen)
        self.code = QSvgWidget()
        self.code.setFixedSize(_CODE_PX, _CODE_PX)
        self.address = QLineEdit(readOnly=True)
        self.address.setAccessibleName(tr("Link"))
        self.copy = side_button(tr("Copy"), self._copy)
        self.visit = side_button(tr("Open"), self._visit)
        self.revoke = side_button(tr("Revoke…"), self._revoke)
        self.body.addLayout(row(self.sheet, column(self.code, None), spacing=12))
        self.body.addLayout(row(self.address, self.copy, self.visit, self.revoke))
        self.finished.connect(self._task.cancel)
        self._show_chosen()
        self._task.start(lambda job: self._live.crews(), self._show_links)

    @property
    def _chosen(self) -> CrewLink | None:
        line = self.sheet.currentIndex().row()
        return self.links[line] if line >= 0 else None

    def _show_links(self, links: list[CrewLink]) -> None:
        line = max(0, self.sheet.currentIndex().row())
        links = self.links = sorted(links, key=lambda link: not link.has_work)
        idle = tr("No route issued yet")
        rows = [(link.name, _hours(link), "" if link.has_work else idle) for link in links]
        self.sheet.show_table((tr("Crew"), tr("Shift"), ""), rows)
        self.sheet.selectRow(line)
        if not links:
            self.intro.setText(tr("No crew has work on this day."))
        elif urlsplit(links[0].url).hostname == LOOPBACK:
            fault = tr(
                "These links open only on this computer. For phones, start the live service "
                "with a public address."
            )
            with_role(self.intro, "bad").setText(fault)

    def _show_chosen(self) -> None:
        link = self._chosen
        self.address.setText(link.url if link else "")
        self.address.setCursorPosition(0)
        self.code.load(QByteArray(qr_svg(link.url) if link else b""))
        for each in (self.copy, self.visit, self.revoke):
            each.setEnabled(link is not None)

    def _visit(self) -> None:
        QDesktopServices.openUrl(QUrl(self.address.text()))

    def _copy(self) -> None:
        QApplication.clipboard().setText(self.address.text())

    def _revoke(self) -> None:
        link, live = self._chosen, self._live
        assert link
        question = tr(
            "The link of {crew} stops working at once, also on its printed sheet. The crew then "
            "needs the new one.",
            crew=link.name,
        )

        def work(job: Job) -> list[CrewLink]:
            revoke_link(live.journal, link)
            return live.crews()

        if confirm(self, question, tr("Revoke it")):
            self._task.start(work, self._show_links)


def _hours(link: CrewLink) -> str:
    start, end = words.time_of_day(link.start), words.time_of_day(link.end)
    return tr("Whole day") if start == end else f"{start}–{end}"
