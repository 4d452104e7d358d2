import pytest

from support.editing import Desk, PaperMap, town
from wastehawk.gui.editing.importing import points


@pytest.fixture
def open_desk(qtbot, monkeypatch):
    monkeypatch.setattr(points, "MapView", PaperMap)
    desks = []

    def make(scenario=None, **options):
        desks.append(Desk(scenario or town(), **options))
        return desks[-1]

    yield make
    for desk in desks:
        desk.close()
        desk.deleteLater()


@pytest.fixture
def desk(open_desk):
    return open_desk()
