import threading

import pytest
from PySide6.QtWidgets import QMessageBox, QWidget

from support.web import flush_deletes
from wastehawk.core.errors import InputError
from wastehawk.gui.kit.tasks import Task, wait_for_tasks


def test_work_runs_apart_and_its_news_arrives_in_order_in_the_window_thread(qtbot):
    task, heard = Task(), []

    def work(job):
        job.report(1)
        job.report(2)
        return threading.current_thread()

    def hear(news):
        assert threading.current_thread() is threading.main_thread()
        heard.append(news)

    task.start(work, hear, progress=hear)
    qtbot.waitUntil(lambda: not task.is_running)
    assert heard[:2] == [1, 2]
    assert heard[2] is not threading.main_thread()


def test_new_work_cancels_and_silences_the_old(qtbot):
    task, heard = Task(), []
    task.start(lambda job: job.cancel.wait(60) and "old", heard.append)
    task.start(lambda job: "new", heard.append)
    assert wait_for_tasks(30)
    qtbot.waitUntil(lambda: not task.is_running)
    assert heard == ["new"]


def test_a_result_already_on_its_way_is_dropped_by_a_cancel(qtbot):
    task, heard = Task(), []
    task.start(lambda job: "late", heard.append)
    assert wait_for_tasks(30)
    task.cancel()
    flush_deletes()
    assert heard == []


def test_work_ends_when_its_owner_is_gone(qtbot):
    task = Task()

    def work(job):
        while not job.cancel.wait(0.005):
            job.report(None)

    task.start(work)
    task.deleteLater()
    flush_deletes()
    assert wait_for_tasks(30)


@pytest.mark.parametrize(
    ("error", "has_details"),
    [(InputError("<b>a.csv</b>"), False), (KeyError("<b>a.csv</b>"), True)],
)
def test_an_error_reaches_the_user_as_plain_text(qtbot, error, has_details):
    qtbot.addWidget(owner := QWidget())

    def work(job):
        raise error

    Task(owner).start(work)
    qtbot.waitUntil(lambda: owner.findChild(QMessageBox) is not None)
    box = owner.findChild(QMessageBox)
    assert "<b>a.csv</b>" in box.text()
    assert box.textFormat().name == "PlainText"
    assert ("Traceback" in box.detailedText()) == has_details
    box.close()
