"""The state that all views share: the run of the document's scenario, the clock, the selection."""

from typing import Protocol

from PySide6.QtCore import QObject, QTimer, Signal

from ...core.log.records import Decision
from ...core.model.actions import Action
from ...core.model.scenario import Scenario
from ...maps.page.scene import Scene, scenario_scene
from ..kit.tasks import Job, Task
from ..map.view import Thing
from . import garbage
from .acting import action_min, size_fault, with_action
from .clock import Clock
from .document import Document
from .run import Outcome, Run, expected_span_min
from .worker import Played, Step, prepare, simulate_day

_SETTLE_MS = 50  # a slider in motion starts no run
_HEAD_START_MS = 5000  # the most that the map gets to draw the places before the solver loads


class RealDay(Protocol):
    """What takes the place of the simulation: it brings its own runs, and keeps the actions."""

    @property
    def now_min(self) -> float: ...

    def act(self, action: Action) -> None: ...


class Viewer(QObject):
    changed = Signal()
    """The run, the baseline, the selection or the theme is another one."""
    scene_changed = Signal()
    selected = Signal(bool)
    """Tells whether the map should bring the selection into view."""
    status_changed = Signal()
    """`step` or `error` has changed."""

    def __init__(self, document: Document, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.document = document
        self.clock = Clock(self)
        self.real_day: RealDay | None = None
        self.run: Run | None = None
        """After a change, the old run stays until the new one has caught up with the clock."""
        self.scene: Scene | None = None
        self.previous: Outcome | None = None
        self.baseline: Outcome | None = None
        self.selection: Thing | None = None
        self.step: Step | None = None
        self.error: Exception | None = None
        self._selected_truck: str | None = None
        self._latest: Outcome | None = None
        self._is_held = False
        self._task = Task(self)
        self._settling = QTimer(self, singleShot=True, interval=_SETTLE_MS)
        self._settling.timeout.connect(self._start)
        self.status_changed.connect(self._pace_collections)
        self.clock.steered.connect(self._pace_collections)
        document.opened.connect(self._forget)
        document.changed.connect(self.rerun)
        self._forget()

    @property
    def scenario(self) -> Scenario:
        return self.document.scenario

    @property
    def finished_run(self) -> Run | None:
        """Return the run, if it is whole and of the scenario as it now stands."""
        run = None if self.real_day else self.run
        return run if run and run.log.complete and run.asked is self.scenario else None

    @property
    def action_min(self) -> float:
        """Return when an action would be taken. A real day can be changed only from now on."""
        if self.real_day:
            return self.real_day.now_min
        return action_min(self.scenario, self.clock.minute)

    @property
    def selected_place(self) -> int | None:
        thing, run = self.selection, self.run
        return run.place_index.get(thing.id) if run and thing and thing.kind != "truck" else None

    @property
    def selected_truck(self) -> int | None:
        return self.run.truck_index.get(self._selected_truck or "") if self.run else None

    def select(self, thing: Thing | None, *, reveal: bool = True, truck: str | None = None) -> None:
        """Select `thing` everywhere. A decision about a point also picks out its `truck`."""
        self.selection = thing
        self._selected_truck = thing.id if thing and thing.kind == "truck" else truck
        self.selected.emit(reveal)
        self.changed.emit()

    def select_place(self, place: int, truck: str | None = None) -> None:
        assert self.run
        chosen = self.run.log.places[place]
        if chosen.kind != "truck_end":
            self.select(Thing(chosen.kind, chosen.id), truck=truck)

    def select_truck(self, truck: int) -> None:
        assert self.run
        self.select(Thing("truck", self.run.log.trucks[truck].id))

    def go_to(self, decision: Decision) -> None:
        """Stop the clock at a decision, and select what it is about."""
        assert self.run
        self.clock.pause()
        self.clock.seek(decision.at_min)
        truck = None if decision.truck is None else self.run.log.trucks[decision.truck].id
        if decision.place is not None:
            self.select_place(decision.place, truck)
        else:
            self.select(Thing("truck", truck) if truck else None)

    def step_to_decision(self, *, forward: bool) -> None:
        if run := self.run:
            self.clock.pause()
            find = run.next_decision_min if forward else run.last_decision_min
            self.clock.seek(find(self.clock.minute))

    def pin_baseline(self, pinned: bool) -> None:
        self.baseline = self._latest if pinned else None
        self.changed.emit()

    def act(self, action: Action, label: str) -> None:
        if self.real_day:
            self.real_day.act(action)
        else:
            self.document.apply(with_action(self.scenario, action), label)
        self.clock.seek(action.at_min)

    def follow(self, real_day: RealDay | None) -> None:
        """Show what a real day brings in place of the simulation, or simulate again."""
        self.real_day = real_day
        self._clear()
        self.rerun()

    def adopt(self, played: Played, label: str) -> None:
        """Take on a scenario together with its run, which was made for a preview."""
        self._finish(played)
        self.document.apply(played.run.asked, label)

    def resume(self, other: "Viewer") -> None:
        """Carry on where another viewer of the same document has stopped."""
        self.previous = other.previous
        self.baseline = other.baseline
        self._latest = other._latest
        self.clock.set_span(other.clock.start_min, other.clock.known_min, other.clock.end_min)
        self.clock.seek(other.clock.minute)
        self.clock.set_speed(other.clock.speed)
        self.select(other.selection)

    def hold(self, held: bool) -> None:
        """Put off simulating while the user makes many edits, and catch up afterwards."""
        self._is_held = held
        self.clock.pause()
        self.rerun()

    def rerun(self) -> None:
        """Drop the work in hand, and simulate the scenario unless that is done already."""
        self.stop()
        if self.real_day:
            self.set_status(None)
            if self.scene is None:
                self._find_places()
            return
        if self.scene and size_fault(self.scenario):  # its places are shown, and no old day
            self._forget()
        is_due = not (self._is_held or self.finished_run)
        self.set_status(Step(0.0) if is_due else None)
        if is_due:
            self._settling.start(_SETTLE_MS if self.run else 0)

    def end_head_start(self) -> None:
        if self.run is None and self._settling.isActive():
            self._settling.start(0)

    def stop(self) -> None:
        self._settling.stop()
        self._task.cancel()

    def show(self, played: Played) -> None:
        self.run, self.scene = played
        self.scene_changed.emit()
        self.changed.emit()
        start_min, end_min = self.run.span_min
        self.clock.lulls = self.run.lulls
        self.clock.set_span(start_min, self.run.log.end_min, end_min)

    def set_status(self, step: Step | None, error: Exception | None = None) -> None:
        self.step, self.error = step, error
        self.status_changed.emit()

    def _forget(self) -> None:
        self.previous = self.baseline = self._latest = None
        self._clear()

    def _clear(self) -> None:
        self.run = self.scene = None
        start_min, end_min = expected_span_min(self.scenario)
        self.clock.pause()
        self.clock.set_span(start_min, start_min, end_min)
        self.select(None)

    def _start(self) -> None:
        scenario, shown_min = self.scenario, self.clock.minute

        def work(job: Job) -> Played:
            garbage.catch_up()
            log = simulate_day(scenario, job.report, job.cancel, parts_from_min=shown_min)
            return prepare(log, scenario)

        if self.scene is None:
            self._find_places()
        else:
            self._task.start(work, self._finish, progress=self._advance, failed=self._fail)

    def _find_places(self) -> None:
        scenario = self.scenario
        self._task.start(lambda job: scenario_scene(scenario), self._show_places, failed=self._fail)

    def _show_places(self, scene: Scene) -> None:
        self.scene = self.scene or scene  # a real day's run may have been quicker
        self.scene_changed.emit()
        if self.real_day:
            return
        if fault := size_fault(self.scenario):
            self._fail(fault)
        else:
            self._settling.start(_HEAD_START_MS)

    def _advance(self, step: Step) -> None:
        if step.part and step.part.run.log.end_min >= self.clock.minute:
            self.show(step.part)
        self.set_status(step._replace(part=None))

    def _finish(self, played: Played) -> None:
        if self._latest is None or self._latest.scenario is not played.run.asked:
            self.previous, self._latest = self._latest, played.run.outcome
        self.show(played)
        self.set_status(None)

    def _fail(self, error: Exception) -> None:
        self.clock.pause()
        self.set_status(None, error)

    def _pace_collections(self) -> None:
        is_busy = self.step is not None or self.clock.is_playing
        garbage.put_off(is_busy and self.scenario.point_count >= garbage.FEWEST_POINTS)
