import json
import random
from zoneinfo import ZoneInfo

import pytest

from wastehawk.dispatch.entries import Uplink
from wastehawk.dispatch.journal import Journal
from wastehawk.dispatch.live.decoders import NoLevelError, UnreadableError
from wastehawk.dispatch.live.inbox import Inbox
from wastehawk.dispatch.live.senders import Message, read_message

EUI = "24e124713d392240"
URN = "urn:ngsi-ld:WasteContainer:7"
TIME = "2025-03-24T06:00:00.987654321Z"
AT = 1_742_796_000
ARRIVED = AT + 90


def things_stack(**decoded):
    return {
        "end_device_ids": {"device_id": "bin-7", "dev_eui": EUI.upper()},
        "received_at": TIME,
        "uplink_message": {"frm_payload": "AQ==", "decoded_payload": decoded},
    }


def chirpstack(**decoded):
    time = "2025-03-24T07:00:00.5+01:00"
    return {"deviceInfo": {"devEui": EUI}, "time": time, "fPort": 3, "object": decoded}


def container(**attributes):
    return {"id": URN, "type": "WasteContainer", **attributes}


def message(content, topic="any", retained=False):
    payload = content if isinstance(content, bytes) else json.dumps(content).encode()
    return Message(topic, payload, ARRIVED, retained)


def read(content, **options):
    return list(read_message(message(content, **options)))


@pytest.mark.parametrize("sender", [things_stack, chirpstack])
@pytest.mark.parametrize(
    ("decoded", "level"),
    [
        ({"battery": 92, "distance": 1450, "position": "normal"}, {"distance_mm": 1450}),
        ({"Bat": "3.3 V", "Distance": "1450 mm"}, {"distance_mm": 1450}),
        ({"Lidar_distance": "145 cm"}, {"distance_mm": 1450}),
        ({"distance_m": 1.5}, {"distance_mm": 1500}),
        ({"level": "2000 mm"}, {"distance_mm": 2000}),
        ({"level": 2000}, {"distance_mm": 2000}),
        ({"level": 90, "alarmLevel": True, "frameCounter": 4}, {"distance_mm": 90}),
        ({"level": 90}, {"fill": 0.9}),
        ({"level": "1 %"}, {"fill": 0.01}),
        ({"fill_percent": 0}, {"fill": 0}),
        ({"fillLevel": 0.8}, {"fill": 0.8}),
        ({"fillingLevel": 1}, {"fill": 1}),
        ({"distance": 300, "fill": 85}, {"fill": 0.85}),
        ({"distance": "No Sensor", "fill": 85}, {"fill": 0.85}),
    ],
)
def test_each_makers_level_is_read_from_each_network(sender, decoded, level):
    assert read(sender(**decoded)) == [Uplink(EUI, at=AT, **level)]


NORMALIZED = container(
    fillingLevel={"type": "Number", "value": 0.4, "metadata": {"TimeInstant": {"value": TIME}}}
)
LINKED = container(fillingLevel={"type": "Property", "value": 0.4, "observedAt": TIME})


@pytest.mark.parametrize(
    "content",
    [
        container(fillingLevel=0.4, dateModified=TIME),
        container(fillingLevel="0.4", TimeInstant=TIME.removesuffix("Z")),
        container(fillingLevel=0.4, binLoggedTime={"value": {"@type": "DateTime", "@value": TIME}}),
        NORMALIZED,
        [LINKED],
        {"subscriptionId": "1", "data": [NORMALIZED]},
        {"metadata": {}, "body": {"id": "n1", "type": "Notification", "data": [LINKED]}},
    ],
)
def test_each_form_of_a_fiware_container_is_read(content):
    assert read(content) == [Uplink(URN.lower(), fill=0.4, at=AT)]


def test_a_message_that_the_broker_had_kept_needs_a_time():
    (fault,) = read(container(fillingLevel=0), retained=True)
    assert "how old" in str(fault)
    assert read(LINKED, retained=True) == read(LINKED)


