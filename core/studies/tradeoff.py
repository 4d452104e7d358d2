"""Paid cost, the fairness of crews' hours and CO₂: the settings that nothing beats on all three."""

from itertools import product
from statistics import median_low

from ..errors import InputError
from ..model.choices import choice_label, traits_of
from ..text import tr
from .compare import Row, rows
from .context import Comparison, Context
from .result import Group, Trial

SEEDS = 3
OBJECTIVES = ("paid", "hours_spread", "co2_kg")
BALANCE_SHARES, QUICK_BALANCE_SHARES = (0, 0.1, 0.3, 1), (0, 0.3)
"""Of the cost of a crew's hour, so that they suit any currency."""
CO2_SHARES = (0, 1)
"""Of the money paid for each kilogram of CO₂ that is emitted."""


def tradeoff(context: Context) -> list[Group]:
    """Try weights on balance and prices on CO₂, scaled by a first run without either."""
    current = context.current
    quick = context.options.quick
    seeds = context.seeds(SEEDS)
    if not traits_of(current.policy).uses_thresholds:
        fault = tr(
            "{policy} keeps to fixed days, so there is nothing to vary. Choose a policy "
            "that plans its own days, or another study.",
            policy=choice_label(current.policy),
        )
        raise InputError(f"policy: {fault}")
    plain = current.replace(balance_cost=0, co2_cost_per_kg=0)
    shares = list(product(QUICK_BALANCE_SHARES if quick else BALANCE_SHARES, CO2_SHARES))
    to_follow = (2 * len(shares) - 1) * len(seeds)
    (first,) = context.compare(Comparison([plain], plain, seeds), to_follow=to_follow)[0].trials
    an_hour, a_kg = _ratio(first, "cost", "crew_hours"), _ratio(first, "paid", "co2_kg")
    weights = dict.fromkeys((_rounded(b * an_hour), _rounded(c * a_kg)) for b, c in shares)
    # A weight on balance also calls out further trucks, unless there are none to call.
    needed = plain.trucks | _own_trucks_needed(context, first)
    settings = [
        plain.replace(balance_cost=balance, co2_cost_per_kg=co2, trucks=trucks)
        for trucks in ([plain.trucks] if needed == plain.trucks else [plain.trucks, needed])
        for balance, co2 in weights
    ]
    return context.compare(Comparison(settings, current, seeds))


def unbeaten(group: Group) -> list[Row]:
    """Return, cheapest first, those than which no other is better in one way and worse in none.

    One that leaves more requests unserved than the reference is not among them.
    """
    serving = [row for row in rows(group) if row.verdict != "serves_less"]
    # Of equals, the one with the lightest weights stands for all.
    by_figures = {tuple(map(row.trial.mean, OBJECTIVES)): row for row in reversed(serving)}
    return [
        row
        for own, row in sorted(by_figures.items())
        if not any(other != own and all(map(float.__le__, other, own)) for other in by_figures)
    ]


def _own_trucks_needed(context: Context, trial: Trial) -> dict[str, int]:
    """Return how many of each own type a run usually has out on its busiest day."""
    own = [kind.id for kind in context.scenario.trucks if kind.kind == "own"]
    counts = {
        kind: median_low(o.trucks_by_type.get(kind, 0) for o in trial.outcomes) for kind in own
    }
    return {kind: count for kind, count in counts.items() if count}


def _ratio(trial: Trial, money: str, figure: str) -> float:
    return trial.mean(money) / amount if (amount := trial.mean(figure)) else 0.0


def _rounded(value: float) -> float:
    return float(f"{value:.2g}")
