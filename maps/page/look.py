"""The page's colours and words."""

from dataclasses import asdict

from ...core.text import tr, translatable
from ..palette import palette
from .columns import Json

WORDS = {
    "legend": translatable("Legend"),
    "quiet": translatable("Filling"),
    "calling": translatable("Needs a truck"),
    "planned": translatable("On a route"),
    "pinned": translatable("Tied to a truck"),
    "overflowing": translatable("Overflowing"),
    "unserved": translatable("Missed"),
    "done": translatable("Done"),
    "atRisk": translatable("At risk"),
    "emptied": translatable("Site emptied"),
    "noRound": translatable("On no round"),
    "pickup": translatable("Extra pickup"),
    "shut": translatable("Closed"),
    "closedStreet": translatable("Street closed"),
    "cluster": translatable("Several sites"),
    "flagged": translatable("To be checked"),
    "own": translatable("Own truck"),
    "outsourced": translatable("Outsourced"),
    "depot": translatable("Depot"),
    "station": translatable("Station"),
    "zoomIn": translatable("Zoom in"),
    "zoomOut": translatable("Zoom out"),
    "fit": translatable("Show everything"),
    "noTiles": translatable("The street map cannot be loaded"),
    # what is happening
    "preview": translatable("The first routes, which start at {time}"),
    "hurrying": translatable("No truck is out: fast forward"),
    "inserted": translatable("{place} joins the route of {truck}"),
    "onTheWay": translatable("The truck is already out"),
    "detour": translatable("The detour costs {cost}"),
    "detourOrTruck": translatable("{cost}, against {against} for another truck"),
    "withPenalties": translatable("{costs} (with penalties)"),
    "calledIn": translatable("{truck} is called in"),
    "calledInFor": translatable("Sites to collect: {count}"),
    # tooltips
    "filled": translatable("{kg} / {room} kg"),
    "filledAssumed": translatable("{kg} (assumed) / {room} kg"),
    "room": translatable("holds {room} kg"),
    "emptiedAt": translatable("Last emptied at {time} by {truck}"),
    "called": translatable("Needs a truck since {time}"),
    "plannedFor": translatable("On the route of {truck}"),
    "pinnedTo": translatable("Tied to {truck}"),
    "takes": translatable("Takes: {streams}"),
    "closed": translatable("Closed until {time}"),
    "resting": translatable("Not on the road"),
    "driving": translatable("Reaches {place} at {time}"),
    "leaving": translatable("Ends its tour at {time}"),
    "collecting": translatable("Collecting at {place}"),
    "unloading": translatable("Unloading at {place}"),
    "window": translatable("Waits for access to {place} until {time}"),
    "station_closed": translatable("Waits for {place} to open at {time}"),
    "early": translatable("Waits for its break until {time}"),
    "queue": translatable("In the queue at {place} until {time}"),
    "break": translatable("On a break until {time}"),
    "unmarked": translatable("No mark from {place} until {time}"),
    "breakdown": translatable("Broken down until {time}"),
    "stopsLeft": translatable("Stops to come: {count}"),
    # the exported page
    "play": translatable("Play"),
    "pause": translatable("Pause"),
    "time": translatable("Time"),
    "speed": translatable("Speed"),
    "pace": translatable("{minutes} min/s"),
    "dayAndTime": translatable("{day}, {time}"),
    "wholeRoutes": translatable("Whole routes"),
    "trucks": translatable("Trucks"),
    "all": translatable("All"),
    "none": translatable("None"),
}


def look(dark: bool) -> Json:
    words = {key: tr(text) for key, text in WORDS.items()}
    return {"dark": dark, "colours": asdict(palette(dark)), "words": words}
