"""Moving, swapping or replanning many sites, with what that does shown beforehand."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Literal, NamedTuple

from PySide6.QtWidgets import QWidget

from ...api import shaping
from ...api.rounds import week_rows
from ...core.log.dates import weekday_name
from ...core.model.scenario import Scenario
from ...core.model.weekdays import WEEKDAYS
from ...core.text import tr
from ...maps.page.rounds import cycle_day_name
from ..kit.controls import Choice
from ..kit.form import Form
from ..kit.messages import failure_text
from ..kit.tasks import Job, Task
from ..kit.widgets import fit_height, label
from ..viewer.document import Document
from ..viewer.worker import load_kernels
from .crews import TruckShift, crew_name, crews_on_duty, stream_choice, streams_at
from .figures import FiguresGrid

Kind = Literal["move", "swap", "replan"]


class Chosen(NamedTuple):
    """What a form about many sites starts on."""

    sites: Sequence[str]
    stream: str | None = None
    day: shaping.Day | None = None


class ChangeSitesForm(Form):
    def __init__(
        self, parent: QWidget, document: Document, scenario: Scenario, chosen: Chosen, kind: Kind
    ) -> None:
        """`scenario` is the document's, with its rounds."""
        self._title = tr(
            "Change the rounds of {sites}", sites=sites_in_words(scenario, chosen.sites)
        )
        intro = tr("Every other site keeps its days, its crew and its order.")
        super().__init__(parent, self._title, intro, tr("Apply"))
        self._document = document
        self._scenario = scenario
        self._sites = chosen.sites
        self._task = Task(self)
        self.preview: shaping.ChangeResult | None = None
        kinds = {
            "move": tr("Give them to another crew or day"),
            "swap": tr("Swap two of their days"),
            "replan": tr("Replan only these sites"),
        }
        self.kind = Choice(kinds, kind)
        self.stream = stream_choice(scenario, chosen.sites, chosen.stream)
        self.from_day = Choice({None: tr("All their days"), **self._days()}, chosen.day)
        self.to_day = Choice({None: tr("The same day"), **self._days()})
        self.crew = Choice({None: ""})
        self.figures = FiguresGrid()
        self.broken = label(role="bad", wrap=True)
        self.notes = label(role="muted", wrap=True)
        for name, choice in {
            tr("What to do"): self.kind,
            tr("Stream"): self.stream,
            tr("Visits on"): self.from_day,
            tr("To day"): self.to_day,
            tr("To crew"): self.crew,
        }.items():
            self.add_row(name, choice)
            choice.chosen.connect(self._try_out)
        for result in (self.figures, self.broken, self.notes):
            self.fields.addRow(result)
        self.fields.setRowVisible(self.stream, self.stream.count() > 1)
        self.finished.connect(self._task.cancel)
        self.setMinimumWidth(560)
        self._try_out()

    def act(self) -> None:
        if self.preview:
            self._document.apply(self.preview.scenario, self._title)

    def _days(self) -> dict[shaping.Day, str]:
        """Return the working weekdays, and in a longer cycle each of their days too."""
        schedule = self._scenario.schedule
        assert schedule
        working = {r.day % 7 for r in schedule.rounds}
        working |= {day for day in range(7) if crews_on_duty(self._scenario, day, ())}
        days: dict[shaping.Day, str] = {WEEKDAYS[day]: weekday_name(day) for day in sorted(working)}
        for day in range(schedule.days if schedule.weeks > 1 else 0):
            if day % 7 in working:
                days[day] = cycle_day_name(schedule, day)
        return days

    def _offer_crews(self) -> None:
        stream = self.stream.value
        streams = [stream] if stream else streams_at(self._scenario, self._sites)
        names: dict[TruckShift | None, str] = {None: tr("The cheapest that has time")}
        for each in streams:
            for day in range(7):
                able = crews_on_duty(self._scenario, day, [each])
                names |= {crew: crew_name(self._scenario, crew) for crew in able}
        self.crew.offer(names, self.crew.value)

    def _change(self) -> Callable[..., shaping.ChangeResult] | None:
        """Return the change that the choices describe, once they are enough."""
        from_day, to_day = self.from_day.value, self.to_day.value
        crew = self.crew.value
        if self.kind.value == "replan":
            return shaping.replan_sites
        if self.kind.value == "swap":
            if from_day is None or to_day is None:
                return None
            return partial(shaping.swap_days, day=from_day, other_day=to_day)
        if to_day is None and crew is None:
            return None
        to_crew = {"to_truck": crew.truck, "to_start_min": crew.start_min} if crew else {}
        return partial(shaping.move_sites, from_day=from_day, to_day=to_day, **to_crew)

    def _try_out(self) -> None:
        self._offer_crews()
        self._task.cancel()
        self.preview = None
        kind = self.kind.value
        self.fields.setRowVisible(self.from_day, kind != "replan")
        self.fields.setRowVisible(self.to_day, kind != "replan")
        self.fields.setRowVisible(self.crew, kind == "move")
        for result in (self.figures, self.broken, self.notes):
            self.fields.setRowVisible(result, False)
        if (change := self._change()) is None:
            swap, move = tr("Choose the two days."), tr("Choose a day or a crew to move them to.")
            self.footer.show_busy(swap if kind == "swap" else move)
            return
        asked = partial(change, self._scenario, sites=self._sites, stream=self.stream.value)

        def work(job: Job) -> shaping.ChangeResult:
            load_kernels("ihho-ls", job.report)
            return asked()

        self.footer.show_busy(tr("Trying it out…"))
        self._task.start(work, self._show, failed=self._fail)

    def _show(self, preview: shaping.ChangeResult) -> None:
        self.preview = preview
        rows = week_rows(preview.before, preview.after, self._scenario.currency)
        self.figures.show_rows([(tr("A week"), tr("Now"), tr("After"), tr("Change")), *rows])
        self.broken.setText("\n".join(first_few(preview.broken)))
        self.notes.setText("\n".join(preview.warnings))
        self.fields.setRowVisible(self.figures, True)
        self.fields.setRowVisible(self.broken, bool(preview.broken))
        self.fields.setRowVisible(self.notes, bool(preview.warnings))
        self.footer.ok_button.setText(tr("Apply anyway") if preview.broken else tr("Apply"))
        self.footer.show_ready("" if preview.broken else tr("It breaks no rule."))
        fit_height(self)

    def _fail(self, error: Exception) -> None:
        self.footer.show_fault(failure_text(error))


def sites_in_words(scenario: Scenario, sites: Sequence[str]) -> str:
    """Name one site, or count several."""
    if len(sites) == 1:
        return next((p.label for p in scenario.points if p.id == sites[0]), sites[0])
    return tr("{count:,} sites", count=len(sites))


def first_few(lines: Sequence[str], most: int = 10) -> list[str]:
    more = [tr("and {count:,} more", count=len(lines) - most)] if len(lines) > most else []
    return [*lines[:most], *more]
