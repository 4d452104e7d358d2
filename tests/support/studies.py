"""Studies for tests: with made-up outcomes, which take no time, or with real ones in process."""

from contextlib import contextmanager

from support.days import at_km, line_scenario
from wastehawk.core.errors import CancelledError
from wastehawk.core.studies.options import StudyOptions
from wastehawk.core.studies.runs import Outcome
from wastehawk.core.studies.study import run_study
from wastehawk.maps.travel import travel_for


def outcome(cost, **figures):
    """Return an outcome of ten tonnes whose whole cost is driving."""
    nothing = {name: 0 for name, field in Outcome.model_fields.items() if field.is_required()}
    return Outcome(**nothing | {"distance_own": cost, "collected_kg": 10_000} | figures)


def bowl(job):
    """Cost least at thresholds of 0.6, 120 min and 12 hired trucks, and more with each seed."""
    setting = job.setting
    off = sum(1000 * (level - 0.6) ** 2 for level in setting.thresholds.values())
    off += abs(setting.interval_min - 120) + 10 * abs(setting.trucks.get("hired", 12) - 12)
    trace = ((0, 2000.0), (10, 1000 + off)) if job.kind == "round" else ()
    service = {"crew_hours": 20, "hours_spread": 2, "co2_kg": 300}
    return outcome(1000 + off + 100 * (job.seed % 100), trace=trace, **service)


def rounds_town():
    """Return three points, which one truck empties on Monday, Wednesday and Friday."""
    calls = [{"point": name, "streams": ["kitchen", "other"]} for name in "abc"]
    route = {"name": "1", "truck": "own-1", "start_min": 480, "calls": calls}
    points = [at_km(name, 0.01 * i, volume=0.1) for i, name in enumerate("abc", start=1)]
    town = line_scenario(points, fleet="own", effort=0.05)
    return town.replace(
        stations=[at_km("tip", 0.005, accepts=["kitchen", "other"])],
        trucks=[town.trucks[0].replace(capacity_kg={"kitchen": 2000, "other": 3000})],
        schedule={"rounds": [route | {"day": day} for day in (0, 2, 4)]},
    )


def made_up_sensors(job):
    """Let every run meet its target, or else overflow 2%, at a cost that falls as overflow rises.

    At 2%, a day of rounds costs 300, and of daily plans 320. Sensors take off 50 at one site, and
    80 at all, give or take 10 by the seed.
    """
    setting = job.setting
    share = setting.max_overflow or 0.02
    cost, visits = 300, 1
    if setting.policy == "foresight":
        cost = {0: 320, 1: 270, 3: 240}[len(setting.fitting.sites)] + 10 * (job.seed - 2)
        visits = 0.5
    cost += 1000 * (0.02 - share)
    return outcome(cost, km=50, overflowed_kg=10_000 * share, by_point=[(visits, 0)] * 3)


class InProcess:
    """An executor that notes its jobs, and answers them with `answer`, or else really runs them."""

    def __init__(self, answer=None):
        self.answer, self.jobs, self.workloads = answer, [], []

    @contextmanager
    def open(self, workload, cancel):
        def run(jobs):
            for key, job in jobs.items():
                if cancel.is_set():
                    raise CancelledError
                self.jobs.append(job)
                yield key, (self.answer or workload.run)(job)

        self.workloads.append(workload)
        yield run


def study(name, scenario, folder, executor=None, *, progress=None, cancel=None, **options):
    return run_study(
        name,
        scenario,
        StudyOptions(**options),
        travel_for=travel_for,
        executor=executor or InProcess(bowl),
        runs_folder=folder,
        progress=progress or (lambda progress: None),
        cancel=cancel,
    )


def untimed(result):
    """Return all the outcomes, without the one figure that differs from run to run."""
    trials = [trial for group in result.groups for trial in group.trials]
    return [outcome.replace(run_seconds=0) for trial in trials for outcome in trial.outcomes]


def with_streams(scenario, *ids):
    """Return `scenario` with these streams, which all its stations and trucks take."""
    return scenario.replace(
        streams=[scenario.streams[1].replace(id=name, name="") for name in ids],
        stations=[station.replace(accepts=ids) for station in scenario.stations],
        trucks=[kind.replace(capacity_kg=dict.fromkeys(ids, 2000)) for kind in scenario.trucks],
    )
