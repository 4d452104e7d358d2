"""Made-up problems of each kind, on which the search's constants are chosen.

A name is a kind, a size and a seed: `mixed_fleet-150-2`.
"""

import math

import numpy as np

ONE_TRIP_MIN = 1e5  # an unload so long that a shift holds only one


def document(name):
    kind, size, seed = name.split("-")
    return KINDS[kind](np.random.default_rng([int(size), int(seed)]), int(size))


def peak_round(random, size):
    """Two streams, waiting charges, own trucks and hired ones from anywhere."""
    hired = size // 10 * int(random.integers(2))
    own = {"capacity_kg": {"a": 2000, "b": 3000}, "fixed_cost": 200, "cost_per_km": 3}
    small = {"capacity_kg": {"a": 1000, "b": 2000}, "cost_per_km": 6}
    ends = [{"start": str(size + 3 + i), "end": str(size + 3 + hired + i)} for i in range(hired)]
    return _problem(
        _spots(random, size + 3 + 2 * hired, 10),
        minutes_a_km=2,
        streams={"a": 0.04, "b": 0.02},
        stations=[{"accepts": [stream], "unload_min": 8} for stream in "ab"],
        vehicles=[own | {"due_min": 480}] * (3 + size // 12)
        + [small | each | {"due_min": 480} for each in ends],
        requests=[
            {"kg": {"a": random.uniform(50, 150), "b": random.uniform(80, 220)}, "service_min": 3}
            for _ in range(size)
        ],
    )


def mixed_fleet(random, size):
    """One trip a truck. Trucks of several sizes are either few, or many and dear to use."""
    kg = random.integers(1, random.choice([10, 100]), size)
    usual_kg, are_few = kg.mean() * random.uniform(5, 12), random.random() < 0.7
    fixed_cost, fleet = random.choice([0, 500, 1000]) if are_few else 1000, []
    scales = np.geomspace(0.45, 2.4, random.choice([3, 5]))
    for scale in scales:
        share = 1.04 * kg.sum() / len(scales) / usual_kg / scale
        truck = {"capacity_kg": {"a": round(usual_kg * scale)}, "due_min": 1.5 * ONE_TRIP_MIN}
        costs = {"fixed_cost": fixed_cost * scale**1.2, "cost_per_km": scale ** (1 - are_few / 5)}
        fleet += [truck | costs] * (math.ceil(share) if are_few else size // 2)
    return _one_trip(random, size, 1000, fleet, [{"kg": {"a": int(each)}} for each in kg])


def compartments(random, size):
    """One trip a truck, two streams in unlike shares, and at times a short shift."""
    kg, share = random.integers(1, 40, size), random.choice([2 / 3, 3 / 4], size, p=[0.25, 0.75])
    room_kg, is_short = random.uniform(140, 260), random.random() < 0.5
    truck = {"capacity_kg": {"a": 0.75 * room_kg, "b": 0.25 * room_kg}}
    truck["due_min"] = ONE_TRIP_MIN + (random.uniform(170, 230) if is_short else 1e4)
    stops = [
        {"kg": {"a": each * part, "b": each * (1 - part)}, "service_min": 10 * is_short}
        for each, part in zip(kg.tolist(), share.tolist(), strict=True)
    ]
    return _one_trip(random, size, 70, [truck] * (size // 3), stops, {"a": 0, "b": 0})


def windows(random, size):
    """One trip a truck, and narrow windows at half of the stops."""
    horizon, stops = random.choice([1800, 7000]), []
    for _ in range(size):
        opens = random.uniform(300, horizon - 700)
        window = {"window_min": [opens, opens + horizon / 30]} if random.random() < 0.5 else {}
        stops.append({"kg": {"a": int(random.integers(1, 40))}, "service_min": 10} | window)
    truck = {"capacity_kg": {"a": int(horizon / 9)}, "due_min": ONE_TRIP_MIN + horizon}
    return _one_trip(random, size, 400, [truck] * (size // 4), stops)


def site_dependent(random, size):
    """Few trucks, each allowed at some of the stops, with wide windows and a longest shift."""
    stops = []
    for _ in range(size):
        opens = random.uniform(60, 300)
        stop = {"kg": {"a": int(random.integers(1, 26))}, "service_min": random.uniform(1, 25)}
        stop |= {"window_min": [opens, opens + random.uniform(90, 180)]}
        stops.append(stop | {"skills": [f"size {random.choice(4, p=[0.15, 0.25, 0.3, 0.3])}"]})
    shift = {"due_min": ONE_TRIP_MIN + 1000, "longest_min": ONE_TRIP_MIN + 500}
    fleet = [
        shift | {"capacity_kg": {"a": 100 + 50 * i}, "skills": [f"size {j}" for j in range(i, 4)]}
        for i in range(4)
    ]
    return _one_trip(random, size, 160, fleet * math.ceil(size / 34), stops)


def commercial(random, size):
    """Several trips a truck to far landfills, a lunch break and a limit on a day's load."""
    spots = _spots(random, size + 4, 12)
    spots[:4] *= 2
    lunch = [{"window_min": [660, 720], "duration_min": 60}]
    truck = {"capacity_kg": {"a": 250}, "ready_min": 300, "due_min": 900, "breaks": lunch}
    return _problem(
        spots,
        minutes_a_km=1.5,
        stations=[{"accepts": ["a"], "unload_min": 30, "window_min": [0, 1440]}] * 3,
        vehicles=[truck | {"most_kg": random.choice([400, 1500])}] * 30,
        requests=[
            {"kg": {"a": (kg := int(random.integers(2, 12)))}, "service_min": kg / 2}
            | ({"window_min": [360, random.uniform(480, 900)]} if random.random() < 0.2 else {})
            for _ in range(size)
        ],
    )


def cycle(random, size):
    """Evenly spaced visits over four or six days, by two trucks with little time to spare."""
    days = int(random.choice([4, 6]))
    gaps = random.choice([gap for gap in range(1, days + 1) if days % gap == 0], size).tolist()
    shift_min = 70 + 4.5 * sum(1 / gap for gap in gaps)
    return {"days": days} | _problem(
        _spots(random, size + 3, 35),
        stations=[{"accepts": ["a"], "unload_min": 0}] * 2,
        vehicles=[{"capacity_kg": {"a": 135}, "due_min": shift_min}] * 2,
        requests=[
            {"kg": {"a": int(random.integers(10, 46))}, "service_min": 5}
            | {"patterns": [list(range(first, days, gap)) for first in range(gap)]}
            for gap in gaps
        ],
    )


def _spots(random, count, span):
    """Return the depot in the middle, then places of which half lie in clusters."""
    spots, centres = random.uniform(-0.5, 0.5, (count, 2)), random.uniform(-0.4, 0.4, (6, 2))
    clustered = centres[random.integers(6, size=count)] + random.normal(0, 0.05, (count, 2))
    spots = np.where(random.random((count, 1)) < 0.5, clustered, spots)
    spots[0] = 0
    return spots * span


def _one_trip(random, size, span, vehicles, requests, streams=None):
    spots = _spots(random, size + 2, span)
    spots[1] = spots[0]
    stations = [{"accepts": list(streams or "a"), "unload_min": ONE_TRIP_MIN}]
    return _problem(spots, stations=stations, vehicles=vehicles, requests=requests, streams=streams)


def _problem(spots, *, stations, vehicles, requests, streams=None, minutes_a_km=1):
    km = np.linalg.norm(spots[:, None] - spots, axis=2)
    truck = {"start": "0", "end": "0", "fixed_cost": 0, "cost_per_km": 1, "ready_min": 0}
    return {
        "streams": [
            {"id": name, "cost_per_kg": 0, "wait_cost_per_min": rate}
            for name, rate in (streams or {"a": 0}).items()
        ],
        "places": [{"id": str(i)} for i in range(len(spots))],
        "travel": {"distance_km": km, "time_min": km * minutes_a_km},
        "stations": [each | {"place": str(1 + i)} for i, each in enumerate(stations)],
        "vehicles": [truck | each | {"id": str(i)} for i, each in enumerate(vehicles)],
        "requests": [
            {"place": str(1 + len(stations) + i), "since_min": 0, "service_min": 0} | each
            for i, each in enumerate(requests)
        ],
    }


KINDS = {
    kind.__name__: kind
    for kind in (peak_round, mixed_fleet, compartments, windows, site_dependent, commercial, cycle)
}
