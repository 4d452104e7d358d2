"""Taking sensors' messages from an MQTT broker, so that none is lost.

A message is acknowledged only once its reading is on the disk. Until then the broker keeps it, in a
session that outlasts the connection, and sends it again. The journal counts a repeat once.
"""

import hashlib
import socket
import threading
import time
from pathlib import Path
from typing import Any

from paho.mqtt.client import Client, MQTTMessage
from paho.mqtt.enums import CallbackAPIVersion, MQTTErrorCode, MQTTProtocolVersion
from paho.mqtt.packettypes import PacketTypes
from paho.mqtt.properties import Properties
from paho.mqtt.reasoncodes import ReasonCode

from ...core.errors import InputError
from ...core.text import tr
from ...core.tls import certificate_fault, system_context
from ..entries import Instant
from ..journal import Journal
from .broker import PASSWORD_VARIABLE, Broker
from .inbox import Inbox
from .senders import Message

# Version 5 lets a broker send a burst without waiting. The Things Stack speaks only 3.1.1.
_VERSIONS = (MQTTProtocolVersion.MQTTv5, MQTTProtocolVersion.MQTTv311)
_MOST_UNACKNOWLEDGED = 65_535
_SESSION_S = 7 * 24 * 3600
_KEEPALIVE_S = 30
_ANSWER_S = 10
_AT_LEAST_ONCE = 1
_NOT_LET_IN = ("Bad user name or password", "Not authorized")

_FIRST_RETRY_S = 0.25
_LAST_RETRY_S = 5
_IDLE_S = 0.2
_QUIET_S = 0.01
"""A batch is committed when nothing more has come for this long, or when it is `_BATCH_S` old."""
_BATCH_S = 0.25
_CROWDED_BATCH = 200
_LONG_BACKLOG = 1000


class Feed:
    """A thread that stays connected to a broker, and passes what it sends to an `Inbox`."""

    def __init__(self, broker: Broker, password: str | None, journal: Path, inbox: Inbox) -> None:
        self.is_connected = False
        self.fault = ""
        """Why readings are not being kept just now."""
        self.has_tried = threading.Event()
        """Set once the first attempt to connect has ended, either way."""
        self._broker = broker
        self._password = password
        self._journal_path = journal
        self._inbox = inbox
        self._stopping = threading.Event()
        self._thread = threading.Thread(target=self._run, name="wastehawk-feed", daemon=True)
        self._thread.start()

    def stop(self) -> None:
        """Commit what has come, and disconnect. An attempt to connect is not waited for."""
        self._stopping.set()
        self._thread.join(_ANSWER_S if self.is_connected else _IDLE_S)

    def _run(self) -> None:
        wait_s = _FIRST_RETRY_S
        while not self._stopping.is_set():
            began = time.monotonic()
            try:
                goes_on = True
                while goes_on:
                    goes_on = self._connect_and_listen()
            except Exception as error:  # whatever it is, the next connection may do better
                self.fault = _in_words(error, self._broker)
            self.is_connected = False
            self.has_tried.set()
            has_lasted = time.monotonic() - began > _LAST_RETRY_S
            wait_s = _FIRST_RETRY_S if has_lasted else min(2 * wait_s, _LAST_RETRY_S)
            self._stopping.wait(wait_s)

    def _connect_and_listen(self) -> bool:
        """Keep messages until the connection ends. Tell whether to connect again at once."""
        client_id = _client_id(self._broker, self._journal_path)
        with Journal(self._journal_path) as journal:
            for version in _VERSIONS:
                connection = _Connection(self._broker, self._password, client_id, version)
                try:
                    self._listen(connection, journal)
                finally:
                    connection.close()
                if connection.is_accepted or self._stopping.is_set():
                    break
        if connection.has_caught_up:
            return True
        if not self._stopping.is_set():
            self.fault = connection.fault
        return False

    def _listen(self, connection: "_Connection", journal: Journal) -> None:
        while connection.is_open and not self._stopping.is_set():
            batch = connection.next_batch()
            if connection.is_subscribed:
                self.is_connected = True
                self.fault = ""
                self.has_tried.set()
            if batch and self._keep(batch, journal):
                connection.acknowledge(batch)
            if connection.has_caught_up:
                return

    def _keep(self, batch: list[MQTTMessage], journal: Journal) -> bool:
        """Try until the journal takes a batch, since not every broker would send it again."""
        now = int(time.time())
        messages = [_message(each, now) for each in batch]
        while True:
            try:
                self._inbox.keep(messages, journal)
                return True
            except InputError as error:
                self.fault = str(error)
            if self._stopping.wait(_FIRST_RETRY_S):
                return False


