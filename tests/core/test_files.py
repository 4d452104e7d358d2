import pytest

from wastehawk.core.errors import InputError
from wastehawk.core.files import atomic_path, read_bytes, read_json, write_text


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
    with pytest.raises(InputError, match="No space left"):
        fail_halfway()
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("a.txt", "old")]


@pytest.mark.parametrize("name", ["missing/a.txt", "."])
def test_an_impossible_target_is_bad_input(name, tmp_path):
    with pytest.raises(InputError, match="cannot be written"):
        write_text(tmp_path / name, "text")
