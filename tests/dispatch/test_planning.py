"""Planning a real day, and planning it again from what was done."""

from datetime import timedelta

import pytest

from support.real_days import (
    BIN_KG,
    MORNING,
    POLICIES,
    SITES,
    TUESDAY,
    alerts,
    dated,
    on_routes,
    reasons,
    round_of,
    sites_by_truck,
    village,
    when,
)
from wastehawk import (
    InputError,
    absent,
    intervene,
    issue_plan,
    load_scenario,
    review_day,
    summarize,
    withdraw,
)
from wastehawk.core.model.rounds import Schedule
from wastehawk.core.policies.foresight import shifts
from wastehawk.core.policies.foresight.week import choose_trucks
from wastehawk.dispatch.entries import IssuedPlan

FULL = set(SITES[:30])


def act(desk, kind, at, **fields):
    return intervene(desk.scenario, desk.journal, kind, at=dated(at), **fields)


def without(sites_by_truck, gone):
    left = {truck: [s for s in sites if s not in gone] for truck, sites in sites_by_truck.items()}
    return {truck: sites for truck, sites in left.items() if sites}


@pytest.mark.parametrize("policy", POLICIES)
def test_the_morning_serves_the_full_bins_and_holds_as_the_crews_work(office, policy):
    desk = office(policy)
    morning = desk.morning()
    assert sorted(on_routes(morning)) == sorted(FULL)
    assert (morning.left, morning.changes) == ([], [])
    assert not desk.plan("06:40").needs_issuing

    done = desk.work(morning, "09:40")
    later = desk.plan("09:40")
    assert sorted(stop.point for stop in later.done) == sorted(done)
    assert sites_by_truck(later) == without(sites_by_truck(morning), done)
    assert later.changes == []

    desk.work(morning, "12:00")
    evening = desk.plan("20:00")
    assert (evening.routes, evening.left) == ([], [])
    paid = [summarize(plan.log).cost_by_kind["paid"] for plan in (morning, evening)]
    assert paid[1] == pytest.approx(paid[0], rel=0.01)


@pytest.mark.parametrize("policy", POLICIES)
def test_what_does_not_fit_is_listed_and_carried_over(office, policy):
    one_round = {"schedule": Schedule(rounds=[round_of(1, SITES[:30])])}
    desk = office(policy, trucks=1, **one_round if policy == "schedule" else {})
    morning = desk.morning()
    assert set(reasons(morning)) == FULL - set(on_routes(morning)) != set()
    assert set(reasons(morning).values()) <= {"no shift has time left for it", "no truck is free"}
    assert {site for alert in alerts(morning, "left") for site in alert.points} == set(
        reasons(morning)
    )
    desk.work(morning, "12:00")
    tuesday = desk.plan(f"{TUESDAY} 06:00")
    assert set(reasons(morning)) <= {*on_routes(tuesday), *reasons(tuesday)}


@pytest.mark.parametrize("policy", POLICIES)
@pytest.mark.parametrize("is_known_early", [True, False])
def test_an_absent_trucks_work_goes_to_the_spare_one(office, policy, is_known_early):
    desk = office(policy)
    desk.read(dict.fromkeys(FULL, 0.97), others=0.1)
    if not is_known_early:
        desk.plan("06:00")
    plan = desk.plan("06:30", absent="van-1")
    assert set(sites_by_truck(plan)) == {"van-2", "van-3"}
    assert sorted(on_routes(plan)) == sorted(FULL)
    assert [alert.truck for alert in alerts(plan, "absent")] == ["van-1"]
    assert summarize(plan.log).missed_stops == 0


def test_without_a_spare_truck_the_fullest_bins_go_first_and_the_rest_raise_an_alarm(office):
    desk = office("schedule", trucks=2)
    desk.read(dict.fromkeys(SITES[3:6], 0.95), others=0.3)
    plan = desk.plan("06:00", absent="van-1")
    assert set(SITES[15:30] + SITES[3:6]) <= set(sites_by_truck(plan)["van-2"])
    (alarm,) = alerts(plan, "left")
    assert set(alarm.points) == set(SITES[:15]) - set(on_routes(plan)) != set()
    assert "its truck is off" in alarm.words


