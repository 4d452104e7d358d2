"""The public API. These calls must keep working in every release."""

import doctest
import json
import re
import subprocess
import sys

import pytest

import wastehawk
from support import ROOT, SAMPLES


def example(page, language, holding):
    """Return the first block of code on a page of the reference that holds some text."""
    text = (ROOT / "docs" / "reference" / page).read_text(encoding="utf-8")
    blocks = re.findall(f"```{language}\n(.*?)```", text, re.DOTALL)
    return next(block for block in blocks if holding in block)


@pytest.mark.parametrize("name", wastehawk.__all__)
def test_each_public_name_has_an_example_that_runs(name, folder):
    names = {each: getattr(wastehawk, each) for each in wastehawk.__all__}
    test = doctest.DocTestParser().get_doctest(names[name].__doc__, names, name, None, None)
    results = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test)
    assert results.attempted > 0
    assert results.failed == 0


def test_each_public_object_has_a_short_repr(folder):
    imported = wastehawk.import_points("bins.csv")
    city = imported.scenario
    log = wastehawk.simulate(city)
    problem = wastehawk.load_problem("problem.json")
    solution = wastehawk.solve(problem, iterations=1)
    objects = [imported, city, log, wastehawk.summarize(log), problem, solution, solution.plan]
    objects.append(wastehawk.add_roads(city, "streets.osm"))
    objects.append(wastehawk.add_readings(city, "weighings.csv"))
    objects.append(wastehawk.plan_rounds(city, effort=0.01))
    rounds = objects[-1].scenario
    objects.append(wastehawk.compare_rounds(rounds, None))
    objects.append(wastehawk.replan_sites(rounds, [city.points[0].id]))
    objects.append(wastehawk.load_study(SAMPLES / "study-1.json"))
    objects.append(wastehawk.add_to_journal(city, "journal.db", "weighings.csv"))
    review = wastehawk.review_day(city, "journal.db", at="2025-03-24 18:00")
    objects += [review, review.plan]
    with wastehawk.serve(city, "live.db", port=0) as live:
        objects.append(live)
    objects += wastehawk.crew_links(city, "journal.db", "https://example.org", at=review.plan.at)
    classes = [getattr(wastehawk, name) for name in wastehawk.__all__ if name[0].isupper()]
    assert set(map(type, objects)) == {each for each in classes if not issubclass(each, Exception)}
    assert [
        text[:80] for each in objects for text in (repr(each), str(each)) if len(text) > 200
    ] == []


@pytest.mark.parametrize(
    ("code", "unwanted"),
    [
        ("import wastehawk", {"numpy", "pydantic"}),
        ("import wastehawk.cli.main", {"numba", "pandas", "scipy", "folium", "PySide6"}),
        ("from wastehawk import *", {"pandas", "folium", "matplotlib", "osmnx", "PySide6"}),
    ],
)
def test_heavy_libraries_wait_until_they_are_needed(code, unwanted):
    command = [sys.executable, "-P", "-c", f"{code}; import sys; print(*sys.modules)"]
    assert unwanted.intersection(subprocess.check_output(command, text=True).split()) == set()


def test_the_manuals_example_runs(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    exec(example("python.md", "python", "day.html"), {})
    assert re.fullmatch(r"hybrid \d+\nperiodic \d+\n", capsys.readouterr().out)
    assert (tmp_path / "day.html").stat().st_size > 100_000


def test_the_manuals_example_of_holidays_runs(folder, capsys):
    exec(example("python.md", "python", "christmas"), {})
    *rounds, changes = capsys.readouterr().out.splitlines()
    assert re.fullmatch(r"202[56]-\d\d-\d\d rear-loader-1 \d+", rounds[0])
    assert changes == "Sites added: 0; moved: 0; resized: 0; gone: 0."


@pytest.mark.parametrize("field", ["schedule", "sensors", "driving"])
def test_the_manuals_additions_to_a_scenario_open(tmp_path, field):
    scenario = json.loads(example("formats.md", "json", "wastehawk-scenario/1"))
    addition = json.loads(example("formats.md", "json", f'"{field}":'))
    (tmp_path / "scenario.json").write_text(json.dumps(scenario | addition))
    loaded = wastehawk.load_scenario(tmp_path / "scenario.json")
    assert getattr(loaded, field) != getattr(wastehawk.load_scenario(), field)


def test_the_manuals_files_open(tmp_path):
    for kind in ("scenario", "problem"):
        text = example("formats.md", "json", f"wastehawk-{kind}/1")
        (tmp_path / f"{kind}.json").write_text(text)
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
