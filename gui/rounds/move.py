"""Moving a site to another day or round, with the change in cost and risk shown beforehand."""

from collections import defaultdict
from collections.abc import Collection

import numpy as np
from PySide6.QtWidgets import QWidget

from ...api.rounds import MovePreview, preview_move
from ...core.log.dates import weekday_name
from ...core.model.generate import all_points
from ...core.model.geo import great_circle_km
from ...core.model.rounds import Call, Round
from ...core.model.scenario import Scenario
from ...core.text import signed, tr
from ...maps.page.rounds import cycle_day_name, rounds_by_site
from ..kit.controls import Choice
from ..kit.form import Form
from ..kit.messages import failure_text
from ..kit.tasks import Job, Task
from ..kit.widgets import label, with_role
from ..viewer.document import Document
from ..viewer.worker import load_kernels
from .calendar import hours_and_tonnes
from .crews import TruckShift, crew_name, crew_of, crews_on_duty, streams_of


class MoveSiteForm(Form):
    def __init__(
        self,
        parent: QWidget,
        document: Document,
        scenario: Scenario,
        point: str,
        shown: Collection[Round],
    ) -> None:
        """`scenario` is the document's, with its rounds. It starts on a visit of those `shown`."""
        assert scenario.schedule
        self._points = {each.id: each for each in all_points(scenario)}
        self._name = tr("Move {name}", name=self._points[point].label)
        intro = tr("The visit goes to the cheapest place in its new round, in every cycle.")
        super().__init__(parent, self._name, intro, tr("Move"))
        self._document = document
        self._schedule = scenario.schedule
        self._point = point
        self._scenario, self._task = scenario, Task(self)
        self._preview: MovePreview | None = None
        visits = self._visits()
        first = next((visit for visit in visits if any(each in shown for each in visit)), None)
        self.visit = Choice(visits, first)
        self.day = Choice({})
        self.crew = Choice({})
        self.cost = label(wrap=True)
        self.risk = label(wrap=True)
        self.load = label(wrap=True)
        self.add_row(tr("Its visit on"), self.visit)
        self.add_row(tr("Moves to"), self.day)
        self.add_row(tr("Round"), self.crew)
        for line in (self.cost, self.risk, self.load):
            self.fields.addRow(line)
        self.visit.chosen.connect(self._offer_days)
        self.day.chosen.connect(self._offer_crews)
        self.crew.chosen.connect(self._try_out)
        self.finished.connect(self._task.cancel)
        self._offer_days()

    def act(self) -> None:
        if self._preview:
            self._document.apply(self._preview.scenario, self._name)

    def _visits(self) -> dict[tuple[Round, ...], str]:
        """Offer each visit. Those that are alike in all weeks come first, as one."""
        rounds, weeks = rounds_by_site(self._schedule)[self._point], self._schedule.weeks
        weekly: dict[object, tuple[Round, ...]] = defaultdict(tuple)
        for round_ in rounds:
            weekly[round_.day % 7, crew_of(round_)] += (round_,)
        visits = [*(alike for alike in weekly.values() if len(alike) == weeks), *zip(rounds)]
        return {each: f"{self._day_name(each, each[0].day)} · {each[0].name}" for each in visits}

    def _day_name(self, visit: tuple[Round, ...], day: int) -> str:
        if len(visit) > 1:
            return tr("{day}, every week", day=weekday_name(day))
        return cycle_day_name(self._schedule, day)

    def _streams(self, round_: Round) -> set[str]:
        return {s for call in round_.calls if call.point == self._point for s in call.streams}

    def _crews(self, day: int) -> dict[TruckShift, Round | None]:
        streams = self._streams(self.visit.value[0])
        able = crews_on_duty(self._scenario, day, streams)
        rounds = [r for r in self._schedule.rounds if r.day == day]
        return dict.fromkeys(able) | {
            crew_of(r): r for r in rounds if crew_of(r) in able or streams <= streams_of(r)
        }

    def _offer_days(self) -> None:
        """Offer the working days, and choose the next on which the bin has no visit."""
        visit = self.visit.value
        source, length = visit[0], self._schedule.days // len(visit)
        rounds = rounds_by_site(self._schedule)[self._point]
        taken = {r.day % length for r in rounds if self._streams(r) & self._streams(source)}
        working = [day for day in range(length) if self._crews(day)]
        first = min(working, key=lambda day: (day in taken, (day - source.day) % length))
        self.day.offer({day: self._day_name(visit, day) for day in working}, first)
        self._offer_crews()

    def _offer_crews(self) -> None:
        """Offer first the rounds that take the same waste, the nearest of them at the top."""
        source, scenario = self.visit.value[0], self._scenario
        streams = self._streams(source)

        def distance_km(round_: Round | None) -> float:
            calls = round_.calls if round_ and round_ is not source else ()
            alike = (self._points.get(c.point) for c in calls if streams.intersection(c.streams))
            if positions := [point.position for point in alike if point]:
                here = self._points[self._point].position
                return float(great_circle_km(np.array(positions), here).min())
            return np.inf

        crews = sorted(self._crews(self.day.value).items(), key=lambda each: distance_km(each[1]))
        names = {
            crew: _joined(round_.name if round_ else tr("A new round"), crew_name(scenario, crew))
            for crew, round_ in crews
        }
        self.crew.offer(names, crews[0][0])
        self._try_out()

    def _try_out(self) -> None:
        scenario, visit = self._scenario, self.visit.value
        day, crew = self.day.value, self.crew.value
        call = Call(point=self._point, streams=tuple(self._streams(visit[0])))

        def work(job: Job) -> MovePreview:
            load_kernels("ihho-ls", job.report)
            return preview_move(scenario, call, visit, day, crew.truck, crew.start_min)

        self._preview = None
        for line in (self.cost, self.risk, self.load):
            line.clear()
        self.footer.show_busy(tr("Trying it out…"))
        self._task.start(work, self._show, failed=self._fail)

    def _show(self, preview: MovePreview) -> None:
        scenario, before, after, was, now, broken = self._preview = preview
        assert scenario.schedule
        weekly = (after.total.cost - before.total.cost) / self._schedule.weeks
        change, currency = signed(weekly, 2), scenario.currency
        self.cost.setText(tr("Cost: {change} {currency} a week", change=change, currency=currency))
        risk = tr("Risk of overflow here: {was:.1%} → {now:.1%}", was=was, now=now)
        with_role(self.risk, "bad" if now > max(was, self._schedule.risk) else "").setText(risk)
        target = next(
            figures
            for round_, figures in zip(scenario.schedule.rounds, after.rounds, strict=True)
            if (round_.day, crew_of(round_)) == (self.day.value, self.crew.value)
        )
        load = tr("That round then takes {load}.", load=hours_and_tonnes([target]))
        with_role(self.load, "bad" if broken else "").setText("\n".join([load, *broken]))
        self.footer.show_ready()

    def _fail(self, error: Exception) -> None:
        self.footer.show_fault(failure_text(error))


def _joined(round_name: str, crew: str) -> str:
    """A planned round is named after its crew."""
    return round_name if round_name == crew else f"{round_name} · {crew}"
