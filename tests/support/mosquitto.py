"""A real MQTT broker on loopback, and sensors' messages to send through it."""

import getpass
import json
import os
import shutil
import socket
import subprocess
import time
from datetime import UTC, datetime

import pytest
from paho.mqtt.client import Client
from paho.mqtt.enums import CallbackAPIVersion

PROGRAM = shutil.which("mosquitto", path=f"{os.environ['PATH']}{os.pathsep}/usr/sbin")
needs_broker = pytest.mark.skipif(PROGRAM is None, reason="needs mosquitto")


def until(condition, seconds=60):
    """Return what `condition` gives, as soon as that is true."""
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, "It did not come about in time."
        time.sleep(0.02)
    return result


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as server:
        return server.getsockname()[1]


def uplink(device, at, **decoded):
    """Return a message of The Things Stack."""
    stamp = datetime.fromtimestamp(at, UTC).strftime("%Y-%m-%dT%H:%M:%S.123456789Z")
    content = {
        "end_device_ids": {"device_id": f"eui-{device.lower()}", "dev_eui": device},
        "received_at": stamp,
        "uplink_message": {"f_port": 85, "frm_payload": "AXVcA2cBAQ==", "decoded_payload": decoded},
    }
    return json.dumps(content)


class Mosquitto:
    """It keeps its sessions over a restart. `settings` are lines of its configuration."""

    def __init__(self, folder, *settings):
        self.port = free_port()
        self.url = f"mqtt://127.0.0.1:{self.port}"
        self._configuration = folder / "mosquitto.conf"
        lines = [
            f"user {getpass.getuser()}",
            "persistence true",
            f"persistence_location {folder}/",
            "log_dest none",
            f"listener {self.port} 127.0.0.1",
            "allow_anonymous true",
            *settings,
        ]
        self._configuration.write_text("\n".join(lines) + "\n")

    def __enter__(self):
        self.start()
        return self

    def __exit__(self, *_):
        self.stop()

    def start(self):
        self._process = subprocess.Popen([PROGRAM, "-c", self._configuration])
        until(self._is_listening, 10)

    def stop(self):
        self._process.terminate()
        self._process.wait()

    def publish(self, payloads, topic="v3/bins@ttn/devices/any/up", qos=1, retain=False):
        """Send messages, and return when the broker has taken them all."""
        client = Client(CallbackAPIVersion.VERSION2)
        client.connect("127.0.0.1", self.port)
        client.loop_start()
        for sent in [client.publish(topic, payload, qos, retain) for payload in payloads]:
            sent.wait_for_publish(60)
            assert sent.is_published()
        client.disconnect()
        client.loop_stop()

    def _is_listening(self):
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", self.port)) == 0
