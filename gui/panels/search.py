"""The optimizer's convergence curve, for its latest search before the clock."""

from bisect import bisect_right
from operator import attrgetter

import numpy as np

from ...core.log import dates
from ...core.log.records import Search
from ...core.model.choices import choice_label
from ...core.text import tr
from ..kit.controls import Choice
from ..kit.theme import colours
from ..kit.widgets import column, label, row
from ..viewer.run import Run
from ..viewer.viewer import Viewer
from .chart import Chart, Line
from .panel import Panel


class Convergence(Panel):
    def __init__(self, viewer: Viewer) -> None:
        super().__init__(viewer)
        self.chart = Chart(tr("Best cost by iteration"), 60)
        self.choice = Choice({})
        self.choice.setAccessibleName(tr("Search"))
        self.choice.chosen.connect(self._go_to)
        self.note = label(role="muted", wrap=True)
        self.note.setFixedWidth(180)
        self._shown: int | None = None
        self.setLayout(layout := row(column(self.choice, self.note, None), self.chart, margin=8))
        layout.setStretch(1, 1)

    def clear(self) -> None:
        self.choice.offer({})
        self.chart.hide()
        self.note.setText(tr("The optimizer has not run."))

    def draw(self, run: Run) -> None:
        def name(search: Search) -> str:
            at = dates.moment(run.scenario, search.at_min)
            return tr("{time}, requests: {count:,}", time=at, count=search.requests)

        self._shown = None
        self.choice.offer(dict(enumerate(map(name, run.log.searches))))
        if not run.log.searches:
            self.clear()

    def follow(self, run: Run, minute: float) -> None:
        searches = run.log.searches
        latest = max(0, bisect_right(searches, minute, key=attrgetter("at_min")) - 1)
        if searches and (
            self._shown is None or searches[self._shown].at_min != searches[latest].at_min
        ):
            self._show(run, latest)

    def _go_to(self, number: int) -> None:
        if run := self.viewer.run:
            self.viewer.clock.pause()
            self.viewer.clock.seek(run.log.searches[number].at_min)
            self._show(run, number)

    def _show(self, run: Run, number: int) -> None:
        self._shown, trace = number, run.log.searches[number].trace
        self.choice.show_value(number)
        self.chart.setVisible(bool(trace))
        if not trace:
            self.note.setText(tr("There was nothing to search."))
            return
        iterations, costs = zip(*trace, strict=True)
        steps = np.repeat(iterations, 2)[1:], np.repeat(costs, 2)[:-1]
        margin = 0.08 * (max(costs) - min(costs)) or 1.0
        self.chart.frame(
            (0, max(1, iterations[-1])), (min(costs) - margin, max(costs) + margin), None
        )
        self.chart.show_lines([Line(*steps, colours().accent)])
        self.note.setText(
            tr(
                "Best cost by iteration. {algorithm} brought it from {first:,.0f} to {last:,.0f}.",
                algorithm=choice_label(run.scenario.algorithm),
                first=costs[0],
                last=costs[-1],
            )
        )
