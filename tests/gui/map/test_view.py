"""The real page in the real web view."""

import os
import signal
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from io import BytesIO

import numpy as np
import pytest
import shapely
from PIL import Image
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QColor
from PySide6.QtWebEngineWidgets import QWebEngineView

from support.days import play, small_scenario
from support.exports import HOSTILE, street_day, worked_day, worked_day_with
from support.web import PATIENCE_S, flush_deletes, inspect, wait_for
from wastehawk.core import text
from wastehawk.core.log.records import Leg
from wastehawk.core.log.replay import Replay
from wastehawk.core.model.datum import from_wgs84
from wastehawk.gui.map.view import MapView, Thing
from wastehawk.maps.page.scene import log_scene, scenario_scene
from wastehawk.maps.page.tiles import custom_tiles
from wastehawk.maps.palette import DARK
from wastehawk.maps.travel import travel_for

LEFT = Qt.MouseButton.LeftButton


@pytest.fixture(scope="module")
def shared_view(qapp):
    view = MapView()
    view.resize(900, 600)
    view.show()
    yield view
    view.shutdown()
    view.deleteLater()
    flush_deletes()


@pytest.fixture
def view(shared_view, qtbot):
    """Yield one page for all tests, as starting it takes far longer than any of them."""
    with qtbot.assertNotEmitted(shared_view.crashed):
        yield shared_view
    shared_view.select(None)
    shared_view.set_editing(False)


def waiting_for(qtbot, wanted):
    return qtbot.waitSignal(wanted, timeout=PATIENCE_S * 1000)


def show(qtbot, view, scene, minute=0):
    view.set_time(minute)
    with waiting_for(qtbot, view.drawn):
        view.show_scene(scene)
        view.fit()
    return inspect(qtbot, view)


def at(qtbot, view, minute):
    view.set_time(minute)
    return inspect(qtbot, view)


def surface(view):
    return view.findChild(QWebEngineView).focusProxy()


def pixel(seen, name):
    return QPoint(*map(round, seen["pixels"][name]))


def drag(qtbot, view, start, end):
    qtbot.mousePress(surface(view), LEFT, pos=start)
    for position in ((start + end) / 2, end):
        qtbot.mouseMove(surface(view), position)
    qtbot.mouseRelease(surface(view), LEFT, pos=end)


def test_a_page_takes_every_command_before_its_first_scene(qtbot):
    view = MapView()
    qtbot.addWidget(view, before_close_func=MapView.shutdown)
    view.show()
    with qtbot.assertNotEmitted(view.crashed):
        view.set_time(540)
        view.select(Thing("truck", "own-1"), reveal=True)
        view.show_rounds(None)
        view.set_picking(True)
        view.fit()
        seen = inspect(qtbot, view)
    assert (seen["trucks"], seen["coming"], seen["selected"]) == ({}, [], None)


def test_trucks_and_states_follow_the_clock_both_ways(qtbot, view):
    pin = {"kind": "move_stop", "at_min": 545, "point": "C", "truck": "own-1"}
    show(qtbot, view, log_scene(worked_day_with(pin, window_of_d=(400, 401))))
    seen = at(qtbot, view, 730)
    assert seen["trucks"] == {"hired-1": pytest.approx([15, 0])}
    assert (seen["states"]["C"], seen["states"]["sofa"]) == ("quiet", "planned")
    seen = at(qtbot, view, 553)
    assert seen["trucks"] == {"own-1": pytest.approx([5, 0])}
    assert seen["loads_kg"] == {"own-1": [0, 150]}
    assert seen["states"] == {"A": "quiet", "B": "planned", "C": "pinned", "D": "unserved"}
    assert at(qtbot, view, 500)["states"]["A"] == "calling"


def test_the_page_agrees_with_the_replay_over_two_days(qtbot, view):
    log = play(small_scenario(25, days=2, policy="continuous"))
    replay = Replay(log)
    show(qtbot, view, log_scene(log))
    moments = np.random.default_rng(1).choice([leg.start_min + 0.2 for leg in log.legs], 15)
    for minute in moments.tolist():
        seen = at(qtbot, view, minute)
        levels_kg = np.array([seen["levels_kg"][place.id] for place in log.places[:25]])
        assert levels_kg == pytest.approx(replay.levels_kg(minute), abs=0.01)
        planned = set()
        for i, truck in enumerate(log.trucks):
            state = replay.truck(i, minute)
            assert (truck.id in seen["trucks"]) == (state.activity is not None)
            planned |= set(state.stops)
            if isinstance(leg := state.activity, Leg):
                planned.add(leg.destination)
                share = (minute - leg.start_min) / (leg.end_min - leg.start_min)
                a, b = (np.array(log.places[p].position) for p in (leg.origin, leg.destination))
                assert seen["trucks"][truck.id] == pytest.approx(a + share * (b - a), abs=1e-5)
                assert seen["loads_kg"][truck.id] == pytest.approx(state.load_kg, abs=0.01)
        shown = {name for name, state in seen["states"].items() if state == "planned"}
        assert shown == {log.places[place].id for place in planned if place < 25}


