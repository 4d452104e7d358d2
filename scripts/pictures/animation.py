"""The README's animation of the paper's day."""

import numpy as np
from camera import IMAGES, wait
from PIL import Image

FRAME_MS = 110
FRAME_MIN = 1.5
HOLD_MS = 1400
ANIMATION_SIZE = 1024, 576
ANIMATION_COLOURS = 127


def first_insertion_min(log):
    return next(decision.at_min for decision in log.decisions if decision.kind == "inserted")


def storyboard(log):
    """Yield each frame's minute and how long it stays.

    The bins fill, the trucks set off, sites join their routes, and an outsourced truck is called.
    """
    first_min = log.tours[0].start_min
    hired_min = next(t.start_min for t in log.tours if log.trucks[t.truck].type.kind != "own")
    yield log.start_min, HOLD_MS
    for minute in np.linspace(log.start_min, first_min, 6)[1:-1]:
        yield minute, 2 * FRAME_MS
    for minute in np.arange(first_min, first_insertion_min(log) + 45, FRAME_MIN):
        yield minute, FRAME_MS
    for minute in np.arange(hired_min, hired_min + 15, FRAME_MIN):
        yield minute, FRAME_MS
    yield hired_min + 15, HOLD_MS


def frame_at(window, minute):
    drawn = []
    window.viewer.clock.seek(minute)
    window.map.inspect(drawn.append)  # the map answers once it has drawn
    wait(0.02, lambda: drawn)
    wait(0.3)
    picture = Image.fromqpixmap(window.grab()).convert("RGB")
    return picture.resize(ANIMATION_SIZE, Image.Resampling.LANCZOS)


def animate(window, log):
    """Write the README's animation. With one palette for all frames, only changes are stored."""
    wait(2)
    minutes, durations = zip(*storyboard(log), strict=True)
    frames = [frame_at(window, minute) for minute in minutes]
    samples = Image.fromarray(np.vstack([*frames[::8], frames[-1]]))
    palette = samples.quantize(ANIMATION_COLOURS, Image.Quantize.FASTOCTREE)
    first, *rest = (frame.quantize(palette=palette, dither=Image.Dither.NONE) for frame in frames)
    first.save(IMAGES / "day.gif", save_all=True, append_images=rest, duration=durations, loop=0)
