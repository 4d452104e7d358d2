"""Reading a message from The Things Stack 3, ChirpStack 4 or FIWARE, told apart by its shape.

A level is kept as it was sent. Repeats, spikes and faults' codes are dealt with when the journal is
read, by the same code that cleans a log.
"""

import re
from collections.abc import Iterator
from datetime import UTC, datetime
from typing import Any, NamedTuple

import msgspec

from ...core.model.sensors import FIRST_DAY
from ...core.model.sites import device_key
from ...core.text import tr
from ..entries import Instant, Uplink
from .decoders import NoLevelError, SentLevel, UnreadableError, level_in, no_level, quantity_in

MAX_MESSAGE_BYTES = 1_000_000
_LONGEST_ID = 200
_MOST_AHEAD_S = 24 * 3600
_GATEWAY_TOPIC = re.compile(r"(.*/)?gateway/[0-9a-f]{16}/(event|state|command)/\w+")
"""ChirpStack's gateways share its broker."""
_FIWARE_TIMES = ("TimeInstant", "dateObserved", "binLoggedTime", "dateModified", "modifiedAt")


class Message(NamedTuple):
    """What a broker passes on."""

    topic: str
    payload: bytes
    arrived: Instant
    is_retained: bool = False
    """The broker had kept it, for who knows how long."""
    is_resent: bool = False
    """The broker has sent it before, and got no acknowledgement."""


class Undated(NamedTuple):
    """A reading whose message does not say when it was made."""

    device: str
    level: SentLevel
    arrived: Instant
    is_resent: bool


class _Report(NamedTuple):
    """One device's level, with its id and its time as they were written."""

    device: object
    time: object
    level: SentLevel


def read_message(message: Message) -> Iterator[Uplink | Undated | UnreadableError]:
    """Yield a reading, or why there is none, for each bin that a message is about.

    Such events as a device's joining the network yield nothing.
    """
    try:
        parts = _parts(message)
    except UnreadableError as fault:
        yield fault
        return
    for part in parts:
        try:
            if report := _report(part):
                yield _reading(report, message)
        except UnreadableError as fault:
            yield fault


def _parts(message: Message) -> list[Any]:
    """Return a message's content. That of a FIWARE notification is a list of entities."""
    if _GATEWAY_TOPIC.fullmatch(message.topic) or not message.payload:
        return []
    if len(message.payload) > MAX_MESSAGE_BYTES:
        fault = tr("It is larger than the limit of {limit:,} bytes.", limit=MAX_MESSAGE_BYTES)
        raise UnreadableError(fault)
    try:
        content = msgspec.json.decode(message.payload.removeprefix(b"\xef\xbb\xbf"))
    except (ValueError, RecursionError):
        raise UnreadableError(tr("It is not JSON. Have the sender use JSON.")) from None
    content = _inside(content, "body") or content  # NGSI-LD's envelope
    if isinstance(entities := _inside(content, "data"), list):
        return entities
    return content if isinstance(content, list) else [content]


def _report(part: Any) -> _Report | None:
    if isinstance(part, dict):
        if "end_device_ids" in part:
            return _things_stack(part)
        if "deviceInfo" in part:
            return _chirpstack(part)
        if "fillingLevel" in part or part.get("type") == "WasteContainer":
            return _fiware(part)
    fault = tr("It is not from The Things Stack 3, ChirpStack 4 or a FIWARE WasteContainer.")
    raise UnreadableError(fault)


def _things_stack(part: dict[str, Any]) -> _Report | None:
    if "uplink_message" not in part:
        return None
    uplink = part["uplink_message"]
    ids = part["end_device_ids"]
    return _Report(
        device=_inside(ids, "dev_eui") or _inside(ids, "device_id"),
        time=part.get("received_at") or _inside(uplink, "received_at"),
        level=_decoded_level(_inside(uplink, "decoded_payload"), _inside(uplink, "frm_payload")),
    )


def _chirpstack(part: dict[str, Any]) -> _Report | None:
    if "object" not in part and "fPort" not in part:
        return None
    return _Report(
        device=_inside(part, "deviceInfo", "devEui"),
        time=part.get("time"),
        level=_decoded_level(part.get("object"), part.get("data")),
    )


def _decoded_level(decoded: object, raw: object) -> SentLevel:
    if decoded and isinstance(decoded, dict):
        return level_in(decoded)
    if raw:
        fault = tr("It was not decoded. Give the device its maker's decoder in the network server.")
        raise UnreadableError(fault)
    raise NoLevelError(tr("It holds no values."))


def _fiware(entity: dict[str, Any]) -> _Report:
    """Read an entity of NGSI v2 or NGSI-LD, whether normalized or as plain keys and values."""
    attribute = entity.get("fillingLevel")
    value = _value(attribute)
    if value is None:
        raise NoLevelError(tr("It has no fillingLevel."))
    quantity = quantity_in(value)
    if quantity is None or quantity.unit:
        raise no_level("fillingLevel", value)
    times = [
        _inside(attribute, "observedAt"),
        *(_inside(attribute, "metadata", name) for name in ("timestamp", *_FIWARE_TIMES)),
        *(entity.get(name) for name in _FIWARE_TIMES),
    ]
    time = next(filter(None, map(_value, times)), None)
    return _Report(entity.get("id"), time, SentLevel(fill=quantity.value))


def _value(attribute: object) -> object:
    """Unwrap a FIWARE attribute. NGSI-LD wraps a time twice."""
    while isinstance(attribute, dict):
        attribute = attribute.get("value", attribute.get("@value"))
    return attribute


def _inside(content: object, *path: str) -> Any:
    for name in path:
        content = content.get(name) if isinstance(content, dict) else None
    return content


def _device(written: object) -> str:
    key = device_key(written) if isinstance(written, str) else ""
    if not key or len(key) > _LONGEST_ID or not key.isprintable():
        raise UnreadableError(tr("It names no device."))
    return key


def _reading(report: _Report, message: Message) -> Uplink | Undated:
    device = _device(report.device)
    if report.time:
        return Uplink(device, *report.level, at=_instant(report.time, message.arrived))
    if message.is_retained:
        raise NoLevelError(tr("The broker had kept it, and it does not say how old it is."))
    return Undated(device, report.level, message.arrived, message.is_resent)


def _instant(written: object, arrived: Instant) -> Instant:
    try:
        moment = datetime.fromisoformat(str(written))
    except ValueError:
        fault = tr("Its time, {time!r:.40}, cannot be read.", time=written)
        raise UnreadableError(fault) from None
    at = moment.replace(tzinfo=moment.tzinfo or UTC).timestamp()
    if moment.date() < FIRST_DAY or at > arrived + _MOST_AHEAD_S:
        fault = tr("Its time, {time!r:.40}, is wrong. Check the sender's clock.", time=written)
        raise UnreadableError(fault)
    return int(at)