def test_trucks_drive_along_the_streets(qtbot, view):
    log = street_day()
    assert "Distances by road" in show(qtbot, view, log_scene(log))["text"]
    leg = max(log.legs, key=lambda leg: leg.km)
    ends = (log.places[place].position for place in (leg.origin, leg.destination))
    street = shapely.LineString(travel_for(log.scenario).path(*ends))
    for minute in np.linspace(leg.start_min, leg.end_min, 7)[1:-1].tolist():
        position = at(qtbot, view, minute)["trucks"][log.trucks[leg.truck].id]
        assert street.distance(shapely.Point(position)) < 1e-7


def test_it_plays_by_itself_up_to_the_end_of_the_log(qtbot, view):
    before = show(qtbot, view, log_scene(worked_day()))
    view.set_time(1200, speed=300)
    seen = wait_for(qtbot, view, lambda seen: seen["minute"] >= 1260)
    assert seen["minute"] == 1260
    assert seen["frames"] > before["frames"]


def test_a_click_selects_and_a_hostile_name_stays_text(qtbot, view):
    seen = show(qtbot, view, log_scene(worked_day()), 500)
    with waiting_for(qtbot, view.selected) as picked:
        qtbot.mouseClick(surface(view), LEFT, pos=pixel(seen, "A"))
    assert picked.args == [Thing("point", "A")]
    shown = wait_for(qtbot, view, lambda seen: HOSTILE in seen["text"])["text"]
    assert "150 / 180 kg" in shown
    assert "Needs a truck since 07:00" in shown


def test_the_empty_map_and_the_menu_report_where_they_were_clicked(qtbot, view):
    seen = show(qtbot, view, log_scene(worked_day()), 553)
    with waiting_for(qtbot, view.clicked) as clicked:
        qtbot.mouseClick(surface(view), LEFT, pos=pixel(seen, "C") + QPoint(0, 60))
    assert clicked.args[0] == pytest.approx(8, abs=0.05)
    assert clicked.args[1] < -1
    with waiting_for(qtbot, view.menu_requested) as menu:
        qtbot.mouseClick(surface(view), Qt.MouseButton.RightButton, pos=pixel(seen, "own-1"))
    assert menu.args[0] == Thing("truck", "own-1")
    assert menu.args[3] == view.mapToGlobal(pixel(seen, "own-1"))


@pytest.mark.parametrize(("target", "before"), [("own-1", None), ("B", "B")])
def test_a_stop_is_dragged_onto_a_truck_or_another_stop(qtbot, view, target, before):
    seen = show(qtbot, view, log_scene(worked_day()), 546)
    with waiting_for(qtbot, view.stop_dropped) as dropped:
        drag(qtbot, view, pixel(seen, "C"), pixel(seen, target))
    assert dropped.args == ["C", "own-1", before]


def test_a_place_is_dragged_while_editing(qtbot, view):
    view.set_editing(True)
    scene = scenario_scene(worked_day().scenario, flags={"B": "Far away"}, snaps={"B": (6, 1)})
    seen = show(qtbot, view, scene)
    assert seen["states"]["B"] == "flagged"
    with waiting_for(qtbot, view.place_moved) as moved:
        drag(qtbot, view, pixel(seen, "K"), pixel(seen, "D"))
    assert moved.args == [
        Thing("station", "K"),
        pytest.approx(7, abs=0.05),
        pytest.approx(0, abs=0.05),
    ]


def test_a_closed_station_and_a_broken_truck_say_so(qtbot, view):
    closure = {"kind": "close_station", "at_min": 550, "station": "K", "for_min": 100}
    breakdown = {"kind": "breakdown", "at_min": 553, "truck": "own-1", "repair_min": 60}
    show(qtbot, view, log_scene(worked_day_with(closure, breakdown)), 560)
    view.select(Thing("station", "K"))
    wait_for(qtbot, view, lambda seen: "Closed until 10:50" in seen["text"])
    view.select(Thing("truck", "own-1"), reveal=True)
    wait_for(qtbot, view, lambda seen: "Broken down until 10:15" in seen["text"])


