"""A village whose real days can be worked out by hand, and ways to tell its journal of them.

Each bin holds 400 kg and gains 40 kg a day, evenly from 06:00 to 22:00. A stop takes 10 minutes.
"""

from datetime import timedelta

from support.journals import instant, town
from wastehawk import plan_day
from wastehawk.core.model.rounds import Call, Round, Schedule
from wastehawk.core.model.scenario import Scenario
from wastehawk.dispatch.entries import Mark, Reading

BIN_KG = 400
KG_AN_HOUR = 2.5
STOP = timedelta(minutes=10)
MONDAY, TUESDAY = "2025-03-03", "2025-03-04"
SITES = [f"s{number}" for number in range(40)]
MORNING = {
    "start_min": 420,
    "end_min": 720,
    "breaks": [{"window_min": (540, 600), "duration_min": 20}],
}
POLICIES = ["hybrid", "periodic", "continuous", "foresight", "schedule"]


def village(policy="periodic", trucks=3, truck=(), **fields):
    """Return 40 sites on a grid of 150 m, with crews from 07:00 to 12:00."""
    stream = {"id": "rest", "bin_kg": BIN_KG, "every_days": 8, "overflow_cost_per_kg": 1}
    van = {"id": "van", "kind": "own", "count": trucks, "capacity_kg": {"rest": 4000}}
    costs = {"fixed_cost": 100, "fixed_cost_per": "day", "cost_per_km": 1, "cost_per_hour": 60}
    waste = {"start_min": 360, "end_min": 1320, "peaks": [], "off_peak_kg_per_hour": (1, 1)}
    scenario = {
        "policy": policy,
        "fleet": "own",
        "interval_min": 240,
        "effort": 0.02,
        "service_min": 10,
        "max_overflow": 0.01 if policy == "foresight" else None,
        "streams": [stream | {"cost_per_kg": 0, "wait_cost_per_min": 0}],
        "waste": waste | {"by_size": {"fill_at_emptying": 0.8}},
        "depots": [{"id": "depot", "lon": 7.59, "lat": 51.9}],
        "stations": [
            {"id": "tip", "lon": 7.63, "lat": 51.9, "accepts": ["rest"], "unload_min": 15}
        ],
        "trucks": [van | costs | {"shifts": [MORNING]} | dict(truck)],
        "points": [
            {"id": site, "lon": 7.6 + i % 8 * 0.0022, "lat": 51.9 + i // 8 * 0.00135}
            for i, site in enumerate(SITES)
        ],
    }
    if policy == "schedule":
        scenario["schedule"] = Schedule(rounds=[round_of(1, SITES[:15]), round_of(2, SITES[15:30])])
    return Scenario(**scenario | fields)


def two_rounds(**glass_truck):
    """Return a town with a truck for each stream: glass goes on Mondays, and paper on Fridays."""
    van = town().trucks[0].replace(count=1, shifts=[MORNING])
    glass = van.replace(id="glass", capacity_kg={"glass": 2000}).replace(**glass_truck)
    paper = van.replace(id="paper", capacity_kg={"paper": 2000})
    rounds = [
        Round(
            name=stream,
            day=day,
            truck=f"{stream}-1",
            start_min=420,
            calls=[Call(point=site, streams=[stream]) for site in "ABC"],
        )
        for stream, day in (("glass", 0), ("paper", 4))
    ]
    schedule = Schedule(rounds=rounds)
    return town(trucks=[glass, paper], fleet="own", policy="schedule", schedule=schedule)


def round_of(truck, sites, day=0, start_min=420):
    calls = [Call(point=site, streams=["rest"]) for site in sites]
    return Round(name=f"R{truck}", day=day, truck=f"van-{truck}", start_min=start_min, calls=calls)


class Office:
    """A scenario with its journal. Times are on Monday, unless they have a date."""

    def __init__(self, scenario, journal):
        self.scenario = scenario
        self.journal = journal

    def read(self, fills, at="05:45", others=None):
        """Enter levels by site. With `others`, all the other sites read that."""
        if others is not None:
            fills = dict.fromkeys(SITES, others) | fills
        self.journal.add(Reading(site, fill=fill, at=when(at)) for site, fill in fills.items())

    def plan(self, at, **options):
        return plan_day(self.scenario, self.journal, at=dated(at), **options)

    def morning(self, full=30):
        """Issue the day's first plan, with so many bins nearly full and the rest nearly empty."""
        self.read(dict.fromkeys(SITES[:full], 0.97), others=0.1)
        return self.plan("06:00")

    def mark(self, site, at, truck=None, **fields):
        self.journal.add([Mark(site, truck=truck, at=when(at), **fields)])

    def work(self, plan, until, late=timedelta(0), trucks=None):
        """Mark each site of a plan as its crew leaves it, and return them."""
        marks = [
            Mark(stop.point, truck=route.truck, at=int((stop.at + STOP + late).timestamp()))
            for route in plan.routes
            for stop in route.stops
            if stop.point and (trucks is None or route.truck in trucks)
        ]
        marks = [mark for mark in marks if mark.at <= when(until)]
        self.journal.add(marks)
        return [mark.place for mark in marks]


def dated(at):
    return at if len(at) > len("00:00") else f"{MONDAY} {at}"


def when(at):
    return instant(dated(at))


def sites_by_truck(plan):
    by_truck = {route.truck: [s.point for s in route.stops if s.point] for route in plan.routes}
    return {truck: sites for truck, sites in by_truck.items() if sites}


def on_routes(plan):
    return [site for sites in sites_by_truck(plan).values() for site in sites]


def reasons(plan):
    return {left.point: left.reason for left in plan.left}


def fills(plan):
    return {level.point: level.fill for level in plan.levels}


def alerts(plan, kind):
    return [alert for alert in plan.alerts if alert.kind == kind]
