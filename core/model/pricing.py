"""What a plan costs. This is the readable definition that every kernel is tested against."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence

from .plan import Cost, Route
from .problem import Problem, Request, Vehicle
from .travel import Matrices

SLACK = 1e-6


class InfeasibleError(ValueError):
    """A plan breaks a rule of the model. The message names the vehicle and the rule."""


def price(problem: Problem, routes: Iterable[Route], matrices: Matrices | None = None) -> Cost:
    """Return the cost of `routes`, or raise `InfeasibleError`.

    Requests that no route visits cost nothing. Pass `problem.matrices()` if it is at hand.
    """
    pricer = _Pricer(problem, matrices or problem.matrices())
    routes = list(routes)
    stops_of = {route.vehicle: route.stops for route in routes}
    if len(stops_of) < len(routes) or stops_of.keys() - {v.id for v in problem.vehicles}:
        raise InfeasibleError("a vehicle is unknown or has two routes")
    for stop, visits in Counter(stop for route in routes for stop in route.stops).items():
        if stop not in pricer.stations and (stop not in pricer.requests or visits > 1):
            raise InfeasibleError(f"{stop} is no request or station, or is served twice")
    for vehicle in problem.vehicles:
        stops = stops_of.get(vehicle.id, ())
        if stops or any(vehicle.load_kg.values()):
            pricer.drive(vehicle, stops)
    return Cost(**pricer.parts, total=sum(pricer.parts.values()))


class _Pricer:
    def __init__(self, problem: Problem, matrices: Matrices) -> None:
        self.problem = problem
        self.matrices = matrices
        self.row = {place.id: i for i, place in enumerate(problem.places)}
        self.stations = {station.place: station for station in problem.stations}
        self.requests = {request.place: request for request in problem.requests}
        self.cost_per_kg = {stream.id: stream.cost_per_kg for stream in problem.streams}
        self.parts: dict[str, float] = defaultdict(float)

    def drive(self, vehicle: Vehicle, stops: Sequence[str]) -> None:
        self.parts["fixed"] += vehicle.fixed_cost
        aboard = defaultdict(float, vehicle.load_kg)
        here, now = vehicle.start, vehicle.ready_min
        for stop in stops:
            now += self._leg(vehicle, here, stop)
            here = stop
            if station := self.stations.get(stop):
                aboard.update(dict.fromkeys(station.accepts, 0.0))
                now += station.unload_min
            else:
                now = self._serve(vehicle, self.requests[stop], now, aboard)
        now += self._leg(vehicle, here, vehicle.end)
        if max(aboard.values(), default=0.0) > SLACK:
            raise InfeasibleError(f"{vehicle.id} reaches its end with waste aboard")
        if now > vehicle.due_min + SLACK:
            raise InfeasibleError(f"{vehicle.id} reaches its end after due_min")

    def _leg(self, vehicle: Vehicle, origin: str, destination: str) -> float:
        cell = self.row[origin], self.row[destination]
        self.parts["distance"] += vehicle.cost_per_km * float(self.matrices.distance_km[cell])
        return float(self.matrices.time_min[cell])

    def _serve(
        self, vehicle: Vehicle, request: Request, arrival_min: float, aboard: dict[str, float]
    ) -> float:
        start_min = arrival_min
        if request.window_min:
            opens, closes = request.window_min
            start_min = max(arrival_min, opens)
            if start_min > closes + SLACK:
                raise InfeasibleError(f"{vehicle.id} misses the window of {request.place}")
        for stream, kg in request.kg.items():
            aboard[stream] += kg
            if aboard[stream] > vehicle.capacity_kg.get(stream, 0.0) + SLACK:
                raise InfeasibleError(f"{vehicle.id} overloads {stream} at {request.place}")
            self.parts["volume"] += kg * self.cost_per_kg[stream]
        waited_min = max(0.0, start_min - request.since_min)
        self.parts["waiting"] += waited_min * self.problem.wait_cost_per_min(request)
        return start_min + request.service_min
