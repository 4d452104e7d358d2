import threading

import pytest

from support.locks import open_elsewhere
from wastehawk.core.cache import keep, recall
from wastehawk.core.errors import InputError
from wastehawk.core.files import atomic_path, read_bytes, read_json, require_writable, write_text


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_json_opens_as_editors_save_it(encoding, tmp_path):
    (tmp_path / "a.json").write_text('{"name": "香洲"}', encoding=encoding)
    assert read_json(tmp_path / "a.json") == {"name": "香洲"}


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b'{"a": 1,\n}', "line [12]"),
        (b"", "line 1"),
        ('{"a": "香洲"}'.encode("gbk"), "not UTF-8"),
        (b"[" * 100_000, "nesting"),
    ],
    ids=["comma", "empty", "code page", "deep"],
)
def test_unreadable_json_names_the_file_and_the_cause(content, cause, tmp_path):
    (tmp_path / "a.json").write_bytes(content)
    with pytest.raises(InputError, match=f"a.json: .*{cause}"):
        read_json(tmp_path / "a.json")


def test_a_file_past_the_limit_is_refused(tmp_path):
    (tmp_path / "big").write_bytes(bytes(2**20 + 1))
    with pytest.raises(InputError, match="limit of 1 MB"):
        read_bytes(tmp_path / "big", limit_mb=1)


def test_a_failed_write_leaves_the_old_file_and_no_draft(tmp_path):
    def fail_halfway():
        with atomic_path(tmp_path / "a.txt") as draft:
            draft.write_text("ne")
            raise OSError(28, "No space left on device")

    write_text(tmp_path / "a.txt", "old")
    with pytest.raises(InputError, match=r"No space left.* Free some space"):
        fail_halfway()
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("a.txt", "old")]


@pytest.mark.parametrize("name", ["missing/a.txt", "."])
def test_an_impossible_target_is_bad_input(name, tmp_path):
    with pytest.raises(InputError, match="cannot be written"):
        write_text(tmp_path / name, "text")


@pytest.mark.parametrize("step", [require_writable, lambda path: write_text(path, "new")])
def test_a_file_that_is_in_use_for_a_moment_is_waited_for(step, tmp_path):
    (path := tmp_path / "a.txt").write_text("old")
    with open_elsewhere(path, patience_s=30) as held:
        threading.Timer(0.1, held.close).start()
        step(path)
        assert held.closed
    assert list(tmp_path.iterdir()) == [path]


def test_what_cannot_replace_a_file_in_use_is_saved_under_a_free_name(tmp_path):
    (path := tmp_path / "a.txt").write_text("old")
    (tmp_path / "a (2).txt").write_text("mine")
    with open_elsewhere(path), pytest.raises(InputError, match=r"Close it there.*a \(3\)\.txt"):
        write_text(path, "new")
    found = {path.name: path.read_text() for path in tmp_path.iterdir()}
    assert found == {"a.txt": "old", "a (2).txt": "mine", "a (3).txt": "new"}


def test_a_shared_file_may_be_in_use(tmp_path):
    (path := tmp_path / "journal.db").touch()
    with open_elsewhere(path):
        require_writable(path, is_shared=True)
        with pytest.raises(InputError, match="open in another program"):
            require_writable(path)


def test_a_cache_gives_back_only_what_is_whole(tmp_path):
    keep(path := tmp_path / "new" / "kept", "[1.5, 香洲]")
    assert recall(path) == "[1.5, 香洲]"
    path.write_bytes(path.read_bytes().replace(b"1.5", b"7.5"))
    assert recall(path) is None


def test_a_cache_that_cannot_be_written_is_done_without(tmp_path):
    keep(path := tmp_path / "kept", "old")
    keep(path / "below a file", "new")
    with open_elsewhere(path):
        keep(path, "new")
    assert (recall(path / "below a file"), recall(path)) == (None, "old")
    assert list(tmp_path.iterdir()) == [path]
