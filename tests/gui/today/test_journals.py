"""Which journal goes with a scenario."""

from support.editing import town
from wastehawk.gui.today.journals import journal_path, remember
from wastehawk.gui.viewer.document import Document


def saved(scenario, path):
    document = Document(scenario)
    document.open(scenario, path)
    return document


def test_a_journal_follows_its_city_when_that_is_saved_or_moved(tmp_path):
    unsaved = Document(town())
    first = journal_path(unsaved)
    remember(unsaved, first)
    assert journal_path(saved(town(), tmp_path / "town.json")) == first

    elsewhere = town(depots=[{"id": "depot", "lon": 7.7, "lat": 51.95}])
    assert journal_path(Document(elsewhere)) != first
    assert journal_path(saved(elsewhere, tmp_path / "b.json")) == tmp_path / "b-journal.db"

    (beside := tmp_path / "moved-journal.db").touch()
    moved = saved(town(), tmp_path / "moved.json")
    assert journal_path(moved) == beside
    remember(moved, tmp_path / "chosen.db")
    assert journal_path(moved) == tmp_path / "chosen.db"
