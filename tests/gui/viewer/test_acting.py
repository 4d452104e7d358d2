import random

from support.days import small_scenario
from wastehawk.api.edits import free_id, place_ids
from wastehawk.core.model.actions import AddPickup, BreakDown, MoveStop
from wastehawk.gui.viewer.acting import (
    SliderSetting,
    action_min,
    set_all_day,
    set_from,
    slider_values,
    with_action,
    without_action,
)

SCENARIO = small_scenario()


def test_an_action_comes_just_after_the_clock_and_a_second_one_at_the_same_time():
    assert action_min(SCENARIO, 540.0) == 540.01
    assert action_min(SCENARIO, 600.004999) > 600.004999
    acted = with_action(SCENARIO, BreakDown(at_min=540.01, truck="own-1"))
    assert action_min(acted, 540.01) == 540.01


def test_dragging_a_slider_from_now_leaves_one_entry_and_dragging_it_back_none():
    scenario = SCENARIO
    for value in (0.75, 0.7, 0.6):
        scenario = set_from(scenario, SliderSetting("kitchen", value), 790)
    assert [(a.at_min, a.thresholds) for a in scenario.actions] == [(790, {"kitchen": 0.6})]
    assert set_from(scenario, SliderSetting("kitchen", 0.8), 790) == SCENARIO


def test_a_setting_holds_from_its_time_to_the_end_and_touches_nothing_else():
    draw, scenario = random.Random(1), SCENARIO
    times = range(420, 1300, 60)
    expected = {time: {"kitchen": 0.8, "other": 0.8, None: 60} for time in times}
    for _ in range(60):
        key, since = draw.choice(["kitchen", "other", None]), draw.choice([0, *times])
        setting = SliderSetting(key, draw.choice([30, 60, 90] if key is None else [0.5, 0.8, 1.0]))
        scenario = set_from(scenario, setting, since) if since else set_all_day(scenario, setting)
        for time in times:
            if time >= since:
                expected[time][key] = setting.value
        assert {time: slider_values(scenario, time) for time in times} == expected


def test_a_removed_pickup_takes_its_moves_along_and_frees_its_number():
    breakdown = BreakDown(at_min=700, truck="own-1")
    pickup = AddPickup(at_min=600, id="pickup-1", lon=113.55, lat=22.25, kg={"other": 50})
    move = MoveStop(at_min=610, point="pickup-1", truck="own-1")
    scenario = SCENARIO.replace(actions=[pickup, move, breakdown])
    assert free_id("pickup", place_ids(scenario)) == ("pickup-2", 2)
    assert without_action(scenario, 2).actions == (pickup, move)
    assert without_action(scenario, 0).actions == (breakdown,)
    assert free_id("pickup", place_ids(without_action(scenario, 0))) == ("pickup-1", 1)
