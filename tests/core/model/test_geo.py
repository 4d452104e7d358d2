"""The flat map agrees with the globe."""

import numpy as np
import pytest

from wastehawk.core.model.geo import detour_km, flat_km, great_circle_km


@pytest.mark.parametrize("centre", [(113.5, 22.2), (24.9, 60.2), (-70.6, -33.4), (180, -16.8)])
def test_across_a_city_flat_distances_are_within_half_a_percent(centre):
    positions = centre + np.random.default_rng(0).uniform(-0.1, 0.1, (50, 2))
    positions[:, 0] = (positions[:, 0] + 180) % 360 - 180
    flat = flat_km(positions, centre)
    straight_km = np.linalg.norm(flat[1:] - flat[:-1], axis=1)
    assert straight_km == pytest.approx(great_circle_km(positions[1:], positions[:-1]), rel=0.005)


def test_a_detour_follows_one_way_distances():
    km = np.array([[0, 3, 4], [9, 0, 2], [1, 7, 0]])
    detours = detour_km(lambda a, b: km[a, b], [0, 2], 1, [2, 0])
    assert detours.tolist() == [3 + 2 - 4, 7 + 9 - 1]
