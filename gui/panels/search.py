"""The latest search before the clock: its costs, and its flock if it had one."""

from bisect import bisect_right
from operator import attrgetter

import numpy as np

from ...core.log import dates
from ...core.log.flock import FlockState
from ...core.log.records import Search
from ...core.model.choices import choice_label
from ...core.model.scenario import Scenario
from ...core.text import tr
from ..kit.controls import Choice
from ..kit.theme import colours
from ..kit.widgets import column, label, row
from ..viewer.run import Run
from ..viewer.viewer import Viewer
from .chart import Chart, Line
from .panel import Panel

_CHART_HEIGHT_PX = 60
_NOTE_WIDTH_PX = 210
_MARGIN = 0.08
"""Of the range of the costs, above and below them."""
_ROOM_ABOVE_HAWKS = 0.3
_ENERGY_RANGE = -0.2, 2.2
"""From 0 to 2, with room for the marks."""


class Convergence(Panel):
    """The cost by iteration, and beside it the escape energy of a flock."""

    def __init__(self, viewer: Viewer) -> None:
        super().__init__(viewer)
        self.chart = Chart(tr("Best cost by iteration"), _CHART_HEIGHT_PX)
        self.energy_chart = Chart(tr("Escape energy by iteration"), _CHART_HEIGHT_PX)
        self.energy_chart.setToolTip(
            tr(
                "It is drawn for each move, up to a limit that falls. With much of it, a hawk "
                "tries other trucks. With little, it closes in on the best plan."
            )
        )
        self.choice = Choice({})
        self.choice.setAccessibleName(tr("Search"))
        self.choice.chosen.connect(self._go_to)
        self.note = label(role="muted", wrap=True)
        self.note.setFixedWidth(_NOTE_WIDTH_PX)
        self._shown: int | None = None
        layout = row(column(self.choice, self.note, None), self.chart, self.energy_chart, margin=8)
        layout.setStretch(1, 2)
        layout.setStretch(2, 1)
        self.setLayout(layout)

    def clear(self) -> None:
        self.choice.offer({})
        self.chart.hide()
        self.energy_chart.hide()
        self.note.setText(tr("No routes have been searched for."))

    def draw(self, run: Run) -> None:
        def name(search: Search) -> str:
            at = dates.moment(run.scenario, search.at_min)
            return tr("{time}, stops: {count:,}", time=at, count=search.requests)

        self._shown = None
        self.choice.offer(dict(enumerate(map(name, run.log.searches))))
        if not run.log.searches:
            self.clear()

    def follow(self, run: Run, minute: float) -> None:
        searches = run.log.searches
        if not searches:
            return
        latest = max(0, bisect_right(searches, minute, key=attrgetter("at_min")) - 1)
        # Of several searches at one moment, the one that was chosen stays.
        if self._shown is None or searches[self._shown].at_min != searches[latest].at_min:
            self._show(run, latest)

    def _go_to(self, number: int) -> None:
        if run := self.viewer.run:
            self.viewer.clock.pause()
            self.viewer.clock.seek(run.log.searches[number].at_min)
            self._show(run, number)

    def _show(self, run: Run, number: int) -> None:
        search = run.log.searches[number]
        self._shown = number
        self.choice.show_value(number)
        self.note.setText(_in_words(search, run.scenario))
        self.chart.setVisible(bool(search.trace))
        self.energy_chart.setVisible(bool(search.flight.states))
        if search.trace:
            self._draw_costs(search)
        if search.flight.states:
            self._draw_energy(search.flight.states)

    def _draw_costs(self, search: Search) -> None:
        iterations, costs = zip(*search.trace, strict=True)
        steps = np.repeat(iterations, 2)[1:], np.repeat(costs, 2)[:-1]
        lines = [Line(*steps, colours().accent, name=tr("Best cost by iteration"))]
        lowest, highest = min(costs), max(costs)
        if states := search.flight.states:
            moments = [state.iteration for state in states]
            for hawk, own in enumerate(zip(*(state.costs for state in states), strict=True)):
                name = "" if hawk else tr("Each hawk's plan")
                lines.append(Line(moments, own, colours().ink, "faint", name))
            # The first plans cost so much more that the hawks would all look like one line.
            dearest_hawk = max(max(state.costs) for state in states)
            lowest = min(lowest, *(min(state.costs) for state in states))
            highest = dearest_hawk + _ROOM_ABOVE_HAWKS * (dearest_hawk - lowest)
        margin = _MARGIN * (highest - lowest) or 1.0
        self.chart.frame((0, max(1, iterations[-1])), (lowest - margin, highest + margin), None)
        self.chart.show_lines(lines)

    def _draw_energy(self, states: tuple[FlockState, ...]) -> None:
        moments = [state.iteration for state in states]
        limits = [state.energy_limit for state in states]
        lines = [Line(moments, limits, colours().muted, "dashed", tr("Limit"))]
        if drawn := [(state.iteration, energy) for state in states for energy in state.energies]:
            at, energies = zip(*drawn, strict=True)
            lines.insert(0, Line(at, energies, colours().accent, "marks", tr("Escape energy")))
        else:
            lines = [lines[0]._replace(name=tr("Limit of the escape energy"))]
        self.energy_chart.frame(
            (moments[0], moments[-1] + 1 + _MARGIN * (moments[-1] - moments[0])),
            _ENERGY_RANGE,
            None,
        )
        self.energy_chart.show_lines(lines)


def _in_words(search: Search, scenario: Scenario) -> str:
    """Say what searched, and what it gained. Hawks are named only if some have moved."""
    if not search.trace:
        return tr("There was nothing to search.")
    hawks, moves, _ = search.flight
    if moves:
        searcher = tr("{hawks:,} hawks made {moves:,} moves.", hawks=hawks, moves=moves)
    elif scenario.algorithm in ("ga", "sa"):
        searcher = tr("Method: {algorithm}.", algorithm=choice_label(scenario.algorithm))
    else:
        searcher = tr("One plan was improved, without a flock.")
    gain = tr(
        "The cost went from {first:,.0f} to {last:,.0f} {currency}, penalties included.",
        first=search.trace[0][1],
        last=search.trace[-1][1],
        currency=scenario.currency,
    )
    return f"{searcher} {gain}"
