"""What saved rounds take, cost and risk at the known rates, without simulating them."""

from collections import Counter
from collections.abc import Mapping
from typing import NamedTuple

from ..model.rounds import Call, Schedule
from ..model.scenario import Scenario
from ..model.travel import Travel
from ..solvers import routes
from ..solvers.encode import make_instance
from ..solvers.instance import Instance
from ..text import tr
from .problems import CrewDay, Offer, Strictness, fixed, make_problem
from .timetable import keeping_times
from .today import rounds_of
from .work import Days, Drive, RoundFigures, Work, work_of


class Assessment(NamedTuple):
    rounds: list[RoundFigures]
    risk: dict[str, float]
    """By point, the highest chance that a visit finds one of its bins overflowing."""
    overflow_kg: float
    """Expected in a cycle. A bin on no round counts with all its waste."""
    waste_kg: float
    owning_cost: float
    """Of the whole fleet for a cycle, whether it drives or not."""
    left: list[str]
    """The points with a bin that is on no round."""

    @property
    def total(self) -> RoundFigures:
        """Return the sum over the cycle."""
        return RoundFigures(
            hours=sum(each.hours for each in self.rounds),
            km=sum(each.km for each in self.rounds),
            kg=sum(each.kg for each in self.rounds),
            cost=sum(each.cost for each in self.rounds) + self.owning_cost,
        )

    @property
    def unfinished(self) -> int:
        """Count the rounds that cannot be finished as planned."""
        return sum(bool(each.fault) for each in self.rounds)

    @property
    def overflow_share(self) -> float:
        return self.overflow_kg / self.waste_kg if self.waste_kg else 0.0


def assess(scenario: Scenario, travel: Travel) -> Assessment:
    """Return the figures of each round, and the risk at each point. A bin on no round has 1."""
    schedule = rounds_of(scenario, travel)
    return assess_schedule(work_of(scenario, travel), schedule)


def assess_schedule(work: Work, schedule: Schedule) -> Assessment:
    days = work.days_in(schedule)
    waste_kg = schedule.days * work.daily_kg.sum(axis=1)
    risk: dict[str, float] = {}
    overflow_kg = 0.0
    for job in work.jobs:
        chance = work.risk(job, days[job], schedule.days) if job in days else 1.0
        risk[work.point(job).id] = max(chance, risk.get(work.point(job).id, 0.0))
        overflow_kg += (
            work.overflow_kg(job, days[job], schedule.days) if job in days else waste_kg[job]
        )
    return Assessment(
        rounds=_figures_of_rounds(work, schedule, days),
        risk=risk,
        overflow_kg=float(overflow_kg),
        waste_kg=float(waste_kg.sum()),
        owning_cost=schedule.days * sum(t.type.owning_cost_per_day for t in work.city.trucks),
        left=list(dict.fromkeys(work.point(job).id for job in work.jobs if job not in days)),
    )


def _figures_of_rounds(work: Work, schedule: Schedule, days: dict[int, Days]) -> list[RoundFigures]:
    found = []
    paid_days = set()
    visits = Counter((r.day, job) for r in schedule.rounds for job in work.jobs_of(r.calls))
    for round_ in schedule.rounds:
        crew = work.crew_of(round_.truck, round_.day, round_.start_min)
        if crew is None:
            found.append(RoundFigures(0, 0, 0, 0, _no_crew_fault(work, round_.truck)))
            continue
        drive = Drive(crew, round_.day, work.jobs_of(round_.calls))
        timed = tuple(call for call in round_.calls if call.time_min is not None)
        repeated = {job: n for job in drive.jobs if (n := visits[round_.day, job]) > 1}
        figures = figures_of(work, schedule, days, drive, timed, repeated)
        kind = work.crews[crew].truck.type
        if figures.hours and kind.fixed_cost_per == "day":
            if (round_.truck, round_.day) in paid_days:
                figures = figures._replace(cost=figures.cost - kind.fixed_cost)
            paid_days.add((round_.truck, round_.day))
        found.append(figures)
    return found


def _no_crew_fault(work: Work, truck: str) -> str:
    if any(crew.truck.id == truck for crew in work.crews):
        return tr("Its truck has no shift that day.")
    return tr("Its truck, {truck}, is not in the fleet.", truck=truck)


