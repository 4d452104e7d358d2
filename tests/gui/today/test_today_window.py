"""A dispatcher's day in the real window."""

import subprocess
import sys
from datetime import datetime

from pypdf import PdfReader
from PySide6.QtWidgets import QFileSystemModel, QMessageBox

from support.editing import drop, picks, user
from support.locks import open_elsewhere
from support.today_window import (
    FULL_COUNT,
    MORNING,
    agenda,
    counts,
    planned,
    press,
    small_city,
    stops,
)
from support.window import cells, choose, click_row, open_dialog, settled, until
from wastehawk.api.journal import Journal, mark
from wastehawk.api.today import plan_day
from wastehawk.core.model.scenario import save_scenario
from wastehawk.dispatch.entries import Intervention, IssuedPlan, Mark
from wastehawk.gui.map.view import Thing


def kept(window, kind):
    with Journal(window.today.desk.journal.path) as journal:
        return journal.entries(kind)


def on_map(qtbot, window):
    seen = []
    window.map.inspect(seen.append)
    until(qtbot, lambda: seen)
    return seen[0]


def menu_entries(window):
    menus = [each.menu() for each in window.menuBar().actions() if each.isVisible()]
    return {entry.text() for menu in menus for entry in menu.actions() if entry.isVisible()}


def test_six_actions_lead_from_the_start_to_the_crews_papers(qtbot, open_shell, levels, tmp_path):
    city = small_city()
    save_scenario(city, tmp_path / "city.json")
    window = open_shell(city.replace(name="Another")).window
    settled(qtbot, window)
    simulating = menu_entries(window)
    assert window.today is None
    assert "Dispatch today" in simulating
    assert not {"Mark as done…", "A truck is absent…"} & simulating
    sheets = tmp_path / "sheets.pdf"
    actions = []

    def do(action, then=lambda: True):
        actions.append(action)
        action()
        until(qtbot, then)

    def save(dialog):
        do(lambda: picks(sheets)(dialog))

    cards = window.notices.cards
    do(lambda: drop(qtbot, window, tmp_path / "city.json"), lambda: window.document.path)
    do(window.commands.today.trigger)
    do(lambda: drop(qtbot, window, levels), lambda: "intake" in cards)
    do(lambda: press(cards["intake"], "Plan for that time"))  # the file is not today's
    planned(qtbot, window)
    with user(save):
        do(window.today.right.papers.click)

    assert len(actions) <= 6
    text = " ".join(page.extract_text() for page in PdfReader(sheets).pages)
    assert all(point.label in text for point in city.points[:FULL_COUNT])
    assert counts(window)["to_do"] == FULL_COUNT
    assert not planned(qtbot, window).needs_issuing
    assert window.today.desk.journal.path == tmp_path / "city-journal.db"
    assert len(kept(window, IssuedPlan)) == 1
    assert not {"Studies…", "Keep this run"} & menu_entries(window)

    window.today.left.leave.click()
    assert settled(qtbot, window).scenario == city
    assert not window.document.is_dirty
    assert menu_entries(window) == simulating
    assert window.left.isVisible()
    assert not window.today.left.isVisible()
    corner = window.menuBar().cornerWidget()
    assert corner.width() >= corner.sizeHint().width()


def test_marks_absences_and_interventions_go_to_the_journal_and_can_be_taken_back(qtbot, window):
    today, desk = window.today, window.today.desk
    listed = today.bottom.stops
    today.right.issue.click()
    (route,) = planned(qtbot, window).routes
    first, second, third = (stop.point for stop in route.stops[:3])
    typed = today.left.time.edit
    typed.selectAll()
    qtbot.keyClicks(typed, "2025-03-24 09:20\r")
    until(qtbot, lambda: f"{desk.now:%Y-%m-%d %H:%M}" == "2025-03-24 09:20")
    planned(qtbot, window)

    listed.choose(lambda row: row.place in (first, second))
    listed.done.click()
    assert [stop.point for stop in planned(qtbot, window).done] == [first, second]
    assert (counts(window)["done"], counts(window)["to_do"]) == (2, FULL_COUNT - 2)
    click_row(listed.sheet, 1)
    listed.take_back.click()
    assert [stop.point for stop in planned(qtbot, window).done] == [first]

    wanted = {(first, "done"), (second, "planned")}
    until(qtbot, lambda: wanted <= set(on_map(qtbot, window).get("states", {}).items()))
    window.viewer.clock.seek(500)  # before it sets off, its route shows too
    assert on_map(qtbot, window)["coming"] == [route.truck]

    window.viewer.select(Thing("point", third))
    assert today.right.selected_stop.text().endswith("Own 1 · To do")
    window.commands.mark_blocked.trigger()
    form = open_dialog(window)
    form.reason.setText("<b>Skip</b> & van")
    form.accept()
    planned(qtbot, window)
    assert "✕ Blocked: <b>Skip</b> & van" in [row[-1] for row in stops(window)]
    assert [(m.place, m.truck) for m in kept(window, Mark)] == [
        (first, route.truck),
        (third, route.truck),
    ]

    window.commands.absent.trigger()
    form = open_dialog(window)
    choose(form.truck, route.truck)
    form.accept()
    plan = planned(qtbot, window)
    assert all(
        stop.point is None for r in plan.routes if r.truck == route.truck for stop in r.stops
    )
    assert today.right.agenda.isVisible()
    assert agenda(window)[0] == "What would change"
    assert agenda(window)[1].startswith("Own 1  −")
    assert "Gets: " in agenda(window)[2]
    assert len(kept(window, IssuedPlan)) == 1

    window.viewer.clock.seek(600)  # only looking ahead
    window.commands.add_pickup.trigger()
    window.map.clicked.emit(113.55, 22.26)
    open_dialog(window).accept()
    planned(qtbot, window)
    (pickup,) = kept(window, Intervention)
    assert pickup.at == datetime.fromisoformat("2025-03-24 09:20+08:00").timestamp()
    assert not window.viewer.scenario.actions
    assert not window.document.is_dirty

    today.bottom.beside.setCurrentWidget(entries := today.bottom.entries)
    told = [row[-1] for row in cells(entries.sheet)]
    assert "Extra pickup at Pickup 1" in told
    click_row(entries.sheet, told.index("Own 1 is absent"))
    entries.take_back.click()
    assert "absent" not in {alert.kind for alert in planned(qtbot, window).alerts}

    # Another program marks a stop.
    mark(desk.scenario, desk.journal.path, second, truck=route.truck, at=desk.now)
    until(qtbot, lambda: counts(window)["done"] == 2)

    today.commands.evening.trigger()
    evening = open_dialog(window)
    until(qtbot, lambda: evening.review)
    assert cells(evening.crews)[0][:4] == ["Own 1", str(FULL_COUNT), "2", "1"]
    evening.play.click()
    until(qtbot, lambda: window.viewer.clock.is_playing)
    assert f"{desk.now:%d %H:%M}" == "24 23:59"


