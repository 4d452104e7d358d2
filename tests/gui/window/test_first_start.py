"""What a new planner meets: the hints, the question about the network, and a day that moves."""

import pytest

from support.days import small_scenario
from support.overpass import stand_in
from support.roads import scenario_at
from support.tiles import tile_stand_in
from support.web import inspect, wait_for
from support.window import settled, until
from wastehawk.gui.importing.setup import SetupDialog
from wastehawk.importing.lists import read_list, set_up
from wastehawk.importing.points.read import Choices, open_points
from wastehawk.importing.setup.choices import Setup


@pytest.fixture
def tiles(monkeypatch, isolated):
    with tile_stand_in(monkeypatch) as server:
        yield server


def answer(window, topic, text):
    (button,) = (each for each in window.notices.cards[topic].buttons if each.text() == text)
    button.click()


def test_three_hints_go_as_they_are_followed_or_dismissed_and_stay_away(qtbot, open_shell):
    window = open_shell(small_scenario(4), is_first_start=True).window
    settled(qtbot, window)
    hints = window.hints
    assert (hints.shown, hints.bubble.isVisible()) == ("play", True)
    window.commands.play.trigger()
    assert hints.shown == "sliders"
    window.left.sliders.rows["kitchen"].slider.setValue(50)
    assert hints.shown == "export"
    assert window.rect().contains(hints.bubble.geometry())
    hints.bubble.button.click()
    assert hints.bubble is None

    window = open_shell(small_scenario(4), is_first_start=True).window
    settled(qtbot, window)
    assert window.hints.shown is None
    window.commands.hints.trigger()
    assert window.hints.shown == "play"


def test_a_hint_hides_while_its_target_is_out_of_sight(qtbot, open_shell):
    window = open_shell(small_scenario(4), is_first_start=True).window
    window.showNormal()
    window.resize(1366, 768)
    window.panels.reset()
    settled(qtbot, window)
    window.hints.dismiss("play")
    bubble = window.hints.bubble
    until(qtbot, bubble.isVisible)
    window.bottom.tabs.setCurrentWidget(window.bottom.unserved)  # which takes room from above
    until(qtbot, bubble.isHidden)
    window.bottom.tabs.setCurrentWidget(window.bottom.gantt)
    until(qtbot, bubble.isVisible)


def test_nothing_is_fetched_before_an_answer_or_after_a_no(qtbot, open_shell, tiles):
    window = open_shell(small_scenario(4), is_first_start=True).window
    settled(qtbot, window)
    wait_for(qtbot, window.map, lambda seen: seen["states"])
    answer(window, "network", "No, stay offline")
    assert not window.notices.cards

    window = open_shell(small_scenario(4), is_first_start=True).window
    wait_for(qtbot, window.map, lambda seen: seen["states"])
    assert "network" not in window.notices.cards
    assert tiles.asked == []


def test_a_yes_shows_tiles_and_offers_the_roads(qtbot, open_shell, tiles, monkeypatch, tmp_path):
    with stand_in(monkeypatch, tmp_path / "cache") as roads:
        window = open_shell(scenario_at((1, 0)), is_first_start=True).window
        answer(window, "network", "Yes, show the map")
        until(qtbot, lambda: "get roads" in window.notices.cards)
        assert "OpenStreetMap" in inspect(qtbot, window.map)["text"]
        assert roads.asked == []
        answer(window, "get roads", "Download roads")
    assert window.document.scenario.roads is not None
    assert "get roads" not in window.notices.cards


def test_a_yes_is_remembered_and_so_is_a_refusal_of_one_districts_roads(qtbot, open_shell, tiles):
    window = open_shell(small_scenario(4), is_first_start=True).window
    answer(window, "network", "Yes, show the map")
    until(qtbot, lambda: "get roads" in window.notices.cards)
    answer(window, "get roads", "No, thanks")

    window = open_shell(small_scenario(4), is_first_start=True).window
    until(qtbot, lambda: window.map.has_tiles)
    assert not {"network", "get roads"} & set(window.notices.cards)
    window.document.open(scenario_at((1, 0)))
    assert "get roads" in window.notices.cards


def test_without_a_network_a_yes_gives_the_plain_map_and_no_error(qtbot, open_shell, tiles):
    tiles.is_up = False
    window = open_shell(small_scenario(4), is_first_start=True).window
    answer(window, "network", "Yes, show the map")
    settled(qtbot, window)
    until(qtbot, lambda: tiles.asked)
    qtbot.wait(300)
    seen = inspect(qtbot, window.map)
    assert len(seen["states"]) == 4
    assert "cannot be loaded" not in seen["text"]
    assert not window.notices.cards


def test_play_hurries_to_the_first_trucks_and_the_map_points_out_decisions(qtbot, open_shell):
    window = open_shell(small_scenario()).window
    run, clock = settled(qtbot, window), window.viewer.clock
    wait_for(qtbot, window.map, lambda seen: "first routes, which start at 09:00" in seen["text"])
    clock.play()
    assert clock.pace == (120, 540, True)
    wait_for(qtbot, window.map, lambda seen: seen["trucks"])
    clock.pause()

    log = run.log
    decision = next(each for each in log.decisions if each.kind == "inserted")
    site, truck = log.places[decision.place], log.trucks[decision.truck]
    clock.seek(decision.at_min)
    title = f"{site.name} joins the route of {truck.name}"
    seen = wait_for(qtbot, window.map, lambda seen: title in seen["callout"])
    costs = "+{added:,.0f} CNY, against {against:,.0f} CNY".format(**decision.figures)
    assert seen["callout"][1] == f"{costs} for another truck (with penalties)"
    assert window.bottom.decisions.penalties.isVisible()

    tour = next(each for each in log.tours if log.trucks[each.truck].type.kind == "outsourced")
    clock.seek(tour.start_min)
    title = f"{log.trucks[tour.truck].name} is called in"
    wait_for(qtbot, window.map, lambda seen: title in seen["callout"])
    clock.seek(500)
    wait_for(qtbot, window.map, lambda seen: not seen["callout"])


def test_a_new_citys_depot_is_placed_on_a_street_map_after_one_click(
    qtbot, open_shell, tiles, tmp_path
):
    path = tmp_path / "bins.csv"
    path.write_text("id,lon,lat,litres\na,7.60,51.95,1100\nb,7.61,51.96,1100\n")
    listed = read_list(open_points(path), Choices())
    window = open_shell(small_scenario(4), is_first_start=True).window
    dialog = SetupDialog(listed, set_up(listed, Setup(operation="city")).scenario, window)
    dialog.show()
    wait_for(qtbot, dialog.map, lambda seen: seen["states"])
    assert tiles.asked == []
    dialog.tiles_button.click()
    until(qtbot, lambda: dialog.map.has_tiles and window.map.has_tiles)
    assert not dialog.tiles_button.isVisible()
    assert "network" not in window.notices.cards
    dialog.reject()
