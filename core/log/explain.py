"""Decisions and unserved requests in a planner's words.

The log holds a decision as a kind and a few figures, and a reason as a code. The sentences are made
only when they are shown, so that one log can be read in any language.
"""

from string import Formatter

from ..model.actions import ChangeSettings
from ..model.scenario import CatchUpName
from ..text import clock, signed, tr, translatable
from .dates import moment
from .figures import cost_parts
from .records import DayLog, Decision, DecisionKind, Obstacle, Request

_OBSTACLES: dict[Obstacle | None, str] = {
    None: translatable("it waits for the next round"),
    "no_route": translatable("no suitable route is running"),
    "no_truck": translatable("no truck is free"),
    "capacity": translatable("the load does not fit"),
    "window": translatable("an access window would be missed"),
    "tour_length": translatable("the tour would last too long"),
    "range": translatable("the tour would be longer than the truck's range"),
    "cost": translatable("it would cost too much"),
    "no_compartment": translatable("no truck carries its waste"),
    "skill": translatable("no truck for its waste has the skill that it needs"),
    "no_street": translatable("no truck can reach it by the streets open to it"),
    "no_shift": translatable("no shift has time left for it"),
    "station_closed": translatable("the station is closed"),
    "station_full": translatable("the station has reached its daily limit"),
    "queue": translatable("the queue at the station is too long"),
    "no_round": translatable("no round calls there"),
    "day_off": translatable("its round fell on a day off and was not made up"),
    "truck_off": translatable("its round's truck is off, and no other took it over"),
    "backlog": translatable("the waste left by a day off or a truck that was off fills the shift"),
    "empty": translatable("there is nothing to collect"),
    "blocked": translatable("the crew could not get at it"),
    "fell_out": translatable("its truck is off or broken down, and no other has room for it"),
    "unmarked": translatable("it should be done by now, but its crew has marked nothing"),
    "not_done": translatable("its shift ended before it was marked as done"),
    "can_wait": translatable("it fits on no route, and is not yet worth sending a truck for"),
    "too_late": translatable("a truck has already set off for that stop"),
    "off_duty": translatable("that truck is off duty, broken down or on its way home"),
    "unskilled": translatable("that truck lacks a skill that the site needs"),
    "unknown": translatable("its truck, site or station is not in this run"),
}
"""The English of a request's reason is also what `--json` and the exports give as its `reason`."""
_ADD_AROUND_THE_DAY = translatable("Add a truck or a shift around that day.")
_MOVE_THE_WEEK = translatable("Move the week on after a day off, or add a truck or a shift then.")
_MAKE_UP = translatable("Have rounds made up, or add a truck or a shift around that day.")
_REMEDIES: dict[Obstacle | None, str] = {
    None: translatable("Move it to a truck, or simulate another day."),
    "capacity": translatable("Add a larger truck."),
    "window": translatable("Widen its access window."),
    "tour_length": translatable("Allow longer tours."),
    "range": translatable("Add a truck, or give the trucks a longer range."),
    "no_compartment": translatable("Give a truck a compartment for it."),
    "skill": translatable("Give that skill to a truck that carries its waste."),
    "no_street": translatable("Add a smaller truck, reopen a closed street, or move the site."),
    "no_shift": translatable("Add a shift or lengthen one."),
    "station_closed": translatable("Keep a station for its waste open longer."),
    "station_full": translatable("Raise that limit, or add a station."),
    "queue": translatable("Add a bay or a station."),
    "no_round": translatable("Add it to a round, or choose another policy."),
    "day_off": _ADD_AROUND_THE_DAY,
    "truck_off": _ADD_AROUND_THE_DAY,
    "backlog": _ADD_AROUND_THE_DAY,
    "blocked": translatable("Have the way cleared. It is carried over to the next day."),
    "fell_out": translatable("Find another truck. Otherwise it is carried over to the next day."),
    "unmarked": translatable("Add the crew's marks."),
    "not_done": translatable("Add the crew's marks. Otherwise it is carried over to the next day."),
    "can_wait": translatable("Report it full if it cannot wait."),
    "unknown": translatable("Give the round to another truck."),
}
_REMEDIES_BY_CATCH_UP: dict[CatchUpName, dict[Obstacle | None, str]] = {
    "none": {"day_off": _MAKE_UP, "truck_off": _MAKE_UP, "backlog": _MAKE_UP},
    "replan": {"day_off": _MOVE_THE_WEEK, "backlog": _MOVE_THE_WEEK},
    "shift": {},
}
"""These go first, where another way of making up rounds is left to try."""
_ADD_TRUCKS = translatable("Add trucks, or choose another fleet.")

