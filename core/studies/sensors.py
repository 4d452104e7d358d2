"""Today's operation, fixed rounds and daily planning with few or many sensors, on the same waste.

Each way of working is run at several targets for overflow. `service` then compares them.
"""

from collections.abc import Sequence

import numpy as np

from ..model.choices import traits_of
from ..model.operation import policies_for
from ..model.rounds import Schedule
from ..model.scenario import Scenario, require_simulable
from ..rounds.log_gaps import MOST_UNVISITED, unvisited_share
from ..text import MINUTES_A_DAY
from .context import Comparison, Context
from .fitting import Candidate, best_share, candidates
from .result import Group, PointGain, SensorPrice, Trial
from .runs import Outcome
from .setting import Fitting, Setting

_SEEDS = 3
_WEEK = 7
_USUAL_TARGET = 0.02
_HIGHEST_TARGET = 0.5
_SHARES = 0.0, 0.1, 0.3, 1.0
"""Of the containers, that get a sensor."""
_FACTORS, _QUICK_FACTORS = (1, 0.5, 2), (1, 0.5)
"""Of the target. The first is the one that the report is about."""
_THRESHOLDS, _QUICK_THRESHOLDS = (0.45, 0.6, 0.75), (0.5, 0.7)
_SHARE_OF_EFFORT = 0.3
"""For planning rounds."""


def is_replayed(scenario: Scenario) -> bool:
    return scenario.sensors is not None and scenario.sensors.use == "replay"


def sensors(context: Context) -> list[Group]:
    """Return one group: today's operation if it is known, and then each other at each target."""
    scenario = context.scenario
    require_simulable(scenario)  # now, since planning the rounds takes minutes
    target = scenario.max_overflow or _USUAL_TARGET
    factors = _QUICK_FACTORS if context.options.quick else _FACTORS
    targets = [target, *(min(factor * target, _HIGHEST_TARGET) for factor in factors[1:])]
    ranked = candidates(scenario)
    fittings = [best_share(scenario, ranked, share) for share in _SHARES]
    rounds = _rounds(context, targets)
    daily = [
        context.current.replace(policy="foresight", max_overflow=each, fitting=fitting)
        for fitting in fittings
        for each in targets
    ]
    settings = [*_today(context), *rounds, *daily, *_rules(context, fittings[-1])]

    # Every seed of a replay meets the same waste. What varies is one week from the next.
    by_week = is_replayed(scenario) and scenario.days >= 2 * _WEEK
    seeds = (scenario.seed,) * 2 if by_week else context.seeds(_SEEDS)
    (group,) = context.compare(Comparison(settings, settings[0], seeds, block_days=_WEEK))
    fixed, sensed = (group.trials[settings.index(s)] for s in (rounds[0], daily[-len(targets)]))
    trials = [
        trial.replace(
            outcomes=trial.outcomes[0].blocks if by_week else list(map(_bare, trial.outcomes))
        )
        for trial in group.trials
    ]
    return [
        group.replace(
            seeds=seeds[:1] * len(trials[0].outcomes) if by_week else seeds,
            trials=trials,
            block_days=_WEEK if by_week else None,
            containers=fittings[-1].containers,
            gains=_gains(scenario, ranked, fixed, sensed),
            max_overflow=target,
            sensor_price=_price(context),
            log_gaps=_log_gaps(scenario) if traits_of(settings[0].policy).follows_log else 0,
        )
    ]


def _today(context: Context) -> list[Setting]:
    from ..rounds.today import todays_rounds

    scenario, current = context.scenario, context.current
    if is_replayed(scenario) and "recorded" in policies_for(scenario):
        return [current.replace(policy="recorded")]
    schedule = todays_rounds(scenario, context.travel_for(scenario))
    return [current.replace(policy="schedule", schedule=schedule)] if schedule else []


def _log_gaps(scenario: Scenario) -> float:
    assert scenario.start_date is not None
    share = unvisited_share(scenario, scenario.start_date, scenario.warmup_days + scenario.days)
    return share if share > MOST_UNVISITED else 0.0


def _rounds(context: Context, targets: Sequence[float]) -> list[Setting]:
    """Return rounds for each target. The scenario's own planned ones stand for the first."""
    saved = context.scenario.schedule
    own = [saved] if saved and saved.source == "planned" and saved.rounds else []
    schedules = [*own, *(_planned(context, target) for target in targets[len(own) :])]
    return [
        context.current.replace(policy="schedule", schedule=each, max_overflow=each.max_overflow)
        for each in schedules
    ]


def _planned(context: Context, target: float) -> Schedule:
    from ..rounds.plan import plan_rounds

    context.runner.tell_of_planning()
    scenario = context.scenario.replace(max_overflow=target)
    planned = plan_rounds(
        scenario,
        context.travel_for(scenario),
        effort=_SHARE_OF_EFFORT * scenario.effort,
        cancel=context.runner.cancel,
    )
    assert planned.scenario.schedule is not None
    return planned.scenario.schedule


def _rules(context: Context, everywhere: Fitting) -> list[Setting]:
    """Return the plain rule: empty each bin that is above a threshold. Shifts are planned daily."""
    rule = context.current.replace(policy="periodic", fitting=everywhere)
    if all(kind.shifts for kind in context.scenario.trucks):
        rule = rule.replace(interval_min=MINUTES_A_DAY)
    levels = _QUICK_THRESHOLDS if context.options.quick else _THRESHOLDS
    return [rule.replace(thresholds=dict.fromkeys(rule.thresholds, level)) for level in levels]


def _price(context: Context) -> SensorPrice | None:
    options = context.options
    if options.sensor_price is None:
        return None
    return SensorPrice(purchase=options.sensor_price, upkeep=options.sensor_upkeep or 0)


def _bare(outcome: Outcome) -> Outcome:
    return outcome.replace(by_point=(), blocks=())


def _gains(
    scenario: Scenario, ranked: Sequence[Candidate], fixed: Trial, sensed: Trial
) -> list[PointGain]:
    """Return what the runs show at each site. They have no say in its rank."""
    before, after = (np.mean([o.by_point for o in t.outcomes], axis=0) for t in (fixed, sensed))
    gains = []
    for site in ranked:
        point = scenario.points[site.number]
        visits, overflowed_kg = zip(before[site.number], after[site.number], strict=True)
        gain = PointGain(
            id=point.id,
            name=point.address or point.label,
            containers=site.containers,
            visits=visits,
            overflowed_kg=overflowed_kg,
            has_data=site.has_data,
        )
        gains.append(gain)
    return gains
