"""Every command, given as a planner would give it, on Linux and on Windows side by side."""

import csv
import json
import math
import os
import shlex
import shutil
import signal
import subprocess
import threading
import urllib.request
from collections.abc import Iterator
from pathlib import Path
from random import Random
from typing import NamedTuple

from wastehawk import load_scenario, save_scenario
from wastehawk.api.exports import FORMATS

PATIENCE_S = 1800
"""For one command. The first ones compile the kernels."""
TOLERANCE = 1e-9
"""The two systems' sines and logarithms may differ in their last bit."""
TIMINGS = {"run_seconds"}
SMALL_CITY_SITES = 20
PROBLEM_SITES = 60


class Step(NamedTuple):
    """A command. The JSON that it prints, and each table that it writes, must be as on Linux."""

    command: str
    writes: str = ""


MORNING = "--journal dzień.journal --at '2025-03-03 06:00' --timezone Europe/Helsinki"
LATER = "--journal dzień.journal --at '2025-03-03 09:00'"
STEPS = [
    Step("simulate --json"),
    Step("simulate --policy foresight --points 30 --days 2 --json"),
    Step("solve problem.json --iterations 500 --out plan.json --json", "plan.json"),
    Step("import register.csv --roads streets.osm.pbf --out Łódź.json --json", "Łódź.json"),
    Step("readings weighings.csv Łódź.json --out 珠海.json --json", "珠海.json"),
    Step("roads Łódź.json --file streets.osm.pbf --out rues.json --json", "rues.json"),
    Step("schedule 珠海.json --effort 0.2 --out tournées.json --json", "tournées.json"),
    Step("simulate tournées.json --days 7 --json"),
    Step("study fleets --quick --points 20 --seeds 2 --workers 2 --out étude", "étude/fleets.csv"),
    Step(f"dispatch tournées.json {MORNING} --readings levels.csv --json"),
    Step(f"dispatch tournées.json {LATER} --absent residual-1 --out reste.csv --json", "reste.csv"),
    Step(f"dispatch tournées.json {LATER} --review --json"),
    Step("demo small.json --no-window --speed 1000000"),
]
SERVE = "serve small.json --journal live.journal --port 0 --json"
ONE_SHIFT = "--truck residual-1 --from 2025-03-03 --to 2025-03-03"


class System(NamedTuple):
    """How `wastehawk` is started on one system, and the folder that it works in."""

    program: list[str]
    environment: dict[str, str]
    folder: Path

    def start(self, command: str) -> subprocess.Popen[str]:
        return subprocess.Popen(
            [*self.program, *shlex.split(command)],
            cwd=self.folder,
            env=self.environment,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            encoding="utf-8",
            start_new_session=True,
        )


class StepError(Exception):
    """A command has failed, or its result is not that of Linux."""


def compare_commands(checkout: Path, linux: System, windows: System) -> bool:
    """Run all the commands, print a line for each, and tell whether all went well."""
    for system in (linux, windows):
        lay_out_inputs(checkout, system.folder)
    outcomes = []
    for step in [*STEPS, *export_steps(), Step(SERVE)]:
        try:
            remark = serve(windows) if step.command == SERVE else compare(step, linux, windows)
        except StepError as error:
            print(f"FAILED  wastehawk {step.command}\n{error}", flush=True)
            outcomes.append(False)
        else:
            print(f"ok      wastehawk {step.command}  ({remark})", flush=True)
            outcomes.append(True)
    print(f"Commands: {sum(outcomes)} passed, {outcomes.count(False)} failed.", flush=True)
    return all(outcomes)


def lay_out_inputs(checkout: Path, folder: Path) -> None:
    shutil.rmtree(folder, ignore_errors=True)
    shutil.copytree(checkout / "docs" / "sample", folder)
    (folder / "problem.json").write_text(json.dumps(routing_problem()), encoding="utf-8")
    save_scenario(load_scenario().with_point_count(SMALL_CITY_SITES), folder / "small.json")


