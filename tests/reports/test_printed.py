import re
import shutil
from dataclasses import replace
from functools import cache

import numpy as np
import pytest
import typst
import zxingcpp
from matplotlib import get_data_path
from PIL import Image, ImageColor
from pypdf import PdfReader
from PySide6.QtCore import QSize
from PySide6.QtPdf import QPdfDocument
from scipy.spatial.distance import pdist

from support.days import at_km, line_scenario, play, play_line, small_scenario
from support.exports import (
    CHINESE,
    FORMULA,
    HOSTILE,
    OWN_COST,
    TOTAL_COST,
    signed_day,
    street_day,
    worked_day,
)
from wastehawk.core.log.excerpt import Excerpt, Selection
from wastehawk.maps.palette import LIGHT
from wastehawk.reports import fonts
from wastehawk.reports.crew import crew_shifts
from wastehawk.reports.export import export
from wastehawk.reports.printed import drawing, sheets, shift_maps, typeset
from wastehawk.reports.printed.routes import routes_map

LINK = "http://192.168.100.200:8765/crew/" + "Zq3_x-9K" * 7


def pages(tmp_path, log, what, **selection):
    export(log, tmp_path / "day.pdf", what, selection=Selection(**selection))
    return [" ".join(page.extract_text().split()) for page in PdfReader(tmp_path / "day.pdf").pages]


def test_a_sheet_lists_its_trucks_stops_in_order(tmp_path):
    own, hired = pages(tmp_path, worked_day(), "sheets")
    own = own.replace("</ script", "</script")  # a line may end after a slash
    assert f"1 09:08 {HOSTILE} 1 × Other waste 150 4.0 2 09:15 {FORMULA}" in own
    assert f"3 09:22 {CHINESE} 1 × Kitchen waste 100 2.0 09:37 Unload: K 200 6.0" in own
    assert "1 12:20 sofa 390 10.0" in hired
    assert "sofa" not in own
    assert "Distances are estimated" in own


def test_a_long_tour_runs_on_over_pages(tmp_path):
    points = [at_km(f"bin{i}", 3 + i / 100, bin_kg={"kitchen": 2}) for i in range(40)]
    log = play_line(line_scenario(points, effort=0.05), [(2, 0)] * 40)
    found = pages(tmp_path, log, "sheets")
    listed = re.findall(r"(\d+) \d\d:\d\d (bin\d+)", " ".join(found))
    assert listed == [(str(i), log.places[v.place].id) for i, v in enumerate(log.services, 1)]
    assert f"Page 2 of {len(found)}" in found[1]


def test_each_day_has_its_own_sheet(tmp_path):
    log = play(small_scenario(6, days=2, fleet="own"))
    sheets = pages(tmp_path, log, "sheets", truck="own-1")
    assert [re.search(r"Day \d", page)[0] for page in sheets if "Page 1 " in page] == [
        "Day 1",
        "Day 2",
    ]


@pytest.mark.parametrize(("truck", "total"), [(None, TOTAL_COST), ("own-1", OWN_COST)])
def test_the_printed_map_is_vector_and_states_the_cost(tmp_path, truck, total):
    (page,) = pages(tmp_path, worked_day(), "map", truck=truck)
    assert f"Total {total:.2f}" in page
    paid, assumed = (float(re.search(rf"{k} ([\d.]+)", page)[1]) for k in ("Paid", "penalties"))
    assert (paid, paid + assumed) == pytest.approx((248 if truck else 328, total), abs=0.01)
    assert not PdfReader(tmp_path / "day.pdf").pages[0].images


def test_the_picture_shows_only_the_routes_of_its_range(tmp_path):
    export(worked_day(), tmp_path / "noon.png", selection=Selection(from_min=700))
    picture = np.asarray(Image.open(tmp_path / "noon.png").convert("RGB"))
    assert picture.shape[:2] == (2480, 3508)  # A4 at 300 dots an inch
    own, hired = (
        (picture == ImageColor.getrgb(LIGHT.truck(i))).all(2).sum() for i in worked_day().turns
    )
    assert own == 0
    assert hired > 1000


def test_streets_are_drawn_and_credited(tmp_path):
    (page,) = pages(tmp_path, street_day(), "map")
    assert "Distances by road · © OpenStreetMap contributors" in page
    drawing = PdfReader(tmp_path / "day.pdf").pages[0].get_contents().operations
    pens = {tuple(round(255 * c) for c in rgb) for rgb, step in drawing if step == b"SCN"}
    assert ImageColor.getrgb(LIGHT.street) in pens
    assert "Aleksanterinkatu" in page


