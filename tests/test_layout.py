"""The shape of the codebase."""

import ast
from importlib.util import resolve_name
from pathlib import Path

import pytest

from support import ROOT

LAYERS = [
    "resources",
    "core.model",
    "core.partition",
    "core.log",
    "core.solvers",
    "core.day",
    "core.rounds",
    "core.policies",
    "core.simulate",
    "core.real_day",
    "core.warmup",
    "core.studies",
    "maps",
    "importing",
    "dispatch",
    "reports",
    "api",
    "gui",
    "cli",
]
# What the window and the commands may import from below `api`. None of it plans, simulates,
# imports or makes travel.
OPEN_TO_THE_FRONT = [
    # To draw scenarios and logs.
    *("resources", "core.model", "core.log", "maps.page", "maps.palette", "maps.coordinates"),
    *("core.VERSION", "core.drafts", "core.errors", "core.files", "core.progress", "core.text"),
    # To show results in words and charts.
    *("core.studies.change", "core.studies.compare", "core.studies.result", "core.studies.runs"),
    *("reports.fonts", "reports.qr", "reports.rounds", "reports.study"),
    # To show a file's cells and what was skipped, and to read what is typed into a cell.
    *("importing.tables.table", "importing.tables.findings", "importing.tables.decoding.ENCODINGS"),
    *("importing.tables.clocks", "importing.tables.numbers", "importing.tables.weekdays"),
    "importing.points.vocabulary",
    # To show a real day, and to say what has happened in it.
    *("dispatch.day_plan", "dispatch.entries"),
]
# These lie inside the above, but write files.
CLOSED_TO_THE_FRONT = ["maps.page.export", "reports.study.save.save_report"]
SOURCES = [
    path
    for folder in dict.fromkeys(layer.split(".")[0] for layer in LAYERS)
    for path in (ROOT / folder).rglob("*.py")
]


def package_of(path):
    return ".".join(["wastehawk", *path.relative_to(ROOT).parent.parts])


def module_of(path):
    return f"{package_of(path)}.{path.stem}"


def layer_of(module):
    """Return a module's place in LAYERS. The other files of `core` lie below them all."""
    name = module.removeprefix("wastehawk.") + "."
    return next((i for i, layer in enumerate(LAYERS) if name.startswith(layer + ".")), 0)


def imports_of(path, *, for_types=True):
    tree = ast.parse(path.read_bytes())
    if not for_types:
        for node in tree.body:
            if isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING":
                node.body = []
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            module = resolve_name("." * node.level + (node.module or ""), package_of(path))
            yield from (f"{module}.{alias.name}" for alias in node.names)


def test_imports_run_one_way():
    upward = [
        (path.relative_to(ROOT), module)
        for path in SOURCES
        for module in imports_of(path)
        if module.startswith("wastehawk.") and layer_of(module) > layer_of(module_of(path))
    ]
    assert upward == []


def is_past_the_door(module):
    def is_within(names):
        return any(f"{module}.".startswith(f"wastehawk.{name}.") for name in names)

    is_open = is_within(["api", "gui", "cli", *OPEN_TO_THE_FRONT])
    return module.startswith("wastehawk.") and (not is_open or is_within(CLOSED_TO_THE_FRONT))


@pytest.mark.parametrize(
    "code",
    [
        "from ..core.simulate import simulate",
        "from ..core import simulate",
        "import wastehawk.core.rounds.plan",
        "def later():\n    from ..maps.travel import travel_for",
        "from ..importing.tables.read import read_table",
        "from ..maps.page.export import export_map",
        "if TYPE_CHECKING:\n    pass\nelse:\n    from ..core.solvers.solve import solve",
    ],
)
def test_each_way_of_reaching_past_the_door_is_seen(monkeypatch, code):
    monkeypatch.setattr(Path, "read_bytes", lambda path: code.encode())
    assert any(map(is_past_the_door, imports_of(ROOT / "cli" / "main.py", for_types=False)))


def test_the_window_and_the_commands_do_their_jobs_through_the_api():
    past_the_door = [
        (path.relative_to(ROOT), module)
        for path in SOURCES
        if path.relative_to(ROOT).parts[0] in ("gui", "cli")
        for module in imports_of(path, for_types=False)
        if is_past_the_door(module)
    ]
    assert past_the_door == []


def test_only_the_window_uses_qt():
    users = {
        path.relative_to(ROOT).parts[0]
        for path in SOURCES
        if any(module.startswith(("PySide6", "pyqtgraph")) for module in imports_of(path))
    }
    assert users == {"gui"}


def test_every_source_folder_is_a_package_and_so_reaches_the_wheel():
    assert [path for path in SOURCES if not path.with_name("__init__.py").exists()] == []


def test_a_package_does_not_import_its_own_files():
    """Or two threads could deadlock: one that begins with the package, and one with a file."""
    packages = {
        package_of(path)
        for path in SOURCES
        if path.name == "__init__.py"
        if any(module.startswith(f"{package_of(path)}.") for module in imports_of(path))
    }
    assert packages == {"wastehawk.core.jit", "wastehawk.reports.study.charts"}
