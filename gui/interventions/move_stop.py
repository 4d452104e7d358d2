"""Moving a stop, with its price or the rule it would break shown before it is done."""

from PySide6.QtWidgets import QWidget

from ...core.log.explain import describe
from ...core.model.actions import MoveStop
from ...core.text import tr
from ..compare import sentence
from ..kit.controls import Choice
from ..kit.messages import failure_text
from ..kit.tasks import Job, Task
from ..kit.widgets import TextRole, label, with_role
from ..viewer.acting import with_action
from ..viewer.measures import total_change
from ..viewer.run import Outcome, Run
from ..viewer.viewer import Viewer
from ..viewer.worker import Played, Step, prepare, simulate_day
from .dialogs import ActionForm


class MoveStopForm(ActionForm):
    def __init__(
        self,
        parent: QWidget,
        viewer: Viewer,
        point: str | None,
        truck: str | None = None,
        before: str | None = None,
    ) -> None:
        intro = tr("The stop stays with its new truck. Visits to stations are planned again.")
        super().__init__(parent, viewer, tr("Move a stop"), intro, tr("Move"))
        self._task = Task(self)
        self._preview: Played | None = None
        self._unmoved = self.run.outcome if viewer.finished_run else None
        self.point = self.point_choice(point)
        self.truck = self.truck_choice(truck)
        self.position = Choice({})
        self.on_routes = label(wrap=True)
        self.on_day = label(wrap=True)
        self.on_routes.setMinimumHeight(2 * self.fontMetrics().height())
        self.add_row(tr("Site"), self.point)
        self.add_row(tr("Truck"), self.truck)
        self.add_row(tr("Position"), self.position)
        self.fields.addRow(self.on_routes)
        self.fields.addRow(self.on_day)
        self.point.chosen.connect(lambda: self._offer_positions(None))
        self.truck.chosen.connect(lambda: self._offer_positions(None))
        self.position.chosen.connect(self._try_out)
        self.finished.connect(self._task.cancel)
        self._offer_positions(before)

    def action(self) -> MoveStop:
        point = self.point.value
        truck = self.truck.value
        before = self.position.value
        return MoveStop(at_min=self.at_min, point=point, truck=truck, before=before)

    def act(self) -> None:
        if self._preview:
            self.viewer.adopt(self._preview, self.name)
            self.viewer.clock.seek(self.at_min)
        else:
            super().act()

    def _offer_positions(self, wanted: str | None) -> None:
        """Offer each gap in the truck's route, and choose the nearest unless one is `wanted`."""
        run = self.run
        places = self.run.log.places
        truck, point = run.truck_index[self.truck.value], run.place_index[self.point.value]
        positions: dict[str | None, str] = {
            places[other].id: tr("Before {place}", place=places[other].name)
            for other in run.planned_points(truck, self.at_min)
            if other != point
        }
        if wanted not in positions:
            nearest = run.nearest_gap(truck, point, self.at_min)
            wanted = None if nearest is None else places[nearest].id
        self.position.offer(positions | {None: tr("After its last stop")}, wanted)
        self._try_out()

    def _try_out(self) -> None:
        if self.viewer.real_day:
            self.on_routes.setText(tr("You will see what changes before the crews do."))
            return
        current = self.viewer.scenario
        action = self.action()

        def work(job: Job) -> Played:
            scenario = with_action(current, action)
            log = simulate_day(scenario, job.report, job.cancel, parts_from_min=action.at_min)
            return prepare(log, scenario)

        self._preview = None
        self.on_routes.clear()
        self.on_day.clear()
        self.footer.show_busy(tr("Trying it out…"))
        self._task.start(work, self._finish, progress=self._advance, failed=self._fail)

    def _advance(self, step: Step) -> None:
        """Answer as soon as the day has got past the move: the rest may take long."""
        if step.part and step.part.run.log.end_min > self.at_min:
            self._show_answer(step.part.run)

    def _finish(self, preview: Played) -> None:
        self._preview = preview
        if self._show_answer(preview.run) and self._unmoved is not None:
            text, role = effect_on_run(preview.run.outcome, self._unmoved)
            with_role(self.on_day, role).setText(text)

    def _show_answer(self, run: Run) -> bool:
        """Show the move's price and allow it, or show the rule that forbids it."""
        answer = run.answers.get(len(run.scenario.actions) - 1)
        if answer is None or answer.kind == "refused":
            fault = describe(run.log, answer) if answer else tr("Left out: the day is over by then")
            with_role(self.on_routes, "bad").setText(fault)
            self.footer.show_busy("")
            self._task.cancel()
            return False
        with_role(self.on_routes, "").setText(
            tr(
                "The routes as now planned change by {added:+,.2f} {currency}.",
                added=answer.figures["added"],
                currency=run.scenario.currency,
            )
        )
        self.footer.show_ready("" if run.log.complete else tr("Playing the rest of the day…"))
        return True

    def _fail(self, error: Exception) -> None:
        self.footer.show_fault(failure_text(error))


def effect_on_run(moved: Outcome, unmoved: Outcome) -> tuple[str, TextRole]:
    """Give the change in cost, unless work is left undone: then say that instead."""
    said = sentence.of_runs(moved, unmoved)
    if said.is_alarm:
        return said.text, "bad"
    change, verdict = total_change(moved.total, unmoved.total)
    text = tr(
        "With its later effects, paid + penalties in {currency}: {change}",
        currency=moved.scenario.currency,
        change=change,
    )
    return text, verdict
