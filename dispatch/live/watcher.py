"""Keeping the day's plan up to date.

The watcher plans again when the journal has news, from whichever process, and as the clock moves
on. It decides nothing itself: whether a full bin joins a running route or waits for the period's
end is the policy's affair.
"""

import logging
import threading
import time
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from ...core.errors import CancelledError, InputError
from ...core.text import tr
from ..day_plan import DayPlan
from ..entries import Instant, Link, Mark
from ..journal import Journal

_POLL_S = 0.1
_STOPPING_S = 2


class Planning(NamedTuple):
    """How a day is planned. The event cancels a proposal."""

    propose: Callable[[Journal, Instant, threading.Event], DayPlan]
    issue: Callable[[Journal, DayPlan], object]


class PlanningPace(NamedTuple):
    """How often to plan. All news that comes meanwhile is answered by one plan."""

    marks_s: float = 0.5
    """The least pause after a plan, if there is a mark or a word from the dispatcher."""
    readings_s: float = 5
    """The same, if there are only readings."""
    rest: float = 3
    """Readings and the clock also wait this many times as long as the last plan took."""
    tick_s: int = 60
    """On the day's own clock. Each tick is news, since bins fill and crews fall behind."""


class _Planned(NamedTuple):
    plan: DayPlan | None = None
    revision: int = 0
    """Of the journal that it knew."""


class Watcher:
    """A thread that plans, and either issues each change or holds it for the dispatcher."""

    def __init__(
        self,
        journal: Path,
        planning: Planning,
        now: Callable[[], float],
        pace: PlanningPace,
        *,
        accept_changes: bool,
    ) -> None:
        self.accept_changes = accept_changes
        self.is_planning = False
        self.fault = ""
        """Why the last attempt gave no plan."""
        self.tried_at: Instant = 0
        """The time of day of the last attempt that has ended."""
        self.has_tried = threading.Event()
        self._journal_path = journal
        self._planning = planning
        self._now = now
        self._pace = pace
        self._planned = _Planned()
        self._seen = 0
        """The journal's revision when it was last looked at."""
        self._has_readings = False
        self._ended = time.monotonic()
        self._took_s = 0.0
        self._is_wanted = threading.Event()
        self._issuing = threading.Lock()
        self._stopping = threading.Event()
        self._thread = threading.Thread(target=self._run, name="wastehawk-watcher", daemon=True)
        self._thread.start()

    @property
    def plan(self) -> DayPlan | None:
        return self._planned.plan

    def replan(self) -> None:
        self._is_wanted.set()

    def accept(self, plan: DayPlan) -> None:
        """Issue a plan that was held."""
        with self._issuing, Journal(self._journal_path) as journal:
            self._planning.issue(journal, plan)
            self._planned = self._planned._replace(plan=replace(plan, needs_issuing=False))
        self.replan()

    def new_marks(self) -> list[Mark]:
        """Return the marks that have come since the plan was begun."""
        plan, revision = self._planned
        if plan is None:
            return []
        with Journal(self._journal_path) as journal:
            return [entry for entry in journal.added_since(revision) if isinstance(entry, Mark)]

    def stop(self) -> None:
        """Issue nothing more. What cannot be cancelled, such as compiling, is left to end."""
        with self._issuing:
            self._stopping.set()
        self._thread.join(_STOPPING_S)

    def _run(self) -> None:
        while not self._stopping.is_set():
            try:
                with Journal(self._journal_path) as journal:
                    self._watch(journal)
            except InputError as error:
                self.fault = str(error)
                self.has_tried.set()
                self._stopping.wait(self._pace.readings_s)

    def _watch(self, journal: Journal) -> None:
        self._replan(journal)
        while not self._stopping.wait(_POLL_S):
            self._look_for_news(journal)
            if self._is_due():
                self._replan(journal)

    def _look_for_news(self, journal: Journal) -> None:
        revision = journal.revision
        if revision == self._seen:
            return
        own = self.plan and self.plan.entry
        added = journal.added_since(self._seen)
        if any(entry != own and not isinstance(entry, Link) for entry in added):
            self._is_wanted.set()
        self._has_readings = True  # or may have: the journal does not say when those came
        self._seen = revision

    def _is_due(self) -> bool:
        pace = self._pace
        rested_s = time.monotonic() - self._ended
        if self._is_wanted.is_set() or self._has_period_ended():
            return rested_s >= pace.marks_s
        if rested_s < pace.rest * self._took_s:
            return False
        has_ticked = self._now() // pace.tick_s != self.tried_at // pace.tick_s
        return has_ticked or (self._has_readings and rested_s >= pace.readings_s)

    def _has_period_ended(self) -> bool:
        """Tell whether the policy's time to review the plan has come since the last attempt."""
        plan = self.plan
        if plan is None or plan.next_review is None:
            return False
        return self.tried_at < plan.next_review.timestamp() <= self._now()

    def _replan(self, journal: Journal) -> None:
        self._seen = journal.revision
        self._is_wanted.clear()
        self._has_readings = False
        self.is_planning = True
        began = time.monotonic()
        at = int(self._now())
        try:
            self._propose(journal, at)
            self.fault = ""
        except CancelledError:
            pass
        except InputError as error:
            self.fault = str(error)
        except Exception as error:  # the sensors and the phones must go on
            fault = tr("Planning failed ({cause!r:.200}). Please report it.", cause=error)
            if fault != self.fault:
                logging.getLogger("wastehawk").exception(fault)
            self.fault = fault
        self._ended = time.monotonic()
        self._took_s = self._ended - began
        self.tried_at = at
        self.is_planning = False
        self.has_tried.set()

    def _propose(self, journal: Journal, at: Instant) -> None:
        before = self._planned
        plan = self._planning.propose(journal, at, self._stopping)
        with self._issuing:
            if self._planned is not before:  # the dispatcher has accepted another meanwhile
                return
            may_issue = self.accept_changes or not _needs_a_decision(plan)
            if plan.needs_issuing and may_issue and not self._stopping.is_set():
                self._planning.issue(journal, plan)
                plan = replace(plan, needs_issuing=False)
            self._planned = _Planned(plan, self._seen)


def _needs_a_decision(plan: DayPlan) -> bool:
    """Tell whether a plan gives a crew other work. One may only record that a period has ended."""
    is_first = plan.entry.number == 1
    return bool(plan.changes or (is_first and plan.routes))
