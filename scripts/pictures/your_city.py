"""The steps of the second tutorial, from the sample register to a real day."""

from datetime import date, datetime, timedelta

from camera import DOCS, LAPTOP_SCREEN, finished_log, save, save_first_page, save_web_page, wait

from wastehawk import export, save_scenario
from wastehawk.gui.editing.settings.dialog import SettingsDialog
from wastehawk.gui.importing.points import PointsDialog
from wastehawk.gui.importing.readings import ReadingsDialog
from wastehawk.gui.importing.setup import SetupDialog
from wastehawk.gui.rounds.plan import PlanForm

SAMPLE = DOCS / "sample"
DEPOT = 24.9517, 60.1772
STATION = 24.9385, 60.1657
MONDAY = date(2025, 3, 3)
MORNING = datetime(2025, 3, 3, 6)
STOPS_MARKED = 20
PHONE_SCREEN = 360, 640
WORKING_WEEK_HEIGHT = 430


def follow(window, folder):
    import_register(window)
    window.editor.roads.load(SAMPLE / "streets.osm.pbf")
    add_weighings(window)
    window.editor.importer.assumed.dismiss()
    show_working_week(window)
    plan_rounds(window)
    make_papers(window, folder)
    dispatch(window, folder)
    study_sensors(window)


def wait_until_ready(dialog):
    wait(0.5, dialog.footer.ok_button.isEnabled)


def import_register(window):
    points = PointsDialog(window.document.scenario, window, lambda: True)
    points.load(SAMPLE / "register.csv")
    points.show()
    wait(0.5, lambda: points.outcome.scenario)
    save(points, "import")

    setup = SetupDialog(points.outcome.details.listed, points.outcome.scenario, points)
    setup.show()
    for position in (DEPOT, STATION):
        setup.place(*position)
    wait_until_ready(setup)
    save(setup, "setup")
    window.document.open(setup.scenario)
    setup.reject()
    points.reject()


def add_weighings(window):
    readings = ReadingsDialog(window.document.scenario, window)
    readings.load(SAMPLE / "weighings.csv")
    wait(0.5, lambda: readings.outcome.scenario)
    window.document.apply(readings.outcome.scenario, "Use a log", keeps_origins=True)


def show_working_week(window):
    settings = SettingsDialog(window.document.scenario, window, "first_day")
    settings.show()
    settings.resize(settings.width(), WORKING_WEEK_HEIGHT)
    save(settings, "week")
    settings.close()


def plan_rounds(window):
    form = PlanForm(window, window.document)
    form.show()
    form.accept()
    wait(0.5, lambda: form.proposal)
    save(form, "plan")
    form.accept()
    window.bottom.tabs.setCurrentWidget(window.rounds)
    wait(0.2, lambda: window.viewer.finished_run and window.rounds.assessment)
    save(window, "rounds")


def make_papers(window, folder):
    log = finished_log(window)
    shift = {"truck": "residual-1", "from_date": MONDAY, "to_date": MONDAY}
    export(log, folder / "sheets.pdf", "sheets", **shift)
    save_first_page(folder / "sheets.pdf", "sheet")
    export(log, folder / "phone.html", "phone", **shift)
    save_web_page(folder / "phone.html", "phone", PHONE_SCREEN, button="done")


def dispatch(window, folder):
    """Show the morning after a truck has dropped out, and another crew has begun its round."""
    path = folder / "city.json"
    save_scenario(window.document.scenario, path)
    window.editor.files.adopt(path)
    today = window.today_view()
    desk = today.desk

    def planned():
        wait(0.2, lambda: not desk.is_outdated)
        return desk.board.plan

    today.enter(MORNING)
    today.intake.add([SAMPLE / "levels.csv"])
    desk.say_absent(planned().routes[0].truck, MONDAY)
    desk.issue(planned())
    desk.set_time(MORNING + timedelta(hours=2, minutes=30))
    planned()
    desk.mark(desk.board.stops[:STOPS_MARKED], "done")
    planned()
    for topic in list(window.notices.cards):
        window.notices.withdraw(topic)
    save(window, "today")
    today.leave()


def study_sensors(window):
    window.commands.studies.trigger()
    window.studies.resize(*LAPTOP_SCREEN)
    view = window.studies.view
    view.form.quick.setChecked(True)
    view.run("sensors")
    wait(1, view.save_button.isEnabled)
    save(window.studies, "study")
