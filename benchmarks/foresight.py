"""Compare `foresight` with `hybrid`, a tuned `hybrid` and rounds at fixed times.

    python benchmarks/foresight.py [fitted] [paper] [misled] [speed]

All meet the same waste, with the same solver and effort. The two baselines are tuned first, by
total cost, on a seed of their own. `misled` gives the city 30% more or less waste than it expects.
`speed` sets the processor time of a day beside `hybrid`'s.
"""

import sys
import time
from itertools import combinations, product
from statistics import mean, stdev
from unittest.mock import patch

import numpy as np
from scipy.stats import t

import wastehawk
from wastehawk.core import warmup
from wastehawk.core.policies.by_name import POLICIES
from wastehawk.core.policies.daily import next_of_daily
from wastehawk.core.simulate import simulate

FITTED = wastehawk.load_scenario("xiangzhou-fitted").replace(warmup_days=2, days=10)
PAPER = wastehawk.load_scenario("xiangzhou").replace(warmup_days=1, days=3)
SEEDS = range(1, 6)
TUNING = {"seed": 100, "effort": 0.05}


def fixed_times(hours, fill):
    """Return a policy without a forecast: at set hours, own trucks empty the bins above `fill`."""

    class FixedTimes:
        def __init__(self, world, fleet, planner):
            self.world, self.fleet, self.planner = world, fleet, planner
            self.on_truck_home = planner.catch_up

        def next_review_min(self, after_min):
            return next_of_daily([60 * hour for hour in hours], after_min)

        def on_call(self, job):
            pass

        def review(self):
            bins = self.world.bins
            full = np.flatnonzero((bins.levels_kg() >= fill * bins.capacity_kg).any(axis=1))
            jobs = {*full.tolist(), *bins.open} - self.fleet.planned()
            self.planner.optimize("round", sorted(jobs), self.fleet.of_kind("own"))

    return FixedTimes


def play(scenario, policy=None):
    began = time.process_time()
    with patch.dict(POLICIES, {scenario.policy: policy} if policy else {}):
        summary = wastehawk.summarize(simulate(scenario, scenario.travel, threads=1))
    sums = {"total": summary.cost["total"], **summary.cost_by_kind, **summary.kg}
    return {name: amount / scenario.days for name, amount in sums.items()} | {
        "left": summary.kg["left"],
        "seconds": (time.process_time() - began) / (scenario.days + scenario.warmup_days),
    }


def tuned_hybrid(scenario):
    def changed(level, minutes):
        levels = {stream.id: level for stream in scenario.streams}
        return scenario.with_thresholds(levels).replace(interval_min=minutes)

    settings = product((0.5, 0.65, 0.8, 0.9, 1.0), (60, 120, 300, 600))
    level, minutes = min(settings, key=lambda s: play(changed(*s).replace(**TUNING))["total"])
    return f"`hybrid`, tuned: {level:g}, {minutes} min", changed(level, minutes), None


def tuned_times(scenario):
    def cost(setting):
        return play(scenario.replace(**TUNING), fixed_times(*setting))["total"]

    times = [hours for count in (1, 2, 3) for hours in combinations((7, 9, 14, 17, 21), count)]
    hours, _ = min(product(times, [0.5]), key=cost)
    _, fill = min(product([hours], (0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7)), key=cost)
    title = f"Fixed times: {', '.join(f'{hour}:00' for hour in hours)}; above {fill:.0%}"
    return title, scenario, fixed_times(hours, fill)


def table(title, scenario, *rivals):
    columns = "Total | Paid | Total saved | Paid saved | Overflow, kg | Left at the end, kg | CPU s"
    print(f"\n| {title}, a day | {columns} |\n|---|{'--:|' * 7}")
    ours, base = ("`foresight`", scenario.replace(policy="foresight"), None), None
    for name, setting, policy in [("`hybrid`", scenario, None), *rivals, ours]:
        runs = [play(setting.replace(seed=seed), policy) for seed in SEEDS]
        base = base or runs
        means = {key: mean(run[key] for run in runs) for key in runs[0]}
        cells = [f"{means['total']:,.0f}", f"{means['paid']:,.0f}"]
        cells += [saving(runs, base, key) if runs is not base else "" for key in ("total", "paid")]
        cells += [f"{means['overflowed']:,.0f}", f"{means['left']:,.0f}", f"{means['seconds']:.2f}"]
        print(f"| {name} | {' | '.join(cells)} |", flush=True)


def saving(runs, base, key):
    saved = [1 - run[key] / other[key] for run, other in zip(runs, base, strict=True)]
    margin = t.ppf(0.975, len(saved) - 1) * stdev(saved) / len(saved) ** 0.5
    return f"{mean(saved):.0%} ± {margin:.0%}"


def fitted():
    table("`xiangzhou-fitted`", FITTED, tuned_hybrid(FITTED), tuned_times(FITTED))


def paper():
    table("`xiangzhou`", PAPER, tuned_hybrid(PAPER), tuned_times(PAPER))


def misled():
    for title, factor in (("30% more waste", 1.3), ("30% less waste", 0.7)):
        table(title, FITTED.replace(waste=FITTED.waste.replace(real_factor=factor)))


def speed():
    print("\n| CPU s, a day of `xiangzhou` | `hybrid` | `foresight` | Ratio | Total saved |")
    print("|---|--:|--:|--:|--:|")
    for count in (100, 200, 300):
        day = PAPER.replace(warmup_days=0, days=1, generator=PAPER.generator.replace(count=count))
        theirs, ours = zip(
            *(
                [play(day.replace(seed=s, policy=p)) for p in ("hybrid", "foresight")]
                for s in SEEDS
            ),
            strict=True,
        )
        their_s, our_s = (mean(run["seconds"] for run in runs) for runs in (theirs, ours))
        cells = f"{their_s:.2f} | {our_s:.2f} | {our_s / their_s:.1f}"
        print(f"| {count} points | {cells} | {saving(ours, theirs, 'total')} |", flush=True)


def main():
    parts = {part.__name__: part for part in (fitted, paper, misled, speed)}
    chosen = sys.argv[1:] or list(parts)
    if not set(chosen) <= parts.keys():
        sys.exit(__doc__)
    warmup.compile_kernels("ihho-ls")
    play(FITTED.replace(policy="foresight", warmup_days=0, days=1))  # loads its own kernels
    for name in chosen:
        parts[name]()


if __name__ == "__main__":
    main()