class _Connection:
    """One connection. A message can be acknowledged only on that by which it came."""

    def __init__(
        self, broker: Broker, password: str | None, client_id: str, version: MQTTProtocolVersion
    ) -> None:
        self.is_open = True
        self.is_accepted = False
        self.is_subscribed = False
        self.fault = tr(
            "The broker at {broker} does not answer. Check the port, and whether it needs mqtts://.",
            broker=broker.name,
        )
        """What to say when it has ended."""
        self.has_caught_up = False
        """A long backlog has just ended, so it is time to connect anew. Mosquitto skips what does
        not fit into its output during one, and sends that only on the next connection."""
        self._backlog = 0
        self._broker = broker
        self._arrived: list[MQTTMessage] = []
        self._answer_by = time.monotonic() + _ANSWER_S

        is_5 = version == MQTTProtocolVersion.MQTTv5
        self._client = client = Client(
            CallbackAPIVersion.VERSION2,
            client_id,
            clean_session=None if is_5 else False,
            protocol=version,
            reconnect_on_failure=False,
            manual_ack=True,
        )
        client.on_connect = self._on_connect
        client.on_subscribe = self._on_subscribe
        client.on_message = lambda _client, _data, message: self._arrived.append(message)
        client.username_pw_set(broker.user, password if broker.user else None)
        if broker.is_encrypted:
            client.tls_set_context(system_context())
        lasting: dict[str, Any] = {"clean_start": False, "properties": _session()} if is_5 else {}
        client.connect(broker.host, broker.port, _KEEPALIVE_S, **lasting)

    def next_batch(self) -> list[MQTTMessage]:
        """Return the messages that come close together, or none after a short wait."""
        self._receive(_IDLE_S)
        ends = time.monotonic() + _BATCH_S
        count = 0
        while self.is_open and count < len(self._arrived) and time.monotonic() < ends:
            count = len(self._arrived)
            self._receive(_QUIET_S)
        batch = self._arrived
        self._arrived = []
        self._follow_backlog(batch)
        return batch

    def acknowledge(self, batch: list[MQTTMessage]) -> None:
        for message in batch:
            if not self.is_open or self._client.ack(message.mid, message.qos):
                self.is_open = False
                return

    def close(self) -> None:
        self._client.disconnect()

    def _follow_backlog(self, batch: list[MQTTMessage]) -> None:
        # Retained messages come again on each connection, and those of QoS 0 never do.
        count = sum(message.qos > 0 and not message.retain for message in batch)
        if count >= _CROWDED_BATCH:
            self._backlog += count
        else:
            self.has_caught_up = self._backlog >= _LONG_BACKLOG
            self._backlog = 0

    def _receive(self, timeout_s: float) -> None:
        has_failed = self._client.loop(timeout_s) != MQTTErrorCode.MQTT_ERR_SUCCESS
        if has_failed or (not self.is_accepted and time.monotonic() > self._answer_by):
            self.is_open = False

    def _on_connect(
        self, client: Client, _data: Any, _flags: Any, code: ReasonCode, _: Any
    ) -> None:
        if code.is_failure:
            self.fault = _refusal(code, self._broker)
            return
        self.is_accepted = True
        self.fault = tr("The connection to {broker} was lost.", broker=self._broker.name)
        client.subscribe(self._broker.topic, _AT_LEAST_ONCE)

    def _on_subscribe(
        self, _client: Client, _data: Any, _mid: int, codes: list[ReasonCode], _: Any
    ) -> None:
        self.is_subscribed = not any(code.is_failure for code in codes)
        if not self.is_subscribed:
            self.is_open = False
            self.fault = tr(
                "The broker does not let this user read the topic {topic}. End the address in one "
                "that it may, such as /application/#.",
                topic=self._broker.topic,
            )


def _session() -> Properties:
    properties = Properties(PacketTypes.CONNECT)
    properties.SessionExpiryInterval = _SESSION_S
    properties.ReceiveMaximum = _MOST_UNACKNOWLEDGED
    return properties


def _client_id(broker: Broker, journal: Path) -> str:
    """Name the session: the same at every start, in the 23 letters that any broker takes."""
    source = repr((socket.gethostname(), str(journal.resolve()), broker.user, broker.topic))
    return "wastehawk" + hashlib.sha256(source.encode()).hexdigest()[:14]


def _message(sent: MQTTMessage, arrived: Instant) -> Message:
    try:
        topic = sent.topic
    except UnicodeDecodeError:
        topic = "?"
    return Message(topic, bytes(sent.payload), arrived, bool(sent.retain), bool(sent.dup))


def _refusal(code: ReasonCode, broker: Broker) -> str:
    if str(code) not in _NOT_LET_IN:
        return tr("The broker at {broker} refuses: {cause}.", broker=broker.name, cause=code)
    return tr(
        "The broker at {broker} does not accept the user or the password. Give the user in the "
        "address, and the password in {variable} or the keyring.",
        broker=broker.name,
        variable=PASSWORD_VARIABLE,
    )


def _in_words(error: Exception, broker: Broker) -> str:
    if isinstance(error, InputError):
        return str(error)
    if cause := certificate_fault(error):
        return tr(
            "The certificate of {broker} is not trusted ({cause}). Check the address, or have its "
            "issuer added to this computer's certificates.",
            broker=broker.name,
            cause=cause,
        )
    return tr(
        "The broker at {broker} cannot be reached ({cause}). Check the address, and that it runs.",
        broker=broker.name,
        cause=getattr(error, "strerror", None) or repr(error),
    )