def test_marks_count_before_an_absence_of_the_same_second(office):
    desk = office()
    (sites,) = sites_by_truck(desk.morning(full=8)).values()
    desk.mark(sites[0], "07:30", "van-1")
    desk.mark(sites[1], "07:30", "van-1", status="blocked")
    plan = desk.plan("07:30", absent="van-1")
    assert {truck: set(stops) for truck, stops in sites_by_truck(plan).items()} == {
        "van-2": set(sites[2:])
    }
    desk.work(plan, "08:00")
    assert sites[1] in sites_by_truck(desk.plan("08:00"))["van-2"]


def test_a_truck_that_turns_up_after_all_takes_what_was_left(office):
    desk = office("schedule", trucks=2)
    entry = absent(desk.scenario, desk.journal, "van-1", at=dated("05:00"))
    assert desk.morning().left
    withdraw(desk.scenario, desk.journal, entry, at=dated("06:30"))
    assert sorted(on_routes(desk.plan("06:31"))) == sorted(FULL)


def test_a_breakdown_leaves_the_other_crew_its_stops_in_their_order(office):
    desk = office(change_cost=1000)
    morning = desk.morning()
    broken, other = sites_by_truck(morning)
    done = desk.work(morning, "08:00")
    act(desk, "breakdown", "08:00", truck=broken)
    plan = desk.plan("08:05")
    assert sorted(on_routes(plan)) == sorted(FULL - set(done))
    assert broken not in sites_by_truck(plan)
    assert [(c.truck, c.is_reordered) for c in plan.changes if c.removed] == [(broken, False)]
    kept = without(sites_by_truck(morning), done)[other]
    assert [site for site in sites_by_truck(plan)[other] if site in kept] == kept


@pytest.mark.parametrize(("change_cost", "is_reordered"), [(0, True), (1000, False)])
def test_stops_are_moved_only_where_that_saves_the_change_cost(office, change_cost, is_reordered):
    zigzag = Schedule(rounds=[round_of(1, ["s0", "s7", "s1", "s6", "s2", "s5", "s8", "s15"])])
    desk = office("schedule", schedule=zigzag, change_cost=change_cost)
    desk.work(desk.morning(full=0), "07:15")
    act(desk, "report_full", "07:15", point="s39")
    (change,) = desk.plan("07:15").changes
    assert (change.added, change.removed, change.is_reordered) == (["s39"], [], is_reordered)


@pytest.mark.parametrize("policy", POLICIES)
def test_a_complaint_and_a_pickup_get_a_truck_until_they_are_marked(office, policy):
    desk = office(policy, interval_min=30)
    morning = desk.morning()
    first = desk.work(morning, "08:00")[0]
    act(desk, "report_full", "08:00", point=first)
    act(desk, "pickup", "08:00", id="sofa", lon=7.605, lat=51.901, kg={"rest": 80})
    plan = desk.plan("08:01")
    assert {first, "sofa"} <= set(on_routes(plan))
    assert not desk.plan("08:02").changes
    desk.work(plan, "12:00")
    assert not {first, "sofa"} & {*on_routes(desk.plan("11:59")), *reasons(desk.plan("11:59"))}
    assert not {first, "sofa"} & set(on_routes(desk.plan(f"{TUESDAY} 06:00")))


def test_yesterdays_pickup_is_not_taken_for_a_site_that_has_gone(office):
    desk = office()
    act(desk, "pickup", "05:00", id="sofa", lon=7.605, lat=51.901, kg={"rest": 80})
    assert "sofa" in desk.work(desk.morning(full=2), "12:00")
    assert desk.plan(f"{TUESDAY} 06:00").warnings == []


