"""Solve a few small and varied problems, and print the plans.

`tests/core/jit/test_modes.py` runs this in processes whose kernels are compiled in other ways.
"""

import json

from support.problems import city, random_problem, ruled_problem
from wastehawk.core.jit.patches import IN_USE
from wastehawk.core.solvers.solve import solve


def solutions():
    """Return results that between them need every move and every rule of the route search."""
    found = []
    for seed in range(8):
        plain = random_problem(seed, 4 + 3 * seed, vehicles=1 + seed % 5, shortcuts=seed % 2)
        ruled = ruled_problem(
            seed, 6 + 2 * seed, vehicles=1 + seed % 4, days=1 + seed % 3, slow_hours=seed % 2
        )
        no_waiting = [stream.replace(wait_cost_per_min=0) for stream in plain.streams]
        for problem in (plain, ruled, plain.replace(streams=no_waiting)):
            first = solve(problem, iterations=25, seed=seed, threads=1)
            found += [first, solve(problem, iterations=2, start=first.plan, change_cost=1)]
    found.append(solve(city(30), iterations=60))  # long enough for a flock
    return [[each.plan.model_dump_json(), repr(each.trace)] for each in found]


if __name__ == "__main__":
    print(json.dumps({"patches": sorted(IN_USE), "solutions": solutions()}))
