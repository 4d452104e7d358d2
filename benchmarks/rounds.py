"""Planned rounds against Amsterdam's recorded collections, and a week for Montevideo.

python benchmarks/rounds.py [amsterdam] [montevideo] [districts]

It runs the commands as a planner would, on the files in ../shared/data, or on made-up `districts`.
"""

import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from districts import DISTRICTS, write

DATA = Path(__file__).resolve().parents[2] / "shared" / "data"
AMSTERDAM = DATA / "amsterdam/containers.csv", DATA / "amsterdam/weighings.csv"
FAR_TIP = "4.966,52.361"  # 5.5 km north of the sites' centre
WEEKS = 12


def run(folder, *arguments):
    """Return a command's JSON, its seconds, its processor seconds and its peak megabytes."""
    command = [sys.executable, "-m", "wastehawk", *map(str, arguments), "--json"]
    started, pipes = time.perf_counter(), {"stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
    with subprocess.Popen(command, cwd=folder, **pipes) as child:
        output = child.stdout.read()
        _, _, used = os.wait4(child.pid, 0)
    seconds = time.perf_counter() - started
    return json.loads(output), seconds, used.ru_utime + used.ru_stime, used.ru_maxrss / 1024


def replay(folder, register, log, *options):
    """Learn on the first 12 weeks of residual waste, and replay the 12 that follow."""
    options = "--only", "fractie=Rest", "--density", 0.1, *options
    run(folder, "import", register, *options, "--out", "a.json")
    period = "--replay", "--from", "2020-04-27", "--days", 7 * WEEKS
    run(folder, "readings", log, "a.json", *period, "--out", "a.json")


def show_head():
    print("The depot, the tip, the trucks, their costs and the density of 0.1 kg/l are assumed.\n")
    print("| A week | Stops | Left | km | Crew hours | Paid, EUR | Overflow, t | Fill | Seconds |")
    print("|---|--:|--:|--:|--:|--:|--:|--:|--:|")


def show_week(folder, label, scenario, policy):
    days, seconds, *_ = run(folder, "simulate", scenario, "--policy", policy)
    trucks = days["trucks"]
    sums = trucks["stops"], days["km"]["total"], trucks["crew_hours"], days["cost_by_kind"]["paid"]
    stops, km, hours, paid = (total / WEEKS for total in sums)
    overflow_t = days["kg"]["overflowed"] / 1000 / WEEKS
    left = len(days.get("left", ())) / WEEKS
    print(
        f"| {label} | {stops:,.0f} | {left:.1f} | {km:.1f} | {hours:.1f} | {paid:,.0f} "
        f"| {overflow_t:.1f} | {trucks['fill_at_collection']:.0%} | {seconds:.0f} |",
        flush=True,
    )


def show_planned(folder, label, *options):
    plan, *_ = run(folder, "schedule", "a.json", "--seconds", 30, *options, "--out", "p.json")
    show_week(folder, f"{label} (level {plan['risk']:.0%})", "p.json", "schedule")


def amsterdam(folder):
    replay(folder, *AMSTERDAM)
    show_head()
    show_week(folder, "`recorded`", "a.json", "recorded")
    show_planned(folder, "Planned rounds")
    for risk in (0.05, 0.35):
        show_planned(folder, f"Planned rounds, `--risk {risk}`", "--risk", risk)
    show_week(folder, "`foresight`", "a.json", "foresight")
    replay(folder, *AMSTERDAM, "--tip", FAR_TIP)
    show_week(folder, "A far tip, `recorded`", "a.json", "recorded")
    show_planned(folder, "A far tip, planned rounds")


def districts(folder):
    show_head()
    for name in DISTRICTS:
        replay(folder, *write(name, Path(folder)))
        show_week(folder, f"{name}, `recorded`", "a.json", "recorded")
        show_planned(folder, f"{name}, planned")


def montevideo(folder):
    register = DATA / "schedules/montevideo_containers.csv"
    run(folder, "import", register, "--crs", "EPSG:32721", "--out", "m.json")
    print(
        "| A week | Trucks | Shifts | Stops | km | Hours | Sites left | Seconds | CPU s | Peak MB |"
    )
    print("|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|")
    for label, options in (("Today's rounds", ["--today"]), ("Planned", ["--seconds", 60])):
        plan, *used = run(folder, "schedule", "m.json", *options, "--out", "p.json")
        week = [plan["week"][name] for name in ("shifts", "stops", "km", "hours")]
        cells = (f"{value:,.0f}" for value in (plan["trucks"], *week, len(plan["left"]), *used))
        print(f"| {label} | {' | '.join(cells)} |", flush=True)


def main(parts):
    if not DATA.is_dir():
        sys.exit(f"{DATA} is missing, and with it the councils' files.")
    known = {part.__name__: part for part in (amsterdam, montevideo, districts)}
    with tempfile.TemporaryDirectory() as folder:
        for part in parts or known:
            known[part](folder)
            print()


if __name__ == "__main__":
    main(sys.argv[1:])
