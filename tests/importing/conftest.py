import pytest

from wastehawk.core.text import naming_flags


@pytest.fixture(autouse=True)
def as_on_the_command_line():
    with naming_flags():
        yield
