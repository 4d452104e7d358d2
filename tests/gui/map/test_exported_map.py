"""The exported page, opened as a browser would open it."""

import pytest

from support.exports import HOSTILE, TOTAL_COST, worked_day_with
from support.web import Browser, flush_deletes, inspect, wait_for
from wastehawk.core.log.excerpt import Selection
from wastehawk.maps.page.export import export_map

SCRUB = """{{
    const slider = document.querySelector("footer input");
    slider.value = {minute};
    slider.dispatchEvent(new Event("input"));
}}"""


@pytest.fixture
def opened(qtbot, tmp_path):
    browser = Browser()

    def open_export(**selection):
        export_map(worked_day_with(name=HOSTILE), tmp_path / "map.html", Selection(**selection))
        browser.open(qtbot, tmp_path / "map.html")
        return browser

    yield open_export
    browser.deleteLater()
    flush_deletes()


def test_it_needs_no_other_file_and_replays_the_day(qtbot, opened):
    browser = opened()
    shown = inspect(qtbot, browser)["text"]
    assert browser.title() == HOSTILE
    for expected in (
        HOSTILE,
        f"Total\t{TOTAL_COST:.2f}",
        "Legend",
        "own 1",
        "hired 1",
        "estimated",
    ):
        assert expected in shown
    assert browser.run(qtbot, "document.querySelectorAll('[src], link, img').length") == 0
    browser.run(qtbot, SCRUB.format(minute=553))
    seen = wait_for(qtbot, browser, lambda seen: seen["minute"] == 553)
    assert seen["trucks"] == {"own-1": pytest.approx([5, 0])}
    browser.run(qtbot, "document.querySelector('aside input').click()")
    wait_for(qtbot, browser, lambda seen: seen["trucks"] == {})
    browser.run(qtbot, "document.querySelector('.play').click()")
    wait_for(qtbot, browser, lambda seen: seen["minute"] > 553)


def test_a_range_ends_with_the_states_of_that_moment(qtbot, opened):
    states = inspect(qtbot, opened(to_min=553))["states"]
    assert states == {"A": "quiet", "B": "planned", "C": "planned", "D": "quiet"}


def test_it_may_hold_one_truck_for_a_time(qtbot, opened):
    browser = opened(truck="hired-1", from_min=545, to_min=745)
    shown = inspect(qtbot, browser)["text"]
    assert "09:05 – 12:25" in shown
    assert f"Total\t{11 * 4 + 390 * 0.002:.2f}" in shown
    assert "own 1" not in shown
    browser.run(qtbot, SCRUB.format(minute=0))
    assert wait_for(qtbot, browser, lambda seen: seen["minute"] == 545)["trucks"] == {}


def test_a_page_for_one_truck_holds_nothing_of_the_others(qtbot, opened, tmp_path):
    browser = opened(truck="own-1")
    page = (tmp_path / "map.html").read_text(encoding="utf-8")
    assert [word for word in ("hired", "sofa", '"D"') if word in page] == []
    browser.run(qtbot, SCRUB.format(minute=553))
    seen = wait_for(qtbot, browser, lambda seen: seen["minute"] == 553)
    assert seen["trucks"] == {"own-1": pytest.approx([5, 0])}
    assert seen["states"] == {"A": "quiet", "B": "planned", "C": "planned"}
    assert seen["levels_kg"] == {"A": [0, 0], "B": [100, 0], "C": [100, 0]}
