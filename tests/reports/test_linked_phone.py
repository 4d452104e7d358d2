"""The phone page as a link opens it, in Chromium, against the real server."""

import csv

import pytest

from support.chromium import phone
from support.crews import HOSTILE, Office, at, done, route, shown, sync
from wastehawk.api.crews import revoke_link
from wastehawk.api.journal import add_to_journal

# The phone's clock stands still, years out, until a test moves it on.
WRONG_CLOCK = "Date.now = () => 1e12 + 1000 * Number(sessionStorage.laterS ?? 0)"


@pytest.fixture
def screen(tmp_path):
    with phone(tmp_path) as screen:
        screen.call("Page.addScriptToEvaluateOnNewDocument", source=WRONG_CLOCK)
        yield screen
    assert screen.told("Runtime.exceptionThrown") == []


def tap(screen, controls):
    for control in controls.split(", "):
        screen.tap(control)


def let_pass(screen, seconds):
    screen.value(f"sessionStorage.laterS = Number(sessionStorage.laterS ?? 0) + {seconds}")


def wait_for(screen, selector, words):
    """Wait for words to show, without waiting for the page's next poll."""
    shows = f"document.querySelector({selector!r}).innerText.includes({words!r})"
    screen.until(f"{shows} || !dispatchEvent(new Event('online'))")


def test_marks_made_with_no_signal_outlast_a_reload_and_arrive_once(tmp_path, screen):
    office = Office(tmp_path)
    with office.serving(public_url="https://example.org/waste") as server:
        link = office.links(f"{server.url}/waste")[0]
        screen.open(link.url)
        tap(screen, "#done, .fill :nth-child(4), #done")
        wait_for(screen, "#contact", "All marks are sent")
        screen.until("caches.match(location.pathname).then(Boolean)")
        screen.value("navigator.serviceWorker.ready.then(Boolean)")

    let_pass(screen, 600)
    tap(screen, "#done, #all, #list > :nth-child(3), #undo, #blocked, #other")
    screen.call("Input.insertText", text=HOSTILE)
    screen.tap("#block")
    screen.open(link.url)
    let_pass(screen, 600)
    assert screen.text("#place").count("Unload") == 1
    tap(screen, "#done, #all, #save")
    screen.wait_for_download()
    wait_for(screen, "#contact", "No signal. Marks kept to send: 4")
    assert screen.text("#list").count(HOSTILE) == 2
    assert screen.value("[document.images.length, document.body.scrollWidth]") == [0, 360]
    assert len(office.marks()) == 1

    office.now = at("09:00")
    with office.serving(port=server.port, public_url="https://example.org/waste"):
        wait_for(screen, "#contact", "All marks are sent")
    (saved,) = tmp_path.glob("marks_2025-03-24_0700_own-1.csv")
    add_to_journal(office.scenario, office.path, saved)  # the same marks once more
    assert [(m.place, m.at, m.status, m.fill, m.reason) for m in office.marks()] == [
        ("A", at("08:00"), "done", 0.75, ""),
        ("B", at("08:10:01"), "blocked", None, HOSTILE),
        ("tip", at("08:20"), "done", None, ""),
    ]
    assert len(list(csv.DictReader(saved.read_text("utf-8-sig").splitlines()))) == 3


def test_a_phone_follows_the_other_phone_the_plan_and_the_end_of_its_link(tmp_path, screen):
    office = Office(tmp_path)
    with office.serving() as server:
        link = office.links(server.url)[0]
        screen.open(link.url)
        screen.tap("#done")
        sync(link, done("A", "08:00"))
        wait_for(screen, "#place", "Site B")

        office.issue("08:00", route("own-1", "B tip C tip", depart="08:30"))
        wait_for(screen, "#place", "08:40")
        assert screen.value("change.hidden")  # new times are no new route

        office.issue("08:00", route("own-1", "C tip E tip", depart="08:30"))
        wait_for(screen, "main", "Your route has changed")
        screen.open(link.url)
        changed = " ".join(screen.text("#differences").split())
        assert (
            "order of the stops is new. No longer yours · 1 Site B New stop · 1 3 Site E" in changed
        )
        tap(screen, "#seen, #done")

        office.now = at("08:40")
        new = revoke_link(office.path, link)
        let_pass(screen, 7200)  # the phone's clock jumps ahead
        screen.tap("#done")
        wait_for(screen, "#trouble", "Ask the office for a new one. Marks not sent: 1")
        screen.open(new.url)
        wait_for(screen, "#contact", "All marks are sent")
        assert shown(new) == "A+ C+ tip E tip"
    assert at("08:00") <= office.marks()[-1].at <= at("08:40")
