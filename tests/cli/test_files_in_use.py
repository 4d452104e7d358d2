"""A command whose output is open in another program, such as Excel."""

import pytest

from support import SAMPLES
from support.cli import run
from support.locks import open_elsewhere
from wastehawk import export, load_scenario, run_study
from wastehawk.api import exports
from wastehawk.cli import simulate
from wastehawk.core.errors import InputError

ADVICE = "is open in another program, such as Excel. Close it there"


# Where an input is missing, the output has to be looked at before it for that to be the error.
@pytest.mark.parametrize(
    ("name", "command"),
    [
        ("a.html", "simulate --map a.html"),
        ("a.xlsx", "export --out a.xlsx"),
        ("a.json", "solve PROBLEM --out a.json"),
        ("a.json", "import missing.csv --out a.json"),
        ("a.json", "readings missing.csv xiangzhou --out a.json"),
        ("a.json", "roads --file missing.osm --out a.json"),
        ("a.json", "schedule missing.json --out a.json"),
        ("a.csv", "dispatch missing.json --journal j.db --out a.csv"),
        ("a.json", "dispatch missing.json --journal j.db --review --save-stop-times a.json"),
        ("fleets-summary.csv", "study fleets --out ."),
        ("sensors.pdf", "study sensors --out ."),
    ],
)
def test_it_is_found_before_any_work(tmp_path, monkeypatch, name, command):
    monkeypatch.chdir(tmp_path)
    (held := tmp_path / name).write_text("old")
    words = [SAMPLES / "problem-1.json" if word == "PROBLEM" else word for word in command.split()]
    with open_elsewhere(held, patience_s=0):
        result = run(*words)
    assert (result.code, result.out) == (2, "")
    assert result.err == f"wastehawk: {name}: {ADVICE}, and try again.\n"
    assert (list(tmp_path.iterdir()), held.read_text()) == ([held], "old")


def test_a_script_and_the_window_find_it_first_too(tmp_path, monkeypatch):
    monkeypatch.delattr(exports, "simulate")
    (held := tmp_path / "fleets.csv").touch()
    with open_elsewhere(held, patience_s=0):
        with pytest.raises(InputError, match=ADVICE):
            export(load_scenario(), held)
        with pytest.raises(InputError, match=ADVICE):
            run_study("fleets", load_scenario(), out=tmp_path)
    assert list(tmp_path.iterdir()) == [held]


def test_a_run_is_not_lost_if_the_file_is_opened_meanwhile(tmp_path, monkeypatch):
    monkeypatch.setattr(simulate, "require_writable", lambda path: None)
    (held := tmp_path / "a.html").write_text("old")
    with open_elsewhere(held):
        result = run("simulate", "--points", 5, "--effort", 0.05, "--map", held)
    assert (result.code, "Total" in result.out, held.read_text()) == (2, True, "old")
    assert "a (2).html" in result.err
    assert "L.map(" in (tmp_path / "a (2).html").read_text("utf-8")
