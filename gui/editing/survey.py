"""What is slow to learn about a scenario's places, kept up to date off the UI thread."""

from collections.abc import Mapping
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal

from ...core.model.geo import LonLat
from ...core.model.scenario import Scenario
from ..document import Document
from ..tasks import Task
from .edits import listed


class Survey(NamedTuple):
    listed: Scenario
    """The scenario with its generated points drawn."""
    flags: Mapping[str, str] = {}
    """By the id of a place, why the roads serve it badly."""
    snaps: Mapping[str, LonLat] = {}
    """Where trucks stop for those places."""


def survey(scenario: Scenario) -> Survey:
    scenario = listed(scenario)
    if scenario.roads is None:
        return Survey(scenario)
    from ...maps.roads.report import far_places

    far = far_places(scenario)
    return Survey(scenario, {p.id: p.reason for p in far}, {p.id: p.snap for p in far})


class Surveyor(QObject):
    surveyed = Signal()
    """`survey` describes the document's scenario, whether or not that took a new one."""

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self.survey = Survey(document.scenario)
        self._document = document
        self._subject: tuple[object, ...] | None = None
        self._task = Task(self)
        document.changed.connect(self._update)
        self._update()

    @property
    def is_current(self) -> bool:
        return self._subject == _subject(self._document.scenario)

    def listed(self) -> Scenario:
        """Return the document's scenario with its generated points listed."""
        scenario, drawn = self._document.scenario, self.survey.listed
        if scenario.point_count > len(scenario.points) and self.is_current:
            return scenario.replace(points=drawn.points, generator=drawn.generator)
        return listed(scenario)

    def stop(self) -> None:
        self._document.changed.disconnect(self._update)
        self._task.cancel()

    def _update(self) -> None:
        scenario = self._document.scenario

        def keep(found: Survey) -> None:
            self.survey, self._subject = found, _subject(scenario)
            self.surveyed.emit()

        if self.is_current:
            self._task.cancel()
            self.surveyed.emit()
        else:
            self._task.start(lambda _: survey(scenario), keep)


def _subject(scenario: Scenario) -> tuple[object, ...]:
    """Return all that a survey depends on."""
    sites = scenario.depots, scenario.stations, scenario.points
    return scenario.seed, scenario.generator, sites, scenario.roads
