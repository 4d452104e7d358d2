"""What a planner is told about a network, and about the places that it serves badly."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...core.model.generate import all_points
from ...core.model.geo import LonLat
from ...core.model.roads import RoadNetwork
from ...core.model.scenario import Scenario
from ...core.model.signs import Lack, LeftOut
from ...core.model.sites import Site
from ...core.text import tr, translatable
from .closures import closed_streets
from .yards import Lines

FAR_M = 75
"""A place farther than this from a street is reported."""
NOT_MODELLED = translatable(
    "Trucks take the quickest way that the map's signs allow, at assumed speeds by road class. "
    "Traffic lights and rules that hold only at times are not modelled, and a map can be wrong: "
    "the signs in the street come first."
)
_WITHOUT_SIGNS = translatable(
    "These roads were saved without turn restrictions, truck limits and street names. "
    "Load or download them again to add these."
)

_NAMED = 10
"""How many of the doubtful places the notes name."""
_LACKS: dict[Lack, str] = {
    "limits": translatable(
        "The file holds no truck restrictions, such as lorry bans and limits of height or weight."
    ),
    "turns": translatable("The file holds no turn restrictions."),
    "barriers": translatable("The file may lack gates, bollards and other barriers."),
    "bridges": translatable("The file does not say where on a street its bridge or tunnel lies."),
}


class Doubt(NamedTuple):
    """A place whose position or access the planner should check."""

    site: Site
    stop: LonLat
    """The nearest position on a street."""
    gap_m: float
    is_outside: bool
    closed_to: tuple[str, ...] = ()
    """The types of truck that can never reach it."""
    left_out: LeftOut | None = None
    """The ferry or the street by which it might be reached."""

    @property
    def reason(self) -> str:
        """Return what is wrong, and the remedy."""
        from .stops import OFF_ROAD_KMH

        if self.left_out and self.left_out.kind == "ferry":
            return tr(
                "No street leads there, and the ferry nearby ({name}) is not used, as the map does "
                "not say that it takes trucks. Serve it from a depot on its own side, or add "
                "motor_vehicle=yes to the ferry in the road file.",
                name=self.left_out.name or tr("no name"),
            )
        if self.left_out:
            return tr(
                "Its street ({name}) admits trucks only at times, so it is not driven: {rule}. "
                "The nearest open street is {gap:,.0f} m away. Move the site there, or allow for "
                "the walk in its time and its access hours.",
                name=self.left_out.name or tr("no name"),
                rule=self.left_out.rule,
                gap=self.gap_m,
            )
        if self.closed_to:
            return tr(
                "Out of reach for these trucks: {trucks}. A barrier, a limit, a ban or a closed "
                "street is in the way. Check their size, add a smaller truck, or move the place.",
                trucks=", ".join(self.closed_to),
            )
        if self.is_outside:
            return tr(
                "Outside the road network, {gap:,.0f} m from its nearest street. That stretch is "
                "counted as a straight line at {speed} km/h. Check the position, or get roads "
                "that cover it.",
                gap=self.gap_m,
                speed=OFF_ROAD_KMH,
            )
        return tr(
            "{gap:,.0f} m from the nearest street where a truck can stop. The truck stops there, "
            "and the gap adds no cost. Check the position.",
            gap=self.gap_m,
        )


class _Causes:
    """Finds the way that was left out, and that would have led nearer to a place."""

    def __init__(self, left_out: Sequence[LeftOut]) -> None:
        self._streets = [way for way in left_out if way.kind == "hours"]
        self._ferries = [way for way in left_out if way.kind == "ferry"]
        self._street_lines = Lines([np.array(way.line) for way in self._streets])
        self._ferry_lines = Lines([np.array(way.line) for way in self._ferries])

    def of(self, doubt: Doubt) -> LeftOut | None:
        street, gap_km = self._street_lines.nearest(doubt.site.position)
        if 1000 * gap_km < min(FAR_M, doubt.gap_m):
            return self._streets[street]
        ferry, gap_km = self._ferry_lines.nearest(doubt.site.position)
        if doubt.is_outside and 1000 * gap_km < doubt.gap_m:
            return self._ferries[ferry]
        return None


def doubts(scenario: Scenario) -> list[Doubt]:
    """Return the places that trucks cannot reach, then those far from a street, farthest first."""
    if scenario.roads is None:
        return []
    from .travel import area_of

    area = area_of(scenario)
    sites = *scenario.depots, *scenario.stations, *all_points(scenario)
    for_good = tuple(closure for closure in scenario.driving.closures if closure.days is None)
    trucks = [truck for truck in scenario.trucks if truck.kind in scenario.truck_kinds]
    reaches = [area.travel(truck, for_good).reaches(area.places) for truck in trucks]
    snaps = area.part.snapper.snap(area.places)
    causes = _Causes(scenario.roads.signs.left_out if scenario.roads.signs else ())
    found = []
    columns = snaps.kerb.tolist(), (snaps.gap_km * 1000).tolist(), snaps.is_outside.tolist()
    for i, (site, (lon, lat), gap_m, is_outside) in enumerate(zip(sites, *columns, strict=True)):
        closed_to = tuple(tr(t.label) for t, r in zip(trucks, reaches, strict=True) if not r[i])
        if closed_to or gap_m > FAR_M:
            doubt = Doubt(site, (lon, lat), gap_m, is_outside, closed_to)
            found.append(doubt._replace(left_out=causes.of(doubt)))
    return sorted(found, key=lambda doubt: (-len(doubt.closed_to), -doubt.gap_m))


def doubt_notes(scenario: Scenario) -> list[str]:
    """Return the notes on the roads, then the doubts: their count, and the worst of them."""
    found = doubts(scenario)
    notes = road_notes(scenario)
    if found:
        notes += [verdict_on(found), *(f"{d.site.label}: {d.reason}" for d in found[:_NAMED])]
    if len(found) > _NAMED:
        notes.append(tr("Places not listed here: {count:,}.", count=len(found) - _NAMED))
    return notes


def verdict_on(found: Sequence[Doubt]) -> str:
    """Sum up the doubts in a sentence for each kind."""
    if not found:
        return tr("Every place is close to a street.")
    closed = sum(bool(doubt.closed_to) for doubt in found)
    outside = sum(doubt.is_outside and not doubt.closed_to for doubt in found)
    counts = {
        tr("Places that some trucks cannot reach: {count:,}."): closed,
        tr("Places outside the road network: {count:,}."): outside,
        tr("Places far from a street: {count:,}."): len(found) - closed - outside,
    }
    return " ".join(text.format(count=count) for text, count in counts.items() if count)


def road_notes(scenario: Scenario) -> list[str]:
    """Return what the roads lack, and what of them is not used."""
    if (roads := scenario.roads) is None:
        return []
    if (signs := roads.signs) is None:
        return gaps_in(roads)
    from .travel import area_of

    part = area_of(scenario).part
    apart_km = roads.unpacked.length_km[~part.graph.streets_in(part.holds)].sum()
    astray = sum(not closed_streets(roads, closure) for closure in scenario.driving.closures)
    timed = sum(way.kind == "hours" for way in signs.left_out)
    unused = sum(way.kind == "ferry" for way in signs.left_out)
    counts = {
        tr("Road rules for certain hours, which routes ignore: {count:,}."): signs.conditional,
        tr("Limits that are not applied, such as those of axles: {count:,}."): signs.unmodelled,
        tr("Streets that admit trucks only at times, and are not driven: {count:,}."): timed,
        tr(
            "Ferries that are taken at any hour, with no timetable and no fare: {count:,}."
        ): signs.ferries,
        tr("Ferries that are too long or not said to take trucks: {count:,}."): unused,
        tr(
            "Private roads that are driven, as they lead to a depot or station: {count:,}."
        ): signs.drives,
        tr("Turn restrictions that cannot be read: {count:,}."): signs.unreadable,
        tr("Streets that trucks cannot get to and back from: {count:,.1f} km."): round(apart_km, 1),
        tr("Closures that lie on no street: {count:,}."): astray,
        tr(
            "Sites across a one-way street from the side on which the truck loads: {count:,}."
        ): _count_on_wrong_side(scenario),
    }
    return gaps_in(roads) + [text.format(count=count) for text, count in counts.items() if count]


def gaps_in(roads: RoadNetwork) -> list[str]:
    """Return what the roads' source could not tell, and the remedy."""
    if roads.signs is None:
        return [tr(_WITHOUT_SIGNS)]
    notes = [tr(text) for lack, text in _LACKS.items() if lack in roads.signs.lacks]
    remedy = tr("Download the roads, or load an .osm or .osm.pbf file, to get these.")
    return [*notes, remedy] if notes else []


