"""A register is read rightly, or the import says what it did not understand."""

import random
from datetime import date, timedelta

import pytest

from support.lists import written
from wastehawk import import_points, load_scenario, save_scenario
from wastehawk.importing.lists import stream_totals


def imported(folder, header, *rows, **options):
    lines = [f"{7.6 + i / 1000:.4f}|51.9412|{row}" for i, row in enumerate(rows)]
    text = "\n".join([f"lon|lat|{header}", *lines]).replace("|", "\t")
    return import_points(written(folder, text), **options)


def said(result, field):
    """Return a field of each site's containers, by stream."""
    streams = result.scenario.streams
    return [
        {s.id: getattr(p.containers_of(s.id), field) for s in streams if p.bin_kg.get(s.id) != 0}
        for p in result.scenario.points
    ]


def of_waste(result, field):
    return [site["waste"] for site in said(result, field)]


def warned(result, *words):
    return any(all(word in warning for word in words) for warning in result.warnings)


def test_bins_fall_on_their_true_dates(tmp_path):
    rules = "Wed week A", "Wed week B", "Wed odd weeks", "2nd and last Wednesday"
    points = imported(tmp_path, "days", *rules).scenario.points
    days = [date(2026, 12, 14) + timedelta(n) for n in range(35)]
    dates = [[d.day for d in days if p.containers_of("waste").falls_on(d)] for p in points]
    # 2026 has a week 53, so two odd weeks follow each other.
    assert dates == [[16, 30, 13], [23, 6], [16, 30, 6], [30, 13]]


def test_a_week_may_have_its_own_column(tmp_path):
    result = imported(tmp_path, "Day|Week", "Mon|1", "Mon|3", "Fri|2")
    assert (of_waste(result, "week"), of_waste(result, "every_days")) == ([1, 3, 2], [21] * 3)


def test_values_choose_the_columns_of_days_and_times(tmp_path):
    result = imported(tmp_path, "schedule|Turnus", "14:35|Mo + Do", "24:10|Fr")
    assert of_waste(result, "days") == [("mon", "thu"), ("fri",)]
    assert of_waste(result, "time_min") == [875, 10]


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("fraction|days", "Glass, Food|glass: Mon; food: Tue and Fri"),
        ("fraction|days", "Glass, Food|Mon (glass), Tue/Fri (food)"),
        ("Glass day|Food day", "Monday|Tuesday, Friday"),
    ],
)
def test_days_for_each_fraction(tmp_path, header, row):
    assert said(imported(tmp_path, header, row), "days") == [
        {"Glass": ("mon",), "Food": ("tue", "fri")}
    ]


@pytest.mark.parametrize(
    ("times", "minutes"),
    [
        (["07.25", "07.50"], [445, 470]),
        (["7.25", "7.75"], [435, 465]),
        (["0.25", "0.5"], [360, 720]),
    ],
)
def test_a_column_of_times_has_one_notation(tmp_path, times, minutes):
    assert of_waste(imported(tmp_path, "arrival", *times), "time_min") == minutes


def test_a_nights_stops_after_midnight_are_in_its_shift(tmp_path):
    (truck,) = imported(tmp_path, "day|time", "Fri|23:10", "Fri|01:00", "Fri|26:15").scenario.trucks
    assert [(shift.days, shift.start_min) for shift in truck.shifts] == [(("fri",), 23 * 60)]


def test_a_bin_that_is_listed_again_later_in_the_day_has_two_visits(tmp_path):
    text = "id,lon,lat,day,time,route\na,7.6,51.9,Sat,18:30,Late\na,7.6,51.9,Sat,07:00,Early\n"
    scenario = import_points(written(tmp_path, text)).scenario
    bins = scenario.points[0].containers["waste"]
    assert (bins.count, bins.round, bins.time_min, bins.later_min) == (1, "Early", 420, (1110,))
    assert [shift.start_min for shift in scenario.trucks[0].shifts] == [420, 1080]


def test_unread_values_are_counted_then_corrected_and_the_correction_is_kept(tmp_path):
    rows = "Blue Tue|large", "Blue Tue|240 l", "Fri|240 l"
    first = imported(tmp_path, "days|size", *rows)
    assert of_waste(first, "days") == [None, None, ("fri",)]
    assert warned(first, "Rows 2, 3", "“days”", "'Blue Tue' (2 ×)")
    assert warned(first, "Row 2", "“size”", "'large' (1 ×)")

    means = ["days=blue tue=Tue, odd weeks", "size=large=1100 l"]
    save_scenario(imported(tmp_path, "days|size", *rows, means=means).scenario, tmp_path / "a.json")
    again = imported(
        tmp_path, "Size|Days", "large|Blue Tue", like=load_scenario(tmp_path / "a.json")
    )
    assert (of_waste(again, "week_numbers"), of_waste(again, "litres")) == (["odd"], [1100])
    assert not warned(again, "not understood")


