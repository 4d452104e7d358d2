"""Electric trucks keep within their range."""

import pytest

from support.days import SENSOR_POLICIES, at_km, audit, line_scenario, play, play_line
from support.odd import odd_scenario
from wastehawk.core.log.explain import describe

FULL = [0, 280]


def electric(points, longest_km, **fields):
    """Return a town on a line with one roomy truck, whose only station is at its depot."""
    town = line_scenario(points, fleet="own", **fields)
    truck = town.trucks[0].replace(
        longest_km=longest_km, capacity_kg={"kitchen": 1e3, "other": 1e3}
    )
    station = at_km("tip", 0, accepts=["kitchen", "other"])
    return town.replace(trucks=[truck], stations=[station])


def km_by_tour(log):
    return [
        sum(
            leg.km
            for leg in log.legs
            if leg.truck == tour.truck and tour.start_min <= leg.start_min < tour.end_min
        )
        for tour in log.tours
    ]


@pytest.mark.parametrize("policy", SENSOR_POLICIES)
def test_a_truck_goes_home_to_charge_between_two_far_sites(policy):
    town = electric([at_km("east", 5), at_km("west", -5)], 19, policy=policy)
    log = play_line(town, [FULL, FULL])
    assert km_by_tour(log) == [10, 10]
    assert all(request.served_min for request in log.requests)


@pytest.mark.parametrize("policy", SENSOR_POLICIES)
def test_a_site_beyond_the_range_is_left_with_that_reason(policy):
    log = play_line(electric([at_km("far", 5)], 9.9, policy=policy), [FULL])
    assert [request.obstacle for request in log.requests] == ["range"]
    assert not log.tours
    assert any("range" in describe(log, decision) for decision in log.decisions)


def with_ranges(town):
    """Give each type of truck a range that is a few times the town's width."""
    trucks = [
        t.replace(longest_km=(6, 12, 25)[(town.seed + i) % 3]) for i, t in enumerate(town.trucks)
    ]
    return town.replace(trucks=trucks)


def test_odd_days_keep_within_the_range():
    too_far = 0
    for seed in range(12):
        town = odd_scenario(seed, algorithm="ihho-ls", days=1, actions=())
        audit(play(with_ranges(town)))
        too_far += max(km_by_tour(play(town)), default=0) > 25
    assert too_far >= 2