def describe(roads: RoadNetwork) -> str:
    """Return a network's size and source in a sentence or two."""
    streets = roads.unpacked
    network = tr(
        "{km:,.1f} km of streets ({one_way:,.1f} km one-way) and {junctions:,} junctions, "
        "from {source}.",
        km=streets.length_km.sum(),
        one_way=streets.length_km[streets.one_way].sum(),
        junctions=streets.junction_count,
        source=roads.source,
    )
    if roads.signs is None or "turns" in roads.signs.lacks:
        return network
    return f"{network} {tr('Turn restrictions: {count:,}.', count=roads.signs.restrictions)}"


def _count_on_wrong_side(scenario: Scenario) -> int:
    """Count the points that some truck should have on its kerb side, and cannot."""
    from .graph import arc_of
    from .travel import road_travel

    found: set[LonLat] = set()
    for travel in {road_travel(scenario, truck) for truck in scenario.trucks}:
        points = [point for point in travel.area.layout.points if travel.side_wanted(point)]
        snaps = travel.snap(np.array(points))
        for point, street, side in zip(points, snaps.street, snaps.side, strict=True):
            wanted_arc = arc_of(street, is_back=side != travel.side_wanted(point))
            states = travel.part.graph.states_of(wanted_arc)
            if side and not travel.part.holds[states].any():
                found.add(point)
    return len(found)