def test_a_complaint_is_settled_however_soon_the_crew_is_back(office):
    desk = office()
    site = on_routes(desk.morning(full=1))[0]
    desk.mark(site, "07:12", "van-1")
    act(desk, "report_full", "07:13", point=site)
    assert on_routes(desk.plan("07:14")) == [site]
    desk.mark(site, "07:40", "van-1")
    plan = desk.plan("07:41")
    assert (on_routes(plan), plan.left) == ([], [])


def test_a_pickup_that_comes_after_the_shift_is_made_the_next_day(office):
    desk = office()
    act(desk, "pickup", "15:00", id="sofa", lon=7.605, lat=51.901, kg={"rest": 80})
    assert reasons(desk.plan("15:00")) == {"sofa": "no shift has time left for it"}
    assert on_routes(desk.plan(f"{TUESDAY} 06:00")) == ["sofa"]


def test_a_closed_station_sends_the_crews_to_another_and_they_are_told(office):
    stations = [*village().stations, {"id": "far", "lon": 7.65, "lat": 51.9, "accepts": ["rest"]}]
    desk = office(stations=stations)
    morning = desk.morning(full=8)
    desk.work(morning, "07:30")
    act(desk, "close_station", "07:30", station="tip", for_min=300)
    plan = desk.plan("07:30")
    assert [stop.station for stop in plan.routes[0].stops if stop.station] == ["far"]
    assert [change.added for change in plan.changes] == [["far"]]
    assert alerts(plan, "closed")


def test_a_moved_stop_stays_with_its_new_truck(office):
    desk = office("schedule")
    desk.morning()
    act(desk, "move_stop", "06:10", point="s3", truck="van-2")
    changes = desk.plan("06:10").changes
    assert [(c.truck, c.added, c.removed) for c in changes] == [
        ("van-1", [], ["s3"]),
        ("van-2", ["s3"], []),
    ]
    assert not desk.plan("06:20").needs_issuing
    act(desk, "move_stop", "06:30", point="s4", truck="van-3")
    absent(desk.scenario, desk.journal, "van-3", at=dated("06:30"))
    assert [alert.points for alert in alerts(desk.plan("06:30"), "refused")] == [("s4",)]


def test_a_stop_taken_over_from_a_silent_crew_is_done_once_it_is_marked(office):
    desk = office()
    ((silent, sites),) = sites_by_truck(desk.morning(full=8)).items()
    act(desk, "move_stop", "08:00", point=sites[0], truck="van-3")
    assert silent != "van-3"
    assert sites_by_truck(desk.plan("08:00"))["van-3"] == [sites[0]]
    desk.mark(sites[0], "08:15", "van-3")
    plan = desk.plan("08:16")
    assert sites[0] not in [*on_routes(plan), *reasons(plan)]


def test_a_blocked_stop_is_tried_once_more_and_then_carried_over(office):
    desk = office()
    (route,) = desk.morning(full=8).routes
    blocked = route.stops[0].point
    desk.mark(blocked, "07:05", route.truck, status="blocked", reason="parked car")
    plan = desk.plan("07:06")
    assert on_routes(plan)[-1] == blocked
    assert (plan.done, "parked car" in alerts(plan, "blocked")[0].words) == ([], True)
    desk.work(plan, "08:25")
    desk.mark(blocked, "08:30", route.truck, status="blocked")
    plan = desk.plan("08:31")
    assert (on_routes(plan), reasons(plan)) == ([], {blocked: "the crew could not get at it"})
    assert on_routes(desk.plan(f"{TUESDAY} 06:00")) == [blocked]


def test_a_crew_that_marks_before_the_day_starts_keeps_the_rest_of_its_route(office):
    desk = office()
    desk.read(dict.fromkeys(SITES[:8], 0.97), at="02:00", others=0.1)
    (sites,) = sites_by_truck(desk.plan("02:00")).values()
    desk.mark(sites[1], "02:10", "van-1")
    plan = desk.plan("02:20")
    assert (on_routes(plan), plan.changes) == ([sites[0], *sites[2:]], [])


