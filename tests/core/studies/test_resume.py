import importlib.util
import shutil
import sys
import threading

import pytest

from support import SAMPLES
from support.days import small_scenario
from support.studies import InProcess, bowl, study
from wastehawk.core.errors import CancelledError, InputError
from wastehawk.core.model.schema import load
from wastehawk.core.studies import study as study_module
from wastehawk.core.studies.compare import rows
from wastehawk.core.studies.fingerprint import fingerprint
from wastehawk.core.studies.result import load_result, save_result
from wastehawk.core.studies.runs import RunRequest
from wastehawk.core.studies.setting import Setting
from wastehawk.core.studies.store import SavedRun
from wastehawk.core.studies.worker import Workload
from wastehawk.maps.travel import travel_for

RUNS = 12  # four intervals on three seeds


def runs_made(folder, scenario=None, name="interval", **options):
    executor = InProcess(bowl)
    study(name, scenario or small_scenario(), folder, executor, quick=True, **options)
    return len(executor.jobs)


def test_a_cancelled_study_goes_on_where_it_stopped(tmp_path):
    cancel, heard = threading.Event(), []
    with pytest.raises(CancelledError):
        runs_made(tmp_path, cancel=cancel, progress=lambda p: p.done == 5 and cancel.set())
    resumed = study("interval", small_scenario(), tmp_path, quick=True, progress=heard.append)
    assert heard[-1][:3] == (RUNS, RUNS, 5)
    assert resumed == study("interval", small_scenario(), tmp_path / "anew", quick=True)


def test_a_finished_study_starts_no_worker(tmp_path):
    runs_made(tmp_path)
    executor = InProcess(bowl)
    study("interval", small_scenario(), tmp_path, executor, quick=True)
    assert executor.workloads == []


def test_runs_are_shared_with_more_seeds_and_other_studies(tmp_path):
    assert runs_made(tmp_path) == RUNS
    assert runs_made(tmp_path, seeds=4) == 4
    assert runs_made(tmp_path, name="thresholds") == 9 * 3, "the current setting is known"


@pytest.mark.parametrize(
    "change",
    [
        lambda s: s.replace(effort=0.06),
        lambda s: s.replace(service_min=4),
        lambda s: s.replace(policy="periodic"),
        lambda s: s.replace(warmup_days=2),
        lambda s: s.replace(waste=s.waste.replace(real_factor=1.1)),
        lambda s: s.replace(trucks=[t.replace(cost_per_km=5) for t in s.trucks]),
        lambda s: s.replace(depots=[s.depots[0].replace(lon=113.55)]),
        lambda s: s.with_thresholds({"other": 0.7}),
    ],
)
def test_runs_of_another_scenario_are_not_reused(tmp_path, change):
    runs_made(tmp_path)
    assert runs_made(tmp_path, change(small_scenario())) == RUNS


def test_runs_of_other_days_or_another_program_are_not_reused(tmp_path, monkeypatch):
    runs_made(tmp_path)
    assert runs_made(tmp_path, days=3) == RUNS
    monkeypatch.setattr(study_module, "fingerprint", lambda travel_for: "another")
    assert runs_made(tmp_path) == RUNS


def test_the_fingerprint_follows_the_code_but_not_its_line_ends(tmp_path, monkeypatch):
    def fingerprint_with(neighbour):
        (tmp_path / "travel.py").write_text("def travel_for(scenario): ...")
        (tmp_path / "neighbour.py").write_bytes(neighbour)
        spec = importlib.util.spec_from_file_location("travel", tmp_path / "travel.py")
        spec.loader.exec_module(module := importlib.util.module_from_spec(spec))
        monkeypatch.setitem(sys.modules, "travel", module)
        return fingerprint(module.travel_for)

    assert fingerprint_with(b"x = 1\n") == fingerprint_with(b"x = 1\r\n")
    assert fingerprint_with(b"x = 1\n") != fingerprint_with(b"x = 2\n")


def test_a_worker_of_another_version_refuses():
    scenario = small_scenario()
    with pytest.raises(InputError, match="another version"):
        Workload(scenario, travel_for, "another").run(RunRequest("days", Setting.of(scenario), 1))


def test_damaged_or_misplaced_runs_are_made_again(tmp_path):
    runs_made(tmp_path)
    cut, swapped, whole = sorted(tmp_path.iterdir())[:3]
    cut.write_text(cut.read_text()[:40])
    shutil.copy(whole, swapped)
    assert runs_made(tmp_path) == 2


def test_saved_formats_stay_readable(tmp_path):
    result = load_result(SAMPLES / "study-1.json")
    assert [row.setting.interval_min for row in rows(result.groups[0])] == [30, 60, 120, 240]
    save_result(result, tmp_path / "again.json")
    assert load_result(tmp_path / "again.json") == result
    assert load(SavedRun, SAMPLES / "run-1.json").outcome in result.groups[0].trials[0].outcomes


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("wastehawk-study/1", "wastehawk-study/2", "newer than this program"),
        ('"reference":1', '"reference":9', "reference"),
        ('"seeds":[1,2]', '"seeds":[1,2,3]', "an outcome for each seed"),
        ('"id":"kitchen"', '"id":"glass"', "other streams"),
    ],
)
def test_a_result_that_does_not_add_up_is_refused(tmp_path, old, new, message):
    path = tmp_path / "result.json"
    path.write_text((SAMPLES / "study-1.json").read_text().replace(old, new))
    with pytest.raises(InputError, match=message):
        load_result(path)
