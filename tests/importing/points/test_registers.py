"""Councils' registers: fractions, counts and sizes, status, and today's collections."""

import json
import random

import pytest

from support import shared
from support.lists import written
from wastehawk.core.errors import InputError
from wastehawk.importing.lists import read_list, stream_totals
from wastehawk.importing.points.read import Choices, open_points


def register(folder, header, *rows, apart=False, **choices):
    """Read rows that all stand at one place, or each at its own."""
    lines = [f"{7.6 + apart * i / 100:.4f};51.9412;{row}" for i, row in enumerate(rows)]
    path = written(folder, "\n".join([f"lon;lat;{header}", *lines]))
    return read_list(open_points(path), Choices(**choices)).found


def litres(point):
    return {stream: bins.litres for stream, bins in point.containers.items()}


def warned(found, words):
    return any(words in warning for warning in found.warnings)


def test_fractions_keep_their_names_and_get_their_densities(tmp_path):
    rows = "k1;sklo;1000", "k2;Papír;1000", "k3;SKLO;500", "k4;baterie;100"
    found = register(tmp_path, "id;komodita;objem (l)", *rows)
    (site,) = found.points
    assert site.bin_kg == pytest.approx({"sklo": 337.5, "Papír": 145, "baterie": 15})
    assert (site.id, site.containers["sklo"].ids) == ("k1", ("k1", "k3"))
    assert site.containers["sklo"].count == 2


def test_a_site_has_only_its_own_bins(tmp_path):
    found = register(tmp_path, "Tipo", "Lixos", "Embalagens", "Vidro", apart=True)
    assert [point.bin_kg for point in found.points][1] == {"Lixos": 0, "Vidro": 0}


def test_the_containers_of_a_site_with_an_id_may_stand_a_few_metres_apart(tmp_path):
    text = "site_id,container_id,lon,lat\nA,c1,7.6,51.9\nA,c2,7.6001,51.9\nB,c3,7.7,51.9\n"
    first, _ = read_list(open_points(written(tmp_path, text)), Choices()).found.points
    assert (first.id, first.containers["waste"].ids) == ("A", ("c1", "c2"))


@pytest.mark.parametrize(
    ("header", "rows", "expected"),
    [
        ("Glas (l);Papier (l)", ["3000;", "0;1100"], [{"Glas": 3000}, {"Papier": 1100}]),
        ("vidrio;envases;litros", ["2;0;1600", "no;sí;800"], [{"vidrio": 1600}, {"envases": 800}]),
    ],
)
def test_a_column_for_each_fraction(tmp_path, header, rows, expected):
    assert list(map(litres, register(tmp_path, header, *rows, apart=True).points)) == expected


def test_a_cell_may_list_fractions_or_name_a_mixed_one(tmp_path):
    rows = "glass, paper", "glass", "paper", "plastic/metal"
    found = register(tmp_path, "fraction", *rows, apart=True)
    assert [stream.id for stream in found.streams] == ["glass", "paper", "plastic/metal"]
    assert found.points[0].bin_kg == {"plastic/metal": 0}


def test_the_rarest_fractions_are_left_out_or_merged(tmp_path):
    rows = [f"sort {name}" for name in "aabbccddeeffgghhij"]
    found = register(tmp_path, "fraction", *rows, apart=True)
    assert (len(found.streams), len(found.skipped)) == (8, 2)
    assert warned(found, "left out: sort i, sort j")
    merged = register(tmp_path, "fraction", *rows, apart=True, merge_rare=True)
    assert (merged.skipped, stream_totals(merged)[-1].containers) == ([], 4)


@pytest.mark.parametrize(
    ("header", "rows", "expected"),
    [
        ("size", ["2 x 1100 L", "1100L x 2", "2×240 l + 660 l"], [2200, 2200, 1140]),
        ("capacity", ["3x240", "240 x 3", "2 x 1.100 l"], [720, 720, 2200]),
        ("Modelo", ["Carga lateral 2400 L", "Iglú 3200 L"], [2400, 3200]),
        ("Behältertyp", ["MGB 1100 l", "Depot 2,5 m³"], [1100, 2500]),
        ("Anzahl;Volumen (l)", ["3;240", "1;1100"], [720, 1100]),
        ("Anzahl;Gesamtvolumen (l)", ["3;720", "1;1100"], [720, 1100]),
        ("cantidad;capacidad (l)", ["3;3300", "2;2200", "1;1100"], [3300, 2200, 1100]),
        ("aantal;inhoud_m3;totaal_m3", ["2;5;10"], [10_000]),
        ("qty;size", ["2;2 x 660 l"], [1320]),
        ("capacidade", ["800", "1100", "240"], [800, 1100, 240]),
        ("capacity", ["3", "5"], [3000, 5000]),
    ],
)
def test_counts_and_sizes_multiply_once(tmp_path, header, rows, expected):
    points = register(tmp_path, header, *rows, apart=True).points
    assert [litres(point)["waste"] for point in points] == expected


