"""The page itself: folium's map, with Leaflet and the player written into it."""

import hashlib
from collections.abc import Iterable
from contextlib import suppress
from html import escape
from importlib.metadata import version
from pathlib import Path

from platformdirs import user_cache_path

from ...core.cache import keep, recall
from ...resources import RESOURCES

_PLAYER_SCRIPTS = (
    "data day scene sheet glyphs base routes rounds marks clusters words events legend pointer "
    "tiles player"
)
_MAP = "folium_map"  # in place of the random name that folium gives it
_QT_CHANNEL = '<script src="qrc:///qtwebchannel/qwebchannel.js"></script>'


def window_page(cjk_font: Path) -> str:
    """Return the empty player, which waits for scenes. It loads the font only if it has to."""
    face = f'font-family: "Wastehawk CJK"; src: url("{cjk_font.as_uri()}")'
    head = f"{_QT_CHANNEL}<style>@font-face {{{face}}}</style>"
    return _document("Wastehawk", head, ["player"], "window", "startInWindow")


def export_page(title: str, **data: str) -> str:
    """Return the player with its own controls. `data` is JSON from `columns.to_json`, by name."""
    blocks = "".join(
        f'<script type="application/json" id="{name}">{json}</script>\n'
        for name, json in data.items()
    )
    return _document(title, blocks, ["player", "export"], "export", "startExported")


def _document(title: str, head: str, styles: list[str], script: str, start: str) -> str:
    from xstatic.pkg import leaflet

    library, ours = Path(leaflet.BASE_DIR), RESOURCES / "map"
    css = _joined([library / "leaflet.css", *(ours / f"{name}.css" for name in styles)])
    scripts = [ours / f"{name}.js" for name in (*_PLAYER_SCRIPTS.split(), script)]
    head = (
        f"<title>{escape(title)}</title>\n<style>{css}</style>\n"
        f"<script>{_joined([library / 'leaflet.js'])}</script>\n{head}"
    )
    player = f'<script>"use strict";{{\n{_joined(scripts)}\n{start}({_MAP});}}</script>'
    # Put in after rendering: folium would run it through Jinja, and turn a name {{7*7}} into 49.
    top, _, rest = _bare_map().partition("</head>")
    return f"{top}{head}</head>{rest.removesuffix('</html>')}{player}\n</html>\n"


def _bare_map() -> str:
    """Return folium's page. It is kept on disk, as importing folium takes a quarter of a start."""
    key = hashlib.sha256(version("folium").encode() + Path(__file__).read_bytes()).hexdigest()
    kept = user_cache_path("wastehawk") / f"map-{key[:16]}.html"
    if page := recall(kept):
        return page
    page = _render_bare_map()
    keep(kept, page)
    with suppress(OSError):
        for old in set(kept.parent.glob("map-*.html")) - {kept}:  # of other versions
            old.unlink()
    return page


def _render_bare_map() -> str:
    import folium

    page = folium.Map(tiles=None, zoom_control=False, attribution_control=False, zoom_snap=0.125)
    page.options.update(min_zoom=2, max_zoom=20, box_zoom=False)
    # Nothing is linked from a CDN.
    page.default_js = []
    page.default_css = []
    page.glyphicons_css = ""
    return page.get_root().render().replace(page.get_name(), _MAP)


def _joined(files: Iterable[Path]) -> str:
    return "\n".join(file.read_text(encoding="utf-8") for file in files)
