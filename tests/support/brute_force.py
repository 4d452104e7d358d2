"""The optimum of a small problem, by a search that shares no code with the product."""

import heapq
import math
import operator
from collections import defaultdict
from typing import NamedTuple


class State(NamedTuple):
    cost: float
    minute: float
    load_kg: tuple
    km: float
    """Counted only if the vehicle has a range."""
    here: int
    served: frozenset
    rested: frozenset
    next_break: int = 0
    """Breaks at one stop are taken in the order of their list."""


def optimum(problem):
    """Return the fewest requests that can be left unserved, and the least cost of doing so."""
    cost_of = {frozenset(): 0.0}
    for vehicle in problem.vehicles:
        routes = cheapest_routes(problem, vehicle)
        for day in vehicle.days or range(problem.days):
            joined = defaultdict(lambda: math.inf)
            for names, added in routes.items():
                more = frozenset((name, day) for name in names)
                for visits, cost in cost_of.items():
                    if not visits & more:
                        joined[visits | more] = min(joined[visits | more], cost + added)
            cost_of = joined
    plans = ((_unserved(problem, visits), cost) for visits, cost in cost_of.items())
    return min(plan for plan in plans if plan[0] is not None)


def _unserved(problem, visits):
    """Count the requests without a visit, or return None if one has visits in no pattern."""
    unserved = 0
    for request in problem.requests:
        days = {day for name, day in visits if name == request.name}
        if days and days not in map(set, request.patterns or zip(range(problem.days))):
            return None
        unserved += not days
    return unserved


def cheapest_routes(problem, vehicle, order=None):
    """Return the least cost of each set of requests that a vehicle can serve, in `order` if given.

    Where the departure matters, every fifth minute is tried, until all windows have opened.
    """
    cost_of = {} if any(vehicle.load_kg.values()) else {frozenset(): 0.0}
    departures = [vehicle.ready_min]
    if vehicle.cost_per_min or vehicle.overtime or vehicle.longest_min or vehicle.breaks:
        opens = [w[0] for stop in (*problem.requests, *problem.stations) for w in stop.windows]
        last_min = max([0, *opens, *(rest.window_min[1] for rest in vehicle.breaks)])
        last_min = last_min if vehicle.leaves_by_min is None else vehicle.leaves_by_min
        departures += range(int(vehicle.ready_min) + 5, int(last_min) + 1, 5)
    for depart_min in departures:
        for served, cost in _Search(problem, vehicle, depart_min, order).routes():
            cost_of[served] = min(cost_of.get(served, math.inf), cost)
    return cost_of


