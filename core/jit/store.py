"""A kernel's machine code on disk, which never stands in the way of a run.

Code that is damaged is compiled again and replaced. If it cannot be saved, the run goes on.
"""

import hashlib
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
            compiled._cache = _Store(compiled.py_func)
    finally:
        config.CACHE_DIR = their_folder


class _Store(FunctionCache):
    def __init__(self, function: Callable[..., Any]) -> None:
        super().__init__(function)
        stamp = self._impl.locator.get_source_stamp()
        self._cache_file = _SealedFiles(self.cache_path, self._impl.filename_base, stamp)

    def save_overload(self, sig: Any, data: Any) -> None:
        with suppress(OSError):
            super().save_overload(sig, data)


class _SealedFiles(IndexDataCacheFile):
    """Machine code is saved with a digest at its end, which unpickling passes over.

    Damaged code may well unpickle, and would then crash the program.
    """

    def _dump(self, obj: Any) -> bytes:
        contents: bytes = super()._dump(obj)
        return contents + hashlib.sha256(contents).digest()

    def _load_data(self, name: str) -> Any:
        sealed = Path(self._data_path(name)).read_bytes()
        contents, seal = sealed[:-_SEAL_BYTES], sealed[-_SEAL_BYTES:]
        return super()._load_data(name) if hashlib.sha256(contents).digest() == seal else None

    def _load_index(self) -> Any:
        try:
            return super()._load_index()
        except Exception:  # unpickling what is damaged can raise any error
            return {}
