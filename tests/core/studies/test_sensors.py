"""Today, planned rounds and sensors side by side."""

from datetime import date

import pytest

from support.days import play
from support.studies import InProcess, made_up_sensors, rounds_town, study
from wastehawk.core.log.figures import summarize
from wastehawk.core.model.operation import policies_for
from wastehawk.core.model.sensors import start_of
from wastehawk.core.studies.fitting import best_share, candidates
from wastehawk.core.studies.service import ROUNDS, TODAY, EqualService
from wastehawk.core.studies.setting import Fitting
from wastehawk.reports.study.findings import findings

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


def with_logs(scenario, **kg_by_site):
    """Give each named site these weighings, one a day up to Sunday, and the others no log."""

    def logs(kg):
        return [{"at_min": [start_of(MONDAY) - 1440 * d for d in range(len(kg), 0, -1)], "kg": kg}]

    points = [
        point.replace(emptyings=logs(kg_by_site[point.id]) if point.id in kg_by_site else None)
        for point in scenario.points
    ]
    return scenario.replace(points=points, sensors={"first_day": MONDAY})


def test_a_replay_is_run_once_and_its_weeks_give_the_intervals(tmp_path):
    scenario, executor = replayed(14), InProcess()
    (group,) = study("sensors", scenario, tmp_path, executor, quick=True).groups
    assert {job.seed for job in executor.jobs} == {scenario.seed}
    assert (group.block_days, len(group.seeds), group.containers, group.log_gaps) == (7, 2, 6, 0)
    today, planned, *_ = group.trials
    whole = summarize(play(scenario.replace(policy="recorded")))
    assert 14 * today.mean("km") == pytest.approx(whole.km["total"])
    assert 14 * today.mean("paid") == pytest.approx(whole.cost_by_kind["paid"])
    assert [7 * week.fixed for week in today.outcomes] == pytest.approx([7 * 200] * 2)
    assert [7 * week.fixed for week in planned.outcomes] == pytest.approx([3 * 200] * 2)
    assert all(gain.visits[0] == pytest.approx(3 / 7) for gain in group.gains)


def test_without_a_log_or_a_register_today_is_left_out_and_seeds_vary_the_waste(tmp_path):
    result = study("sensors", rounds_town(), tmp_path, InProcess(made_up_sensors))
    (group,) = result.groups
    assert [(each.kind, each.sensor_share) for each in EqualService(group).curves] == [
        ("rounds", 0),
        *(("daily", share) for share in (0, 0.1, 0.3, 1)),
        ("rule", 1),
    ]
    assert (group.seeds, result.basis.days, result.basis.warmup_days) == ((1, 2, 3), 28, 7)


def test_a_run_has_its_target_and_sensors_at_its_sites_alone(tmp_path):
    scenario, executor = rounds_town().replace(max_overflow=0.04), InProcess(made_up_sensors)
    study("sensors", scenario, tmp_path, executor)
    played = [job.scenario(scenario) for job in executor.jobs if job.setting.policy == "foresight"]
    found = {(s.max_overflow, sum(point.has_sensor for point in s.points)) for s in played}
    assert found == {(target, sites) for target in (0.02, 0.04, 0.08) for sites in (0, 1, 3)}


def test_an_erratic_site_is_fitted_first_and_one_without_data_last():
    town = with_logs(rounds_town(), b=[4] * 28, c=[0, 0, 12] * 10)
    assert [(site.number, site.has_data) for site in candidates(town)] == [
        (2, True),
        (1, True),
        (0, False),
    ]
    assert best_share(town, candidates(town), 0.3) == Fitting(share=0.3, sites=["c"], containers=2)


def test_the_simulated_days_have_no_say_in_which_sites_are_fitted():
    town = replayed(14)
    log = town.points[2].emptyings[0]
    wild = town.points[2].replace(emptyings=[log.replace(kg=[40] * 14 + [0, 0, 120] * 10)])
    assert candidates(town.replace(points=[*town.points[:2], wild])) == candidates(town)


def service_of(tmp_path, answer):
    return EqualService(study("sensors", rounds_town(), tmp_path, InProcess(answer)).groups[0])


def test_a_curve_is_read_between_its_runs_and_never_beyond_them(tmp_path):
    service = service_of(tmp_path, made_up_sensors)
    assert service.at(ROUNDS, 0.015).paid == pytest.approx(305)
    assert service.at(ROUNDS, 0.5).paid == pytest.approx(280)
    assert service.at(ROUNDS, 0.005) is None


def test_sensors_get_no_credit_for_letting_more_overflow(tmp_path):
    def overflows_double(job):
        made = made_up_sensors(job)
        is_daily = job.setting.policy == "foresight"
        return made.replace(overflowed_kg=made.overflowed_kg * (1 + is_daily))

    service = service_of(tmp_path, overflows_double)
    assert service.investments[2].saving.mean == pytest.approx(300 - 250)  # their run for 1%


def test_a_target_out_of_reach_gives_way_to_the_least_overflow_that_both_sides_reach(tmp_path):
    def overflows_more(job):
        made = made_up_sensors(job)
        return made.replace(overflowed_kg=made.overflowed_kg + 300)

    assert service_of(tmp_path, overflows_more).level == pytest.approx(0.04)


def test_waste_that_sensors_leave_is_charged_before_a_saving_is_claimed(tmp_path):
    def leaves_a_tenth(job):
        kg = 9000 if job.setting.policy == "foresight" else 10_000
        return made_up_sensors(job).replace(collected_kg=kg, arrived_kg=10_000)

    everywhere = service_of(tmp_path, leaves_a_tenth).investments[2]
    assert everywhere.saving.mean == pytest.approx(300 - 240 / 0.9)


def test_a_log_that_loses_a_site_does_not_stand_for_today(tmp_path):
    town = replayed(28)
    log = town.points[0].emptyings[0]
    lost = town.points[0].replace(emptyings=[log.replace(at_min=log.at_min[:14], kg=log.kg[:14])])
    town = town.replace(points=[lost, *town.points[1:]])
    result = study("sensors", town, tmp_path, InProcess(made_up_weeks))
    assert result.groups[0].log_gaps == pytest.approx(1 / 3)
    assert TODAY not in EqualService(result.groups[0]).readings
    assert "too incomplete to stand for today" in findings(result)[1].text


def made_up_weeks(job):
    return made_up_sensors(job).replace(blocks=[made_up_sensors(job)] * 4)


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
    today, planned, *_ = (trial.setting for trial in result.groups[0].trials)
    assert (today.schedule.source, len(today.schedule.rounds)) == ("register", 7)
    assert heard[0].planning
    applied = planned.applied_to(scenario, ["policy", "schedule"])
    assert (applied.policy, applied.schedule.source) == ("schedule", "planned")


def test_a_log_that_only_gives_rates_is_replayed_as_today_for_the_streams_it_covers(tmp_path):
    town = replayed(7)  # from Monday 17 February to Tuesday 1 April
    points = [p.replace(emptyings=[p.emptyings[0].replace(stream="other")]) for p in town.points]
    scenario = town.replace(points=points, sensors={"first_day": date(2025, 4, 2)})
    assert "recorded" not in policies_for(scenario)
    result = study("sensors", scenario, tmp_path, InProcess(), quick=True)
    assert (result.basis.sensors.first_day, result.basis.days) == (date(2025, 3, 10), 21)
    assert result.basis.remarks[1].endswith("Kitchen waste.")
    today = result.groups[0].trials[0]
    assert (today.setting.policy, today.mean("overflowed_kg")) == ("recorded", 0)
    assert today.mean("collected_kg") == pytest.approx(3 * 40, rel=0.1)
