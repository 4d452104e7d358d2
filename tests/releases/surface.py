"""What a program can rely on in the Wastehawk that is installed: names, defaults and columns.

At each release, keep it beside the earlier ones, which are never edited:

    python tests/releases/surface.py tests/releases/VERSION.json
"""

import csv
import inspect
import io
import json
import re
import sys
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path
from tempfile import TemporaryDirectory

import typer
from python_calamine import CalamineWorkbook

import wastehawk
from wastehawk.cli.main import app, main

SAMPLES = Path(__file__).parent.parent / "samples"
SMALL_DAY = ("--points", 6, "--effort", 0.1)
CHOICES = re.compile(r"[\w-]+(?:\|[\w-]+)+")
LEAVES_UNSERVED = 3
SITES = "id,lon,lat\n001,7.606371,51.941853\n002,7.607582,51.947723\n003,7.617582,51.957723\n"


def surface(folder):
    return {
        "flags": flags(),
        "calls": calls(),
        "keys": json_keys(folder),
        "columns": export_columns(folder) | study_columns(folder),
    }


def flags():
    """Return each command's flags with their defaults, and each value that a flag can take."""
    found = {}
    for name, command in typer.main.get_command(app).commands.items():
        for place, parameter in enumerate(p for p in command.params if p.opts[0][0] != "-"):
            found[f"{name} argument {place + 1}"] = parameter.default
        for parameter in command.params:
            for flag in (*parameter.opts, *parameter.secondary_opts):
                if flag.startswith("-"):
                    found[f"{name} {flag}"] = parameter.default
        usage = printed(name, "--help")
        for choices in CHOICES.findall(usage):
            found |= {f"{name} takes {choice}": None for choice in choices.split("|")}
    return json.loads(json.dumps(found, default=lambda default: None))


def calls():
    """Return each public name, with a function's parameters or the fields of a class."""
    found = {}
    for name in wastehawk.__all__:
        public = getattr(wastehawk, name)
        if inspect.isfunction(public):
            found[name] = [described(p) for p in inspect.signature(public).parameters.values()]
        elif name in ("ImportResult", "Solution", "Summary"):
            found[name] = list(inspect.signature(public).parameters)
        else:
            found[name] = list(getattr(public, "model_fields", ()))
    return found


def described(parameter):
    """Return it as `name` or `name=default`, after a star if it can only be given by name."""
    star = "*" if parameter.kind in (parameter.KEYWORD_ONLY, parameter.VAR_KEYWORD) else ""
    default = "" if parameter.default is parameter.empty else f"={parameter.default!r}"
    return f"{star}{parameter.name}{default}"


def json_keys(folder):
    sites, log, city, plan = (folder / name for name in ("a.csv", "b.csv", "c.json", "d.json"))
    sites.write_text(SITES)
    readings = [f"001,2024-03-{day:02} 06:00,{30 * (day % 4)}" for day in range(1, 22)]
    log.write_text("\n".join(["bin,time,fill %", *readings, "009,2024-03-01 06:00,5"]))
    commands = {
        "simulate": ("simulate", *SMALL_DAY),
        "solve": ("solve", SAMPLES / "problem-1.json", "--iterations", 5, "--out", plan),
        "import": ("import", sites, "--out", city),
        "readings": ("readings", log, city, "--out", folder / "logged.json"),
    }
    if "schedule" in typer.main.get_command(app).commands:
        commands["schedule"] = ("schedule", city, "--seconds", 0.2, "--out", folder / "rounds.json")
    results = {name: json.loads(printed(*words, "--json")) for name, words in commands.items()}
    results["plan file"] = json.loads(plan.read_text())
    return {name: sorted(set(paths(result))) for name, result in results.items()}


def paths(value, above=""):
    """Yield the path of each key in some JSON, such as `points[].id`."""
    if isinstance(value, dict):
        for key, inner in value.items():
            yield f"{above}.{key}".lstrip(".")
            yield from paths(inner, f"{above}.{key}")
    elif isinstance(value, list):
        for inner in value:
            yield from paths(inner, f"{above}[]")


def export_columns(folder):
    scenario = wastehawk.load_scenario().with_point_count(6).replace(effort=0.1)
    log, found = wastehawk.simulate(scenario), {}
    for what in ("stops", "costs"):
        wastehawk.export(log, folder / f"{what}.csv", what)
        found[f"{what}.csv"] = header(folder / f"{what}.csv")
    wastehawk.export(log, folder / "day.xlsx")
    workbook = CalamineWorkbook.from_path(folder / "day.xlsx")
    for sheet in workbook.sheet_names:
        found[f"sheet {sheet}"] = workbook.get_sheet_by_name(sheet).to_python()[0]
    wastehawk.export(log, folder / "day.geojson")
    for feature in json.loads((folder / "day.geojson").read_text("utf-8"))["features"]:
        found[f"layer {feature['properties']['layer']}"] = list(feature["properties"])
    if (folder / "rounds.json").exists():
        for what in ("sites", "rounds"):
            printed("export", folder / "rounds.json", "--what", what, "--out", folder / "t.csv")
            found[f"{what}.csv"] = header(folder / "t.csv")
    return found


def study_columns(folder):
    options = ("--quick", "--points", 3, "--seeds", 2, "--workers", 1)
    printed("study", "interval", *options, "--out", folder / "study")
    return {f"study {path.name}": header(path) for path in sorted((folder / "study").glob("*.csv"))}


def header(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return next(csv.reader(file))


def printed(*arguments):
    out, err = io.StringIO(), io.StringIO()
    with redirect_stdout(out), redirect_stderr(err):
        try:
            main([str(argument) for argument in arguments])
        except SystemExit as ending:
            if ending.code not in (None, 0, LEAVES_UNSERVED):
                raise RuntimeError(err.getvalue()) from None
    return out.getvalue()


if __name__ == "__main__":
    with TemporaryDirectory() as temporary:
        parts = surface(Path(temporary))
    blocks = [
        f' "{part}": {{\n'
        + ",\n".join(
            f"  {json.dumps(name)}: {json.dumps(value, ensure_ascii=False)}"
            for name, value in entries.items()
        )
        + "\n }"
        for part, entries in parts.items()
    ]
    Path(sys.argv[1]).write_text("{\n" + ",\n".join(blocks) + "\n}\n", "utf-8")
