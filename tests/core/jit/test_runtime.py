"""The C++ library that numba needs on Windows."""

import subprocess
import sys
from pathlib import Path

import pytest

from wastehawk.core.errors import InputError
from wastehawk.core.jit.runtime import load_runtime

ORDER_OF_IMPORTS = """
import sys

class Note:
    def find_spec(self, name, *_):
        print(name)

sys.meta_path.insert(0, Note())
import wastehawk.core.jit
assert not {"PySide6", "shiboken6"} & set(sys.modules)
"""


def test_qts_copy_is_tried_before_the_systems_and_then_the_remedy_is_named():
    tried = []

    def lack(name):
        tried.append(Path(name).parts[-2:])
        raise FileNotFoundError(name)

    with pytest.raises(InputError, match=r"msvcp140\.dll.* Install the Microsoft Visual C\+\+"):
        load_runtime(lack)
    assert tried == [("shiboken6", "msvcp140.dll"), ("msvcp140.dll",)]


def test_it_is_loaded_before_numba_and_without_qt():
    command = [sys.executable, "-P", "-c", ORDER_OF_IMPORTS]
    names = subprocess.run(command, capture_output=True, text=True, check=True).stdout.split()
    assert names.index("wastehawk.core.jit.runtime") < names.index("numba")
