"""Starting and stopping the live service, or its demonstration."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject, QSettings, Signal
from PySide6.QtWidgets import QCheckBox, QLineEdit, QSpinBox, QWidget

from ...api import live as serving
from ...api.live import DEMO_SPEED, LOOPBACK, PORT, Live
from ...core.text import tr
from ..kit.controls import Choice, name_lowest
from ..kit.form import Form
from ..kit.messages import failure_text
from ..kit.questions import confirm
from ..kit.tasks import Job, Task
from ..kit.waiting import wait_for
from ..kit.widgets import label
from .desk import Desk

_WHOLE_NETWORK = "0.0.0.0"
_LAST_PORT = 65_535
_LETS_THROUGH = "live/lets_through"


class Service(QObject):
    started = Signal(object)
    """The `Live`."""
    stopping = Signal()
    """Let go of it, and of a demonstration's journal, which is about to be deleted."""

    def __init__(self, desk: Desk, window: QWidget) -> None:
        super().__init__(window)
        self._desk = desk
        self._window = window

    def ask_to_start(self) -> None:
        if self._has_packages():
            form = LiveForm(self._window, self._desk)
            form.started.connect(self.started)
            form.open()

    def demonstrate(self, speed: float = DEMO_SPEED) -> None:
        if self._has_packages():
            scenario = self._desk.viewer.scenario
            title = tr("Demonstration")
            live = wait_for(
                self._window, title, lambda _: serving.demonstrate(scenario, speed=speed)
            )
            if live:
                self.started.emit(live)

    def let_through(self, is_wanted: bool) -> None:
        if live := self._desk.live:
            live.accept_changes = is_wanted
            if not live.is_demo:
                QSettings().setValue(_LETS_THROUGH, is_wanted)

    def may_stop(self) -> bool:
        """Ask, if the crews depend on it."""
        live = self._desk.live
        if live is None or live.is_demo:
            return True
        question = tr(
            "This stops the live service. Crews' phones keep their marks until it runs again, "
            "and get no changes meanwhile."
        )
        return confirm(self._window, question, tr("Stop it"))

    def ask_to_stop(self) -> None:
        if self.may_stop():
            self.stop()

    def stop(self) -> None:
        if live := self._desk.live:
            self.stopping.emit()
            wait_for(self._window, tr("Stop the live service"), lambda _: live.stop())

    def _has_packages(self) -> bool:
        if serving.is_installed():
            return True
        question = tr("This needs a few more Python packages. Download and install them now?")
        if confirm(self._window, question, tr("Install")):
            wait_for(self._window, tr("Installing…"), lambda _: serving.install_extra())
        return serving.is_installed()


class LiveForm(Form):
    """Its answers are remembered. The password goes only to the system's keyring."""

    started = Signal(object)

    def __init__(self, parent: QWidget, desk: Desk) -> None:
        intro = tr("Sensors report through a broker, and crews mark their stops on their phones.")
        super().__init__(parent, tr("Go live"), intro, tr("Start"))
        self._desk = desk
        self._task = Task(self)
        settings = QSettings()
        self.broker = QLineEdit(str(settings.value("live/broker", "")))
        self.broker.setPlaceholderText(tr("mqtts://user@host:8883, or empty for no sensors"))
        self.password = QLineEdit(echoMode=QLineEdit.EchoMode.Password)
        self.password.setPlaceholderText(tr("Empty to use the one that is kept"))
        self.keeps_password = QCheckBox(tr("Keep it in this computer's keyring"))
        self.keeps_password.setChecked(True)
        warning = tr("The password goes to the broker unencrypted. Use mqtts:// if it allows.")
        self._unencrypted = label(warning, "bad", wrap=True)
        for typed in (self.broker, self.password):
            typed.textChanged.connect(self._warn)
        hosts = {
            LOOPBACK: tr("Only this computer, or a proxy on it"),
            _WHOLE_NETWORK: tr("Any device on its network, without encryption"),
        }
        self.host = Choice(hosts, settings.value("live/host"))
        self.port = QSpinBox(maximum=_LAST_PORT)
        name_lowest(self.port, tr("Any that is free"))
        self.port.setValue(int(str(settings.value("live/port", PORT))))
        self.public_url = QLineEdit(str(settings.value("live/public_url", "")))
        self.public_url.setPlaceholderText(tr("https://…, from your IT department"))
        self.lets_through = QCheckBox(tr("Issue changes without asking"))
        self.lets_through.setChecked(bool(settings.value(_LETS_THROUGH, False, type=bool)))
        self.fields.addRow(label(tr("Sensors"), "heading"))
        self.add_row(tr("MQTT broker"), self.broker)
        self.add_row(tr("Password"), self.password)
        self.fields.addRow("", self.keeps_password)
        self.fields.addRow("", self._unencrypted)
        self.fields.addRow(label(tr("Crews' phones"), "heading"))
        self.add_row(tr("Answer to"), self.host)
        self.add_row(tr("Port"), self.port)
        self.add_row(tr("Public address"), self.public_url)
        self.fields.addRow("", self.lets_through)
        self.setMinimumWidth(540)
        self._warn()

    def accept(self) -> None:
        broker = self.broker.text().strip() or None
        password = (self.password.text() or None) if broker else None
        keeps_password = self.keeps_password.isChecked()
        serve: Callable[[], Live] = partial(
            serving.serve,
            self._desk.scenario,
            self._desk.journal.path,
            mqtt=broker,
            password=password,
            host=self.host.value,
            port=self.port.value(),
            public_url=self.public_url.text().strip() or None,
            accept_changes=self.lets_through.isChecked(),
        )

        def work(job: Job) -> Live:
            if broker and password and keeps_password:
                serving.keep_password(broker, password)
            return serve()

        self.footer.show_busy(tr("Starting…"))
        self._task.start(work, self._finish, failed=self._fail)

    def reject(self) -> None:
        if not self._task.is_running:  # else a service would run that nobody can stop
            super().reject()

    def _warn(self) -> None:
        is_plain = self.broker.text().strip().lower().startswith("mqtt://")
        self.fields.setRowVisible(self._unencrypted, is_plain and bool(self.password.text()))

    def _finish(self, live: Live) -> None:
        settings = QSettings()
        settings.setValue("live/broker", self.broker.text().strip())
        settings.setValue("live/host", self.host.value)
        settings.setValue("live/port", self.port.value())
        settings.setValue("live/public_url", self.public_url.text().strip())
        settings.setValue(_LETS_THROUGH, self.lets_through.isChecked())
        self.started.emit(live)
        super().accept()

    def _fail(self, error: Exception) -> None:
        self.show_fault(failure_text(error))