def test_looking_at_the_journals_folder_loses_nothing_to_another_program(qtbot, window):
    today, path = window.today, window.today.desk.journal.path

    def look(dialog):
        dialog.setDirectory(str(path.parent))
        dialog.setNameFilter("*")
        files = dialog.findChild(QFileSystemModel)
        until(qtbot, lambda: files.rowCount(files.index(str(path.parent))) >= 3)
        dialog.reject()

    with user(look):
        today.commands.add_files.trigger()
    drop(qtbot, window, path)
    until(qtbot, lambda: "open already" in window.notices.cards["news"].text.text())

    # A program that finds no lock takes itself for the last, and deletes the write-ahead log.
    visit = "import sqlite3, sys; db = sqlite3.connect(sys.argv[1]); "
    visit += "db.execute('SELECT * FROM about').fetchall(); db.close()"
    subprocess.run([sys.executable, "-c", visit, path], check=True)
    assert path.with_name(f"{path.name}-wal").exists()


def test_doubts_are_asked_and_faults_are_shown(qtbot, window, tmp_path, monkeypatch):
    today, desk = window.today, window.today.desk
    site = desk.scenario.points[-1].id
    unclear = tmp_path / "unclear.csv"
    unclear.write_text(f"site,time,level\n{site},2025-03-24 09:00,so-so\nx,2025-03-24 09:00,so-so")

    def answer(form):
        form.meanings["so-so"].setValue(55)
        form.accept()

    with user(answer):
        today.intake.add([unclear])
    assert "Rows skipped: 1." in window.notices.cards["intake"].text.text()
    press(window.notices.cards["intake"], "Details")
    open_dialog(window).reject()
    planned(qtbot, window)

    monkeypatch.setattr("wastehawk.gui.today.worker.plan_day", lambda *_, **__: 1 / 0)
    desk.replan()
    until(qtbot, lambda: desk.error)
    card = window.notices.cards["today's error"]
    assert "ZeroDivisionError" in card.text.text()
    assert not today.right.papers.isEnabled()
    monkeypatch.setattr("wastehawk.gui.today.worker.plan_day", plan_day)
    press(card, "Try again")
    planned(qtbot, window)
    assert "today's error" not in window.notices.cards

    # A journal that has gone is not begun afresh unasked, and another is remembered.
    path = desk.journal.path
    today.leave()
    moved = path.replace(tmp_path / "moved.db")
    window.commands.today.trigger()
    form = open_dialog(window)
    assert "no longer there" in form.footer.status.text()
    assert not path.exists()
    form.path.setText(str(unclear))
    form.accept()
    assert "journal" in form.footer.status.text()
    assert form.isVisible()
    form.path.setText(str(moved))
    form.accept()
    today.leave()
    today.enter(MORNING)
    planned(qtbot, window)
    assert counts(window)["to_do"] == FULL_COUNT


def test_no_plan_is_issued_while_its_papers_file_is_open_elsewhere(window, tmp_path, monkeypatch):
    (sheets := tmp_path / "sheets.pdf").touch()
    monkeypatch.setattr("wastehawk.gui.today.papers.file_to_save", lambda *_: sheets)
    with open_elsewhere(sheets):
        window.today.papers.print_sheets()
    box = window.findChild(QMessageBox)
    assert "Close it there" in box.text()
    assert kept(window, IssuedPlan) == []
    box.close()
