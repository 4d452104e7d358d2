"""How long a day takes, and what it costs.

    python benchmarks/day.py scale [POINTS ...]   whole commands for Xiangzhou; 1,000 and 10,000
    python benchmarks/day.py roads [POINTS ...]   the same on the grid of `roads.py`; 10,000
    python benchmarks/day.py streams              whole commands for two streams and for eight
    python benchmarks/day.py cancel               the wait for a cancel at 10,000 points
    python benchmarks/day.py hawks [SEEDS]        a day's cost with the flock and without
    python benchmarks/day.py FOLDER [POINTS [SEEDS]]

The last shows what a change to the code has done. It plays the same days here and in another
checkout, FOLDER/wastehawk, taking turns. Its times are processor seconds.
"""

import json
import os
import subprocess
import sys
import tempfile
import threading
import time
from pathlib import Path
from unittest.mock import patch

import numpy as np
from roads import write_city

import wastehawk
from wastehawk.core.solvers.hawks import population, single
from wastehawk.core.studies.change import Change, mean_of
from wastehawk.core.studies.runs import Outcome
from wastehawk.maps.roads.files import load_roads
from wastehawk.reports.study.labels import with_margin

ROOT = Path(__file__).resolve().parents[1]
POLICIES = ("hybrid", "periodic", "continuous", "foresight")
CANCELS_S = (0.05, 0.3, 1, 2, 3, 4.5, 6, 9, 13)
PLAYER = """
import json, sys, time, wastehawk
town = wastehawk.load_scenario(sys.argv[1])
for line in sys.stdin:
    points, policy, seed = json.loads(line)
    day = town.with_point_count(points).replace(policy=policy, seed=seed)
    began = time.process_time()
    log = wastehawk.simulate(day)
    print([time.process_time() - began, wastehawk.summarize(log).cost["total"]], flush=True)
"""


def player(folder):
    command = [sys.executable, "-P", "-c", PLAYER, ROOT / "tests/samples/xiangzhou-1.json"]
    paths = os.pathsep.join([str(folder), os.environ.get("PYTHONPATH", "")])
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    return subprocess.Popen(command, env=os.environ | {"PYTHONPATH": paths}, **pipes)


def play(process, *day):
    print(json.dumps(day), file=process.stdin, flush=True)
    return json.loads(process.stdout.readline())


def beside(other, points=100, seeds=8):
    print("| Policy | Seconds: other → this | Cost: other → this |\n|---|---|---|")
    with player(other) as theirs, player(ROOT.parent) as ours:
        for policy in POLICIES:
            for process in (theirs, ours):
                play(process, 12, policy, 0)  # loads the compiled code
            runs = [[play(p, points, policy, s + 1) for p in (theirs, ours)] for s in range(seeds)]
            cells = []
            for figure, digits in enumerate((2, 0)):
                old, new = (sum(run[side][figure] for run in runs) / seeds for side in (0, 1))
                cells.append(f"{old:,.{digits}f} → {new:,.{digits}f} ({new / old - 1:+.1%})")
            print(f"| `{policy}` | {' | '.join(cells)} |", flush=True)


def whole_commands(title, scenarios):
    """Run `wastehawk simulate` on each scenario, after a first run that compiles."""

    def run(scenario, path):
        wastehawk.save_scenario(scenario, path)
        command, began = [sys.executable, "-m", "wastehawk", "simulate", path], time.perf_counter()
        with subprocess.Popen([*command, "--json"], stdout=subprocess.PIPE) as process:
            printed, usage = process.stdout.read(), os.wait4(process.pid, 0)[2]
        return time.perf_counter() - began, usage, json.loads(printed)

    print(f"| {title} | Seconds | Against the first | Processor | Memory | Cost a point | Served |")
    print("|---" * 7 + "|")
    with tempfile.TemporaryDirectory() as folder:
        path, first_s = Path(folder) / "scenario.json", None
        run(wastehawk.load_scenario("helsinki").replace(effort=0.01), path)
        for name, scenario in scenarios.items():
            seconds, usage, day = run(scenario, path)
            first_s, megabyte = first_s or seconds, 2**20 if sys.platform == "darwin" else 2**10
            print(
                f"| {name:,} | {seconds:.1f} | {seconds / first_s:.1f} × "
                f"| {usage.ru_utime + usage.ru_stime:.0f} s | {usage.ru_maxrss / megabyte:,.0f} MB "
                f"| {day['cost']['total'] / scenario.point_count:.2f} "
                "| {served:,} of {raised:,} |".format(**day["requests"]),
                flush=True,
            )


