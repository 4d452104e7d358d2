import pytest

from support.cli import run
from wastehawk.api.studies import STUDIES
from wastehawk.core.studies import sensors
from wastehawk.core.studies.result import load_result
from wastehawk.core.studies.runner import Runner

TINY = ["--quick", "--points", 6, "--seeds", 2, "--effort", 0.05, "--workers", 1]


def test_a_study_writes_its_files_and_is_not_run_twice(tmp_path):
    out = tmp_path / "new" / "folder"
    first = run("study", "interval", "--out", out, *TINY, "--seed", 7)
    assert first.code == 0
    assert "CNY a tonne" in first.out
    assert "8 made, 0 reused" in first.err
    names = {"interval.html", "interval.csv", "interval-summary.csv", "interval.study.json", "runs"}
    assert {path.name for path in out.iterdir()} == names
    result = load_result(out / "interval.study.json")
    assert (result.groups[0].seeds, result.groups[0].points) == ((7, 8), 6)

    second = run("study", "interval", "--out", out, *TINY, "--seed", 7)
    assert "0 made, 8 reused" in second.err
    assert second.out == first.out


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["nonsense"], "thresholds"),
        (["fleets", "nowhere.json"], "nowhere.json: no such file"),
        (["fleets", "--seeds", 1], "seeds: "),
        (["fleets", "--days", 0], "days: "),
        (["fleets", "--workers", 0], "workers: "),
        (["fleets", "--workers", 2, "--scheduler", " "], "--workers: "),
    ],
)
def test_bad_input_is_refused_before_anything_is_written(tmp_path, arguments, message):
    result = run("study", *arguments, "--out", tmp_path / "out")
    assert (result.code, result.out) == (2, "")
    assert message in result.err
    assert not (tmp_path / "out").exists()


def test_a_file_is_no_folder_to_write_to(tmp_path):
    (tmp_path / "taken").write_text("mine")
    result = run("study", "fleets", "--out", tmp_path / "taken")
    assert result.code == 2
    assert "Choose another folder" in result.err
    assert (tmp_path / "taken").read_text() == "mine"


@pytest.mark.parametrize("name", STUDIES)
def test_a_study_past_a_limit_is_refused_before_any_planning_or_run(tmp_path, monkeypatch, name):
    monkeypatch.delattr(Runner, "run")
    monkeypatch.delattr(sensors, "candidates")
    size = ["--points", 12_001] if STUDIES[name].kind == "round" else ["--points", 1_100]
    result = run("study", name, *size, "--days", 365, "--out", tmp_path)
    assert (result.code, "is above the limit" in result.err) == (2, True)