@pytest.mark.parametrize(
    ("batches", "kept"),
    [
        ([(0, [0.9, 0.1], False)], [(0, 0.1)]),
        ([(0, [0.9], False), (0, [0.1], False)], [(0, 0.9), (1, 0.1)]),
        ([(0, [0.5], False), (0, [0.5], False), (60, [0.5], False)], [(0, 0.5), (60, 0.5)]),
        ([(0, [0.2, 1 / 3], False), (60, [0.2, 1 / 3], True)], [(0, 0.333333)]),
        ([(0, [0.2], False), (60, [0], True)], [(0, 0.2), (60, 0)]),
    ],
    ids=["a backlog", "within a second", "unchanged", "sent again", "sent again but never kept"],
)
def test_messages_with_no_time_keep_their_order_and_count_once(tmp_path, batches, kept):
    inbox = Inbox()
    with Journal(tmp_path / "journal", ZoneInfo("UTC")) as journal:
        for later_s, fills, is_resent in batches:
            sent = [message(container(fillingLevel=fill)) for fill in fills]
            batch = [each._replace(arrived=AT + later_s, is_resent=is_resent) for each in sent]
            inbox.keep(batch, journal)
        (sensor,) = journal.sensors()
        log = journal.levels(sensor, AT, AT + 60)
    assert list(zip(log.at - AT, log.value, strict=True)) == kept
    assert inbox.counts.repeats == inbox.counts.messages - len(kept)


@pytest.mark.parametrize(
    ("content", "kind", "words"),
    [
        (things_stack(distance="No Sensor"), NoLevelError, "'No Sensor'"),
        (things_stack(battery=90), NoLevelError, "only: battery"),
        (chirpstack(distance=-1), NoLevelError, "-1"),
        (chirpstack(distance=True), NoLevelError, "True"),
        (chirpstack(distance="5 ft"), NoLevelError, "5 ft"),
        (chirpstack(fill=1), NoLevelError, "fill is 1"),
        (container(), NoLevelError, "no fillingLevel"),
        (things_stack(), UnreadableError, "not decoded"),
        (b"\x08\x96\x01\xff", UnreadableError, "not JSON"),
        pytest.param(b"[" * 100_000, UnreadableError, "not JSON", id="deep"),
        pytest.param(b" " * 1_000_001, UnreadableError, "1,000,000 bytes", id="large"),
        ({"temperature": 21}, UnreadableError, "not from"),
        ({"fillingLevel": 0.5}, UnreadableError, "no device"),
        (LINKED | {"id": "x" * 201}, UnreadableError, "no device"),
        (chirpstack(distance=9) | {"time": "Monday"}, UnreadableError, "cannot be read"),
        (chirpstack(distance=9) | {"time": "1970-01-01T00:00:09Z"}, UnreadableError, "clock"),
        (chirpstack(distance=9) | {"time": "2026-03-24T06:00:00Z"}, UnreadableError, "clock"),
    ],
)
def test_a_message_that_gives_no_reading_says_why(content, kind, words):
    (fault,) = read(content)
    assert type(fault) is kind
    assert words in str(fault)


def test_a_networks_other_events_are_no_faults():
    assert read({"end_device_ids": {"dev_eui": EUI}, "join_accept": {}}) == []
    assert read({"deviceInfo": {"devEui": EUI}, "batteryLevel": 80}) == []
    assert read(b"\x08\x96", topic=f"eu868/gateway/{EUI}/event/up") == []


def damaged(content, chance):
    odd = [None, True, "", "9999-12-31T23:59-23:00", -1, 10**400, 1e300, [], [{}], {"value": {}}]
    if chance.random() < 0.1:
        return chance.choice(odd)
    if isinstance(content, dict):
        return {name: damaged(value, chance) for name, value in content.items()}
    return content


def test_no_damage_to_a_message_stops_the_good_ones_beside_it(tmp_path):
    chance = random.Random(1)
    sound = [things_stack(distance=5), chirpstack(level="20 cm"), NORMALIZED, {"data": [LINKED]}]
    messages = [message(damaged(chance.choice(sound), chance)) for _ in range(3000)]
    good = message(container(fillingLevel=0.5) | {"id": "Good"})
    inbox = Inbox()
    with Journal(tmp_path / "journal", ZoneInfo("UTC")) as journal:
        inbox.keep([*messages, good], journal)
        assert Uplink("good", fill=0.5, at=ARRIVED) in journal.last_uplinks()
    assert inbox.counts.unreadable > 100
    assert len(inbox.counts.last_unreadable) == 20


def test_each_message_is_counted_by_what_became_of_it(tmp_path):
    contents = [LINKED, LINKED, {"data": [container(), LINKED | {"id": "b"}]}, b"?"]
    inbox = Inbox()
    with Journal(tmp_path / "journal", ZoneInfo("UTC")) as journal:
        inbox.keep([message(content) for content in contents], journal)
    assert inbox.counts[:5] == (4, 2, 1, 1, 1)
