"""Bring the Chinese catalogue up to date with the source, and compile it.

    python scripts/translations.py

New texts are added untranslated, and texts no longer in the source are dropped. Translate the new
ones in Qt Linguist or an editor, then run this again.
"""

import ast
import json
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree

import PySide6

from wastehawk.core.model.scenario import TRUCKS
from wastehawk.core.model.streams import STREAMS

ROOT = Path(__file__).resolve().parent.parent
CATALOGUE = ROOT / "resources" / "translations" / "wastehawk_zh_CN.ts"
PACKAGES = "core", "maps", "importing", "dispatch", "reports", "api", "gui"


def source_texts() -> list[str]:
    """Return every text that `tr` may be asked for, in the order of the source."""
    files = [path for package in PACKAGES for path in sorted((ROOT / package).rglob("*.py"))]
    texts = [text for path in files for text in _literals(path)]
    return list(dict.fromkeys([*_bundled_names(), *texts]))


def read_catalogue() -> dict[str, str]:
    messages = ElementTree.parse(CATALOGUE).iter("message")
    return {m.findtext("source", ""): m.findtext("translation", "") for m in messages}


def write_catalogue(translations: dict[str, str]) -> None:
    root = ElementTree.Element("TS", version="2.1", language="zh_CN", sourcelanguage="en")
    context = ElementTree.SubElement(root, "context")
    ElementTree.SubElement(context, "name").text = "wastehawk"
    for source, translation in translations.items():
        message = ElementTree.SubElement(context, "message")
        ElementTree.SubElement(message, "source").text = source
        state = {} if translation else {"type": "unfinished"}
        ElementTree.SubElement(message, "translation", state).text = translation
    ElementTree.indent(root, " ")
    header = '<?xml version="1.0" encoding="utf-8"?>\n<!DOCTYPE TS>\n'
    CATALOGUE.write_bytes(f"{header}{ElementTree.tostring(root, 'unicode')}\n".encode())


def _literals(path: Path) -> Iterator[str]:
    calls = [
        node
        for node in ast.walk(ast.parse(path.read_bytes()))
        if isinstance(node, ast.Call) and getattr(node.func, "id", "") in ("tr", "translatable")
    ]
    for call in sorted(calls, key=lambda call: (call.lineno, call.col_offset)):
        if isinstance(text := call.args[0], ast.Constant):
            yield str(text.value)


def _bundled_names() -> Iterator[str]:
    yield from (each.name for each in (*STREAMS, *TRUCKS))
    for path in sorted((ROOT / "resources" / "scenarios").glob("*.json")):
        scenario = json.loads(path.read_bytes())
        lists = (scenario.get(key, []) for key in ("streams", "trucks", "depots", "stations"))
        named = [scenario, *(each for entries in lists for each in entries)]
        yield from (each["name"] for each in named if each.get("name"))


def main() -> int:
    known = read_catalogue()
    translations = {text: known.get(text, "") for text in source_texts()}
    write_catalogue(translations)
    lrelease = Path(PySide6.__file__).with_name("lrelease")
    subprocess.run([lrelease, "-silent", CATALOGUE], check=True)
    missing = [text for text, translation in translations.items() if not translation]
    for text in missing:
        print(f"Untranslated: {text!r}")
    return bool(missing)


if __name__ == "__main__":
    sys.exit(main())
