"""From an empty cache to the first day, here and in the copy of `wastehawk` that FOLDER holds.

    python benchmarks/first_day.py FOLDER

Both run `wastehawk simulate` at the same time, since a machine's speed drifts. Each then runs it
again, and the difference is what compiling took. The times are processor seconds.
"""

import os
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

HERE = Path(__file__).resolve().parents[2]


def simulate_s(folder, cache):
    variables = os.environ | {"PYTHONPATH": str(folder), "NUMBA_CACHE_DIR": cache}
    command = [sys.executable, "-P", "-m", "wastehawk", "simulate"]
    process = subprocess.Popen(command, env=variables, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    assert status == 0
    return usage.ru_utime + usage.ru_stime


def first_and_second_s(folder):
    with tempfile.TemporaryDirectory() as cache:
        return simulate_s(folder, cache), simulate_s(folder, cache)


if __name__ == "__main__":
    with ThreadPoolExecutor() as pool:
        runs = list(pool.map(first_and_second_s, [Path(sys.argv[1]).resolve(), HERE]))
    print("| Copy | First day | Second | Compiling |\n|---|--:|--:|--:|")
    for name, (first, second) in zip(("Other", "This"), runs, strict=True):
        print(f"| {name} | {first:.1f} | {second:.1f} | {first - second:.1f} |")
