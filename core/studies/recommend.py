"""Searching for better settings on some seeds, and confirming the find on fresh ones.

The cheapest of many settings owes part of its lead to luck with those seeds. Only the second
stage, whose contender was chosen before it ran, says how much is saved.
"""

from collections.abc import Iterator
from typing import NamedTuple

from ..model.choices import traits_of
from .compare import Row, best_row, rows
from .context import Comparison, Context
from .result import Group, Trial
from .setting import Setting

SEARCH_SEEDS = 2
CONFIRMING_PER_SEARCH_SEED = 3
STRIDES, QUICK_STRIDES = (2, 2, 1), (2,)
"""How many steps away the neighbours lie in each round."""

THRESHOLD_STEP = 0.1
INTERVALS_MIN = (10, 15, 30, 45, 60, 90, 120, 180, 240, 360)
TRUCK_STEPS = 8  # a step is an eighth of the fleet


class Move(NamedTuple):
    parameter: str
    member: str | None
    """The stream or the truck type."""
    value: float

    def made_on(self, setting: Setting) -> Setting:
        if self.member is None:
            return setting.replace(**{self.parameter: self.value})
        values = getattr(setting, self.parameter) | {self.member: self.value}
        return setting.replace(**{self.parameter: values})


def recommend(context: Context) -> list[Group]:
    """Return the search's group, best first, and the confirming one, contender first."""
    seeds = context.seeds(SEARCH_SEEDS)
    fresh = context.seeds(SEARCH_SEEDS, after=len(seeds), times=CONFIRMING_PER_SEARCH_SEED)
    search = _Search(context, seeds, confirming_jobs=2 * len(fresh)).run()
    contender = best_row(search).setting
    return [
        search,
        *context.compare(Comparison([contender], context.current, fresh, stage="confirm")),
    ]


def advice(confirming: Group) -> Row:
    """Return the contender if the fresh seeds bear it out, else the current setting."""
    found = rows(confirming)
    holds = found[0].verdict in ("cheaper", "serves_more", "same")
    return found[0 if holds else confirming.reference]


class _Search:
    """A pattern search: move each parameter up and down alone, then make all the good moves."""

    def __init__(self, context: Context, seeds: tuple[int, ...], confirming_jobs: int) -> None:
        self._context = context
        self._seeds = seeds
        self._confirming_jobs = confirming_jobs
        self._tried: list[Trial] = []

    def run(self) -> Group:
        context, rank = self._context, self._rank
        strides = QUICK_STRIDES if context.options.quick else STRIDES
        centre = context.current
        for number, stride in enumerate(strides, start=1):
            moves = list(self._moves(centre, stride))
            later = (len(strides) - number) * (len(moves) + 1)
            here, *near = self._try([centre, *(move.made_on(centre) for move in moves)], later + 1)
            # From worst to best, so that the better of two opposite moves is made last.
            for trial, move in sorted(zip(near, moves, strict=True), key=lambda t: rank(t[0]))[
                ::-1
            ]:
                if rank(trial) < rank(here):
                    centre = move.made_on(centre)
            self._try([centre], later)
            centre = min(self._tried, key=rank).setting
        ranked = sorted(self._tried, key=rank)
        reference = [trial.setting for trial in ranked].index(context.current)
        return Group(stage="search", seeds=self._seeds, reference=reference, trials=tuple(ranked))

    def _rank(self, trial: Trial) -> tuple[float, float, int]:
        return trial.rank(reference=self._tried[0])  # the current setting is tried first

    def _try(self, settings: list[Setting], settings_to_follow: int) -> tuple[Trial, ...]:
        to_follow = settings_to_follow * len(self._seeds) + self._confirming_jobs
        comparison = Comparison(settings, settings[0], self._seeds)
        (group,) = self._context.compare(comparison, to_follow=to_follow)
        for trial in group.trials:
            if all(trial.setting != tried.setting for tried in self._tried):
                self._tried.append(trial)
        return group.trials

    def _moves(self, centre: Setting, stride: int) -> Iterator[Move]:
        scenario = self._context.scenario
        in_use = [kind.id for kind in scenario.trucks if kind.kind in scenario.truck_kinds]
        thresholds = centre.thresholds if traits_of(centre.policy).uses_thresholds else {}
        for steps in (-stride, stride):
            for stream, level in thresholds.items():
                moved = min(max(round(level + steps * THRESHOLD_STEP, 2), THRESHOLD_STEP), 1.0)
                yield Move("thresholds", stream, moved)
            if traits_of(centre.policy).uses_interval:
                intervals = sorted({*INTERVALS_MIN, centre.interval_min})
                place = min(
                    max(intervals.index(centre.interval_min) + steps, 0), len(intervals) - 1
                )
                yield Move("interval_min", None, intervals[place])
            for kind in in_use:
                count = centre.trucks[kind]
                step = max(1, round(count / TRUCK_STEPS))
                yield Move("trucks", kind, max(min(count, 1), count + steps * step))
