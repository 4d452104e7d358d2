"""Studies from a script, and repeating whole scenarios by the same path."""

import pytest

import wastehawk
from support.days import small_scenario
from wastehawk.api.studies import repeat_on_seeds


def test_a_repeat_gives_the_figures_of_simulating_each_seed():
    scenarios = [small_scenario(6), small_scenario(6).replace(policy="periodic")]
    done = []
    outcomes = repeat_on_seeds(scenarios, 2**32 - 1, 2, done.append)
    for seed, of_seed in zip([2**32 - 1, 0], outcomes, strict=True):
        logs = [wastehawk.simulate(scenario.replace(seed=seed)) for scenario in scenarios]
        costs = [wastehawk.summarize(log).cost["total"] for log in logs]
        assert [outcome.cost for outcome in of_seed] == pytest.approx(costs)
    assert (done == sorted(done), done[-1]) == (True, 1)


def test_a_study_takes_the_commands_options_and_leaves_its_report(tmp_path):
    options = {"quick": True, "seeds": 2, "workers": 1, "seed": 7, "threshold": {"kitchen": 0.6}}
    study = wastehawk.run_study("interval", small_scenario(5), out=tmp_path, **options)
    runs = wastehawk.table(study, "runs")
    assert (set(runs["seed"]), set(runs["threshold_kitchen"])) == ({7, 8}, {0.6})
    assert wastehawk.load_study(tmp_path / "interval.study.json") == study
    assert (tmp_path / "interval.html").exists()
