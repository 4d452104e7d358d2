"""The steps of the first tutorial, the paper's day."""

from animation import animate, first_insertion_min
from camera import LAPTOP_SCREEN, finished_log, save, save_web_page, wait

from wastehawk import export
from wastehawk.gui.compare.dialog import ChoiceComparison

KITCHEN_PERCENT = 70
FLEET_COUNT = 3


def animate_start(window):
    animate(window, finished_log(window))


def follow(window, folder, suffix=""):
    """Save a picture of each step, under a name that ends in `suffix`."""
    viewer = window.viewer
    viewer.clock.seek(first_insertion_min(finished_log(window)) + 1)
    save(window, f"window{suffix}")

    window.left.sliders.rows["kitchen"].slider.setValue(KITCHEN_PERCENT)
    finished_log(window)
    save(window, f"threshold{suffix}")
    window.document.undo_stack.undo()
    log = finished_log(window)

    comparison = ChoiceComparison(window, viewer, "fleet")
    comparison.show()
    wait(0.2, lambda: len(comparison.use_buttons) == FLEET_COUNT - 1)
    save(comparison, f"fleets{suffix}")
    comparison.close()

    export(log, folder / "day.html")
    save_web_page(folder / "day.html", f"route-map{suffix}", LAPTOP_SCREEN)


def show_truck(window):
    window.viewer.clock.seek(first_insertion_min(finished_log(window)) + 1)
    window.viewer.select_truck(0)
    save(window, "truck")
