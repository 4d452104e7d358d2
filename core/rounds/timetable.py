"""Rounds that keep a timetable: announced times, and more than one visit in a day."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from ..model.problem import Problem, Request
from ..model.rounds import Call, Round
from ..model.shifts import Shift
from ..text import MINUTES_A_DAY
from .crews import wait_for
from .work import Drive, Work

LEAD_MIN = 45
"""How long before its first announced time a round begins, where no shift begins with it."""


def minutes_until(clock_min: float, start_min: float) -> float:
    """Return how long it is from a round's start until a time of day, perhaps past midnight."""
    return (clock_min - start_min) % MINUTES_A_DAY


def keeping_times(work: Work, problem: Problem, drive: Drive, calls: Iterable[Call]) -> Problem:
    """Return the problem of one drive, in which no call is made before its announced time."""
    crew = work.crews[drive.crew]
    (vehicle,) = problem.vehicles
    shift = crew.shifts[drive.day % 7]
    opens_min = {
        job: vehicle.ready_min + minutes_until(call.time_min, shift.start_min)
        for call in calls
        if call.time_min is not None and not wait_for(shift, call.time_min)
        for job in work.jobs_of([call])
    }
    if not opens_min:
        return problem
    # Left to itself, the truck would set off late enough to wait nowhere.
    first = min(opens_min, key=opens_min.__getitem__)
    legs = work.city.profiles.all[work.profile(crew)].legs
    drive_min = float(legs(crew.truck.start, work.city.place_of[first]).minutes)
    leaves_by_min = max(vehicle.ready_min, opens_min[first] - drive_min)
    requests = [_not_before(r, opens_min.get(int(str(r.id)))) for r in problem.requests]
    vehicles = (vehicle.replace(leaves_by_min=leaves_by_min),)
    return problem.model_copy(update={"requests": tuple(requests), "vehicles": vehicles})


def _not_before(request: Request, at_min: float | None) -> Request:
    if at_min is None:
        return request
    windows = request.windows_min or ((at_min, at_min + MINUTES_A_DAY),)
    later = tuple((max(opens, at_min), closes) for opens, closes in windows if closes >= at_min)
    return request.replace(windows_min=later or windows)


def is_timetable(times: Sequence[float | None]) -> bool:
    """Tell stops' own times from that of a shift, which many of them share."""
    return None not in times and 2 * len(set(times)) > len(times)


def with_timetable(work: Work, rounds: Iterable[Round]) -> list[Round]:
    """Return a register's rounds with its times, and with the further visits of each day."""
    timed = [_with_times(work, round_) for round_ in rounds]
    later: dict[tuple[int, int], list[Call]] = defaultdict(list)
    repeats = []
    for round_ in timed:
        repeats += _repeats(work, round_)
        for call in round_.calls:
            (job, *_) = work.jobs_of([call])
            for at_min in work.containers(job)[0].later_min or ():
                crew = _crew_at(work, job, round_, at_min)
                if crew is not None:
                    later[crew, round_.day].append(call.replace(time_min=at_min))
    for (crew, day), calls in later.items():
        own = [r for r in timed if r.day == day and _crew_of(work, r) == crew]
        (round_,) = own or work.rounds([Drive(crew, day, ())])
        timed = [other for other in timed if other is not round_]
        timed += _parted(round_, calls)
    return sorted([*timed, *repeats], key=lambda round_: round_.day)


def _crew_of(work: Work, round_: Round) -> int | None:
    return work.crew_of(round_.truck, round_.day, round_.start_min)


def _with_times(work: Work, round_: Round) -> Round:
    jobs = work.jobs_of(round_.calls)
    times = [work.containers(job)[0].time_min for job in jobs]
    if not is_timetable(times):
        return round_
    calls = [call.replace(time_min=at) for call, at in zip(round_.calls, times, strict=True)]
    return round_.replace(calls=calls)


def _crew_at(work: Work, job: int, round_: Round, at_min: float) -> int | None:
    """Return the crew that is at work at a time, or soonest after. The round's own goes first."""
    waits = {
        number: (wait_for(shift, at_min), crew.truck.id != round_.truck)
        for number, crew in enumerate(work.crews)
        if (shift := crew.shifts.get(round_.day % 7)) and work.can_serve(crew, job)
    }
    return min(waits, key=waits.__getitem__, default=None)


def _parted(round_: Round, more: list[Call]) -> list[Round]:
    """Add calls at their times, and begin another round wherever a site comes up again."""

    def elapsed_min(call: Call) -> float:
        return 0 if call.time_min is None else minutes_until(call.time_min, round_.start_min)

    parts: list[list[Call]] = [[]]
    for call in sorted([*round_.calls, *more], key=elapsed_min):
        if any((call.point, call.streams) == (made.point, made.streams) for made in parts[-1]):
            parts.append([])
        parts[-1].append(call)
    rounds = [round_.replace(calls=parts[0])]
    for calls in parts[1:]:
        start_min = round_.start_min + max(1, elapsed_min(calls[0]) - LEAD_MIN)
        rounds.append(round_.replace(calls=calls, start_min=start_min % MINUTES_A_DAY))
    return rounds


def _repeats(work: Work, round_: Round) -> list[Round]:
    """Return the further rounds of bins that are emptied several times a day, at no given times.

    They are spread evenly over the shift.
    """
    crew = _crew_of(work, round_)
    if crew is None:
        return []
    shift: Shift = work.crews[crew].shifts[round_.day % 7]
    by_start: dict[float, list[Call]] = defaultdict(list)
    for call, job in zip(round_.calls, work.jobs_of(round_.calls), strict=True):
        bins = work.containers(job)[0]
        visits = 1 if bins.later_min else round(1 / (bins.every_days or 1))
        for visit in range(1, visits):
            start_min = shift.start_min + (shift.until_min - shift.start_min) * visit // visits
            by_start[start_min % MINUTES_A_DAY].append(call.replace(time_min=None))
    return [round_.replace(start_min=start, calls=calls) for start, calls in by_start.items()]
