import copy
import json
import operator
import pickle

import numpy as np
import pytest
from pydantic import BaseModel

from support import ROOT
from wastehawk import load_plan, load_problem, load_scenario, save_scenario
from wastehawk.core.model.curves import presets
from wastehawk.core.model.frozen import FrozenDict
from wastehawk.core.model.generate import all_points
from wastehawk.core.model.rounds import Schedule

SAMPLES = ROOT / "tests" / "samples"


def changeable_parts(value, path=""):
    if isinstance(value, BaseModel):
        parts = {name: getattr(value, name) for name in type(value).model_fields}
    elif isinstance(value, FrozenDict):
        parts = value
    elif isinstance(value, tuple):
        parts = dict(enumerate(value))
    elif isinstance(value, np.ndarray):
        return [path] if value.flags.writeable else []
    else:
        return [path] if isinstance(value, dict | list | set) else []
    return [
        found for key, part in parts.items() for found in changeable_parts(part, f"{path}.{key}")
    ]


@pytest.fixture(
    params=[
        lambda: load_scenario("xiangzhou"),
        lambda: load_scenario("helsinki-rounds"),
        lambda: load_scenario(SAMPLES / "scenario-1.json"),
        lambda: load_scenario().replace(waste={"kinds": {"homes": presets()["homes"]}}),
        lambda: load_scenario().model_copy(update={"origins": {"days": "assumed"}}),
        lambda: load_problem(SAMPLES / "problem-1.json"),
        lambda: load_plan(SAMPLES / "plan-1.json"),
    ]
)
def record(request):
    return request.param()


def test_no_part_of_a_record_can_be_changed(record):
    assert changeable_parts(record) == []


def test_a_record_still_pickles_compares_and_dumps(record):
    assert pickle.loads(pickle.dumps(record)) == copy.deepcopy(record) == record.replace() == record
    assert record.replace(**json.loads(record.model_dump_json())) == record


@pytest.mark.parametrize(
    "change",
    [
        lambda kg: operator.setitem(kg, "kitchen", -5),
        lambda kg: operator.delitem(kg, "kitchen"),
        lambda kg: operator.ior(kg, {"kitchen": -5}),
        lambda kg: kg.update(kitchen=-5),
        lambda kg: kg.setdefault("glass", 1),
        lambda kg: kg.pop("kitchen"),
        lambda kg: kg.popitem(),
        lambda kg: kg.clear(),
    ],
)
def test_an_example_outlives_any_attempt_to_change_it(change):
    with pytest.raises(TypeError, match="replace"):
        change(load_scenario().trucks[0].capacity_kg)
    assert load_scenario().trucks[0].capacity_kg == {"kitchen": 2000, "other": 3000}


def test_a_mapping_serves_where_a_dict_did():
    truck = load_scenario().trucks[0]
    assert json.loads(json.dumps(truck.capacity_kg)) == {"kitchen": 2000, "other": 3000}
    larger = truck.replace(capacity_kg=truck.capacity_kg | {"other": 4000})
    assert larger.capacity_kg == {"kitchen": 2000, "other": 4000}
    truck.model_dump()["capacity_kg"].clear()
    truck.capacity_kg.copy().clear()
    assert truck.capacity_kg == {"kitchen": 2000, "other": 3000}


def test_a_problem_does_not_follow_the_array_that_it_was_given():
    problem = load_problem(SAMPLES / "problem-1.json")
    km = np.ones((len(problem.places),) * 2)
    problem = problem.replace(travel={"distance_km": km, "time_min": km})
    km[:] = -1
    assert problem.travel.distance_km.min() == 1


def test_another_seed_moves_generated_points_unless_there_are_rounds(tmp_path):
    city = load_scenario().with_point_count(5)
    assert all_points(city.replace(seed=2)) != all_points(city)
    planned = city.replace(schedule=Schedule())
    assert all_points(planned.replace(seed=2).replace(seed=3)) == all_points(city)
    assert planned.replace(schedule=None) == city

    save_scenario(planned, tmp_path / "rounds.json")
    saved = json.loads((tmp_path / "rounds.json").read_text("utf-8"))
    (tmp_path / "edited.json").write_text(json.dumps(saved | {"seed": 2}))
    assert all_points(load_scenario(tmp_path / "edited.json")) == all_points(city)
    (tmp_path / "earlier.json").write_text(json.dumps(saved | {"city_seed": None}))
    assert all_points(load_scenario(tmp_path / "earlier.json").replace(seed=2)) == all_points(city)
