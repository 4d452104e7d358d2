"""What is slow to learn about a scenario's places, kept up to date off the UI thread."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from PySide6.QtCore import QObject, QTimer, Signal

from ...api.edits import listed
from ...api.roads import Doubt, describe, doubts, road_notes
from ...core.model.scenario import Scenario
from ..kit.tasks import Task
from ..viewer.document import Document

_AFTER_REPAINT_MS = 50  # the window shows a change far sooner with Python's lock to itself


class PlaceCheck(NamedTuple):
    listed: Scenario
    """The scenario with its generated points drawn."""
    doubts: Sequence[Doubt] = ()
    flags: Mapping[str, str] = {}
    """The reason for each doubt, by the id of its place."""
    network: str = ""
    """A few sentences about the roads."""


def check_places(scenario: Scenario) -> PlaceCheck:
    scenario = listed(scenario)
    if scenario.roads is None:
        return PlaceCheck(scenario)
    found = doubts(scenario)
    flags = {doubt.site.id: doubt.reason for doubt in found}
    return PlaceCheck(
        scenario, found, flags, " ".join([describe(scenario.roads), *road_notes(scenario)])
    )


class PlaceChecker(QObject):
    checked = Signal()
    """`result` describes the document's scenario, whether or not that took a new one."""

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self.result = PlaceCheck(document.scenario)
        self._document = document
        self._subject: tuple[object, ...] | None = None
        self._task = Task(self)
        self._soon = QTimer(self, singleShot=True, interval=_AFTER_REPAINT_MS)
        self._soon.timeout.connect(self._start)
        document.changed.connect(self._update)
        self._start()

    @property
    def is_current(self) -> bool:
        return self._subject == _subject(self._document.scenario)

    def listed(self) -> Scenario:
        """Return the document's scenario with its generated points listed."""
        scenario, drawn = self._document.scenario, self.result.listed
        if scenario.point_count > len(scenario.points) and self.is_current:
            return scenario.replace(points=drawn.points, generator=drawn.generator)
        return listed(scenario)

    def stop(self) -> None:
        self._document.changed.disconnect(self._update)
        self._soon.stop()
        self._task.cancel()

    def _update(self) -> None:
        self._task.cancel()
        if self.is_current:
            self._soon.stop()
            self.checked.emit()
        elif not self._soon.isActive():
            self._soon.start()

    def _start(self) -> None:
        scenario = self._document.scenario

        def keep(found: PlaceCheck) -> None:
            self.result, self._subject = found, _subject(scenario)
            self.checked.emit()

        self._task.start(lambda _: check_places(scenario), keep)


def _subject(scenario: Scenario) -> tuple[object, ...]:
    """Return all that a check depends on."""
    sites = scenario.depots, scenario.stations, scenario.points
    trucks = [(t.label, t.kind, t.size, t.kerb_side) for t in scenario.trucks], scenario.fleet
    return scenario.seed, scenario.generator, sites, scenario.roads, scenario.driving, trucks