class _Search:
    """Tries every next stop or break after every stop, cheapest walk first.

    A walk ends only when it breaks a rule, or when a cheaper one has reached the same place,
    requests and breaks no later and no fuller.
    """

    def __init__(self, problem, vehicle, depart_min, order):
        self.problem, self.vehicle, self.depart_min, self.order = (
            problem,
            vehicle,
            depart_min,
            order,
        )
        self.row = {place.id: i for i, place in enumerate(problem.places)}
        self.km, self.minutes = (
            problem.travel.distance_km.tolist(),
            problem.travel.time_min.tolist(),
        )
        self.due_min = min(vehicle.due_min, depart_min + (vehicle.longest_min or math.inf))
        self.longest_km = vehicle.longest_km or math.inf

    def routes(self):
        vehicle, seen, none = self.vehicle, defaultdict(list), frozenset()
        load_kg = tuple(vehicle.load_kg.get(stream.id, 0.0) for stream in self.problem.streams)
        start, end = self.row[vehicle.start], self.row[vehicle.end]
        walks = [State(vehicle.fixed_cost, self.depart_min, load_kg, 0.0, start, none, none)]
        while walks:
            state = heapq.heappop(walks)
            rivals = seen[state[4:]]
            used = (state.minute, state.km, *state.load_kg)
            if state.minute + self.minutes[state.here][end] > self.due_min or any(
                all(map(operator.le, rival, used)) for rival in rivals
            ):
                continue
            if state.km > self.longest_km:
                continue
            rivals.append(used)
            if (cost := self._at_end(self._driven(state, vehicle.end))) is not None:
                yield state.served, cost
            for following in filter(None, self._steps(state)):
                heapq.heappush(walks, following)

    def _steps(self, state):
        for i, rest in enumerate(self.vehicle.breaks):
            if (
                i >= state.next_break
                and i not in state.rested
                and state.minute <= rest.window_min[1]
            ):
                minute = max(state.minute, rest.window_min[0]) + rest.duration_min
                yield state._replace(minute=minute, rested=state.rested | {i}, next_break=i + 1)
        for station in self.problem.stations:
            if arrived := self._admitted(state, station):
                unloaded = self._unloaded(arrived, station)
                # With no shortcuts, a station that takes nothing is only of use for a break.
                yield unloaded if unloaded.load_kg != state.load_kg or self.vehicle.breaks else None
        for request in self.problem.requests:
            is_next = not self.order or [request.name] == self.order[len(state.served) :][:1]
            if is_next and request.name not in state.served:
                arrived = self._admitted(state, request)
                yield arrived and self._served(arrived, request)

    def _driven(self, state, place):
        here, there = state.here, self.row[place]
        cost = state.cost + self.km[here][there] * self.vehicle.cost_per_km
        minute = state.minute + self.minutes[here][there]
        km = state.km + self.km[here][there] if self.vehicle.longest_km else 0.0
        return state._replace(cost=cost, minute=minute, km=km, here=there, next_break=0)

    def _admitted(self, state, stop):
        state = self._driven(state, stop.place)
        windows = stop.windows_min or [stop.window_min or (0, math.inf)]
        begins = [max(state.minute, opens) for opens, closes in windows if state.minute <= closes]
        return state._replace(minute=min(begins)) if begins else None

    def _unloaded(self, state, station):
        aboard = zip(self.problem.streams, state.load_kg, strict=True)
        left_kg = tuple(0.0 if stream.id in station.accepts else kg for stream, kg in aboard)
        cost = state.cost + (sum(state.load_kg) - sum(left_kg)) * station.fee_per_kg
        return state._replace(cost=cost, minute=state.minute + station.unload_min, load_kg=left_kg)

    def _served(self, state, request):
        vehicle, served = self.vehicle, state.served | {request.name}
        kg = sum(sum(r.kg.values()) for r in self.problem.requests if r.name in served)
        is_too_much = kg > (vehicle.most_kg or kg) or len(served) > (vehicle.most_stops or math.inf)
        if is_too_much or set(request.skills) - set(vehicle.skills):
            return None
        cost, load_kg = state.cost, list(state.load_kg)
        for i, stream in enumerate(self.problem.streams):
            if kg := request.kg.get(stream.id):
                load_kg[i] += kg
                if load_kg[i] > vehicle.capacity_kg.get(stream.id, 0):
                    return None
                cost += kg * stream.cost_per_kg
                cost += max(0, state.minute - request.since_min) * stream.wait_cost_per_min
        minute = state.minute + request.service_min
        return state._replace(cost=cost, minute=minute, load_kg=tuple(load_kg), served=served)

    def _at_end(self, state):
        vehicle, duty_min = self.vehicle, state.minute - self.depart_min
        closings = [b.window_min[1] for i, b in enumerate(vehicle.breaks) if i not in state.rested]
        owes_a_break = any(self.depart_min < closes < state.minute for closes in closings)
        if any(state.load_kg) or state.minute > self.due_min or owes_a_break:
            return None
        if state.km > self.longest_km:
            return None
        extra = vehicle.overtime
        overtime = max(0, duty_min - extra.after_min) * extra.extra_per_min if extra else 0
        return state.cost + duty_min * vehicle.cost_per_min + overtime
