"""A kernel's cache heals itself."""

import errno
import os

import numba
import pytest

from wastehawk.core.jit.store import keep_on_disk


def doubled(number):
    return 2 * number


def is_loaded_by_a_new_run(folder):
    compiled = numba.njit(doubled)
    keep_on_disk(compiled, folder)
    assert compiled(21) == 42
    return bool(compiled.stats.cache_hits)


@pytest.mark.parametrize("pattern", ["*.nbc", "*.nbi"])
@pytest.mark.parametrize(
    "damage",
    [lambda old: b"", lambda old: old[:100], lambda old: old[:200] + bytes(400) + old[600:]],
    ids=["emptied", "cut short", "overwritten"],
)
def test_a_damaged_file_is_replaced(tmp_path, pattern, damage):
    assert not is_loaded_by_a_new_run(tmp_path)
    (path,) = tmp_path.rglob(pattern)
    path.write_bytes(damage(path.read_bytes()))
    assert not is_loaded_by_a_new_run(tmp_path)
    assert is_loaded_by_a_new_run(tmp_path)


def test_an_index_that_is_damaged_but_still_unpickles_is_replaced(tmp_path):
    is_loaded_by_a_new_run(tmp_path)
    (path,) = tmp_path.rglob("*.nbi")
    path.write_bytes(path.read_bytes().replace(b".nbc", bytes(4)))
    assert not is_loaded_by_a_new_run(tmp_path)
    assert is_loaded_by_a_new_run(tmp_path)


def test_a_kernel_runs_though_the_disk_is_full(tmp_path, monkeypatch):
    def refuse(*paths):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "replace", refuse)
    assert not is_loaded_by_a_new_run(tmp_path)
    assert not any(path.is_file() for path in tmp_path.rglob("*"))
