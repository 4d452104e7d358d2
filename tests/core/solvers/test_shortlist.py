"""Towns with more sequences of stations than can be listed."""

import numpy as np
import pytest

from support.days import audit, play, small_scenario
from wastehawk.core.model.problem import Problem
from wastehawk.core.solvers.encode import make_instance
from wastehawk.core.solvers.solve import solve

STREAMS = [f"s{i}" for i in range(8)]


def road_with_stations(**of_the_first_eight):
    """Return a road with a station at each of 96 km, for the streams in turn, and one request."""
    km = np.arange(97.0)
    between = abs(km[:, None] - km).tolist()
    load = dict.fromkeys(STREAMS, 1)
    truck = {"id": "t", "start": "0", "end": "0", "capacity_kg": load, "fixed_cost": 0}
    return Problem(
        streams=[{"id": s, "cost_per_kg": 0, "wait_cost_per_min": 0} for s in STREAMS],
        places=[{"id": str(i)} for i in range(97)],
        travel={"distance_km": between, "time_min": between},
        stations=[
            {"place": str(i + 1), "accepts": [STREAMS[i % 8]], "unload_min": 0}
            | (of_the_first_eight if i < 8 else {})
            for i in range(96)
        ],
        vehicles=[truck | {"cost_per_km": 1, "ready_min": 100, "due_min": 1000}],
        requests=[{"id": "bins", "place": "3", "kg": load, "since_min": 0, "service_min": 0}],
    )


@pytest.mark.parametrize(
    ("first_eight", "farthest_km"),
    [({}, 8), ({"fee_per_kg": 50}, 16), ({"window_min": (0, 50)}, 16)],
)
def test_a_truck_drives_only_as_far_as_eight_suitable_stations(first_eight, farthest_km):
    plan = solve(road_with_stations(**first_eight), iterations=2, threads=1).plan
    assert (plan.unserved, plan.cost.total) == ((), 2 * farthest_km)


def test_the_list_stays_short():
    assert len(make_instance(road_with_stations()).sequences) < 1000


def test_a_day_goes_on_when_stations_close():
    town = small_scenario(6)
    spots = np.random.default_rng(0).uniform((113.52, 22.22), (113.57, 22.28), (70, 2))
    stations = [
        {"id": f"tip{i}", "lon": lon, "lat": lat, "accepts": [town.streams[i % 2].id]}
        for i, (lon, lat) in enumerate(spots)
    ]
    town = town.replace(stations=stations)
    first = play(town)
    used = {first.places[unload.place].id for unload in first.unloads}
    closures = [
        {"kind": "close_station", "station": s, "at_min": 420, "for_min": 1440} for s in used
    ]
    log = play(town.replace(actions=closures))
    audit(log)
    assert all(request.served_min for request in log.requests)
    assert used.isdisjoint(log.places[unload.place].id for unload in log.unloads)
