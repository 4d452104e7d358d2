"""The feed, against a real broker."""

import json
import socket
import subprocess
import threading
import time
from contextlib import contextmanager
from zoneinfo import ZoneInfo

import keyring
import pytest
from paho.mqtt.enums import MQTTProtocolVersion

from support.certificates import self_signed
from support.mosquitto import Mosquitto, free_port, needs_broker, until, uplink
from wastehawk import InputError
from wastehawk.core import text
from wastehawk.dispatch.journal import Journal
from wastehawk.dispatch.live import feed as feed_module
from wastehawk.dispatch.live import feed_process
from wastehawk.dispatch.live.broker import (
    PASSWORD_VARIABLE,
    Broker,
    broker_at,
    keep_password,
    password_for,
)
from wastehawk.dispatch.live.feed import Feed
from wastehawk.dispatch.live.inbox import Inbox

AT = 1_742_796_000


@pytest.fixture
def journal(tmp_path):
    with Journal(tmp_path / "journal", ZoneInfo("UTC")) as journal:
        yield journal


@contextmanager
def feeding(url, journal, password=None, inbox=None):
    inbox = inbox or Inbox()
    feed = Feed(broker_at(url), password, journal.path, inbox)
    try:
        assert feed.has_tried.wait(60)
        yield feed, inbox
    finally:
        feed.stop()


def readings(numbers):
    return [uplink(f"{number:016X}", AT, distance=number) for number in numbers]


def kept(journal):
    return [round(each.distance_mm) for each in journal.last_uplinks()]


@pytest.mark.parametrize(
    ("address", "broker"),
    [
        ("mqtt://broker.example", Broker("broker.example", 1883)),
        ("mqtts://bins@ttn@eu.example/", Broker("eu.example", 8883, True, "bins@ttn")),
        ("mqtt://[::1]:99/application/#", Broker("::1", 99, topic="application/#")),
        ("mqtt://a%40b@h:1/v3/a@b/+/up", Broker("h", 1, False, "a@b", "v3/a@b/+/up")),
    ],
)
def test_an_address_is_read(address, broker):
    assert broker_at(address) == broker


@pytest.mark.parametrize(
    ("address", "words"),
    [
        ("mqtt://me:secret@h", "keyring"),
        ("mqtts://me@ttn:se/cret@h:8883", "keyring"),
        ("secret.example:1883", "mqtt://HOST:PORT"),
        ("mqtt://secret:99999", "mqtt://HOST:PORT"),
        ("mqtt://h/secret/#/up", "# alone at the end"),
    ],
)
def test_a_bad_address_is_refused_and_not_repeated(address, words):
    with pytest.raises(InputError, match=words) as refusal:
        broker_at(address)
    assert "cret" not in str(refusal.value)


def test_a_password_comes_from_the_environment_or_else_the_keyring(monkeypatch):
    ring = {}
    monkeypatch.setattr(keyring, "set_password", lambda *words: ring.update({words[:2]: words[2]}))
    monkeypatch.setattr(keyring, "get_password", lambda *words: ring.get(words))
    monkeypatch.delenv(PASSWORD_VARIABLE, raising=False)
    keep_password("mqtts://me@Host/topic", "kept")
    assert password_for(broker_at("mqtts://me@host")) == "kept"
    assert password_for(broker_at("mqtts://me@another")) is None
    monkeypatch.setenv(PASSWORD_VARIABLE, "set")
    assert password_for(broker_at("mqtts://me@host")) == "set"


@needs_broker
@pytest.mark.parametrize("version", [MQTTProtocolVersion.MQTTv5, MQTTProtocolVersion.MQTTv311])
def test_nothing_is_lost_while_the_feed_is_away_or_the_broker_restarts(
    tmp_path, journal, monkeypatch, version
):
    monkeypatch.setattr(feed_module, "_VERSIONS", [version])
    with Mosquitto(tmp_path) as broker:
        with feeding(broker.url, journal) as (feed, inbox):
            broker.publish([*readings(range(50)), "not JSON"])
            broker.stop()
            until(lambda: not feed.is_connected and feed.fault)
            broker.start()
            broker.publish(readings(range(50, 100)))
            until(lambda: inbox.counts.readings == 100)
            assert inbox.counts.unreadable >= 1
            # A broker may send what it has kept before it confirms the subscription.
            until(lambda: not feed.fault)
            assert (feed.is_connected, feed.fault) == (True, "")
        broker.publish(readings(range(100, 150)))
        with feeding(broker.url, journal) as (_, inbox):
            until(lambda: inbox.counts.readings == 50)
            assert inbox.counts.messages == 50  # the earlier ones had been acknowledged
    assert kept(journal) == list(range(150))


