"""Days and problems at the stated limits, alone and together, under a cap on time and memory.

    python benchmarks/limits.py [--seconds N] [--gigabytes N] [CASE ...]

A case is `day` or `problem`, and the limits that it reaches: `day+streams+stations`. All else in it
is small. With no case, those of `CASES` run; `pairs` stands for every limit and every pair.
Each runs on one thread in a forked process, so its processor seconds leave out the start.
"""

import argparse
import itertools
import os
import resource
import signal

import numpy as np
from pydantic import ValidationError

import wastehawk
from wastehawk.core.model import problem as problems
from wastehawk.core.model import scenario as scenarios
from wastehawk.core.simulate import simulate
from wastehawk.core.solvers.sizes import MAX_REQUESTS, MAX_STATIONS

DAY = {
    "sites": (10, scenarios.MAX_POINTS),
    "days": (1, scenarios.MAX_DAYS),
    "trucks": (8, scenarios.MAX_TRUCKS),
    "streams": (2, problems.MAX_STREAMS),
    "stations": (0, 100),
    "depots": (1, 100),
    "actions": (0, 1000),
    "fees": (False, True),
    "hours": (False, True),
}
PROBLEM = {
    "sites": (130, problems.MAX_PLACES),
    "days": (1, problems.MAX_CYCLE_DAYS),
    "vehicles": (0, problems.MAX_VEHICLES),
    "streams": (2, problems.MAX_STREAMS),
    "stations": (0, MAX_STATIONS),
    "requests": (0, MAX_REQUESTS),
    "breaks": (0, problems.MAX_BREAKS),
    "visits": (0, problems.MAX_VISITS),
    "fees": (False, True),
}
"""Each size as it usually is, and at its limit. Fees and hours are those of every station."""
CASES = """
day+streams+stations+fees day+trucks+streams day+trucks+depots day+stations+actions
day+trucks+actions day+streams+stations+fees+hours+trucks+depots day+sites+days
problem+days+breaks+streams+fees problem+vehicles+stations+fees problem+requests
problem+sites+vehicles problem+requests+days
"""


def spots(name, count):
    """Return named places all over Xiangzhou."""
    random = np.random.default_rng([count, *name.encode()])
    positions = random.uniform((113.52, 22.22), (113.58, 22.29), (count, 2)).tolist()
    return [{"id": f"{name}{i}", "lon": x, "lat": y} for i, (x, y) in enumerate(positions)]


def station_rules(count, streams, fees):
    """Return what each station takes and charges. There is at least one for each stream."""
    return [
        {"accepts": [f"s{i % streams}"], "unload_min": 5, "fee_per_kg": fees * (1 + i % 7) / 100}
        for i in range(max(count, streams))
    ]


