"""The policies, fleets and algorithms that a scenario chooses among, and what they are called."""

from typing import Literal, NamedTuple

from ..text import tr, translatable

PolicyName = Literal["hybrid", "periodic", "continuous", "foresight", "schedule", "recorded"]
FleetName = Literal["mixed", "own", "outsourced"]
AlgorithmName = Literal["ihho-ls", "ihho", "hho", "ga", "sa"]


class _Words(NamedTuple):
    label: str
    summary: str


class PolicyTraits(NamedTuple):
    """What a policy is called, and which parts of a scenario it works from."""

    words: _Words
    uses_thresholds: bool = False
    """It reads the bins' sensors and answers their calls."""
    uses_interval: bool = False
    """It plans the queued calls at the end of each period."""
    forecasts: bool = False
    """It empties bins by what they are expected to hold, whether they have called or not."""
    drives_rounds: bool = False
    """It drives fixed rounds in their order, and so searches for no route."""
    follows_log: bool = False
    """It makes the visits of the collection log, on the log's own days."""


_POLICIES: dict[PolicyName, PolicyTraits] = {
    "hybrid": PolicyTraits(
        _Words(
            translatable("Hybrid"),
            translatable(
                "A full bin joins a truck's route at once if that pays. Otherwise it waits until "
                "routes are next planned."
            ),
        ),
        uses_thresholds=True,
        uses_interval=True,
    ),
    "periodic": PolicyTraits(
        _Words(
            translatable("Periodic"),
            translatable("Every full bin waits until routes are next planned."),
        ),
        uses_thresholds=True,
        uses_interval=True,
    ),
    "continuous": PolicyTraits(
        _Words(
            translatable("Continuous"),
            translatable("Every full bin gets a truck at once: one on the road, or a new one."),
        ),
        uses_thresholds=True,
        uses_interval=True,
    ),
    "foresight": PolicyTraits(
        _Words(
            translatable("Foresight"),
            translatable("Forecasts each bin, and chooses when to go and with which fleet."),
        ),
        uses_thresholds=True,
        forecasts=True,
    ),
    "schedule": PolicyTraits(
        _Words(
            translatable("Fixed rounds"),
            translatable("Drives the saved rounds, whatever the bins hold."),
        ),
        drives_rounds=True,
    ),
    "recorded": PolicyTraits(
        _Words(
            translatable("As recorded"),
            translatable(
                "Makes each visit of the collection log on its day, on newly planned routes."
            ),
        ),
        follows_log=True,
    ),
}

_BASELINE = translatable("One of the algorithms that the paper compares its own with.")
_WORDS: dict[str, _Words] = {
    **{name: traits.words for name, traits in _POLICIES.items()},
    "mixed": _Words(
        translatable("Mixed"),
        translatable("Own trucks collect after each peak, and outsourced ones do what is left."),
    ),
    "own": _Words(translatable("Own"), translatable("Own trucks do everything.")),
    "outsourced": _Words(
        translatable("Outsourced"), translatable("Outsourced trucks do everything.")
    ),
    "ihho-ls": _Words(
        translatable("Improved HHO + search"),
        translatable("Finds the cheapest routes. The others are there to compare with."),
    ),
    "ihho": _Words(translatable("Improved HHO"), translatable("The paper's own algorithm.")),
    "hho": _Words(translatable("Harris Hawks (HHO)"), _BASELINE),
    "ga": _Words(translatable("Genetic algorithm"), _BASELINE),
    "sa": _Words(translatable("Simulated annealing"), _BASELINE),
}


def traits_of(policy: PolicyName) -> PolicyTraits:
    return _POLICIES[policy]


def choice_label(name: str) -> str:
    return tr(_WORDS[name].label)


def choice_summary(name: str) -> str:
    """Return what a policy, fleet or algorithm does, in a sentence."""
    return tr(_WORDS[name].summary)
