"""Words for people, in their language.

Every layer writes English and passes it through `tr`. The window plugs Qt's translator in.

A message gives its remedy in words that hold in the window too. The flag or the command that
carries the remedy out is added by `with_flag`, and only the command line shows it.
"""

import logging
from collections.abc import Callable, Iterator
from contextlib import contextmanager

MINUTES_A_DAY = 1440

_translate: Callable[[str], str] = str
_names_flags = False


def use_translator(translate: Callable[[str], str]) -> None:
    """Send every later `tr` call through `translate`."""
    global _translate
    _translate = translate


def tr(text: str, /, **fields: object) -> str:
    """Translate `text`, then fill its `{fields}`."""
    translated = _translate(text)
    return translated.format(**fields) if fields else translated


def translatable(text: str) -> str:
    """Mark a constant for the translation catalogue; `tr` translates it where it is shown."""
    return text


@contextmanager
def naming_flags() -> Iterator[None]:
    """Let the messages that are made inside this block name their flags, on any thread."""
    global _names_flags
    before = _names_flags
    _names_flags = True
    try:
        yield
    finally:
        _names_flags = before


def with_flag(message: str, flag: str) -> str:
    """Return a message that, on the command line alone, ends in its flag: "Swap them (--swap)."."""
    if not _names_flags:
        return message
    return f"{message.removesuffix('.')} ({flag})."


def notify(message: str) -> None:
    """Say how some input was taken, where no result has warnings. It goes to standard error."""
    logging.getLogger("wastehawk").warning(message)


def option_name(keyword: str) -> str:
    """Return an option as its user knows it: max_overflow, or in a command --max-overflow."""
    return "--" + keyword.replace("_", "-") if _names_flags else keyword


def clock(minutes: float) -> str:
    """Return the time of day, as 09:05, for minutes after the first midnight."""
    hour, minute = divmod(int(minutes + 1e-6) % MINUTES_A_DAY, 60)
    return f"{hour:02d}:{minute:02d}"


def signed(value: float, digits: int = 0) -> str:
    """Return a change, with a plus or a true minus sign unless it rounds to nothing."""
    text = f"{value:+,.{digits}f}"
    return text.replace("-", "−") if round(value, digits) else text[1:]
