"""The work that a run left undone. A run that leaves more of it is never called cheaper."""

from operator import attrgetter

from .records import DayLog, Request


def missed_stops(log: DayLog) -> list[Request]:
    """Return, by time, the stops that a round left out and the calls that no truck answered.

    A call from a site that was left out, and not collected since, is the same missed stop.
    """
    left_out = [
        Request(decision.place, decision.at_min, obstacle=decision.obstacle)
        for decision in log.decisions
        if decision.kind == "left"
        and decision.place is not None
        and decision.at_min >= log.counted_from_min
    ]
    collected_min = {visit.place: visit.start_min for visit in log.services}
    still_left = {
        stop.place for stop in left_out if stop.raised_min >= collected_min.get(stop.place, 0.0)
    }
    unanswered = [
        call for call in open_calls(log) if not call.is_awaiting and call.place not in still_left
    ]
    return sorted([*left_out, *unanswered], key=attrgetter("raised_min"))


def open_calls(log: DayLog) -> list[Request]:
    """Return the calls that are open when the run ends. One that is still running has none."""
    return [call for call in log.requests if log.complete and call.served_min is None]
