"""Named sets of rounds."""

import pytest

import wastehawk
from support.rounds import planned, site, town


@pytest.fixture(scope="module")
def city():
    return wastehawk.keep_alternative(planned(town([site(0), site(1)])).scenario, "Spring")


def test_an_alternative_is_saved_with_its_locks(city, tmp_path):
    locked = wastehawk.lock_sites(wastehawk.lock_rounds(city), ["s0"], days=True, crew=True)
    scenario = wastehawk.keep_alternative(locked, "Locked")
    wastehawk.save_scenario(scenario, tmp_path / "city.json")
    saved = wastehawk.load_scenario(tmp_path / "city.json").alternatives
    assert saved == {"Spring": city.schedule, "Locked": locked.schedule}


def test_a_site_that_is_newer_than_an_alternative_shows_as_left(city):
    grown = wastehawk.replan_sites(city.replace(points=[*city.points, site(2)]), ["s2"]).scenario
    comparison = wastehawk.compare_rounds(grown, "Spring")
    assert (comparison.left, comparison.changed) == ((["s2"], []), ["s2"])


def test_a_name_is_never_overwritten_or_guessed(city):
    with pytest.raises(wastehawk.InputError, match="already"):
        wastehawk.keep_alternative(city, "Spring")
    with pytest.raises(wastehawk.InputError, match="The scenario has: Spring"):
        wastehawk.adopt_alternative(city, "spring")


def test_adopting_keeps_the_rounds_of_the_register_too(city):
    points = [site(0, days=["mon"]), site(1, days=["thu"])]
    adopted = wastehawk.adopt_alternative(city.replace(points=points, schedule=None), "Spring")
    assert [round_.day for round_ in adopted.alternatives["Before Spring"].rounds] == [0, 3]
