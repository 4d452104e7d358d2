"""Crews' links, and the server that their phones talk to."""

import time
from collections.abc import Callable
from datetime import datetime
from pathlib import Path
from typing import TYPE_CHECKING

from ..core.arguments import checks_arguments
from ..core.files import StrPath
from ..core.model.scenario import Scenario
from ..dispatch.journal import Journal
from ..dispatch.live.links import CrewLink as CrewLink
from ..dispatch.live.links import links_at, revoke
from ..dispatch.live.links import public_address as public_address
from ..dispatch.zones import instant_of
from .choices import LOOPBACK
from .journal import open_journal, opened

if TYPE_CHECKING:
    from ..dispatch.live.server import CrewServer


@checks_arguments
def crew_links(
    scenario: Scenario, journal: StrPath | Journal, url: str, *, at: str | datetime | None = None
) -> list[CrewLink]:
    """Return a `CrewLink` for each shift of a day, and make those that are missing.

    The day is today unless `at` says otherwise. `url` is where [phones](docs/reference/phones.md)
    reach the server. Own trucks have links from the start, and hired ones once a plan gives them
    work. A shift keeps its link until that is revoked.

    >>> city = import_points("bins.csv").scenario
    >>> links = crew_links(city, "journal.db", "https://example.org", at="2025-03-24 06:00")
    >>> links == crew_links(city, "journal.db", "https://example.org", at="2025-03-24 11:00")
    True
    """
    address = public_address(url)
    with opened(scenario, journal) as kept:
        return links_at(scenario, kept, address, instant_of(at, kept.zone))


@checks_arguments
def revoke_link(journal: StrPath | Journal, link: CrewLink) -> CrewLink:
    """Stop a link from working, and return the new link of its shift.

    >>> city = import_points("bins.csv").scenario
    >>> lost = crew_links(city, "journal.db", "https://example.org", at="2025-03-24 06:00")[0]
    >>> revoke_link("journal.db", lost).url == lost.url
    False
    """
    if isinstance(journal, Journal):
        return revoke(journal, link)
    with Journal(journal) as kept:
        return revoke(kept, link)


def crews_server(
    scenario: Scenario,
    journal: StrPath,
    *,
    host: str = LOOPBACK,
    port: int = 0,
    public_url: str | None = None,
    now: Callable[[], float] = time.time,
) -> "CrewServer":
    """Start serving the crews' phones from a journal. Port 0 is any that is free."""
    from ..dispatch.live.server import CrewServer
    from ..reports.linked_phone import LinkedPages

    address = public_address(public_url) if public_url else None
    with open_journal(scenario, journal) as kept:
        pages = LinkedPages(scenario, kept.zone)
    return CrewServer(Path(journal), pages, host, port, address, now)
