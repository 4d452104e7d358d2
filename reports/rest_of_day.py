"""The part of a real day that its papers show: what is still to do."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import timedelta

from ..core.log.excerpt import EVERYTHING, Excerpt, Selection
from ..core.log.records import Place
from ..core.text import tr
from ..dispatch.day_plan import DayPlan, LeftStop
from ..dispatch.live.links import CrewLink


class RestOfDay(Excerpt):
    """A plan's log from the plan's own time on."""

    def __init__(
        self, plan: DayPlan, selection: Selection = EVERYTHING, links: Sequence[CrewLink] = ()
    ) -> None:
        from_min = max(plan.now_min, selection.from_min or 0)
        super().__init__(plan.log, replace(selection, from_min=from_min))
        self._plan = plan
        self._links = links

    @property
    def edition(self) -> str:
        """Return what tells these papers from the day's earlier ones."""
        number = self._plan.entry.number
        return tr("Plan {number}, as at {time}.", number=number, time=f"{self._plan.at:%H:%M}")

    @property
    def left(self) -> list[tuple[Place, LeftStop]]:
        """Return the sites that are due and on no route. They are no single truck's."""
        if self.truck is not None:
            return []
        places = {place.id: place for place in self.log.places}
        return [(places[stop.point], stop) for stop in self._plan.left]

    def link_of(self, truck: str, minute: float) -> str | None:
        """Return the link of the shift that a truck works at a minute, if there is one."""
        moment = self._plan.at + timedelta(minutes=minute - self._plan.now_min, seconds=1)
        begun = [link for link in self._links if link.truck == truck and link.start <= moment]
        latest = max(begun, key=lambda link: link.start, default=None)
        return latest.url if latest and moment < latest.expires else None
