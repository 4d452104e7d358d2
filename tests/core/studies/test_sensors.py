"""Today, planned rounds and sensors side by side."""

from datetime import date

import pytest

from support.days import play
from support.studies import InProcess, made_up_sensors, rounds_town, study
from wastehawk.core.log.figures import summarize
from wastehawk.core.model.operation import policies_for
from wastehawk.core.model.sensors import start_of
from wastehawk.core.studies.sensors import saving, without_sensors

MONDAY = date(2025, 3, 3)


def replayed(days):
    """Return the town with a log of 40 kg from each point every day, from two weeks before."""
    log = {"at_min": [start_of(MONDAY) + 1440 * d + 600 for d in range(-14, 30)], "kg": [40] * 44}
    town = rounds_town()
    return town.replace(
        points=[point.replace(emptyings=[log]) for point in town.points],
        sensors={"use": "replay", "first_day": MONDAY},
        days=days,
    )


def test_a_replay_is_run_once_and_its_weeks_give_the_intervals(tmp_path):
    scenario, executor = replayed(14), InProcess()
    (group,) = study("sensors", scenario, tmp_path, executor).groups
    assert [job.setting.policy for job in executor.jobs] == ["recorded", "schedule", "foresight"]
    assert (group.block_days, len(group.seeds), group.containers) == (7, 2, 6)
    today, planned, _ = group.trials
    whole = summarize(play(scenario.replace(policy="recorded")))
    assert 14 * today.mean("km") == pytest.approx(whole.km["total"])
    assert 14 * today.mean("paid") == pytest.approx(whole.cost_by_kind["paid"])
    assert [7 * week.fixed for week in today.outcomes] == pytest.approx([7 * 200] * 2)
    assert [7 * week.fixed for week in planned.outcomes] == pytest.approx([3 * 200] * 2)
    assert without_sensors(group) is planned
    assert all(gain.visits[0] == pytest.approx(3 / 7) for gain in group.gains)


def test_without_a_log_or_a_register_today_is_left_out_and_seeds_vary_the_waste(tmp_path):
    result = study("sensors", rounds_town(), tmp_path, InProcess(made_up_sensors))
    (group,) = result.groups
    assert [trial.setting.policy for trial in group.trials] == ["schedule", "foresight"]
    assert (group.seeds, result.basis.days, result.basis.warmup_days) == ((1, 2, 3), 28, 7)


def test_points_are_ranked_by_what_each_sensor_saves(tmp_path):
    (group,) = study("sensors", rounds_town(), tmp_path, InProcess(made_up_sensors)).groups
    assert [gain.id for gain in group.gains] == ["c", "a"]


def test_waste_that_sensors_leave_is_charged_before_a_saving_is_claimed(tmp_path):
    def leaves_a_tenth(job):
        kg = 9000 if job.setting.policy == "foresight" else 10_000
        return made_up_sensors(job).replace(collected_kg=kg)

    (group,) = study("sensors", rounds_town(), tmp_path, InProcess(leaves_a_tenth)).groups
    assert saving(*reversed(group.trials)).mean == pytest.approx(300 - 240 / 0.9)


def test_fixed_rounds_are_compared_on_the_whole_city_over_their_cycle(tmp_path):
    result = study("strategies", rounds_town(), tmp_path)
    (group,) = result.groups
    assert {"schedule", "recorded"} & {t.setting.policy for t in group.trials} == {"schedule"}
    assert (group.points, result.basis.days) == (3, 7)


def test_rounds_are_planned_for_a_register_whose_days_are_today(tmp_path):
    daily = {"days": ["mon", "tue", "wed", "thu", "fri", "sat", "sun"]}
    town = rounds_town()
    points = [point.replace(containers={"kitchen": daily, "other": daily}) for point in town.points]
    scenario, heard = town.replace(points=points, schedule=None), []
    result = study("sensors", scenario, tmp_path, InProcess(made_up_sensors), progress=heard.append)
    today, planned, _ = (trial.setting for trial in result.groups[0].trials)
    assert (today.schedule.source, len(today.schedule.rounds)) == ("register", 7)
    assert heard[0].planning
    applied = planned.applied_to(scenario, ["policy", "schedule"])
    assert (applied.policy, applied.schedule.source) == ("schedule", "planned")


def test_a_log_that_only_gives_rates_is_replayed_as_today_for_the_streams_it_covers(tmp_path):
    town = replayed(7)  # from Monday 17 February to Tuesday 1 April
    points = [p.replace(emptyings=[p.emptyings[0].replace(stream="other")]) for p in town.points]
    scenario = town.replace(points=points, sensors={"first_day": date(2025, 4, 2)})
    assert "recorded" not in policies_for(scenario)
    result = study("sensors", scenario, tmp_path, InProcess())
    assert (result.basis.sensors.first_day, result.basis.days) == (date(2025, 3, 10), 21)
    assert result.basis.remarks[1].endswith("Kitchen waste.")
    today = result.groups[0].trials[0]
    assert (today.setting.policy, today.mean("overflowed_kg")) == ("recorded", 0)
    assert today.mean("collected_kg") == pytest.approx(3 * 40, rel=0.1)
