import os
import re
import ssl
import sys
from threading import Event, Thread

import pytest
import shapely

from support.certificates import self_signed
from support.overpass import (
    EMPTY,
    OVERLOADED,
    SILENCE,
    TIMED_OUT,
    TOO_MANY,
    answer,
    stand_in,
)
from support.roads import elements, network, scenario_at
from wastehawk.core.errors import CancelledError, InputError
from wastehawk.core.model.generate import all_points
from wastehawk.core.model.scenario import load_scenario
from wastehawk.maps.roads import download, overpass
from wastehawk.maps.roads.download import box_around, download_roads

TOWN = scenario_at((2, 1))


@pytest.fixture
def server(monkeypatch, tmp_path):
    with stand_in(monkeypatch, tmp_path / "cache") as server:
        yield server


@pytest.fixture
def in_process(monkeypatch):
    """Spare a test the start of a process."""

    def events(query, cancel):
        told = []
        overpass.fetch(query, lambda *event: told.append(event))
        yield from told

    monkeypatch.setattr(download, "_events", events)


def test_a_download_outlasts_a_busy_server_and_equals_the_file(server, tmp_path, monkeypatch):
    (tmp_path / "here").mkdir()
    monkeypatch.chdir(tmp_path / "here")
    town = {
        "node_tags": {3: {"barrier": "height_restrictor", "maxheight": "3"}},
        "turns": [("from w2, via n6, to w1", {"restriction": "no_right_turn"})],
    }
    server.replies, steps = [TOO_MANY, OVERLOADED, answer(elements(**town))], []
    roads = download_roads(TOWN, progress=steps.append)
    assert roads == network(tmp_path, **town).replace(source="OpenStreetMap")
    assert roads.signs.restrictions == 1
    assert [step.split()[0] for step in steps] == [
        *["Asking", "127.0.0.1"] * 2,
        *["Asking", "Received", "Building"],
    ]
    assert list((tmp_path / "here").iterdir()) == []
    path, query, headers = server.asked[-1]
    assert (path, headers["User-Agent"][:10]) == ("/api/interpreter", "Wastehawk/")
    south, west, north, east = map(float, re.search(r"\]\(([-\d.,]+)\)", query)[1].split(","))
    assert shapely.box(west, south, east, north).contains(shapely.Point(TOWN.points[0].position))
    assert 'relation(bw.streets)["type"~"^restriction"]' in query


def test_cancelling_does_not_wait_for_the_server(server):
    server.replies, cancel = [SILENCE], Event()
    Thread(target=lambda: (server.hanging.wait(), cancel.set()), daemon=True).start()
    with pytest.raises(CancelledError):
        download_roads(TOWN, cancel=cancel)
    assert not download.cache_folder().exists()


@pytest.mark.usefixtures("in_process")
class TestReplies:
    @pytest.mark.parametrize(
        ("replies", "words"),
        [
            ([TOO_MANY] * 3, r"too busy \(HTTP 429\)"),
            ([OVERLOADED] * 3, r"too busy \(HTTP 504\)"),
            ([TIMED_OUT], "gave up .*Query timed out"),
            ([answer(elements()[1:])], "left out part of the map"),
            ([SILENCE], "did not answer in 1 s"),
            ([EMPTY], "no streets"),
            ([(400, "<html>parse error</html>")], r"refused \(HTTP 400\)"),
            ([(200, "<html>Sign in to this network</html>")], "no usable map data"),
            ([(200, "")], "no usable map data"),
            ([(200, "[]")], "no usable map data"),
            ([answer([{"type": "node"}])], "no usable map data"),
        ],
    )
    def test_a_failure_is_named_and_not_kept(self, server, monkeypatch, replies, words):
        if SILENCE in replies:
            monkeypatch.setattr(download, "TIMEOUT_S", 1)
        server.replies = list(replies)
        with pytest.raises(InputError, match=f"^127.0.0.1: .*{words}"):
            download_roads(TOWN)
        assert len(server.asked) == len(replies)
        assert not download.cache_folder().exists()

    def test_a_server_that_is_down_is_named(self, server):
        server.shutdown()
        server.server_close()
        with pytest.raises(InputError, match="cannot be reached"):
            download_roads(TOWN)

    def test_the_cache_serves_the_same_area_until_it_is_old_or_damaged(self, server):
        roads = download_roads(TOWN)
        assert download_roads(scenario_at((1, 2))) == roads
        assert len(server.asked) == 1
        (kept,) = download.cache_folder().iterdir()
        os.utime(kept, (0, 0))
        assert download_roads(TOWN) == roads
        kept.write_text("{")
        assert download_roads(TOWN) == roads
        download_roads(scenario_at((50, 0)))
        assert len(server.asked) == 4


@pytest.mark.skipif(sys.platform != "linux", reason="there a variable names the system's store")
def test_the_systems_certificates_are_trusted_and_a_refused_one_is_named(tmp_path, monkeypatch):
    certificate = self_signed(tmp_path)
    with stand_in(monkeypatch, tmp_path / "cache", certificate) as server:
        with pytest.raises(InputError, match=r"does not trust \(self.signed certificate\)"):
            download_roads(TOWN)
        monkeypatch.setenv("SSL_CERT_FILE", str(certificate[0]))  # which requests alone ignores
        download_roads(TOWN)
    assert (len(server.asked), ssl.SSLContext.__module__) == (1, "ssl")


def test_too_large_an_area_or_a_bad_address_is_refused_unasked(server):
    with pytest.raises(InputError, match="stray place"):
        download_roads(scenario_at((900, 900)))
    with pytest.raises(InputError, match="not a server's address"):
        download_roads(TOWN, endpoint="overpass")
    assert server.asked == []


def test_xiangzhous_area_holds_the_points_of_other_seeds():
    area = shapely.box(*box_around(load_scenario()))
    points = all_points(load_scenario().replace(seed=9).with_point_count(300))
    assert area.contains(shapely.MultiPoint([point.position for point in points]))
