"""How long the first day takes on a machine, while the solver is compiled.

    python benchmarks/first_day.py

It runs `wastehawk simulate` with an empty cache, and then again. The difference is what compiling
took. The times are processor seconds.
"""

import os
import subprocess
import sys
import tempfile


def simulate_s(cache):
    variables = os.environ | {"NUMBA_CACHE_DIR": cache}
    command = [sys.executable, "-P", "-m", "wastehawk", "simulate"]
    process = subprocess.Popen(command, env=variables, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    assert status == 0
    return usage.ru_utime + usage.ru_stime


def main():
    with tempfile.TemporaryDirectory() as cache:
        first = simulate_s(cache)
        second = simulate_s(cache)
    print("| First day | Second | Compiling |\n|--:|--:|--:|")
    print(f"| {first:.1f} | {second:.1f} | {first - second:.1f} |")


if __name__ == "__main__":
    main()
