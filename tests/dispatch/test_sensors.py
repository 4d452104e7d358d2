"""A bin's good readings, out of all that the journal holds."""

import random

import numpy as np
import pytest

from support.journals import DAY, HOUR, MONDAY, begun, town
from wastehawk.dispatch.entries import Reading, Uplink
from wastehawk.dispatch.sensors import bin_levels

GLASS_AT_A = (0, 0)


def glass(fills, every=HOUR, container="", start=MONDAY):
    return [
        Reading("A", "glass", container, fill=fill, at=start + i * every)
        for i, fill in enumerate(fills)
    ]


@pytest.fixture
def levels(tmp_path):
    """Put entries into a journal of their own, and read it. Emptyings are of the glass at A."""

    def read(entries, until=None, city=None, starts=(MONDAY,), emptied=()):
        city = city or town()
        zeros = np.zeros(len(emptied), int)
        with begun(tmp_path, f"{len(list(tmp_path.iterdir()))}.db") as journal:
            journal.add(entries)
            until = until or max(entry.at for entry in entries)
            emptyings = (zeros, zeros, np.array(emptied, int))
            return bin_levels(city, city.points, journal, starts, until, emptyings)

    return read


def hours_and_kg(found):
    return [((at - MONDAY) / HOUR, round(kg, 6)) for at, kg in zip(found.at, found.kg, strict=True)]


def test_it_gives_the_last_reading_before_each_start_each_emptying_and_now(levels):
    entries = glass([0.1, 0.2, 0.3, 0.4, 1, 0, 0.1, 0.2, 0.3])
    starts = [MONDAY + HOUR + 5]
    found = levels(entries, MONDAY + 7.5 * HOUR, starts=starts, emptied=[MONDAY + 4.5 * HOUR])
    assert hours_and_kg(found) == [(1, 20), (4, 100), (7, 20)]
    assert found.is_full.tolist() == [False, True, False]
    assert found.follows_emptying.tolist() == [False, False, True]
    assert found.stale == found.stuck == []


def test_an_emptying_that_nobody_marked_is_seen_by_the_sensor(levels):
    found = levels(glass([0.5, 0.7, 0.1, 0.3, 0.5, 0.6]))
    assert found.follows_emptying.tolist() == [False, True]


def test_a_spike_is_left_out_once_the_next_reading_shows_it(levels):
    entries = glass([0.3, 0.31, 0.95, 0.32])
    assert hours_and_kg(levels(entries, starts=[MONDAY + 2 * HOUR])) == [(1, 31), (3, 32)]
    assert hours_and_kg(levels(entries, until=MONDAY + 2 * HOUR))[-1] == (2, 95)


def test_a_reading_of_a_whole_site_is_of_each_bin(levels):
    found = levels([Reading("B", fill=0.5, at=MONDAY), Reading("C", kg=60, at=MONDAY)])
    assert found.point.tolist() == [1, 1, 2, 2]
    assert found.stream.tolist() == [0, 1, 0, 1]
    assert found.kg.tolist() == pytest.approx([50, 100, 20, 40])


def test_containers_add_up_and_one_that_is_not_read_is_like_the_rest(levels):
    city = town({"id": "A", "containers": {"glass": {"count": 4}}})
    entries = [*glass([0.2], container="1"), Reading("A", "glass", "2", kg=15, at=MONDAY + 60)]
    assert levels(entries, city=city).kg[-1] == pytest.approx(2 * (5 + 15))


def test_a_container_last_read_before_an_emptying_counts_no_more(levels):
    entries = [*glass([0.9], container="1"), *glass([0.7, 0.1], container="2")]
    assert hours_and_kg(levels(entries, emptied=[MONDAY + 60])) == [(0, 80), (1, 10)]


def test_a_devices_distances_become_fills_and_its_fault_codes_nothing(levels):
    city = town(
        {"id": "A", "devices": [{"id": "AB", "stream": "glass", "empty_mm": 1200, "full_mm": 200}]}
    )
    distances = [1250, 950, 0, 65535]
    entries = [Uplink("ab", distance_mm=mm, at=MONDAY + i * HOUR) for i, mm in enumerate(distances)]
    entries += [Uplink("ab", fill=2.55, at=MONDAY + 4 * HOUR), Uplink("unknown", fill=1, at=MONDAY)]
    assert hours_and_kg(levels(entries, city=city)) == [(0, 0), (1, 25)]


def test_a_file_and_a_device_see_the_same_bin(levels):
    city = town({"id": "A", "devices": [{"id": "ab", "stream": "glass"}]})
    entries = [*glass([0.4]), Uplink("ab", fill=0.6, at=MONDAY + 3 * DAY)]
    found = levels(entries, city=city)
    assert (hours_and_kg(found), found.stale) == ([(0, 40), (72, 60)], [])


@pytest.mark.parametrize(
    ("every", "silent", "is_stale"),
    [(HOUR, DAY, False), (HOUR, 2 * DAY, True), (DAY, 2 * DAY, False), (DAY, 90 * DAY, True)],
)
def test_a_sensor_is_stale_by_its_own_habit(levels, every, silent, is_stale):
    until = MONDAY + 2 * every + silent
    found = levels(glass([0.1, 0.2, 0.3], every), until, starts=[until])
    assert found.stale == [GLASS_AT_A] * is_stale
    assert found.kg.tolist() == pytest.approx([30])


def test_a_device_that_never_reported_is_stale_once_others_have_for_days(levels):
    city = town(*({"id": site, "devices": [{"id": site, "stream": "glass"}]} for site in "AB"))
    entries = [Uplink("b", fill=day / 10, at=MONDAY + day * DAY) for day in range(3)]
    assert levels(entries[:2], city=city).stale == []
    assert levels(entries, city=city).stale == [GLASS_AT_A]


def test_a_frozen_sensor_is_named_and_not_believed(levels):
    found = levels(glass([0.1, 0.2, 0.3] + [0.4] * 96))
    assert (found.stuck, hours_and_kg(found)[-1]) == ([GLASS_AT_A], (3, 40))


def test_one_that_reads_in_coarse_steps_is_not_frozen(levels):
    found = levels(glass([0.25] * 5 + [0.5] * 4 + [0.75] * 6, DAY))
    assert (found.stuck, hours_and_kg(found)[-1]) == ([], (14 * 24, 75))


def test_one_that_reads_full_for_days_is_believed_until_the_bin_is_emptied(levels):
    entries = glass([0.8] + [1] * 96)
    assert hours_and_kg(levels(entries))[-1] == (96, 100)
    found = levels(entries, emptied=[MONDAY + 50.5 * HOUR])
    assert (found.stuck, hours_and_kg(found)[-1]) == ([GLASS_AT_A], (50, 100))


@pytest.mark.parametrize("seed", range(4))
def test_neither_order_nor_later_readings_change_the_levels(levels, seed):
    draw = random.Random(seed)
    entries = [
        Reading("A", "glass", draw.choice(["", "1", "2"]), draw.random(), at=MONDAY + hour * HOUR)
        for hour in draw.choices(range(72), k=200)
    ]
    options = {"until": MONDAY + 50 * HOUR, "starts": [MONDAY + DAY], "emptied": [MONDAY + 9000]}
    earlier = [entry for entry in reversed(entries) if entry.at <= options["until"]]
    found = levels(entries, **options)
    assert len(found.at) == 3
    np.testing.assert_equal(found, levels(earlier, **options))
