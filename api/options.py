"""Reading the options that several jobs share."""

from ..core.errors import InputError
from ..core.model.scenario import Scenario
from ..core.text import tr, with_flag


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
