"""The part of a real day that its papers show: what is still to do."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from datetime import timedelta

from ..core.log import dates
from ..core.log.excerpt import EVERYTHING, Excerpt, Selection
from ..core.log.records import DayLog, Place
from ..core.text import clock, tr
from ..dispatch.day_plan import DayPlan, LeftStop
from ..dispatch.live.links import CrewLink
from ..importing.tables.table import listing


class RestOfDay(Excerpt):
    """A plan's log from the plan's own time on."""

    def __init__(
        self, plan: DayPlan, selection: Selection = EVERYTHING, links: Sequence[CrewLink] = ()
    ) -> None:
        from_min = max(plan.now_min, selection.from_min or 0)
        super().__init__(plan.log, replace(selection, from_min=from_min))
        self._plan = plan
        self._links = links

    def time(self, minute: float) -> str:
        """Return a minute with its date, which a paper that is kept needs."""
        day = dates.day_name(self.log.scenario, dates.day_index(minute))
        return tr("{day}, {time}", day=day, time=clock(minute))

    @property
    def notes(self) -> list[str]:
        """Return what to tell whoever hands out the papers."""
        names_by_reason = defaultdict(list)
        for place, stop in self.left:
            names_by_reason[stop.reason].append(place.name)
        words = tr("Due, and on no route ({count:,}): {names}. The reason: {reason}")
        return [
            words.format(count=len(names), names=listing(names), reason=reason)
            for reason, names in names_by_reason.items()
        ]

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


def excerpt_of(
    of: DayLog | DayPlan, selection: Selection = EVERYTHING, links: Sequence[CrewLink] = ()
) -> Excerpt:
    """Return what an export shows of a simulated run, or of a real day."""
    return RestOfDay(of, selection, links) if isinstance(of, DayPlan) else Excerpt(of, selection)
