"""Whether a real day's plans are as good as the simulator's, and how long they take.

python benchmarks/today.py [replayed] [driven] [nudged] [speed]

Zuidoost is simulated for four weeks at a time, which then go through a journal in two ways.

- `replayed`: the simulator's own levels and visits are entered as readings and marks. The figures
  are those of each evening's log, which shows whether a day is retraced truly.
- `driven`: each morning is planned from the journal alone. Crews then drive the issued routes on
  the true waste, and their marks and weights go into the journal.

`nudged` shows how much of a difference is chance. It only simulates again, with 1% more overflow
allowed or a threshold that is 1% higher.

`speed` times the command on 500 sites, with a year of hourly readings and daily marks behind it.
"""

import sys
import tempfile
import time
from datetime import date, datetime, timedelta
from functools import cache
from pathlib import Path

import numpy as np
from rounds import DATA, OOST, ZUIDOOST, run

import wastehawk
from wastehawk.api.journal import opened
from wastehawk.core.log.replay import Replay
from wastehawk.core.log.waste import Curves, Waste
from wastehawk.core.real_day import run_real_day
from wastehawk.dispatch.clock import DayClock
from wastehawk.dispatch.entries import Mark, Reading, Weighing
from wastehawk.dispatch.moment import moment_of
from wastehawk.dispatch.orders import Orders
from wastehawk.dispatch.state import DayState

DAYS = 28
FIRST_DAYS = [date(2020, 4, 27) + timedelta(period * DAYS) for period in range(3)]
THRESHOLD = 0.6
NUDGE = 1.01
A_DAY_MIN = 1440
EVENING_MIN = 23 * 60 + 59
SITES = 500


def district(register, log, first_day=FIRST_DAYS[0]):
    city = wastehawk.import_points(register, only="fractie=Rest", density=0.1).scenario
    return wastehawk.add_readings(city, log, replay=True, first_day=first_day, days=DAYS).scenario


def readings(log, levels_kg, at):
    """Return what each bin's sensor reads."""
    return [
        Reading(place.id, stream.id, fill=min(kg / size_kg, 1.5), at=at)
        for place, bins_kg in zip(log.places, levels_kg.tolist(), strict=False)
        for stream, kg, size_kg in zip(log.scenario.streams, bins_kg, place.bin_kg, strict=True)
        if size_kg
    ]


def marks(log, clock, from_min=0, until_min=np.inf):
    """Return a mark and a weight for each site that a log empties. Unloads are not marked."""
    entries = []
    for visit in log.services:
        if from_min <= visit.start_min < until_min:
            site, truck = log.places[visit.place].id, log.trucks[visit.truck].id
            at = clock.instant(visit.end_min)
            entries += [Mark(site, truck=truck, at=at)]
            entries += [Weighing(site, sum(visit.kg), truck=truck, at=at)]
    return entries


def figures(log):
    summary = wastehawk.summarize(log)
    return np.array([summary.cost_by_kind["paid"], summary.kg["overflowed"], len(log.services)])


def replayed_figures(simulated, first_day, path):
    scenario, replay = simulated.scenario, Replay(simulated)
    total = np.zeros(3)
    with opened(scenario, path) as journal:
        clock = DayClock(journal.zone, first_day)
        for day in range(DAYS):
            morning_min = simulated.start_min + day * A_DAY_MIN
            journal.add(
                readings(simulated, replay.levels_kg(morning_min), clock.instant(morning_min))
            )
            journal.add(marks(simulated, clock, morning_min, morning_min + A_DAY_MIN))
            evening_min = day * A_DAY_MIN + EVENING_MIN
            journal.add(
                readings(simulated, replay.levels_kg(evening_min), clock.instant(evening_min))
            )
            evening = wastehawk.plan_day(scenario, journal, at=clock.time(evening_min), issue=False)
            total += figures(evening.log)
    return total


def driven_figures(simulated, first_day, path):
    scenario, truth = simulated.scenario, simulated.waste
    levels_kg = truth.initial_kg
    total = np.zeros(3)
    with opened(scenario, path) as journal:
        for day in range(DAYS):
            clock = DayClock(journal.zone, first_day + timedelta(day))
            morning = clock.instant(simulated.start_min)
            journal.add(readings(simulated, levels_kg, morning))
            wastehawk.plan_day(scenario, journal, at=clock.time(simulated.start_min))
            log = drive(scenario, journal, morning, levels_kg, true_day(truth, day))
            journal.add(marks(log, clock))
            levels_kg = Replay(log).levels_kg(simulated.start_min + A_DAY_MIN)
            total += figures(log)
    return total


def true_day(truth, day):
    spans = (len(truth.real.knots_min) - 1) // DAYS
    knots = slice(day * spans, (day + 1) * spans + 1)
    kg = truth.real.kg[knots]
    return Curves(truth.real.knots_min[knots] - day * A_DAY_MIN, kg - kg[0])


