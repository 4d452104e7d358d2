"""Travel matrices for 1,000 points on a made-up city of 50,000 junctions.

python benchmarks/roads.py
"""

import resource
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from itertools import pairwise, product
from pathlib import Path

import numpy as np
import osmium

from wastehawk import CancelledError, Scenario, load_scenario, save_scenario
from wastehawk.core.model.geo import great_circle_km
from wastehawk.maps.roads.files import load_roads
from wastehawk.maps.roads.travel import area_of, road_travel

SIDE = 225
WAY_BLOCKS = 4
POINTS = 1000
PATHS = 200
BLOCK_DEG = 0.001


def write_city(path, random):
    """Write a crooked grid, with a main road every 16 blocks and a third of the rest one-way.

    One junction in 16 bans a turn, and one way in 50 is too low or for local traffic only.
    """
    grid = np.stack(np.meshgrid(range(SIDE), range(SIDE)), axis=-1).reshape(-1, 2)
    positions = (113.4, 22.2) + (grid + random.uniform(-0.3, 0.3, grid.shape)) * BLOCK_DEG
    ids, starts = np.arange(1, SIDE**2 + 1).reshape(SIDE, SIDE), range(0, SIDE - 1, WAY_BLOCKS)
    ways = {}
    with osmium.SimpleWriter(path) as writer:
        for node, position in enumerate(positions.tolist(), start=1):
            writer.add_node(osmium.osm.mutable.Node(id=node, location=tuple(position)))
        for (line, along), start in product(enumerate([*ids.tolist(), *ids.T.tolist()]), starts):
            tags = {"highway": "residential" if line % 16 else "primary", "name": f"Street {line}"}
            if line % 16 and line % 3 == 0:
                tags["oneway"] = "yes" if line % 2 else "-1"
            if line % 16 and random.random() < 0.02:
                tags |= {"maxheight": "3"} if random.random() < 0.5 else {"hgv": "destination"}
            way = ways[line, start] = len(ways) + 1
            nodes = along[start : start + WAY_BLOCKS + 1]
            writer.add_way(osmium.osm.mutable.Way(id=way, nodes=nodes, tags=tags))
        for number, (row, column) in enumerate(product(starts[1:], repeat=2), start=1):
            members = [
                ("w", ways[row, column - WAY_BLOCKS], "from"),
                ("n", int(ids[row, column]), "via"),
                ("w", ways[SIDE + column, row], "to"),
            ]
            tags = {"type": "restriction", "restriction": "no_left_turn"}
            writer.add_relation(osmium.osm.mutable.Relation(id=number, members=members, tags=tags))
    return positions


def scenario_with(roads, places):
    depot, *points = ({"lon": lon, "lat": lat} for lon, lat in places.tolist())
    return Scenario(
        depots=[depot | {"id": "depot"}],
        stations=[depot | {"id": "tip", "accepts": ["kitchen", "other"]}],
        points=[point | {"id": f"p{i}"} for i, point in enumerate(points)],
        roads=roads,
    )


def timed(work, clock=time.perf_counter):
    start = clock()
    result = work()
    return result, clock() - start


def with_longest_stall(work):
    """Run `work` in a thread, as the window does, and see how long this one is ever kept out."""
    ticks = [time.perf_counter()]
    with ThreadPoolExecutor(1) as pool:
        future = pool.submit(timed, work)
        while not future.done():
            time.sleep(0.005)
            ticks.append(time.perf_counter())
    return *future.result(), np.diff(ticks).max(initial=0)


def peak_mb():
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (
        2**20 if sys.platform == "darwin" else 2**10
    )


def compile_kernels():
    scenario = load_scenario("helsinki")
    travel, places = road_travel(scenario), area_of(scenario).places[:2]
    travel.matrices(places)
    travel.path(*map(tuple, places.tolist()))


def seconds_to_cancel(scenario, places):
    """Cancel a quarter of the way into the searches. Return how long that takes at worst."""
    calls = []

    def progress(done):
        calls.append(time.perf_counter())
        if done > 0.4:
            raise CancelledError

    with suppress(CancelledError):
        road_travel(scenario).tabulated(places, progress)
    return np.diff(calls).max() + time.perf_counter() - calls[-1]


def seconds_by_district(roads, places):
    """Return the processor time for the matrices of 25 districts, each with the depot."""
    start, travel = time.process_time(), road_travel(scenario_with(roads, places))
    cell = ((places - places.min(axis=0)) / np.ptp(places, axis=0) * 4.999).astype(int) @ (1, 5)
    for district in range(25):
        travel.matrices(np.vstack([places[0], places[cell == district]]))
    return time.process_time() - start


def main(folder):
    random, city, saved = np.random.default_rng(1), folder / "city.osm.pbf", folder / "city.json"
    nodes = write_city(city, random)
    places = random.uniform(nodes.min(axis=0), nodes.max(axis=0), (POINTS, 2))
    roads, read_s = timed(lambda: load_roads(city))
    save_scenario(scenario_with(roads, places), saved)
    scenario, open_s = timed(lambda: load_scenario(saved))
    compile_kernels()
    cpu_s = time.process_time()
    matrices, all_s, stall_s = with_longest_stall(lambda: road_travel(scenario).matrices(places))
    cpu_s = time.process_time() - cpu_s
    travel, legs = road_travel(scenario), pairwise(map(tuple, places[: PATHS + 1].tolist()))
    lines, paths_s = timed(lambda: [travel.path(*leg) for leg in legs])
    drawn_km = np.array([great_circle_km(line[:-1], line[1:]).sum() for line in lines])
    is_open = travel.reaches(places[:PATHS]) & travel.reaches(places[1 : PATHS + 1])
    off_m = 1000 * np.abs(drawn_km - matrices.distance_km.diagonal(1)[:PATHS])[is_open].max()
    moved = np.vstack([places[:-1], places[-1] + BLOCK_DEG])
    _, move_s = timed(lambda: road_travel(scenario_with(roads, moved)).matrices(moved))
    cancel_s = seconds_to_cancel(scenario_with(roads, places + BLOCK_DEG), places + BLOCK_DEG)
    many = random.uniform(nodes.min(axis=0), nodes.max(axis=0), (10 * POINTS, 2))
    rows = [
        (f"Both matrices, {POINTS:,} sites", f"{all_s:.1f} s; processor {cpu_s:.1f} s"),
        (
            f"{len(many):,} sites in 25 districts",
            f"processor {seconds_by_district(roads, many):.0f} s",
        ),
        ("Peak memory of the process", f"{peak_mb():.0f} MB"),
        ("Longest stall of another thread", f"{stall_s * 1000:.0f} ms"),
        ("Longest wait for a cancel", f"{cancel_s * 1000:.0f} ms"),
        ("Both matrices after moving one site", f"{move_s:.1f} s"),
        ("The line between two random sites", f"{paths_s / PATHS * 1000:.1f} ms"),
        ("Largest difference, drawn to charged", f"{off_m:.3f} m"),
        ("Reading the .osm.pbf file", f"{read_s:.1f} s"),
        (f"Opening the saved scenario ({saved.stat().st_size / 2**20:.1f} MB)", f"{open_s:.2f} s"),
    ]
    print(f"| On {roads.unpacked.junction_count:,} junctions | Measured |\n|---|---|")
    print(*(f"| {' | '.join(row)} |" for row in rows), sep="\n")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        main(Path(temporary))
