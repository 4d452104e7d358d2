"""The folder that the run under wine works in."""

import pytest
from under_wine.windows import Windows, claim_folder


def test_a_new_folder_is_taken_and_then_used_again(tmp_path):
    windows = Windows(tmp_path / "new")
    claim_folder(windows)
    (windows.folder / "linux").mkdir()
    claim_folder(windows)
    assert windows.prefix.is_dir()


def test_a_folder_with_other_files_is_refused(tmp_path):
    (tmp_path / "prefix").mkdir()
    with pytest.raises(SystemExit, match="holds other files"):
        claim_folder(Windows(tmp_path))