def test_a_column_of_the_councils_own_codes_is_reported(tmp_path):
    assert warned(imported(tmp_path, "collection day", "K7", "K9"), "not understood", "K7")


def test_a_column_of_schedules_that_is_not_used_is_named(tmp_path):
    assert warned(imported(tmp_path, "collection day", "2025-03-04"), "not used: collection day")


def test_each_fraction_may_have_its_own_week(tmp_path):
    result = imported(tmp_path, "Refuse day|Paper day|Paper week", "Mon|Tue|B")
    assert said(result, "week") == [{"Refuse": None, "Paper": 2}]


def test_a_few_litter_bins_among_containers_are_small(tmp_path):
    points = imported(tmp_path, "type", "Dog bin", "Communal", "Communal").scenario.points
    assert [point.bin_kg for point in points] == [{"waste": 8}, {}, {}]


def test_two_sizes_that_differ_much_are_both_totalled(tmp_path):
    result = imported(tmp_path, "Trommel (l)|Volumen (m3)", "80|4", "80|4")
    assert of_waste(result, "litres") == [4000, 4000]
    assert warned(result, "for 0.84 t", "would give 0.017 t", "--column 'capacity=Trommel (l)'")
    chosen = imported(tmp_path, "Trommel (l)|Volumen (m3)", "80|4", column="capacity=4")
    assert not warned(chosen, "Several columns")
    assert chosen.scenario.register_choices.columns == {"capacity": "Volumen (m3)"}


def test_a_unit_in_the_next_column(tmp_path):
    result = imported(tmp_path, "size|uom", "2|m3", "240|L", "10|imp gal", "3|bags")
    assert of_waste(result, "litres") == [2000, 240, 45.461, None]
    assert warned(result, "Row 5", "not understood")


def test_random_sizes_are_read_back(tmp_path):
    draw = random.Random(3)
    forms = "{n} x {s}", "{n}×{s}", "{s} x {n}", "{n} bins of {s}", "{n}*{s}", "{n} Stk. à {s}"
    for decimal, thousands in (".,", ",.", ". ", ",'"):
        cells, expected = [], []
        for _ in range(60):
            terms = [
                (draw.randint(1, 9), draw.choice([80, 240, 1100, 2500]))
                for _ in range(draw.randint(1, 2))
            ]
            spelt = []
            for count, litres in terms:
                grouped = f"{litres:,}".replace(",", thousands)
                cubic = f"{litres / 1000:.3f}".replace(".", decimal)
                size = draw.choice(
                    [f"{litres}L", f"{grouped} l", f"{grouped} Liter", f"{cubic} m³"]
                )
                spelt.append(size if count == 1 else draw.choice(forms).format(n=count, s=size))
            cells.append(draw.choice([" + ", " and ", "; "]).join(spelt))
            expected.append(sum(count * litres for count, litres in terms))
        read = of_waste(imported(tmp_path, "size", *cells), "litres")
        assert dict(zip(cells, read, strict=True)) == dict(zip(cells, expected, strict=True))


@pytest.mark.parametrize(
    ("header", "rows", "containers"),
    [
        ("accepts", ["Glass; Cans; Textiles"] * 2, {"Glass": 2, "Cans": 2, "Textiles": 2}),
        ("fraction", ["Paper, cardboard"], {"Paper, cardboard": 1}),
        (
            "more|Glass|Paper",
            ["http://a.example/glass|✓|", "http://a.example/glass|✓|✓"],
            {"Glass": 2, "Paper": 1},
        ),
        ("material", ["steel", "plastic", "Plastic"], {"waste": 3}),
        ("clear|green", ["2|1", "1|"], {"clear": 3, "green": 1}),
        ("Glas wit|Glas bont", ["2|1"], {"Glas wit": 2, "Glas bont": 1}),
    ],
)
def test_values_choose_the_streams(tmp_path, header, rows, containers):
    totals = stream_totals(imported(tmp_path, header, *rows).scenario)
    assert {total.stream.id: total.containers for total in totals} == containers