@needs_broker
def test_the_feeds_process_speaks_the_users_language_and_is_restarted(
    tmp_path, journal, monkeypatch
):
    monkeypatch.setattr(feed_process, "_RESTART_S", 0)
    monkeypatch.setattr(text, "_translate", lambda words: f"¡{words}")
    with Mosquitto(tmp_path) as broker:
        feed = feed_process.FeedProcess(broker_at(broker.url), None, journal.path)
        try:
            until(lambda: feed.state.is_connected)
            broker.publish([*readings(range(5)), "not JSON"])
            until(lambda: feed.state.counts.unreadable)
            feed._process.kill()
            broker.publish(readings(range(5, 10)))
            until(lambda: feed.state.counts.readings == 10)
        finally:
            feed.stop()
    assert feed.state.counts.last_unreadable[0].reason.startswith("¡It is not JSON")
    assert (kept(journal), feed._process.returncode) == (list(range(10)), 0)


class Unacknowledged(feed_module._Connection):
    """It ends after the journal has the readings, and before the broker knows that."""

    def acknowledge(self, batch):
        pass


@needs_broker
def test_what_was_kept_but_not_acknowledged_comes_again_and_counts_once(
    tmp_path, journal, monkeypatch
):
    undated = json.dumps({"id": "bin", "fillingLevel": 0.5})
    with Mosquitto(tmp_path) as broker:
        with monkeypatch.context() as crashing:
            crashing.setattr(feed_module, "_Connection", Unacknowledged)
            with feeding(broker.url, journal) as (_, inbox):
                broker.publish([*readings([7]), undated])
                until(lambda: inbox.counts.readings == 2)
        broker.stop()
        broker.start()
        until(lambda: time.time() > journal.last_uplink("bin").at + 1)
        with feeding(broker.url, journal) as (_, inbox):
            until(lambda: inbox.counts.messages == 2)
    assert (inbox.counts.readings, inbox.counts.repeats) == (0, 2)


class FullDisk(Inbox):
    is_full = True

    def keep(self, messages, journal):
        if self.is_full:
            raise InputError("The disk is full.")
        super().keep(messages, journal)


@needs_broker
def test_what_the_journal_has_not_taken_is_not_acknowledged(tmp_path, journal):
    with Mosquitto(tmp_path) as broker:
        with feeding(broker.url, journal, inbox=FullDisk()) as (feed, _):
            broker.publish(readings(range(5)))
            until(lambda: feed.fault == "The disk is full.")
        with feeding(broker.url, journal, inbox=FullDisk()) as (feed, inbox):
            broker.publish(readings([5]), qos=0)
            until(lambda: feed.fault == "The disk is full.")
            inbox.is_full = False
            until(lambda: kept(journal) == list(range(6)))


@needs_broker
def test_a_burst_that_overruns_the_brokers_output_is_fetched_whole(tmp_path, journal):
    padding = "x" * 8000
    burst = [uplink(f"{n:016X}", AT, distance=n, padding=padding) for n in range(3000)]
    with Mosquitto(tmp_path) as broker, feeding(broker.url, journal, inbox=FullDisk()) as fed:
        broker.publish(burst)
        fed[1].is_full = False
        until(lambda: fed[1].counts.readings == 3000)
    assert kept(journal) == list(range(3000))


@needs_broker
def test_tls_and_a_password_are_checked(tmp_path, journal, monkeypatch):
    self_signed(tmp_path)
    subprocess.run(["mosquitto_passwd", "-b", "-c", tmp_path / "users", "me", "right"], check=True)
    port = free_port()
    settings = [f"password_file {tmp_path}/users", f"listener {port} 127.0.0.1"]
    settings += [f"certfile {tmp_path}/cert", f"keyfile {tmp_path}/key"]
    url = f"mqtts://me@127.0.0.1:{port}"
    with Mosquitto(tmp_path, *settings) as broker:
        with feeding(url, journal, "right") as (feed, _):
            assert "is not trusted" in feed.fault
        monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "cert"))
        with feeding(url, journal, "wrong") as (feed, _):
            assert "does not accept the user or the password" in feed.fault
        with feeding(url.replace("mqtts", "mqtt"), journal, "right") as (feed, _):
            assert "needs mqtts://" in feed.fault
        with feeding(url, journal, "right"):
            broker.publish(readings([7]))
            until(lambda: kept(journal) == [7])


def test_a_broker_that_speaks_only_the_older_protocol_is_reached(journal):
    versions = []

    def answer(server):
        while 4 not in versions:
            connection, _ = server.accept()
            with connection:
                versions.append(connection.recv(1024).partition(b"MQTT")[2][0])
                if versions[-1] == 4:
                    connection.sendall(b"\x20\x02\x00\x00")
                    packet_id = connection.recv(1024)[2:4]
                    connection.sendall(b"\x90\x03" + packet_id + b"\x00")
                    connection.recv(1024)
                else:
                    connection.sendall(b"\x20\x02\x00\x01")

    with socket.create_server(("127.0.0.1", 0)) as server:
        threading.Thread(target=answer, args=[server], daemon=True).start()
        with feeding(f"mqtt://127.0.0.1:{server.getsockname()[1]}", journal) as (feed, _):
            assert (feed.is_connected, versions) == (True, [5, 4])
