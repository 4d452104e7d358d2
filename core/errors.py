"""The exceptions that reach a user."""


class InputError(ValueError):
    """Input that cannot be used. The message names the cause and the remedy."""


class CancelledError(Exception):
    """The user stopped work that has no partial result."""
