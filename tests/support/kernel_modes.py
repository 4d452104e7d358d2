"""Run the kernels on a few small and varied problems, and print what comes of it.

`.ci/kernels` runs this with kernels that are compiled in several ways, and compares what it prints.
The argument is the name of one of the functions below.
"""

import sys

import wastehawk
from support.problems import city, random_problem, ruled_problem
from wastehawk.core.solvers.encode import make_instance
from wastehawk.core.solvers.prepare import prepared
from wastehawk.core.solvers.routes import with_unloads
from wastehawk.core.solvers.solve import solve

_SEEDS = 8


def _problems(seed):
    plain = random_problem(seed, 4 + 3 * seed, vehicles=1 + seed % 5, shortcuts=seed % 2)
    ruled = ruled_problem(
        seed, 6 + 2 * seed, vehicles=1 + seed % 4, days=1 + seed % 3, slow_hours=seed % 2
    )
    no_waiting = [stream.replace(wait_cost_per_min=0) for stream in plain.streams]
    return plain, ruled, plain.replace(streams=no_waiting)


def plans():
    """Print plans that between them need every move and every rule of the route search."""
    found = []
    for seed in range(_SEEDS):
        for problem in _problems(seed):
            first = solve(problem, iterations=25, seed=seed, threads=1)
            found += [first, solve(problem, iterations=2, start=first.plan, change_cost=1)]
    found.append(solve(city(30), iterations=60))  # long enough for a flock
    for each in found:
        print(each.plan.model_dump_json(), each.trace)


def routes():
    """Print single routes with their unloads, timing and cost. That compiles no search."""
    for seed in range(_SEEDS):
        for problem in _problems(seed):
            instance = prepared(make_instance(problem))
            for size in range(1, instance.visits + 1):
                if found := with_unloads(instance, 0, range(size)):
                    print(found.nodes, found.cost, found.timing, found.times.tolist())


def others():
    """Use the kernels outside the route search: the baselines', the roads' and the forecast's."""
    for algorithm in ("ihho", "hho", "ga", "sa"):
        for problem in (random_problem(1, 15, vehicles=3), ruled_problem(2, 9, days=2)):
            solve(problem, algorithm=algorithm, iterations=3)
    on_roads = wastehawk.load_scenario("helsinki")
    wastehawk.simulate(on_roads.replace(policy="foresight", days=1, effort=0.05))


if __name__ == "__main__":
    {"plans": plans, "routes": routes, "others": others}[sys.argv[1]]()
