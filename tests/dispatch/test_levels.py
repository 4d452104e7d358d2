"""How full the bins are taken to be, and what the journal teaches of their rates."""

from datetime import date, timedelta

import pytest

from support.real_days import BIN_KG, KG_AN_HOUR, MONDAY, SITES, alerts, fills, village, when
from wastehawk.core.log.replay import Replay
from wastehawk.dispatch.entries import Weighing


def day(number):
    return (date.fromisoformat(MONDAY) + timedelta(number)).isoformat()


def level(plan, site):
    return next(level for level in plan.levels if level.point == site)


def test_a_level_is_the_last_reading_plus_the_gain_since(office):
    desk = office()
    desk.read({"s0": 0.2})
    desk.read({"s0": 0.5}, at="08:00")
    desk.read({"s0": 0.7}, at="12:01")
    found = level(desk.plan("12:00", issue=False), "s0")
    assert found.fill == pytest.approx(0.5 + 4 * KG_AN_HOUR / BIN_KG)
    assert (found.source, found.read_at.timestamp()) == ("sensor", when("08:00"))


def test_without_a_reading_a_level_grows_from_the_last_emptying(office):
    desk = office()
    desk.read({"s0": 0.9})
    desk.mark("s0", "10:00")
    desk.mark("s1", "10:00")
    plan = desk.plan(f"{day(2)} 06:00")
    for site in ("s0", "s1"):
        assert level(plan, site).fill == pytest.approx((12 + 16) * KG_AN_HOUR / BIN_KG)
        assert level(plan, site).source == "estimate"
    assert level(plan, "s1").read_at is None


def test_a_reading_just_after_a_mark_does_not_fill_the_bin_again(office):
    desk = office()
    desk.mark("s0", "10:00")
    desk.read({"s0": 0.9}, at="10:01")
    assert fills(desk.plan("10:00", issue=False))["s0"] == 0
    assert fills(desk.plan("10:05", issue=False))["s0"] < 0.01


def test_a_bin_that_nobody_sees_does_not_pile_up_without_end(office):
    desk = office()
    desk.mark("s0", "10:00")
    assert fills(desk.plan(f"{day(40)} 06:00", issue=False))["s0"] == 1.5


@pytest.mark.parametrize("days_ago", [20, 200])
def test_one_old_reading_does_not_fill_the_bins_that_were_never_seen(office, days_ago):
    desk = office()
    desk.read({"s0": 0.2}, at=f"{day(-days_ago)} 05:00")
    first = fills(desk.plan("06:00"))
    assert (first["s0"], first["s1"]) == (1.5, pytest.approx(0.35))
    assert fills(desk.plan(f"{day(2)} 06:00"))["s1"] == pytest.approx(0.35 + 2 * 40 / BIN_KG)


def test_a_city_that_is_full_only_for_want_of_news_raises_an_alert(office):
    desk = office()
    desk.read({}, others=0.1)
    assert not alerts(desk.plan(f"{day(5)} 06:00", issue=False), "no_news")
    for days in (9, 120):
        (alert,) = alerts(desk.plan(f"{day(days)} 06:00", issue=False), "no_news")
        assert f"since {MONDAY}" in alert.words
    desk.read({}, at=f"{day(9)} 05:45", others=0.9)
    assert not alerts(desk.plan(f"{day(9)} 06:00", issue=False), "no_news")


def test_stale_and_stuck_sensors_are_named_and_not_believed(office):
    desk = office()
    for number in range(6):
        for hour in ("05:00", "17:00"):
            working = {"s1": 1.0, "s2": 0.1 * number + 0.05 * (hour > "12")}
            desk.read(working | ({"s0": 0.1} if number < 1 else {}), at=f"{day(number)} {hour}")
    desk.mark("s1", f"{day(2)} 14:00")
    plan = desk.plan(f"{day(5)} 18:00", issue=False)
    assert [alert.points for alert in alerts(plan, "stale_sensor")] == [("s0",)]
    assert [alert.points for alert in alerts(plan, "stuck_sensor")] == [("s1",)]
    assert [level(plan, site).source for site in SITES[:3]] == ["estimate", "estimate", "sensor"]
    assert fills(plan)["s1"] < 0.6


def test_weights_improve_the_rates_from_the_next_day_on(office):
    desk = office()
    for number in range(0, 21, 4):
        at = when(f"{day(number)} 06:00")
        desk.journal.add(Weighing(site, 320.0 if site == "s0" else 160.0, at=at) for site in SITES)
    found = fills(desk.plan(f"{day(23)} 06:00", issue=False))
    assert found["s1"] == pytest.approx(3 * 40 / BIN_KG, rel=0.05)
    assert found["s0"] == pytest.approx(3 * 80 / BIN_KG, rel=0.2)


def test_a_crew_that_finds_more_than_the_morning_reading_does_not_speed_up_the_city(office):
    desk = office()
    desk.read(dict.fromkeys(SITES[:30], 0.9), others=0.1)
    for site in SITES[:30]:
        desk.mark(site, "08:00", fill=1.0)
    found = fills(desk.plan(f"{day(1)} 06:00", issue=False))
    assert found["s39"] == pytest.approx(0.1 + 16 * KG_AN_HOUR / BIN_KG)


def test_a_mark_and_its_weights_are_one_emptying(office):
    desk = office()
    desk.mark("s0", "08:00", "van-1")
    desk.mark("s0", "08:02", "van-1", stream="rest")
    lifts = [Weighing("s0", 100.0, container=name, at=when("09:00")) for name in "ab"]
    desk.journal.add(lifts)
    plan = desk.plan("13:00", issue=False)
    assert [(done.point, done.at.timestamp()) for done in plan.done] == [("s0", when("08:00"))]
    assert [visit.kg for visit in plan.log.services] == [(200.0,)]


def test_a_festival_that_is_over_is_in_the_estimate(office):
    usual = village()
    festival = usual.waste.replace(special_days=[{"day": date.fromisoformat(day(1)), "factor": 3}])
    desk = office(scenario=usual.replace(waste=festival))
    desk.mark("s0", "06:00")
    assert fills(desk.plan(f"{day(3)} 06:00", issue=False))["s0"] == pytest.approx(0.5)


def test_the_log_shows_the_same_levels_as_the_plan(office):
    desk = office()
    desk.work(desk.morning(), "09:00")
    desk.read({"s35": 0.6, "s36": 0.02}, at="08:30")
    desk.mark("s37", "08:00")
    plan = desk.plan("09:05", issue=False)
    shown = Replay(plan.log).levels_kg(plan.now_min)[:, 0] / BIN_KG
    assert shown.tolist() == pytest.approx(list(fills(plan).values()), abs=1e-4)


@pytest.mark.parametrize(("night", "hours"), [("2025-03-29", 23), ("2025-10-25", 25)])
def test_shifts_keep_to_the_clocks_across_a_change_of_summer_time(office, night, hours):
    desk = office()
    desk.read({"s0": 0.97}, at=f"{night} 05:45", others=0.1)
    before = desk.plan(f"{night} 06:00", issue=False).routes[0].stops[0].at
    after = desk.plan(f"{date.fromisoformat(night) + timedelta(1)} 06:00").routes[0].stops[0].at
    assert after.time() == before.time()
    assert after.timestamp() - before.timestamp() == hours * 3600
