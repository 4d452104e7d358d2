"""A study as one HTML page that needs no other file, and runs no script."""

import io
from base64 import b64encode

import matplotlib
from jinja2 import Environment, FileSystemLoader, StrictUndefined
from matplotlib.figure import Figure

from ...core.studies.catalogue import STUDIES
from ...core.studies.compare import rows
from ...core.studies.result import Group, StudyResult
from ...core.text import tr
from ...maps.palette import LIGHT
from ...resources import RESOURCES
from . import method, sensor_tables
from .charts import StudyChart, charts
from .findings import Finding, findings
from .labels import group_label, samples, setting_label, shown_groups
from .table import all_cells

_CHART_INCHES = (5.6, 3.7)


def report_html(result: StudyResult) -> str:
    study = STUDIES[result.study]
    found = findings(result)
    tables = [_table(result, group, found) for group in shown_groups(result)]
    if result.study == "sensors":
        tables.insert(0, _table_at_equal_service(result))
    templates = Environment(
        loader=FileSystemLoader(RESOURCES / "study"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    return templates.get_template("report.html").render(
        title=tr(study.title),
        question=tr(study.question),
        scenario=result.basis.name,
        badge=tr("Quick look") if result.quick else "",
        headings={"results": tr("Results"), "method": tr("Method"), "settings": tr("Scenario")},
        colours=LIGHT,
        findings=found,
        charts=[(chart.title, _as_data_url(result, chart)) for chart in charts(result)],
        tables=tables,
        notes=[*result.basis.remarks, *method.notes(result)],
        settings=method.settings(result),
    )


def _table(result: StudyResult, group: Group, found: list[Finding]) -> dict[str, object]:
    favoured = [finding.row for finding in found]
    caption = (
        tr("Changes are from {reference}, with their margin of error over {samples}.")
        if group.block_days
        else tr(
            "Changes are from {reference}, with their margin of error. Random seeds of the runs: "
            "{seeds}."
        )
    )
    return {
        "title": group_label(result, group),
        "caption": caption.format(
            seeds=", ".join(map(str, group.seeds)),
            samples=samples(group),
            reference=setting_label(result, group.trials[group.reference].setting),
        ),
        "rows": [
            {"verdict": row.verdict, "favoured": row in favoured, "cells": all_cells(result, row)}
            for row in rows(group)
        ],
    }


def _table_at_equal_service(result: StudyResult) -> dict[str, object]:
    lines = sensor_tables.at_equal_service(result)
    return {
        "title": sensor_tables.heading(result),
        "caption": sensor_tables.caption(result),
        "rows": [{"verdict": "", "favoured": False, "cells": cells} for cells in lines],
    }


def _as_data_url(result: StudyResult, chart: StudyChart) -> str:
    plot = chart.drawn_on(Figure(_CHART_INCHES), result, LIGHT)
    svg = io.BytesIO()
    # Text stays text, so the browser's fonts draw whatever ours lack.
    with matplotlib.rc_context({"svg.fonttype": "none", "svg.hashsalt": "wastehawk"}):
        plot.figure.savefig(svg, format="svg", metadata={"Date": None, "Creator": None})
    return "data:image/svg+xml;base64," + b64encode(svg.getvalue()).decode()