def figures_of(
    work: Work,
    schedule: Schedule,
    days: dict[int, Days],
    drive: Drive,
    timed: tuple[Call, ...] = (),
    repeated: Mapping[int, int] = {},
) -> RoundFigures:
    """Assess a drive. It waits for `timed` calls, and shares `repeated` jobs with other visits."""
    key = drive, schedule.days, timed, *repeated.items(), *(days[job] for job in drive.jobs)
    if key not in work.figures:
        able = [job for job in drive.jobs if work.can_serve(work.crews[drive.crew], job)]
        visits = {job: fixed(work, job, days[job], schedule.days, drive.day) for job in able}
        for job in repeated.keys() & visits.keys():
            visits[job] = [offer._replace(kg=offer.kg / repeated[job]) for offer in visits[job]]
        figures = _driven(work, drive, visits, timed) if able else RoundFigures(0, 0, 0, 0)
        if len(able) < len(drive.jobs):
            figures = figures._replace(fault=tr("Its truck cannot serve all of its sites."))
        work.figures[key] = figures
    return work.figures[key]


def _instance_of(
    work: Work,
    drive: Drive,
    visits: dict[int, list[Offer]],
    strictness: Strictness,
    timed: tuple[Call, ...] = (),
) -> Instance:
    problem = make_problem(work, [CrewDay(drive.crew, drive.day)], visits, strictness)
    problem = keeping_times(work, problem, drive, timed)
    (vehicle,) = problem.vehicles
    if strictness is Strictness.ANY and vehicle.leaves_by_min is None:
        # With no end to its shift, a truck would set off late to be spared its break.
        on_time = vehicle.replace(leaves_by_min=vehicle.ready_min)
        problem = problem.model_copy(update={"vehicles": (on_time,)})
    return make_instance(problem)


def _driven(
    work: Work, drive: Drive, visits: dict[int, list[Offer]], timed: tuple[Call, ...]
) -> RoundFigures:
    order, fault = range(len(visits)), None
    instance = _instance_of(work, drive, visits, Strictness.WHOLE, timed)
    if (found := routes.with_unloads(instance, 0, order)) is None:
        strict, instance = instance, _instance_of(work, drive, visits, Strictness.ANY, timed)
        found = routes.with_unloads(instance, 0, order) or routes.finished(instance, 0, order)
        fault = _broken_rule(work, drive, list(visits), strict, found)
    km = float(found.legs_km.sum())
    hours = (found.finish_min - found.timing.depart_min) / 60
    kg, cost = float(instance.kg.sum()), found.cost
    if work.crews[drive.crew].truck.type.most_containers:
        # The route rules were told of the room that whole containers take, not of their weight.
        true_kg = min(kg, sum(float(offer.kg.sum()) for (offer,) in visits.values()))
        station = work.scenario.stations[found.nodes[-1] - len(visits)]
        kg, cost = true_kg, cost - (kg - true_kg) * station.fee_per_kg
    return RoundFigures(hours, km, kg, cost, fault)


def _broken_rule(
    work: Work, drive: Drive, jobs: list[int], strict: Instance, loose: routes.Schedule
) -> str:
    """Say why a drive fails under the `strict` rules. `loose` is how it goes without any hours."""
    allowed_min = work.crews[drive.crew].allowed_min(drive.day % 7)
    if (over_min := loose.finish_min - loose.timing.depart_min - allowed_min) > 0:
        return tr("It takes {minutes:,.0f} min more than its shift.", minutes=max(1, over_min))
    if (over_km := loose.legs_km.sum() - work.crews[drive.crew].truck.type.range_km) > 0:
        return tr("It is {km:,.1f} km longer than its truck's range.", km=max(0.1, over_km))
    if loose.faults & (routes.Fault.BREAK | routes.Fault.NO_BREAK):
        return tr("The crew cannot begin its break on time.")
    due_min = strict.vehicles[0]["due_min"]
    if loose.finish_min > due_min:
        return tr("Its announced times keep it out after its shift.")

    # Hours come round again, so a truck that is too late waits. It waits longest at the culprit.
    times = routes.schedule(strict, 0, loose.nodes, loose.timing).times[:-1]
    worst = int((times["begin_min"] - times["arrival_min"]).argmax())
    node = loose.nodes[worst]
    place = [*map(work.point, jobs), *work.scenario.stations][node].label
    if times["begin_min"][worst] < due_min:
        return tr("It loses too much time waiting for {place} to open.", place=place)
    if node < len(jobs):
        return tr("It misses the access hours of {site}.", site=place)
    return tr("It finds the station {station} closed.", station=place)
