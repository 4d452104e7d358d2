"""How long `wastehawk import` takes for 10,000 rows in each format, start-up included.

python benchmarks/importing.py
"""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import geopandas
import numpy as np
import shapely

ROWS = 10_000
RUNS = 3


def made_up_bins():
    dice = np.random.default_rng(1)
    lon, lat = dice.normal((113.55, 22.26), 0.02, (ROWS, 2)).round(6).T
    columns = {
        "id": [f"{i:06d}" for i in range(ROWS)],
        "name": [f"香洲收集点 {i}" for i in range(ROWS)],
        "lon": lon,
        "lat": lat,
        "capacity_l": dice.choice([240, 660, 1100], ROWS),
        "volume": dice.uniform(0.5, 2, ROWS).round(2),
        "window": dice.choice(["07:00-12:00", "13:00-21:00"], ROWS),
    }
    return geopandas.GeoDataFrame(columns, geometry=shapely.points(lon, lat), crs=4326)


def sexagesimal(degrees, hemisphere):
    minutes, seconds = divmod(round(degrees * 3600, 2), 60)
    return f"{minutes // 60:.0f}°{minutes % 60:02.0f}′{seconds:05.2f}″{hemisphere}"


def write_all(folder):
    """Write the same bins in each form, and return the label, file and options of each."""
    bins = made_up_bins()
    table, layer = bins.drop(columns="geometry"), bins.drop(columns=["lon", "lat"])
    table.to_csv(folder / "clean.csv", index=False)
    pairs = [f"{sexagesimal(at.y, 'N')} {sexagesimal(at.x, 'E')}" for at in bins.geometry]
    awkward = table.drop(columns=["lon", "lat"]).assign(坐标=pairs)
    awkward.to_csv(folder / "awkward.csv", index=False, sep=";", decimal=",", encoding="gbk")
    table.to_excel(folder / "bins.xlsx", index=False)
    layer.to_file(folder / "bins.geojson")
    layer.to_crs(32649).to_file(folder / "bins.gpkg")
    layer.to_file(folder / "bins.kml", driver="KML")
    (folder / "shape").mkdir()
    layer.to_file(folder / "shape" / "bins.shp")
    shutil.make_archive(folder / "bins", "zip", folder / "shape")
    return [
        ("CSV", "clean.csv", []),
        (
            "CSV in GBK, degrees-minutes-seconds in one cell, BD-09",
            "awkward.csv",
            ["--crs", "bd09"],
        ),
        ("XLSX", "bins.xlsx", []),
        ("GeoJSON", "bins.geojson", []),
        ("GeoPackage in UTM", "bins.gpkg", []),
        ("Zipped Shapefile", "bins.zip", []),
        ("KML", "bins.kml", []),
    ]


def clocks():
    """Return the wall clock, and the processor time that finished commands have used."""
    used = os.times()
    return np.array([time.perf_counter(), used.children_user + used.children_system])


def seconds_to_import(path, options):
    out = path.with_name("scenario.json")
    command = [sys.executable, "-m", "wastehawk", "import", path, "--out", out, *options]
    started = clocks()
    subprocess.run(command, check=True, capture_output=True, cwd=path.parent)
    seconds = clocks() - started
    assert len(json.loads(out.read_bytes())["points"]) == ROWS
    return seconds


def main():
    print(f"| {ROWS:,} rows as | Seconds, median of {RUNS} | CPU seconds |\n|---|--:|--:|")
    with tempfile.TemporaryDirectory() as folder:
        for label, name, options in write_all(Path(folder)):
            runs = [seconds_to_import(Path(folder, name), options) for _ in range(RUNS)]
            wall_s, cpu_s = np.median(runs, axis=0)
            print(f"| {label} | {wall_s:.1f} | {cpu_s:.1f} |", flush=True)


if __name__ == "__main__":
    main()
