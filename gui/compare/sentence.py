"""One run against another, in one plain sentence about waste, money, overflow and missed stops."""

from typing import NamedTuple

from ...core.studies.change import Change, mean_of
from ...core.text import tr
from ..viewer.run import Outcome

_LEAST_SHARE = 0.005  # a smaller change would be shown as 0%


class Sentence(NamedTuple):
    text: str
    is_alarm: bool = False
    """Work is left undone."""


class Pair(NamedTuple):
    """A figure of a run, and of the one that it is compared with."""

    now: float
    before: float

    @property
    def is_alike(self) -> bool:
        return abs(self.now - self.before) <= _LEAST_SHARE * self.before

    @property
    def is_lower(self) -> bool:
        return self.now < self.before and not self.is_alike

    @property
    def share(self) -> float:
        """Return the size of the change, as a share of a figure before that is not zero."""
        return abs(self.now / self.before - 1)


def of_runs(run: Outcome, other: Outcome) -> Sentence:
    now, before = run.summary, other.summary
    return sentence(
        paid=Pair(now.cost_by_kind["paid"], before.cost_by_kind["paid"]),
        collected=Pair(now.kg["collected"], before.kg["collected"]),
        overflow_kg=Pair(now.kg["overflowed"], before.kg["overflowed"]),
        missed=Pair(run.missed, other.missed),
    )


def of_repeats(change: Change, days: int) -> Sentence:
    """Compare the means of several runs. A difference that chance may explain counts as none.

    Missed stops always count, as they do in a study's verdict.
    """

    def means(figure: str, times: int = 1) -> Pair:
        now = mean_of(change.outcomes, figure)
        before = mean_of(change.references, figure)
        return Pair(times * now, times * before)

    def beyond_chance(figure: str, times: int = 1) -> Pair:
        pair = means(figure, times)
        return Pair(pair.before, pair.before) if change.amount(figure).spans_zero else pair

    return sentence(
        paid=beyond_chance("paid"),
        collected=beyond_chance("collected_kg"),
        overflow_kg=beyond_chance("overflowed_kg", days),  # it is held as a mean for one day
        missed=means("unserved"),
    )


def sentence(*, paid: Pair, collected: Pair, overflow_kg: Pair, missed: Pair) -> Sentence:
    """Where less is paid because less is done, the sentence gives no figure for the money."""
    parts = {
        "waste": _waste(collected),
        "money": _money(paid),
        "overflow": _overflow(overflow_kg),
        "now": round(missed.now, 1),
        "before": round(missed.before, 1),
    }
    misses_more = missed.now > missed.before
    defers = collected.is_lower and paid.is_lower and collected.share >= paid.share
    if misses_more and paid.is_lower:
        text = tr("Misses more stops ({now:g} against {before:g}), so paying less is no saving.")
    elif misses_more:
        text = tr(
            "Misses more stops ({now:g} against {before:g}), and collects {waste} for {money}."
        )
    elif defers:
        text = tr("Collects {waste}, so paying less is no saving.")
    elif missed.now < missed.before:
        text = tr(
            "Misses fewer stops ({now:g} against {before:g}), and collects {waste} for {money}."
        )
    elif parts["overflow"]:
        text = tr("Collects {waste} for {money}, with {overflow}.")
    else:
        text = tr("Collects {waste} for {money}.")
    return Sentence(text.format(**parts), is_alarm=misses_more or defers)


def _waste(collected: Pair) -> str:
    if collected.is_alike:
        return tr("as much waste")
    if not collected.before:
        return tr("more waste")
    if collected.is_lower:
        return tr("{share:.0%} less waste", share=collected.share)
    return tr("{share:.0%} more waste", share=collected.share)


def _money(paid: Pair) -> str:
    if paid.is_alike:
        return tr("the same money")
    if not paid.before:
        return tr("more money")
    if paid.is_lower:
        return tr("{share:.0%} less money", share=paid.share)
    return tr("{share:.0%} more money", share=paid.share)


def _overflow(overflow_kg: Pair) -> str:
    more_kg = round(overflow_kg.now) - round(overflow_kg.before)
    if overflow_kg.is_alike or not more_kg:
        return ""
    if more_kg < 0:
        return tr("{kg:,} kg less overflow", kg=-more_kg)
    return tr("{kg:,} kg more overflow", kg=more_kg)
