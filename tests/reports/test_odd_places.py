"""Every kind of file, in a folder with an odd name and on a full disk."""

import signal
import sys
from contextlib import contextmanager

import pytest

from support.exports import worked_day
from wastehawk.core.errors import InputError
from wastehawk.reports.export import FORMATS, export

KINDS = [
    (each.what, suffix)
    for each in FORMATS
    if each.subject in ("run", "papers")
    for suffix in each.suffixes
    if (each.what, suffix) != ("phone", ".html")  # it holds one shift, and this day has two
]


@contextmanager
def room_for(size):
    """Let no file grow past `size` bytes."""
    import resource

    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    handler = signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, limits[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
        signal.signal(signal.SIGXFSZ, handler)


@pytest.mark.parametrize(("what", "suffix"), KINDS)
def test_it_is_written_under_an_odd_name_or_leaves_the_old_file(tmp_path, what, suffix):
    (folder := tmp_path / "bins.zip!new #1 %20 [Łódź] {a};'b").mkdir()
    path = folder / f"a!b{suffix}"
    export(worked_day(), path, what)
    whole = path.read_bytes()
    assert len(whole) > 100
    if sys.platform != "win32":
        with pytest.raises(InputError, match="cannot be written"), room_for(len(whole) // 2):
            export(worked_day(), path, what)
    assert (list(folder.iterdir()), path.read_bytes()) == ([path], whole)
