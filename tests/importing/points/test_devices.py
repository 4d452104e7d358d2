import pandas as pd
import pytest

from wastehawk import InputError, import_points, load_scenario, save_scenario
from wastehawk.api.edits import assign_device

EUI = "24E124713D39224"


def register(**columns):
    size = len(next(iter(columns.values())))
    base = {"id": [f"s{n}" for n in range(size)], "lon": [7.6 + n / 200 for n in range(size)]}
    return pd.DataFrame(base | {"lat": 51.95, "fraction": "glass"} | columns)


def devices(scenario):
    return {
        device.key: (point.id, device.stream, device.empty_mm, device.full_mm)
        for point in scenario.points
        for device in point.devices or ()
    }


def sites_of(scenario):
    return {key: site for key, (site, *_) in devices(scenario).items()}


@pytest.mark.parametrize("header", ["DevEUI", "dev_eui", "Sensor ID", "Sensor", "Sensornummer"])
def test_sensors_are_found_however_their_ids_are_written(header, tmp_path):
    ids = [f"{EUI}0", "", f"eui-{EUI.lower()}2", "24-E1-24-71-3D-39-22-43; Tag7"]
    city = import_points(register(**{header: ids})).scenario
    save_scenario(city, tmp_path / "city.json")
    eui = EUI.lower()
    expected = {f"{eui}0": "s0", f"{eui}2": "s2", f"{eui}3": "s3", "tag7": "s3"}
    assert sites_of(load_scenario(tmp_path / "city.json")) == expected


@pytest.mark.parametrize(
    "column", [{"Sensor": ["yes", "no"]}, {"Sensor type": ["EM400", "DF703"]}, {"Depth": [2, 3]}]
)
def test_other_columns_about_sensors_are_not_their_ids(column):
    assert devices(import_points(register(**column)).scenario) == {}


def test_a_sensors_id_serves_as_the_sites_if_there_is_no_other():
    frame = register(sensor_id=["A1", "A2"])
    assert sites_of(import_points(frame).scenario) == {"a1": "s0", "a2": "s1"}
    assert sites_of(import_points(frame.drop(columns="id")).scenario) == {"a1": "A1", "a2": "A2"}


@pytest.mark.parametrize(
    "columns",
    [
        {"empty_mm": [1800], "full_mm": [250]},
        {"Empty distance (cm)": [180], "Full distance": [25]},
        {"Sensor height": ["1,8 m"], "Distance when full": ["25 cm"]},
        {"Empty distance": [1.8], "Full distance": [0.25]},
    ],
)
def test_distances_are_read_in_their_units(columns):
    city = import_points(register(DevEUI=["A1"], **columns)).scenario
    assert devices(city) == {"a1": ("s0", "glass", 1800, 250)}


def test_each_doubtful_sensor_is_named_and_its_site_is_kept():
    frame = register(DevEUI=["A1", "a1", "2.41247E+15", "A4"], empty_mm=200, full_mm=[0, 0, 0, 900])
    result = import_points(frame)
    assert len(result.scenario.points) == 4
    assert devices(result.scenario) == {
        "a1": ("s0", "glass", 200, 0),
        "a4": ("s3", "glass", None, None),
    }
    for words in ("an earlier site has the same", "has rounded it", "further than full"):
        assert sum(words in warning for warning in result.warnings) == 1


def test_two_containers_that_differ_only_in_their_sensors_are_both_kept():
    (site,) = import_points(register(DevEUI=["A1", "A2"], id="s", lon=7.6)).scenario.points
    assert (site.containers["glass"].count, len(site.devices)) == (2, 2)


def test_an_update_replaces_and_moves_sensors_and_keeps_what_it_does_not_say():
    city = import_points(register(DevEUI=["A0", "A1", "A2", "A3", ""], empty_mm=1500)).scenario
    newer = register(DevEUI=["a0", "B1", "", "", "A3"])
    assert devices(import_points(newer, update=city).scenario) == {
        "a0": ("s0", "glass", 1500, None),
        "b1": ("s1", "glass", None, None),
        "a2": ("s2", "glass", 1500, None),
        "a3": ("s4", "glass", None, None),
    }


def test_a_sensor_that_is_assigned_leaves_its_old_site():
    city = import_points(register(DevEUI=["A0", "A1"])).scenario
    assert devices(assign_device(city, "a0", "s1", empty_mm=900)) == {
        "a1": ("s1", "glass", None, None),
        "a0": ("s1", None, 900, None),
    }


@pytest.mark.parametrize(
    ("point", "options", "words"),
    [
        ("s9", {}, "No site is called"),
        ("s0", {"stream": "paper"}, "has no bin for"),
        ("s0", {"empty_mm": 100, "full_mm": 200}, "must be less"),
    ],
)
def test_a_sensor_cannot_be_assigned_to_what_is_not_there(point, options, words):
    city = import_points(register(DevEUI=["A0"])).scenario
    with pytest.raises(InputError, match=words):
        assign_device(city, "B0", point, **options)
