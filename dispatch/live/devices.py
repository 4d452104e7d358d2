"""Sensors that report, but whose readings count for no bin yet."""

from datetime import datetime
from typing import NamedTuple

from ...core.model.scenario import Scenario
from ...core.model.sites import device_key
from ..clock import local_time
from ..journal import Journal


class UnknownDevice(NamedTuple):
    """A sensor that waits to be assigned, with its newest reading."""

    id: str
    read_at: datetime
    fill: float | None
    distance_mm: float | None
    point: str | None
    """Its site, if it has one and all that is missing is the distance in an empty bin."""


def unassigned(scenario: Scenario, journal: Journal) -> list[UnknownDevice]:
    """Return them in the order of their ids."""
    known = {
        device.key: (point.id, device)
        for point in scenario.points
        for device in point.devices or ()
    }
    waiting = []
    for uplink in journal.last_uplinks():
        point, device = known.get(device_key(uplink.device), (None, None))
        if device is None or (uplink.fill is None and device.empty_mm is None):
            read_at = local_time(uplink.at, journal.zone)
            waiting.append(
                UnknownDevice(uplink.device, read_at, uplink.fill, uplink.distance_mm, point)
            )
    return waiting
