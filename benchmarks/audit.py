"""Play odd scenarios, and audit each log with none of the simulator's code.

    python benchmarks/audit.py [DAYS [FIRST_SEED]] [--save FOLDER]

It plays 10,000 days by default, and exits 1 if a rule is broken. `--save` keeps those scenarios,
ready for `tests/samples/days/`.
"""

import argparse
import sys
import threading
import time
import traceback
from collections import Counter
from itertools import count
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests"))

from support.audit import audit
from support.days import play
from support.odd import odd_scenario
from wastehawk.core.model.scenario import save_scenario

ENDLESS_S = 240


def main(days, first_seed, save):
    began, seen, broken = time.process_time(), Counter(), 0
    for seed in count(first_seed):
        if seen["days"] >= days:
            break
        if seed % 250 == 0:
            print(f"{seen['days']:,} days so far", file=sys.stderr, flush=True)
        scenario = odd_scenario(seed)
        seen.update({"days": scenario.days, "scenarios": 1})
        cancel = threading.Event()
        watch = threading.Timer(ENDLESS_S, cancel.set)
        try:
            watch.start()
            log = play(scenario, cancel=cancel)
            audit(log)
        except Exception as error:
            where = traceback.extract_tb(error.__traceback__)[-1]
            fault = f"{error!r} at {Path(where.filename).name}:{where.lineno}"
            print(f"seed {seed}, {scenario.policy}: {fault}", flush=True)
            broken += 1
            if save:
                save.mkdir(parents=True, exist_ok=True)
                save_scenario(scenario, save / f"odd-{seed}.json")
        else:
            breaks = sum(hold.reason == "break" for hold in log.holds)
            seen.update({"tours": len(log.tours), "stops": len(log.services), "breaks": breaks})
        watch.cancel()
    played = ", ".join(f"{number:,} {name}" for name, number in seen.items())
    print(f"{played}; {broken} broke a rule; {time.process_time() - began:.0f} s")
    return broken > 0


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("days", nargs="?", type=int, default=10_000)
    parser.add_argument("first_seed", nargs="?", type=int, default=0)
    parser.add_argument("--save", type=Path, metavar="FOLDER")
    sys.exit(main(**vars(parser.parse_args())))