def test_what_a_crew_collects_before_the_day_starts_is_aboard(office):
    desk = office()
    desk.read(dict.fromkeys(SITES[:4], 0.9), at="04:50", others=0.1)
    (sites,) = sites_by_truck(desk.plan("05:00")).values()
    desk.mark(sites[0], "05:30", "van-1")
    desk.mark(sites[1], "05:45", "van-1")
    for at in ("05:50", "06:05"):
        plan = desk.plan(at)
        assert (on_routes(plan), plan.changes) == (sites[2:], [])
        assert plan.routes[0].stops[-1].expected_kg == pytest.approx(4 * 0.9 * BIN_KG, abs=5)


def test_a_load_that_just_fits_gets_no_unload_from_planning_again(office):
    desk = office(trucks=1, truck={"capacity_kg": {"rest": 3 * BIN_KG}})
    (route,) = desk.morning(full=3).routes
    desk.mark(route.stops[0].point, "07:12", route.truck, fill=1.0)
    desk.mark(route.stops[1].point, "07:22", route.truck, fill=1.0175)
    (rest,) = desk.plan("07:22").routes  # 807 kg are aboard, and the third bin holds 391.5
    assert [stop.station for stop in rest.stops] == [None, "tip"]


def test_a_spare_truck_is_sent_where_that_costs_less_than_a_longer_route(office):
    city = load_scenario("xiangzhou").replace(effort=0.05, fleet="own")
    desk = office(scenario=city)
    first, *others = sites_by_truck(desk.plan("09:00"))
    plan = desk.plan("09:01", absent=first)
    assert set(sites_by_truck(plan)) > set(others)


@pytest.mark.parametrize("is_emptied_later", [False, True])
def test_a_blocked_stop_is_carried_over_though_no_plan_followed_it(office, is_emptied_later):
    desk = office(
        "schedule", schedule=Schedule(rounds=[round_of(1, ["s0"]), round_of(1, ["s1"], 1)])
    )
    desk.morning(full=0)
    desk.mark("s0", "07:05", "van-1", status="blocked")
    if is_emptied_later:
        desk.mark("s0", "07:45", "van-1")
    tuesday = desk.plan(f"{TUESDAY} 06:00")
    assert set(on_routes(tuesday)) == ({"s1"} if is_emptied_later else {"s0", "s1"})


def test_a_blocked_site_that_was_on_no_route_is_not_said_to_be_tried_again(office):
    desk = office()
    desk.morning(full=2)
    desk.mark("s35", "07:05", status="blocked")
    plan = desk.plan("07:05")
    assert "s35" not in on_routes(plan)
    assert "on no route" in alerts(plan, "blocked")[0].words


def test_a_stop_that_a_crew_passes_by_stays_with_it(office):
    desk = office()
    (sites,) = sites_by_truck(desk.morning(full=8)).values()
    desk.mark(sites[0], "07:15")
    desk.mark(sites[2], "07:27")
    plan = desk.plan("07:28")
    assert sorted(on_routes(plan)) == sorted([sites[1], *sites[3:]])
    assert {stop.truck for stop in plan.done} == set(sites_by_truck(plan))


@pytest.mark.parametrize(("minutes", "gives_up"), [(5, False), (60, True)])
def test_a_late_crew_gives_up_stops_only_beyond_a_short_grace(office, minutes, gives_up):
    desk = office(trucks=1)
    morning = desk.morning()
    desk.work(morning, "10:40", late=timedelta(minutes=minutes))
    plan = desk.plan("10:40")
    removed = [site for change in plan.changes for site in change.removed]
    assert bool(removed) == gives_up
    assert set(removed) <= set(reasons(plan))
    assert plan.routes[0].finish.timestamp() <= when("12:15")
    assert bool(alerts(plan, "late")) == gives_up


