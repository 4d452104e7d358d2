"""One day, worked out on paper.

    km     0      1   2     4   5   6   7        20
         depot    O   K     A   C   B   E         F, and the outsourced truck's start

Trucks hold 200 + 400 kg and take 2 min a km; service takes 3 min and unloading 8. Waiting costs
0.06 a minute. A and B call at 7:00 with 110 + 50 kg each, so the kitchen compartment must be
emptied between them. Either order drives 16 km, and A first waits less:

    9:00 (540) depot, A 548-551, K 555-563, B 571-574, K, O, depot

550  C calls with 20 + 144 kg. Between K and B it adds no distance, waits 19 min and delays B by
     3: 22 x 0.06 + 0.368 for its volume = 1.688. The outsourced truck alone would cost
     20 km x 4 + 30 x 0.06 + 0.368 = 82.168. Accepted.
560  E calls with 96 kg of kitchen waste: 20 + 110 + 96 > 200. Refused on capacity. It gains 30 kg
     more by 590, of which 6 do not fit in its bin.
565  F calls with 10 + 144 kg. After B it adds 28 km x 3 + 40 min x 0.06 + 0.328 = 86.728,
     against 20 km x 4 + 0.328 = 80.328. Refused on cost.
600  The period ends, and the outsourced truck takes F and E on its way.
"""

import pytest

from support.days import at_km, decisions, line_scenario, play_line, visits
from wastehawk.core.log.explain import describe
from wastehawk.core.log.figures import Figures, summarize
from wastehawk.core.log.replay import Replay

POINTS = [at_km("A", 4), at_km("B", 6), at_km("C", 5), at_km("E", 7), at_km("F", 20)]
INITIAL_KG = [(110, 50), (110, 50), (20, 134), (86, 10), (10, 139)]
RISES = [(2, 1, 540, 550, 10), (3, 0, 550, 560, 10), (3, 0, 560, 590, 30), (4, 1, 560, 565, 5)]


def worked_day(**fields):
    return play_line(line_scenario(POINTS, **fields), INITIAL_KG, RISES)


@pytest.fixture(scope="module")
def log():
    return worked_day()


def test_trucks_keep_the_timetable(log):
    own = [("A", 548), ("K", 555), ("C", 569), ("B", 574), ("K", 585), ("O", 595)]
    assert visits(log, "own-1") == own
    assert visits(log, "hired-1") == [("F", 600), ("E", 629), ("K", 642), ("O", 652)]


def test_the_unload_on_the_way_empties_one_compartment(log):
    assert (log.unloads[0].kg, log.unloads[0].load_kg) == ((110, 0), (0, 50))


def test_each_dynamic_request_is_decided_for_the_reason_on_paper(log):
    assert [(d.at_min, describe(log, d)) for d in decisions(log, "inserted", "queued")] == [
        (550, "C joins the route of own 1 for 1.69 CNY; an extra truck would cost 82.17 CNY"),
        (560, "E waits: the load does not fit"),
        (565, "F waits: a detour by own 1 would cost 86.73 CNY, an extra truck only 80.33 CNY"),
    ]


def test_costs_match_to_the_cent(log):
    assert summarize(log).cost == pytest.approx(
        {
            "fixed": 200,
            "owning": 0,
            "labour": 0,
            "fees": 0,
            "co2": 0,
            "distance_own": 16 * 3,
            "distance_outsourced": 20 * 4,
            "volume": 376 * 0.004 + 398 * 0.002,
            "waiting": (128 + 154 + 19 + 69 + 35) * 0.06,
            "overflow": 6 * 0.4,
            "total": 357.00,
        },
        abs=1e-6,
    )


def test_paid_money_and_assumed_penalties_are_apart(log):
    summary = summarize(log)
    assert summary.cost_by_kind == pytest.approx({"paid": 328, "assumed": 29})
    assert summary.cost_per_tonne == pytest.approx({"paid": 328 / 0.774, "total": 357 / 0.774})