def test_the_theme_and_the_language_change_in_place(qtbot, view, monkeypatch):
    assert "Legend" in show(qtbot, view, log_scene(worked_day()))["text"]
    with monkeypatch.context() as patch:
        patch.setattr(text, "_translate", lambda words: {"Legend": "图例"}.get(words, words))
        view.set_dark(True)
    wait_for(qtbot, view, lambda seen: "图例" in seen["text"])
    qtbot.waitUntil(lambda: view.grab().toImage().pixelColor(300, 40) == QColor(DARK.land))
    view.set_dark(False)


class TileServer(BaseHTTPRequestHandler):
    """Serves a white world, which is black east of where GCJ-02 puts the depot."""

    def do_GET(self):
        zoom, x, _ = map(int, self.path.strip("/").split("/"))
        self.server.agents.add(self.headers["User-Agent"])
        lons = (x + np.arange(256) / 256) / 2**zoom * 360 - 180
        picture = BytesIO()
        Image.fromarray(np.tile(lons < self.server.edge_lon, (256, 1))).save(picture, "png")
        self.send_response(200)
        self.end_headers()
        self.wfile.write(picture.getvalue())

    def log_message(self, *_):
        pass


def test_tiles_in_another_datum_line_up_with_the_data(qtbot, view):
    scenario = small_scenario(10)
    (depot,) = scenario.depots
    x = pixel(show(qtbot, view, scenario_scene(scenario)), depot.id).x()

    def is_lined_up():
        picture = view.grab().toImage()
        return [picture.pixelColor(x + dx, 4).name() for dx in (-3, 3)] == ["#ffffff", "#000000"]

    with ThreadingHTTPServer(("127.0.0.1", 0), TileServer) as server:
        server.edge_lon, server.agents = from_wgs84(*depot.position, "gcj02")[0], set()
        threading.Thread(target=server.serve_forever, args=[0.02], daemon=True).start()
        url = f"http://127.0.0.1:{server.server_port}/{{z}}/{{x}}/{{y}}"
        view.set_tiles(custom_tiles(url, "gcj02", credit="<b>Ours</b>"))
        qtbot.waitUntil(is_lined_up, timeout=PATIENCE_S * 1000)
        assert "<b>Ours</b>" in inspect(qtbot, view)["text"]
        view.set_tiles(None)
        server.shutdown()
    assert all(agent.startswith("Wastehawk/") for agent in server.agents)


def test_after_a_crash_a_new_page_takes_up_where_the_last_was(qtbot, shared_view):
    view = shared_view
    view.select(Thing("truck", "own-1"))
    show(qtbot, view, log_scene(worked_day()), 553)
    with waiting_for(qtbot, view.crashed):
        os.kill(view.findChild(QWebEngineView).page().renderProcessPid(), signal.SIGTERM)
    with waiting_for(qtbot, view.drawn):
        view.reload()
    seen = inspect(qtbot, view)
    assert (seen["selected"], seen["trucks"]) == ("own-1", {"own-1": pytest.approx([5, 0])})


def test_a_large_city_is_clustered_until_a_click_zooms_in(qtbot, view):
    scenario = small_scenario(4000)
    show(qtbot, view, scenario_scene(scenario, flags={"p7": "Doubtful"}))
    view.fit()
    seen = wait_for(qtbot, view, lambda seen: seen["clusters"])
    singles = [name for name in seen["pixels"] if name in seen["states"]]
    assert sum(cluster["count"] for cluster in seen["clusters"]) + len(singles) == 4000
    assert "p7" in singles
    assert len(singles) < 400
    for _ in range(3):
        free = (c for c in seen["clusters"] if 150 < c["x"] < 500 and 100 < c["y"] < 500)
        if largest := max(free, key=lambda cluster: cluster["count"], default=None):
            at = QPoint(round(largest["x"]), round(largest["y"]))
            qtbot.mouseClick(view.findChild(QWebEngineView).focusProxy(), LEFT, pos=at)
            qtbot.wait(400)
            seen = inspect(qtbot, view)
    assert (seen["clusters"], len(seen["pixels"]) > 20) == ([], True)
    view.fit()


def test_trucks_in_a_queue_line_up_beside_their_station(qtbot, view):
    scenario = small_scenario(60)
    log = play(
        scenario.replace(stations=[s.replace(bays=1, unload_min=60) for s in scenario.stations])
    )
    hold = next(hold for hold in log.holds if hold.reason == "queue")
    show(qtbot, view, log_scene(log), hold.end_min - 0.01)
    pixels = inspect(qtbot, view)["pixels"]
    assert pixels[log.places[hold.place].id][0] - pixels[log.trucks[hold.truck].id][
        0
    ] == pytest.approx(34)
