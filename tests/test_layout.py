"""The shape of the codebase."""

import ast
from importlib.util import resolve_name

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
    "core.warmup",
    "core.studies",
    "maps",
    "importing",
    "reports",
    "api",
    "gui",
    "cli",
]
SOURCES = [
    path
    for folder in ("resources", "core", "maps", "importing", "reports", "api", "gui", "cli")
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


def imports_of(path):
    for node in ast.walk(ast.parse(path.read_bytes())):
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


def test_only_the_window_uses_qt():
    users = {
        path.relative_to(ROOT).parts[0]
        for path in SOURCES
        if any(module.startswith(("PySide6", "pyqtgraph")) for module in imports_of(path))
    }
    assert users == {"gui"}


def test_every_source_folder_is_a_package_and_so_reaches_the_wheel():
    assert [path for path in SOURCES if not path.with_name("__init__.py").exists()] == []
