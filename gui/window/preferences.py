"""What the user has chosen about the window itself. It outlasts the scenario."""

from typing import get_args

from PySide6.QtCore import QCoreApplication, QObject, QSettings, Qt, Signal

from ...core.errors import InputError
from ...core.model.datum import Datum
from ...maps.page.tiles import Tiles, custom_tiles, openstreetmap

_DEFAULTS = {"theme": "system", "language": "system", "tiles": "none"}
_OWN_CHILDREN = Qt.FindChildOption.FindDirectChildrenOnly


class Preferences(QObject):
    changed = Signal(str)
    """Gives the name: `theme`, `language` or `tiles`."""

    def get(self, name: str) -> str:
        return str(QSettings().value(name, _DEFAULTS.get(name, "")))

    def is_chosen(self, name: str) -> bool:
        """Tell whether the user has ever set it, be it to the default."""
        return QSettings().contains(name)

    def set(self, name: str, value: str) -> None:
        QSettings().setValue(name, value)
        self.changed.emit(name)

    @property
    def tiles(self) -> Tiles | None:
        return {"osm": openstreetmap(), "own": self.own_tiles}.get(self.get("tiles"))

    @property
    def own_tiles(self) -> Tiles | None:
        datum: Datum = next(
            (d for d in get_args(Datum) if d == self.get("own_tiles/datum")), "wgs84"
        )
        try:
            return custom_tiles(self.get("own_tiles/url"), datum, self.get("own_tiles/credit"))
        except InputError:
            return None

    def use_own_tiles(self, tiles: Tiles) -> None:
        for name, value in tiles._asdict().items():
            QSettings().setValue(f"own_tiles/{name}", value)
        self.set("tiles", "own")


def shared_preferences() -> Preferences:
    """Return the application's one `Preferences`, so that all windows hear of a change."""
    application = QCoreApplication.instance()
    assert application is not None
    return application.findChild(Preferences, options=_OWN_CHILDREN) or Preferences(application)
