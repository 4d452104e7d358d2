"""Travel matrices for 1,000 points on a made-up city of 50,000 junctions, against networkx.

    python benchmarks/roads.py [--sources N]

Networkx searches from N of the points (100 unless told), and its time is scaled to all of them.
It is spared the snapping and the distances: it finds only times, between junctions.
"""

import argparse
import resource
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from itertools import pairwise
from pathlib import Path

import numpy as np
import osmium

from wastehawk.core.model.geo import great_circle_km
from wastehawk.core.model.scenario import load_scenario, save_scenario
from wastehawk.maps.roads.files import load_roads
from wastehawk.maps.roads.travel import RoadTravel

SIDE = 224
POINTS = 1000
PATHS = 500
BLOCK_DEG = 0.001


def write_city(path, dice):
    """Write a crooked grid, with a main road every 16 blocks and a third of the rest one-way."""
    grid = np.stack(np.meshgrid(range(SIDE), range(SIDE)), axis=-1).reshape(-1, 2)
    positions = (113.4, 22.2) + (grid + dice.uniform(-0.3, 0.3, grid.shape)) * BLOCK_DEG
    ids = np.arange(1, SIDE**2 + 1).reshape(SIDE, SIDE)
    with osmium.SimpleWriter(path) as writer:
        for node, position in enumerate(positions.tolist(), start=1):
            writer.add_node(osmium.osm.mutable.Node(id=node, location=tuple(position)))
        for way, nodes in enumerate([*ids.tolist(), *ids.T.tolist()]):
            tags = {"highway": "residential" if way % 16 else "primary"}
            if way % 16 and way % 3 == 0:
                tags["oneway"] = "yes" if way % 2 else "-1"
            writer.add_way(osmium.osm.mutable.Way(id=way + 1, nodes=nodes, tags=tags))
    return positions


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


def against_networkx(roads, sources, dice):
    """Return networkx's processor seconds a source, and its largest difference in minutes."""
    import networkx

    streets, graph = roads.unpacked, networkx.MultiDiGraph()
    minutes = streets.length_km / streets.speed_kmh * 60
    for ends, chosen in (
        ((streets.tail, streets.head), slice(None)),
        ((streets.head, streets.tail), ~streets.one_way),
    ):
        columns = (column[chosen].tolist() for column in (*ends, minutes))
        graph.add_weighted_edges_from(zip(*columns, strict=True))
    quickest = networkx.DiGraph()  # a plain graph is searched much faster than osmnx's kind
    quickest.add_edges_from(sorted(graph.edges(data=True), key=lambda edge: -edge[2]["weight"]))
    chosen = dice.choice(len(streets.tail), POINTS, replace=False)
    junctions = streets.tail[chosen].tolist()

    def row(source):
        reached = networkx.single_source_dijkstra_path_length(quickest, source)
        return [reached[junction] for junction in junctions]

    theirs, seconds = timed(lambda: list(map(row, junctions[:sources])), time.process_time)
    ours = RoadTravel(roads).matrices(streets.vertices[streets.first[chosen]]).time_min
    return seconds / sources, np.abs(ours[:sources] - theirs).max()


def main(sources):
    dice = np.random.default_rng(1)
    with tempfile.TemporaryDirectory() as folder:
        city, saved = Path(folder, "city.osm.pbf"), Path(folder, "city.json")
        nodes = write_city(city, dice)
        roads, read_s = timed(lambda: load_roads(city))
        save_scenario(load_scenario().replace(roads=roads), saved)
        _, open_s = timed(lambda: load_scenario(saved))
        saved_mb = saved.stat().st_size / 2**20
    points = dice.uniform(nodes.min(axis=0), nodes.max(axis=0), (POINTS, 2))
    places = list(map(tuple, points.tolist()))
    first = RoadTravel(roads)  # compiles the kernels, which happens once on a machine
    first.matrices(points[:2])
    first.path(*places[:2])

    def from_nothing():
        travel = RoadTravel(roads)
        return travel, travel.matrices(points)

    cpu_s = time.process_time()
    (travel, matrices), all_s, stall_s = with_longest_stall(from_nothing)
    cpu_s = time.process_time() - cpu_s
    _, move_s = timed(lambda: travel.matrices(np.vstack([points[0] + BLOCK_DEG, points[1:]])))
    lines, paths_s = timed(lambda: [travel.path(*leg) for leg in pairwise(places[: PATHS + 1])])
    drawn_km = [great_circle_km(line[:-1], line[1:]).sum() for line in lines]
    drawn_off_m = 1000 * np.abs(drawn_km - matrices.distance_km.diagonal(1)[:PATHS]).max()
    memory_mb = peak_mb()
    source_s, off_min = against_networkx(roads, sources, dice)
    networkx_s = source_s * POINTS
    rows = [
        (f"Both matrices, {POINTS:,} points", f"{all_s:.1f} s", "10 s"),
        ("The same, in processor time", f"{cpu_s:.1f} s", ""),
        (f"Networkx, scaled from {sources:,} sources", f"{networkx_s:.0f} s", ""),
        ("Faster than networkx, in processor time", f"{networkx_s / cpu_s:.0f}×", "10×"),
        ("Largest difference from networkx", f"{off_min * 60:.3f} s of driving", ""),
        ("Peak memory of the process", f"{memory_mb:.0f} MB", "1 GB"),
        ("Longest stall of another thread", f"{stall_s * 1000:.0f} ms", "100 ms"),
        ("Both matrices after moving one point", f"{move_s * 1000:.0f} ms", ""),
        ("The line between two random points", f"{paths_s / PATHS * 1000:.1f} ms", ""),
        ("Largest difference, drawn to charged", f"{drawn_off_m:.3f} m", ""),
        ("Reading the .osm.pbf file", f"{read_s:.1f} s", ""),
        (f"Opening the saved scenario ({saved_mb:.1f} MB)", f"{open_s:.2f} s", ""),
    ]
    print(f"| On {roads.unpacked.junction_count:,} junctions | Measured | Target |\n|---|---|---|")
    print(*(f"| {' | '.join(row)} |" for row in rows), sep="\n")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sources", type=int, default=100)
    main(min(parser.parse_args().sources, POINTS))
