"""What a plan costs: the rules, written to be read. `kernels/rules.py` has them compiled."""

from collections import defaultdict
from collections.abc import Iterable

from .plan import Cost, Route
from .problem import Problem, Request, Station, Vehicle
from .travel import Matrices

SLACK = 1e-6


class InfeasibleError(ValueError):
    """A plan breaks a rule of the model. The message names the vehicle and the rule."""


def price(problem: Problem, routes: Iterable[Route], matrices: Matrices | None = None) -> Cost:
    """Return the cost of `routes`, or raise `InfeasibleError`.

    Requests that no route visits cost nothing. Pass `problem.matrices()` if it is at hand.
    """
    routes = list(routes)
    shifts = {(vehicle.id, day): vehicle for vehicle, day in problem.shifts()}
    given = {(route.vehicle, route.day): route for route in routes}
    if len(given) < len(routes) or given.keys() - shifts.keys():
        raise InfeasibleError("a vehicle is unknown, works on a day off or has two routes")
    pricer = _Pricer(problem, matrices or problem.matrices(), routes)
    for (name, day), vehicle in shifts.items():
        route = given.get((name, day)) or Route(vehicle=name, day=day, stops=())
        if route.stops or any(vehicle.load_kg.values()):
            _Truck(pricer, vehicle, route).drive()
    return Cost(**pricer.parts, total=sum(pricer.parts.values()))


class _Pricer:
    def __init__(self, problem: Problem, matrices: Matrices, routes: list[Route]) -> None:
        self.problem = problem
        self.matrices = matrices
        self.row = {place.id: i for i, place in enumerate(problem.places)}
        self.stations = {station.place: station for station in problem.stations}
        self.requests = {request.name: request for request in problem.requests}
        self.cost_per_kg = {stream.id: stream.cost_per_kg for stream in problem.streams}
        self.parts: dict[str, float] = defaultdict(float)
        days_of = defaultdict[str, list[int]](list)
        for route in routes:
            for stop in route.stops:
                if stop not in self.stations:
                    days_of[stop].append(route.day)
        self.patterns = {name: self._pattern(name, days) for name, days in days_of.items()}

    def _pattern(self, name: str, days: list[int]) -> dict[int, float]:
        request = self.requests.get(name)
        for pattern in self.problem.patterns_of(request) if request else ():
            if sorted(pattern) == sorted(days):
                return pattern
        raise InfeasibleError(f"{name} is no request, or is served twice or on the wrong days")


