"""Write the generated pages of the manual: commands, file formats and the Python API.

    python scripts/reference.py

Run it after changing a help text, a field of a file or a public docstring. The introductions are
in the templates in `scripts/reference_pages`.
"""

from pathlib import Path

from reference_pages.pages import NAMES, page

FOLDER = Path(__file__).resolve().parent.parent / "docs" / "reference"


def main() -> None:
    for name in NAMES:
        path = FOLDER / name
        path.write_text(page(name), encoding="utf-8", newline="\n")
        print(f"Wrote {path}")


if __name__ == "__main__":
    main()
