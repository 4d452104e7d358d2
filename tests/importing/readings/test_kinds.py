"""Weighings, emptyings, distances and colours, and joining them to their bins."""

from datetime import date, timedelta

import numpy as np
import pytest

from support import shared
from support.lists import MONDAY, warned, written
from wastehawk import import_points
from wastehawk.core.day.waste import known_rates, make_waste
from wastehawk.core.model.amounts import assumed_streams
from wastehawk.core.model.sites import Point
from wastehawk.importing.points.fractions import stream_called
from wastehawk.importing.readings.choices import AmbiguousError
from wastehawk.importing.readings.read import Choices, open_readings, read_readings
from wastehawk.importing.readings.scenario import with_readings
from wastehawk.importing.setup.choices import Setup
from wastehawk.importing.setup.city import city_scenario
from wastehawk.importing.tables.findings import by_reason

PAIR = {"Rest": {"count": 2, "ids": ["c1", "c2"]}}
TOWN = city_scenario(
    [
        Point(id="a", lon=7.6, lat=51.9, bin_kg={"Rest": 200, "Glas": 0}, containers=PAIR),
        Point(id="b", lon=7.61, lat=51.9, bin_kg={"Rest": 100, "Glas": 300}),
    ],
    (stream_called("Rest"), stream_called("Glas")),
    Setup(),
)


def day(number, minutes=0):
    return MONDAY + timedelta(days=number, hours=8, minutes=minutes)


def read(folder, header, *rows, town=TOWN, **choices):
    return read_readings(
        open_readings(written(folder, "\n".join([header, *rows]))), town, Choices(**choices)
    )


def bins_of(found):
    return with_readings(TOWN, found.readings).bins


def of_a(values, every=1):
    return [f"a,{day(i * every)},{value}" for i, value in enumerate(values)]


LOADS = [70, 62, 81, 75, 66, 78, 59, 73, 71, 68, 80, 64, 83]  # after the first, 860 in all
SAWTOOTH = [i % 6 * 15 for i in range(24)]


@pytest.mark.parametrize(
    ("header", "values", "choices", "kind", "kg_per_day"),
    [
        ("Gewicht (kg)", LOADS, {}, "weights", 860 / 12),
        ("peso_t", [kg / 1000 for kg in LOADS], {}, "weights", 860 / 12),
        ("weight_kg", SAWTOOTH, {}, "levels", 15),
        ("fill %", LOADS, {}, "emptyings", 2 * 860 / 12),
        ("fill %", SAWTOOTH, {}, "levels", 30),
        ("fill %", [10, 30, 20], {"kind": "emptyings"}, "emptyings", 50),
        ("value", [1500 - 10 * v for v in SAWTOOTH], {"scale": 1500}, "distances", 20),
        ("niveau", ["vide", "moitié", "vide", "moitié"], {}, "levels", 100),
        (
            "Ampel",
            ["grün", "gelb", "rot"],
            {"meanings": {"GRUN": 10, "gelb": 40, "rot": 70}},
            "levels",
            60,
        ),
    ],
)
def test_the_kind_is_told_and_gives_the_rate(tmp_path, header, values, choices, kind, kg_per_day):
    found = read(tmp_path, f"bin,time,{header}", *of_a(values), **choices)
    assert (found.kind, bins_of(found)[0].kg_per_day) == (kind, pytest.approx(kg_per_day, rel=0.02))


@pytest.mark.parametrize("seed", range(10))
def test_noisy_weights_and_levels_are_never_taken_for_each_other(tmp_path, seed):
    draw = np.random.default_rng(seed)
    gains = draw.gamma(4, 3, 80).round(1)
    levels = np.concatenate([part.cumsum() for part in np.split(gains, 16)]).round(1)
    kinds = [read(tmp_path, "bin,time,kg", *of_a(values)).kind for values in (gains, levels)]
    assert kinds == ["weights", "levels"]


@pytest.mark.parametrize(
    ("header", "values", "question"),
    [
        ("value", LOADS, "kind"),
        ("collected", [70, 60, 80], "kind"),
        ("Abstand", [900, 800], "scale"),
        ("level", ["low", "high", "low"], "meanings"),
    ],
)
def test_what_is_unclear_is_asked(tmp_path, header, values, question):
    with pytest.raises(AmbiguousError) as asked:
        read(tmp_path, f"bin,time,{header}", *of_a(values))
    assert asked.value.choice == question


def test_weighings_of_one_visit_add_up_and_useless_ones_are_reported(tmp_path):
    rows = [
        f"c{n},{day(2 * i, n)},{500 + kg},500,{kg}"
        for i in range(5)
        for n, kg in ((1, 60), (2, 40))
    ]
    odd = f"c1,{day(1)},500,500,0", f"c1,{day(3)},495,500,-5", rows[0]
    found = read(tmp_path, "container,time,gross_kg,tare_kg,net_kg", *rows, *odd)
    (summary,) = bins_of(found)
    assert summary[:2] == ("a", "Rest")
    assert (summary.emptyings, summary.kg_per_day) == (5, pytest.approx(50, rel=1e-3))
    assert (len(found.skipped), warned(found, "zero or less were left out: 2")) == (3, True)


