"""The public API. These calls must keep working in every release."""

import inspect
import re

import pytest

import wastehawk
from support import ROOT, SAMPLES

MANUAL = (ROOT / "docs" / "api.md").read_text(encoding="utf-8")


def example(page, language, number=0):
    text = (ROOT / "docs" / page).read_text(encoding="utf-8")
    return re.findall(f"```{language}\n(.*?)```", text, re.DOTALL)[number]


@pytest.mark.parametrize("name", wastehawk.__all__)
def test_each_public_name_is_documented_with_its_arguments(name):
    public = getattr(wastehawk, name)
    arguments = ""
    if inspect.isfunction(public):
        arguments = r"\(" + "[^`]*".join(inspect.signature(public).parameters)
    assert re.search(f"`{name}{arguments}", MANUAL)


def test_the_manuals_example_runs(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    exec(example("api.md", "python"), {})
    assert re.fullmatch(r"hybrid \d+\nperiodic \d+\n", capsys.readouterr().out)
    assert (tmp_path / "day.html").stat().st_size > 100_000


def test_the_manuals_files_open(tmp_path):
    for number, name in enumerate(("scenario.json", "problem.json")):
        (tmp_path / name).write_text(example("formats.md", "json", number))
    log = wastehawk.simulate(wastehawk.load_scenario(tmp_path / "scenario.json"))
    plan = wastehawk.solve(wastehawk.load_problem(tmp_path / "problem.json"), iterations=1).plan
    assert wastehawk.summarize(log).requests["served"] > 0
    assert plan.routes[0].stops == ("square", "plant")


def test_from_a_list_of_bins_to_a_table_of_stops(tmp_path):
    (tmp_path / "bins.csv").write_text("name,lon,lat\nMill,7.60,51.94\nLost,,\nQuay,7.64,51.95\n")
    scenario, skipped, warnings = wastehawk.import_points(tmp_path / "bins.csv")
    assert [point.name for point in scenario.points] == ["Mill", "Quay"]
    assert [row for row, _ in skipped] == [3]
    assert any("centre" in warning for warning in warnings)
    done = []
    wastehawk.export(wastehawk.simulate(scenario, progress=done.append), tmp_path / "stops.csv")
    assert done == sorted(done)
    assert done[-1] == 1
    assert "Quay" in (tmp_path / "stops.csv").read_text(encoding="utf-8-sig")


def test_bad_input_is_an_input_error():
    with pytest.raises(wastehawk.InputError, match="format"):
        wastehawk.load_problem(SAMPLES / "plan-1.json")
    with pytest.raises(wastehawk.InputError, match="interval_min"):
        wastehawk.load_scenario().replace(interval_min=-1)
