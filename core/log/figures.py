"""Costs and service figures of a log, up to any moment.

Charges, legs and tours each last from one time to another. The figures of a stretch of the run
count each record by the part of it that lies inside, so they rise smoothly as the clock plays.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from ..arguments import checks_arguments
from ..model.scenario import Scenario
from ..model.schema import Floats
from ..text import MINUTES_A_DAY, translatable
from .missed import missed_stops
from .records import Charge, CostPart, DayLog, Hold, Leg, Tour
from .replay import Replay

CostKind = Literal["paid", "assumed"]

COST_KINDS: dict[CostPart, CostKind] = {
    "fixed": "paid",
    "owning": "paid",
    "distance_own": "paid",
    "distance_outsourced": "paid",
    "labour": "paid",
    "fees": "paid",
    "volume": "assumed",
    "waiting": "assumed",
    "overflow": "assumed",
    "co2": "assumed",
}
"""Every part of the cost, in order: money that is paid, or a penalty that is only assumed."""
_PARTS = tuple(COST_KINDS)
COST_LABELS: dict[str, str] = {
    "fixed": translatable("Fixed"),
    "owning": translatable("Owning"),
    "distance_own": translatable("Distance, own"),
    "distance_outsourced": translatable("Distance, outsourced"),
    "labour": translatable("Labour"),
    "fees": translatable("Gate fees"),
    "volume": translatable("Volume"),
    "waiting": translatable("Waiting"),
    "overflow": translatable("Overflow"),
    "co2": translatable("CO₂ charge"),
    "total": translatable("Total"),
}
KIND_LABELS: dict[CostKind, str] = {
    "paid": translatable("Paid"),
    "assumed": translatable("Assumed penalties"),
}


def cost_parts(scenario: Scenario, kind: CostKind | None = None) -> list[CostPart]:
    """Return the parts, or those of one kind, for which the scenario sets a price."""
    trucks = [truck for truck in scenario.trucks if truck.kind in scenario.truck_kinds]
    streams = scenario.streams
    applies: dict[CostPart, bool] = {
        "fixed": any(truck.fixed_cost for truck in trucks),
        "owning": any(truck.owning_cost_per_day for truck in trucks),
        "distance_own": any(truck.kind == "own" for truck in trucks),
        "distance_outsourced": any(truck.kind == "outsourced" for truck in trucks),
        "labour": any(truck.cost_per_hour or truck.overtime for truck in trucks),
        "fees": any(station.fee_per_kg for station in scenario.stations),
        "volume": any(stream.cost_per_kg for stream in streams),
        "waiting": any(stream.wait_cost_per_min for stream in streams),
        "overflow": any(stream.overflow_cost_per_kg for stream in streams),
        "co2": scenario.co2_cost_per_kg > 0,
    }
    return [part for part in _PARTS if applies[part] and kind in (None, COST_KINDS[part])]


@dataclass(frozen=True)
class Summary:
    """The figures of a run, most of them as dictionaries.

    [The figures of a day](docs/reference/formats.md#the-figures-of-a-day) explains each key.

    >>> summary = summarize(simulate(load_scenario("xiangzhou").with_point_count(20)))
    >>> sorted(summary.km)
    ['outsourced', 'own', 'total']
    """

    cost: dict[str, float]
    """The cost by part, in the scenario's currency.

    - `fixed`: Sending trucks out.
    - `owning`: Having the trucks, used or not.
    - `labour`: Wages and overtime.
    - `distance_own`: The own trucks' kilometres.
    - `distance_outsourced`: The outsourced trucks' kilometres.
    - `fees`: The stations' gate fees.
    - `volume`: The assumed charge for the kilograms collected.
    - `waiting`: The assumed penalty for the time that calls wait.
    - `overflow`: The assumed penalty for waste that does not fit its bin.
    - `co2`: The assumed penalty for CO₂.
    - `total`: The sum of these.
    """
    cost_by_fleet: dict[str, float]
    """The same cost, by what incurs it.

    - `own`: All that the own trucks incur, their volume charge included.
    - `outsourced`: The same for the outsourced trucks.
    - `bins`: Waiting and overflow.
    """
    kg: dict[str, float]
    """The balance of waste, in which `initial` + `generated` = `collected` + `left`.

    - `initial`: What was in the bins at the start.
    - `generated`: What arrived.
    - `collected`: What the trucks took.
    - `left`: What is in the bins at the end.
    - `overflowed`: What did not fit its bin when it arrived.
    """
    requests: dict[str, int]
    """The bins' calls for a truck, of which `raised` = `served` + `unserved`.

    - `raised`: All requests. One that is still open when the warm-up ends counts too.
    - `served`: Those that a truck answered.
    - `unserved`: Those that are still open at the end.
    - `awaiting`: Those of the unserved that only wait for a round or a shift.
    """
    wait_min: dict[str, float]
    """How long requests waited. One that is unserved counts with its wait so far.

    - `mean`: The mean wait.
    - `p95`: The wait that 95% of the requests did not exceed.
    - `max`: The longest wait.
    """
    km: dict[str, float]
    """The distance driven.

    - `own`: By the own trucks.
    - `outsourced`: By the outsourced trucks.
    - `total`: By all trucks.
    """
    trucks: dict[str, float]
    """The work of the trucks and their crews.

    - `used`: How many trucks went out.
    - `most_a_day`: The most trucks that went out on one day.
    - `tours`: How many tours they drove.
    - `stops`: How many stops they made to collect waste.
    - `utilisation`: The mean fill of a compartment when it is emptied.
    - `fill_at_collection`: The mean fill of a bin when it is emptied.
    - `hours_min`: The fewest hours on the road, among the trucks used.
    - `hours_max`: The most hours on the road.
    - `crew_hours`: The hours for which crews are paid, which are those on the road.
    - `queue_hours`: The hours spent in the stations' queues.
    - `hours_spread`: The hours between the own crews' longest and shortest day, as a mean over the
      days.
    - `co2_kg`: The CO₂ that they emitted.
    """
    missed_stops: int = 0
    """The stops that a round left out, and the calls that no truck answered by the end of the run.
    Comparisons and studies go by this.
    """
    search: dict[str, int] = field(default_factory=dict)
    """The work of the solver.

    - `hawk_moves`: How many moves the [flocks](docs/methods/algorithms.md) made in the run's
      searches.
    """

    cost_by_kind: dict[str, float] = field(init=False)
    """The cost, split into money and penalties.

    - `paid`: Money that is really paid.
    - `assumed`: The penalties for volume, waiting, overflow and CO₂, which nobody is billed for.
    """
    cost_per_tonne: dict[str, float | None] = field(init=False)
    """The cost of each tonne collected.

    - `paid`: The money that is paid, or null if nothing was collected.
    - `total`: The same with the penalties.
    """

    def __post_init__(self) -> None:
        by_kind = {
            kind: sum(self.cost.get(part, 0.0) for part in _PARTS if COST_KINDS[part] == kind)
            for kind in KIND_LABELS
        }
        tonnes = self.kg["collected"] / 1000
        amounts = {"paid": by_kind["paid"], "total": self.cost["total"]}
        per_tonne = {name: cost / tonnes if tonnes else None for name, cost in amounts.items()}
        object.__setattr__(self, "cost_by_kind", by_kind)
        object.__setattr__(self, "cost_per_tonne", per_tonne)

    def __repr__(self) -> str:
        return (
            f"<Summary: {self.cost_by_kind['paid']:,.2f} paid of {self.cost['total']:,.2f}, "
            f"{self.kg['collected']:,.0f} kg collected, {self.requests['unserved']:,} unserved>"
        )


class Figures:
    """A log's records as arrays, so that a summary is quick enough to follow the clock."""

    def __init__(self, log: DayLog) -> None:
        self.log = log
        self.replay = Replay(log)
        self._is_own = np.array([truck.type.kind == "own" for truck in log.trucks], dtype=bool)

        self._charges = _Spans(log.charges)
        self._part = np.array([_PARTS.index(charge.part) for charge in log.charges], dtype=int)
        self._amount = np.array([charge.amount for charge in log.charges])
        self._kg = np.array([charge.kg for charge in log.charges])

        self._legs = _Spans(log.legs)
        self._km = np.array([leg.km for leg in log.legs])
        self._co2_kg = np.array([leg.co2_kg for leg in log.legs])

        self._tours = _Spans(log.tours)
        self._day_and_truck = [(tour.start_min // MINUTES_A_DAY, tour.truck) for tour in log.tours]
        self._queues = _Spans([hold for hold in log.holds if hold.reason == "queue"])

        self._raised_min = np.array([request.raised_min for request in log.requests])
        self._is_awaiting = np.array([r.is_awaiting for r in log.requests], dtype=bool)
        self._served_min = np.array(
            [math.inf if r.served_min is None else r.served_min for r in log.requests]
        )
        missed_min = np.array([stop.raised_min for stop in missed_stops(log)])
        self._missed_min = missed_min.clip(log.counted_from_min)  # a call may date from the warm-up

        self._unloaded_min = np.array([visit.start_min for visit in log.unloads])
        self._fullness = np.array(
            [_fullness(visit.kg, log.trucks[visit.truck].capacity_kg) for visit in log.unloads]
        )
        self._emptied_min, self._fills = _emptied_bins(log)

    def summary(self, until_min: float | None = None, from_min: float | None = None) -> Summary:
        """Sum up from `from_min` (the end of the warm-up) to `until_min` (the end of the log)."""
        log = self.log
        end = log.end_min if until_min is None else min(until_min, log.end_min)
        start = min(log.counted_from_min if from_min is None else from_min, end)

        charge_shares = self._charges.share(start, end)
        amounts = self._amount * charge_shares
        total = float(amounts.sum())
        by_part = np.bincount(self._part, amounts, len(_PARTS))
        by_truck = self._charges.by_truck(amounts, len(log.trucks))
        km = self._legs.by_truck(self._km * self._legs.share(start, end), len(log.trucks))

        is_counted = (self._raised_min <= end) & (self._served_min >= start)
        served_min = self._served_min[is_counted]
        waits_min = np.minimum(served_min, end) - self._raised_min[is_counted]
        served = int((served_min <= end).sum())
        searches = [search for search in log.searches if start <= search.at_min <= end]
        return Summary(
            cost={**dict(zip(_PARTS, by_part.tolist(), strict=True)), "total": total},
            cost_by_fleet=self._by_fleet(by_truck) | {"bins": float(total - by_truck.sum())},
            kg=self._masses(start, end, charge_shares),
            requests={
                "raised": len(waits_min),
                "served": served,
                "unserved": len(waits_min) - served,
                "awaiting": int((self._is_awaiting & is_counted).sum()),
            },
            wait_min=_wait_figures(waits_min),
            km=self._by_fleet(km) | {"total": float(km.sum())},
            trucks=self._truck_figures(start, end, charge_shares),
            missed_stops=int(((start <= self._missed_min) & (self._missed_min <= end)).sum()),
            search={"hawk_moves": sum(search.flight.moves for search in searches)},
        )

    def cost_curve(self, samples: int = 240) -> tuple[Floats, Floats]:
        """Return evenly spaced times, and the total cost since the warm-up at each."""
        start = min(self.log.counted_from_min, self.log.end_min)
        minutes = np.linspace(start, self.log.end_min, samples)
        return minutes, self._charges.running_total(self._amount, minutes)

    def _by_fleet(self, by_truck: Floats) -> dict[str, float]:
        return {
            "own": float(by_truck[self._is_own].sum()),
            "outsourced": float(by_truck[~self._is_own].sum()),
        }

    def _masses(self, start: float, end: float, charge_shares: Floats) -> dict[str, float]:
        """Return the balance of waste: initial + generated = collected + left."""
        log = self.log
        just_before = math.nextafter(start, -math.inf)  # a visit at `start` counts as collected
        kg_by_part = np.bincount(self._part, self._kg * charge_shares, len(_PARTS))
        pickups = [p for p in log.places if p.kind == "pickup" and start <= p.from_min <= end]
        arrived_kg = (log.waste.real.at(end) - log.waste.real.at(start)).sum()
        return {
            "initial": float(self.replay.levels_kg(just_before).sum()),
            "generated": float(arrived_kg + sum(sum(pickup.bin_kg) for pickup in pickups)),
            "collected": float(kg_by_part[_PARTS.index("volume")]),
            "left": float(self.replay.levels_kg(end).sum()),
            "overflowed": float(kg_by_part[_PARTS.index("overflow")]),
        }

    def _truck_figures(self, start: float, end: float, charge_shares: Floats) -> dict[str, float]:
        on_road_min = self._tours.share(start, end) * self._tours.length_min
        hours = self._tours.by_truck(on_road_min, len(self.log.trucks)) / 60
        hours = hours[hours > 0]
        queue_min = self._queues.share(start, end) @ self._queues.length_min
        fullness = self._fullness[(start <= self._unloaded_min) & (self._unloaded_min <= end)]
        fills = self._fills[(start <= self._emptied_min) & (self._emptied_min <= end)]
        truck_days = {self._day_and_truck[tour] for tour in np.flatnonzero(on_road_min).tolist()}
        trucks_by_day = Counter(day for day, _ in truck_days)
        is_service = self._part == _PARTS.index("volume")  # each stop makes one such charge
        return {
            "used": len(hours),
            "tours": int(np.count_nonzero(on_road_min)),
            "stops": int(charge_shares[is_service].sum()),
            "utilisation": float(fullness.mean()) if len(fullness) else 0.0,
            "hours_min": float(hours.min()) if len(hours) else 0.0,
            "hours_max": float(hours.max(initial=0.0)),
            "crew_hours": float(hours.sum()),
            "queue_hours": float(queue_min) / 60,
            "hours_spread": self._hours_spread(on_road_min),
            "most_a_day": max(trucks_by_day.values(), default=0),
            "fill_at_collection": float(fills.mean()) if len(fills) else 0.0,
            "co2_kg": float(self._co2_kg @ self._legs.share(start, end)),
        }

    def _hours_spread(self, on_road_min: Floats) -> float:
        """Return how far apart the longest and the shortest day of own crews are, on average."""
        hours_on: defaultdict[float, Counter[int]] = defaultdict(Counter)
        for tour in np.flatnonzero(on_road_min).tolist():
            day, truck = self._day_and_truck[tour]
            if self._is_own[truck]:
                hours_on[day][truck] += on_road_min[tour] / 60
        spreads = [max(hours.values()) - min(hours.values()) for hours in hours_on.values()]
        return float(np.mean(spreads)) if spreads else 0.0


@checks_arguments
def summarize(log: DayLog) -> Summary:
    """Return the figures of the days after the warm-up, as a `Summary`.

    >>> log = simulate(load_scenario("xiangzhou").with_point_count(20))
    >>> summarize(log).kg["collected"] > 0
    True
    """
    return Figures(log).summary()


class _Spans:
    """The times and trucks of some records. A span of no length is an instant."""

    def __init__(self, records: Sequence[Charge | Hold | Leg | Tour]) -> None:
        self.start_min = np.array([record.start_min for record in records])
        self.end_min = np.array([record.end_min for record in records])
        self.length_min = self.end_min - self.start_min
        self._truck = np.array([-1 if r.truck is None else r.truck for r in records], dtype=int)

    def share(self, start: float, end: float) -> Floats:
        """Return what part of each span lies between two times: of an instant, 1 or 0."""
        overlap_min = np.minimum(self.end_min, end) - np.maximum(self.start_min, start)
        shares = (overlap_min >= 0).astype(float)
        lasts = self.length_min > 0
        return np.divide(overlap_min.clip(0), self.length_min, out=shares, where=lasts)

    def running_total(self, values: Floats, minutes: Floats) -> Floats:
        """Return the sum of `values`, each accruing over its span, from the first of `minutes`.

        An instant is a step. A span is a ramp that rises from its start, less one from its end.
        """

        def steps(at_min: Floats, heights: Floats) -> Floats:
            rises = np.bincount(minutes.searchsorted(at_min), heights, len(minutes) + 1)
            return rises.cumsum()[:-1]

        def ramps(from_min: Floats, slopes: Floats) -> Floats:
            from_min = from_min.clip(minutes[0])
            return minutes * steps(from_min, slopes) - steps(from_min, slopes * from_min)

        lasts = self.length_min > 0
        is_step = ~lasts & (self.start_min >= minutes[0])
        per_min = np.divide(values, self.length_min, out=np.zeros(len(values)), where=lasts)
        at_once = steps(self.start_min, np.where(is_step, values, 0.0))
        return at_once + ramps(self.start_min, per_min) - ramps(self.end_min, per_min)

    def by_truck(self, values: Floats, trucks: int) -> Floats:
        """Add up `values` by truck. Those of no truck are left out."""
        return np.bincount(self._truck + 1, values, trucks + 1)[1:].astype(float)


def _emptied_bins(log: DayLog) -> tuple[Floats, Floats]:
    """Return when each bin was emptied, and what was taken as a share of its capacity."""
    visits = [visit for visit in log.services if log.places[visit.place].kind == "point"]
    shape = len(visits), len(log.scenario.streams)
    kg = np.reshape([visit.kg for visit in visits], shape)
    bin_kg = np.reshape([log.places[visit.place].bin_kg for visit in visits], shape)
    emptied = np.nonzero((kg > 0) & (bin_kg > 0))
    minutes = np.array([visit.start_min for visit in visits])
    return minutes[emptied[0]], kg[emptied] / bin_kg[emptied]


def _fullness(unloaded_kg: Sequence[float], capacity_kg: Sequence[float]) -> float:
    """Return how full the compartments were that an unload emptied."""
    emptied = sum(room for kg, room in zip(unloaded_kg, capacity_kg, strict=True) if kg > 0)
    return sum(unloaded_kg) / emptied if emptied else 0.0


def _wait_figures(waits_min: Floats) -> dict[str, float]:
    waits = waits_min if len(waits_min) else np.zeros(1)
    p95 = float(np.percentile(waits, 95))
    return {"mean": float(waits.mean()), "p95": p95, "max": float(waits.max())}
