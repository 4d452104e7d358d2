"""What plans cost in a given time: against the best known, peers and baselines."""

from pathlib import Path

import numpy as np
from generated import KINDS
from problems import best_known, document, published
from runner import ALONE, OR_TOOLS, PYVRP, Trial
from tables import print_table

OURS = "ihho-ls"
BASELINES = ("ihho", "hho", "ga", "sa")
SECONDS = {"xiangzhou-50": 2, "xiangzhou-100": 2, "xiangzhou-100-mixed": 2, "xiangzhou-300": 5}
RACES = ("xiangzhou-100", "xiangzhou-100-mixed", "xiangzhou-300")
X_INSTANCES = ("X-n101-k25", "X-n200-k36", "X-n502-k39", "X-n1001-k43")


def _gap_table(runner, title, names, columns, best_known=best_known):
    """Print the mean gap to the best known, and the worst seed's. A column makes a trial.

    The last row has the standard error that comes from the seeds.
    """
    found = runner.run([trial(name) for name in names for trial in columns.values()])
    gaps = [[found[trial(n)].cost / best_known(n) - 1 for trial in columns.values()] for n in names]
    rows = [
        [
            Path(name).stem,
            f"{best_known(name):,.6g}",
            *(f"{g.mean():+.2%} ({g.max():+.2%})" for g in row),
        ]
        for name, row in zip(names, gaps, strict=True)
    ]
    means = np.mean([[gap.mean() for gap in row] for row in gaps], axis=0)
    variances = [[gap.var() / max(len(gap) - 1, 1) for gap in row] for row in gaps]
    errors = np.sqrt(np.sum(variances, axis=0)) / len(names)
    rows.append(["Mean", "", *map("{:+.2%} ± {:.2%}".format, means, errors)])
    print_table(title, ["Problem", "Best known", *columns], rows)


def _at(seconds, *solvers, **options):
    return {
        solver: lambda name, solver=solver: Trial(solver, name, seconds, **options)
        for solver in solvers
    }


def _beside_peers(runner, title, names, *solvers):
    """Give each 10 s, and PyVRP and any earlier release as well."""
    columns = _at(10, *solvers, PYVRP)
    if runner.release:
        columns["release"] = lambda name: Trial(OURS, name, 10, is_release=True)
    _gap_table(runner, f"{title}, 10 s", names, columns)


def _made_up_table(runner, title, names, seconds, *peers):
    """Compare with the best plan of any run, one four times as long included."""
    columns = _at(seconds, OURS, ALONE, *peers)
    if runner.release:
        columns["release"] = lambda name: Trial(OURS, name, seconds, is_release=True)
    trials = [*columns.values(), lambda name: Trial(OURS, name, 4 * seconds, seeds=1)]
    found = runner.run([trial(name) for name in names for trial in trials])
    best = {name: min(found[trial(name)].cost.min() for trial in trials) for name in names}
    _gap_table(runner, title, names, columns, best.get)


def _files(prefix, part=""):
    return [name for name in published() if name.startswith(prefix) and part in name]


def quality(runner):
    columns = {
        solver: lambda n, solver=solver: Trial(solver, n, SECONDS[n]) for solver in (OURS, ALONE)
    }
    if runner.release:
        columns["release"] = lambda name: Trial(OURS, name, SECONDS[name], is_release=True)
    _gap_table(runner, "Peak rounds", SECONDS, columns)
    rows = []
    for name, seconds in SECONDS.items():
        found = runner.run([trial(name) for trial in columns.values()]).values()
        rows.append([name, *(f"{each.iterations.mean() / seconds:,.0f}" for each in found)])
    print_table("Iterations a second", ["Problem", *columns], rows)


def ortools(runner):
    _gap_table(
        runner, "1 s against OR-Tools' 30 s", RACES, _at(1, OURS) | _at(30, OR_TOOLS, seeds=1)
    )


def iterations(runner):
    _gap_table(runner, "The paper's 100 iterations", RACES, _at(None, *BASELINES, iterations=100))


def baselines(runner):
    _gap_table(runner, "1 s", RACES, _at(1, OURS, *BASELINES))
    if runner.release:
        _gap_table(runner, "1 s, in the release", RACES, _at(1, *BASELINES, is_release=True))


def milano(runner):
    _gap_table(runner, "Proven optima, 1 s", ["milano-day1", "milano-day2"], _at(1, OURS))


def kim(runner):
    _gap_table(runner, "Commercial rounds, 20 s", _files("kim/"), _at(20, OURS))


def periodic(runner):
    _gap_table(runner, "Cycles of days, 5 s", _files("periodic/"), _at(5, OURS))


def sites(runner):
    _gap_table(runner, "Who may serve whom, 10 s", _files("classic/PR"), _at(10, OURS, PYVRP))


def fleets(runner):
    _beside_peers(runner, "Mixed fleets", _files("classic/X"), OURS, ALONE)


def hired(runner):
    names = [f"peak_round-100-{seed}" for seed in range(100, 130)]
    with_hired = [name for name in names if document(name)["vehicles"][-1]["fixed_cost"] == 0]
    _made_up_table(runner, "Peak rounds with hired trucks, 2 s", with_hired[:8], 2)


def made_up_fleets(runner):
    names = [f"mixed_fleet-{size}-{seed}" for size in (120, 200) for seed in range(100, 104)]
    _made_up_table(runner, "Made-up mixed fleets, 10 s", names, 10, PYVRP)


def compartments(runner):
    names = [f"compartments-{size}-{seed}" for size in (50, 100, 150) for seed in (100, 101)]
    _made_up_table(runner, "Two compartments, 5 s", names, 5)


def windows(runner):
    _beside_peers(runner, "1,000 windows", _files("classic/", "_10_"), OURS)


def uchoa(runner):
    _beside_peers(runner, "Capacity alone", X_INSTANCES, OURS)


def tuning(runner):
    """Print what the made-up problems cost, to be compared before and after a change."""
    names = [f"{kind}-{30 if kind == 'cycle' else 150}-{i}" for kind in KINDS for i in range(3)]
    found = runner.run([Trial(OURS, name, None, 2000) for name in names])
    rows = [[trial.problem, f"{each.cost.mean():,.1f}"] for trial, each in found.items()]
    print_table("Made-up problems, 2,000 iterations", ["Problem", "Mean cost"], rows)
