"""Run by Windows Python: play the paper's day in the window, and save a picture of it."""

import sys

from camera import finished_log, opened, wait

from wastehawk.core.log.figures import summarize
from wastehawk.gui.app import make_application

FROM_MIN = 11 * 60
PLAYED_MIN = 20


def main(picture: str) -> None:
    with opened("en") as window:
        log = finished_log(window)
        print(f"The window has simulated the day, at a cost of {summarize(log).cost['total']:.2f}.")
        clock = window.viewer.clock
        clock.seek(FROM_MIN)
        clock.play()
        wait(0.2, lambda: clock.minute > FROM_MIN + PLAYED_MIN)
        clock.pause()
        shown = {}
        wait(1, lambda: window.map.inspect(shown.update) or shown.get("trucks"))
        truck_count = len(shown["trucks"])
        print(f"The map has drawn {shown['frames']} frames, and shows {truck_count} trucks.")
        wait(2)
        if not window.grab().save(picture):
            sys.exit(f"{picture} cannot be written.")


if __name__ == "__main__":
    application = make_application()
    main(sys.argv[1])
