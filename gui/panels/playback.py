"""Play, step, speed, the clock and the timeline, in one bar."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMenu, QPushButton

from ...core.log import dates
from ...core.text import clock, tr
from ..kit.controls import Choice
from ..kit.icons import set_icon
from ..kit.widgets import ElidedLabel, column, row, tool_button
from ..viewer.clock import SPEEDS
from ..viewer.run import Run
from ..viewer.viewer import Viewer
from ..window.commands import Commands
from .panel import Panel
from .timeline import Timeline

_PLAY_PX = 84  # wide enough for Play and Pause, so that nothing shifts


class PlaybackBar(Panel):
    def __init__(self, viewer: Viewer, commands: Commands) -> None:
        super().__init__(viewer)
        self._play = commands.play
        self._shown_playing: bool | None = None
        self.timeline = Timeline(viewer)
        self.time, self._day = ElidedLabel("figure"), ElidedLabel("muted")
        self.time.ensurePolished()
        self.time.setFixedSize(self.time.fontMetrics().size(0, "00:00 "))
        self.speed = Choice({speed: _speed_name(speed) for speed in SPEEDS})
        self.speed.setMinimumContentsLength(6)
        self.speed.setToolTip(tr("How much of the day passes in one second"))
        self.speed.setAccessibleName(tr("Speed"))
        self.speed.chosen.connect(viewer.clock.set_speed)
        self.play = tool_button(commands.play, "primary")
        self.play.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.play.setFixedWidth(_PLAY_PX)
        buttons = row(
            tool_button(commands.back), self.play, tool_button(commands.forward), spacing=2
        )
        now = column(None, self.time, self._day, None, spacing=0)
        self.setLayout(
            layout := row(
                buttons,
                now,
                self.timeline,
                self.speed,
                self._intervene_button(commands),
                spacing=10,
            )
        )
        layout.setContentsMargins(8, 5, 10, 1)
        layout.setStretchFactor(self.timeline, 1)
        viewer.clock.steered.connect(self._show_state)
        self._show_state()

    def clear(self) -> None:
        self.time.setText(clock(self.viewer.clock.minute))
        self._day.hide()

    def draw(self, run: Run) -> None:
        days = range(min(run.scenario.warmup_days + run.scenario.days, 31))
        widths = (
            self.fontMetrics().horizontalAdvance(dates.day_name(run.scenario, d)) for d in days
        )
        self._day.setFixedWidth(max(self.time.width(), *widths) + 2)

    def follow(self, run: Run, minute: float) -> None:
        self.time.setText(clock(minute))
        self._day.setText(dates.day_name(run.scenario, dates.day_index(minute)))
        self._day.setVisible(dates.has_several_days(run.scenario) or bool(run.log.duties))

    def _intervene_button(self, commands: Commands) -> QPushButton:
        menu, made = QMenu(self), QPushButton(tr("Intervene"))
        menu.addActions(commands.interventions)
        made.setMenu(menu)
        made.setToolTip(tr("Act at the clock's time; all before it stays as it was"))
        made.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        set_icon(made, "intervene")
        return made

    def _show_state(self) -> None:
        self.speed.show_value(self.viewer.clock.speed)
        if (playing := self.viewer.clock.is_playing) != self._shown_playing:
            self._shown_playing = playing
            self._play.setText(tr("Pause") if playing else tr("Play"))
            self._play.setIconText(self._play.text())
            set_icon(self._play, "pause" if playing else "play", "paper")


def _speed_name(speed: int) -> str:
    if speed < 60:
        return tr("{minutes} min/s", minutes=speed)
    return tr("{hours} h/s", hours=speed // 60)
