"""Which Pythons and which versions of the libraries are asked for."""

import re
import sys
import tomllib

import lowest
import pytest
from installer import pythons
from installer.home import WINDOWS_LAUNCHER
from installer.pythons import Python
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from support import ROOT

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
MAC = "macosx-11.0-universal2"
COMES_WITH = {
    "PIL": "pillow",
    "distributed": "dask",
    "paho": "paho-mqtt",
    "pydantic_core": "pydantic",
    "xstatic": "XStatic-Leaflet",
}


@pytest.mark.parametrize(
    "python",
    [
        Python((3, 11), "win-amd64", ""),
        Python((3, 15), "win-amd64", ""),
        Python((3, 15), MAC, "arm64"),
        Python((3, 13), MAC, "x86_64"),
        Python((3, 14), "linux-x86_64", "x86_64"),
    ],
)
def test_a_python_with_wheels_is_taken(python):
    assert pythons.fault_for_launcher(python) is None


@pytest.mark.parametrize(
    ("python", "cause"),
    [
        (Python((3, 10), "win-amd64", ""), "too old"),
        (Python((3, 16), "win-amd64", ""), "too new"),
        (Python((3, 14), MAC, "x86_64"), "Intel Mac"),
        (Python((3, 13), "win32", ""), "32-bit"),
        (Python((3, 13), "win-arm64", ""), "x64"),
        (Python((3, 13), "mingw_x86_64_ucrt", ""), "special build"),
        (Python((3, 13), "win-amd64", "", is_standard=False), "special build"),
        (Python((3, 13), "win-amd64", "", r"C:\Program Files\WindowsApps\Python"), "Store"),
    ],
)
def test_any_other_is_refused_with_the_cause(python, cause):
    assert cause in pythons.fault_for_launcher(python)


def test_the_launcher_and_the_project_name_the_same_pythons():
    assert PROJECT["requires-python"] == f">=3.{pythons.OLDEST[1]}"
    listed = re.search(r"%%V in \((.*?)\)", (ROOT / WINDOWS_LAUNCHER).read_text())[1].split()
    assert sorted(map(int, listed)) == list(range(pythons.OLDEST[1], pythons.NEWEST[1] + 1))
    assert f"3.{listed[0]}" == pythons.ADVISED


@pytest.mark.parametrize(
    ("system", "machine", "versions"),
    [
        ("darwin", "x86_64", ["==0.45.1", "==0.62.1"]),
        ("darwin", "arm64", ["==0.50", "==0.68"]),
        ("linux", "x86_64", ["==0.50", "==0.68"]),
        ("win32", "ARM64", ["==0.50", "==0.68"]),
    ],
)
def test_each_machine_gets_one_llvmlite_and_one_numba(system, machine, versions):
    markers = {"sys_platform": system, "platform_machine": machine}
    pins = [pin for pin in map(Requirement, lowest.pins(PROJECT)) if pin.marker]
    assert [str(pin.specifier) for pin in pins if pin.marker.evaluate(markers)] == versions


def test_a_dependency_without_a_lower_bound_is_refused():
    with pytest.raises(SystemExit, match="scipy<2 has no lower bound"):
        lowest.at_lower_bound("scipy<2")


def test_every_library_that_is_imported_is_declared():
    imported = set()
    for package in ROOT.glob("*/__init__.py"):
        for path in package.parent.rglob("*.py"):
            for line in re.findall(r"^ *((?:import|from) \w.*)", path.read_text("utf-8"), re.M):
                if found := re.match(r"import ([\w.]+)( as \w+)?$|from ([\w.]+) import ", line):
                    imported.add((found[1] or found[3]).partition(".")[0])
    declared = {canonicalize_name(Requirement(pin).name) for pin in lowest.pins(PROJECT)}
    libraries = imported - sys.stdlib_module_names
    assert "numpy" in libraries
    assert {canonicalize_name(COMES_WITH.get(name, name)) for name in libraries} <= declared