def test_a_crew_in_the_middle_of_a_stop_is_not_taken_to_be_late(office):
    desk = office(trucks=1)
    morning = desk.morning(full=6)
    desk.work(morning, "07:30")
    plan = desk.plan("07:30")
    assert len(plan.done) == 2
    assert abs(plan.routes[0].finish - morning.routes[0].finish) < timedelta(seconds=5)


@pytest.mark.parametrize("kind", ["absent", "breakdown"])
def test_a_truck_that_has_fallen_out_keeps_its_last_unload(office, kind):
    desk = office()
    morning = desk.morning(full=8)
    (truck,) = sites_by_truck(morning)
    desk.work(morning, "07:40")
    if kind == "absent":
        absent(desk.scenario, desk.journal, truck, at=dated("08:10"))
    else:
        act(desk, "breakdown", "08:10", truck=truck)

    def unload_at(plan):
        (stop,) = next(route.stops for route in plan.routes if route.truck == truck)
        assert stop.station == "tip"
        return stop.at

    first = unload_at(desk.plan("08:10"))
    for at in ("08:11", "08:12"):
        assert abs(unload_at(desk.plan(at)) - first) < timedelta(minutes=1)


def test_stops_left_by_a_finished_shift_are_owed_and_no_change_to_issue(office):
    desk = office()
    morning = desk.morning(full=8)
    unmarked = set(SITES[:8]) - set(desk.work(morning, "07:40"))
    plan = desk.plan("12:30", issue=False)
    assert (plan.changes, set(reasons(plan))) == ([], unmarked)
    assert set(on_routes(desk.plan(f"{TUESDAY} 06:00"))) == unmarked


@pytest.mark.parametrize("capacity_kg", [2320, 2440])
def test_an_absent_trucks_stops_push_out_none_of_another_round(office, capacity_kg):
    fast = village().streams[0].replace(every_days=1)
    rounds = Schedule(rounds=[round_of(1, SITES[:8]), round_of(2, SITES[8:30])])
    truck = {"capacity_kg": {"rest": capacity_kg}}
    desk = office("schedule", trucks=2, truck=truck, streams=[fast], schedule=rounds)
    desk.read({}, others=0.4)
    assert set(SITES[:8]) < set(on_routes(desk.plan("06:00", absent="van-2")))
    assert desk.plan("06:01").changes == []


def test_a_crew_that_marks_nothing_keeps_its_route_and_is_never_taken_to_be_done(office):
    desk = office()
    morning = desk.morning()
    plan = desk.plan("09:30")
    assert plan.changes == plan.done == []
    assert sorted([*on_routes(plan), *reasons(plan)]) == sorted(FULL)
    assert {alert.truck for alert in alerts(plan, "silent")} == set(sites_by_truck(morning))
    assert set(reasons(desk.plan("13:00")).values()) == {
        "its shift ended before it was marked as done"
    }
    tuesday = desk.plan(f"{TUESDAY} 06:00")
    assert set(on_routes(tuesday)) == set(alerts(tuesday, "carried")[0].points) == FULL


@pytest.mark.parametrize("policy", ["foresight", "schedule"])
def test_marks_with_no_plan_before_them_are_enough(office, policy):
    morning = office(policy).morning()
    desk = office(policy)
    desk.read(dict.fromkeys(FULL, 0.97), others=0.1)
    done = desk.work(morning, "08:30")
    assert sites_by_truck(desk.plan("08:30")) == without(sites_by_truck(morning), done)


def test_levels_that_come_after_the_plan_overturn_it_until_the_trucks_leave(office):
    desk = office("foresight")
    desk.morning(full=10)
    desk.read(dict.fromkeys(SITES[30:], 0.97), at="06:20", others=0.1)
    assert set(SITES[30:]) == set(on_routes(desk.plan("06:30")))


