import random
from itertools import pairwise

import pytest

from support import shared
from support.days import play
from support.odd import odd_scenario
from wastehawk.core.log.excerpt import Excerpt, Selection
from wastehawk.core.model.scenario import Scenario, load_scenario
from wastehawk.reports.stops import all_stops

STREAMS = "kitchen", "other"


def huddled_town(seed):
    """Return a town in which many legs, services and unloads take no time at all."""
    chance = random.Random(seed)
    spots = [7.6, 7.6, 7.6, 7.6 + 0.01 * (seed % 2)]

    def site(name, **fields):
        return {"id": name, "lon": chance.choice(spots), "lat": 52, **fields}

    def point(n):
        window = chance.choice([None, None, (600, 700), (1200, 500)])
        return site(f"p{n}", window_min=window, service_min=chance.choice([0, 0, 5]))

    truck = {"id": "t", "kind": "own", "count": 2, "fixed_cost": 0, "cost_per_km": 1}
    return Scenario(
        seed=seed,
        days=2,
        effort=0.02,
        fleet="own",
        policy=chance.choice(["hybrid", "continuous", "periodic"]),
        trucks=[truck | {"capacity_kg": {"kitchen": 300, "other": 500}, "longest_tour_min": 30}],
        depots=[site("depot")],
        stations=[site(s, accepts=[s], unload_min=chance.choice([0, 0, 9])) for s in STREAMS],
        points=map(point, range(6)),
        actions=[{"kind": "close_station", "at_min": 530, "station": "other", "for_min": 60}],
    )


def assert_row_for_row(log):
    stops = all_stops(Excerpt(log, Selection(from_min=log.start_min)))
    for number, truck in enumerate(log.trucks):
        mine = [stop for stop in stops if stop.truck == truck]

        def rows(*kinds, mine=mine):
            return [(s.place, s.start_min, s.end_min) for s in mine if s.kind in kinds]

        def records(listed, number=number):
            own = (record for record in listed if record.truck == number)
            return [(log.places[r.place], r.start_min, r.end_min) for r in own]

        assert rows("collect") == records(log.services)
        assert rows("unload") == records(log.unloads)
        assert rows("wait", "break", "breakdown") == records(log.holds)
        tours = [tour for tour in log.tours if tour.truck == number]
        assert [row[1] for row in rows("start")] == [tour.start_min for tour in tours]
        assert [row[1] for row in rows("end")] == [tour.end_min for tour in tours]
        assert all(a.end_min <= b.start_min for a, b in pairwise(mine))
        km = sum(leg.km for leg in log.legs if leg.truck == number)
        assert sum(stop.km for stop in mine) == pytest.approx(km)
        aboard = 0  # in the order of the rows, nothing is unloaded before it is collected
        for stop in mine:
            aboard += sum(stop.kg or ()) * (1 if stop.kind == "collect" else -1)
            assert aboard > -1e-6
            assert stop.kind != "end" or aboard == pytest.approx(0, abs=1e-6)


@pytest.mark.parametrize("seed", range(12))
def test_the_stops_are_the_log_row_for_row_even_where_nothing_takes_time(seed):
    log = play(huddled_town(seed))
    assert log.unloads
    assert_row_for_row(log)


def test_an_unload_between_two_tours_has_one_row():
    assert_row_for_row(play(load_scenario(shared("cases/days/duplicate_unload.json"))))


@pytest.mark.parametrize("seed", range(8))
def test_so_are_those_of_odd_towns_with_shifts_breaks_and_queues(seed):
    assert_row_for_row(play(odd_scenario(seed)))