def day(sites, days, trucks, streams, stations, depots, actions, fees, hours):
    town = wastehawk.load_scenario("xiangzhou").with_point_count(sites)
    rules = station_rules(stations, streams, fees)
    tips = [spot | rule for spot, rule in zip(spots("tip", len(rules)), rules, strict=True)]
    for i, tip in enumerate(tips * hours):
        tip["window_min"] = 300 + 60 * (i % 7), 840 + 120 * (i % 5)
    truck = {"kind": "own", "count": trucks // depots or 1, "fixed_cost": 200, "cost_per_km": 3}
    truck["capacity_kg"] = {f"s{i}": 5000 / streams for i in range(streams)}
    stream = {"bin_kg": 300 / streams, "cost_per_kg": 0, "overflow_cost_per_kg": 0.2}
    mishaps = [
        {"kind": "close_station", "station": tips[i % len(tips)]["id"], "for_min": 5}
        if i % 10 == 0
        else {"kind": "pickup", "kg": {"s0": 20}} | spot
        for i, spot in enumerate(spots("pickup", actions))
    ]
    scenario = town.replace(
        days=days,
        effort=0.2,
        origins={},
        streams=[stream | {"id": f"s{i}", "wait_cost_per_min": 0.01} for i in range(streams)],
        depots=spots("depot", depots),
        stations=tips,
        trucks=[truck | {"id": f"t{i}", "depot": f"depot{i}"} for i in range(depots)],
        actions=[each | {"at_min": 420 + i * 0.8} for i, each in enumerate(mishaps)],
    )
    requests = wastehawk.summarize(simulate(scenario, scenario.travel, threads=1)).requests
    return requests["served"], requests["raised"]


def problem(sites, days, vehicles, streams, stations, requests, breaks, visits, fees):
    rules = station_rules(stations, streams, fees)
    sites = min(sites, problems.MAX_PLACES - len(rules) - 1)
    count = requests or sites
    if visits:  # each request may be served on any one day
        days = min(visits // count, problems.MAX_CYCLE_DAYS)
        count = visits // days
    trucks = (vehicles or min(days * (6 + count // 20), problems.MAX_VEHICLES)) // days
    load = {f"s{i}": 100 / streams for i in range(streams)}
    truck = {"start": "depot0", "end": "depot0", "fixed_cost": 200, "cost_per_km": 3}
    truck |= {"ready_min": 0, "due_min": 600, "capacity_kg": {s: 20 * kg for s, kg in load.items()}}
    truck["breaks"] = [
        {"window_min": (60 * i + 30, 60 * i + 80), "duration_min": 5} for i in range(breaks)
    ]
    request = {"kg": load, "since_min": 0, "service_min": 3}
    posed = wastehawk.Problem(
        streams=[{"id": name, "cost_per_kg": 0, "wait_cost_per_min": 0} for name in load],
        places=spots("depot", 1) + spots("tip", len(rules)) + spots("site", sites),
        travel={"detour": 1.3, "speed_kmh": 30},
        days=days,
        stations=[rule | {"place": f"tip{i}"} for i, rule in enumerate(rules)],
        vehicles=[truck | {"id": f"t{i}"} for i in range(trucks)],
        requests=[request | {"id": f"r{i}", "place": f"site{i % sites}"} for i in range(count)],
    )
    return count - len(wastehawk.solve(posed, seconds=2, threads=1).plan.unserved), count


KINDS = {"day": (day, DAY), "problem": (problem, PROBLEM)}


def outcome(case):
    kind, *reached = case.split("+")
    run, limits = KINDS[kind]
    sizes = {name: usual for name, (usual, _) in limits.items()}
    sizes |= {name: limits[name][1] for name in reached}
    try:
        return "{:,} of {:,} served".format(*run(**sizes))
    except wastehawk.InputError as refusal:
        return f"Refused: {refusal}"
    except ValidationError as refusal:
        return f"Refused: {refusal.errors()[0]['ctx']['error']}"
    except MemoryError:
        return "OUT OF MEMORY"


def row(case, seconds, gigabytes):
    reader, writer = os.pipe()
    if not (child := os.fork()):
        try:
            resource.setrlimit(resource.RLIMIT_CPU, (seconds, seconds))
            resource.setrlimit(resource.RLIMIT_AS, (gigabytes << 30,) * 2)
            os.write(writer, outcome(case).encode())
        except Exception as error:
            os.write(writer, f"FAILED: {error!r}".encode())
        os._exit(0)
    os.close(writer)
    with os.fdopen(reader) as pipe:
        said = pipe.read()
    _, status, usage = os.wait4(child, 0)
    if os.WIFSIGNALED(status):
        said = "OUT OF TIME" if os.WTERMSIG(status) == signal.SIGKILL else "CRASHED"
    used_s = usage.ru_utime + usage.ru_stime
    return f"| `{case}` | {used_s:.1f} | {usage.ru_maxrss / 1024:,.0f} | {said} |"


def every_pair():
    for kind, (_, limits) in KINDS.items():
        for count in (1, 2):
            yield from ("+".join([kind, *each]) for each in itertools.combinations(limits, count))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", nargs="*", default=CASES.split())
    parser.add_argument("--seconds", type=int, default=600)
    parser.add_argument("--gigabytes", type=int, default=8)
    options = parser.parse_args()
    outcome("day")  # loads the compiled code
    print("| Case | Processor seconds | Peak MB | Outcome |\n|---|--:|--:|---|", flush=True)
    for case in every_pair() if options.cases == ["pairs"] else options.cases:
        print(row(case, options.seconds, options.gigabytes), flush=True)
