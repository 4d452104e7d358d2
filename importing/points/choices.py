"""What a planner may decide about an import. Whatever is left open is worked out from the file."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from ...core.text import tr, with_flag

DENSITY_KG_PER_L = 0.15  # assumed: loose, mixed waste, where the fraction is not known

CapacityUnit = Literal["kg", "l", "m3"]


@dataclass(frozen=True)
class Choices:
    columns: Mapping[str, int | None] = field(default_factory=dict)
    """The column for each of `columns.role_labels`. None means that the role has none."""
    meanings: Mapping[int, Mapping[str, str]] = field(default_factory=dict)
    """By column, what to read in place of some of its values."""
    crs: str | None = None
    swap: bool | None = None
    """Whether the two coordinates are the other way round from how they would be read."""
    capacity_unit: CapacityUnit | None = None
    """For capacities that have no unit beside them."""
    density_kg_per_l: float | None = None
    """None leaves each fraction its own."""
    stream_densities: Mapping[str, float] = field(default_factory=dict)
    litres: float | None = None
    """The size of a container for which the list gives none."""
    only: Mapping[int, Sequence[str]] = field(default_factory=dict)
    """By column, the values of the rows to keep."""
    merge_rare: bool = False
    """Whether the fractions past the limit of streams become one, rather than be left out."""
    is_papers: bool = False
    """With the paper's operation, a row whose fraction is no stream has a bin for each."""


class Guess(NamedTuple):
    columns: dict[str, int]
    notes: list[str]
    rivals: Mapping[str, list[int]] = {}
    """For some roles, the other columns that would fit."""


def datum_warning() -> str:
    """Return what is said of sites in China, where nobody can be asked for their datum."""
    warning = tr(
        "The sites are in or near mainland China, and their coordinates were taken to be WGS-84 "
        "(GPS). Those from Amap or Tencent are GCJ-02 and those from Baidu are BD-09; the wrong "
        "system moves every bin by 600 m or more. Say which it is."
    )
    return with_flag(warning, "--crs gcj02, bd09 or wgs84")
