import numpy as np

from wastehawk.core.partition import bisect, longer_axis


def test_the_low_side_gets_its_share_of_the_work():
    measure = np.array([30.0, 10.0, 40.0, 20.0])
    assert [side.tolist() for side in bisect(measure, 0.5)] == [[1, 3], [0, 2]]
    work = np.array([1, 1, 3, 1])
    assert [side.tolist() for side in bisect(measure, 0.5, work)] == [[1, 3, 0], [2]]


def test_neither_side_is_empty():
    for share in (0.0, 1.0):
        assert all(len(side) for side in bisect(np.arange(3.0), share))


def test_a_city_that_runs_north_to_south_is_cut_across_that():
    assert longer_axis(np.array([[0.0, 0.0], [1.0, 5.0], [0.0, 9.0]])) == 1
