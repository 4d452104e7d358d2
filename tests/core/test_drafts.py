"""What a killed write leaves is cleared away, and nothing else."""

import os
import subprocess
import sys

import pytest

from wastehawk.core import drafts
from wastehawk.core.files import atomic_path, write_text

WRITER = """
import os, sys
from wastehawk.core.files import atomic_path

with atomic_path(sys.argv[1]) as draft:
    draft.write_text("half")
    draft.with_name(draft.name + "-journal").touch()
    print(flush=True)
    if not sys.stdin.readline():
        os._exit(9)
"""


def names(folder):
    return {path.name for path in folder.iterdir()}


def start_writer(path):
    command = [sys.executable, "-P", "-c", WRITER, path]
    writer = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
    assert writer.stdout.readline()
    return writer


def test_the_next_write_clears_what_a_dead_process_left(tmp_path):
    start_writer(tmp_path / "a.gpkg").communicate()
    assert len(names(tmp_path)) == 3
    write_text(tmp_path / "b.txt", "b")
    assert names(tmp_path) == {"b.txt"}


def test_a_live_draft_stays_however_old_it_is(tmp_path):
    writer = start_writer(tmp_path / "a.gpkg")
    for path in tmp_path.iterdir():
        os.utime(path, (1e9, 1e9))
    write_text(tmp_path / "b.txt", "b")
    writer.communicate(b"go on\n")
    assert (writer.returncode, names(tmp_path)) == (0, {"a.gpkg", "b.txt"})
    assert (tmp_path / "a.gpkg").read_text() == "half"


@pytest.mark.parametrize(
    "left",
    [
        {".draft-000000-0123abcd.csv", ".draft-000000-0123abcd-lock"},
        {".draft-0123abcd.gpkg", ".draft-0123abcd.gpkg-journal"},
    ],
    ids=["another computer's", "an earlier release's"],
)
def test_a_draft_whose_writer_cannot_be_seen_is_given_a_day(tmp_path, left):
    for name in left:
        (tmp_path / name).touch()
    write_text(tmp_path / "b.txt", "b")
    assert names(tmp_path) == {"b.txt", *left}
    for name in left:
        os.utime(tmp_path / name, (1e9, 1e9))
    write_text(tmp_path / "b.txt", "b")
    assert names(tmp_path) == {"b.txt"}


def test_a_users_files_stay(tmp_path):
    own = {".draft-20250301.txt", ".draft-notes.txt", ".draft-0123abcd-2.txt", "draft-0123abcd.csv"}
    for name in own:
        (tmp_path / name).touch()
        os.utime(tmp_path / name, (1e9, 1e9))
    write_text(tmp_path / "b.txt", "b")
    assert names(tmp_path) == {"b.txt", *own}


def test_a_folder_stays_though_it_is_named_like_a_draft(tmp_path):
    (folder := tmp_path / ".draft-0123abcd").mkdir()
    (folder / "notes.txt").touch()
    os.utime(folder, (1e9, 1e9))
    write_text(tmp_path / "b.txt", "b")
    assert names(folder) == {"notes.txt"}


def test_a_disk_without_locks_is_written_to_and_loses_no_draft(tmp_path, monkeypatch):
    def refuse(file):
        raise OSError("No locks available")

    monkeypatch.setattr(drafts, "lock", refuse)
    with atomic_path(tmp_path / "a.txt") as draft:
        draft.write_text("a")
        with monkeypatch.context() as as_another_process:
            as_another_process.setattr(drafts, "_in_progress", set())
            write_text(tmp_path / "b.txt", "b")
    assert names(tmp_path) == {"a.txt", "b.txt"}
