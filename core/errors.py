"""The exceptions that reach a user."""


class InputError(ValueError):
    """A `ValueError` for input that cannot be used. Its message names the cause and the remedy.

    >>> try:
    ...     load_scenario().replace(days=0)
    ... except InputError as error:
    ...     print(str(error).split(":")[0])
    days
    """


class CancelledError(Exception):
    """Raised when `cancel` is set during work that has no partial result.

    >>> import threading
    >>> cancel = threading.Event()
    >>> cancel.set()
    >>> try:
    ...     simulate(load_scenario(), cancel=cancel)
    ... except CancelledError:
    ...     print("stopped")
    stopped
    """
