"""Telling how far some long work has come."""

from collections.abc import Callable, Collection, Iterator
from typing import TypeVar

T = TypeVar("T")

Progress = Callable[[float], None]
"""Takes the fraction done. It cancels the work by raising."""

_ITEMS_A_REPORT = 64


def share(progress: Progress | None, first: float, last: float) -> Progress:
    """Return the progress of a step that takes the whole from `first` to `last`."""
    return lambda done: progress(first + (last - first) * done) if progress else None


def counted(items: Collection[T], progress: Progress | None) -> Iterator[T]:
    """Yield `items`, and report every so often which fraction of them is done."""
    for done, item in enumerate(items):
        if progress and done and not done % _ITEMS_A_REPORT:
            progress(done / len(items))
        yield item
