"""The live service, started and watched from the window."""

import socket
import time

import pytest
from PySide6.QtCore import QSettings

from support.editing import presses, user
from support.today_window import counts, planned, small_city
from support.window import cells, open_dialog, settled, until
from wastehawk.api import live as serving
from wastehawk.api.journal import Journal, mark
from wastehawk.dispatch.entries import Uplink


@pytest.fixture
def mute_broker():
    """Return the port of a socket of our own, which takes no connection."""
    with socket.socket() as taken:
        taken.bind(("127.0.0.1", 0))
        yield taken.getsockname()[1]


def test_a_live_day_is_started_watched_and_stopped(qtbot, open_shell, mute_broker, monkeypatch):
    window = open_shell(small_city()).window
    window.commands.today.trigger()
    today, desk = window.today, window.today.desk
    planned(qtbot, window)
    installs, keyring = [], {}
    monkeypatch.setattr(serving, "is_installed", lambda: bool(installs))
    monkeypatch.setattr(serving, "install_extra", lambda: installs.append(True))
    monkeypatch.setattr(serving, "keep_password", keyring.__setitem__)
    with user(presses("Cancel", "install")):
        today.commands.live.trigger()
    assert installs == []
    with user(presses("Install"), lambda form: None):
        today.commands.live.trigger()
        qtbot.wait(20)

    form = open_dialog(window)
    broker = f"mqtt://council@127.0.0.1:{mute_broker}"
    form.broker.setText(broker)
    form.password.setText("s3cret")
    form.port.setValue(mute_broker)
    form.accept()
    until(qtbot, form.footer.ok_button.isEnabled)
    assert str(mute_broker) in form.footer.status.text()
    form.port.setValue(0)
    form.accept()
    until(qtbot, lambda: desk.live)
    live, path = desk.live, desk.journal.path
    assert keyring == {broker: "s3cret"}
    assert "s3cret" not in str([QSettings().value(key) for key in QSettings().allKeys()])
    assert not live.accept_changes
    today.left.live.let_through.click()
    assert live.accept_changes
    planned(qtbot, window)

    # A mark shows even while no new plan comes.
    site = desk.scenario.points[0]
    monkeypatch.setattr(live._watcher, "_is_due", lambda: False)
    until(qtbot, lambda: not live.status().is_planning)
    mark(desk.scenario, path, site.id, truck="own-1")
    until(qtbot, lambda: counts(window)["done"] == 1)
    assert desk.board.plan.done == []
    monkeypatch.delattr(live._watcher, "_is_due")

    with Journal(path) as journal:
        journal.add([Uplink("a1b2", distance_mm=400, at=int(time.time()))])
    monkeypatch.setattr("wastehawk.gui.today.sensors._LOOK_EVERY_S", 0)
    until(qtbot, lambda: today.left.live.sensors.text() == "Sensors (1)")
    today.left.live.sensors.click()
    sensors = open_dialog(window)
    assert cells(sensors.unknown)[0][::2] == ["a1b2", "400 mm to the waste"]
    sensors.assign.click()
    form = open_dialog(sensors)
    form.site.setEditText(site.id)
    form.accept()
    assert "empty bin" in form.footer.status.text()
    form.empty.setValue(1600)
    form.accept()
    assert [(d.id, d.empty_mm) for d in live.scenario.points[0].devices] == [("a1b2", 1600)]
    until(qtbot, lambda: not cells(sensors.unknown))
    sensors.reject()

    today.commands.links.trigger()
    links = open_dialog(window)
    until(qtbot, lambda: links.links)
    first = links.address.text()
    assert first.startswith(live.url)
    assert links.code.renderer().isValid()
    assert "only on this computer" in links.intro.text()
    monkeypatch.setattr("wastehawk.gui.today.links.confirm", lambda *_: True)
    links.revoke.click()
    until(qtbot, lambda: links.address.text() != first)
    assert first not in [link.url for link in live.crews()]
    links.reject()

    with user(presses("Cancel", "stops the live service")):
        window.close()
    assert window.isVisible()
    with user(presses("Stop it")):
        today.commands.stop_live.trigger()
    assert desk.live is None
    assert [stop.point for stop in planned(qtbot, window).done] == [site.id]


def test_a_demonstration_plays_and_leaves_no_journal(qtbot, open_shell):
    window = open_shell(small_city()).window
    today = window.today_view()
    today.service.demonstrate(3000)
    journal = today.desk.journal.path
    until(qtbot, lambda: today.desk.board and counts(window)["done"])
    until(qtbot, lambda: window.viewer.run and window.viewer.run.log.services)
    today.commands.stop_live.trigger()
    assert not journal.exists()
    assert not window.commands.today.isChecked()
    assert "journals" not in QSettings().childGroups()
    settled(qtbot, window)