@pytest.mark.parametrize(("policy", "is_inserted"), [("hybrid", True), ("periodic", False)])
def test_a_call_is_offered_to_a_route_or_waits_for_the_period(office, policy, is_inserted):
    desk = office(policy)
    morning = desk.morning(full=16)
    desk.plan("07:00")
    desk.work(morning, "07:30")
    desk.read({"s20": 0.9}, at="07:30")
    plan = desk.plan("07:30")
    assert ("s20" in on_routes(plan)) == is_inserted
    assert reasons(plan) == (
        {} if is_inserted else {"s20": "it waits until routes are planned at 10:00"}
    )
    assert plan.next_review.timestamp() == when("10:00")
    if not is_inserted:
        desk.work(morning, "10:05")
        assert "s20" in on_routes(desk.plan("10:05"))
        desk.read({"s21": 0.9}, at="10:10")
        assert "s21" in reasons(desk.plan("10:10"))


def test_a_later_shift_is_planned_again_as_it_nears(office):
    desk = office("foresight", truck={"shifts": [MORNING, {"start_min": 900, "end_min": 1200}]})
    morning = desk.morning(full=16)
    desk.work(morning, "12:00")
    desk.read(dict.fromkeys(SITES[24:], 0.99), at="11:50")
    assert not set(SITES[24:]) & set(on_routes(desk.plan("12:30")))
    assert set(SITES[24:]) <= set(on_routes(desk.plan("14:00")))
    assert not desk.plan("14:30").needs_issuing


def test_a_night_shift_goes_on_past_midnight(office):
    desk = office(truck={"shifts": [{"start_min": 1320, "end_min": 240}]})
    desk.read(dict.fromkeys(SITES[:20], 0.97), at="21:00", others=0.1)
    evening = desk.plan("21:30")
    done = desk.work(evening, f"{TUESDAY} 00:30")
    night = desk.plan(f"{TUESDAY} 00:30")
    assert sorted(stop.point for stop in night.done) == sorted(done)
    assert sites_by_truck(night) == without(sites_by_truck(evening), done) != {}
    desk.work(evening, f"{TUESDAY} 04:00")
    assert on_routes(desk.plan(f"{TUESDAY} 21:30")) == []


def test_an_absence_after_midnight_ends_the_night_shift(office):
    desk = office(truck={"shifts": [{"start_min": 1320, "end_min": 240}]})
    desk.read(dict.fromkeys(SITES[:20], 0.97), at="21:00", others=0.1)
    evening = desk.plan("21:30")
    (truck,) = sites_by_truck(evening)
    done = desk.work(evening, f"{TUESDAY} 00:30")
    plan = desk.plan(f"{TUESDAY} 00:30", absent=truck)
    removed = {change.truck: change.removed for change in plan.changes}
    assert removed[truck] == without(sites_by_truck(evening), done)[truck]
    assert truck not in sites_by_truck(plan)
    assert sorted(on_routes(plan) + done) == sorted(SITES[:20])


def test_a_nights_work_is_reviewed_with_the_day_on_which_it_began(office):
    rounds = Schedule(rounds=[round_of(1, SITES[:3]), round_of(2, SITES[10:30], start_min=1320)])
    shifts = [MORNING, {"start_min": 1320, "end_min": 240}]
    desk = office("schedule", truck={"shifts": shifts}, schedule=rounds)
    desk.work(desk.morning(full=0), "12:00")
    night = desk.plan("21:30")
    desk.work(night, f"{TUESDAY} 00:30")
    assert not desk.plan(f"{TUESDAY} 00:30").needs_issuing
    desk.work(night, f"{TUESDAY} 04:00")
    monday = review_day(desk.scenario, desk.journal, at=f"{TUESDAY} 03:59").crews
    assert [(crew.planned, crew.done, crew.missed) for crew in monday] == [(3, 3, []), (20, 20, [])]
    assert review_day(desk.scenario, desk.journal, at=f"{TUESDAY} 20:00").crews == []