_SENTENCES: dict[DecisionKind, list[str]] = {
    "round": [
        translatable(
            "The peak is over: routes planned for {cost} (stops: {points:.0f}, trucks: "
            "{trucks:.0f})"
        )
    ],
    "shift": [
        translatable(
            "A shift starts: routes planned for {cost} (stops: {points:.0f}, trucks: {trucks:.0f})"
        )
    ],
    "fixed_round": [translatable("{truck} starts its round (stops: {points:.0f})")],
    "period": [
        translatable(
            "The waiting sites get routes, for {cost} (stops: {points:.0f}, trucks: {trucks:.0f})"
        )
    ],
    "replanned": [
        translatable("Routes planned again, for {cost} (stops: {points:.0f}, trucks: {trucks:.0f})")
    ],
    "wave": [translatable("Trucks are sent out (stops: {points:.0f}, trucks: {trucks:.0f})")],
    "at_home": [
        translatable("{truck_type} stays at home: the bins can wait. Next expected out: {next}"),
        translatable("{truck_type} stays at home: the bins can wait"),
    ],
    "revised": [translatable("Routes changed to save {saved} (stops changed: {changed:.0f})")],
    "postponed": [translatable("{place} is not full yet, and gives way to other stops")],
    "inserted": [
        translatable(
            "{place} joins the route of {truck} for {added}; an extra truck would cost {against}"
        ),
        translatable("{place} joins the route of {truck} for {added}"),
        translatable("{place} joins the route of {truck}, expected at {arrival}"),
    ],
    "dispatched": [
        translatable("{truck} is sent to {place} for {added}; a detour would cost {against}"),
        translatable("{truck} is sent to {place} for {added}"),
    ],
    "queued": [
        translatable(
            "{place} waits: a detour by {truck} would cost {added}, an extra truck only {against}"
        ),
        translatable("{place} waits: {obstacle}"),
    ],
    "deferred": [
        translatable("{place} waits for the trucks that leave at {wave}"),
        translatable("{place} waits for the next shift, at {shift}"),
        translatable("{place} waits until routes are planned at {until}"),
        translatable("{place} waits until routes are next planned"),
    ],
    "early": [
        translatable(
            "{truck} will empty {place} early: {fill:.0%} full now, expected to overflow by "
            "{overflow}"
        ),
        translatable(
            "{truck} will empty {place} early: {fill:.0%} full now, expected to need a truck "
            "by {call}"
        ),
        translatable("{truck} will empty {place} early: {fill:.0%} full now, and on the way"),
    ],
    "unplanned": [translatable("{place} is on no route: {obstacle}")],
    "left": [
        translatable("{truck} has to skip {place}: {obstacle}"),
        translatable("{place} is not emptied: {obstacle}"),
    ],
    "extra_unload": [translatable("{truck} unloads before {place}: no room for {stream}")],
    "dropped": [translatable("{place} is taken off the route of {truck}: {obstacle}")],
    "blocked": [translatable("{truck} cannot get at {place}")],
    "settings": [translatable("From now on: {changes}")],
    "report_full": [translatable("{place} is reported full")],
    "pickup": [translatable("Pickup of {kg:,.0f} kg added at {place}")],
    "breakdown": [
        translatable(
            "{truck} breaks down: its stops ({points:.0f}) are replanned, and its {kg:,.0f} "
            "kg are unloaded after the repair"
        )
    ],
    "absent": [translatable("{truck} is off for the rest of the day")],
    "close_station": [translatable("{place} is closed until {until}")],
    "moved": [
        translatable("{place} is moved to {truck} and stays with it; the cost changes by {change}")
    ],
    "refused": [
        translatable("{place} cannot be moved to {truck}: {obstacle}"),
        translatable("Your change was not made: {obstacle}"),
    ],
}
"""For each kind of decision, from the most detailed sentence to the plainest."""
_MONEY = ("cost", "saved", "added", "against")
"""The figures of a decision that are amounts of money."""


