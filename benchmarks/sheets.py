"""How long the crews' sheets take to print, in processor seconds.

    python benchmarks/sheets.py [CITY:SITES ...]

A small day is printed first, to load the libraries and fonts. Helsinki is on roads, and has
directions.
"""

import sys
import tempfile
import time
from pathlib import Path

import pypdf

import wastehawk

CASES = ("xiangzhou:100", "xiangzhou:5000", "helsinki:38")
FEW_SITES = 8


def printed(city, sites):
    """Return the pages and the seconds."""
    town = wastehawk.load_scenario(city).replace(effort=0.02)
    log = wastehawk.simulate(town.with_point_count(sites))
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "sheets.pdf")
        began = time.process_time()
        wastehawk.export(log, path, "sheets")
        seconds = time.process_time() - began
        return len(pypdf.PdfReader(path).pages), seconds


def main(cases):
    print("| Day | Pages | Processor seconds |\n|---|--:|--:|")
    for case in cases or CASES:
        city, sites = case.split(":")
        printed(city, FEW_SITES)
        pages, seconds = printed(city, int(sites))
        print(f"| `{city}`, {int(sites):,} sites | {pages} | {seconds:.2f} |", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
