"""What each of the patches to numba gains, in compiling and in searching.

Every variant compiles into an empty cache, in a process of its own. The searches then take turns,
and the quickest of each counts, since a machine's speed drifts.
"""

import json
import os
import subprocess
import sys
import tempfile
import time

from problems import document
from tables import print_table

from wastehawk.core.jit.patches import PATCHES
from wastehawk.core.model.problem import Problem
from wastehawk.core.solvers.solve import sample_problem, solve

ITERATIONS = {"xiangzhou-100": 60, "milano-day1": 100}
TURNS = 3
REPEATS = 8
"""In each turn."""


def patches(runner):
    variants = {"All patches": list(PATCHES)}
    variants |= {f"Without `{name}`": [p for p in PATCHES if p != name] for name in PATCHES}
    variants["Plain `njit`"] = ["none"]
    with tempfile.TemporaryDirectory() as cache:
        first = {label: _in_a_process(names, cache) for label, names in variants.items()}
        turns = [
            {label: _in_a_process(names, cache) for label, names in variants.items()}
            for _ in range(TURNS)
        ]
    rows = []
    for label, run in first.items():
        searches = [min(turn[label]["search_s"][name] for turn in turns) for name in ITERATIONS]
        is_same = run["costs"] == first["All patches"]["costs"]
        seconds = [f"{run['compile_s']:.0f}", *(f"{each:.3f}" for each in searches)]
        rows.append([label, *seconds, "yes" if is_same else "NO"])
    header = ["Variant", "Compiling", *ITERATIONS, "Same costs"]
    print_table("Patches to numba, in processor seconds", header, rows)


def _in_a_process(names, cache):
    variables = {"NUMBA_CACHE_DIR": cache, "WASTEHAWK_NUMBA_PATCHES": ",".join(names)}
    return json.loads(
        subprocess.check_output([sys.executable, __file__], env=os.environ | variables)
    )


def _measure():
    began = time.process_time()
    solve(sample_problem(), iterations=1)
    found = {"compile_s": time.process_time() - began, "search_s": {}, "costs": []}
    for name, iterations in ITERATIONS.items():
        problem = Problem.model_validate(document(name))
        seconds = []
        for _ in range(REPEATS):
            began = time.process_time()
            plan = solve(problem, iterations=iterations, threads=1).plan
            seconds.append(time.process_time() - began)
        found["search_s"][name] = min(seconds)
        found["costs"].append(plan.cost.total)
    return found


if __name__ == "__main__":
    print(json.dumps(_measure()))