def describe(log: DayLog, decision: Decision) -> str:
    """Return a decision as a sentence, without its time: the most detailed that can be filled."""
    fields = _fields(log, decision)
    *detailed, plainest = _SENTENCES[decision.kind]
    for sentence in detailed:
        blanks = [name for _, name, _, _ in Formatter().parse(sentence) if name]
        if all(name in fields for name in blanks):
            return tr(sentence, **fields)
    return tr(plainest, **fields)


def has_penalised_costs(log: DayLog) -> bool:
    """Tell whether its decisions name costs that are more than money: they add the penalties."""
    names_costs = any(name in decision.figures for decision in log.decisions for name in _MONEY)
    return names_costs and bool(cost_parts(log.scenario, "assumed"))


def obstacle_text(obstacle: Obstacle | None) -> str:
    """Return an obstacle as a clause that can follow a colon."""
    return tr(_OBSTACLES[obstacle])


def explain_unserved(log: DayLog, request: Request) -> tuple[str, str]:
    """Return why a request is unserved, and the remedy."""
    remedies = _REMEDIES | _REMEDIES_BY_CATCH_UP[log.scenario.catch_up]
    return obstacle_text(request.obstacle), tr(remedies.get(request.obstacle, _ADD_TRUCKS))


def explain_open(log: DayLog, request: Request) -> tuple[str, str]:
    """Return why a request is open when the run ends, and the remedy if it needs one."""
    if request.is_awaiting:
        return tr("its round or shift is yet to come"), tr("None is needed.")
    return explain_unserved(log, request)


def _fields(log: DayLog, decision: Decision) -> dict[str, object]:
    """Return all that a sentence can say of a decision, by the name of its blank."""
    currency = log.scenario.currency
    fields: dict[str, object] = {"obstacle": obstacle_text(decision.obstacle)}
    for name, value in decision.figures.items():
        if name == "next_min":  # it may be days away
            fields["next"] = moment(log.scenario, value)
        elif name.endswith("_min"):
            fields[name.removesuffix("_min")] = clock(value)
        elif name in _MONEY:
            fields[name] = f"{value:,.2f} {currency}".rstrip()
        elif name == "stream":
            fields[name] = tr(log.scenario.streams[int(value)].label)
        else:
            fields[name] = value
    if "added" in decision.figures:
        fields["change"] = f"{signed(decision.figures['added'], 2)} {currency}".rstrip()
    if decision.place is not None:
        fields["place"] = log.places[decision.place].name
    if decision.truck is not None:
        fields["truck"] = log.trucks[decision.truck].name
        fields["truck_type"] = tr(log.trucks[decision.truck].type.label)
    if decision.action is not None:
        action = log.scenario.actions[decision.action]
        if isinstance(action, ChangeSettings):
            fields["changes"] = _changed_settings(log, action)
    return fields


def _changed_settings(log: DayLog, action: ChangeSettings) -> str:
    changes = []
    for stream in log.scenario.streams:
        if stream.id in action.thresholds:
            level = action.thresholds[stream.id]
            sentence = translatable("{stream} bins call for a truck at {level:.0%} full")
            changes.append(tr(sentence, stream=tr(stream.label), level=level))
    if action.interval_min:
        changes.append(tr("routes are planned every {minutes:g} min", minutes=action.interval_min))
    return ", ".join(changes)
