"""Rounds against sensors on one printed page, for a manager."""

from io import BytesIO
from pathlib import Path

import matplotlib
from matplotlib.figure import Figure

from ...core.files import atomic_path
from ...core.studies.catalogue import STUDIES
from ...core.studies.result import StudyResult
from ...core.text import tr
from ...maps.palette import LIGHT
from ..printed.typeset import MM_AN_INCH, Content, Typesetter
from . import method, sensor_tables, sensors
from .charts import service
from .charts.plot import Plot
from .labels import operation_label

_CHART_INCHES = 186 / MM_AN_INCH, 72 / MM_AN_INCH
_CURVES = 0.09, 0.165, 0.6, 0.805
"""Their place in the chart, which leaves room for the axes' labels and for names on the right."""


def write_one_page(result: StudyResult, path: Path) -> None:
    advice, *answers, (fit_first, on_sites, _) = sensors.answers(result)
    sites = tr("{count:,} sites", count=result.groups[0].points)
    content = {
        "title": tr(STUDIES[result.study].title),
        "about": list(filter(None, ["Wastehawk", result.basis.name, sites])),
        "question": tr(STUDIES[result.study].question),
        "advice": advice[:2],
        "answers": [answer[:2] for answer in answers],
        "chart": _chart(result),
        "operations": _operations(result),
        "fit-first": (fit_first, on_sites),
        "sites": _sites(result) if sensors.ranked_sites(result) else None,
        "notes": [*result.basis.remarks, *method.notes(result)],
    }
    with atomic_path(path) as draft:
        draft.write_bytes(Typesetter("sensors").pdf(content))


def _chart(result: StudyResult) -> bytes:
    figure = Figure(_CHART_INCHES)
    plot = Plot(figure, result, LIGHT, figure.add_axes(_CURVES))
    service.draw_curves(plot)
    plot.axes.legend(loc="center left", bbox_to_anchor=(1.02, 0.5), frameon=False, fontsize=8.5)
    plot.finish()
    with matplotlib.rc_context({"svg.fonttype": "none"}):  # text stays text
        figure.savefig(svg := BytesIO(), format="svg")
    return svg.getvalue()


def _operations(result: StudyResult) -> Content:
    lines = sensor_tables.at_equal_service(result)
    return {
        "heading": sensor_tables.heading(result),
        "titles": [cell.header for cell in lines[0]],
        "rows": [[cell.text for cell in cells] for cells in lines],
        "favoured": operation_label(sensors.recommended(result).operation),
        "footnote": sensor_tables.caption(result),
    }


def _sites(result: StudyResult) -> Content:
    def pair(amounts: tuple[float, float], digits: int) -> str:
        return " → ".join(f"{sensors.DAYS_A_WEEK * amount:,.{digits}f}" for amount in amounts)

    rows = []
    for gain in sensors.ranked_sites(result)[: sensors.NAMED_SITES]:
        name = gain.name if gain.name == gain.id else f"{gain.name} ({gain.id})"
        rows.append([name, str(gain.containers), pair(gain.visits, 1), pair(gain.overflowed_kg, 0)])
    return {
        "titles": [tr("Site"), tr("Containers"), tr("Visits a week"), tr("Overflow, kg a week")],
        "rows": rows,
        "favoured": None,
        "footnote": tr("Without sensors → with.") + " " + sensors.on_missing_data(result),
    }
