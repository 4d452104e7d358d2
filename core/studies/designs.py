"""The paper's six experiments, fitted to any scenario."""

from collections.abc import Sequence
from itertools import product
from typing import get_args

from ..errors import InputError
from ..model.choices import AlgorithmName, FleetName, choice_label, traits_of
from ..model.operation import policies_for
from ..text import tr
from .context import Comparison, Context
from .patterns import PATTERNS
from .result import Group
from .setting import Setting, kinds_present

SEEDS = 3
SIZES, QUICK_SIZES = (50, 100, 150, 200, 300), (50, 100)
INTERVALS_MIN, QUICK_INTERVALS_MIN = (30, 60, 90, 120, 180, 240), (30, 60, 120, 240)
LEVELS, QUICK_LEVELS = (0.5, 0.6, 0.7, 0.8, 0.9), (0.5, 0.7, 0.9)
SCALE_SIZES = (50, 100, 300)
ROUND_POINTS = 100
ROUND_RUNS = 10
ROUND_SECONDS, QUICK_ROUND_SECONDS = 1.0, 0.25


def fleets(context: Context) -> list[Group]:
    _require_both_fleets(context)
    return _over_sizes(context, "fleet", get_args(FleetName))


def strategies(context: Context) -> list[Group]:
    return _over_sizes(context, "policy", policies_for(context.scenario))


def interval(context: Context) -> list[Group]:
    current = context.current
    _require_calls(current)
    usual = QUICK_INTERVALS_MIN if context.options.quick else INTERVALS_MIN
    settings = [current.replace(interval_min=m) for m in sorted({*usual, current.interval_min})]
    return context.compare(Comparison(settings, current, context.seeds(SEEDS)))


def thresholds(context: Context) -> list[Group]:
    """Vary the first stream against the others, which move together."""
    current = context.current
    levels = QUICK_LEVELS if context.options.quick else LEVELS
    _require_calls(current)
    first, *others = current.thresholds
    settings = [
        current.replace(thresholds={first: cell[0]} | dict.fromkeys(others, cell[-1]))
        for cell in product(levels, repeat=2 if others else 1)
    ]
    return context.compare(Comparison(settings, current, context.seeds(SEEDS)))


def algorithms(context: Context) -> list[Group]:
    """Compare at equal iterations, as the paper does, and at equal time, as they differ in work."""
    quick = context.options.quick
    (size,) = context.at_sizes([ROUND_POINTS])
    settings = [size.replace(algorithm=name) for name in reversed(get_args(AlgorithmName))]
    seeds = context.seeds(SEEDS if quick else ROUND_RUNS)
    usual = Comparison(settings, size.replace(algorithm="ihho"), seeds, "round")
    timed = usual._replace(seconds=QUICK_ROUND_SECONDS if quick else ROUND_SECONDS)
    return context.compare(usual, timed)


def scale(context: Context) -> list[Group]:
    """Time the paper's algorithm and ours."""
    pairs = [
        [size.replace(algorithm="ihho"), size.replace(algorithm="ihho-ls")]
        for size in context.at_sizes(SCALE_SIZES)
    ]
    return context.compare(
        *(Comparison(pair, pair[0], context.seeds(SEEDS), "round") for pair in pairs)
    )


def peaks(context: Context) -> list[Group]:
    """Repeat the paper's comparisons of fleets and of policies, under each pattern of waste."""
    _require_both_fleets(context)

    def under(count: int) -> Comparison:
        usual = context.current.replace(fleet="mixed", policy="hybrid", peaks=count)
        fleets = [usual.replace(fleet=name) for name in get_args(FleetName)]
        policies = [usual.replace(policy=name) for name in ("periodic", "continuous")]
        return Comparison([*fleets, *policies], usual, context.seeds(SEEDS))

    return context.compare(*map(under, PATTERNS))


def _require_both_fleets(context: Context) -> None:
    if kinds_present(context.scenario) != {"own", "outsourced"}:
        fault = tr("comparing fleets needs both own and outsourced trucks. Add the missing kind.")
        raise InputError(f"trucks: {fault}")


def _require_calls(setting: Setting) -> None:
    if not traits_of(setting.policy).uses_thresholds:
        fault = tr(
            "{policy} does not go by sensors, so it has no thresholds and no planning interval. "
            "Choose another policy, or another study.",
            policy=choice_label(setting.policy),
        )
        raise InputError(f"policy: {fault}")


def _over_sizes(context: Context, parameter: str, values: Sequence[str]) -> list[Group]:
    def at(size: Setting) -> Comparison:
        settings = [size.replace(**{parameter: value}) for value in values]
        return Comparison(settings, size, context.seeds(SEEDS))

    whole = at(context.current)
    if not all(traits_of(setting.policy).uses_thresholds for setting in whole.settings):
        return context.compare(whole)  # rounds and logs are those of the whole city
    sizes = context.at_sizes(QUICK_SIZES if context.options.quick else SIZES)
    if context.current.points > sizes[-1].points and not context.options.quick:
        sizes.append(context.current)  # the size that its planner cares about most
    return context.compare(*map(at, sizes))