class _Truck:
    """One vehicle on one route."""

    def __init__(self, pricer: _Pricer, vehicle: Vehicle, route: Route) -> None:
        self.pricer = pricer
        self.parts = pricer.parts
        self.vehicle = vehicle
        self.route = route
        self.travel = pricer.problem.profiles.get(vehicle.profile or "", pricer.matrices)
        self.depart_min = vehicle.ready_min if route.depart_min is None else route.depart_min
        self.breaks_after = route.breaks_after or (None,) * len(vehicle.breaks)
        self.here = vehicle.start
        self.now = self.depart_min
        self.aboard = defaultdict(float, vehicle.load_kg)
        self.driven_km = 0.0
        self.collected_kg = 0.0
        self.served = 0

    def drive(self) -> None:
        vehicle = self.vehicle
        stops = self.route.stops
        positions = {None, *range(len(stops) + 1)}
        fit = len(self.breaks_after) == len(vehicle.breaks) and positions.issuperset(
            self.breaks_after
        )
        self._require(fit, "has breaks_after that do not fit its breaks and stops")
        self._require(self.now >= vehicle.ready_min - SLACK, "leaves before ready_min")
        for made, stop in enumerate(stops):
            self._rest(made)
            if station := self.pricer.stations.get(stop):
                self._unload(station)
            else:
                self._serve(self.pricer.requests[stop])
        self._rest(len(stops))
        self._go(vehicle.end)
        self._finish()

    def _rest(self, stops_made: int) -> None:
        for rest, after in zip(self.vehicle.breaks, self.breaks_after, strict=True):
            if after == stops_made:
                self._await([rest.window_min], "a break")
                self.now += rest.duration_min

    def _go(self, place: str) -> None:
        cell = self.pricer.row[self.here], self.pricer.row[place]
        km = float(self.travel.distance_km[cell])
        self.driven_km += km
        self.parts["distance"] += self.vehicle.cost_per_km * km
        to_go_min = float(self.travel.time_min[cell])
        factor = 1.0
        for from_min, next_factor in self.pricer.problem.travel.speed_factors:
            covered_min = max(0.0, from_min - self.now) * factor
            if covered_min > to_go_min:
                break
            self.now = max(self.now, from_min)
            to_go_min = to_go_min - covered_min
            factor = next_factor
        self.here = place
        self.now = self.now + to_go_min / factor

    def _await(self, windows: list[tuple[float, float]], what: str) -> None:
        to_come = [opens for opens, closes in windows if self.now <= closes + SLACK]
        self._require(bool(to_come or not windows), f"misses the window of {what}")
        self.now = max([self.now, *to_come[:1]])

    def _unload(self, station: Station) -> None:
        self._go(station.place)
        self._await(station.windows, station.place)
        for stream in station.accepts:
            self.parts["fees"] += station.fee_per_kg * self.aboard.pop(stream, 0.0)
        self.now += station.unload_min

    def _serve(self, request: Request) -> None:
        pricer = self.pricer
        vehicle = self.vehicle
        name = request.name
        self._require({*request.skills} <= {*vehicle.skills}, f"lacks a skill that {name} needs")
        self._go(request.place)
        self._await(request.windows, name)
        for stream, usual_kg in request.kg.items():
            kg = usual_kg * pricer.patterns[name][self.route.day]
            self.aboard[stream] += kg
            self.collected_kg += kg
            fits = self.aboard[stream] <= vehicle.capacity_kg.get(stream, 0.0) + SLACK
            self._require(fits, f"overloads {stream} at {name}")
            self.parts["volume"] += kg * pricer.cost_per_kg[stream]
        waited_min = max(0.0, self.now - request.since_min)
        self.parts["waiting"] += waited_min * pricer.problem.wait_cost_per_min(request)
        self.now += request.service_min
        self.served += 1

    def _finish(self) -> None:
        vehicle = self.vehicle
        duty_min = self.now - self.depart_min
        is_empty = max(self.aboard.values(), default=0.0) <= SLACK
        self._require(is_empty, "reaches its end with waste aboard")
        for rest, after in zip(vehicle.breaks, self.breaks_after, strict=True):
            is_owed = self.depart_min + SLACK < rest.window_min[1] < self.now - SLACK
            self._require(after is not None or not is_owed, "works through a break")
        for value, limit, fault in (
            (self.depart_min, vehicle.leaves_by_min, "leaves after leaves_by_min"),
            (self.now, vehicle.due_min, "reaches its end after due_min"),
            (duty_min, vehicle.longest_min, "is out for more than longest_min"),
            (self.driven_km, vehicle.longest_km, "drives more than longest_km"),
            (self.collected_kg, vehicle.most_kg, "collects more than most_kg"),
            (self.served, vehicle.most_stops, "serves more than most_stops"),
        ):
            self._require(limit is None or value <= limit + SLACK, fault)
        self.parts["fixed"] += vehicle.fixed_cost
        self.parts["labour"] += duty_min * vehicle.cost_per_min
        if overtime := vehicle.overtime:
            self.parts["labour"] += max(0.0, duty_min - overtime.after_min) * overtime.extra_per_min

    def _require(self, is_kept: bool, fault: str) -> None:
        if not is_kept:
            raise InfeasibleError(f"{self.vehicle.id} {fault}")
