"""A log that holds one truck's data alone, for a page that is handed to its crew or contractor."""

from dataclasses import replace

from msgspec.structs import replace as changed

from ...core.log.records import DayLog, Itinerary
from ...core.log.waste import Curves, Waste

ANOTHER_TRUCK = -1


def only_truck(log: DayLog, truck: int) -> DayLog:
    """Return the log with one truck, the places that it goes to, and the routes that it drove.

    Where another truck empties one of its points, that stays without a name, so the fill is true.
    """
    own = log.trucks[truck]
    legs = [leg for leg in log.legs if leg.truck == truck]
    kept = sorted({own.start, own.end, *(leg.destination for leg in legs)})
    new = {place: i for i, place in enumerate(kept)}
    points = [place for place in kept if place < log.point_count]
    legs = [changed(x, truck=0, origin=new[x.origin], destination=new[x.destination]) for x in legs]
    tours = [tour._replace(truck=0) for tour in log.tours if tour.truck == truck]
    real = Curves(log.waste.real.knots_min, log.waste.real.kg[:, points])
    return replace(
        log,
        places=tuple(log.places[place] for place in kept),
        trucks=(own._replace(start=new[own.start], end=new[own.end]),),
        turns=(log.turns[truck],),
        waste=Waste(log.waste.initial_kg[points], real, real, log.waste.spread[:, points]),
        requests=tuple(r._replace(place=new[r.place]) for r in log.requests if r.place in new),
        decisions=(),
        itineraries=tuple(
            Itinerary(
                0,
                start,
                tuple(x.destination for x in legs if start <= x.start_min < end)[:-1],
                legs_before=sum(x.start_min < start for x in legs),
            )
            for _, start, end in tours
        ),
        tours=tuple(tours),
        legs=tuple(legs),
        services=tuple(
            changed(visit, truck=0, place=new[visit.place])
            if visit.truck == truck
            else changed(visit, truck=ANOTHER_TRUCK, place=new[visit.place], load_kg=())
            for visit in log.services
            if visit.place in new
        ),
        unloads=tuple(
            changed(v, truck=0, place=new[v.place]) for v in log.unloads if v.truck == truck
        ),
        holds=tuple(h._replace(truck=0, place=new[h.place]) for h in log.holds if h.truck == truck),
        duties=tuple(duty._replace(truck=0) for duty in log.duties if duty.truck == truck),
        charges=(),
    )
