"""The work that a run left undone. A run that leaves more of it is never called cheaper."""

from operator import attrgetter

from .records import DayLog, Request


def missed_stops(log: DayLog) -> list[Request]:
    """Return, by time, the stops that a round left out and the calls that no truck answered.

    A call from a bin that was left out, and not emptied since, is the same missed stop.
    """
    left_out = [
        Request(decision.place, decision.at_min, obstacle=decision.obstacle)
        for decision in log.decisions
        if decision.kind == "left"
        and decision.place is not None
        and decision.at_min >= log.counted_from_min
    ]
    left_min = {stop.place: stop.raised_min for stop in left_out}
    collected_min = {
        (visit.place, stream): visit.start_min
        for visit in log.services
        for stream, kg in enumerate(visit.kg)
        if kg
    }

    def was_left_out(call: Request) -> bool:
        times_min = (collected_min.get((call.place, stream), 0.0) for stream in call.streams or ())
        return call.place in left_min and left_min[call.place] >= max(times_min, default=0.0)

    unanswered = [call for call in open_calls(log) if not (call.is_awaiting or was_left_out(call))]
    return sorted([*left_out, *unanswered], key=attrgetter("raised_min"))


def open_calls(log: DayLog) -> list[Request]:
    """Return the calls that are open when the run ends. One that is still running has none."""
    return [call for call in log.requests if log.complete and call.served_min is None]
