"""The server's side of the journal: which shift a link opens, and the taking of its marks.

The last few days' links, plans and marks are held in memory. So a phone that asks for news costs
one look at the journal's revision, however many sensors are reporting.
"""

from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import Literal

from ..entries import Entry, Instant, Intervention, IssuedPlan, Link, Mark, Withdrawal
from ..journal import Journal
from .links import RECENT_S, expiry, in_force
from .marks import Marking, Undoing, is_allowed, marks_of, withdrawals_of
from .shift import LiveShift, live_shift, settles

MOST_MARKS = 20_000
"""Of one truck in the last few days, the undone ones included."""

_AHEAD_S = 5
"""How far in the future a mark may lie."""
_RELOAD_S = 6 * 3600

Result = Literal["kept", "refused", "early"]
"""A change is `early` if its phone's clock has jumped ahead. It is to be sent with a new time."""


class UnknownLinkError(Exception):
    """No recent link has the token."""


class EndedLinkError(Exception):
    """The link has expired, or has been revoked."""


class OpenShifts:
    """The shifts that links open. Like its journal, it belongs to one thread."""

    def __init__(self, journal: Journal, now: Callable[[], float]) -> None:
        self.journal = journal
        self._now = now
        self._revision = 0
        self._loaded_at: Instant = 0
        self._load()

    def shift(self, token: str) -> LiveShift:
        """Return the shift that a token opens: the same object for as long as nothing changes."""
        self._catch_up()
        link = self._links.get(token)
        if link is None:
            raise UnknownLinkError
        if token not in self._unrevoked or self._now() >= expiry(link):
            raise EndedLinkError
        if token not in self._shifts:
            marks = self._marks[link.truck]
            undone = self._undone[link.truck]
            self._shifts[token] = live_shift(link, self._plans, marks, undone, self._settled)
        return self._shifts[token]

    def take(self, token: str, changes: Sequence[Marking | Undoing]) -> list[Result]:
        """Commit changes in their order, up to the first that is early."""
        results: list[Result] = []
        for change in changes:
            results.append(self._take(self.shift(token), change))
            if results[-1] == "early":
                break
        return results

    def _take(self, shift: LiveShift, change: Marking | Undoing) -> Result:
        now = int(self._now())
        truck = shift.link.truck
        if isinstance(change, Undoing):
            shown = [mark for visit in shift.visits.values() for mark in visit.marks]
            own = [mark for mark in shown if mark.truck == truck]
            self.journal.add(withdrawals_of(own, change, now))
            return "kept"
        if change.at > now + _AHEAD_S:
            return "early"
        count = len(self._marks[truck]) + len(self._undone[truck])
        if count >= MOST_MARKS or not is_allowed(shift, change):
            return "refused"
        self.journal.add(marks_of(shift, change))
        return "kept"

    def _catch_up(self) -> None:
        if self.journal.revision == self._revision:
            return
        with self.journal.snapshot():
            revision = self.journal.revision
            added = self.journal.added_since(self._revision)
        is_stale = abs(self._now() - self._loaded_at) > _RELOAD_S
        if is_stale or any(map(self._needs_reloading, added)):
            self._load()
        else:
            self._note(added)
            self._revision = revision

    def _needs_reloading(self, entry: Entry) -> bool:
        """Tell whether an entry alters what is held, rather than adding to it."""
        return isinstance(entry, Withdrawal) or entry.id in self._withdrawn_at

    def _load(self) -> None:
        journal = self.journal
        now = int(self._now())
        since = now - RECENT_S
        with journal.snapshot():
            revision = journal.revision
            standing = journal.entries(Link, IssuedPlan, Mark, Intervention, since=since)
            withdrawn_at = {each.entry: each.at for each in journal.entries(Withdrawal)}
            undone = [(journal.entry(id_), at) for id_, at in withdrawn_at.items() if at >= since]

        self._revision = revision
        self._loaded_at = now
        self._withdrawn_at = withdrawn_at
        self._links: dict[str, Link] = {}
        self._unrevoked: set[str] = set()
        self._plans: list[IssuedPlan] = []
        self._marks: dict[str | None, list[Mark]] = defaultdict(list)
        self._undone: dict[str | None, list[tuple[Mark, Instant]]] = defaultdict(list)
        self._settled: dict[str, list[Mark]] = defaultdict(list)
        self._shifts: dict[str, LiveShift] = {}
        self.interventions: tuple[Intervention, ...] = ()
        for entry, at in undone:
            if isinstance(entry, Mark):
                self._undone[entry.truck].append((entry, at))
        self._note(standing)

    def _note(self, entries: list[Entry]) -> None:
        for entry in entries:
            match entry:
                case Link():
                    self._links[entry.token] = entry
                case Intervention():
                    self.interventions += (entry,)
                case IssuedPlan():
                    self._plans.append(entry)
                    self._shifts.clear()
                case Mark():
                    self._note_mark(entry)
        self._plans.sort(key=lambda plan: (plan.at, plan.number))
        if any(isinstance(entry, Link) for entry in entries):
            self._unrevoked = {link.token for link in in_force(self._links.values())}

    def _note_mark(self, mark: Mark) -> None:
        self._marks[mark.truck].append(mark)
        holds_for_all = settles(mark)
        if holds_for_all:
            self._settled[mark.place].append(mark)
        for token, shift in list(self._shifts.items()):
            if shift.link.truck == mark.truck or (holds_for_all and mark.place in shift.given):
                del self._shifts[token]
