"""Reading the options of a job. Each is taken as a Python value, or as the command line's text."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, TypeAlias, TypeVar

from ..core.errors import InputError
from ..core.model.choices import AlgorithmName, FleetName, PolicyName
from ..core.model.scenario import Scenario
from ..core.text import option_name, tr, with_flag

T = TypeVar("T")

Keyed: TypeAlias = Mapping[str, T] | Sequence[str] | T | str
"""A repeatable option: a dictionary, one value with no key, or texts such as "glass=crane"."""


def pairs_of(option: Keyed[Any] | None, *, value_has_equals: bool = False) -> list[tuple[str, Any]]:
    """Return a repeatable option's keys and values, in order. A missing key is empty."""
    if option is None:
        return []
    if isinstance(option, Mapping):
        return [(str(key), value) for key, value in option.items()]
    texts = [option] if isinstance(option, str) else option
    if not (isinstance(texts, list | tuple) and all(isinstance(text, str) for text in texts)):
        return [("", option)]
    pairs = []
    for text in texts:
        key, equals, value = text.partition("=") if value_has_equals else text.rpartition("=")
        pairs.append((key.strip(), value) if equals else ("", text))
    return pairs


def by_stream(
    name: str, option: Keyed[Any] | None, read: Callable[[Any], T], example: str
) -> dict[str, T]:
    """Read each [STREAM=]VALUE of the option called `name`."""
    values = {}
    for stream, value in pairs_of(option):
        try:
            values[stream] = read(value)
        except (TypeError, ValueError):
            raise unreadable(name, value, f"Write it as {example}.") from None
    return values


def require_one_of(name: str, value: object, choices: Sequence[str]) -> None:
    """Refuse an option that is given, and is none of its `choices`."""
    if value is not None and value not in choices:
        raise unreadable(name, value, f"Use one of: {', '.join(choices)}.")


def unreadable(name: str, value: object, remedy: str) -> InputError:
    return InputError(f"{option_name(name)}: cannot read {value!r:.200}. {remedy}")


def with_options(
    scenario: Scenario,
    *,
    points: int | None = None,
    policy: PolicyName | None = None,
    fleet: FleetName | None = None,
    threshold: Keyed[float] | None = None,
    interval: float | None = None,
    days: int | None = None,
    warmup_days: int | None = None,
    seed: int | None = None,
    algorithm: AlgorithmName | None = None,
    effort: float | None = None,
    max_overflow: float | str | None = None,
) -> Scenario:
    """Change the fields for which an option of `wastehawk simulate` is given."""
    if points is not None:
        scenario = scenario.with_point_count(points)
    fields = {
        "policy": policy,
        "fleet": fleet,
        "interval_min": interval,
        "days": days,
        "warmup_days": warmup_days,
        "seed": seed,
        "algorithm": algorithm,
        "effort": effort,
    }
    given = {name: value for name, value in fields.items() if value is not None}
    scenario = scenario.with_thresholds(_thresholds(threshold)).replace(**given)
    return with_max_overflow(scenario, max_overflow)


def _thresholds(option: Keyed[float] | None) -> dict[str, float]:
    levels = by_stream("threshold", option, float, "STREAM=X, as in kitchen=0.7")
    if "" in levels:
        raise unreadable("threshold", levels[""], "Write STREAM=X, as in kitchen=0.7.")
    return levels


def with_max_overflow(scenario: Scenario, share: float | str | None) -> Scenario:
    """Override the share of the waste that may overflow, given as 0.01, "0.01" or "1%"."""
    if share is None:
        return scenario
    text = str(share).strip()
    try:
        fraction = float(text.removesuffix("%")) / (100 if text.endswith("%") else 1)
    except ValueError:
        fraction = None
    if fraction is None or not 0 <= fraction < 1:
        fault = tr(
            "The share of the waste that may overflow cannot be {share}. Give one under 100%, "
            "as 0.01 or 1%.",
            share=text,
        )
        raise InputError(with_flag(fault, "--max-overflow"))
    return scenario.replace(max_overflow=fraction)
