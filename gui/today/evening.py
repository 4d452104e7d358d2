"""The evening: plan against actual for each crew, what is carried over, and measured stop times."""

from datetime import datetime
from functools import partial

from PySide6.QtWidgets import QWidget

from ...api.evening import CrewDay, DayReview, StopTime, review_day, with_stop_times
from ...core.text import tr
from ..kit.controls import Banner, side_button
from ..kit.form import Report
from ..kit.messages import failure_text
from ..kit.sheet import Sheet
from ..kit.tasks import Task
from ..kit.widgets import label, with_role
from . import words
from .board import Board
from .desk import Desk


class EveningReport(Report):
    """It reviews a past day with its night shift, and today as far as it has got."""

    def __init__(self, parent: QWidget, desk: Desk) -> None:
        assert desk.board
        day = desk.board.plan.clock.day
        title = tr("Plan against actual: {day}", day=words.day_name(day))
        super().__init__(parent, title, tr("Please wait…"))
        self._desk = desk
        self._board = desk.board
        self.review: DayReview | None = None
        self.crews = Sheet()
        self.carried = Sheet()
        self.carried.hide()
        self._carried_name = label(role="heading")
        self.offer = Banner()
        self.use_times = side_button(tr("Use the measured times"), self._use_times)
        self.offer.line.addWidget(self.use_times)
        self.offer.hide()
        self.play = side_button(tr("Play the day on the map"), self._play)
        self.play.setEnabled(False)
        self.buttons.addWidget(self.play)
        for part in (self.crews, self._carried_name, self.carried, self.offer):
            self.body.addWidget(part)
        self.resize(1140, 560)
        present = datetime.now(desk.journal.zone) if desk.fixed_at else desk.now
        self._at = max(desk.now, min(present, desk.board.last_minute))
        review = partial(review_day, desk.scenario, desk.journal.path, at=self._at)
        self._task = Task(self)
        self._task.start(lambda job: review(), self._show, failed=self._fail)
        self.finished.connect(self._task.cancel)

    def _show(self, review: DayReview) -> None:
        self.review = review
        board = self._board
        self.intro.setText(
            tr(
                "The day's first plan, against the marks and weights up to {time}.",
                time=words.day_and_time(review.plan.at),
            )
        )
        self.crews.show_table(_crew_headers(), [_crew_cells(board, each) for each in review.crews])
        count = len(review.carried_over)
        self._carried_name.setText(tr("Carried over to the next day: {count:,}", count=count))
        rows = [
            (words.with_streams(board, stop.point, stop.streams), stop.reason)
            for stop in review.carried_over
        ]
        self.carried.show_table((tr("Site"), tr("Reason")), rows)
        self.carried.setVisible(count > 0)
        self.offer.text.setText("\n".join(_stop_time(board, each) for each in review.stop_times))
        self.offer.setVisible(bool(review.stop_times))
        self.play.setEnabled(True)

    def _use_times(self) -> None:
        assert self.review
        scenario = with_stop_times(self._desk.scenario, self.review.stop_times)
        self._desk.edit(scenario, tr("Use the measured times"))
        self.use_times.hide()
        self.offer.text.setText(tr("Plans now use them. Save the scenario to keep them."))

    def _play(self) -> None:
        self._desk.play_until(self._at)
        self.accept()

    def _fail(self, error: Exception) -> None:
        with_role(self.intro, "bad").setText(failure_text(error))


def _crew_headers() -> list[str]:
    counts = [tr("In the plan"), tr("Done"), tr("Blocked"), tr("Missed"), tr("Extra"), tr("To do")]
    weights = [tr("Planned kg"), tr("Weighed kg")]
    return [tr("Crew"), *counts, *weights, tr("Last site, planned"), tr("Last site, actual")]


def _crew_cells(board: Board, crew: CrewDay) -> list[str]:
    others = len(crew.blocked), len(crew.missed), len(crew.extra)
    counts = [f"{count:,}" for count in (crew.planned, crew.done, *others, crew.to_do)]
    weights = ["–" if kg is None else f"{kg:,.0f}" for kg in (crew.planned_kg, crew.weighed_kg)]
    times = (words.time_of_day(at) or "–" for at in (crew.planned_last, crew.actual_last))
    return [board.truck_name(crew.truck), *counts, *weights, *times]


def _stop_time(board: Board, each: StopTime) -> str:
    if each.station:
        what = tr("Unloading at {station}", station=board.place_name(each.station))
    else:
        what = tr("A stop at a site")
    return tr(
        "{what} takes {measured:.1f} min, by {count:,} marks. Plans assume {assumed:.1f} min.",
        what=what,
        measured=each.measured_min,
        count=each.count,
        assumed=each.assumed_min,
    )
