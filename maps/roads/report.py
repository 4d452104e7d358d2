"""What a planner is told about a network, and about the places that it serves badly."""

from typing import NamedTuple

from ...core.model.generate import all_points
from ...core.model.geo import LonLat
from ...core.model.roads import RoadNetwork
from ...core.model.scenario import Scenario
from ...core.model.sites import Site
from ...core.text import tr, translatable

FAR_M = 75
NOT_MODELLED = translatable(
    "Trucks take the quickest way, at assumed speeds by road class, and keep to one-way streets. "
    "Turn restrictions, congestion, traffic lights, weight limits and the side of the street "
    "are not modelled."
)

_NAMED = 10


class Doubt(NamedTuple):
    site: Site
    stop: LonLat
    """The nearest position on a street."""
    gap_m: float
    is_outside: bool

    @property
    def reason(self) -> str:
        from .graph import OFF_ROAD_KMH

        if self.is_outside:
            return tr(
                "Outside the road network, {gap:,.0f} m from its nearest street. That stretch is "
                "charged as a straight line at {speed} km/h. Check the position, or get roads "
                "that cover it.",
                gap=self.gap_m,
                speed=OFF_ROAD_KMH,
            )
        return tr(
            "{gap:,.0f} m from the nearest street where a truck can stop. The truck stops there, "
            "and the gap is not charged. Check the position.",
            gap=self.gap_m,
        )


def doubts(scenario: Scenario) -> list[Doubt]:
    """Return the places that are far from the scenario's roads, farthest first."""
    if scenario.roads is None:
        return []
    from .travel import road_travel

    sites = *scenario.depots, *scenario.stations, *all_points(scenario)
    stops = road_travel(scenario.roads).graph.snap([site.position for site in sites])
    columns = stops.kerb.tolist(), (stops.gap_km * 1000).tolist(), stops.off_road_km.tolist()
    found = [
        Doubt(site, (lon, lat), gap_m, off_road_km > 0)
        for site, (lon, lat), gap_m, off_road_km in zip(sites, *columns, strict=True)
        if gap_m > FAR_M
    ]
    return sorted(found, key=lambda doubt: -doubt.gap_m)


def doubt_notes(scenario: Scenario) -> list[str]:
    """Return the doubts in a few lines: their count, then the worst of them."""
    found = doubts(scenario)
    if not found:
        return []
    outside = sum(doubt.is_outside for doubt in found)
    counts = tr(
        "Places outside the road network: {outside:,}. Others far from a street: {far:,}.",
        outside=outside,
        far=len(found) - outside,
    )
    notes = [counts, *(f"{doubt.site.label}: {doubt.reason}" for doubt in found[:_NAMED])]
    if len(found) > _NAMED:
        notes.append(tr("Nearer places not listed here: {count:,}.", count=len(found) - _NAMED))
    return notes


def describe(roads: RoadNetwork) -> str:
    streets = roads.unpacked
    return tr(
        "{km:,.1f} km of streets ({one_way:,.1f} km one-way) and {junctions:,} junctions, "
        "from {source}.",
        km=streets.length_km.sum(),
        one_way=streets.length_km[streets.one_way].sum(),
        junctions=streets.junction_count,
        source=roads.source,
    )
