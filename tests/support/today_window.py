"""Driving the window's Today view."""

from datetime import datetime

from wastehawk.api.edits import listed

from .days import small_scenario
from .window import cells, until

MORNING = datetime(2025, 3, 24, 9, 0)
FULL_COUNT = 8


def small_city():
    return listed(small_scenario(12))


def write_levels(path, city, at):
    rows = [
        f"{point.id},{at:%Y-%m-%d %H:%M},{95 if number < FULL_COUNT else 5}"
        for number, point in enumerate(city.points)
    ]
    path.write_text("\n".join(["site,time,fill_percent", *rows]))
    return path


def planned(qtbot, window):
    """Return the plan on show, once it follows all that the dispatcher has said."""
    desk = window.today.desk
    until(qtbot, lambda: desk.error or (desk.board and not desk.is_outdated))
    assert desk.error is None, repr(desk.error)
    return desk.board.plan


def open_today(qtbot, window, levels):
    today = window.today_view()
    today.enter(MORNING)
    today.intake.add([levels])
    planned(qtbot, window)
    return window


def counts(window):
    return {kind: int(tile.whole.text()) for kind, tile in window.today.right.tiles.items()}


def agenda(window):
    listing = window.today.right.agenda
    return [listing.item(line).text() for line in range(listing.count())]


def stops(window):
    return cells(window.today.bottom.stops.sheet)


def press(card, text):
    next(button for button in card.buttons if button.text() == text).click()
