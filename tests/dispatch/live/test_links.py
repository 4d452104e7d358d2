from datetime import timedelta
from itertools import pairwise

import pytest

from support.crews import DAY, ZONE, Office, at, route, town
from wastehawk.api.crews import public_address, revoke_link
from wastehawk.core.errors import InputError
from wastehawk.dispatch.entries import Link
from wastehawk.dispatch.journal import Journal


def test_own_shifts_have_links_at_once_and_hired_trucks_when_they_get_work(tmp_path):
    office = Office(tmp_path)
    links = office.links()
    assert [(x.truck, f"{x.start:%H}-{x.end:%H}", x.has_work) for x in links] == [
        ("own-1", "07-15", True),
        ("own-1", "16-23", False),
        ("own-2", "07-15", True),
        ("own-2", "16-23", False),
    ]
    assert f"{links[0].expires:%d %H:%M}" == "25 03:00"
    office.issue("07:30", route("hired-2", "A tip"))
    *same, hired = office.links()
    assert (same, hired.truck) == (links, "hired-2")
    assert len({link.token for link in links}) == 4
    assert all(len(link.token) >= 22 and link.token not in repr(link) for link in links)


def test_the_same_plan_in_another_journal_has_other_links(tmp_path_factory):
    first, second = (Office(tmp_path_factory.mktemp("office")).links() for _ in range(2))
    assert not {link.url for link in first} & {link.url for link in second}


@pytest.mark.parametrize(
    "hours", [[(420, 900), (960, 1380)], [(360, 840), (840, 1320)], [(1320, 300)]]
)
def test_no_moment_belongs_to_two_shifts_of_a_truck_as_summer_time_begins(tmp_path, hours):
    office = Office(tmp_path, town([{"start_min": a, "end_min": b} for a, b in hours]))
    for day in range(4, 9):
        office.now = at("12:00", DAY + timedelta(day))
        office.links()
    with Journal(office.path) as journal:
        links = [link for link in journal.entries(Link) if link.truck == "own-1"]
    assert len(links) == 5 * len(hours)
    assert all(link.span[0] <= link.at < link.end <= link.span[1] for link in links)
    assert all(first.span[1] <= second.span[0] for first, second in pairwise(links))


def test_a_night_shift_is_still_listed_after_midnight(tmp_path):
    office = Office(tmp_path, town([{"days": ["tue"], "start_min": 1320, "end_min": 300}]))
    office.now = at("21:00", DAY + timedelta(1))
    evening = office.links()
    office.now += 5 * 3600
    assert (len(evening), office.links()) == (2, evening)
    office.now += 4 * 3600
    assert office.links() == []


def test_revoking_replaces_one_link(tmp_path):
    office = Office(tmp_path)
    lost, *others = office.links()
    new = revoke_link(office.path, lost)
    assert new.url != lost.url
    assert office.links() == [new, *others]
    Journal(tmp_path / "other.db", ZONE).close()
    with pytest.raises(InputError, match="not the journal of this link"):
        revoke_link(tmp_path / "other.db", new)


@pytest.mark.parametrize(
    "text",
    ["", "example.org", "ftp://a", "https://", "https://a:b", "https://a/?b", "https://u:p@a"],
)
def test_an_address_that_cannot_carry_links_is_refused(text):
    with pytest.raises(InputError, match="Write it as https://"):
        public_address(text)
