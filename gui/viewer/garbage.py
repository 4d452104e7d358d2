"""Keeping Python's full garbage collections out of sight.

One stops every thread while it looks over all objects: in a day of 10,000 sites, for over a tenth
of a second. Only the remains of an earlier run are worth finding, so it can wait for a still map.
"""

import gc

FEWEST_POINTS = 2000
"""In a smaller city, a full collection is too brief to notice."""

_USUAL_THRESHOLD = gc.get_threshold()[2]
_NEVER = 2**30


def put_off(is_put_off: bool) -> None:
    """Stop full collections, or let them happen again. The quick ones go on."""
    young, middle, _ = gc.get_threshold()
    gc.set_threshold(young, middle, _NEVER if is_put_off else _USUAL_THRESHOLD)


def catch_up() -> None:
    """Make a collection that was put off, so that runs in a row do not pile up in memory."""
    if gc.get_threshold()[2] == _NEVER and gc.get_count()[2] > _USUAL_THRESHOLD:
        gc.collect()
