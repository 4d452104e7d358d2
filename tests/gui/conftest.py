"""Every window test runs offscreen, in folders of its own, and must leave nothing behind."""

import os

import pytest
from platformdirs import user_cache_path
from PySide6.QtCore import QCoreApplication, QSettings

import wastehawk.gui.map.web  # noqa: F401  (it must come before the application is made)
from support.web import flush_deletes
from wastehawk.gui.kit.tasks import wait_for_tasks
from wastehawk.maps.page.tiles import MIRROR_VARIABLE

KERNELS = os.environ.get("NUMBA_CACHE_DIR") or str(user_cache_path("wastehawk") / "kernels")

os.environ["QT_QPA_PLATFORM"] = "offscreen"
QCoreApplication.setOrganizationName("wastehawk-tests")
QSettings.setDefaultFormat(QSettings.Format.IniFormat)


@pytest.fixture(scope="session")
def qapp_args(tmp_path_factory):
    """Keep the web engine's cache out of the user's folders."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("XDG_CACHE_HOME", str(tmp_path_factory.mktemp("cache")))
        # Compiled kernels stay where they are, or each run would compile them again.
        patch.setenv("NUMBA_CACHE_DIR", KERNELS)
        yield ["wastehawk"]


@pytest.fixture(autouse=True)
def isolated(qapp, tmp_path_factory, monkeypatch):
    home = tmp_path_factory.mktemp("user")
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, str(home))
    monkeypatch.setenv("XDG_DATA_HOME", str(home))
    monkeypatch.setenv(MIRROR_VARIABLE, "data:,{z}/{x}/{y}")  # never the public server
    before = set(qapp.topLevelWidgets())
    yield
    assert wait_for_tasks(60), "a task's thread is still running"
    flush_deletes()
    leaked = [w for w in qapp.topLevelWidgets() if w.isVisible() and w not in before]
    for widget in leaked:
        widget.hide()
        widget.deleteLater()
    flush_deletes()
    assert not leaked, "windows were left open: pass them to qtbot.addWidget, or close them"


@pytest.fixture
def open_shell(qtbot, isolated):
    """Return a function that opens the application's window, in English, on a scenario."""
    from wastehawk.gui.app import Shell
    from wastehawk.gui.kit.language import apply_language

    shells = []

    def open_shell(scenario, *, is_first_start=False):
        QSettings().setValue("language", "en")
        if not is_first_start:
            QSettings().setValue("welcomed", True)
            QSettings().setValue("tiles", QSettings().value("tiles", "none"))
        shells.append(shell := Shell(scenario))
        shell.window.showNormal()
        shell.window.resize(1366, 768)
        shell.window.panels.reset()
        return shell

    yield open_shell
    for shell in shells:
        shell.window.shut_down()
        shell.window.close()
        shell.window.deleteLater()
        flush_deletes()
        shell.deleteLater()
    apply_language("en")
