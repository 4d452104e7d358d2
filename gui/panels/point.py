"""The selected point: how full it is, how full it is expected to get, and its collections."""

from ...core.log.explain import explain_unserved
from ...core.model.choices import traits_of
from ...core.model.scenario import Scenario
from ...core.text import tr
from ...maps.page.rounds import rounds_by_site, rounds_in_words
from ..kit.theme import colours
from ..kit.widgets import column, label
from ..viewer import curves
from ..viewer.acting import slider_values
from ..viewer.run import Run
from ..viewer.viewer import Viewer
from .chart import Chart, Line
from .panel import Panel
from .visits import VisitList

_DAYS_SHOWN = 7


class PointPanel(Panel):
    def __init__(self, viewer: Viewer) -> None:
        super().__init__(viewer)
        self.about = label(role="muted", wrap=True)
        self.unserved = label(role="alert", wrap=True)
        self.chart = Chart(tr("Fill level, %"), 190)
        self.visits = VisitList(viewer)
        self._point: int | None = None
        self._chart_name, visits_name = label(role="heading"), label(tr("Collections"), "heading")
        self.setLayout(
            layout := column(
                self.about, self.unserved, self._chart_name, self.chart, visits_name, self.visits
            )
        )
        layout.setStretchFactor(self.visits, 1)

    def draw(self, run: Run) -> None:
        point = self.viewer.selected_place
        self._point = point if point is not None and point < run.log.point_count else None
        if point is None or self._point is None:
            return
        self.about.setText(_about(run.scenario, run.log.places[point].id))
        self.about.setVisible(bool(self.about.text()))
        bins = zip(run.scenario.streams, run.log.places[point].bin_kg, strict=True)
        is_assumed = any(kg and stream in run.assumed for stream, kg in bins)
        self._chart_name.setText(tr("Fill level, %") + (tr(" (assumed)") if is_assumed else ""))
        self._fill, self._span_min = curves.fill(run.replay, point), (0.0, 0.0)
        self._services = [visit for visit in run.log.services if visit.place == point]
        self.visits.show_visits(run, self._services, by_truck=True)
        request = next((missed for missed in run.missed if missed.place == point), None)
        self.unserved.setVisible(request is not None)
        if request:
            reason, remedy = explain_unserved(run.log, request)
            self.unserved.setText(tr("Missed: {reason}. {remedy}", reason=reason, remedy=remedy))

    def follow(self, run: Run, minute: float) -> None:
        if (point := self._point) is None:
            return
        top = max(120.0, 1.1 * self._fill.percent.max())
        if (span_min := run.days_around(minute, _DAYS_SHOWN)) != self._span_min:
            self._span_min = span_min
            self.chart.frame(span_min, (0, top), run.scenario)
        self.chart.set_cursor(minute)
        self.chart.show_lines(self._lines(run, point, minute, top))

    def _lines(self, run: Run, point: int, minute: float, top: float) -> list[Line]:
        look = colours()
        whole = self._fill
        past = whole.until(minute)
        ahead = curves.forecast(run.replay, point, past.percent[-1], minute, self._span_min[1])
        thresholds, lines = slider_values(run.scenario, minute), []
        has_thresholds = traits_of(run.scenario.policy).uses_thresholds
        for i, stream in enumerate(run.scenario.streams):
            if run.log.places[point].bin_kg[i]:
                colour = look.stream(i)
                lines += [
                    Line(past.minutes, past.percent[:, i], colour, name=tr(stream.label)),
                    Line(ahead.minutes, ahead.percent[:, i], colour, "dashed"),
                    Line(whole.minutes, whole.percent[:, i], colour, "faint"),
                ]
                if has_thresholds:
                    level = [100 * thresholds[stream.id]] * 2
                    lines.append(Line(self._span_min, level, colour, "dotted"))
        emptied = [visit.start_min for visit in self._services]
        return [
            *lines,
            Line([], [], look.muted, "dashed", tr("If no truck comes")),
            Line([], [], look.muted, "faint", tr("Later")),
            Line([], [], look.muted, "dotted", tr("Threshold") if has_thresholds else ""),
            Line(emptied, [0.96 * top] * len(emptied), look.ink, "marks", tr("Collected")),
        ]


def _about(scenario: Scenario, point_id: str) -> str:
    """Return what a dispatcher would tell a driver of a point, and the rounds that it is on."""
    lines = []
    if point := next((point for point in scenario.points if point.id == point_id), None):
        lines += [point.address if point.address != point.name else None, point.notes]
        if point.skills:
            lines.append(tr("Needs: {skills}", skills=", ".join(point.skills)))
    if schedule := scenario.schedule:
        rounds = rounds_by_site(schedule).get(point_id, [])
        lines += rounds_in_words(schedule, rounds) or [tr("On no round")]
    return "\n".join(filter(None, lines))
