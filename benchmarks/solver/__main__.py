"""Measure the solver beside its peers, and print Markdown tables.

    python benchmarks/solver [SECTION ...]

It needs Linux, the `benchmarks` extra, and the problems and the referee in ../shared. The referee
prices every plan but PyVRP's; one that leaves a request unserved counts as infinitely dear.
"""

import argparse
import os
from pathlib import Path

import costs
import patches
import times
from runner import Runner

from wastehawk.core.solvers import warmup
from wastehawk.core.solvers.solve import ALGORITHMS

SECTIONS = {
    section.__name__: section
    for section in (
        costs.quality,
        costs.ortools,
        costs.baselines,
        costs.iterations,
        costs.milano,
        costs.kim,
        costs.periodic,
        costs.sites,
        costs.fleets,
        costs.made_up_fleets,
        costs.hired,
        costs.compartments,
        costs.windows,
        costs.uchoa,
        costs.tuning,
        times.scale,
        times.clock,
        times.startup,
        patches.patches,
    )
}


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("sections", nargs="*", metavar="SECTION", help=", ".join(SECTIONS))
    parser.add_argument("--seeds", type=int, default=5)
    parser.add_argument("--processes", type=int, default=2, help="each is pinned to a core")
    parser.add_argument("--release", type=Path, help="holds an earlier checkout, named wastehawk")
    parser.add_argument("--plans", type=Path, help="keeps each plan that beats the best known")
    options = parser.parse_args()
    if unknown := set(options.sections) - SECTIONS.keys():
        parser.error(f"no such section: {', '.join(unknown)}")
    for algorithm in ALGORITHMS:
        if not warmup.is_compiled(algorithm):
            warmup.compile_kernels(algorithm)
    processes = min(options.processes, len(os.sched_getaffinity(0)))
    runner = Runner(processes, options.seeds, options.release, options.plans)
    for name in options.sections or SECTIONS:
        SECTIONS[name](runner)


if __name__ == "__main__":
    main()