def routing_problem() -> dict[str, object]:
    """Return scattered sites that need several trucks, and can all be served."""
    random = Random(0)
    sites = [f"site-{number}" for number in range(PROBLEM_SITES)]
    truck = {"start": "depot", "end": "depot", "capacity_kg": {"waste": 2000}}
    truck |= {"fixed_cost": 200, "cost_per_km": 3, "ready_min": 420, "due_min": 600}
    return {
        "format": "wastehawk-problem/1",
        "streams": [{"id": "waste", "cost_per_kg": 0, "wait_cost_per_min": 0}],
        "places": [
            {"id": place, "lon": random.uniform(0, 0.1), "lat": random.uniform(0, 0.1)}
            for place in ("depot", "tip", *sites)
        ],
        "travel": {"detour": 1.35, "speed_kmh": 30},
        "stations": [{"place": "tip", "accepts": ["waste"], "unload_min": 8}],
        "vehicles": [truck | {"id": f"truck-{number}"} for number in range(8)],
        "requests": [
            {"place": site, "kg": {"waste": random.uniform(50, 200)}}
            | {"since_min": 420, "service_min": 3}
            for site in sites
        ],
    }


def export_steps() -> Iterator[Step]:
    """Yield an export of each kind in each of its formats."""
    for kind in FORMATS:
        for suffix in kind.suffixes:
            name = f"{kind.what}-été{suffix}"
            options = ONE_SHIFT if (kind.what, suffix) == ("phone", ".html") else ""
            command = f"export tournées.json --what {kind.what} --out {name} {options}"
            yield Step(command.strip(), name)


def compare(step: Step, linux: System, windows: System) -> str:
    """Run a step on both systems, and say how much was compared."""
    expected = dict(leaves(result_of(step, linux)))
    found = dict(leaves(result_of(step, windows)))
    for place in expected | found:
        if not is_same(expected.get(place), found.get(place)):
            raise StepError(
                f"{place} is {expected.get(place)!r} on Linux and {found.get(place)!r} on Windows."
            )
    return f"{len(found):,} values as on Linux" if found else "ran"


def result_of(step: Step, system: System) -> dict[str, object]:
    """Run a step, and return what of its result can be compared."""
    printed = finish(system.start(step.command), system)
    result = {}
    if "--json" in step.command:
        result["printed"] = json.loads(printed)
    if step.writes:
        written = system.folder / step.writes
        if not (written.exists() and written.stat().st_size):
            raise StepError(f"{written} was not written.")
        if written.suffix == ".csv":
            with written.open(encoding="utf-8-sig", newline="") as file:
                result[step.writes] = list(csv.DictReader(file))
        elif written.suffix in (".json", ".geojson"):
            result[step.writes] = json.loads(written.read_bytes())
    return result


def finish(process: subprocess.Popen[str], system: System) -> str:
    """Wait for a command to succeed, and return what it has printed."""
    try:
        printed, complaints = process.communicate(timeout=PATIENCE_S)
    except subprocess.TimeoutExpired:
        os.killpg(process.pid, signal.SIGKILL)
        raise StepError(f"In {system.folder}, it did not end within {PATIENCE_S} s.") from None
    if process.returncode or "Traceback" in complaints:
        raise StepError(f"In {system.folder}, it ended with {process.returncode}:\n{complaints}")
    return printed


def leaves(value: object, place: str = "") -> Iterator[tuple[str, object]]:
    """Yield each plain value in nested lists and dictionaries, with where it is. Timings differ."""
    if isinstance(value, list):
        value = dict(enumerate(value))
    if not isinstance(value, dict):
        yield place, value
        return
    for key, inner in value.items():
        if key not in TIMINGS:
            yield from leaves(inner, f"{place}/{key}")


def is_same(expected: object, found: object) -> bool:
    if isinstance(expected, float) and isinstance(found, float):
        return math.isclose(expected, found, rel_tol=TOLERANCE, abs_tol=TOLERANCE)
    return expected == found


def serve(system: System) -> str:
    """Start the server, open each crew's page on loopback, and stop it with Ctrl+C."""
    process = system.start(SERVE)
    watch = threading.Timer(PATIENCE_S, os.killpg, (process.pid, signal.SIGKILL))
    watch.daemon = True
    watch.start()
    opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    try:
        crews = json.loads(process.stdout.readline())["crews"]
        for crew in crews:
            opener.open(crew["url"], timeout=PATIENCE_S).close()
            opener.open(crew["url"] + "sync", b"{}", timeout=PATIENCE_S).close()
    except (OSError, ValueError) as error:
        raise StepError(f"The server did not answer: {error}") from None
    finally:
        watch.cancel()
        os.killpg(process.pid, signal.SIGINT)  # wine passes it on as Ctrl+C
        finish(process, system)
    if not crews:
        raise StepError("The server has no page for any crew.")
    return f"{len(crews)} crews' pages answered, and Ctrl+C stopped it"