def test_a_week_in_a_dispatchers_figures(tmp_path):
    rows = "glass|1000 l|Mon Thu", "glass|2 x 1000 l|Fri fortnightly"
    (total,) = stream_totals(imported(tmp_path, "fraction|size|days", *rows).scenario)
    assert (total.kg, total.visits_a_week) == (675, 2.5)
    assert total.tonnes_a_week == pytest.approx(0.7 * (2 * 225 + 450 / 2) / 1000)


@pytest.mark.parametrize(
    ("header", "rows", "options", "words"),
    [
        ("size (l)", ["3", "240"], {}, "as small or as large as those of: p1 (3 l)"),
        ("size (m3)", ["240"], {}, "p1 (240,000 l)"),
        ("frequency", ["9 times a day"], {}, "very often or very seldom"),
        ("size (l)", ["240"], {"tonnes_per_week": 3.6}, "fill the bins to 10000%"),
        ("ward", ["x"] * 200, {}, "25 t a week is a guess"),
    ],
)
def test_what_a_dispatcher_would_not_believe(tmp_path, header, rows, options, words):
    assert warned(imported(tmp_path, header, *rows, **options), words)


@pytest.mark.parametrize(
    ("row", "most"), [("Absetzmulde|5", 1), ("Unterflur|5", None), ("Presse|10", 1)]
)
def test_skips_are_carried_one_at_a_time(tmp_path, row, most):
    (truck,) = imported(tmp_path, "Art|Volumen (m3)", row).scenario.trucks
    assert truck.most_containers == most


def test_other_columns_are_kept_as_text(tmp_path):
    (point,) = imported(tmp_path, "name|Ward|Built", "Mill Lane|007|").scenario.points
    assert point.attributes == {"Ward": "007"}


def test_the_script_of_a_web_map(tmp_path):
    text = '// bins\nconst bins = [{"id": "a", "lon": 7.6, "lat": 51.9}];\n'
    assert [point.id for point in import_points(written(tmp_path, text)).scenario.points] == ["a"]


@pytest.mark.parametrize(
    "size",
    [
        *("240-360 l", "240 or 360 l", "240/360", "up to 1100 l", "1100 l (2 in summer)"),
        *("2 240 l", "90 l weekly", "vier 240 l", "两个240升", "former 240 l"),
        *("2 x weekly 240 l", "240,660", "2, 240 l"),
    ],
)
def test_a_size_with_anything_left_over_is_not_read(tmp_path, size):
    result = imported(tmp_path, "capacity (l)", "Eurobin 1100L", size)
    assert of_waste(result, "litres") == [1100, None]
    assert warned(result, "Row 3", "not understood", size)


@pytest.mark.parametrize(
    ("lines", "unused"),
    [
        (["Day 1|Day 2", "Mon|Thu", "Tue|Fri", "Wed|Sat"], "Day 2"),
        (["Summer days|Winter days", "Mon Wed Fri|Mon", "Daily|Tue Fri"], "Winter days"),
        (["Service", "Wk1 Mon", "Wk2 Mon", "Ad hoc", "Ask Jo"], "Service"),
        (["Day|Week", "Mon|Red", "Tue|Blue"], "'Red'"),
        (["Day|Fortnightly", "Mon|Y", "Tue|N"], "Fortnightly"),
        (["Tag|Leerungen pro Jahr", "Mo|26", "Di|52"], "Leerungen pro Jahr"),
        (["Black sacks|Paper|Glass", "Mon|Tue|Fri", "Thu|Wed|Fri"], "Black sacks"),
    ],
)
def test_no_column_of_schedules_is_passed_over_in_silence(tmp_path, lines, unused):
    assert warned(imported(tmp_path, *lines), unused)


def test_a_frequency_in_weeks_is_an_interval(tmp_path):
    assert of_waste(imported(tmp_path, "Frequency (weeks)", "2", "4"), "every_days") == [14, 28]


def test_days_per_week_are_counted(tmp_path):
    result = imported(tmp_path, "Dias por semana", "2", "5")
    assert (of_waste(result, "every_days"), of_waste(result, "days")) == ([3.5, 1.4], [None] * 2)


@pytest.mark.parametrize("header", ["Non-collection days", "Except", "Ruhetag", "Market day"])
def test_days_of_another_kind_are_no_collection_days(tmp_path, header):
    result = imported(tmp_path, header, "Sunday", "Monday")
    assert of_waste(result, "days") == [None, None]
    assert warned(result, "not used", header)


def test_an_odd_cell_does_not_cost_a_column_of_ticks(tmp_path):
    result = imported(tmp_path, "Paper|Glass", "yes|yes", "yes|soon", "2|yes")
    assert said(result, "count")[2] == {"Paper": 2, "Glass": 1}
    assert warned(result, "not understood", "'soon'")


