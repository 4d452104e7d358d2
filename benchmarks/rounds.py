"""What the planners save against councils' recorded collections and a plain threshold rule.

python benchmarks/rounds.py [zuidoost] [oost] [far] [districts] [speed] [montevideo]

It runs the commands as a planner would, on the files in ../shared/data, or on made-up `districts`.
"""

import json
import os
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from pathlib import Path

from districts import DISTRICTS, write

DATA = Path(__file__).resolve().parents[2] / "shared" / "data"
ZUIDOOST = DATA / "amsterdam/containers.csv", DATA / "amsterdam/weighings.csv"
OOST = DATA / "amsterdam-oost/containers.csv", DATA / "amsterdam-oost/weighings.csv"
FAR_TIP = "4.966,52.361"  # 5.5 km north of the sites' centre
WEEKS = 12
EFFORT = 1
SPEED_DISTRICTS = "town", "estates"
RULE = "--policy", "periodic", "--threshold", "Rest=0.6", "--interval", 1440


def run(folder, *arguments):
    """Return a command's JSON, its seconds, its processor seconds and its peak megabytes."""
    command = [sys.executable, "-m", "wastehawk", *map(str, arguments), "--json"]
    started, pipes = time.perf_counter(), {"stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
    with subprocess.Popen(command, cwd=folder, **pipes) as child:
        output = child.stdout.read()
        _, status, used = os.wait4(child.pid, 0)
    if not output:
        sys.exit(f"{' '.join(command)} ended with {os.waitstatus_to_exitcode(status)}.")
    seconds = time.perf_counter() - started
    return json.loads(output), seconds, used.ru_utime + used.ru_stime, used.ru_maxrss / 1024


def replay(folder, register, log, *options):
    """Learn on the first 12 weeks of residual waste, and replay the 12 that follow."""
    options = "--only", "fractie=Rest", "--density", 0.1, *options
    run(folder, "import", register, *options, "--out", "a.json")
    period = "--replay", "--from", "2020-04-27", "--days", 7 * WEEKS
    run(folder, "readings", log, "a.json", *period, "--out", "a.json")


def show_head(title):
    print(f"{title}. The depot, station, trucks, costs and the density of 0.1 kg/l are assumed.\n")
    print("| A week | EUR | Overflow | Shifts | Hours | Stops | Skipped | km | Left, t | CPU s |")
    print("|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|")


def show_week(folder, label, scenario, *options):
    days, _, cpu_s, _ = run(folder, "simulate", scenario, *options)
    trucks, kg = days["trucks"], days["kg"]
    cells = [
        f"{days['cost_by_kind']['paid'] / WEEKS:,.0f}",
        f"{kg['overflowed'] / kg['generated']:.2%}",
        f"{trucks['tours'] / WEEKS:.1f}",
        f"{trucks['crew_hours'] / WEEKS:.0f}",
        f"{trucks['stops'] / WEEKS:,.0f}",
        f"{len(days.get('left', ())) / WEEKS:.1f}",
        f"{days['km']['total'] / WEEKS:,.0f}",
        f"{kg['left'] / 1000:.0f}",
        f"{cpu_s:.0f}",
    ]
    print(f"| {label} | {' | '.join(cells)} |", flush=True)


def show_daily(folder, share, *, has_sensors=True):
    scenario = json.loads((Path(folder) / "a.json").read_text("utf-8"))
    for point in scenario["points"]:
        point["has_sensor"] = has_sensors
    (Path(folder) / "d.json").write_text(json.dumps(scenario), "utf-8")
    label = f"`foresight` for {share:.0%}, " + ("with sensors" if has_sensors else "no sensors")
    show_week(folder, label, "d.json", "--policy", "foresight", "--max-overflow", share)


def show_rounds(folder, share):
    """Print the week of planned rounds, and return a line on their shape."""
    options = "--effort", EFFORT, "--max-overflow", share, "--out", "p.json"
    plan, _, cpu_s, _ = run(folder, "schedule", "a.json", *options)
    show_week(folder, f"Fixed rounds for {100 * share:g}%", "p.json")
    days_of = defaultdict(list)
    for round_ in plan["rounds"]:
        for call in round_["calls"]:
            days_of[call["point"]].append(round_["day"])
    patterns = len(set(map(tuple, days_of.values())))
    km_a_stop = plan["week"]["km"] / plan["week"]["stops"]
    return (
        f"The rounds: a cycle of {plan['weeks']} weeks, {patterns} patterns of days, "
        f"{km_a_stop:.2f} km a stop, planned in {cpu_s:.0f} CPU s."
    )


def zuidoost(folder):
    replay(folder, *ZUIDOOST)
    show_head("Zuidoost")
    show_week(folder, "`recorded`", "a.json", "--policy", "recorded")
    show_week(folder, "The threshold rule", "a.json", *RULE)
    show_daily(folder, 0.01)
    show_daily(folder, 0.04, has_sensors=False)
    print("\n" + show_rounds(folder, 0.04))


def oost(folder):
    replay(folder, *OOST)
    show_head("Oost")
    show_week(folder, "The threshold rule", "a.json", *RULE)
    show_daily(folder, 0.02)


def far(folder):
    replay(folder, *ZUIDOOST, "--tip", FAR_TIP)
    show_head("Zuidoost, with the station 5.5 km away")
    show_week(folder, "`recorded`", "a.json", "--policy", "recorded")
    print("\n" + show_rounds(folder, 0.044))  # what `recorded` overflows with the near station


def districts(folder):
    for name in DISTRICTS:
        replay(folder, *write(name, Path(folder)))
        show_head(name)
        show_week(folder, "The threshold rule", "a.json", *RULE)
        show_daily(folder, 0.02)
        print("\n" + show_rounds(folder, 0.04) + "\n")


def speed(folder):
    """Print the processor seconds that 12 weeks take to simulate, as whole commands."""
    print("| District | Fixed rounds | `foresight` | Ratio |\n|---|--:|--:|--:|")
    foresight = "a.json", "--policy", "foresight", "--max-overflow", 0.02
    for name in SPEED_DISTRICTS:
        replay(folder, *write(name, Path(folder)))
        run(folder, "schedule", "a.json", "--effort", 0.1, "--out", "p.json")
        run(folder, "simulate", *foresight, "--days", 1)  # compiles
        rounds_s = run(folder, "simulate", "p.json")[2]
        foresight_s = run(folder, "simulate", *foresight)[2]
        cells = f"{rounds_s:.1f} | {foresight_s:.1f} | {foresight_s / rounds_s:.1f}"
        print(f"| `{name}` | {cells} |", flush=True)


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
    if not (parts and set(parts) <= {"districts", "speed"}) and not DATA.is_dir():
        sys.exit(f"{DATA} is missing, and with it the councils' files.")
    known = {part.__name__: part for part in (zuidoost, oost, far, districts, speed, montevideo)}
    with tempfile.TemporaryDirectory() as folder:
        for part in parts or known:
            known[part](folder)
            print()


if __name__ == "__main__":
    main(sys.argv[1:])
