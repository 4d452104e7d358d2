"""Play a day with one bay at each station, with and without planning for the queues.

    python benchmarks/queues.py [SEEDS]

The city is Xiangzhou with the scenario format's defaults, 300 sites and a wage of 60 an hour.
"""

import sys
from pathlib import Path
from statistics import mean

import wastehawk

SAMPLE = Path(__file__).resolve().parents[1] / "tests/samples/xiangzhou-1.json"


def main(seeds=6):
    city = wastehawk.load_scenario(SAMPLE).with_point_count(300)
    city = city.replace(
        effort=0.2,
        stations=[station.replace(bays=1) for station in city.stations],
        trucks=[truck.replace(cost_per_hour=60) for truck in city.trucks],
    )
    print("| Plans for queues | Hours queued | Total | Paid | Unserved |\n|---|--:|--:|--:|--:|")
    for plans in (False, True):
        days = (city.replace(plans_for_queues=plans, seed=seed + 1) for seed in range(seeds))
        runs = [
            (
                s.trucks["queue_hours"],
                s.cost["total"],
                s.cost_by_kind["paid"],
                s.requests["unserved"],
            )
            for s in map(wastehawk.summarize, map(wastehawk.simulate, days))
        ]
        hours, total, paid, unserved = map(mean, zip(*runs, strict=True))
        cells = f"{hours:.1f} | {total:,.0f} | {paid:,.0f} | {unserved:g}"
        print(f"| {'yes' if plans else 'no'} | {cells} |", flush=True)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