@pytest.fixture
def bare_machine(monkeypatch, tmp_path):
    """Make a machine with no fonts but the program's, and those put into the folder returned."""
    (folder := tmp_path / "fonts").mkdir()
    for name, value in vars(fonts).items():
        if hasattr(value, "cache_clear"):
            monkeypatch.setattr(fonts, name, cache(value.__wrapped__))
    (own := tmp_path / "own").mkdir()
    shutil.copy(f"{get_data_path()}/fonts/ttf/DejaVuSans.ttf", own)
    folders = [own, fonts.bundled_cjk_font().parent, folder]
    installed = cache(lambda: typst.Fonts(False, False, folders))
    for module in (fonts, typeset):
        monkeypatch.setattr(module, "installed_fonts", installed)
    return folder


def sheet_naming(tmp_path, *names):
    points = [at_km(f"p{i}", 3 + i) | {"name": name} for i, name in enumerate(names)]
    log = play_line(line_scenario(points, effort=0.05), [(0, 170)] * len(names))
    notes = export(log, tmp_path / "day.pdf", "sheets")
    return PdfReader(tmp_path / "day.pdf").pages[0].extract_text(), notes


def test_chinese_prints_anywhere_and_one_message_names_the_other_fonts(tmp_path, bare_machine):
    text, (note,) = sheet_naming(tmp_path, CHINESE, "ถนน", "ঢাকা", "ถนน 2")
    assert CHINESE in text
    assert "□□□ 2" in text
    assert "Install Noto Sans Bengali, Noto Sans Thai, then" in note


def test_a_font_is_used_as_soon_as_it_is_installed(tmp_path, bare_machine):
    shutil.copy(f"{get_data_path()}/fonts/ttf/STIXGeneral.ttf", bare_machine)
    text, notes = sheet_naming(tmp_path, "𝔄𝔅")
    assert notes == []
    assert "𝔄𝔅" in text


def test_the_scripts_that_always_print_can_be_searched_for(tmp_path, bare_machine):
    names = [
        "東京都しぶや",
        "서울특별시",
        "Улица Ленина",
        "Οδός Ερμού",
        "Nguyễn Huệ",
        "fish office",
    ]
    text, notes = sheet_naming(tmp_path, *names, "רחוב", "Օդեսա თბილისი")
    assert notes == []
    assert all(name in text for name in [*names, "רחוב", "Օդեսա თბილისი"])


def test_typsts_own_markup_stays_text(tmp_path):
    names = ['#panic("no")', "*a* _b_ `c` // d", '= "e" -- f... @g ~h \\']
    text, _ = sheet_naming(tmp_path, *names)
    assert all(name in text for name in names)


@pytest.mark.parametrize("text", ["word " * 40, "字" * 90, "W" * 200])
def test_a_long_label_is_cut_to_its_room(text):
    label = drawing.shortened(text, 30, 9)
    assert label.endswith("…")
    assert 26 < drawing.width_of(label, 9) <= 30


@pytest.fixture
def altered_sheet(monkeypatch, tmp_path):
    """Print one shift after changing it. Return its pages' text, and its first as a picture."""

    def altered(change):
        shift = change(crew_shifts(Excerpt(worked_day()))[0])
        monkeypatch.setattr(sheets, "crew_shifts", lambda excerpt: [shift])
        found = pages(tmp_path, worked_day(), "sheets")
        document = QPdfDocument()
        document.load(str(tmp_path / "day.pdf"))
        document.render(0, QSize(1240, 1754)).save(str(tmp_path / "page.png"))  # 150 dots an inch
        document.close()
        page = Image.open(tmp_path / "page.png").convert("RGBA")
        return found, Image.alpha_composite(Image.new("RGBA", page.size, "white"), page).convert(
            "L"
        )

    return altered


@pytest.mark.parametrize("link", [LINK, None])
def test_a_crews_link_scans_from_the_printed_page(altered_sheet, link):
    (text,), picture = altered_sheet(lambda shift: replace(shift, link=link))
    assert [code.text for code in zxingcpp.read_barcodes(picture)] == ([link] if link else [])
    assert ("Scan to mark" in text) == bool(link)