def test_a_sensor_in_each_container_stands_for_its_share_of_the_bin(tmp_path):
    rows = [f"c{n},{day(i)},{i * 5 * n}" for i in range(8) for n in (1, 2)]
    scenario = with_readings(TOWN, read(tmp_path, "sensor,time,fill %", *rows).readings).scenario
    assert known_rates(scenario, scenario.points).kg_by_weekday[0, 0] == pytest.approx(
        [15] * 7, rel=0.01
    )


def test_rows_are_joined_by_position(tmp_path):
    rows = [f"{day(i)},7.61002,51.90005,Glass,30" for i in range(4)] + [
        f"{day(5)},7.7001,51.9001,Glass,9"
    ]
    found = read(tmp_path, "time,lon,lat,fraction,net weight (kg)", *rows)
    assert [summary[:2] for summary in bins_of(found)] == [("b", "Glas")]
    assert found.skipped == [(6, "No site lies within 30 m of its position.")]


def test_drivers_marks_add_up_shift_by_shift(tmp_path):
    scenario, header = TOWN, "bin,stream,time,status,fill_percent,truck"
    for number, mark in enumerate(
        ["emptied,75", "emptied,50", "blocked,100", "emptied,", "emptied,50"]
    ):
        rows = f"a,Rest,{day(number)},{mark},own-1", f"b,Rest,{day(number)},emptied,25,own-1"
        logs = read(tmp_path, header, *rows, town=scenario).readings
        scenario, _, bins = with_readings(scenario, logs)
    assert scenario.points[0].emptyings[0].kg.tolist() == [150, 100, -1, 100]
    assert [summary.kg_per_day for summary in bins] == pytest.approx([100, 25], rel=1e-3)


def test_a_bare_list_of_emptyings_gives_visits_and_stays_assumed(tmp_path):
    found = read(tmp_path, "bin,emptied on", *(f"a,{day(2 * i):%Y-%m-%d}" for i in range(5)))
    scenario, _, (summary,) = with_readings(TOWN, found.readings)
    assert (summary.emptyings, summary.kg_per_day) == (5, pytest.approx(0.7 * 200 / 2, rel=1e-3))
    assert len(assumed_streams(scenario)) == 2


def test_a_replay_brings_each_load_before_its_visit_and_nothing_beside_it(tmp_path):
    found = read(tmp_path, "bin,time,net_kg", *of_a(LOADS, every=2))
    scenario = with_readings(TOWN, found.readings, "replay", date(2024, 3, 13), 7).scenario
    waste = make_waste(scenario, scenario.points)
    at_visits = [(waste.initial_kg + waste.real.at(d * 1440 + 480))[0].sum() for d in (1, 3, 5)]
    assert np.diff([0, *at_visits]) == pytest.approx(LOADS[5:8], abs=0.01)


def test_assumed_shifts_take_in_the_weekdays_of_earlier_collections(tmp_path):
    found = read(tmp_path, "bin,time,net_kg", *(f"c1,{day(5 + 7 * i)},90" for i in range(4)))
    rest, glass = with_readings(TOWN, found.readings).scenario.trucks
    assert (rest.shifts[0].days[-1], glass.shifts[0].days[-1]) == ("sat", "fri")


def test_amsterdams_weighings_give_its_tonnage():
    town = import_points(shared("data/amsterdam/containers.csv")).scenario
    found = read_readings(open_readings(shared("data/amsterdam/weighings.csv")), town)
    scenario, _, bins = with_readings(town, found.readings)
    assert (found.kind, len(found.skipped), len(bins)) == ("weights", 206, 314)
    rest_kg = known_rates(scenario, scenario.points).kg_by_weekday[:, 0].mean(axis=1).sum()
    assert rest_kg == pytest.approx(34_600, rel=0.05)
    assert "Rest" not in [stream.id for stream in assumed_streams(scenario)]


def test_millimetres_with_a_thousands_mark_follow_the_empty_distance(tmp_path):
    def distances(per_unit):
        return of_a([f"{(2000 - 10 * v) / per_unit:.3f}" for v in SAWTOOTH])

    found = read(tmp_path, "bin,time,distance", *distances(1000), scale=2000)
    assert bins_of(found)[0].kg_per_day == pytest.approx(15)  # 150 of 2,000 mm, of 200 kg
    assert warned(found, "was read as 2000")
    with pytest.raises(AmbiguousError, match="own unit"):
        read(tmp_path, "bin,time,distance", *distances(2000), scale=1000)  # metres, as 0.925


def test_a_log_of_a_whole_city_names_few_of_the_bins_that_a_district_lacks(tmp_path):
    others = [f"x{n},{day(0)},50" for n in range(30)]
    found = read(tmp_path, "bin,time,net kg", *of_a(LOADS), *others, others[-1])
    first, *_, last = lines = by_reason(found.skipped)
    assert (len(lines), last) == (11, "Rows with other reasons: 20.")
    assert "x29" in first
    assert warned(found, "left out: 30")


@pytest.mark.parametrize(("heaviest_kg", "is_said"), [(190, False), (260, True)])
def test_one_load_in_twenty_above_its_bins_size_is_pointed_out(tmp_path, heaviest_kg, is_said):
    rows = of_a([*LOADS, heaviest_kg, *LOADS[:7]])
    notes = with_readings(TOWN, read(tmp_path, "bin,time,Gewicht (kg)", *rows).readings).notes
    assert any("5% of the emptyings weigh more" in note for note in notes) == is_said