@pytest.mark.parametrize("at", ["03:00", "06:05"])
@pytest.mark.parametrize("is_back", [True, False])
def test_yesterdays_absence_says_nothing_of_today_while_a_night_shift_lasts(office, at, is_back):
    shifts = [MORNING, {"start_min": 1320, "end_min": 390}]
    rounds = Schedule(rounds=[round_of(1, SITES[:5], day=1)])
    desk = office("schedule", trucks=2, truck={"shifts": shifts}, schedule=rounds)
    desk.read({}, others=0.3)
    desk.plan("06:00", absent="van-1")
    for _ in range(2):
        plan = desk.plan(f"{TUESDAY} {at}", absent=() if is_back else "van-1")
        assert set(sites_by_truck(plan)) == {"van-1" if is_back else "van-2"}


def test_a_round_that_calls_twice_a_day_comes_back(office):
    shifts = [MORNING, {"start_min": 900, "end_min": 1200}]
    rounds = [round_of(1, SITES[:3]), round_of(1, SITES[:2], start_min=900)]
    desk = office("schedule", truck={"shifts": shifts}, schedule=Schedule(rounds=rounds))
    desk.work(desk.morning(full=3), "12:00")
    assert on_routes(desk.plan("12:30")) == on_routes(desk.plan("14:30")) == SITES[:2]


def test_the_papers_city_is_planned_after_its_peak(office):
    desk = office(scenario=load_scenario("xiangzhou").with_point_count(20).replace(effort=0.02))
    desk.read({"p1": 0.9, "p2": 0.9}, at="07:30")
    waiting = desk.plan("07:30")
    assert (waiting.routes, set(reasons(waiting))) == ([], {"p1", "p2"})
    assert waiting.next_review.timestamp() == when("09:00")
    plan = desk.plan("09:00")
    full = {level.point for level in plan.levels if level.fill >= 0.8}
    assert full <= set(on_routes(plan)) != set()
    assert any(truck.startswith("own") for truck in sites_by_truck(plan))


def test_a_proposal_counts_only_once_it_is_issued(office):
    desk = office()
    desk.read(dict.fromkeys(FULL, 0.97), others=0.1)
    first, second = desk.plan("06:00", issue=False), desk.plan("06:01", issue=False)
    assert desk.journal.entries(IssuedPlan) == []
    issue_plan(desk.journal, first)
    issue_plan(desk.journal, first)
    with pytest.raises(InputError, match="Another plan has been issued"):
        issue_plan(desk.journal, second)
    assert desk.journal.entries(IssuedPlan) == [first.entry]


def test_a_plan_for_an_earlier_time_says_that_the_crews_hold_a_later_one(office):
    desk = office()
    desk.plan("09:00")
    assert "a later plan, of 09:00" in desk.plan("08:00").warnings[0]


def test_a_site_that_has_left_the_scenario_is_named(office):
    desk = office()
    desk.morning()
    desk.scenario = desk.scenario.replace(points=desk.scenario.points[1:])
    plan = desk.plan("06:30")
    assert "s0" in plan.warnings[0]
    assert [change.removed for change in plan.changes] == [["s0"]]


def test_a_collection_log_cannot_be_dispatched(office):
    with pytest.raises(InputError, match="policy: a real day cannot follow a collection log"):
        office("recorded").plan("06:00")


def test_foresight_starts_from_the_trucks_that_it_expected_the_day_before(office, monkeypatch):
    desk = office("foresight")
    desk.morning()
    (monday,) = desk.journal.entries(IssuedPlan)
    by_start = dict(monday.expected_trucks["van"])
    assert by_start[when("07:00")] == len(monday.routes)
    guesses = []

    def noting_the_guess(*arguments):
        guesses.append(arguments[-1])
        return choose_trucks(*arguments)

    monkeypatch.setattr(shifts, "choose_trucks", noting_the_guess)
    desk.plan(f"{TUESDAY} 06:00")
    later = [count for start, count in by_start.items() if start >= when(f"{TUESDAY} 07:00")]
    assert len(later) >= 4
    assert guesses[0].tolist()[: len(later)] == later
