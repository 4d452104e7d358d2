"""A kernel's machine code on disk, which never stands in the way of a run.

Code that is damaged is compiled again and replaced. If it cannot be saved, the run goes on.
"""

import hashlib
import pickle
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

import numba
from numba.core.caching import FunctionCache, IndexDataCacheFile

_SEAL_BYTES = hashlib.sha256().digest_size


def keep_on_disk(compiled: Any, folder: Path) -> None:
    """Let a kernel load its code from `folder`, and save it there."""
    config: Any = numba.config
    their_folder = config.CACHE_DIR  # a program that imports us may have kernels of its own
    config.CACHE_DIR = str(folder)
    try:
        with suppress(RuntimeError):  # numba has found no folder that it can write to
            compiled._cache = _Store(compiled.py_func, folder)
    finally:
        config.CACHE_DIR = their_folder


class _Store(FunctionCache):
    def __init__(self, function: Callable[..., Any], folder: Path) -> None:
        super().__init__(function)
        # The folder's name changes with any kernel's source. It is in the stamp as well, since
        # numba falls back on a folder with a fixed name if it cannot write to this one.
        stamp = self._impl.locator.get_source_stamp(), folder.name
        self._cache_file = _SealedFiles(self.cache_path, self._impl.filename_base, stamp)

    def save_overload(self, sig: Any, data: Any) -> None:
        with suppress(OSError):
            super().save_overload(sig, data)


class _SealedFiles(IndexDataCacheFile):
    """Machine code and its index are saved with a digest at the end, which unpickling passes over.

    Damaged code may well unpickle, and would then crash the program.
    """

    def _dump(self, obj: Any) -> bytes:
        contents: bytes = super()._dump(obj)
        return contents + hashlib.sha256(contents).digest()

    def _load_data(self, name: str) -> Any:
        sealed = Path(self._data_path(name)).read_bytes()
        return super()._load_data(name) if _is_whole(sealed) else None

    def _load_index(self) -> Any:
        try:
            with Path(self._index_path).open("rb") as file:
                pickle.load(file)  # numba's version comes first
                sealed = file.read()
            return super()._load_index() if _is_whole(sealed) else {}
        except Exception:  # unpickling what is damaged can raise any error
            return {}


def _is_whole(sealed: bytes) -> bool:
    contents, seal = sealed[:-_SEAL_BYTES], sealed[-_SEAL_BYTES:]
    return hashlib.sha256(contents).digest() == seal
