"""Putting sensors' messages into the journal, and counting what became of them."""

from collections.abc import Sequence
from typing import NamedTuple

from ..entries import Uplink
from ..journal import Journal
from .decoders import NoLevelError
from .senders import Message, read_message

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
        faults = []
        without_level = 0
        for message in messages:
            for found in read_message(message):
                if isinstance(found, Uplink):
                    uplinks.append(found)
                else:
                    faults.append(Unreadable(message.topic[:_LONGEST_TOPIC], str(found)))
                    without_level += isinstance(found, NoLevelError)
        new = journal.add(uplinks)
        before = self.counts
        self.counts = Counts(
            messages=before.messages + len(messages),
            readings=before.readings + new,
            repeats=before.repeats + len(uplinks) - new,
            without_level=before.without_level + without_level,
            unreadable=before.unreadable + len(faults) - without_level,
            last_unreadable=(*before.last_unreadable, *faults)[-_FAULTS_KEPT:],
        )
