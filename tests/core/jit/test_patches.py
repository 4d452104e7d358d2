"""Which patches to numba are used. `.ci/kernels all` checks that they change no plan."""

import llvmlite
import numba
import pytest
from numba.core.codegen import JITCodeLibrary
from numba.np import arrayobj

from wastehawk.core.jit import patches


@pytest.fixture
def apply_anew(monkeypatch):
    """Return a function that patches a blank slate, and leaves the running kernels as they are."""
    monkeypatch.delenv("WASTEHAWK_NUMBA_PATCHES", raising=False)
    for options in ("INNER_OPTIONS", "OUTER_OPTIONS", "LARGE_OPTIONS"):
        monkeypatch.setattr(patches, options, {})
    monkeypatch.setitem(patches.PATCHES, "references", lambda: None)
    monkeypatch.setattr(patches, "register_jitable", lambda function: None)
    return patches._apply_patches


def test_every_patch_applies_to_the_installed_versions():
    assert set(patches.PATCHES) == patches.IN_USE, "test the patches with this numba and llvmlite"


@pytest.mark.parametrize("library", [numba, llvmlite])
def test_an_untested_version_gets_plain_njit(library, apply_anew, monkeypatch):
    monkeypatch.setattr(library, "__version__", "1.0.0")
    assert not apply_anew()
    assert not patches.INNER_OPTIONS


@pytest.mark.parametrize(
    ("patch", "owner", "name"),
    [
        ("indexing", arrayobj, "fix_integer_index"),
        ("linking", JITCodeLibrary.__base__, "_optimize_final_module"),
    ],
)
def test_a_patch_is_left_out_if_what_it_changes_is_gone(
    patch, owner, name, apply_anew, monkeypatch
):
    monkeypatch.delattr(owner, name)
    assert apply_anew() == set(patches.PATCHES) - {patch}
