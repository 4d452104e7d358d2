"""`wastehawk roads`: give a scenario real streets."""

from pathlib import Path
from typing import Annotated

import typer

from ..core.errors import InputError
from ..core.model.scenario import Scenario, load_scenario, save_scenario
from . import tables
from .console import JsonOption, ScenarioArgument, print_json, say


def roads_command(
    out: tables.Out,
    scenario: ScenarioArgument = "xiangzhou",
    file: Annotated[
        Path | None,
        typer.Option(
            metavar="ROADS", help="Read the roads from an .osm, .osm.pbf or GraphML file."
        ),
    ] = None,
    download: Annotated[
        bool, typer.Option("--download", help="Download the area's roads from OpenStreetMap.")
    ] = False,
    endpoint: Annotated[
        str | None, typer.Option(metavar="URL", help="The Overpass server to download from.")
    ] = None,
    generate: Annotated[
        int | None,
        typer.Option(
            metavar="N", min=0, help="Replace the generated sites by N sites along these roads."
        ),
    ] = None,
    as_json: JsonOption = False,
) -> None:
    """Add roads to a scenario, and list the places that lie far from them.

    Give either `--file` or `--download`.
    \f
    ```sh
    wastehawk roads city.json --download --out city.json
    wastehawk roads city.json --file city.osm.pbf --out city.json
    ```

    It lists the ten worst places, or all of them with `--json`. [Roads](docs/reference/roads.md)
    says how trucks then drive.
    """
    from rich.console import Console
    from rich.text import Text

    from ..api.roads import NOT_MODELLED, add_roads, describe, road_notes

    if download == (file is not None):
        raise InputError("Give either --file ROADS or --download.")
    chosen = load_scenario(scenario)
    tables.require_output(out, file)
    with Console(stderr=True).status("Reading the roads…") as status:
        result = add_roads(
            chosen,
            file,
            download=download,
            endpoint=endpoint,
            generate=generate,
            progress=lambda step: status.update(Text(step)),
        )
    chosen = result.scenario
    assert chosen.roads
    save_scenario(chosen, out)
    roads = describe(chosen.roads)
    if as_json:
        found = {"roads": roads, "notes": road_notes(chosen), "far_places": _far_places(chosen)}
        print_json(found | {"warnings": result.warnings})
    else:
        print(roads, *result.warnings, sep="\n")
    say(f"{NOT_MODELLED}\nWrote {out}")


def _far_places(scenario: Scenario) -> list[dict[str, object]]:
    from ..api.roads import doubts

    return [
        {
            "id": doubt.site.id,
            "name": doubt.site.name,
            "gap_m": round(doubt.gap_m, 1),
            "outside": doubt.is_outside,
            "closed_to": doubt.closed_to,
            "reason": doubt.reason,
        }
        for doubt in doubts(scenario)
    ]
