"""The card that lists what is still assumed, each line a link to its setting."""

import html
from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject, Qt, QTimer, Signal
from PySide6.QtWidgets import QLabel

from ...api.previews import Assumption, assumptions
from ...core.text import tr
from ..kit.notices import Notices
from ..kit.tasks import Task
from ..kit.widgets import column, holding
from ..viewer.document import Document

TOPIC = "assumed"


class AssumedCard(QObject):
    """Once shown, it follows the document until it is dismissed or another scenario is opened."""

    setting_wanted = Signal(str)

    def __init__(
        self, document: Document, notices: Notices, import_log: Callable[[], None]
    ) -> None:
        super().__init__(notices)
        self.links: dict[str, QLabel] = {}
        self._document = document
        self._notices = notices
        self._import_log = import_log
        self._task = Task(self)
        self._is_wanted = False
        document.changed.connect(self._refresh)
        document.opened.connect(self.dismiss)

    def show(self) -> None:
        self._is_wanted = True
        self._refresh()

    def dismiss(self) -> None:
        self._is_wanted = False
        self._task.cancel()
        self._notices.withdraw(TOPIC)

    def _refresh(self) -> None:
        if self._is_wanted:
            scenario = self._document.scenario
            self._task.start(lambda _: assumptions(scenario), self._post)

    def _post(self, assumed: list[Assumption]) -> None:
        self.links = {each.setting: self._link(each) for each in assumed}
        remedies = {tr("Import a log…"): self._import_log, tr("Dismiss"): self.dismiss}
        title = (
            tr("Still assumed. Click a line to set it.") if assumed else tr("Nothing is assumed.")
        )
        self._notices.post(
            TOPIC, title, remedies, body=holding(column(*self.links.values(), spacing=4))
        )

    def _link(self, assumed: Assumption) -> QLabel:
        link = QLabel(f'<a href="#" style="text-decoration:none">{html.escape(assumed.text)}</a>')
        link.setWordWrap(True)
        link.setTextInteractionFlags(Qt.TextInteractionFlag.TextBrowserInteraction)
        link.linkActivated.connect(partial(self._ask, assumed.setting))
        return link

    def _ask(self, setting: str, _: str) -> None:
        # Later, since what a link opens may replace the card that holds it.
        QTimer.singleShot(0, self, lambda: self.setting_wanted.emit(setting))
