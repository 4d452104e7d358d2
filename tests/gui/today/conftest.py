"""The paper's city on a morning when the bins of its first eight sites are full."""

import pytest

from support.today_window import MORNING, open_today, small_city, write_levels


@pytest.fixture
def levels(tmp_path):
    return write_levels(tmp_path / "levels.csv", small_city(), MORNING)


@pytest.fixture
def window(qtbot, open_shell, levels):
    """Return a window in the Today view, with the morning's plan waiting to be issued."""
    return open_today(qtbot, open_shell(small_city()).window, levels)
