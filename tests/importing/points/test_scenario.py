"""New points in a scenario that is already set up."""

import pytest

from wastehawk.core.model.actions import ReportFull
from wastehawk.core.model.scenario import load_scenario
from wastehawk.core.model.sites import Point
from wastehawk.importing.points.scenario import new_scenario, with_points


def test_points_in_the_same_city_keep_its_sites_and_settings():
    old = load_scenario().replace(interval_min=90, actions=[ReportFull(at_min=600, point="p1")])
    points = (Point(id="a", lon=113.55, lat=22.25),)
    new, notes = with_points(old, points)
    assert new == old.replace(points=points, generator=None, actions=())
    assert notes == ["The day's actions were removed with the old sites."]


def test_points_in_another_city_take_the_sites_along():
    old = load_scenario()
    old = old.replace(trucks=[old.trucks[0].replace(depot="depot"), old.trucks[1]])
    points = [Point(id="depot", lon=7.6, lat=51.9), Point(id="b", lon=7.8, lat=52.1)]
    new, notes = with_points(old, points)
    assert {site.position for site in new.depots + new.stations} == {(7.7, 52.0)}
    assert new.depots[0].id == new.trucks[0].depot == "depot-2"
    assert len(notes) == 3


def test_the_centre_of_points_on_the_180th_meridian():
    points = [Point(id="a", lon=179.98, lat=-16.8), Point(id="b", lon=-179.96, lat=-16.8)]
    assert new_scenario(points).scenario.depots[0].position == pytest.approx((-179.99, -16.8))