def drive(scenario, journal, at, levels_kg, real):
    """Return the log of crews who follow the plan in force, and meet the `real` waste."""
    state = DayState(scenario, journal, moment_of(scenario, journal, at), lambda done: None)
    waste = Waste(levels_kg, real, state.waste.mean, state.waste.spread)
    facts = Orders(state, afresh=False).facts()
    return run_real_day(state.city, waste, facts, lambda done: None, None).log


def nudged_figures(simulated, first_day, path):
    scenario = simulated.scenario
    if scenario.policy == "foresight":
        scenario = scenario.replace(max_overflow=NUDGE * scenario.max_overflow)
    else:
        scenario = scenario.with_thresholds({"Rest": NUDGE * THRESHOLD})
    return figures(wastehawk.simulate(scenario))


@cache
def simulations(first_day):
    """Return the simulator's own four weeks, by the name of the policy."""
    zuidoost = district(*ZUIDOOST, first_day)
    rule = zuidoost.replace(policy="periodic", interval_min=A_DAY_MIN)
    return {
        "`foresight`": wastehawk.simulate(zuidoost),
        "Threshold rule": wastehawk.simulate(rule.with_thresholds({"Rest": THRESHOLD})),
    }


def compare(other_figures, label):
    print(f"| {label} | From | Paid, EUR | Overflow, kg | Stops |")
    print("|---|---|--:|--:|--:|")
    for policy in simulations(FIRST_DAYS[0]):
        ours, simulators = [], []
        for first_day in FIRST_DAYS:
            simulated = simulations(first_day)[policy]
            with tempfile.TemporaryDirectory() as folder:
                ours.append(other_figures(simulated, first_day, Path(folder) / "journal.db"))
            simulators.append(figures(simulated))
            show_difference(policy, first_day, ours[-1], simulators[-1])
        show_difference(policy, "All", sum(ours), sum(simulators))


def show_difference(policy, period, ours, simulators):
    cells = [f"{a:,.0f} ({a / b - 1:+.1%})" for a, b in zip(ours, simulators, strict=True)]
    print(f"| {policy} | {period} | {' | '.join(cells)} |", flush=True)


def replayed():
    compare(replayed_figures, "Replayed")


def driven():
    compare(driven_figures, "Driven")


def nudged():
    compare(nudged_figures, "Nudged")


def speed():
    zuidoost, oost = district(*ZUIDOOST), district(*OOST)
    trucks = [truck.replace(count=2 * truck.count) for truck in zuidoost.trucks]
    city = zuidoost.replace(points=[*zuidoost.points, *oost.points], trucks=trucks)
    city = city.with_point_count(SITES)
    today = date(2021, 7, 20)
    print("| 500 sites | The command, s | Its CPU s | In the window, s | Its CPU s |")
    print("|---|--:|--:|--:|--:|")
    for label, days in (("a new journal", 1), ("a year in the journal", 365)):
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / "journal.db"
            wastehawk.save_scenario(city, Path(folder) / "city.json")
            fill_journal(city, path, today, days)
            plan = show_times(f"The morning, {label}", city, path, f"{today} 06:00")
            wastehawk.issue_plan(path, plan)
            with opened(city, path) as journal:
                journal.add(marks(plan.log, DayClock(journal.zone, today), until_min=650))
            wastehawk.absent(city, path, plan.routes[0].truck, at=f"{today} 11:00")
            show_times(f"A truck falls out at 11:00, {label}", city, path, f"{today} 11:00")


def fill_journal(city, path, today, days):
    """Enter made-up days up to this morning: hourly readings, and each bin emptied every fifth."""
    random = np.random.default_rng(0)
    with opened(city, path) as journal:
        morning = DayClock(journal.zone, today).instant(6 * 60)
        for point in city.points:
            hours = np.arange(-24 * days, 1)
            age = (hours + 24 * random.integers(5) - 4) % 120
            fills = (age / 120 + random.normal(0, 0.01, len(hours))).clip(0, 1).round(3)
            instants = (morning + 3600 * hours).tolist()
            entries = [
                Reading(point.id, fill=f, at=t)
                for f, t in zip(fills.tolist(), instants, strict=True)
            ]
            entries += [Mark(point.id, at=instants[i] - 1800) for i in np.flatnonzero(age == 0)]
            journal.add(entries)


def show_times(label, city, path, at):
    """Time the command, and then the same plan in a program that has planned before."""
    options = "--journal", path, "--at", at, "--preview"
    _, seconds, cpu_s, _ = run(path.parent, "dispatch", "city.json", *options)
    wastehawk.plan_day(city, path, at=datetime.fromisoformat(at), issue=False)
    started = time.perf_counter(), time.process_time()
    plan = wastehawk.plan_day(city, path, at=at, issue=False)
    used = np.array([time.perf_counter(), time.process_time()]) - started
    print(f"| {label} | {seconds:.1f} | {cpu_s:.1f} | {used[0]:.1f} | {used[1]:.1f} |", flush=True)
    return plan


def main(parts):
    if not DATA.is_dir():
        sys.exit(f"{DATA} is missing, and with it the councils' files.")
    known = {part.__name__: part for part in (replayed, driven, nudged, speed)}
    for part in parts or known:
        known[part]()
        print()


if __name__ == "__main__":
    main(sys.argv[1:])
