"""How long the crews' sheets take, here and in the copy of `wastehawk` that FOLDER holds.

    python benchmarks/sheets.py FOLDER [CITY:SITES ...]

Each copy simulates the day, prints a small one to load its libraries and fonts, and is then timed
in processor seconds. Helsinki is on roads, and has directions.
"""

import json
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
CASES = ("xiangzhou:100", "xiangzhou:5000", "helsinki:38")
PRINTER = """
import json, pathlib, sys, tempfile, time, pypdf, wastehawk
town = wastehawk.load_scenario(sys.argv[1]).replace(effort=0.02)
with tempfile.TemporaryDirectory() as folder:
    path = pathlib.Path(folder, "sheets.pdf")
    for sites in (8, int(sys.argv[2])):
        log = wastehawk.simulate(town.with_point_count(sites))
        began = time.process_time()
        wastehawk.export(log, path, "sheets")
        seconds = time.process_time() - began
    print(json.dumps([seconds, len(pypdf.PdfReader(path).pages)]))
"""


def printed(folder, case):
    """Return the seconds and the pages."""
    command = [sys.executable, "-P", "-c", PRINTER, *case.split(":")]
    environment = os.environ | {"PYTHONPATH": str(folder)}
    return json.loads(subprocess.check_output(command, env=environment))


def main(other, *cases):
    print("| Day | Pages: other → this | Seconds: other → this | Times faster |\n|---|---|---|---|")
    for case in cases or CASES:
        old_s, old_pages = printed(other, case)
        new_s, new_pages = printed(ROOT.parent, case)
        cells = f"{old_pages} → {new_pages} | {old_s:.1f} → {new_s:.2f} | {old_s / new_s:.1f}"
        print(f"| {case} | {cells} |", flush=True)


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    main(*sys.argv[1:])
