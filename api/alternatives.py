"""Named sets of rounds in one scenario: keeping, comparing and adopting them."""

from dataclasses import dataclass
from itertools import count
from pathlib import Path

from ..core.arguments import checks_arguments
from ..core.errors import InputError
from ..core.files import StrPath, atomic_path, require_writable
from ..core.model.rounds import Schedule
from ..core.model.scenario import Scenario
from ..core.text import signed, tr
from ..maps.page.rounds import ColourBy
from .rounds import Week, assess_rounds, has_rounds, mean_week, week_rows, with_rounds

_LONGEST_NAME = 200
_PAGE_FORMATS = ".pdf", ".png"


@dataclass(frozen=True, repr=False)
class RoundsComparison:
    """What `compare_rounds` returns: two sets of rounds, side by side.

    Both are worked out for the sites and the trucks as they are now.

    >>> city = plan_rounds(import_points("bins.csv").scenario, effort=0.1).scenario
    >>> comparison = compare_rounds(keep_alternative(city, "Spring"), "Spring")
    >>> comparison.save("spring.pdf")
    []
    """

    names: tuple[str, str]
    """The names of the two."""
    scenarios: tuple[Scenario, Scenario]
    """For each, the scenario that drives it."""
    weeks: tuple[Week, Week]
    """For each, a mean week, like `before` in a `ChangeResult`."""
    unfinished: tuple[int, int]
    """For each, how many of its rounds cannot be finished as planned."""
    left: tuple[list[str], list[str]]
    """For each, the ids of the sites with a bin that is on no round."""
    changed: list[str]
    """The ids of the sites whose days differ."""

    def __repr__(self) -> str:
        return f"<RoundsComparison: {self.names[0]!r:.60} and {self.names[1]!r:.60}>"

    def save(self, path: StrPath, *, stream: str | None = None, by: ColourBy = "day") -> list[str]:
        """Write the figures and both maps as one page, and return any warnings.

        The page is a `.pdf` or a `.png`. Its maps are coloured `by` `"day"` or `"round"`.
        """
        from ..reports.printed.alternatives import PairedMaps, write_page

        if Path(path).suffix.lower() not in _PAGE_FORMATS:
            raise InputError(tr("{file}: a page is a .pdf or a .png. Rename it.", file=path))
        if by not in ("day", "round"):
            raise InputError("by: " + tr("must be day or round."))
        if stream not in (None, *(each.id for each in self.scenarios[0].streams)):
            raise InputError("stream: " + tr("is not one of the scenario's. Correct it."))
        require_writable(path)
        maps = PairedMaps(self.scenarios, stream, by)
        with atomic_path(path) as draft:
            kind = Path(path).suffix.lower().removeprefix(".")
            return write_page(
                maps, self.names, figure_rows(self), changes_in_words(self), draft, kind
            )


@checks_arguments
def keep_alternative(scenario: Scenario, name: str) -> Scenario:
    """Return the scenario with a copy of its rounds, and their locks, in `alternatives`.

    >>> city = plan_rounds(import_points("bins.csv").scenario, effort=0.1).scenario
    >>> list(keep_alternative(city, "Spring").alternatives)
    ['Spring']
    """
    kept = dict(scenario.alternatives or {})
    if not name.strip():
        raise InputError(tr("Give these rounds a name."))
    if name in kept:
        fault = tr("An alternative is called “{name}” already. Delete it, or choose another name.")
        raise InputError(fault.format(name=name))
    return scenario.replace(alternatives=kept | {name: with_rounds(scenario).schedule})


@checks_arguments
def remove_alternative(scenario: Scenario, name: str) -> Scenario:
    """Return the scenario without one of its alternatives.

    >>> city = plan_rounds(import_points("bins.csv").scenario, effort=0.1).scenario
    >>> remove_alternative(keep_alternative(city, "Spring"), "Spring") == city
    True
    """
    _called(scenario, name)
    kept = {other: each for other, each in (scenario.alternatives or {}).items() if other != name}
    return scenario.replace(alternatives=kept or None)


@checks_arguments
def adopt_alternative(scenario: Scenario, name: str) -> Scenario:
    """Return the scenario with an alternative's rounds as those that are driven.

    The rounds that they replace are kept as an alternative.

    >>> city = plan_rounds(import_points("bins.csv").scenario, effort=0.1).scenario
    >>> adopt_alternative(keep_alternative(city, "Spring"), "Spring").schedule == city.schedule
    True
    """
    from ..core.rounds.plan import for_a_cycle

    adopted, kept = _called(scenario, name), scenario.alternatives or {}
    if has_rounds(scenario) and with_rounds(scenario).schedule not in kept.values():
        stem = tr("Before {name}", name=name)[: _LONGEST_NAME - 10]
        names = (f"{stem} ({n})" if n > 1 else stem for n in count(1))
        scenario = keep_alternative(scenario, next(each for each in names if each not in kept))
    return for_a_cycle(scenario.replace(schedule=adopted, policy="schedule"), adopted.days)


@checks_arguments
def compare_rounds(
    scenario: Scenario, one: str | None, other: str | None = None
) -> RoundsComparison:
    """Compare two alternatives by name, and return a `RoundsComparison`.

    `None` stands for the scenario's current rounds.

    >>> city = plan_rounds(import_points("bins.csv").scenario, effort=0.1).scenario
    >>> compare_rounds(keep_alternative(city, "Spring"), "Spring").changed
    []
    """
    from ..reports.rounds import changed_bins

    a, b = (
        with_rounds(scenario)
        if name is None
        else scenario.replace(schedule=_called(scenario, name))
        for name in (one, other)
    )
    of_a, of_b = assess_rounds(a), assess_rounds(b)
    changed = dict.fromkeys(change.point for change in changed_bins(a, b))
    return RoundsComparison(
        names=(one or tr("Current rounds"), other or tr("Current rounds")),
        scenarios=(a, b),
        weeks=(mean_week(a, of_a), mean_week(b, of_b)),
        unfinished=(of_a.unfinished, of_b.unfinished),
        left=(of_a.left, of_b.left),
        changed=[point for point in changed if point in of_a.risk],  # some may be gone
    )


def figure_rows(comparison: RoundsComparison) -> list[tuple[str, ...]]:
    """Return the headings, and then each figure with its two values and their difference."""
    rows: list[tuple[str, ...]] = [(tr("A week"), tr("Left map"), tr("Right map"), tr("Change"))]
    rows += week_rows(*comparison.weeks, comparison.scenarios[0].currency)
    faults = {
        tr("Rounds that cannot be finished"): comparison.unfinished,
        tr("Sites on no round"): tuple(map(len, comparison.left)),
    }
    return rows + [
        (name, f"{a:,}", f"{b:,}", signed(b - a)) for name, (a, b) in faults.items() if a or b
    ]


def changes_in_words(comparison: RoundsComparison) -> str:
    counted = tr("Sites whose days change: {count:,}.", count=len(comparison.changed))
    return counted + " " + tr("The large dots differ between the maps.")


def paired_maps(
    comparison: RoundsComparison, stream: str | None, by: ColourBy, width_px: int, height_px: int
) -> bytes:
    """Return the two maps as a PNG."""
    from ..reports.printed.alternatives import PairedMaps

    return PairedMaps(comparison.scenarios, stream, by).png(width_px, height_px)


def _called(scenario: Scenario, name: str) -> Schedule:
    kept = scenario.alternatives or {}
    if name not in kept:
        fault = tr("No alternative is called “{name}”. The scenario has: {known}.")
        raise InputError(fault.format(name=name, known=", ".join(kept) or "–"))
    return kept[name]
