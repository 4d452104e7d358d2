"""An argument of the wrong type gets an `InputError` that names it."""

import inspect
import multiprocessing
import pickle

import numpy as np
import pytest

import wastehawk
from support import SAMPLES
from wastehawk import InputError

CITY = wastehawk.load_scenario().with_point_count(4).replace(effort=0.1)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: wastehawk.load_scenario(None), "source: .* NoneType. Give text or a path"),
        (lambda: wastehawk.load_problem({}), "path: .* dict"),
        (lambda: wastehawk.load_plan(3), "path: .* int"),
        (lambda: wastehawk.load_study(CITY), "path: .* Scenario"),
        (lambda: wastehawk.save_scenario("city.json", CITY), "scenario: .* str. Give a Scenario"),
        (lambda: wastehawk.save_plan(CITY, "plan.json"), "plan: .* Scenario. Give a Plan"),
        (lambda: wastehawk.save_scenario(wastehawk.import_points("bins.csv"), "a"), "its .scen"),
        (lambda: wastehawk.simulate(CITY, progress=True), "progress: .* Give a function"),
        (lambda: wastehawk.simulate(CITY, cancel=True), "cancel: .* Give a threading.Event"),
        (lambda: wastehawk.export("city.json", "stops.csv"), r"log: .* Give a DayLog"),
        (lambda: wastehawk.table(CITY, ["points"]), "what: .* Give text"),
        (lambda: wastehawk.to_folium(CITY, tiles="atlas"), "tiles: .* 'atlas'"),
        (lambda: wastehawk.run_study(None, CITY), "name: .* Use one of"),
        (lambda: wastehawk.run_study("fleets", CITY, workers="2"), "workers: .* a whole number"),
        (lambda: wastehawk.run_study("fleets", CITY, quick="no"), "quick: .* True or False"),
        (lambda: wastehawk.run_study("fleets", CITY, sed=2), "'sed'. Use one of: .*seed"),
        (lambda: CITY.with_thresholds(0.7), "thresholds: .* a dictionary"),
        (lambda: CITY.with_point_count(2.5), "count: .* a whole number"),
    ],
)
def test_a_wrong_argument_is_named_and_nothing_is_written(folder, call, message):
    before = set(folder.iterdir())
    with pytest.raises(InputError, match=message):
        call()
    assert set(folder.iterdir()) == before


def test_what_behaves_like_the_type_will_do():
    assert CITY.with_point_count(np.int64(3)) == CITY.with_point_count(3.0)
    assert CITY.with_thresholds({"other": np.float32(0.5)}).streams[1].threshold == 0.5
    assert wastehawk.simulate(CITY, cancel=multiprocessing.Event()).point_count == 4
    assert wastehawk.load_plan(SAMPLES / "plan-1.json").routes


def test_public_functions_can_be_sent_to_other_processes():
    publics = (getattr(wastehawk, name) for name in wastehawk.__all__)
    for function in filter(inspect.isfunction, publics):
        assert pickle.loads(pickle.dumps(function)) is function
