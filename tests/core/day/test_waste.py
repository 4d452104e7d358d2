import numpy as np
import pytest

from support.days import small_scenario
from wastehawk.core.day.waste import make_waste
from wastehawk.core.model.generate import all_points


def waste_of(scenario):
    return make_waste(scenario, all_points(scenario))


def kg_between(curves, start_min, end_min):
    return (curves.at(end_min) - curves.at(start_min)).sum(axis=1)


@pytest.fixture(scope="module")
def city():
    return waste_of(small_scenario(2000))


@pytest.mark.parametrize(
    ("start_min", "end_min", "mean_kg", "sd_kg"),
    [
        (420, 540, 124.1, 67.6),  # N(123, 70²) with its negative 4% counted as zero
        (600, 660, 10, 20 / 12**0.5),
        (1140, 1260, 166, 48),
        (1260, 1860, 0, 0),
    ],
)
def test_waste_follows_the_profile(city, start_min, end_min, mean_kg, sd_kg):
    kg = kg_between(city.real, start_min, end_min)
    assert kg.min() >= 0
    assert (kg.mean(), kg.std()) == pytest.approx((mean_kg, sd_kg), rel=0.05)
    assert kg_between(city.mean, start_min, end_min) == pytest.approx(mean_kg, abs=0.05)
    variance = np.interp([start_min, end_min], city.mean.knots_min, city.spread[:, 0])
    assert np.diff(variance) ** 0.5 == pytest.approx(sd_kg, abs=0.1)


def test_shares_and_first_fill_lie_in_their_ranges(city):
    share = city.real.kg[-1, :, 0] / city.real.kg[-1].sum(axis=1)
    fill = city.initial_kg / (120, 180)
    assert (share.min(), share.max()) == pytest.approx((0.3, 0.5), abs=0.005)
    assert (fill.min(), fill.max()) == pytest.approx((0, 0.7), abs=0.005)


def test_waste_depends_only_on_the_seed_the_point_and_the_day():
    base = small_scenario(5, days=2)
    other = base.with_point_count(9).with_thresholds({"other": 0.3})
    other = other.replace(policy="periodic", fleet="own", days=3)
    one, two = waste_of(base).real, waste_of(other).real
    assert np.array_equal(one.kg, two.kg[: len(one.kg), :5])
    assert not np.allclose(kg_between(one, 420, 1260), kg_between(one, 1860, 2700))
    assert not np.allclose(one.kg, waste_of(base.replace(seed=2)).real.kg)


def test_the_real_factor_is_hidden_from_the_mean():
    base = small_scenario(5)
    usual, more = waste_of(base), waste_of(base.replace(waste=base.waste.replace(real_factor=1.3)))
    assert more.real.kg == pytest.approx(1.3 * usual.real.kg)
    assert more.mean == usual.mean
