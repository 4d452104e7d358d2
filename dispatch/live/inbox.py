"""Putting sensors' messages into the journal, and counting what became of them."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..entries import Uplink
from ..journal import MILLION, Journal
from .decoders import NoLevelError, SentLevel
from .senders import Message, Undated, read_message

_FAULTS_KEPT = 20
_LONGEST_TOPIC = 200


class Unreadable(NamedTuple):
    """A message that gave no reading. Its topic is anybody's text."""

    topic: str
    reason: str


class Counts(NamedTuple):
    """What has come in. A FIWARE notification is one message, and may hold many readings."""

    messages: int = 0
    readings: int = 0
    """Those that were new."""
    repeats: int = 0
    without_level: int = 0
    unreadable: int = 0
    last_unreadable: tuple[Unreadable, ...] = ()
    """The newest that were unreadable or had no level, oldest first."""


class Inbox:
    """One thread hands it messages. Any may read `counts`."""

    def __init__(self) -> None:
        self.counts = Counts()

    def keep(self, messages: Sequence[Message], journal: Journal) -> None:
        """Add the messages' readings in one commit. If that raises, nothing is counted."""
        uplinks = []
        undated = []
        faults = []
        without_level = 0
        for message in messages:
            for found in read_message(message):
                if isinstance(found, Uplink):
                    uplinks.append(found)
                elif isinstance(found, Undated):
                    undated.append(found)
                else:
                    faults.append(Unreadable(message.topic[:_LONGEST_TOPIC], str(found)))
                    if isinstance(found, NoLevelError):
                        without_level += 1
        new = journal.add([*uplinks, *_dated(undated, journal)])
        before = self.counts
        self.counts = Counts(
            messages=before.messages + len(messages),
            readings=before.readings + new,
            repeats=before.repeats + len(uplinks) + len(undated) - new,
            without_level=before.without_level + without_level,
            unreadable=before.unreadable + len(faults) - without_level,
            last_unreadable=(*before.last_unreadable, *faults)[-_FAULTS_KEPT:],
        )


def _dated(readings: list[Undated], journal: Journal) -> Iterator[Uplink]:
    """Yield each device's last reading, at the time when it came, unless the journal has it.

    Those before it are a backlog, and would all seem to be of this moment.
    """
    newest = {reading.device: reading for reading in readings}
    for device, level, arrived, is_resent in newest.values():
        at = arrived
        if last := journal.last_uplink(device):
            may_be_repeat = is_resent or last.at >= arrived
            if may_be_repeat and _is_same(level, last):
                continue
            at = max(arrived, last.at + 1)  # or the higher of the two would count
        yield Uplink(device, *level, at=at)


def _is_same(sent: SentLevel, kept: Uplink) -> bool:
    """Compare two levels as finely as the journal keeps them."""
    if sent.fill is not None and kept.fill is not None:
        return abs(sent.fill - kept.fill) < 1 / MILLION
    if sent.distance_mm is not None and kept.distance_mm is not None:
        return abs(sent.distance_mm - kept.distance_mm) < 1 / MILLION
    return False