@pytest.mark.parametrize("note", ["gate " * 1200, "Ж" * 300, "ກ" * 250, "字" * 1400], ids=len)
def test_a_long_note_is_printed_whole_and_within_the_margins(altered_sheet, note):
    def with_note(shift):
        shift.calls[1] = shift.calls[1]._replace(notes=note)
        return shift

    found, picture = altered_sheet(with_note)
    assert "".join(found).count(note[0] if note[0] != "g" else "gate") == note.count(note[0])
    assert np.asarray(picture)[:, -60:].min() == 255


def test_shifts_set_apart_make_one_file_that_ends_with_the_sites_left(monkeypatch, tmp_path):
    monkeypatch.setattr(sheets, "_STOPS_A_BATCH", 1)
    monkeypatch.setattr(sheets, "left_lines", lambda excerpt: ["Mill Lane: no truck"])
    own, hired, office = pages(tmp_path, worked_day(), "sheets")
    assert CHINESE in own
    assert "sofa" in hired
    assert re.search("Due, and on no route .*Mill Lane: no truck", office)
    assert PdfReader(tmp_path / "day.pdf").metadata.title


def test_the_map_gives_way_to_a_few_rows_that_would_take_a_page(tmp_path):
    points = [at_km(f"bin{i}", 3 + i, bin_kg={"kitchen": 2}) for i in range(12)]
    log = play_line(line_scenario(points, effort=0.05), [(2, 0)] * 12)
    (page,) = pages(tmp_path, log, "sheets")  # under the largest map they would not fit
    assert len(re.findall(r"bin\d+", page)) == 12


def test_a_sheet_gives_addresses_containers_notes_and_the_streets_between(tmp_path):
    page, *_ = pages(tmp_path, signed_day(), "sheets")
    assert "Thu 6 Mar 2025, " in page
    assert re.search(r"east along South St, 110 m › on the right 1 \d\d:\d\d South St", page)
    assert re.search(r"p1 · 2 × Other waste, 2,200 L in all [\d. ]+ Note: Ring twice", page)
    assert re.search(r"left into East Rd, 60 m › on the right 2 \d\d:\d\d 5 High St", page)


def test_in_a_dense_round_every_number_stands_clear_on_a_detail_map():
    random = np.random.default_rng(1)
    spots = [
        *random.normal(4, 0.001, (70, 2)),
        *[(4, 4)] * 25,
        *random.normal(4.02, 0.004, (25, 2)),
    ]
    (shift,) = crew_shifts(Excerpt(worked_day(), Selection("own-1")))
    stops = [
        replace(shift.stops[1], number=n, place=shift.stops[1].place._replace(lon=x, lat=y))
        for n, (x, y) in enumerate(spots, start=1)
    ]
    shift, box, numbers = replace(shift, stops=stops), drawing.Size(186, 118), []
    assert shift_maps.is_crowded(shift, box)
    for run in shift_maps.detail_runs(shift, box):
        top = shift_maps.detail_map(box, shift, run).top
        labels = [label for label in top.labels if label.text.isdigit()]
        at = np.array([label[:2] for label in labels])
        assert pdist(at).min(initial=9) > 4.4  # the discs' width
        assert ((at > (2, 2)) & (at < (184, 116))).all()
        numbers += [int(label.text) for label in labels]
    assert numbers == list(range(1, 121))


@pytest.mark.parametrize(("is_awaiting", "crosses"), [(False, 1), (True, 0)])
def test_a_call_that_awaits_its_round_is_not_crossed_as_unserved(is_awaiting, crosses):
    log = worked_day()
    request = log.requests[0]._replace(served_min=None, is_awaiting=is_awaiting)
    chart = routes_map(drawing.Size(200, 200), Excerpt(replace(log, requests=[request])))
    assert chart.dots.content()["shapes"].decode().count(LIGHT.unserved) == crosses


def test_what_is_out_of_sight_is_left_out_and_what_crosses_the_map_is_kept():
    layer = drawing.Layer(drawing.Size(10, 10))
    crossing, beyond = np.array([(-50, 5), (50, 5), (50, 60)]), np.array([(20, 0), (20, 9)])
    layer.line(drawing.joined([beyond, crossing]), drawing.Pen("red", 1))
    assert re.findall(r' d="(.*?)"', layer.content()["shapes"].decode()) == ["M-2500 250 2500 250"]
