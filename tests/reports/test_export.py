import threading
from dataclasses import replace

import numpy as np
import pytest

from support.days import line_scenario, play_line
from support.exports import worked_day
from wastehawk.core.errors import CancelledError, InputError
from wastehawk.core.log.excerpt import Selection
from wastehawk.core.log.records import Decision
from wastehawk.reports.export import FORMATS, export

NEED_WORK = "sheets", "phone", "sites", "rounds", "calendar", "changes"


@pytest.mark.parametrize(
    ("name", "what", "selection", "message"),
    [
        ("day.doc", None, {}, r"day\.doc: .* \.csv, \.geojson"),
        ("day.csv", "sheets", {}, r"End its name in \.pdf, \.zip\.$"),
        ("day.csv", "poster", {}, "'poster' cannot be exported. Use map, phone, sheets"),
        ("day.csv", None, {"truck": "own-9"}, "'own-9'. Use one of: own-1, hired-1"),
        ("day.csv", None, {"from_min": 600, "to_min": 600}, "range is empty.* 07:00 and 21:00"),
        ("day.csv", None, {"from_min": 1300}, "range is empty"),
        ("day.csv", None, {"to_min": 400}, "range is empty"),
        ("day.pdf", "sheets", {"from_min": 900}, "No truck is on the road"),
    ],
)
def test_a_refusal_names_the_remedy_and_keeps_the_old_file(
    tmp_path, name, what, selection, message
):
    (tmp_path / name).write_text("old")
    with pytest.raises(InputError, match=message):
        export(worked_day(), tmp_path / name, what, selection=Selection(**selection))
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old"]


@pytest.mark.parametrize(("name", "what"), [("a.pdf", "sheets"), ("a.zip", "phone")])
def test_a_crews_papers_warn_of_the_stops_that_they_lack(tmp_path, name, what):
    log = replace(worked_day(), decisions=[Decision(600, "left", 3, 0, "no_shift")])
    (note,) = export(log, tmp_path / name, what)
    assert f"missing from these papers (1): {log.places[3].name}." in note
    assert export(log, tmp_path / name, what, selection=Selection("hired-1")) == []
    assert export(log, tmp_path / name, what, selection=Selection(to_min=590)) == []


def test_cancelling_halfway_writes_nothing(tmp_path):
    cancel = threading.Event()
    with pytest.raises(CancelledError):
        export(
            worked_day(),
            tmp_path / "a.pdf",
            "sheets",
            progress=lambda _: cancel.set(),
            cancel=cancel,
        )
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize(
    ("what", "suffix"),
    [(row.what, suffix) for row in FORMATS for suffix in row.suffixes if row.what not in NEED_WORK],
)
def test_a_day_without_points_can_be_exported(tmp_path, what, suffix):
    path = tmp_path / f"EMPTY{suffix.upper()}"
    export(play_line(line_scenario([]), np.zeros((0, 2))), path, what)
    assert path.stat().st_size > 0
