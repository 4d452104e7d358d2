import pytest

from support.journals import begun
from support.real_days import Office, village


@pytest.fixture
def office(tmp_path):
    """Return a function that opens a new journal for a scenario, by default the village."""
    journals = []

    def open_office(*policy, scenario=None, **fields):
        journals.append(begun(tmp_path, f"{len(journals)}.db"))
        return Office(scenario or village(*policy, **fields), journals[-1])

    yield open_office
    for journal in journals:
        journal.close()