def xiangzhou(points):
    return wastehawk.load_scenario("xiangzhou").with_point_count(points)


def on_roads(points):
    """Return Xiangzhou's waste and trucks, with points all over a grid 24 km across."""
    random, town = np.random.default_rng(1), xiangzhou(1)
    with tempfile.TemporaryDirectory() as folder:
        junctions = write_city(path := Path(folder) / "city.osm.pbf", random)
        roads = load_roads(path)
    lon, lat = junctions.mean(axis=0).tolist()
    places = random.uniform(junctions.min(axis=0), junctions.max(axis=0), (points, 2)).tolist()
    return town.replace(
        generator=None,
        origins={},
        roads=roads,
        points=[{"id": f"p{i}", "lon": x, "lat": y} for i, (x, y) in enumerate(places)],
        depots=[{"id": "depot", "lon": lon, "lat": lat}],
        stations=[
            station.replace(lon=lon + 0.02 * i, lat=lat - 0.03, datum="wgs84")
            for i, station in enumerate(town.stations)
        ],
    )


def with_streams(count, points=100):
    """Share Xiangzhou's waste, bins and trucks among streams that each have their own station."""
    town, ids = xiangzhou(points), [f"s{i}" for i in range(count)]
    depot, bin_kg = town.depots[0], sum(stream.bin_kg for stream in town.streams) / count
    offsets = np.random.default_rng(1).uniform((-0.03, 0), (0.01, 0.05), (count, 2)).tolist()
    return town.replace(
        origins={},
        streams=[town.streams[1].replace(id=id_, name=id_, bin_kg=bin_kg) for id_ in ids],
        stations=[
            {"id": id_, "lon": depot.lon + x, "lat": depot.lat + y, "accepts": [id_]}
            for id_, (x, y) in zip(ids, offsets, strict=True)
        ],
        trucks=[
            truck.replace(capacity_kg=dict.fromkeys(ids, sum(truck.capacity_kg.values()) / count))
            for truck in town.trucks
        ],
    )


def cancels(points=10_000):
    """Cancel at moments from the set-up to the first round. Time the answer, and the work's end."""

    def cancelled(scenario, after_s):
        cancel, threads, began = threading.Event(), threading.active_count(), time.perf_counter()
        threading.Timer(after_s, cancel.set).start()
        try:
            wastehawk.simulate(scenario, cancel=cancel)
        except wastehawk.CancelledError:
            answer_s = time.perf_counter() - began - after_s
        while threading.active_count() > threads:
            time.sleep(0.005)
        return answer_s, time.perf_counter() - began - after_s

    wastehawk.simulate(wastehawk.load_scenario("helsinki").replace(effort=0.01))
    print(f"| {points:,} points | Longest wait for a cancel | Until the work stops: median, most |")
    print("|---|---|---|")
    for name, scenario in {"Estimated": xiangzhou(points), "On roads": on_roads(points)}.items():
        waits = [cancelled(scenario.replace(seed=i), at) for i, at in enumerate(CANCELS_S)]
        answers, ends = np.transpose(waits)
        print(f"| {name} | {answers.max():.2f} s | {np.median(ends):.2f} s, {ends.max():.2f} s |")


def hawks(seeds=10):
    """Compare a day's total under `ihho-ls` with that under its route search alone."""

    def outcomes():
        days = (xiangzhou(100).replace(seed=seed + 1) for seed in range(seeds))
        return [Outcome.of(wastehawk.summarize(wastehawk.simulate(day)), 1) for day in days]

    with_flock = outcomes()
    with patch.object(population, "search", single.search):
        alone = outcomes()
    totals = [f"{mean_of(runs, 'cost'):,.0f}" for runs in (with_flock, alone)]
    change = with_margin(Change(with_flock, alone).percent(), 1, "%")
    print("| With the flock | Route search alone | Change, with its 95% interval |\n|--:|--:|--:|")
    print(f"| {' | '.join(totals)} | {change} |")


def main(section, *numbers):
    if section == "scale":
        whole_commands("Points", {n: xiangzhou(n) for n in numbers or (1000, 10_000)})
    elif section == "roads":
        whole_commands("Points on roads", {n: on_roads(n) for n in numbers or [10_000]})
    elif section == "streams":
        whole_commands("Streams", {count: with_streams(count, *numbers) for count in (2, 8)})
    elif section == "cancel":
        cancels(*numbers)
    elif section == "hawks":
        hawks(*numbers)
    else:
        beside(section, *numbers)


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    main(sys.argv[1], *map(int, sys.argv[2:]))