@pytest.mark.parametrize(("per", "fixed"), [("tour", 600), ("day", 400)])
def test_the_fixed_cost_falls_due_each_tour_or_once_a_day_and_owning_every_day(per, fixed):
    scenario = line_scenario([at_km("A", 4)], days=3)
    own = scenario.trucks[0].replace(count=2, fixed_cost_per=per, owning_cost_per_day=7)
    rises = [(0, 0, start, start + 60, 100) for start in (440, 1160, 1440 + 440)]
    cost = summarize(play_line(scenario.replace(trucks=[own]), [(0, 0)], rises)).cost
    assert (cost["fixed"], cost["owning"]) == (fixed, 2 * 3 * 7)


def test_a_peaks_calls_may_wait_free_until_its_round(log):
    free = summarize(worked_day(peak_calls_wait_from="round"))
    assert free.cost["waiting"] == pytest.approx((8 + 34 + 19 + 69 + 35) * 0.06)
    assert free.wait_min == summarize(log).wait_min


def test_service_figures(log):
    summary = summarize(log)
    masses = {"initial": 719, "generated": 55, "collected": 774, "left": 0, "overflowed": 6}
    assert summary.kg == pytest.approx(masses)
    assert summary.requests == {"raised": 5, "served": 5, "unserved": 0, "awaiting": 0}
    assert summary.wait_min == pytest.approx({"mean": 81, "p95": 128 + 0.8 * 26, "max": 154})
    assert summary.trucks == pytest.approx(
        {
            "used": 2,
            "tours": 2,
            "stops": 5,
            "utilisation": ((110 + 130 + 136) / 200 + (244 + 154) / 400) / 5,
            "hours_min": 62 / 60,
            "hours_max": 65 / 60,
            "crew_hours": 127 / 60,
            "queue_hours": 0,
            "hours_spread": 0,
            "most_a_day": 2,
            "fill_at_collection": (376 / 120 + 398 / 180) / 10,
            "co2_kg": 36,
        }
    )


def test_figures_follow_the_clock(log):
    figures = Figures(log)
    assert figures.summary(544).cost["total"] == pytest.approx(200 + 2 * 3 + 2 * 124 * 0.06)
    assert figures.summary(544).requests == {"raised": 2, "served": 0, "unserved": 2, "awaiting": 0}
    assert figures.summary(587).cost["overflow"] == pytest.approx(3 * 0.4)
    assert figures.cost_curve()[1][[0, -1]] == pytest.approx([0, 357])


def test_a_replay_shows_the_plan_as_it_was_known(log):
    replay = Replay(log)

    def stops_at(minute):
        return "".join(log.places[stop].id for stop in replay.truck(0, minute).stops)

    assert [stops_at(minute) for minute in (530, 545, 550, 570, 700)] == [
        *("", "KBKO", "KCBKO", "BKO", "")
    ]
    assert replay.truck(0, 570).load_kg == (20, 194)
    assert replay.levels_kg(580).tolist() == [[0, 0], [0, 0], [0, 0], [116, 10], [10, 144]]
    minutes, kg = replay.fill_curve(3)
    assert (kg[:, 0].max(), minutes[kg[:, 0] == 0][0]) == (126, 629)


def test_periodic_leaves_all_three_to_the_end_of_the_period():
    log = worked_day(policy="periodic")
    assert [place for place, _ in visits(log, "own-1")] == ["A", "K", "B", "K", "O"]
    assert visits(log, "hired-1")[:3] == [("F", 600), ("E", 629), ("C", 636)]


def test_continuous_sends_a_truck_at_once():
    log = worked_day(policy="continuous")
    # E starts a trip at 560. F can then join it for 26 km x 4, or the own truck for 28 km x 3.
    assert visits(log, "hired-1")[0] == ("E", 560 + 13 * 2)
    assert ("F", 605) in visits(log, "own-1")


@pytest.mark.parametrize(("fleet", "unused"), [("own", "outsourced"), ("outsourced", "own")])
def test_a_single_fleet_plays_both_parts(fleet, unused):
    summary = summarize(worked_day(fleet=fleet))
    assert summary.requests["served"] == 5
    assert summary.cost[f"distance_{unused}"] == 0
