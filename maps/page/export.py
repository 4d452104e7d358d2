"""The route map as one HTML file, which opens offline and replays the day."""

from collections import Counter

from ...core.files import StrPath, write_text
from ...core.log.excerpt import EVERYTHING, Excerpt, Selection
from ...core.log.records import DayLog
from ...core.log.rests import rests
from ...core.text import tr
from . import captions
from .columns import to_json
from .document import export_page
from .look import look
from .one_truck import only_truck
from .scene import log_scene


def export_map(log: DayLog, path: StrPath, selection: Selection = EVERYTHING) -> None:
    """Write the map of a day, of a time range or of one truck."""
    write_text(path, map_page(Excerpt(log, selection)))


def map_page(excerpt: Excerpt) -> str:
    log, title = excerpt.log, captions.title(excerpt)
    costs = [(c.label, f"{c.amount:,.2f}", c.is_sum) for c in captions.shown_costs(excerpt)]
    is_one = excerpt.truck is not None
    shown = log if excerpt.truck is None else only_truck(log, excerpt.truck)
    stops = Counter(visit.truck for visit in excerpt.visits if visit.place < log.point_count)
    report = {
        "title": title,
        "period": captions.period(excerpt),
        "cost_title": captions.cost_title(excerpt),
        "costs": costs,
        "figures": captions.summary_rows(excerpt)[1],
        "range": [excerpt.from_min, excerpt.to_min],
        "rests": rests(shown),
        "truck": 0 if is_one else None,
        "layers": [
            (0 if is_one else i, tr("Stops: {count:,}", count=stops[i])) for i in excerpt.trucks
        ],
        "looks": {"light": look(dark=False), "dark": look(dark=True)},
    }
    scene = log_scene(shown)
    return export_page(
        title, report=to_json(report), scene=scene.content.decode(), base=scene.base.decode()
    )
