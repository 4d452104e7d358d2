"""What a log says of a bin: emptyings, gaps, a stuck sensor, and the rates."""

import numpy as np
import pytest

from support.lists import filling, readings
from wastehawk.core.errors import InputError
from wastehawk.core.model.gains import gains_of, loads_of
from wastehawk.core.model.rates import fit_rates
from wastehawk.core.model.sensors import Emptyings

EVEN = np.full(24, 1 / 24)
WEEK = [0.05, 0.06, 0.07, 0.08, 0.10, 0.20, 0.0]
DAY = np.array([0] * 6 + [0.03, 0.05] + [0.005] * 10 + [0.04, 0.02] + [0] * 4)


def rates_of(fills, every_h=24):
    return fit_rates(gains_of(readings(fills, every_h)), EVEN)


def test_each_kind_of_interval():
    #        rise  settles emptied  rise  fills  stuck  emptied      gap
    fills = [0.2, 0.6, 0.55, 0.1, 0.7, 1.0, 1.0, 0.0, None, None, None, None, 0.3]
    gains = gains_of(readings(fills))
    assert gains.emptied.tolist() == [0, 0, 1, 0, 0, 0, 1, 0]
    assert gains.is_exact.tolist() == [1, 1, 0, 1, 0, 0, 0, 0]
    expected = np.full(8, 0.25)
    assert gains.completed(expected) == pytest.approx([0.4, -0.05, 0.25, 0.6, 0.3, 0.25, 0.25, 0.3])


def test_a_bag_in_front_of_the_sensor_is_no_emptying():
    gains = gains_of(readings([0.2, 0.21, 1.0, 0.22, 0.5, 0.0, 0.51], every_h=1))
    assert (gains.fill.tolist(), gains.emptied.any()) == ([0.2, 0.21, 0.22, 0.5, 0.51], False)


def test_weekdays_from_daily_readings():
    rates = rates_of(filling(WEEK * 12))
    assert rates.by_weekday == pytest.approx(WEEK, abs=1e-4)
    assert not rates.has_own_hours


def test_weighings_days_apart_invent_no_weekdays():
    random, spreads = np.random.default_rng(0), []
    for _ in range(20):
        days = random.integers(2, 6, 24).cumsum()
        so_far = random.gamma(1, 50, days[-1] + 1).cumsum()
        log = Emptyings(at_min=27_000_000 + 1440 * days, kg=np.diff(so_far[days], prepend=0))
        by_weekday = fit_rates(loads_of(log, 500, 0.7), EVEN).by_weekday
        spreads.append(by_weekday.std() / by_weekday.mean())
    assert np.mean(spreads) < 0.03


def test_hours_from_hourly_readings():
    weekend_is_double = [1, 1, 1, 1, 1, 2, 2]
    rates = rates_of(filling(np.tile(np.outer(weekend_is_double, DAY).ravel(), 4)), every_h=1)
    assert rates.has_own_hours
    assert np.outer(rates.by_weekday, rates.by_hour) == pytest.approx(
        np.outer(weekend_is_double, DAY), abs=1e-4
    )


@pytest.mark.parametrize("every_h", [1, 3, 6, 24, 48])
def test_a_steady_bin_has_one_rate_however_often_it_is_read(every_h):
    rates = rates_of(filling([0.005 * every_h] * (24 * 56 // every_h)), every_h)
    assert rates.by_weekday == pytest.approx([0.12] * 7, rel=1e-3)


def test_gaps_and_a_stuck_sensor_do_not_change_the_rate():
    healthy = filling([0.1] * 30)
    log = readings([*healthy, *[None] * 20, *healthy, *[1.0] * 40, *healthy])
    gains = gains_of(log)
    assert (gains.is_gap.sum(), gains.stuck_min) == (1, 39 * 1440)
    assert fit_rates(gains, EVEN).by_weekday == pytest.approx([0.1] * 7, abs=1e-4)


@pytest.mark.parametrize("seed", range(3))
def test_jitter_is_not_waste(seed):
    fills = np.array(filling(np.tile(DAY, 56)))
    noisy = np.clip(fills + np.random.default_rng(seed).normal(0, 0.015, len(fills)), 0, 1)
    assert rates_of(noisy, every_h=1).by_weekday.mean() == pytest.approx(DAY.sum(), rel=0.05)


@pytest.mark.parametrize("seed", range(3))
def test_chance_is_not_taken_for_a_weekly_pattern(seed):
    gains = np.random.default_rng(seed).gamma(4, 0.02, 700)  # mean 0.08, variance 0.02 × mean
    rates = rates_of(filling(gains))
    assert rates.by_weekday.std() < gains.reshape(-1, 7).mean(axis=0).std()
    assert rates.by_weekday.mean() == pytest.approx(0.08, rel=0.06)
    assert rates.dispersion == pytest.approx(0.02, rel=0.2)


@pytest.mark.parametrize("fills", [[0.5], [1.0] * 20, [0.9, 0.0]])
def test_a_log_that_measures_nothing_gives_no_rate(fills):
    assert rates_of(fills) is None


def test_a_bin_that_nobody_uses_has_a_rate_of_zero():
    assert rates_of([0.0] * 100, every_h=1).by_weekday.tolist() == [0] * 7


@pytest.mark.parametrize(
    ("changes", "field"),
    [({"fill": [0.1]}, "fill"), ({"fill": [0.1, 7]}, "fill"), ({"at_min": [5, 6]}, "at_min")],
)
def test_bad_readings_in_a_scenario_name_their_field(changes, field):
    with pytest.raises(InputError, match=f"^{field}: "):
        readings([0.1, 0.2]).replace(**changes)
