"""Bundled scenarios, the map's scripts and styles, icons and translations.

Private: the public API is what `wastehawk` itself exports.
"""

from pathlib import Path

RESOURCES = Path(__file__).parent
