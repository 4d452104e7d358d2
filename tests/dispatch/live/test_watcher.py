"""When the watcher plans and issues. What it plans is tested through `serve`."""

import time
from dataclasses import dataclass, field
from datetime import UTC, datetime
from zoneinfo import ZoneInfo

import pytest

from support.mosquitto import until
from wastehawk import InputError
from wastehawk.dispatch.entries import IssuedPlan, Mark, Uplink
from wastehawk.dispatch.journal import Journal
from wastehawk.dispatch.live.watcher import Planning, PlanningPace, Watcher

START = 1_742_796_000
NEVER_S = 1e6


@dataclass(frozen=True)
class Plan:
    entry: IssuedPlan
    changes: list
    needs_issuing: bool
    next_review: datetime | None = None
    routes: list = field(default_factory=list)


class Day:
    """A clock, and a planner that proposes whatever it is told to."""

    def __init__(self, journal):
        self.journal = journal
        self.now = START
        self.proposed_at = []
        self.issued = []
        self.changes = []
        self.needs_issuing = False
        self.next_review = None
        self.error = None
        self.watcher = None

    def watch(self, accept_changes=True, readings_s=NEVER_S):
        planning = Planning(self.propose, self.issue)
        pace = PlanningPace(marks_s=0, readings_s=readings_s, rest=0)
        self.watcher = Watcher(
            self.journal.path, planning, lambda: self.now, pace, accept_changes=accept_changes
        )
        assert self.watcher.has_tried.wait(60)
        return self.watcher

    def propose(self, journal, at, cancel):
        self.proposed_at.append(at)
        if self.error:
            raise self.error
        entry = IssuedPlan(datetime.now().date(), len(self.issued) + 2, (), at=at)
        return Plan(entry, self.changes, self.needs_issuing, self.next_review)

    def issue(self, journal, plan):
        journal.add([plan.entry])
        self.needs_issuing = False
        self.issued.append(plan)


@pytest.fixture
def day(tmp_path):
    with Journal(tmp_path / "journal", ZoneInfo("UTC")) as journal:
        day = Day(journal)
        yield day
        day.watcher.stop()


def test_marks_reviews_and_minutes_bring_a_plan_but_readings_and_its_own_plans_wait(day):
    day.next_review = datetime.fromtimestamp(START + 30, UTC)
    day.needs_issuing = True
    watcher = day.watch()
    day.journal.add([Uplink("a", fill=0.9, at=START)])
    time.sleep(0.3)
    assert (day.proposed_at, len(day.issued)) == ([START], 1)
    day.now = START + 10
    day.journal.add([Mark("s1", at=START), Mark("s2", at=START)])
    for seconds in (10, 30, 60):
        day.now = START + seconds
        until(lambda: watcher.tried_at == day.now)
    assert day.proposed_at == [START, START + 10, START + 30, START + 60]


def test_readings_bring_a_plan_after_a_pause(day):
    day.watch(readings_s=0.1)
    day.journal.add([Uplink("a", fill=0.9, at=START)])
    until(lambda: len(day.proposed_at) == 2)


def test_a_change_is_held_until_it_is_accepted_but_a_mere_review_is_not(day):
    day.changes = ["a stop is added"]
    day.needs_issuing = True
    watcher = day.watch(accept_changes=False)
    held = watcher.plan
    assert (held.needs_issuing, day.issued) == (True, [])
    watcher.accept(held)
    assert (watcher.plan.needs_issuing, day.issued) == (False, [held])
    day.changes = []
    day.needs_issuing = True
    watcher.replan()
    until(lambda: len(day.issued) == 2)


@pytest.mark.parametrize("error", [InputError("No such truck."), KeyError("truck")])
def test_a_failure_is_shown_and_the_next_news_brings_another_attempt(day, error):
    watcher = day.watch()
    plan = watcher.plan
    day.error = error
    day.journal.add([mark := Mark("s1", at=START)])
    until(lambda: "truck" in watcher.fault)
    assert (watcher.plan, watcher.new_marks()) == (plan, [mark])
    day.error = None
    day.journal.add([Mark("s2", at=START)])
    until(lambda: not watcher.fault)
    assert watcher.new_marks() == []
