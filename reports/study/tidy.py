"""A study as tidy tables: a row for each observation, and a column for each variable."""

from collections.abc import Iterator, Sequence

from ...core.studies.catalogue import STUDIES
from ...core.studies.compare import rows
from ...core.studies.result import Group, StudyResult, Trial
from ...core.studies.runs import Outcome
from ...core.studies.service import Operation
from ...core.studies.statistics import Interval
from ...core.text import tr
from ..tables import Cell, Spreadsheet, SpreadsheetColumn
from .labels import operation_label, setting_label
from .sensors import ranked_sites

Line = dict[str, Cell]

_DECIMALS = 4
_MEANS = ("unserved", "collected_kg", "overflowed_kg", "left_kg", "run_seconds")
_SETTINGS = ("points", "policy", "fleet", "algorithm", "interval_min")
_OWN_SETTINGS = {"tradeoff": ("balance_cost", "co2_cost_per_kg"), "peaks": ("peaks",)}
_OF_DAYS = ("km", "crew_hours", "co2_kg", "trucks", "fill_at_collection", "hours_spread")


def run_lines(result: StudyResult) -> Iterator[Line]:
    """Yield a line for each setting and seed."""
    unused = {"trace", "trucks_by_type", "by_point", "blocks", "arrived_kg"}
    if STUDIES[result.study].kind == "round":
        unused |= {"wait_p95_min", *_OF_DAYS}
    for group in result.groups:
        for trial in group.trials:
            for seed, outcome in zip(group.seeds, trial.outcomes, strict=True):
                yield {
                    **_identity(result, group, trial),
                    "seed": seed,
                    "cost": outcome.cost,
                    "cost_per_tonne": outcome.cost_per_tonne,
                    **outcome.model_dump(exclude=unused),
                    "paid": outcome.paid,
                    "assumed": outcome.assumed,
                    **_service(result, trial, outcome),
                }


def summary_lines(result: StudyResult) -> Iterator[Line]:
    """Yield a line for each setting, with its intervals."""
    for row in (row for group in result.groups for row in rows(group)):
        yield {
            **_identity(result, row.group, row.trial),
            "seeds": len(row.group.seeds),
            "verdict": row.verdict,
            **_bounds("cost", row.cost),
            **_bounds("change", row.change.amount()),
            **_bounds("change_percent", row.change_percent),
            **_bounds("cost_per_tonne", row.cost_per_tonne),
            **_bounds("change_per_tonne", row.change_per_tonne),
            **{figure: row.trial.mean(figure) for figure in _MEANS},
            **_bounds("paid", row.change.level("paid")),
            **_bounds("change_paid", row.change.amount("paid")),
            **_bounds("assumed", row.change.level("assumed")),
            **_bounds("change_assumed", row.change.amount("assumed")),
            **{
                name: bound
                for figure in filter(row.change.has, _OF_DAYS)
                for name, bound in _bounds(figure, row.change.level(figure)).items()
            },
            **_service(result, row.trial, *row.trial.outcomes),
        }


def convergence_lines(result: StudyResult) -> Iterator[Line]:
    """Yield a line for each step of each search of a round."""
    for group in result.groups:
        for trial in group.trials:
            identity = _identity(result, group, trial)
            for seed, outcome in zip(group.seeds, trial.outcomes, strict=True):
                for iteration, cost in outcome.trace:
                    yield {**identity, "seed": seed, "iteration": iteration, "cost": cost}


def gain_lines(result: StudyResult) -> Iterator[Line]:
    """Yield a line for each site, the best for sensors first."""
    ranked = len(ranked_sites(result))
    for rank, gain in enumerate(result.groups[0].gains, start=1):
        visits_without, visits_with = gain.visits
        overflowed_kg_without, overflowed_kg_with = gain.overflowed_kg
        yield {
            "rank": rank if rank <= ranked else None,
            "point": gain.id,
            "name": gain.name,
            "containers": gain.containers,
            "visits_without": visits_without,
            "visits_with": visits_with,
            "overflowed_kg_without": overflowed_kg_without,
            "overflowed_kg_with": overflowed_kg_with,
            "data": "log" if gain.has_data else "none",
        }


def as_table(lines: Sequence[Line]) -> Spreadsheet:
    columns = [
        SpreadsheetColumn(
            name, _DECIMALS if any(isinstance(line[name], float) for line in lines) else None
        )
        for name in lines[0]
    ]
    return Spreadsheet("", columns, [list(line.values()) for line in lines])


def _identity(result: StudyResult, group: Group, trial: Trial) -> Line:
    basis = result.basis
    setting = trial.setting
    by_day = STUDIES[result.study].kind == "days"
    return {
        "study": result.study,
        "scenario": basis.name,
        "currency": basis.currency,
        "stage": group.stage,
        **setting.model_dump(include={*_SETTINGS, *_OWN_SETTINGS.get(result.study, ())}),
        **{f"threshold_{stream}": level for stream, level in setting.thresholds.items()},
        **{f"trucks_{kind}": count for kind, count in setting.trucks.items()},
        "effort": basis.effort,
        **({"operation": _operation(result, trial)} if result.study == "sensors" else {}),
        **(
            {"days": basis.days, "warmup_days": basis.warmup_days}
            if by_day
            else {"budget_seconds": group.seconds}
        ),
    }


def _operation(result: StudyResult, trial: Trial) -> str:
    """Name a run of `sensors`. The first of each operation has the operation's own name."""
    operation = Operation.of(trial.setting)
    first = next(t for t in result.groups[0].trials if Operation.of(t.setting) == operation)
    if trial is not first:
        return setting_label(result, trial.setting)
    return tr("Sensors") if operation == Operation("daily", 1) else operation_label(operation)


def _service(result: StudyResult, trial: Trial, *outcomes: Outcome) -> Line:
    """Return the last columns of `sensors`, for some of a trial's outcomes."""
    if result.study != "sensors":
        return {}
    return {
        "max_overflow": trial.setting.max_overflow,
        "sensor_share": Operation.of(trial.setting).sensor_share,
        "overflow_share": trial.replace(outcomes=outcomes).overflow_share,
    }


def _bounds(name: str, interval: Interval | None) -> Line:
    values = (interval.mean, interval.low, interval.high) if interval else (None,) * 3
    return dict(zip((name, f"{name}_low", f"{name}_high"), values, strict=True))
