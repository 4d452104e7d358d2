"""Print the paper's Tables 3, 4, 8 and 9 with our amounts beside them.

    python benchmarks/paper.py [fleets] [strategies] [interval] [thresholds] [unfitted] [balance]

Each amount is the mean of one day, as `wastehawk simulate` plays it, on seeds that the fit did not
use. A change is from the mixed fleet under `hybrid`, seed by seed, with its 95% interval.
"""

import runpy
import sys
import time
from functools import cache
from pathlib import Path

import numpy as np

import wastehawk
from wastehawk.core.simulate import simulate
from wastehawk.core.studies.change import Change
from wastehawk.core.studies.runs import Outcome
from wastehawk.reports.study.labels import with_margin

SEEDS, GRID_SEEDS = 30, 12
BALANCE_COST = 60
TABLE_3 = {
    50: (1309, 1204, 1324),
    100: (1732, 1920, 1477),
    150: (2614, 2924, 2210),
    200: (3221, 3409, 2511),
    300: (4276, 4487, 3298),
}
TABLE_4 = {
    50: (1211, 2204, 1311),
    100: (1498, 3170, 1482),
    150: (1932, 4503, 2094),
    200: (2300, 6019, 2359),
    300: (3234, 7456, 3302),
}
TABLE_8 = runpy.run_path(Path(__file__).parents[1] / "scripts" / "fit_xiangzhou.py")["TABLE_8"]
LEVELS = (0.5, 0.6, 0.7, 0.8, 0.9)
TABLE_9 = {
    0.5: (2211, 2145, 2189, 2113, 2243),
    0.6: (2319, 2119, 2171, 2114, 2298),
    0.7: (2311, 2178, 2231, 2229, 2341),
    0.8: (2289, 2190, 2101, 2321, 2453),
    0.9: (2329, 2267, 2322, 2381, 2490),
}
"""By the threshold of other waste, then that of kitchen waste."""
TABLE_9_POINTS = 175  # not published; its costs lie between those of 150 and 200 points


def played(scenario, seeds):
    outcomes = []
    for seed in range(1, seeds + 1):
        began, day = time.process_time(), scenario.replace(seed=seed)
        summary = wastehawk.summarize(simulate(day, day.travel, threads=1))
        outcomes.append(Outcome.of(summary, 1, time.process_time() - began))
    return outcomes


@cache
def days(name, points, fleet, policy, interval, levels, seeds):
    scenario = wastehawk.load_scenario(name).with_point_count(points)
    scenario = scenario.with_thresholds(dict(zip(("kitchen", "other"), levels, strict=True)))
    return played(scenario.replace(fleet=fleet, policy=policy, interval_min=interval), seeds)


def against_usual(points, name="xiangzhou-fitted", seeds=SEEDS, **changes):
    usual = {
        "fleet": "mixed",
        "policy": "hybrid",
        "interval": 120,
        "levels": (0.8, 0.8),
        "seeds": seeds,
    }
    return Change(days(name, points, **usual | changes), days(name, points, **usual))


def show(*cells):
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def head(*titles):
    print()
    show(*titles)
    show(*["---"] * len(titles))


def beside(published, ours):
    return f"{published:,} / {ours:,.0f}"


def percent(change, figure="cost"):
    return with_margin(change.percent(figure), 0, "%")


def by_size(table, field, values, **other):
    head("Points", *values, *(f"{value}: change; paid" for value in values[:-1]), "Unserved")
    for points, published in table.items():
        changes = [against_usual(points, **other, **{field: value}) for value in values]
        show(
            points,
            *(beside(p, c.level().mean) for p, c in zip(published, changes, strict=True)),
            *(f"{percent(c)}; {percent(c, 'paid')}" for c in changes[:-1]),
            sum(change.level("unserved").mean for change in changes),
        )


def fleets():
    by_size(TABLE_3, "fleet", ("own", "outsourced", "mixed"))


def strategies():
    by_size(TABLE_4, "policy", ("periodic", "continuous", "hybrid"))


def unfitted():
    by_size(
        {100: TABLE_3[100]},
        "fleet",
        ("own", "outsourced", "mixed"),
        name="xiangzhou",
        seeds=GRID_SEEDS,
    )


def interval():
    head("Minutes", "Fixed", "Variable", "Penalty", "Total: change", "Paid", "Penalty", "Time")
    errors = []
    for minutes, published in TABLE_8.items():
        change = against_usual(100, interval=minutes)
        fixed, paid, assumed = (change.level(part).mean for part in ("fixed", "paid", "assumed"))
        ours = fixed, paid - fixed, assumed
        errors.append(np.subtract(ours, published))
        show(
            minutes,
            *map(beside, published, ours),
            *(percent(change, figure) for figure in ("cost", "paid", "assumed", "run_seconds")),
        )
    print(f"\nRoot mean square error against Table 8: {np.mean(np.square(errors)) ** 0.5:.0f} CNY")


def thresholds():
    grid = {
        other: [
            against_usual(TABLE_9_POINTS, seeds=GRID_SEEDS, levels=(kitchen, other))
            for kitchen in LEVELS
        ]
        for other in LEVELS
    }
    head("Other ↓, kitchen →", *LEVELS)
    for other, changes in grid.items():
        show(other, *map(beside, TABLE_9[other], (change.level().mean for change in changes)))
    for figure in ("cost", "cost_per_tonne"):
        head(f"Change in {figure}", *LEVELS)
        for other, changes in grid.items():
            show(other, *(percent(change, figure) for change in changes))


def balance():
    city = wastehawk.load_scenario("xiangzhou-fitted").with_point_count(300).replace(effort=0.25)
    (own, hired), plain = city.trucks, played(city, SEEDS)
    head("Own trucks", "Weight", "Spread, h", "Change", "Paid", "Total")
    for count in (own.count_for(300), 4):
        trucks = own.replace(count=count, points_per_truck=None), hired
        change = Change(
            played(city.replace(trucks=trucks, balance_cost=BALANCE_COST), SEEDS), plain
        )
        spread = f"{change.level('hours_spread').mean:.1f}"
        show(
            count,
            BALANCE_COST,
            spread,
            *(percent(change, f) for f in ("hours_spread", "paid", "cost")),
        )


def main():
    parts = {
        part.__name__: part
        for part in (fleets, strategies, interval, thresholds, unfitted, balance)
    }
    chosen = sys.argv[1:] or list(parts)
    if not set(chosen) <= parts.keys():
        sys.exit(__doc__)
    wastehawk.simulate(wastehawk.load_scenario().with_point_count(10))  # loads the kernels
    for name in chosen:
        parts[name]()


if __name__ == "__main__":
    main()
