"""What the Today view says of stops, changes and the journal's entries."""

from collections.abc import Sequence
from datetime import date, datetime

from ...core.log.dates import date_name
from ...core.text import tr, translatable
from ...dispatch.day_plan import Change
from ...dispatch.entries import Absence, Entry, Intervention, Mark, Weighing
from .board import Board, BoardStop

_NAMES_SHOWN = 4
_STATES = {
    "done": translatable("✓ Done"),
    "blocked": translatable("✕ Blocked"),
    "unmarked": translatable("Not marked"),
    "to_do": translatable("To do"),
    "left": translatable("On no route"),
}
_ACTIONS = {
    "report_full": translatable("{place} is reported full"),
    "pickup": translatable("Extra pickup at {place}"),
    "breakdown": translatable("{truck} has broken down"),
    "close_station": translatable("{place} is closed for {minutes:g} min"),
    "move_stop": translatable("{place} is to go to {truck}"),
}


def time_of_day(at: datetime | None) -> str:
    return f"{at:%H:%M}" if at else ""


def day_and_time(at: datetime) -> str:
    return tr("{day}, {time}", day=day_name(at.date()), time=time_of_day(at))


def day_name(day: date) -> str:
    """Name a date, with its year unless that is this one."""
    if day.year == date.today().year:
        return date_name(day)
    return tr("{day} {year:d}", day=date_name(day), year=day.year)


def state(board: Board, row: BoardStop) -> str:
    parts = [tr(_STATES[row.state])]
    if row.is_new:
        parts.append(tr("new"))
    if row.state == "left" and (row.place, row.streams) in board.at_risk:
        parts.append(tr("at risk"))
    text = " · ".join(parts)
    return tr("{state}: {reason}", state=text, reason=row.reason) if row.reason else text


def stream_names(board: Board, streams: Sequence[str]) -> str:
    """Name some streams, if the city has several."""
    names = board.stream_names
    return ", ".join(tr(names.get(each, each)) for each in streams) if len(names) > 1 else ""


def with_streams(board: Board, place: str, streams: Sequence[str]) -> str:
    """Name a place, and the streams that are meant unless those are all of the city's."""
    name = board.place_name(place)
    is_part = 0 < len(streams) < len(board.stream_names)
    return f"{name} · {stream_names(board, streams)}" if is_part else name


def stop_in_full(board: Board, row: BoardStop) -> str:
    """Say how a stop stands, with its crew and its time."""
    streams = stream_names(board, row.streams) if row.state == "left" else ""
    parts = time_of_day(row.at), board.truck_name(row.truck), streams, state(board, row)
    return " · ".join(filter(None, parts))


def change_in_short(change: Change) -> str:
    parts = []
    if change.added:
        parts.append(f"+{len(change.added):,}")
    if change.removed:
        parts.append(f"−{len(change.removed):,}")
    if change.is_reordered:
        parts.append(tr("reordered"))
    return " · ".join(parts)


def change_in_full(board: Board, change: Change, most: int = _NAMES_SHOWN) -> str:
    lines = [f"{board.truck_name(change.truck)}  {change_in_short(change)}"]
    if change.added:
        lines.append(tr("Gets: {sites}", sites=some_names(board, change.added, most)))
    if change.removed:
        lines.append(tr("Loses: {sites}", sites=some_names(board, change.removed, most)))
    return "\n".join(lines)


def entry_in_words(board: Board, entry: Entry) -> str:
    match entry:
        case Mark(status="done") if entry.place in board.stations:
            return tr("Unloaded at {station}", station=board.place_name(entry.place))
        case Mark(status="done"):
            return tr("{place} is done", place=_bin_name(board, entry.place, entry.stream))
        case Mark():
            text = tr("{place} is blocked", place=_bin_name(board, entry.place, entry.stream))
            if not entry.reason:
                return text
            return tr("{state}: {reason}", state=text, reason=entry.reason)
        case Weighing():
            place = _bin_name(board, entry.point, entry.stream)
            return tr("{place} weighed {kg:,.0f} kg", place=place, kg=entry.kg)
        case Absence():
            return tr("{truck} is absent", truck=board.truck_name(entry.truck))
        case Intervention(action=action) if action.get("kind") in _ACTIONS:
            place = action.get("point") or action.get("station") or action.get("id", "")
            return tr(
                _ACTIONS[action["kind"]],
                place=action.get("name") or board.place_name(place),
                truck=board.truck_name(action.get("truck")),
                minutes=action.get("for_min", 0),
            )
    return tr("A setting was changed")


def _bin_name(board: Board, place: str, stream: str | None) -> str:
    return with_streams(board, place, [stream] if stream else [])


def some_names(board: Board, places: Sequence[str], most: int = _NAMES_SHOWN) -> str:
    names = ", ".join(map(board.place_name, places[:most]))
    if len(places) <= most:
        return names
    return tr("{names} and {count:,} more", names=names, count=len(places) - most)
