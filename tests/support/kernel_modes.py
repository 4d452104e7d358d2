"""Solve a few small and varied problems, and print the plans.

`.ci/kernels` runs this with kernels that are compiled in several ways, and compares what it prints.
With the argument `others` it only runs the remaining kernels, for the bounds checks.
"""

import sys

import wastehawk
from support.problems import city, random_problem, ruled_problem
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
    return [f"{each.plan.model_dump_json()} {each.trace}" for each in found]


def run_other_kernels():
    """Use the kernels outside the route search: the baselines', the roads' and the forecast's."""
    for algorithm in ("ihho", "hho", "ga", "sa"):
        for problem in (random_problem(1, 15, vehicles=3), ruled_problem(2, 9, days=2)):
            solve(problem, algorithm=algorithm, iterations=3)
    on_roads = wastehawk.load_scenario("helsinki")
    wastehawk.simulate(on_roads.replace(policy="foresight", days=1, effort=0.05))


if __name__ == "__main__":
    if sys.argv[1:] == ["others"]:
        run_other_kernels()
    else:
        print(*solutions(), sep="\n")
