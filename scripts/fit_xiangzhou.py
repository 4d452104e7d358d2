"""Fit what the paper does not publish to its Table 8, and write `xiangzhou-fitted`.

    python scripts/fit_xiangzhou.py [--waits-from call] [--out FILE]

The search is seeded, but any change to the solver may lead it to other values that fit as well.
No other table enters it. The paper does not say when a peak's call starts to wait, so
`--waits-from` fits either reading. Without `--out`, the bundled scenario is replaced.
"""

import argparse
import json
from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy.optimize import differential_evolution

from wastehawk.core.log.figures import summarize
from wastehawk.core.model.scenario import load_scenario
from wastehawk.core.simulate import simulate
from wastehawk.resources import RESOURCES

FITTED = RESOURCES / "scenarios" / "xiangzhou-fitted.json"
TABLE_8 = {
    30: (600, 383, 345),
    60: (600, 331, 463),
    120: (600, 218, 673),
    240: (600, 129, 842),
    300: (600, 123, 1001),
}
"""By the interval in minutes: the fixed cost, the variable cost and the penalty."""
OWN_TRUCKS = 3  # Table 8's fixed cost of 600, at 200 each
SEEDS = range(1001, 1006)  # far from those that a user or a study starts with
EFFORT = 0.05
CANDIDATES_PER_NUMBER, GENERATIONS = 3, 15
HOPELESS = 400  # a candidate whose first day is this far off gets no more
METRES_A_DEGREE = 107_000  # the mean of north and east, at Zhuhai
LARGEST_CITY = 300


class Numbers(NamedTuple):
    spread_m: float
    """The standard deviation of the points about the middle of their sub-district."""
    kg_a_unit: float
    """What a unit of the two peak distributions weighs. A litre would weigh 0.1 to 0.5 kg."""
    bins_kg: float
    """Both bins of a point together."""
    off_peak_kg_per_hour: float
    """The most. The least is none."""
    hired_trucks: float
    hired_ends: float
    """Which of `ENDS`."""


LEAST, MOST = Numbers(250, 0.1, 100, 0.5, 1, 0), Numbers(1000, 1.0, 600, 20, 4, 2)
IS_WHOLE = np.array(Numbers(False, False, False, False, True, True))
ENDS = "from the middle to the last station", "anywhere in the sub-district", "at the depot"


def decoded(position):
    """Return the numbers for a place in the unit cube. Amounts are spread by their logarithms."""
    numbers = []
    for share, least, most, is_whole in zip(position, LEAST, MOST, IS_WHOLE, strict=True):
        if is_whole:
            numbers.append(min(most, least + int(share * (most - least + 1))))
        else:
            numbers.append(float(f"{least * (most / least) ** share:.2g}"))
    return Numbers(*numbers)


def scenario_for(numbers, waits_from):
    paper = load_scenario("xiangzhou")
    # The sub-district is the one that holds the paper's depot and stations.
    lon, lat = np.mean([s.position for s in (*paper.depots, *paper.stations)], axis=0).round(4)
    usual_bins_kg = sum(stream.bin_kg for stream in paper.streams)
    fitted = [
        "generator.spread_deg",
        "waste.peaks",
        "waste.off_peak_kg_per_hour",
        "peak_calls_wait_from",
        "trucks.hired.ends",
        "trucks.hired.depot",
        *(f"streams.{stream.id}.bin_kg" for stream in paper.streams),
        *(f"trucks.{kind.id}.{f}" for kind in paper.trucks for f in ("count", "points_per_truck")),
    ]
    return paper.replace(
        name="Xiangzhou, fitted",
        origins=paper.origins | dict.fromkeys(fitted, "fitted"),
        peak_calls_wait_from=waits_from,
        generator=paper.generator.replace(
            centres=[{"name": "Gongbei", "lon": lon, "lat": lat}],
            spread_deg=round(numbers.spread_m / METRES_A_DEGREE, 4),
        ),
        streams=[
            stream.replace(bin_kg=round(numbers.bins_kg * stream.bin_kg / usual_bins_kg))
            for stream in paper.streams
        ],
        waste=paper.waste.replace(
            peaks=[
                peak.replace(
                    mean_kg=round(peak.mean_kg * numbers.kg_a_unit, 2),
                    sd_kg=round(peak.sd_kg * numbers.kg_a_unit, 2),
                )
                for peak in paper.waste.peaks
            ],
            off_peak_kg_per_hour=(0, numbers.off_peak_kg_per_hour),
        ),
        trucks=trucks_for(numbers, paper, middle=(lon, lat)),
    )


def trucks_for(numbers, paper, middle):
    """Return both fleets. They grow in proportion with a larger city."""
    own, hired = (
        kind.replace(count=count, points_per_truck=paper.point_count // count)
        for kind, count in zip(paper.trucks, (OWN_TRUCKS, numbers.hired_trucks), strict=True)
    )
    one_way = {"start": middle, "end": paper.stations[-1].position}
    ends = [{"ends": [one_way] * hired.count_for(LARGEST_CITY)}, {}, {"depot": paper.depots[0].id}]
    return own, hired.replace(**ends[numbers.hired_ends])


def table_8(scenario, seeds=SEEDS, intervals=TABLE_8):
    """Return the scenario's own Table 8, as the mean of the seeds."""

    def row(day):
        summary = summarize(simulate(day, day.travel, threads=1))
        fixed, by_kind = summary.cost["fixed"], summary.cost_by_kind
        return fixed, by_kind["paid"] - fixed, by_kind["assumed"]

    days = [scenario.replace(interval_min=minutes, effort=EFFORT) for minutes in intervals]
    return np.mean([[row(day.replace(seed=seed)) for day in days] for seed in seeds], axis=0)


def error(position, waits_from):
    """Return the root mean square of the 15 differences from Table 8, in CNY."""

    def off(seeds, intervals):
        ours = table_8(scenario_for(decoded(position), waits_from), seeds, intervals)
        return np.sqrt(np.mean((ours - [TABLE_8[minutes] for minutes in intervals]) ** 2))

    one_day = off(SEEDS[:1], [120])
    return one_day if one_day > HOPELESS else off(SEEDS, TABLE_8)


def main(waits_from, out):
    def tell(intermediate_result):
        print(
            f"{intermediate_result.fun:.0f} CNY off: {decoded(intermediate_result.x)}", flush=True
        )

    best = differential_evolution(
        error,
        [(0, 1)] * len(LEAST),
        args=(waits_from,),
        popsize=CANDIDATES_PER_NUMBER,
        maxiter=GENERATIONS,
        mutation=(0.3, 0.8),
        polish=False,
        seed=1,
        callback=tell,
    )
    numbers = decoded(best.x)
    scenario = scenario_for(numbers, waits_from)
    print(f"Outsourced trucks start and end: {ENDS[numbers.hired_ends]}")
    print(table_8(scenario).T.round())
    fields = scenario.model_dump(mode="json", exclude_defaults=True)
    out.write_text(json.dumps({"format": scenario.format} | fields, indent=1) + "\n")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--waits-from", choices=("round", "call"), default="round")
    parser.add_argument("--out", type=Path, default=FITTED, help="by default, the bundled scenario")
    main(**vars(parser.parse_args()))
