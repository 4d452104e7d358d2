"""The selected truck: the load of each compartment over its tour, and its stops."""

from ...core.log import dates
from ...core.log.records import Tour
from ...core.text import clock, tr
from ..kit.theme import colours
from ..kit.widgets import column, label
from ..viewer import curves
from ..viewer.run import Run
from ..viewer.viewer import Viewer
from .chart import Chart, Line
from .panel import Panel
from .visits import VisitList


class TruckPanel(Panel):
    def __init__(self, viewer: Viewer) -> None:
        super().__init__(viewer)
        self._tour_name = label(role="heading", wrap=True)
        self.chart = Chart(tr("Load of each compartment, %"), 150)
        self._chart_name = label(self.chart.accessibleName(), "heading")
        self.visits = VisitList(viewer)
        self._tour: Tour | None = None
        self.setLayout(layout := column(self._chart_name, self.chart, self._tour_name, self.visits))
        layout.setStretchFactor(self.visits, 1)

    def draw(self, run: Run) -> None:
        if (truck := self.viewer.selected_truck) is not None:
            self._show_tour(run, curves.tour_near(run.replay, truck, self.viewer.clock.minute))

    def follow(self, run: Run, minute: float) -> None:
        if (truck := self.viewer.selected_truck) is None:
            return
        if (tour := curves.tour_near(run.replay, truck, minute)) != self._tour:
            self._show_tour(run, tour)
        self.chart.set_cursor(minute)

    def _show_tour(self, run: Run, tour: Tour | None) -> None:
        self._tour = tour
        self.chart.setVisible(tour is not None)
        self._chart_name.setVisible(tour is not None)
        if tour is None:
            self._tour_name.setText(tr("This truck does not go out."))
            self.visits.show_visits(run, [])
            return
        truck, start, end = tour
        km = sum(leg.km for leg in run.replay.legs[truck] if start <= leg.start_min < end)
        since = dates.moment(run.scenario, start)
        self._tour_name.setText(
            tr("Tour {start}–{end}, {km:,.1f} km", start=since, end=clock(end), km=km)
        )
        load, capacity_kg = curves.load(run.replay, tour), run.log.trucks[truck].capacity_kg
        self.chart.frame((start, max(end, start + 1)), (0, 110), run.scenario)
        self.chart.show_lines(
            [
                Line(load.minutes, load.percent[:, i], colours().stream(i), name=tr(stream.label))
                for i, stream in enumerate(run.scenario.streams)
                if capacity_kg[i]
            ]
        )
        self.visits.show_visits(
            run, [v for v in run.replay.visits[truck] if start <= v.start_min <= end]
        )
