"""Every flag, call, JSON key and column that a release had is still there."""

import json
import runpy
from pathlib import Path

import pytest

HERE = Path(__file__).parent
RELEASES = {path.stem: json.loads(path.read_text("utf-8")) for path in sorted(HERE.glob("*.json"))}
LATEST = max(RELEASES, key=lambda version: [int(part) for part in version.split(".")])
RENAMED = {("import_points", "source"): "path"}
"""Arguments that have a new name, and still take the earlier one too."""

each_release = pytest.mark.parametrize("version", RELEASES)


@pytest.fixture(scope="module")
def today(tmp_path_factory):
    return runpy.run_path(str(HERE / "surface.py"))["surface"](tmp_path_factory.mktemp("surface"))


def lost(then, now):
    missing = {name: [x for x in old if x not in now.get(name, ())] for name, old in then.items()}
    return {name: entries for name, entries in missing.items() if entries or name not in now}


@each_release
def test_flags_keep_their_names_defaults_and_values(today, version):
    then = RELEASES[version]["flags"]
    now = {flag: today["flags"].get(flag, "gone") for flag in then}
    # None leaves the default to the function that the command calls.
    assert {flag: now[flag] for flag in then if now[flag] not in (then[flag], None)} == {}


@each_release
@pytest.mark.parametrize("part", ["keys", "columns"])
def test_no_name_is_lost(today, version, part):
    assert lost(RELEASES[version][part], today[part]) == {}


def as_accepted(arguments):
    """Return each way to write them: one with a default also serves a call that must give it."""
    by_name = {argument.lstrip("*") for argument in arguments}
    return by_name | {argument.partition("=")[0] for argument in by_name}


@each_release
def test_calls_keep_their_arguments_and_defaults(today, version):
    then = {name: as_accepted(old) for name, old in RELEASES[version]["calls"].items()}
    assert lost(then, {name: as_accepted(new) for name, new in today["calls"].items()}) == {}


def first_names(call, arguments):
    """Return the name that each argument had before any renaming, without its default."""
    names = [argument.partition("=")[0] for argument in arguments]
    return [RENAMED.get((call, name), name) for name in names]


@each_release
def test_arguments_keep_their_places(today, version):
    for name, then in RELEASES[version]["calls"].items():
        if name not in ("Scenario", "Problem", "Plan"):  # these take theirs by name
            by_place = first_names(name, [old for old in then if not old.startswith("*")])
            now = first_names(name, today["calls"][name])
            assert now[: len(by_place)] == by_place


def test_new_columns_go_last(today):
    for table, then in RELEASES[LATEST]["columns"].items():
        assert today["columns"][table][: len(then)] == then, table
