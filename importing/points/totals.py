"""What a list comes to, in the figures that a dispatcher would check, and what is unbelievable."""

from collections.abc import Sequence
from typing import NamedTuple, Protocol

from ...core.model.profile import BySize
from ...core.model.scenario import Scenario
from ...core.model.sites import Point
from ...core.model.streams import WasteStream
from ...core.text import tr, with_flag
from ..tables.table import listing
from .fractions import LITTER, UNNAMED
from .sizes import BELIEVABLE_LITRES

_MOST_KG = 20_000  # in a container
_LEAST_KG = 1
_MOST_VISITS_A_WEEK = 28
_LONGEST_INTERVAL_DAYS = 92
_BELIEVABLE_FILL = (0.05, 1.5)  # of its bins, when they are emptied
_MANY_BINS = 200
_MOST_CONTAINERS = 50  # of a stream at a site


class Sites(Protocol):
    """A scenario, or a list that has been read."""

    @property
    def points(self) -> Sequence[Point]: ...

    @property
    def streams(self) -> Sequence[WasteStream]: ...


class StreamTotal(NamedTuple):
    stream: WasteStream
    sites: int
    containers: int
    litres: float
    """Of those that have a size."""
    kg: float
    """What its bins hold."""
    visits_a_week: float
    emptied_kg_a_week: float
    """If each bin were full at each visit."""

    @property
    def tonnes_a_week(self) -> float:
        if self.stream.tonnes_per_week is not None:
            return self.stream.tonnes_per_week
        return self.emptied_kg_a_week * BySize().fill_at_emptying / 1000

    def __str__(self) -> str:
        parts = [tr("sites {count:,}", count=self.sites)]
        parts.append(tr("containers {count:,}", count=self.containers))
        if self.litres:
            parts.append(f"{self.litres / 1000:,.1f} m³")
        return f"{tr(self.stream.label)}: {', '.join(parts)}."

    @property
    def in_a_week(self) -> str:
        """Say what a site holds on average, and what a week comes to."""
        holds = f"{rounded(self.kg / max(1, self.sites))} kg"
        if self.litres:
            holds = f"{rounded(self.litres / self.sites)} l, {holds}"
        return tr(
            "A site holds {holds}. In a week: visits {visits}, {tonnes} t.",
            holds=holds,
            visits=rounded(self.visits_a_week),
            tonnes=rounded(self.tonnes_a_week),
        )


def stream_totals(found: Sites) -> list[StreamTotal]:
    totals = []
    for stream in found.streams:
        points = [point for point in found.points if point.bin_kg.get(stream.id) != 0]
        bins = [point.containers_of(stream.id) for point in points]
        kg = [point.bin_kg.get(stream.id, stream.bin_kg) for point in points]
        visits = [7 / (each.interval_days or stream.every_days) for each in bins]
        emptied = zip(points, kg, visits, strict=True)
        total = StreamTotal(
            stream,
            sites=len(points),
            containers=sum(each.count for each in bins),
            litres=sum(each.litres or 0 for each in bins),
            kg=sum(kg),
            visits_a_week=sum(visits),
            emptied_kg_a_week=sum(point.volume * held * often for point, held, often in emptied),
        )
        totals.append(total)
    return totals


def total_lines(scenario: Scenario) -> list[str]:
    """Return a line on each stream, with its week where the waste goes by the bins' size."""
    totals = stream_totals(scenario)
    return [f"{each} {each.in_a_week}" if scenario.waste.by_size else str(each) for each in totals]


def unbelievable_bins(found: Sites) -> list[str]:
    """Return a warning for each way in which some bins are unlike any that exist."""
    sites: dict[str, list[str]] = {}
    for point in found.points:
        for stream in found.streams:
            kg = point.bin_kg.get(stream.id, stream.bin_kg)
            if kg and (fault := _fault(point, stream.id, kg)):
                warning, value = fault
                sites.setdefault(warning, []).append(f"{point.id} ({value})")
    return [warning.format(sites=listing(named)) for warning, named in sites.items()]


def unsized_warning(found: Sites) -> list[str]:
    """Warn of a large list that says neither what its bins take nor how large they are."""
    total, *others = stream_totals(found)
    if others or total.containers < _MANY_BINS or total.stream != UNNAMED:
        return []
    if total.kg != total.containers * UNNAMED.bin_kg:
        return []
    warning = tr(
        "The list gives no sizes, so {tonnes} t a week is a guess. If these are street litter "
        "bins, it is nearer {little} t. Give their size in litres.",
        tonnes=rounded(total.tonnes_a_week),
        little=rounded(total.tonnes_a_week * LITTER.bin_kg / UNNAMED.bin_kg),
    )
    return [with_flag(warning, "--litres")]


def unbelievable_tonnes(found: Sites) -> list[str]:
    """Return a warning for each stream whose tonnes, as they were given, do not fit its bins."""
    warnings = []
    for total in stream_totals(found):
        if total.stream.tonnes_per_week is None or not total.emptied_kg_a_week:
            continue
        fill = 1000 * total.tonnes_a_week / total.emptied_kg_a_week
        if not _BELIEVABLE_FILL[0] <= fill <= _BELIEVABLE_FILL[1]:
            warning = tr(
                "{stream}: {tonnes} t a week would fill the bins to {fill:.0%} at each visit. "
                "Check the tonnes, the sizes and the days.",
                stream=tr(total.stream.label),
                tonnes=rounded(total.tonnes_a_week),
                fill=fill,
            )
            warnings.append(warning)
    return warnings


def rounded(amount: float) -> str:
    return f"{amount:,.0f}" if amount >= 10 else f"{amount:.2g}"


def _fault(point: Point, stream: str, kg: float) -> tuple[str, str] | None:
    """Return what is most wrong with a bin, and the figure that shows it."""
    bins = point.containers_of(stream)
    litres = (bins.litres or 0) / bins.count
    is_odd_litres = litres and not BELIEVABLE_LITRES[0] <= litres <= BELIEVABLE_LITRES[1]
    if is_odd_litres or (not litres and not _LEAST_KG <= kg / bins.count <= _MOST_KG):
        warning = tr("No container is as small or as large as those of: {sites}. Check the unit.")
        size = f"{rounded(litres)} l" if litres else f"{rounded(kg / bins.count)} kg"
        return with_flag(warning, "--capacity-unit"), size
    if bins.count > _MOST_CONTAINERS:
        return tr("These sites have very many containers: {sites}. Check them."), f"{bins.count:,}"
    days = bins.interval_days
    if days and not 7 / _MOST_VISITS_A_WEEK <= days <= _LONGEST_INTERVAL_DAYS:
        warning = tr("These sites are emptied very often or very seldom: {sites}. Check them.")
        return warning, tr("every {days:.3g} days", days=days)
    return None
