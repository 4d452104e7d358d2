"""A small city on a live day, whatever the time at which the tests run."""

import json
import urllib.request
from datetime import UTC, datetime

from wastehawk import load_scenario
from wastehawk.api.edits import listed
from wastehawk.core.model.sites import Device


def zone_at(hour):
    """Return a time zone whose clocks now show an hour."""
    ahead = (hour - datetime.now(UTC).hour + 12) % 24 - 12
    return f"Etc/GMT{-ahead:+d}"


def eui(number):
    return f"{number:016X}"


def city_with_sensors(sites, empty_mm=1000):
    """Return Xiangzhou with a sensor in each bin. Site n has those numbered 2n and 2n + 1."""
    city = listed(load_scenario().with_point_count(sites))
    points = [
        point.replace(
            devices=[
                Device(id=eui(2 * number + i), stream=stream.id, empty_mm=empty_mm)
                for i, stream in enumerate(city.streams)
            ]
        )
        for number, point in enumerate(city.points)
    ]
    return city.replace(points=points)


def sync(link, *changes):
    """Do as a crew's phone does, and return the answer."""
    body = json.dumps({"have": "", "changes": changes}).encode()
    opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with opener.open(f"{link}sync", body, timeout=60) as answer:
        return json.load(answer)