def test_no_litre_is_lost_however_the_rows_are_ordered(tmp_path):
    draw = random.Random(1)
    bins = [
        (
            i,
            draw.randrange(30),
            draw.choice(["Rest", "Glas", "PMD"]),
            draw.randint(1, 4),
            120 * draw.randint(1, 9),
        )
        for i in range(200)
    ]
    text = "".join(
        f"c{i},4.{900 + site},52.3,{kind},{n},{size}\n" for i, site, kind, n, size in bins
    )
    path = written(tmp_path, "id,lon,lat,fractie,aantal,liter per stuk\n" + text)
    for total in stream_totals(read_list(open_points(path), Choices()).found):
        own = [row for row in bins if row[2] == total.stream.id]
        assert total[1:4] == (
            len({r[1] for r in own}),
            sum(r[3] for r in own),
            sum(r[3] * r[4] for r in own),
        )


@pytest.mark.parametrize(
    ("header", "kept", "retired"),
    [
        ("Status", "In service", "Not in service"),
        ("estado", "Activo", "Dado de baja"),
        ("Zustand", "aktiv", "außer Betrieb"),
        ("actief", "ja", "nee"),
        ("removed", "", "2021-03-04"),
    ],
)
def test_retired_containers_are_left_out_and_counted(tmp_path, header, kept, retired):
    found = register(tmp_path, header, kept, retired, retired, apart=True)
    assert [row for row, _ in found.skipped] == [3, 4]
    assert warned(found, "retired or stored: 2")


def test_todays_collections_and_the_drivers_notes_are_kept(tmp_path):
    header = "id;Straat;Huisnummer;Route;Kenteken;Aankomst;Dag;Opmerking"
    rows = "a;Kade;4;R1;AB-12;1630;maandag;Poort", "a;Kade;4;R1;AB-12;1630;donderdag;Poort"
    (point,) = register(tmp_path, header, *rows).points
    bins = point.containers["waste"]
    assert (point.address, point.notes) == ("Kade 4", "Poort")
    assert (bins.count, bins.round, bins.truck, bins.time_min) == (1, "R1", "AB-12", 990)
    assert bins.days == ("mon", "thu")


def test_a_column_for_each_weekday(tmp_path):
    (point,) = register(tmp_path, "Mon;Tue;Wed;Thu;Fri", "x;;no;yes;").points
    assert point.containers["waste"].days == ("mon", "thu")


def test_a_filter_keeps_any_of_a_columns_values_and_asks_for_all_columns(tmp_path):
    rows = "N;glass", "S;glass", "E;glass", "N;paper"
    found = register(tmp_path, "ward;fraction", *rows, apart=True, only={2: "ns", 3: ["Glass"]})
    assert (found.rows, [stream.id for stream in found.streams]) == ((2, 3), ["glass"])


def test_a_log_gives_each_sensor_once(tmp_path):
    rows = [f"{day * 2 + n},2024-03-0{day},7.6{n}1,51.9" for day in range(1, 6) for n in (0, 1)]
    path = written(tmp_path, "\n".join(["id,date,lon,lat", *rows]))
    found = read_list(open_points(path), Choices()).found
    assert [total.containers for total in stream_totals(found)] == [2]


def test_the_country_is_named_and_the_other_reading_offered(tmp_path):
    table = open_points(written(tmp_path, "lat,lon\n12.496,41.903\n"))  # Rome, the wrong way round
    listed = read_list(table, Choices())
    assert (listed.country, warned(listed.found, "should lie in Italy")) == ("Ethiopia", True)
    assert read_list(table, Choices(swap=True)).country == "Italy"


@pytest.mark.parametrize(("crs", "is_warned"), [("EPSG:2383", True), ("EPSG:4547", False)])
def test_a_datum_with_no_known_shift_is_warned_of(tmp_path, crs, is_warned):
    table = open_points(written(tmp_path, "x,y\n450000,2470000\n"))
    assert warned(read_list(table, Choices(crs=crs)).found, "hundreds of metres") == is_warned


def test_addresses_alone_are_told_how_to_get_coordinates(tmp_path):
    with pytest.raises(InputError, match=r"addresses, but no coordinates.*geocode"):
        read_list(open_points(written(tmp_path, "Nr;Adresse\n1;Am Hafen 3\n")), Choices())


@pytest.mark.parametrize(
    "document",
    [
        [
            {"ok": 1, "page": {"rows": [{"id": n, "lon": 7.6, "lat": 51 + i / 99}]}}
            for i, n in enumerate("ab")
        ],
        {
            "cols": [{"name": "id"}, {"name": "lon"}, {"name": "lat"}],
            "rows": [["a", 7.6, 51.9], ["b", 7.7, 51.9]],
        },
    ],
)
def test_json_in_a_services_wrapping(tmp_path, document):
    found = read_list(open_points(written(tmp_path, json.dumps(document))), Choices()).found
    assert [point.id for point in found.points] == ["a", "b"]


def test_amsterdams_register():
    found = read_list(open_points(shared("data/amsterdam/containers.csv")), Choices()).found
    totals = stream_totals(found)
    assert (len(found.points), len(totals), sum(t.containers for t in totals)) == (426, 5, 896)
    assert round(sum(total.litres for total in totals) / 1000) == 4261


def test_montevideos_circuits_days_and_shifts():
    table = open_points(shared("data/schedules/montevideo_containers.csv"))
    bins = [p.containers["waste"] for p in read_list(table, Choices(crs="32721")).found.points]
    assert (sum(each.count for each in bins), len({each.round for each in bins})) == (4219, 63)
    assert (bins[0].days, bins[0].time_min) == (("tue", "thu", "sun"), 22 * 60)