@pytest.mark.parametrize("header", ["notes", "extra"])
@pytest.mark.parametrize(
    "text",
    [
        *("fortnightly", "Gate code 12, emptied every other week", "busy: twice a week"),
        *("Schlüssel holen, 14-tägig", "only in odd weeks", "后门，隔周收运"),
    ],
)
def test_a_schedule_among_free_text_is_named(tmp_path, header, text):
    others = ["Ring the bell", "Dog in yard", "Key from day centre", "Steep"]
    rows = [f"Site {n}|Mon|{each}" for n, each in enumerate([text, *others])]
    result = imported(tmp_path, f"name|day|{header}", *rows)
    assert warned(result, f"“{header}” was not read as a schedule", f": {text!r} (1 ×). If")


def test_a_weekday_counts_in_the_notes_but_not_in_a_places_name(tmp_path):
    rows = "Daily Mail|Santo Domingo|Also on Fridays", *["Quay|Old Town|Steep hill"] * 4
    result = imported(tmp_path, "name|ward|notes", *rows)
    (warning,) = [each for each in result.warnings if "as a schedule" in each]
    assert "Also on Fridays" in warning


@pytest.mark.parametrize("header", ["type", "takes"])
def test_a_column_of_mostly_unknown_fractions_is_named_and_can_be_chosen(tmp_path, header):
    rows = "Glass", "Nappies", "Batteries", "Nappies"
    assert warned(imported(tmp_path, header, *rows), f"“{header}” names some", "Nappies")
    chosen = imported(tmp_path, header, *rows, column=f"stream={header}")
    assert [stream.id for stream in chosen.scenario.streams] == ["Nappies", "Glass", "Batteries"]
    assert not warned(chosen, "names some")


@pytest.mark.parametrize(
    ("name", "kg_per_l"),
    [
        ("Not glass", None),
        ("Non-glass", None),
        ("Recycling (no glass or paper)", 0.034),
        ("Verpackungen ohne Glas", 0.024),
        ("Non-recyclable waste", 0.082),
        ("不可回收物", 0.082),
        ("Glass, no lids", 0.225),
        ("Bank no. 2 glass", 0.225),
    ],
)
def test_a_fraction_that_is_denied_gives_no_density(tmp_path, name, kg_per_l):
    result = imported(tmp_path, "fraction", name, "Textiles")
    assert [s.density_kg_per_l for s in result.scenario.streams] == [kg_per_l, 0.089]
    assert said(result, "count") == [{name: 1}, {"Textiles": 1}]


def test_a_site_has_no_bin_for_a_fraction_that_it_denies(tmp_path):
    result = imported(tmp_path, "fraction", "Paper; Oil; no glass", "Glass")
    assert said(result, "count") == [{"Paper": 1, "Oil": 1}, {"Glass": 1}]


def test_a_size_among_unknown_words_of_a_type_is_read_and_named(tmp_path):
    result = imported(tmp_path, "bin type", "Wheeled bin 660 l", "Zwilling 120 l")
    assert of_waste(result, "litres") == [660, 120]
    assert warned(result, "words that are not known", "'Zwilling 120 l' (1 ×)")
    assert not warned(result, "Wheeled bin")


NEAR, FAR = (7.6, 51.95), (7.6, 51.96)


@pytest.mark.parametrize(
    ("tip", "paper", "glass"),
    [
        ([NEAR, FAR], [NEAR, FAR], [NEAR, FAR]),
        (["7.6,51.95", "7.6,51.96"], [NEAR, FAR], [NEAR, FAR]),
        ({"paper": NEAR, "glass": (NEAR, FAR)}, [NEAR], [NEAR, FAR]),
        (["7.6,51.95", "glass=7.6,51.95", "7.6,51.96"], [NEAR, FAR], [NEAR]),
    ],
)
def test_each_further_tip_serves_the_streams_that_it_was_given_for(tmp_path, tip, paper, glass):
    stations = imported(tmp_path, "fraction", "Paper", "Glass", tip=tip).scenario.stations
    assert [s.position for s in stations if "Paper" in s.accepts] == paper
    assert [s.position for s in stations if "Glass" in s.accepts] == glass


def test_streams_that_share_their_first_tip_share_the_second(tmp_path):
    result = imported(tmp_path, "name", "Quay", tip=[NEAR, FAR], operation="paper")
    assert [station.accepts for station in result.scenario.stations] == [("kitchen", "other")] * 2
